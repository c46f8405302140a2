// Mounts a SceneView in Streamlit, and keeps it across reruns so that pan and zoom stay.

function viewIn(holder) {
  const view = new SceneView(holder);
  const tools = view.root.querySelector(".tools");
  view.resetButton = element("button", "figure", tools, "Reset");
  view.resetButton.title = "Lay the drawing out afresh";
  view.figureButton = element("button", "figure", tools, "Figure");
  view.figureButton.title = "Make a figure for a paper or a slide";
  return view;
}

export default function ({ parentElement, data, setTriggerValue }) {
  const holder = parentElement.querySelector(".holder");
  holder.style.height = data.height;
  holder.render = () => {
    holder.view ??= viewIn(holder);
    holder.view.onSelect = (id, second) => setTriggerValue("select", { id, second });
    holder.view.onMove = (places) => setTriggerValue("move", places);
    holder.view.resetButton.hidden = !data.moved;
    holder.view.resetButton.onclick = () => setTriggerValue("reset", true);
    holder.view.figureButton.onclick = () => setTriggerValue("figure", true);
    holder.view.show(data.scene);
  };
  if (globalThis.vis) holder.render();
  else addEventListener("vis-loaded", () => holder.render(), { once: true });

  // Streamlit may call this between reruns too, so only a view that left the page is freed.
  return () =>
    setTimeout(() => {
      if (holder.isConnected) return;
      holder.view?.destroy();
      holder.view = null;
    }, 500);
}

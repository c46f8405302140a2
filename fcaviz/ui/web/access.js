// What Streamlit leaves out for keyboards, screen readers and touch screens. It runs once.

// The navigation is a dozen tab stops, and comes first on every page.
function addSkipLink() {
  const link = Object.assign(document.createElement("a"), { className: "skip", href: "#", textContent: "Skip to the page" });
  link.onclick = (event) => {
    event.preventDefault();
    const heading = document.querySelector(".heading h1");
    heading.tabIndex = -1;
    heading.focus();
  };
  document.body.prepend(link);
}

// Text from `text.announce` is read out when it changes, and shown from its start. The live region
// is its parent, which Streamlit keeps.
function followAnnouncements() {
  for (const text of document.querySelectorAll(".announced")) {
    const region = text.parentElement;
    const title = text.querySelector("h2")?.textContent;
    region.ariaLive = "polite";
    if (region.announced && region.announced !== title) showFromStart(text);
    region.announced = title;
  }
}

function showFromStart(text) {
  const column = text.closest('[data-testid="stColumn"]');
  const pinned = getComputedStyle(column.previousElementSibling ?? column).position === "sticky";
  (pinned ? column.parentElement : text).scrollIntoView({ block: pinned ? "start" : "nearest" });
}

// A panel that scrolls and holds no control needs the focus itself, for the keys to scroll it.
function focusablePanels() {
  for (const panel of document.querySelectorAll('.stVerticalBlock[class*="st-key-"]')) {
    const scrolls = getComputedStyle(panel).overflowY === "auto" && panel.scrollHeight > panel.clientHeight;
    if (scrolls && !panel.querySelector("button, input")) panel.tabIndex = 0;
  }
}

// Plotly takes every swipe for a pan. Without the touch, it still gets a tap as a click.
function leaveSwipesToThePage(event) {
  if (event.target.closest?.(".js-plotly-plot")) event.stopPropagation();
}

// Menus and dialogs lie outside the app, and need to know its theme for `light-dark()`.
function shareTheme() {
  const app = document.querySelector(".stApp");
  const share = () => (document.documentElement.style.colorScheme = getComputedStyle(app).colorScheme);
  new MutationObserver(share).observe(app, { attributeFilter: ["class"] });
  share();
}

export default function () {
  if (document.querySelector("a.skip")) return;
  addSkipLink();
  shareTheme();
  addEventListener("touchstart", leaveSwipesToThePage, { capture: true, passive: true });
  let frame;
  const changed = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => (followAnnouncements(), focusablePanels()));
  };
  new MutationObserver(changed).observe(document.body, { childList: true, subtree: true });
  changed();
}

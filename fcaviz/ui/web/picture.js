// Buttons that save a drawing or a plotly chart as SVG or PNG, made in the browser.

const PNG_SCALE = 3;

async function svgAddress({ svg, chart }) {
  if (svg) return `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const plot = document.querySelector(`.st-key-${CSS.escape(chart)} .js-plotly-plot`);
  const paper = getComputedStyle(document.querySelector(".stApp")).backgroundColor;
  const figure = { data: plot.data, layout: { ...plot.layout, paper_bgcolor: paper } };
  return Plotly.toImage(figure, { format: "svg", width: plot.clientWidth, height: plot.clientHeight });
}

async function pngAddress(data) {
  const image = Object.assign(new Image(), { src: await svgAddress(data) });
  await image.decode();
  const [width, height] = [image.width * PNG_SCALE, image.height * PNG_SCALE];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").drawImage(image, 0, 0, width, height);
  return canvas.toDataURL("image/png");
}

export default function ({ parentElement, data }) {
  for (const button of parentElement.querySelectorAll("button")) {
    button.onclick = async () => {
      const href = await (button.value === "png" ? pngAddress : svgAddress)(data);
      const download = `${data.name}.${button.value}`;
      Object.assign(document.createElement("a"), { href, download }).click();
    };
  }
}

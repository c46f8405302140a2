// Buttons that save a plotly chart as SVG or PNG: dark on white, at one of the figures' widths.

const DPI = 300;
const SMALLEST = 12; // pixels; a picture is scaled so that such type prints at its paper's size
const MM_PER_POINT = 25.4 / 72;
const FAMILY = "Arial, Helvetica, sans-serif";
const [INK, RULE, PAPER] = ["#1A1A1A", "#DDDDDD", "#FFFFFF"];

// A copy in the type of print. The theme's colours are in the template; the chart's own stay.
function inPrint(layout, themed) {
  return JSON.parse(JSON.stringify(layout), (key, value) => {
    if (/font$/.test(key) && value) {
      const font = { ...value, family: FAMILY, size: value.size && Math.max(value.size, SMALLEST) };
      return themed ? { ...font, color: INK } : font;
    }
    if (themed && /^(grid|line|zeroline|tick)color$/.test(key)) return RULE;
    return /^(paper|plot)_bgcolor$/.test(key) ? PAPER : value;
  });
}

async function svgOf(chart, paper) {
  const plot = document.querySelector(`.st-key-${CSS.escape(chart)} .js-plotly-plot`);
  const layout = { ...inPrint(plot.layout, false), template: inPrint(plot.layout.template, true) };
  Object.assign(layout, { paper_bgcolor: PAPER, font: { ...layout.font, family: FAMILY, color: INK } });
  const scale = SMALLEST / paper.font_size;
  const width = Math.round(paper.width * scale);
  const fitting = Math.min(Math.max(plot.clientHeight, 0.45 * width), paper.tallest * scale);
  const height = Math.round(paper.usual === paper.tallest ? paper.tallest * scale : fitting);
  const millimetres = +(paper.width * MM_PER_POINT).toFixed(1);
  const address = await Plotly.toImage({ data: plot.data, layout }, { format: "svg", width, height });
  const text = decodeURIComponent(address.slice(address.indexOf(",") + 1));
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  svg.setAttribute("width", `${millimetres}mm`);
  svg.setAttribute("height", `${(millimetres * height) / width}mm`);
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
}

async function pngOf(chart, paper) {
  const image = Object.assign(new Image(), { src: await svgOf(chart, paper) });
  await image.decode();
  const width = Math.round((paper.width / 72) * DPI);
  const height = Math.round((width * image.height) / image.width);
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d").drawImage(image, 0, 0, width, height);
  return canvas.toDataURL("image/png");
}

export default function ({ parentElement, data, setTriggerValue }) {
  const menu = parentElement.querySelector("select");
  menu.replaceChildren(...Object.entries(data.papers).map(([name, { title }]) => new Option(title, name)));
  menu.value = data.width;
  menu.onchange = () => setTriggerValue("width", menu.value);
  for (const button of parentElement.querySelectorAll("button")) {
    button.onclick = async () => {
      const href = await (button.value === "png" ? pngOf : svgOf)(data.chart, data.papers[menu.value]);
      const download = `${data.name}.${button.value}`;
      Object.assign(document.createElement("a"), { href, download }).click();
    };
  }
}

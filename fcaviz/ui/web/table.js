// The cross table: cells as large as the frame allows, and clicks or keys on labels and cells.

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// The table is one tab stop, at `holder.place`, and the arrow keys move that among its cells.
function moveStop(holder, [row, column]) {
  const { rows } = holder.firstElementChild;
  const within = (value, list) => Math.max(0, Math.min(value, list.length - 1));
  row = within(row, rows);
  column = within(column, rows[row].cells);
  holder.place = [row, column];
  holder.querySelector("table [tabindex]")?.removeAttribute("tabindex");
  return Object.assign(rows[row].cells[column], { tabIndex: 0 });
}

function makeGrid(holder, edits) {
  const ariaLabel = `Cross table. The arrow keys move, and Enter picks a name${edits ? " or changes a cell" : ""}.`;
  Object.assign(holder.firstElementChild, { role: "grid", ariaLabel, ariaMultiSelectable: true });
  for (const label of holder.querySelectorAll("th[data-index]")) label.ariaSelected = label.matches(".picked");
  return moveStop(holder, holder.place ?? [1, 0]);
}

function fitCells(holder) {
  const table = holder.firstElementChild;
  if (!table || !holder.clientWidth) return;
  const [rows, columns] = [table.rows.length, table.rows[0].cells.length];
  const guess = Math.min(holder.clientHeight / (rows + 1), holder.clientWidth / (columns + 1));
  const fits = () => table.offsetWidth <= holder.clientWidth && table.offsetHeight <= holder.clientHeight - 6;
  let size = Math.min(Math.floor(guess), 52);
  const resize = (pixels) => {
    holder.style.setProperty("--cell", `${pixels}px`);
    holder.classList.toggle("roomy", pixels >= 40); // for a heading of two lines
  };
  if (size < holder.least) return resize(holder.least + 4);
  do resize(size);
  while (!fits() && --size >= holder.least);
}

export default function ({ parentElement, data, setTriggerValue }) {
  const holder = parentElement.querySelector(".holder");
  holder.style.height = data.height;
  holder.style.setProperty("--label", data.compact ? "8.5em" : "14em");
  holder.style.setProperty("--heading", data.ruled ? "12em" : ""); // a rule is about its columns
  holder.least = data.compact ? 13 : matchMedia("(pointer: coarse)").matches ? 24 : 17;
  holder.classList.toggle("picks", data.picks);
  holder.classList.toggle("edits", data.edits);
  if (holder.html !== data.html) {
    const focused = holder.contains(parentElement.activeElement);
    holder.innerHTML = holder.html = data.html; // Python has escaped every name
    const stop = data.picks && makeGrid(holder, data.edits);
    if (focused && stop) stop.focus({ preventScroll: true });
    fitCells(holder);
  }

  holder.onclick = ({ target }) => {
    const cell = target.closest("td, th");
    if (cell && data.picks) moveStop(holder, [cell.parentElement.rowIndex, cell.cellIndex]).focus({ preventScroll: true });
    if (cell?.dataset.index && data.picks) {
      setTriggerValue("pick", { scope: cell.scope, index: +cell.dataset.index });
    } else if (cell?.matches("tbody td:not(.total)") && data.edits) {
      const column = holder.firstElementChild.rows[0].cells[cell.cellIndex];
      setTriggerValue("toggle", [+cell.parentElement.cells[0].dataset.index, +column.dataset.index]);
    }
  };
  holder.onkeydown = (event) => {
    const move = MOVES[event.key];
    if (!data.picks || event.altKey || event.metaKey || !(move || ["Enter", " "].includes(event.key))) return;
    event.preventDefault();
    if (move) moveStop(holder, holder.place.map((at, i) => at + move[i])).focus();
    else holder.onclick(event);
  };

  const observer = new ResizeObserver(() => {
    fitCells(holder);
    // A table with nothing to pick is a tab stop only if the keys have something to scroll.
    const scrolls = holder.scrollHeight > holder.clientHeight || holder.scrollWidth > holder.clientWidth;
    holder.tabIndex = scrolls && !data.picks ? 0 : -1;
  });
  observer.observe(holder, { box: "border-box" });
  return () => observer.disconnect();
}

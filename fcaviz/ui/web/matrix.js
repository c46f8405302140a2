// A large cross table as a picture. The wheel zooms, a drag pans, and names appear as they fit.

const [NAMED, LARGEST, LONGEST_NAME] = [11, 30, 18];

const marginFor = (lines) =>
  14 + 7 * lines.reduce((most, [, name]) => Math.max(most, Math.min(name.length, LONGEST_NAME)), 0);

class MatrixView {
  constructor(canvas) {
    this.canvas = canvas;
    canvas.addEventListener("wheel", (event) => this.zoom(event), { passive: false });
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.travel = 0;
    };
    canvas.onpointermove = (event) => (event.buttons ? this.pan(event) : this.hover(event));
    canvas.onclick = (event) => this.travel < 4 && this.pick(event);
    canvas.ondblclick = () => this.show(this.data, true);
    new ResizeObserver(() => this.paint()).observe(canvas);
  }

  // `start` and `count` are the first cell in sight and how many are: columns, then rows.
  show(data, reset = false) {
    this.total = [data.columns.length, data.rows.length];
    if (reset || data.frame !== this.data?.frame) [this.start, this.count] = [[0, 0], [...this.total]];
    Object.assign(this, { data, left: marginFor(data.rows), top: marginFor(data.columns) });
    this.paint();
  }

  get room() {
    return [this.canvas.clientWidth - this.left - 8, this.canvas.clientHeight - this.top - 8];
  }

  get cell() {
    return this.room.map((room, i) => Math.min(room / this.count[i], LARGEST));
  }

  at({ offsetX, offsetY }) {
    return [offsetX - this.left, offsetY - this.top].map((offset, i) => this.start[i] + offset / this.cell[i]);
  }

  move(start) {
    this.start = start.map((value, i) => Math.max(0, Math.min(value, this.total[i] - this.count[i])));
    cancelAnimationFrame(this.pending);
    this.pending = requestAnimationFrame(() => this.paint());
  }

  zoom(event) {
    event.preventDefault();
    const before = this.at(event);
    const factor = Math.exp(event.deltaY / 350);
    this.count = this.count.map((count, i) =>
      Math.min(this.total[i], Math.max(count * factor, this.room[i] / LARGEST)),
    );
    const after = this.at(event);
    this.move(this.start.map((value, i) => value + before[i] - after[i]));
  }

  pan({ movementX, movementY }) {
    this.travel += Math.hypot(movementX, movementY);
    this.move([movementX, movementY].map((step, i) => this.start[i] - step / this.cell[i]));
  }

  hover(event) {
    const [column, row] = this.at(event).map(Math.floor);
    const names = [
      event.offsetY > this.top && this.data.rows[row]?.[1],
      event.offsetX > this.left && this.data.columns[column]?.[1],
    ];
    this.canvas.title = names.filter(Boolean).join(" · ");
  }

  pick(event) {
    const [column, row] = this.at(event).map(Math.floor);
    const [scope, line] = event.offsetY < this.top ? ["col", this.data.columns[column]] : ["row", this.data.rows[row]];
    if (line && (scope === "col" || event.offsetX < this.left)) this.onPick({ scope, index: line[0] });
  }

  paint() {
    const { canvas, data, start, count, cell } = this;
    if (!data || !canvas.clientWidth) return;
    const style = getComputedStyle(canvas);
    const colour = (name) => style.getPropertyValue(`--${name}`);
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const ctx = canvas.getContext("2d");
    ctx.scale(devicePixelRatio, devicePixelRatio);
    const [x, y] = [this.left, this.top].map((margin, i) => (index) => margin + (index - start[i]) * cell[i]);
    const [firstColumn, firstRow] = start.map(Math.floor);
    const [endColumn, endRow] = start.map((first, i) => Math.min(Math.ceil(first + count[i]), this.total[i]));

    const kindOf = (row, column) => (row[2] && column[2] ? "inside" : row[4] || column[4] ? "gone" : "plain");
    for (const [kind, fill, alpha, least] of [
      ["plain", style.color, 0.5, 1],
      ["gone", colour("highlight"), 0.9, 1],
      ["inside", colour("biclique"), 1, 2.5],
    ]) {
      const [width, height] = cell.map((size) => Math.max(size > 5 ? size - 1 : size, least));
      [ctx.fillStyle, ctx.globalAlpha] = [fill, alpha];
      for (let row = firstRow; row < endRow; row++) {
        for (let k = data.starts[row]; k < data.starts[row + 1]; k++) {
          const column = data.crosses[k];
          const seen = column >= firstColumn && column < endColumn;
          if (seen && kindOf(data.rows[row], data.columns[column]) === kind) ctx.fillRect(x(column), y(row), width, height);
        }
      }
    }
    ctx.clearRect(0, 0, this.left, canvas.height);
    ctx.clearRect(0, 0, canvas.width, this.top);

    ctx.textBaseline = "middle";
    const tones = Object.fromEntries(["highlight", "biclique", "mode-1", "mode-2"].map((name) => {
      canvas.style.outlineColor = `var(--${name}-text)`; // a canvas cannot choose by the theme itself
      return [name, style.outlineColor];
    }));
    const write = ([, name, inside, picked, gone], base, at) => {
      ctx.font = `${inside || picked ? 700 : 500} 12px ${style.fontFamily}`;
      ctx.fillStyle = tones[picked || gone ? "highlight" : inside ? "biclique" : base];
      ctx.fillText(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name, ...at);
    };
    const [columnStep, rowStep] = cell.map((size) => (size >= NAMED ? 1 : Math.ceil(26 / size)));
    ctx.textAlign = "right";
    for (let row = Math.ceil(start[1]); row < endRow; row += rowStep) {
      write(data.rows[row], "mode-1", [this.left - 6, y(row + 0.5)]);
    }
    ctx.textAlign = "left";
    ctx.rotate(-Math.PI / 2);
    for (let column = Math.ceil(start[0]); column < endColumn; column += columnStep) {
      write(data.columns[column], "mode-2", [6 - this.top, x(column + 0.5)]);
    }
  }
}

export default function ({ parentElement, data, setTriggerValue }) {
  const holder = parentElement.querySelector(".holder");
  holder.style.height = data.height;
  holder.view ??= new MatrixView(holder.querySelector("canvas"));
  holder.view.onPick = (pick) => setTriggerValue("pick", pick);
  holder.view.show(data);
}

// An interactive view of a scene. vis-network holds the dots and gives pan, zoom and drag;
// dots and labels keep a readable size at every zoom. Names only ever enter as text.

const CROWDED = 32; // dots

function element(tag, className, parent, text = "") {
  const made = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(made);
  return made;
}

class SceneView {
  constructor(parent) {
    this.onSelect = this.onMove = () => {};
    this.root = element("div", "scene", parent);
    this.root.view = this;
    this.plot = element("div", "plot", this.root);
    this.plot.tabIndex = 0;
    this.plot.setAttribute("role", "application");
    this.tip = element("div", "tip", this.root);
    this.legend = element("div", "legend", this.root);
    this.nodes = new vis.DataSet();
    this.network = new vis.Network(this.plot, { nodes: this.nodes }, {
      physics: false,
      autoResize: false,
      layout: { improvedLayout: false, randomSeed: 0 },
      interaction: { selectConnectedEdges: false, zoomSpeed: 0.6 },
      nodes: { shape: "custom", ctxRenderer: (args) => this.renderer(args) },
    });
    this.plot.firstChild.removeAttribute("tabindex");
    this.addTools();
    this.listen();
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(this.plot);
  }

  addTools() {
    const tools = element("div", "tools", this.root);
    const zoom = (by) => () => this.network.moveTo({ scale: this.network.getScale() * by });
    for (const [sign, title, action] of [
      ["+", "Zoom in", zoom(1.4)],
      ["−", "Zoom out", zoom(1 / 1.4)],
      ["⤢", "Fit to the frame", () => this.fit()],
    ]) {
      Object.assign(element("button", "", tools, sign), { title, ariaLabel: title, onclick: action });
    }
  }

  listen() {
    this.network.on("beforeDrawing", (ctx) => this.scene && this.underlay(ctx));
    this.network.on("afterDrawing", (ctx) => this.scene && this.overlay(ctx));
    this.network.on("click", ({ pointer, event }) => {
      this.plot.focus({ preventScroll: true });
      this.select(this.dotAt(pointer.DOM), event.srcEvent.shiftKey);
    });
    this.network.on("dragStart", ({ nodes }) => (this.dragged = this.scene.ordered ? null : this.byId.get(nodes[0])));
    this.network.on("dragEnd", () => this.drop());
    this.plot.addEventListener("pointerdown", (event) => this.grab(event), true);
    this.plot.addEventListener("pointermove", (event) => this.hover(event));
    this.plot.addEventListener("pointerleave", () => (this.tip.style.display = "none"));
    this.plot.addEventListener("keydown", (event) => {
      if (!(event.key in DIRECTIONS)) return;
      event.preventDefault();
      const from = this.byId.get(this.scene.pointer ?? this.current);
      this.select(from ? dotTowards(this.scene, from, event.key) : this.scene.dots[0], false);
    });
  }

  show(scene) {
    const sameFrame = scene.frame === this.scene?.frame;
    const before = scene.ordered && !scene.rings.length && this.size && this.pixelPlaces();
    const origins = sameFrame ? [] : scene.dots.filter((dot) => dot.origin);
    this.scene = scene;
    this.byId = new Map(scene.dots.map((dot) => [dot.id, dot]));
    this.dragged &&= this.byId.get(this.dragged.id);
    this.plot.ariaLabel = `${scene.description}. The arrow keys move the selection.`;
    Object.assign(this.root.dataset, { frame: scene.frame, pointer: scene.pointer ?? "" });
    this.faceKeys = [];
    this.showLegend();
    // A crowded diagram keeps two more lines for the key to its faces.
    const spare = scene.ordered && scene.dots.length > CROWDED && scene.pointer ? 34 : 0;
    const needed = Math.min(this.legend.offsetHeight, scene.ordered ? Infinity : 42) + spare;
    if (!sameFrame || Math.abs(needed - this.reserved) > 40) {
      this.size = null;
      this.plot.style.bottom = `${(this.reserved = needed)}px`;
    }
    if (!sameFrame) this.pull = null;
    if (!this.resize() && this.size) {
      if (scene.ordered && !this.pull) this.project();
      this.pull?.apply(scene);
      this.arrange();
    }
    if (!this.size || this.pull) return;
    if (origins.length) this.glideFrom(new Map(origins.map((dot) => [dot.id, this.pixels(dot.origin)])));
    else if (before) this.glideFrom(before);
  }

  pixels([x, y]) {
    const { scale, centre } = this.unit;
    return [(x - centre[0]) * scale[0], (y - centre[1]) * scale[1]];
  }

  // Where the dots are bound for, at zoom 1.
  pixelPlaces() {
    return new Map(this.scene.dots.map((dot) => [dot.id, this.pixels([dot.x, dot.y])]));
  }

  glideFrom(places) {
    const glide = Glide.between(places, this.pixelPlaces());
    if (!glide) return;
    this.glide = glide;
    const step = () => {
      if (this.glide !== glide || !this.root.isConnected) return;
      if (glide.advance()) requestAnimationFrame(step);
      else this.glide = null;
      this.arrange();
    };
    step();
  }

  showLegend() {
    this.legend.replaceChildren();
    const idle = (key) => this.faceKeys.length && key.text.startsWith("face, going");
    [...this.scene.legend.filter((key) => !idle(key)), ...this.faceKeys].forEach((key, at, keys) => {
      const entry = element("span", "key", this.legend);
      if (key.heading && key.heading !== keys[at - 1]?.heading) element("b", "", entry, key.heading);
      const { style } = element("i", key.shape, entry, { text: "Aa", arrow: "➜" }[key.shape]);
      style.color = key.colour === "ink" ? "" : key.colour;
      if (style.color && ["text", "none"].includes(key.shape)) {
        const [light, dark] = ["#ffffff", "#11161d"].map((paper) => readable(key.colour, paper));
        (key.shape === "text" ? style : entry.style).color = `light-dark(${light}, ${dark})`;
      }
      if (key.size && key.shape === "line") style.borderTopWidth = `${key.size}px`;
      else if (key.size) style.width = style.height = `calc(var(--dots) * ${2 * key.size}px)`;
      if (key.colour === "#FFFFFF") style.border = "1px solid var(--ink)";
      entry.append(key.text);
    });
    if (this.scene.note) element("span", "note", this.legend, this.scene.note);
  }

  // Returns whether the drawing was laid out anew. A legend that gains a line must not move it.
  resize() {
    const [width, height] = [this.plot.clientWidth, this.plot.clientHeight];
    if (!this.scene || !width || !height) return false;
    const outer = `${width} ${this.root.clientHeight}`;
    if (this.size?.outer === outer) return false;
    this.size = { width, height, outer };
    this.network.setSize(`${width}px`, `${height}px`);
    this.project();
    this.arrange();
    this.fit();
    return true;
  }

  // From the scene's unit square to pixels at zoom 1.
  project() {
    const { width, height } = this.size;
    const margins = this.scene.rings.length ? [24, 40] : [110, 68];
    const room = [width - Math.min(margins[0], width / 5), height - Math.min(margins[1], height / 6)];
    this.dotScale = Math.min(1.35, Math.max(0.62, Math.sqrt(width * height) / 640));
    this.root.style.setProperty("--dots", this.dotScale);
    if (this.scene.ordered) {
      // The unit square, and as much more as keeps dragged dots in sight.
      const ends = ["x", "y"].map((axis, i) => {
        const values = this.scene.dots.map((dot) => dot[axis]);
        const slack = [30, 10][i] / room[i];
        return [Math.min(0, Math.min(...values) + slack), Math.max(1, Math.max(...values) - slack)];
      });
      const scale = ends.map(([low, high], i) => room[i] / (high - low));
      return (this.unit = { scale, centre: ends.map(([low, high]) => (low + high) / 2) });
    }
    const ends = this.scene.bounds ?? ["x", "y"].map((axis) => {
      const values = this.scene.dots.map((dot) => dot[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    const fits = ends.map(([low, high], i) => room[i] / Math.max(high - low, 0.05));
    const scale = fits.map((fit) => Math.min(fit, 1.6 * Math.min(...fits)));
    this.unit = { scale, centre: ends.map(([low, high]) => (low + high) / 2) };
  }

  arrange() {
    if (!this.size) return;
    const place = (dot) => {
      const [x, y] = this.pixels([dot.x, dot.y]);
      const [dx, dy] = this.glide?.offset(dot.id) ?? [0, 0];
      return { id: dot.id, x: x + dx, y: y + dy, fixed: this.scene.ordered };
    };
    this.nodes.remove(this.nodes.getIds().filter((id) => !this.byId.has(id)));
    const moved = this.scene.dots.map(place).filter(({ id, x, y }) => {
      const node = this.network.body.nodes[id];
      return id !== this.dragged?.id && !(node && Math.hypot(node.x - x, node.y - y) < 0.01);
    });
    this.nodes.update(moved);
    moved.forEach(({ id, x, y }) => Object.assign(this.network.body.nodes[id], { x, y }));
    this.network.redraw();
  }

  fit() {
    this.network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  }

  radius(dot) {
    return dot.radius * this.dotScale * this.network.getScale() ** 0.35;
  }

  renderer({ ctx, id, x, y }) {
    const dot = this.byId.get(id);
    const pixel = 1 / this.network.getScale();
    const r = dot ? this.radius(dot) * pixel : 0;
    return {
      drawNode: () => dot && this.theme && paintDot(ctx, dot, x, y, r, pixel, this.theme),
      nodeDimensions: { width: 2 * r + 4 * pixel, height: 2 * r + 4 * pixel },
    };
  }

  // Runs `paint` in screen pixels rather than in the zoomed units of vis-network.
  onScreen(ctx, paint) {
    ctx.save();
    const ratio = this.network.canvas.pixelRatio;
    ctx.setTransform(ratio, 0, 0, ratio, 0, 0);
    paint();
    ctx.restore();
  }

  underlay(ctx) {
    const style = getComputedStyle(this.root);
    this.theme = {
      ink: style.color,
      paper: style.backgroundColor,
      red: style.getPropertyValue("--biclique").trim(),
      font: style.fontFamily,
      size: Math.round(Math.min(16, Math.max(11, (this.scene.rings.length ? 10.6 : 12.4) * (this.dotScale ?? 1)))),
    };
    this.spots = this.scene.dots.map((dot) => ({
      ...dot,
      ...this.network.canvasToDOM(this.network.body.nodes[dot.id] ?? { x: 0, y: 0 }),
      r: this.radius(dot) + (dot.ring ? 3 : 0),
    }));
    const onScreen = (point) => {
      const [x, y] = this.pixels(point);
      return this.network.canvasToDOM({ x, y });
    };
    if (this.unit) this.onScreen(ctx, () => paintRings(ctx, this.scene, onScreen, this.theme));
    this.onScreen(ctx, () => paintLinks(ctx, this.scene.links, this.spots, this.theme));
  }

  overlay(ctx) {
    if (!this.size) return;
    const { theme, spots, scene } = this;
    const { width, height } = this.size;
    const visible = spots.filter(({ x, y }) => x > 0 && y > 0 && x < width && y < height);
    const placer = new LabelPlacer(width, height, visible);
    this.onScreen(ctx, () => {
      const wanted = visible.flatMap((dot) => dot.labels.map((label) => ({ dot, label })));
      wanted.sort((a, b) => b.label.priority - a.label.priority);
      const most = scene.ordered ? 400 : (width * height) / 3600;
      const sized = ({ dot, label }) => ({ dot, sizes: measureLabel(ctx, label, theme) });
      const names = wanted.slice(0, most).map(sized);
      placer.placeAll(names, scene.ordered);
      const named = scene.links.filter((link) => link.label).map((link) => {
        const ends = [spots[link.source], spots[link.target]];
        const [from, to] = ends[1].id === scene.pointer ? ends.reverse() : ends;
        return { from, to, label: link.label, sizes: measureLabel(ctx, link.label, theme, 3) };
      });
      const lettered = scene.ordered && named.length <= scene.letters.length && !placer.placeWhole(named, true);
      this.showFaceKeys(lettered ? this.letter(ctx, named) : []);
      if (!placer.placed.some((item) => item.link)) placer.placeAlong(named, scene.ordered);
      if (scene.ordered) placer.placeLed(names);
      const pointed = spots.find((dot) => dot.id === scene.pointer);
      if (pointed) paintPointer(ctx, pointed, placer.clearestAngle(pointed, ARROW_LENGTH), theme);
      placer.placed.forEach((item) => paintLabel(ctx, item, theme));
      this.labels = placer.placed;
    });
  }

  // Faces that find no room on their lines get a letter each, as one reads. Returns their key.
  letter(ctx, faces) {
    const { letters } = this.scene;
    const down = ({ from, to }) => to.y > from.y;
    faces.sort((a, b) => down(a) - down(b) || a.to.x - b.to.x);
    return faces.map((face, at) => {
      const { colour, in_key: text } = face.label;
      const label = { colour, bold: true, lines: [letters[at]], shorter: [] };
      face.sizes = measureLabel(ctx, label, this.theme, 2);
      return { text: `(${letters[at]}) ${text}`, colour, shape: "none", heading: "Faces" };
    });
  }

  showFaceKeys(keys) {
    if (JSON.stringify(keys) === JSON.stringify(this.faceKeys)) return;
    this.faceKeys = keys;
    this.showLegend();
    // The drawing's margin takes one more line. A longer key would cover the lowest dots.
    const needed = Math.min(this.legend.offsetHeight, this.root.clientHeight / 2);
    if (needed <= this.reserved + 20) return;
    requestAnimationFrame(() => {
      this.plot.style.bottom = `${(this.reserved = needed)}px`;
      this.size = null;
      this.resize();
    });
  }

  // In a Hasse diagram a press on a concept never reaches vis-network, which moves single dots.
  grab(press) {
    const frame = this.plot.getBoundingClientRect();
    const at = { x: press.clientX - frame.left, y: press.clientY - frame.top };
    const dot = this.scene?.ordered && !this.scene.rings.length && !press.button && press.isPrimary && this.dotAt(at);
    if (!dot) return;
    press.stopPropagation();
    this.plot.setPointerCapture(press.pointerId);
    const held = new AbortController();
    const on = (type, handler) => this.plot.addEventListener(type, handler, { signal: held.signal });
    on("pointermove", (event) => {
      const moved = [event.clientX - press.clientX, event.clientY - press.clientY];
      if (!this.pull && Math.hypot(...moved) < 4) return;
      const alone = event.shiftKey || event.altKey || event.ctrlKey || event.metaKey;
      const scale = this.unit.scale.map((pixels) => pixels * this.network.getScale());
      this.pull ??= new Pull(this.scene, dot.id, alone, ORDER_GAP / this.unit.scale[1]);
      this.pull.to(moved[0] / scale[0], moved[1] / scale[1]).apply(this.scene);
      this.arrange();
    });
    on("pointercancel", () => { // the browser took it for a swipe
      held.abort();
      this.pull?.to(0, 0).apply(this.scene);
      this.pull = null;
      this.arrange();
    });
    on("lostpointercapture", () => {
      const { pull } = this;
      held.abort();
      this.pull = null;
      this.plot.focus({ preventScroll: true });
      if (pull) this.onMove(pull.places());
      else this.select(dot, press.shiftKey);
    });
  }

  drop() {
    const dot = this.dragged;
    if (!dot) return;
    this.dragged = null;
    const { scale, centre } = this.unit;
    const node = this.network.body.nodes[dot.id];
    [dot.x, dot.y] = [node.x, node.y].map((v, i) => +(v / scale[i] + centre[i]).toFixed(4));
    this.network.unselectAll();
    this.onMove({ [dot.id]: [dot.x, dot.y] });
  }

  // The nearest dot within easy reach, or the one whose label is there.
  dotAt({ x, y }) {
    const gap = (dot) => Math.hypot(dot.x - x, dot.y - y) - dot.r;
    const near = (this.spots ?? []).filter((dot) => !dot.vacant && gap(dot) < 7).sort((a, b) => gap(a) - gap(b));
    const label = this.labels?.find((item) => item.dot && !item.dot.vacant && overlap(item, box(x, y, 1, 1)));
    return this.byId.get((near[0] ?? label?.dot)?.id);
  }

  select(dot, second) {
    if (!dot) return;
    this.current = dot.id;
    this.onSelect(dot.id, second);
  }

  hover(event) {
    const frame = this.plot.getBoundingClientRect();
    const [x, y] = [event.clientX - frame.left, event.clientY - frame.top];
    const dot = event.buttons ? null : this.dotAt({ x, y });
    this.plot.style.cursor = dot ? "pointer" : "";
    this.tip.style.display = dot?.tooltip ? "block" : "none";
    if (!dot?.tooltip) return;
    this.tip.textContent = dot.tooltip;
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    this.tip.style.left = `${Math.max(2, Math.min(x + 14, frame.width - width - 4))}px`;
    this.tip.style.top = `${Math.max(2, y + height + 20 > frame.height ? y - height - 12 : y + 16)}px`;
  }

  destroy() {
    this.observer.disconnect();
    this.network.destroy();
    this.root.remove();
  }
}

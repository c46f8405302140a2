// Paints dots, links, labels and the red arrow on a 2D canvas.

const ARROW_LENGTH = 46;

function channels(colour) {
  if (colour.startsWith("#")) return [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return colour.match(/[\d.]+/g).slice(0, 3).map(Number);
}

function mix(colour, other, share) {
  const [a, b] = [channels(colour), channels(other)];
  return `rgb(${a.map((value, i) => Math.round(value + share * (b[i] - value))).join(",")})`;
}

function luminance(colour) {
  const linear = (value) => (value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = channels(colour).map(linear);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

const READABLE = new Map();

// The colour, darkened or lightened until it has this contrast with the paper.
function readable(colour, paper, contrast = 5.5) {
  const key = [colour, paper, contrast].join();
  if (!READABLE.has(key)) {
    const ground = luminance(paper);
    const shades = Array.from({ length: 51 }, (_, step) => mix(colour, ground > 0.23 ? "#000000" : "#ffffff", step / 50));
    const enough = (shade) => Math.max(luminance(shade) / ground, ground / luminance(shade)) >= contrast;
    READABLE.set(key, shades.find(enough) ?? shades.at(-1));
  }
  return READABLE.get(key);
}

function traceShape(ctx, shape, x, y, r) {
  ctx.beginPath();
  if (shape === "circle") return ctx.arc(x, y, r, 0, 2 * Math.PI);
  const corners = {
    square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
    diamond: [[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]],
    triangle: [[0, -1.25], [1.15, 0.85], [-1.15, 0.85]],
  }[shape];
  corners.forEach(([dx, dy]) => ctx.lineTo(x + dx * r, y + dy * r));
  ctx.closePath();
}

// `pixel` is the length of one screen pixel in the canvas's units.
function paintDot(ctx, dot, x, y, r, pixel, theme) {
  ctx.save();
  traceShape(ctx, dot.shape, x, y, r);
  const colour = dot.colour === "ink" ? theme.ink : dot.colour;
  ctx.fillStyle = mix(colour, theme.paper, dot.mark || dot.vacant ? 1 : dot.faded ? 0.68 : 0);
  ctx.fill();
  ctx.lineWidth = pixel;
  ctx.strokeStyle = dot.faded ? theme.paper : mix(colour, dot.vacant ? theme.paper : theme.ink, 0.35);
  ctx.stroke();
  if (dot.mark) {
    const font = `${Math.min(theme.size * pixel, 1.3 * r)}px ${theme.font}`;
    Object.assign(ctx, { font, fillStyle: theme.ink, textAlign: "center", textBaseline: "middle" });
    ctx.fillText(dot.mark, x, y);
  }
  if (dot.ring) {
    traceShape(ctx, dot.shape, x, y, r + 3 * pixel);
    ctx.lineWidth = 2.5 * pixel;
    ctx.strokeStyle = dot.ring === "ink" ? theme.ink : dot.ring;
    ctx.stroke();
  }
  ctx.restore();
}

function traceHead(ctx, x, y, angle, size) {
  ctx.moveTo(x, y);
  for (const turn of [0.42, -0.42]) {
    ctx.lineTo(x - size * Math.cos(angle + turn), y - size * Math.sin(angle + turn));
  }
  ctx.closePath();
}

// The outer lattice of a nested diagram. `onScreen` turns one of the scene's points into pixels.
function paintRings(ctx, { rings, ring_lines: lines }, onScreen, theme) {
  const trace = (points) => {
    ctx.beginPath();
    points.map(onScreen).forEach(({ x, y }) => ctx.lineTo(x, y));
  };
  ctx.strokeStyle = mix(theme.ink, theme.paper, 0.6);
  ctx.fillStyle = mix(theme.ink, theme.paper, 0.97);
  ctx.lineWidth = 2.6;
  for (const line of lines) {
    trace(line);
    ctx.stroke();
  }
  ctx.lineWidth = 1.2;
  for (const ring of rings) {
    trace(ring);
    ctx.closePath();
    ctx.fill();
    ctx.stroke();
  }
}

// Runs of like links share one path: thousands of separate strokes would stutter.
function paintLinks(ctx, links, dots, { paper }) {
  const look = (link) => link && [link.colour, link.width, link.opacity, link.dashed].join();
  let [lines, heads] = [new Path2D(), new Path2D()];
  links.forEach((link, i) => {
    const [from, to] = [dots[link.source], dots[link.target]];
    lines.moveTo(from.x, from.y);
    lines.lineTo(to.x, to.y);
    if (link.arrow) {
      const angle = Math.atan2(to.y - from.y, to.x - from.x);
      const [x, y] = [to.x - to.r * Math.cos(angle), to.y - to.r * Math.sin(angle)];
      traceHead(heads, x, y, angle, 3 + 0.5 * to.r + link.width);
    }
    if (i % 64 && look(link) === look(links[i + 1])) return;
    ctx.save();
    // A line that is meant to be followed stands out from the paper. Fainter ones are background.
    const clear = link.opacity >= 0.6;
    ctx.strokeStyle = ctx.fillStyle = clear ? readable(mix(link.colour, paper, 1 - link.opacity), paper, 3) : link.colour;
    ctx.lineWidth = link.width;
    ctx.globalAlpha = clear ? 1 : link.opacity;
    ctx.setLineDash(link.dashed ? [5, 4] : []);
    ctx.stroke(lines);
    ctx.fill(heads);
    ctx.restore();
    [lines, heads] = [new Path2D(), new Path2D()];
  });
}

const fontOf = (label, theme) => `${label.bold ? 700 : 500} ${theme.size}px ${theme.font}`;

// The size of each of a label's wordings, longest first.
function measureLabel(ctx, label, theme, padding = 0) {
  if (label.font !== fontOf(label, theme)) {
    ctx.font = label.font = fontOf(label, theme);
    label.sizes = [label.lines, ...label.shorter].map((lines) => ({
      lines,
      width: Math.max(...lines.map((line) => ctx.measureText(line).width)) + 3 + 2 * padding,
      height: lines.length * (theme.size + 1) + padding,
    }));
  }
  return label.sizes.map((size) => ({ label, ...size }));
}

function paintLabel(ctx, { label, lines, dot, led, x, y, width, height }, theme) {
  const colour = label.colour === "ink" ? theme.ink : readable(label.colour, theme.paper);
  ctx.save();
  if (led) {
    ctx.beginPath();
    led.forEach((point) => ctx.lineTo(...point));
    ctx.strokeStyle = colour;
    ctx.stroke();
  }
  if (!dot) {
    ctx.beginPath();
    ctx.roundRect(x, y, width, height, 5);
    ctx.fillStyle = mix(colour, theme.paper, 0.9);
    ctx.strokeStyle = colour;
    ctx.fill();
    ctx.stroke();
  }
  ctx.font = fontOf(label, theme);
  Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  Object.assign(ctx, { lineWidth: 3.5, strokeStyle: theme.paper });
  ctx.fillStyle = dot?.faded ? readable(mix(colour, mix(theme.ink, theme.paper, 0.7), 0.75), theme.paper, 4.5) : colour;
  lines.forEach((line, i) => {
    const middle = y + height / 2 + (i - (lines.length - 1) / 2) * (theme.size + 1) + 0.5;
    if (dot) ctx.strokeText(line, x + width / 2, middle);
    ctx.fillText(line, x + width / 2, middle);
  });
  ctx.restore();
}

function paintPointer(ctx, dot, angle, theme) {
  const at = (step) => [dot.x + step * Math.cos(angle), dot.y + step * Math.sin(angle)];
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = theme.red;
  Object.assign(ctx, { lineWidth: 4.5, lineCap: "round" });
  ctx.beginPath();
  ctx.moveTo(...at(dot.r + 16));
  ctx.lineTo(...at(dot.r + ARROW_LENGTH));
  ctx.stroke();
  ctx.beginPath();
  traceHead(ctx, ...at(dot.r + 4), angle + Math.PI, 18);
  ctx.fill();
  ctx.restore();
}

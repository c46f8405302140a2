// Finds room for labels, in screen pixels. What finds none waits until the user zooms in.

const box = (x, y, width, height) => ({ x: x - width / 2, y: y - height / 2, width, height });

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

class LabelPlacer {
  constructor(width, height, dots) {
    this.width = width;
    this.height = height;
    this.dots = dots.map((dot) => ({ ...box(dot.x, dot.y, 2 * dot.r, 2 * dot.r), dot }));
    this.placed = [];
  }

  inside(spot) {
    const { x, y, width, height } = spot;
    return x >= 0 && y >= 0 && x + width <= this.width && y + height <= this.height;
  }

  // `bold` labels may cover dots, but never another label.
  isFree(spot, bold = false) {
    return (
      this.inside(spot) &&
      !this.placed.some((other) => overlap(spot, other)) &&
      (bold || !this.dots.some((other) => !other.dot.faded && overlap(spot, other)))
    );
  }

  // In a Hasse diagram the side has a meaning, so a label never crosses to the other.
  placeBeside(item, keepSide) {
    const { dot, width, height, label } = item;
    const sign = label.side === "above" ? -1 : 1;
    const [across, down] = [width / 2 + dot.r + 2, height / 2 + dot.r + 1];
    const offsets = [
      [0, down],
      [width / 4, down],
      [-width / 4, down],
      [width / 2, down],
      [-width / 2, down],
      [across, height / 2],
      [-across, height / 2],
      [across, 0],
      [-across, 0],
      ...(keepSide ? [] : [[0, -down]]),
    ];
    const spots = offsets.map(([dx, dy]) => box(dot.x + dx, dot.y + sign * dy, width, height));
    const spot =
      spots.find((s) => this.isFree(s)) ??
      (label.priority >= 2 ? spots.find((s) => this.isFree(s, true)) : undefined);
    if (spot) this.placed.push({ ...item, ...spot });
  }

  // A link's label matters more than a dot's, so it takes the room if it must.
  placeAlong(item, from, to, keepSide) {
    const spots = [0, 1, -1].flatMap((side) =>
      [0.5, 0.62, 0.38, 0.72, 0.28].map((t) => {
        const x = from.x + t * (to.x - from.x) + (side * item.width) / 2.4;
        return box(x, from.y + t * (to.y - from.y), item.width, item.height);
      }),
    );
    const clashes = (spot) => this.placed.filter((other) => overlap(spot, other));
    const spot =
      spots.find((s) => this.isFree(s)) ??
      spots.find((s) => this.inside(s) && clashes(s).every((other) => other.dot) && !this.hidesDot(s));
    if (!spot) return;
    const pushed = clashes(spot);
    this.placed = [...this.placed.filter((other) => !pushed.includes(other)), { ...item, ...spot }];
    pushed.forEach((other) => this.placeBeside(other, keepSide));
  }

  hidesDot(spot) {
    return this.dots.some((other) => overlap(spot, other));
  }

  // The direction from which an arrow reaches the dot over the fewest labels and dots.
  clearestAngle(dot, length) {
    const cost = (angle) => {
      let total = 0;
      for (let step = dot.r + 10; step <= dot.r + length; step += 7) {
        const spot = box(dot.x + step * Math.cos(angle), dot.y + step * Math.sin(angle), 10, 10);
        total += this.inside(spot) ? !this.isFree(spot) : 3;
      }
      return total;
    };
    const angles = [180, 0, 200, -20, 160, 20, 225, -45, 135, 45, 250, -70, 110, 70];
    return angles.map((a) => (a * Math.PI) / 180).reduce((a, b) => (cost(b) < cost(a) ? b : a));
  }
}

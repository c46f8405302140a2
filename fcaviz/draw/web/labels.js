// Finds room for labels, in screen pixels. What finds none waits until the user zooms in.

const MOST_LED = 12;

const box = (x, y, width, height) => ({ x: x - width / 2, y: y - height / 2, width, height });

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

class LabelPlacer {
  constructor(width, height, dots) {
    this.width = width;
    this.height = height;
    this.dots = dots.filter((dot) => !dot.vacant).map((dot) => ({ ...box(dot.x, dot.y, 2 * dot.r, 2 * dot.r), dot }));
    this.placed = [];
  }

  inside(spot) {
    const { x, y, width, height } = spot;
    return x >= 0 && y >= 0 && x + width <= this.width && y + height <= this.height;
  }

  // An `urgent` label may cover dots, but never another label.
  isFree(spot, urgent = false) {
    return (
      this.inside(spot) &&
      !this.placed.some((other) => overlap(spot, other)) &&
      (urgent || !this.dots.some((other) => !other.dot.faded && overlap(spot, other)))
    );
  }

  // Where only a few labels of a diagram miss out, they get the first pick in another round.
  placeAll(wanted, keepSide) {
    let best = { missed: Infinity };
    for (let round = 0; round < 4 && best.missed; round++) {
      this.placed = [];
      const left = wanted.filter(({ dot, sizes }) => !this.placeBeside(dot, sizes, keepSide));
      if (left.length < best.missed) best = { missed: left.length, placed: this.placed };
      if (!keepSide || left.length > 5) break;
      wanted = [...left, ...wanted.filter((item) => !left.includes(item))];
    }
    this.placed = best.placed;
  }

  // `sizes` are a label's wordings, longest first. In a Hasse diagram the side has a meaning,
  // so there a label never crosses to the other.
  placeBeside(dot, sizes, keepSide) {
    for (const size of sizes) {
      const { width, height, label } = size;
      const sign = label.side === "above" ? -1 : 1;
      const [across, down] = [width / 2 + dot.r + 2, height / 2 + dot.r + 1];
      const offsets = [
        ...[0, 0.15, -0.15, 0.3, -0.3, 0.5, -0.5].map((share) => [share * width, down]),
        ...[height / 2, 0].flatMap((drop) => [[across, drop], [-across, drop]]),
        ...(keepSide ? [] : [[0, -down]]),
      ];
      const spots = offsets.map(([dx, dy]) => box(dot.x + dx, dot.y + sign * dy, width, height));
      const spot =
        spots.find((s) => this.isFree(s)) ??
        (label.priority >= 3 ? spots.find((s) => this.isFree(s, true)) : undefined);
      if (spot) return this.placed.push({ dot, sizes, ...size, ...spot });
    }
    return 0;
  }

  // A diagram cannot be read without its names, so the few left out stand further off, on a leader.
  placeLed(wanted) {
    const left = wanted.filter(({ sizes }) => !this.placed.some((item) => item.label === sizes[0].label));
    if (left.length > MOST_LED) return;
    for (const { dot, sizes } of left) {
      const sign = sizes[0].label.side === "above" ? -1 : 1;
      const whole = sizes.filter((size, at) => !at || !size.lines.join().includes("…"));
      const ways = [14, 22, 32, 44, 58, 76].flatMap((length) =>
        [90, 60, 120, 30, 150, 10, 170].flatMap((degrees) => {
          const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), sign * Math.sin((degrees * Math.PI) / 180)];
          const led = [dot.r, dot.r + length].map((far) => [dot.x + far * dx, dot.y + far * dy]);
          return whole.map(({ width, height, ...size }) => {
            const middle = [led[1][0] + (Math.round(dx) * width) / 2, led[1][1] + (Math.round(dy) * height) / 2];
            return { dot, sizes, led, ...size, ...box(...middle, width, height) };
          });
        }),
      );
      const unhidden = ({ led: [[x, y], [u, v]] }) =>
        [0.4, 0.6, 0.8].every((t) => this.isFree(box(x + t * (u - x), y + t * (v - y), 2, 2)));
      const free = ways.filter((way) => this.isFree(way));
      if (free.length) this.placed.push(free.find(unhidden) ?? free[0]);
    }
  }

  // Whether every link took its whole label, and left its line, the others and all names in sight.
  placeWhole(links, keepSide) {
    const before = this.placed;
    const fits = ({ from, to }, { width, height }) =>
      Math.abs(to.x - from.x) > width + 30 || Math.abs(to.y - from.y) > height + 30;
    const placed = links.every((link) =>
      link.sizes
        .filter((size, at) => fits(link, size) && (!at || !/[…+]/.test(size.lines.join())))
        .some((size) => this.placeOn(link, size, links, keepSide, false)),
    );
    if (!placed) this.placed = before;
    return placed;
  }

  // Every link first gets its shortest wording; then each grows as far as the room allows.
  placeAlong(links, keepSide) {
    const length = ({ from, to }) => Math.hypot(to.x - from.x, to.y - from.y);
    links.sort((a, b) => length(a) - length(b));
    links.forEach((link) => this.placeOn(link, link.sizes.at(-1), links, keepSide, true));
    for (const step of [2, 3, 4]) {
      for (const link of links) {
        if (link.sizes.at(-step)) this.placeOn(link, link.sizes.at(-step), links, keepSide, false);
      }
    }
  }

  // A link's label keeps off the other links' lines and pushes dots' labels aside. Only where it
  // `must` does it cross such a line or cost a dot its label.
  placeOn(link, size, links, keepSide, must) {
    const at = ({ from, to }, t) => [from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)];
    const spots = [0, 0.25, -0.25, 0.42, -0.42, 0.6, -0.6].flatMap((side) =>
      [0.55, 0.64, 0.45, 0.73, 0.35].map((t) => {
        const [x, y] = at(link, t);
        return box(x + side * size.width, y, size.width, size.height);
      }),
    );
    const steps = Array.from({ length: 24 }, (_, i) => i / 23);
    const points = links.flatMap((other) => (other === link ? [] : steps.map((t) => at(other, t))));
    const others = this.placed.filter((other) => other.link !== link);
    const clashes = (spot) => others.filter((other) => overlap(spot, other));
    const possible = spots.filter(
      (s) => this.inside(s) && !this.hidesDot(s) && clashes(s).every((other) => other.dot),
    );
    const clear = possible.filter((s) => !points.some(([x, y]) => overlap(s, box(x, y, 1, 1))));
    const free = (s) => !clashes(s).length;
    const lastResort = () => possible[0] ?? spots.find((s) => clashes(s).every((other) => other.dot));
    const spot = clear.find(free) ?? ((must && possible.find(free)) || clear[0] || (must && lastResort()));
    if (!spot) return false;
    const [before, pushed] = [this.placed, clashes(spot)];
    this.placed = [...others.filter((other) => !pushed.includes(other)), { link, ...size, ...spot }];
    const kept = pushed.filter(({ dot, sizes }) => this.placeBeside(dot, sizes, keepSide));
    if (!must && kept.length < pushed.length) this.placed = before;
    return this.placed !== before;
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

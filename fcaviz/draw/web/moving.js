// How the dots of a Hasse diagram move: pulled by hand, or gliding to new places.

const ORDER_GAP = 14; // pixels that a concept stays below its covers
const GLIDE_TIME = 600; // milliseconds

// The share of a drag that each dot follows. A concept with one upper cover has an attribute of
// its own, whose vector moves all below it. Any other shares the drag among the nearest of those.
function followers({ dots, links }, held) {
  const uppers = dots.map(() => []);
  for (const { source, target } of links) uppers[source].push(target);
  const above = [];
  const atOrAbove = (at) => (above[at] ??= new Set([at, ...uppers[at].flatMap((up) => [...atOrAbove(up)])]));
  const own = [...atOrAbove(held)].filter((at) => uppers[at].length <= 1);
  const nearest = own.filter((at) => !own.some((other) => other !== at && atOrAbove(other).has(at)));
  return dots.map((_, at) => nearest.filter((m) => atOrAbove(at).has(m)).length / nearest.length);
}

class Pull {
  // `gap` is in the scene's units. A tree has no parallels to keep, so there a dot moves alone.
  constructor(scene, id, alone, gap) {
    const { dots, links } = scene;
    const held = dots.findIndex((dot) => dot.id === id);
    const single = alone || links.length < dots.length;
    const shares = single ? dots.map((_, at) => +(at === held)) : followers(scene, held);
    this.moving = dots.map(({ id, x, y }, at) => ({ id, x, y, share: shares[at] })).filter((one) => one.share);
    [this.highest, this.lowest] = [-Infinity, Infinity];
    for (const { source, target } of links) {
      const room = Math.max(dots[source].y - dots[target].y - gap, 0);
      const stretch = shares[source] - shares[target];
      if (stretch > 0) this.highest = Math.max(this.highest, -room / stretch);
      if (stretch < 0) this.lowest = Math.min(this.lowest, -room / stretch);
    }
  }

  to(across, down) {
    this.shift = [across, Math.min(Math.max(down, this.highest), this.lowest)];
    return this;
  }

  places() {
    const place = ({ x, y, share }) => [x, y].map((v, i) => +(v + share * this.shift[i]).toFixed(4));
    return Object.fromEntries(this.moving.map((one) => [one.id, place(one)]));
  }

  apply({ dots }) {
    const places = this.places();
    for (const dot of dots) if (dot.id in places) [dot.x, dot.y] = places[dot.id];
  }
}

class Glide {
  // Both are pixel places by id. Null if nothing moves, or the visitor wants no motion.
  static between(from, to) {
    const offsets = [...to]
      .filter(([id]) => from.has(id))
      .map(([id, [x, y]]) => [id, [from.get(id)[0] - x, from.get(id)[1] - y]])
      .filter(([, offset]) => Math.hypot(...offset) > 1);
    const still = !offsets.length || matchMedia("(prefers-reduced-motion: reduce)").matches;
    return still ? null : Object.assign(new Glide(), { offsets: new Map(offsets), start: performance.now() });
  }

  // Returns whether there is still some way to go.
  advance() {
    const time = Math.min((performance.now() - this.start) / GLIDE_TIME, 1);
    this.left = (1 + Math.cos(Math.PI * time)) / 2;
    return time < 1;
  }

  offset(id) {
    return this.offsets.get(id)?.map((pixels) => pixels * this.left);
  }
}

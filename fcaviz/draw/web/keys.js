// Which dot an arrow key leads to.

const DIRECTIONS = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};

// In a Hasse diagram, up and down follow the lines. Otherwise it is the nearest dot that way.
function dotTowards(scene, from, key) {
  const [dx, dy] = DIRECTIONS[key];
  let dots = scene.dots;
  if (scene.ordered && dy) {
    const [near, far] = dy < 0 ? ["source", "target"] : ["target", "source"];
    dots = scene.links.filter((link) => dots[link[near]] === from).map((link) => dots[link[far]]);
  }
  const ahead = (dot) => (dot.x - from.x) * dx + (dot.y - from.y) * dy;
  const aside = (dot) => Math.abs((dot.x - from.x) * dy + (dot.y - from.y) * dx);
  const cost = (dot) => ahead(dot) + (scene.ordered ? 20 : 3) * aside(dot);
  return dots.filter((dot) => ahead(dot) > 0 && !dot.vacant).sort((a, b) => cost(a) - cost(b))[0];
}

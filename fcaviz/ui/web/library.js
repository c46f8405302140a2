// Follows the text of vis-network, and tells the canvases that it is there.

export default function () {
  dispatchEvent(new Event("vis-loaded"));
}

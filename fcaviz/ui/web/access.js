// What Streamlit leaves out for keyboards, screen readers and touch screens. It runs once.

// The navigation is a dozen tab stops, and comes first on every page.
function addSkipLink() {
  const link = Object.assign(document.createElement("a"), { className: "skip", href: "#", textContent: "Skip to the page" });
  link.onclick = (event) => {
    event.preventDefault();
    focusHeading();
  };
  document.body.prepend(link);
}

function focusHeading(options) {
  const heading = document.querySelector(".heading h1");
  heading.tabIndex = -1;
  heading.focus(options);
}

// A button that opens another page goes with the old one, and Tab would go on from where it stood.
function focusNewPages() {
  let question, arriving;
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, () => (arriving = false), true);
  return () => {
    const now = document.querySelector(".heading h1")?.textContent;
    if (!now) return;
    if (question && now !== question) arriving = true;
    question = now;
    if (arriving && document.activeElement === document.body) focusHeading({ preventScroll: true });
  };
}

// Text from `text.announce` is read out when it changes, and shown from its start. The live region
// is its parent, which Streamlit keeps.
function followAnnouncements() {
  for (const text of document.querySelectorAll(".announced")) {
    const region = text.parentElement;
    const title = text.querySelector("h2")?.textContent;
    region.ariaLive = "polite";
    if (region.announced && region.announced !== title) showFromStart(text);
    region.announced = title;
  }
}

function showFromStart(text) {
  const column = text.closest('[data-testid="stColumn"]');
  const pinned = getComputedStyle(column.previousElementSibling ?? column).position === "sticky";
  (pinned ? column.parentElement : text).scrollIntoView({ block: pinned ? "start" : "nearest" });
}

// A panel that scrolls and holds no control needs the focus itself, for the keys to scroll it.
function focusablePanels() {
  for (const panel of document.querySelectorAll('.stVerticalBlock[class*="st-key-"]')) {
    const scrolls = getComputedStyle(panel).overflowY === "auto" && panel.scrollHeight > panel.clientHeight;
    if (scrolls && !panel.querySelector("button, input")) panel.tabIndex = 0;
  }
}

// A browser shows a `title` only to a pointer. This shows that of a term or of a column's heading
// while it has the focus, until Escape.
function titlesOnFocus() {
  const tip = Object.assign(document.createElement("div"), { className: "focus-tip", role: "tooltip", popover: "manual" });
  document.body.append(tip);
  let owner, dismissed;
  const follow = () => {
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    const titled = focused?.matches("abbr, :focus-visible") ? focused.closest("abbr[title], thead th[title]") : null;
    if (titled !== owner) [owner, dismissed, tip.textContent] = [titled, false, titled?.title ?? ""];
    if (!tip.togglePopover(Boolean(owner) && !dismissed)) return;
    const { left, top, bottom } = owner.getBoundingClientRect();
    const fitsBelow = bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${fitsBelow ? bottom + 4 : top - tip.offsetHeight - 4}px`;
  };
  const dismiss = (event) => {
    if (event.key !== "Escape" || !tip.matches(":popover-open")) return;
    event.stopPropagation(); // a menu around the term stays open
    dismissed = true;
    follow();
  };
  addEventListener("keydown", dismiss, true);
  // A move of the focus within one component sends no focus event to the page.
  for (const type of ["focusin", "focusout", "keyup", "click", "scroll"]) addEventListener(type, follow, true);
  return follow;
}

// Plotly takes every swipe for a pan. Without the touch, it still gets a tap as a click.
function leaveSwipesToThePage(event) {
  if (event.target.closest?.(".js-plotly-plot")) event.stopPropagation();
}

// Menus and dialogs lie outside the app, and need to know its theme for `light-dark()`.
function shareTheme() {
  const app = document.querySelector(".stApp");
  const share = () => (document.documentElement.style.colorScheme = getComputedStyle(app).colorScheme);
  new MutationObserver(share).observe(app, { attributeFilter: ["class"] });
  share();
}

export default function () {
  if (document.querySelector("a.skip")) return;
  addSkipLink();
  shareTheme();
  addEventListener("touchstart", leaveSwipesToThePage, { capture: true, passive: true });
  const followFocus = titlesOnFocus();
  const followPage = focusNewPages();
  let frame;
  const changed = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => (followAnnouncements(), focusablePanels(), followPage(), followFocus()));
  };
  new MutationObserver(changed).observe(document.body, { childList: true, subtree: true });
  changed();
}

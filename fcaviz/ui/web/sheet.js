// Shows a table that Python has already escaped, and reports the clicked row or heading.

function showNewSelection(sheet) {
  const rows = sheet.querySelector(".rows");
  const row = rows.querySelector(".selected");
  if (row && row.dataset.pick !== sheet.selected) {
    const [box, own] = [rows.getBoundingClientRect(), row.getBoundingClientRect()];
    const top = box.top + rows.querySelector("thead").offsetHeight;
    if (own.top < top || own.bottom > box.bottom) rows.scrollTop += own.top - (top + box.bottom) / 2;
  }
  sheet.selected = row?.dataset.pick;
}

export default function ({ parentElement, data, setTriggerValue }) {
  const sheet = parentElement.querySelector(".sheet");
  sheet.style.maxHeight = data.height;
  if (sheet.shown !== data.html) {
    const scrolled = sheet.order === data.order ? sheet.querySelector(".rows")?.scrollTop : 0;
    const focused = sheet.getRootNode().activeElement?.closest("[data-pick]")?.dataset.pick;
    sheet.innerHTML = sheet.shown = data.html;
    sheet.order = data.order;
    sheet.querySelector(".rows").scrollTop = scrolled ?? 0;
    if (!sheet.querySelector(".rows button")) sheet.querySelector(".rows").tabIndex = 0; // to scroll it by
    showNewSelection(sheet);
    sheet.querySelector(`[data-pick="${focused}"] button`)?.focus({ preventScroll: true });
  }
  sheet.onclick = (event) => {
    const pick = event.target.closest("[data-pick]")?.dataset.pick;
    // A drag that selects text is for copying.
    if (pick && (event.target.closest("button") || !getSelection().toString())) {
      setTriggerValue("pick", pick);
    }
  };
}

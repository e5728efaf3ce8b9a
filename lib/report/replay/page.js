"use strict";

// Numbers sort largest first, then smallest first. Cells without one stay at the end.
function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isText = heading.classList.contains("text");
  const before = heading.getAttribute("aria-sort");
  const rising = before ? before === "descending" : isText;
  const collator = new Intl.Collator("en", { numeric: true });
  const compare = (a, b) => {
    if (isText) return collator.compare(a.textContent, b.textContent) * (rising ? 1 : -1);
    if (!a.dataset.key || !b.dataset.key) return !a.dataset.key - !b.dataset.key;
    return (a.dataset.key - b.dataset.key) * (rising ? 1 : -1);
  };
  const rows = [...body.rows].sort((a, b) => compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex]));
  body.replaceChildren();
  for (const row of rows) body.append(row);
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");
}

for (const button of document.querySelectorAll("th button")) {
  button.parentNode.addEventListener("click", () => sortBy(button.parentNode));
}

document.getElementById("filter").addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const row of document.getElementById("signals").tBodies[0].rows) {
    row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
  }
});

// Typesets the page's maths, folds its code, and fits tables and formulas to a phone and to paper.
const every = (selector, within = document) => [...within.querySelectorAll(selector)];

for (const formula of every(".math")) {
  katex.render(formula.textContent, formula, { displayMode: formula.classList.contains("display"), throwOnError: false, strict: false });
}

const sources = every("details.source");
if (sources.length) {
  const button = document.createElement("button");
  const anyOpen = () => sources.some(source => source.open);
  const name = () => button.replaceChildren(anyOpen() ? "Hide the code" : "Show the code");
  const fold = hidden => {
    for (const source of sources) source.open = !hidden;
  };
  // The choice holds for the next page too, where the browser lets a file remember.
  button.onclick = () => {
    const hidden = anyOpen();
    fold(hidden);
    try { localStorage.irskitHideCode = hidden; } catch {}
  };
  try { fold(localStorage.irskitHideCode === "true"); } catch {}
  document.addEventListener("toggle", name, true);
  name();
  document.querySelector("nav span").before(button);
}

const excess = element => element.scrollWidth / Math.max(1, element.clientWidth);
const sticksOut = element => element.scrollWidth > element.clientWidth + 1;

// A long table and a matrix are better scrolled.
function rowsToBlocks(table) {
  const headers = every("thead th", table), rows = every("tbody tr", table);
  if (!headers.length || headers.length > 16 || rows.length > 40 || headers.slice(1).every(header => /^[\d…]+$/.test(header.textContent))) return;
  const long = headers.map((_, column) => rows.some(row => row.cells[column]?.textContent.length > 32));
  for (const cell of rows.flatMap(row => [...row.cells]).filter(cell => cell.hasChildNodes() && !cell.querySelector(".label"))) {
    cell.classList.toggle("long", long[cell.cellIndex] === true);
    const label = Object.assign(document.createElement("span"), { className: "label" });
    label.append(...(headers[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
    cell.prepend(label);
  }
  table.classList.add("blocks");
}

// A formula shrinks only as far as it stays legible, then breaks into lines, and at last scrolls. Paper cannot scroll.
function fit(onPaper) {
  const tables = every("main table"), formulas = every(".math.display");
  for (const element of [...tables, ...formulas]) {
    element.classList.remove("tight", "blocks");
    element.style.zoom = "";
  }
  for (const table of tables.filter(sticksOut)) table.classList.add("tight");
  for (const formula of formulas.filter(each => excess(each) > 1.25)) formula.classList.add("tight");
  if (!onPaper && innerWidth < 700) tables.filter(sticksOut).forEach(rowsToBlocks);
  for (const element of [...(onPaper ? tables : []), ...formulas].filter(sticksOut)) {
    element.style.zoom = Math.max(onPaper ? 0 : 0.75, 0.97 / excess(element));
  }
}

let width, printing = false;
const refit = () => printing || fit(false);
document.fonts.ready.then(refit);
document.addEventListener("toggle", event => sources.includes(event.target) || refit(), true);
new ResizeObserver(() => {
  if (width !== innerWidth) requestAnimationFrame(refit);
  width = innerWidth;
}).observe(document.documentElement);

addEventListener("beforeprint", () => {
  printing = true;
  document.body.classList.add("measuring");
  fit(true);
  document.body.classList.remove("measuring");
});
addEventListener("afterprint", () => {
  printing = false;
  refit();
});

// Typesets the page's maths, folds its code, makes slides, and fits tables, formulas and diagrams to a phone and to paper.
const every = (selector, within = document) => [...within.querySelectorAll(selector)];
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

const written = new Map(every(".math").map(formula => [formula, formula.textContent])), shown = new Map();
function typeset(formula, tex) {
  if (shown.get(formula) === tex) return;
  shown.set(formula, tex);
  katex.render(tex, formula, { displayMode: formula.classList.contains("display"), throwOnError: false, strict: false });
}
for (const [formula, tex] of written) typeset(formula, tex);

const sources = every("details.source");
if (sources.length) {
  const button = element("button");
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

// Not every program for slides takes SVG.
for (const svg of every(".slide a")) {
  const button = element("button", { textContent: "PNG" });
  button.onclick = async () => {
    const picture = element("img", { src: svg.href });
    await picture.decode();
    const canvas = element("canvas", { width: 1920, height: Math.round(1920 * picture.height / picture.width) });
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    element("a", { href: canvas.toDataURL(), download: svg.download.replace(/svg$/, "png") }).click();
  };
  svg.after(" · ", button);
}

// On a phone a wide picture keeps a size at which it can be read, and scrolls. A tap shows all of it.
for (const picture of every("main img:not(.figure *, .irskit-slider *, .contents *, a *, td *, [onload])")) {
  picture.decode().then(() => {
    const width = Math.min(Number(picture.getAttribute("width")) || picture.naturalWidth, 860);
    if (width < 450) return;
    const diagram = element("span", { className: "diagram", onclick: () => diagram.classList.toggle("whole") });
    diagram.style.setProperty("--legible", `${0.9 * width}px`);
    picture.replaceWith(diagram);
    diagram.append(element("span"), element("small", { textContent: "Swipe sideways to read it. Tap to see all of it, or to enlarge it again." }));
    diagram.firstChild.append(picture);
  }, () => {});
}

const excess = box => box.scrollWidth / Math.max(1, box.clientWidth);
const sticksOut = box => box.scrollWidth > box.clientWidth + 1;

// The TeX as a list of its symbols, in which each group in braces is a list again.
function parsed(tex) {
  const open = [[]];
  for (const symbol of tex.match(/\\[a-zA-Z]+\s*|\\.|./gs)) {
    if (symbol === "{") open.push([]);
    else if (symbol === "}" && open.length > 1) open.at(-2).push(open.pop());
    else open.at(-1).push(symbol);
  }
  return open[0];
}

// A long sum above or below a fraction bar, as lines of about the same length.
function stacked(sum) {
  const terms = [[]];
  let depth = 0;
  for (const symbol of sum) {
    if (/^(\(|\[|\\left|\\begin)\s*$/.test(symbol)) depth++;
    if (/^(\)|\]|\\right|\\end)\s*$/.test(symbol)) depth--;
    if (symbol === "+" && depth === 0) terms.push([]);
    terms.at(-1).push(symbol);
  }
  const letters = sum.flat(Infinity).filter(symbol => !/^(\s|[_^]|\\(text|math).*)$/s.test(symbol)).length;
  const lines = Math.min(terms.length, Math.ceil(letters / 20));
  if (lines < 2) return sum;
  const lineOf = term => Math.floor(term * lines / terms.length);
  const broken = terms.flatMap((term, index) => index > 0 && lineOf(index) > lineOf(index - 1) ? ["\\\\{}", ...term] : term);
  return ["\\begin{gathered}", ...broken, "\\end{gathered}"];
}

// The same formula, but KaTeX can break it into lines: it breaks neither a fraction nor what is between \left and \right.
function breakable(tex) {
  const write = symbols => symbols.map((symbol, index) => {
    if (!Array.isArray(symbol)) return symbol;
    const inFraction = [1, 2].some(back => /^\\d?frac\s*$/.test(symbols[index - back]));
    return `{${write(inFraction ? stacked(symbol) : symbol)}}`;
  }).join("");
  const fixed = { "\\left": "\\biggl", "\\middle": "\\biggm", "\\right": "\\biggr" };
  return write(parsed(tex).map(symbol => Array.isArray(symbol) ? symbol : symbol.replace(/^\\(left|middle|right)\b/, name => fixed[name])));
}

// A long table and a matrix are better scrolled.
function rowsToBlocks(table) {
  const headers = every("thead th", table), rows = every("tbody tr", table);
  if (!headers.length || headers.length > 16 || rows.length > 40 || headers.slice(1).every(header => /^[\d…]+$/.test(header.textContent))) return;
  const long = headers.map((_, column) => rows.some(row => row.cells[column]?.textContent.length > 32));
  for (const cell of rows.flatMap(row => [...row.cells]).filter(cell => cell.hasChildNodes() && !cell.querySelector(".label"))) {
    cell.classList.toggle("long", long[cell.cellIndex] === true);
    const label = element("span", { className: "label" });
    label.append(...(headers[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
    cell.prepend(label);
  }
  table.classList.add("blocks");
}

// A formula shrinks a little, then breaks into lines, and then shrinks as far as it must. It never scrolls, which would hide terms.
function fit(onPaper) {
  const tables = every("main table"), formulas = every(".math.display");
  for (const box of [...tables, ...formulas]) {
    box.classList.remove("tight", "blocks");
    box.style.zoom = "";
  }
  for (const formula of formulas) typeset(formula, written.get(formula));
  for (const table of tables.filter(sticksOut)) table.classList.add("tight");
  const tooLong = () => formulas.filter(formula => excess(formula) > 1.25);
  for (const formula of tooLong()) formula.classList.add("tight");
  for (const formula of tooLong()) {
    typeset(formula, breakable(written.get(formula)));
    if (formula.querySelector(".katex-error")) typeset(formula, written.get(formula));
  }
  if (!onPaper && innerWidth < 700) tables.filter(sticksOut).forEach(rowsToBlocks);
  const shrunk = [...(onPaper ? tables : []), ...formulas].filter(sticksOut).map(box => [box, 0.97 / excess(box)]);
  for (const [box, zoom] of shrunk) box.style.zoom = zoom;
}

let width, printing = false, asked;
function refit() {
  cancelAnimationFrame(asked);
  asked = requestAnimationFrame(() => printing || fit(false));
}
document.fonts.ready.then(refit);
document.fonts.addEventListener("loadingdone", refit);
document.addEventListener("toggle", event => sources.includes(event.target) || refit(), true);
new ResizeObserver(() => {
  if (width !== innerWidth) refit();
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

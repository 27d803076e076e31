// Runs when a chart's picture has loaded, as the picture's onload attribute: VS Code runs no script element in a Markdown output.
// It swaps the picture for a live chart once plotly.js is at hand. Until then, and if anything fails, the picture and the data stay.
// Every output carries this on one line: keep comments on lines of their own, and use no dollar sign, backtick or single quote.
const picture = this, box = picture.parentElement;

// JupyterLab turns the links into addresses on its server, a moment after it shows the output.
const load = async () => {
  for (const link of box.querySelectorAll("a")) {
    try {
      const reply = await fetch(link.href), module = { exports: {} };
      // As a private module, out of sight of the front end's own loader.
      if (reply.ok) new Function("module", "exports", "define", await reply.text())(module, module.exports);
      if (module.exports.newPlot) return module.exports;
    } catch {}
  }
};

let live;
const draw = async () => {
  window.irskitPlotly ??= window.Plotly ?? load();
  const plotly = await window.irskitPlotly;
  if (!plotly) window.irskitPlotly = null;
  if (live || !plotly || !box.offsetWidth) return;
  live = document.createElement("div");
  live.className = "irskit-live";
  live.style.cssText = "position:absolute;width:" + box.offsetWidth + "px;visibility:hidden";
  // VS Code keeps Markdown in a shadow tree, which the styles of plotly.js do not reach. A slot shows the chart there from outside.
  const host = box.getRootNode().host;
  if (host) {
    host.querySelector(".irskit-live")?.remove();
    box.append(document.createElement("slot"));
  }
  (host ?? box).append(live);
  // A chart that has a width of its own keeps that where there is room.
  const figure = JSON.parse(box.dataset.figure), widest = figure.layout.width ?? Infinity;
  figure.layout.width &&= Math.min(widest, box.offsetWidth);
  // Under a finger, a swipe scrolls the page. The buttons of the chart still turn zooming on.
  if (matchMedia("(pointer: coarse)").matches) figure.layout.dragmode = false;
  await plotly.newPlot(live, { ...figure, config: { displaylogo: false } });
  live.style.cssText = "";
  picture.style.display = "none";
  let width = box.offsetWidth;
  new ResizeObserver(() => {
    if (!box.offsetWidth || box.offsetWidth === width) return;
    width = box.offsetWidth;
    plotly.relayout(live, { width: Math.min(widest, width) });
  }).observe(box);
};

// An output that is folded or out of view may have no width yet, and plotly.js may come later.
new ResizeObserver(draw).observe(box);
box.addEventListener("pointerenter", draw);
for (const wait of [500, 2000, 8000]) setTimeout(draw, wait);

// Draws every chart on the page that still waits. plotly.js comes from the first of these that has it:
// the page itself, the output of the notebook's first cell, the exported site's assets, the internet.
(async () => {
  const download = async url => {
    const reply = await fetch(url);
    if (!reply.ok) throw new Error(url);
    return reply.text();
  };
  const unpack = text => new Response(new Blob([Uint8Array.from(atob(text), c => c.charCodeAt(0))])
    .stream().pipeThrough(new DecompressionStream("gzip"))).text();
  const load = async () => {
    for (let tries = 0; tries < 20 && !window.irskitPackedPlotly; tries++) await new Promise(wake => setTimeout(wake, 100));
    const source = await (window.irskitPackedPlotly ? unpack(window.irskitPackedPlotly)
      : download("assets/plotly.min.js").catch(() => download("https://cdn.plot.ly/plotly-2.28.0.min.js")));
    // Run as a private module, out of sight of the front end's own module loader.
    const module = { exports: {} };
    new Function("module", "exports", "define", source)(module, module.exports);
    return module.exports;
  };
  const plotly = window.Plotly ?? await (window.irskitPlotly ??= load()).catch(() => { window.irskitPlotly = null; });
  await new Promise(wake => setTimeout(wake));
  for (const data of document.querySelectorAll(".irskit-chart > script")) {
    const holder = data.parentElement, figure = JSON.parse(data.textContent);
    holder.textContent = plotly ? "" : "To draw this chart, run the notebook's first cell and then this one.";
    plotly?.newPlot(holder, figure.data, figure.layout, { responsive: true, displaylogo: false });
  }
})();

// Drives JupyterLab.
import { randomUUID } from "node:crypto";
import { createServer } from "node:net";
import { join } from "node:path";
import { eventually, serve, writeJson } from "./support.js";

const SETTINGS = {
  "@jupyterlab/apputils-extension/themes": { theme: "JupyterLab Dark" },
  "@jupyterlab/apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/docmanager-extension/plugin": { autosave: false },
  // Only the cells in view are rendered.
  "@jupyterlab/notebook-extension/tracker": { windowingMode: "full" },
};

function freePort() {
  return new Promise((resolve) => {
    const probe = createServer().listen(0, "127.0.0.1", () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });
}

/** Serves `folder`, and keeps its own files in `data`. */
export async function startJupyterLab(data, folder) {
  for (const [name, values] of Object.entries(SETTINGS)) writeJson(join(data, "settings", `${name}.jupyterlab-settings`), values);
  const token = randomUUID();
  const args = [
    ...["--ip=127.0.0.1", `--port=${await freePort()}`, "--no-browser", "--allow-root", `--ServerApp.root_dir=${folder}`],
    ...[`--LabApp.user_settings_dir=${join(data, "settings")}`, `--LabApp.workspaces_dir=${join(data, "workspaces")}`],
    "--LabApp.expose_app_in_browser=True",
    // Any other manager asks the network for extensions.
    "--LabApp.extension_manager=readonly",
  ];
  return { ...(await serve("jupyter-lab", args, { JUPYTER_TOKEN: token })), token };
}

/** Opens a notebook, and returns the view that drawn.js inspects, with ways to run and save it. */
export async function openInJupyterLab(page, server, notebook, { withKernel = false } = {}) {
  // A workspace of its own, so that no earlier notebook is restored.
  await eventually(() => page.goto(`${server.url}/lab/workspaces/${randomUUID()}?token=${server.token}`));
  await page.waitForFunction(() => window.jupyterapp && document.body.dataset.jpThemeLight === "false");
  await page.evaluate(
    async ([path, withKernel]) => {
      await window.jupyterapp.restored;
      window.jupyterapp.shell.collapseLeft();
      const kernelPreference = { shouldStart: withKernel, canStart: withKernel };
      window.panel = await window.jupyterapp.commands.execute("docmanager:open", { path, kernelPreference });
      await window.panel.context.ready;
      await window.panel.revealed;
    },
    [notebook, withKernel],
  );

  return {
    page,
    outputs: page.locator(".jp-OutputArea"),
    /** Scrolls one step towards the cell, and returns its box if it is near. JupyterLab's own scrolling can stop short for good. */
    reveal: (index) =>
      page.evaluate((index) => {
        const { outerNode, widgets } = window.panel.content;
        const { top, bottom } = outerNode.getBoundingClientRect();
        const boxes = widgets.map((cell) => cell.node.getBoundingClientRect());
        const inView = boxes.map((box) => box.height > 0 && box.bottom > top && box.top < bottom);
        if (!inView[index]) {
          outerNode.scrollTop += Math.sign(index - inView.indexOf(true)) * (bottom - top);
          return null;
        }
        outerNode.scrollTop += boxes[index].top - top;
        const { y, height } = widgets[index].node.getBoundingClientRect();
        return { y, height };
      }, index),
    async runAllScrolledDown() {
      await page.waitForFunction(() => window.panel.sessionContext.session?.kernel?.status === "idle");
      await page.evaluate(() => void window.panel.content.scrollToItem(window.panel.model.cells.length - 1, "start").catch(() => {}));
      await page.evaluate(() => window.jupyterapp.commands.execute("notebook:run-all-cells"));
    },
    /** Runs the cells from one to another as the user would, all sent at once, and waits until the kernel has answered them all. */
    async run(from, to = from) {
      await page.waitForFunction(() => window.panel.sessionContext.session?.kernel?.status === "idle");
      await page.evaluate(
        async ([from, to]) => {
          window.panel.content.deselectAll();
          window.panel.content.activeCellIndex = from;
          window.panel.content.extendContiguousSelectionTo(to);
          await window.jupyterapp.commands.execute("notebook:run-cell");
          await window.panel.sessionContext.session.kernel.requestKernelInfo();
        },
        [from, to],
      );
    },
    stop: () => page.evaluate(() => window.jupyterapp.commands.execute("notebook:interrupt-kernel")),
    sourceOf: (index) => page.evaluate((index) => window.panel.model.cells.get(index).sharedModel.getSource(), index),
    setSource: (index, code) => page.evaluate(([index, code]) => window.panel.model.cells.get(index).sharedModel.setSource(code), [index, code]),
    /** A cell's printed text and errors. */
    textOf: (index) =>
      page.evaluate((index) => {
        const texts = window.panel.model.cells.get(index).outputs.toJSON().flatMap((output) => output.traceback ?? output.text ?? []);
        return texts.join("\n").trim();
      }, index),
    /** Presses Tab at the end of the cell, and clicks a name in the list. */
    async pickCompletion(index, name) {
      await page.evaluate((index) => window.panel.content.scrollToItem(index), index);
      await page.locator(`.jp-Cell[data-windowed-list-index="${index}"] .cm-content`).click();
      await page.keyboard.press("Control+End");
      await page.keyboard.press("Tab");
      await page.locator(".jp-Completer-item").getByText(name, { exact: true }).click();
    },
    /** What the kernel offers at the end of the code. */
    complete: (code) =>
      page.evaluate(async (code) => {
        const reply = await window.panel.sessionContext.session.kernel.requestComplete({ code, cursor_pos: code.length });
        return reply.content.matches;
      }, code),
    save: () => page.evaluate(() => window.panel.context.save()),
    stopKernel: () => page.evaluate(() => window.panel.sessionContext.shutdown()),
  };
}

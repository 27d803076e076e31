// What a student sees, in dark themes and with no network. KIT is a folder from `irskit new`.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { checkCellDrawn, checkDrawn } from "./drawn.js";
import { openInJupyterLab, startJupyterLab } from "./jupyterlab.js";
import { CHART, checkNotebookInRoot, checkOwnNotebook, OWN } from "./own.js";
import { eventually, newPage, offlineBrowser, writeJson } from "./support.js";
import { openInVsCode, startVsCode } from "./vscode.js";

const kit = process.env.KIT;
// Their names sort first, as VS Code lists only the files that fit the window.
const [STORED, SAVED, ALONE] = ["notebooks/0-stored.ipynb", "notebooks/0-saved.ipynb", "mailed/alone.ipynb"];
const read = (notebook) => JSON.parse(readFileSync(join(kit, notebook), "utf8"));

/** Sets the first code cell screens apart from all else, so that it is never in view and its outputs are never rendered. */
function withFirstCellOutOfView(notebook) {
  const gap = (id) => ({ cell_type: "markdown", id, metadata: {}, source: "A line.\n\n".repeat(100) });
  const first = notebook.cells.findIndex((cell) => cell.cell_type === "code");
  return { ...notebook, cells: notebook.cells.toSpliced(first, 1, gap("above"), notebook.cells[first], gap("below")) };
}

let browser;
before(async () => {
  browser = await offlineBrowser();
  const stored = withFirstCellOutOfView(read("notebooks/01-start-here.ipynb"));
  writeJson(join(kit, STORED), stored);
  writeJson(join(kit, SAVED), { ...stored, cells: stored.cells.map((cell) => (cell.outputs ? { ...cell, outputs: [] } : cell)) });
});
after(() => browser.close());

/** A test with a page of its own. */
function inPage(title, check) {
  test(title, { timeout: 600_000 }, async (t) => {
    const page = await newPage(browser);
    t.after(() => page.close());
    await check(page, t.fullName, t);
  });
}

describe("JupyterLab", () => {
  let server;
  before(async () => {
    server = await startJupyterLab(join(homedir(), "lab"), kit);
  });
  after(() => server.stop());

  inPage("Run All while scrolled down draws live charts", async (page, title) => {
    const view = await openInJupyterLab(page, server, SAVED, { withKernel: true });
    await view.runAllScrolledDown();
    await view.save();
    assert.ok((await view.complete("Scenario.Paper.")).includes("Evaluate"), "a dot brings no completions");
    await view.stopKernel();
    const saved = read(SAVED);
    const failures = saved.cells.flatMap((cell) => cell.outputs ?? []).filter((output) => output.output_type === "error");
    assert.deepEqual(failures, []);
    await checkDrawn(view, saved, { charts: "live chart", trusted: true }, title);
  });

  inPage("a notebook of one's own", (page, _, t) => checkOwnNotebook(t, page, server, kit));
  inPage("a notebook in the kit's root", (page) => checkNotebookInRoot(page, server, kit));

  test("the saved notebook is small", () => {
    const bytes = statSync(join(kit, SAVED)).size;
    assert.ok(bytes < 400_000, `it has ${bytes} bytes`);
  });

  for (const notebook of [SAVED, STORED]) {
    inPage(`untrusted, ${notebook} shows pictures`, async (page, title) => {
      // Any change voids the signature by which Jupyter trusts a notebook.
      const copy = notebook.replace(".ipynb", "-untrusted.ipynb");
      writeJson(join(kit, copy), { ...read(notebook), metadata: { ...read(notebook).metadata, title } });
      await checkDrawn(await openInJupyterLab(page, server, copy), read(copy), { charts: "picture", trusted: false }, title);
    });
  }
});

function inVsCode(name, trusted, cases) {
  describe(name, () => {
    let server;
    before(async () => {
      writeJson(join(kit, ALONE), read(SAVED));
      server = await startVsCode(join(homedir(), name), { trusted });
    });
    after(() => server.stop());

    if (trusted) {
      inPage("a Plotly.NET chart of one's own is live", async (page, title) => {
        await checkCellDrawn(await openInVsCode(page, server, kit, OWN), CHART, { "live chart": 1 }, title);
      });
    }

    for (const [notebook, charts] of cases) {
      inPage(`scrolled down, ${notebook} shows ${charts}s`, async (page, title) => {
        await checkDrawn(await openInVsCode(page, server, kit, notebook), read(notebook), { charts, trusted }, title);
        assert.equal(await page.locator(".monaco-workbench.vs-dark").count(), 1, "the theme is not dark");
        // VS Code fills its status bar when it is idle.
        const label = page.locator(".statusbar").getByText("Restricted Mode");
        await eventually(async () => assert.equal(await label.count(), trusted ? 0 : 1, "the status bar shows another mode"));
        assert.equal(await page.locator(".tab.dirty").count(), 0, "the notebook is marked modified");
      });
    }
  });
}

// A notebook that has left its folder finds no plotly.js.
inVsCode("VS Code", true, [
  [SAVED, "live chart"],
  [STORED, "picture"],
  [ALONE, "picture"],
]);
inVsCode("VS Code in Restricted Mode", false, [
  [SAVED, "picture"],
  [STORED, "picture"],
]);

// What a researcher does in JupyterLab with a notebook of their own: start one, slip, stop a cell, complete a name.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkCellDrawn } from "./drawn.js";
import { openInJupyterLab } from "./jupyterlab.js";
import { eventually, writeJson } from "./support.js";

export const OWN = "0 study/deep/own.ipynb";
export const CHART = 1;
const [RESULT, SLIP, WAITING, SPARE] = [2, 3, 4, 5];

function write(path, sources) {
  const cell = (source, index) => ({ cell_type: "code", id: `c${index}`, metadata: {}, execution_count: null, outputs: [], source });
  const kernelspec = { name: ".net-csharp", display_name: ".NET (C#)", language: "C#" };
  // VS Code's driver finds the outputs by the frame that holds the prose.
  const prose = { cell_type: "markdown", id: "end", metadata: {}, source: "The end." };
  writeJson(path, { nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells: [...sources.map(cell), prose] });
}

/** The first block of code under a heading, so that what the manual says is what is tried. */
function fromManual(kit, heading) {
  const section = readFileSync(join(kit, "docs/notebooks.md"), "utf8").split(`\n## ${heading}\n`)[1];
  return section.match(/```csharp\n(.*?)\n```/s)[1];
}

export async function checkOwnNotebook(t, page, server, kit) {
  write(join(kit, OWN), [
    fromManual(kit, "A notebook of your own"),
    fromManual(kit, "Plotly.NET and Deedle directly"),
    'var result = Scenario.Paper.Evaluate(new EvaluationOptions { Drops = File.Exists("long") ? 5000 : 2, Trials = 300 }, Receiver.DaaMmse);',
    '(Scenario.Paper with { Cells = 0 }).Drop()',
    'File.WriteAllText("ran", "");',
    "",
  ]);
  const beside = (name) => join(kit, dirname(OWN), name);
  const view = await openInJupyterLab(page, server, OWN, { withKernel: true });
  const run = async (code) => {
    await view.setSource(SPARE, code);
    await view.run(SPARE);
    return view.textOf(SPARE);
  };
  const checkNotRun = async () => {
    await eventually(async () => assert.match(await view.textOf(WAITING), /^Not run, because an earlier cell failed or was stopped/));
    assert.ok(!existsSync(beside("ran")), "the waiting cell ran");
  };

  await t.test("the first cell loads the kit in a subfolder, and a Plotly.NET chart is live", async () => {
    await view.run(0, WAITING);
    await checkCellDrawn(view, CHART, { "live chart": 1 }, t.fullName);
    await view.save();
  });

  await t.test("a slip shows one line, and ends the waiting cells", async () => {
    await checkNotRun();
    assert.match(await view.textOf(SLIP), /^cells is 0, but must be [^\n]*$/);
    assert.match(await run("Console.Write(LastError);"), /at IrsKit\./);
    assert.match(await run('new[] { 0 }.Select(cells => (Scenario.Paper with { Cells = cells }).Drop())'), /^cells is 0[^\n]*$/);
  });

  await t.test("Stop ends the waiting cells, and keeps the earlier result", async () => {
    writeJson(beside("long"), true);
    await view.setSource(SLIP, "");
    const running = view.run(RESULT, WAITING);
    await page.locator(".jp-OutputArea progress").first().waitFor();
    await view.stop();
    await running;
    await checkNotRun();
    assert.match(await run("Console.Write(result.Options.Drops);"), /Still as an earlier run left it: result\.\s+2$/);
  });

  await t.test("an error keeps what the cell has computed, and what it has not reached", async () => {
    await run("double early = 1, late = 2;");
    assert.match(await run('double early = 3, late = int.Parse("x"), fresh = 4;'), /left it: late\. Still empty: fresh\.$/);
    assert.equal(await run("Console.Write((early, late));"), "(3, 2)");
  });

  await t.test("a completion follows the typed letters, and replaces only those", async () => {
    const offered = await view.complete("Scenario.Paper.Evaluate(Rece");
    assert.ok(offered.includes("Receiver") && offered.every((name) => /^rece/i.test(name)), `it offers ${offered}`);
    await view.setSource(SPARE, "#!time\nScenario.Paper.Evaluate(Rece");
    await view.pickCompletion(SPARE, "Receiver");
    await eventually(async () => assert.equal(await view.sourceOf(SPARE), "#!time\nScenario.Paper.Evaluate(Receiver"));
  });
  await view.stopKernel();
}

/** With the ways in which an import fails, after each of which the kernel must go on. */
export async function checkNotebookInRoot(page, server, kit) {
  writeFileSync(join(kit, "faulty.dib"), "#!csharp\n\n(Scenario.Paper with { Cells = 0 }).Drop();\n\n#!csharp\n\nint more = 1;\n");
  write(join(kit, "Untitled.ipynb"), [
    `var here = Environment.CurrentDirectory;\nEnvironment.CurrentDirectory = "/";\n#!import "${kit}/notebooks/setup.dib"`,
    "Environment.CurrentDirectory = here;\n#!import setup.dib",
    "#!import setup.dib\nConsole.Write(Scenario.Paper.Cells);",
    "#!import faulty.dib",
  ]);
  const view = await openInJupyterLab(page, server, "Untitled.ipynb", { withKernel: true });
  await view.run(0);
  assert.match(await view.textOf(0), /^IrsKit is not in or above [^\n]*$/);
  await view.run(1, 3);
  assert.equal(await view.textOf(2), "4");
  assert.match(await view.textOf(3), /^cells is 0[^\n]*$/);
  await view.stopKernel();
}

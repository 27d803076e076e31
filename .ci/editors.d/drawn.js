// Checks what an editor has drawn against what the notebook's file holds.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./support.js";

/** The width of every chart, live or not. */
const CHART_WIDTH = 860;

const SELECTORS = {
  "live chart": ".js-plotly-plot:has(.cartesianlayer :is(.js-line, .js-fill, .point, .hm image))",
  picture: "img",
  table: "table",
  knob: ".irskit-slider input[type=range]",
};

function kindOf(output) {
  const text = Object.values(output.data ?? {}).map((form) => [form].flat().join("")).join("\n");
  if (/^<div class="irskit-slider"/m.test(text)) return "slider";
  if (output.data?.["image/png"] || /^<div class="irskit-chart"/m.test(text)) return "chart";
  return /<table|^\|[-:| ]+\|$/m.test(text) ? "table" : null;
}

/** The share of a screenshot's pixels that are grey, as text is, and have WCAG's contrast of 4.5 against its commonest colour. */
async function shareOfLegibleInk(png) {
  const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  canvas.drawImage(bitmap, 0, 0);
  const counts = new Map();
  for (const pixel of new Uint32Array(canvas.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer)) {
    counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  }
  const linear = (level) => (level <= 10 ? level / 3295 : ((level / 255 + 0.055) / 1.055) ** 2.4);
  const colours = [...counts].map(([pixel, count]) => {
    const [r, g, b] = [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
    const light = 0.05 + 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
    return { count, light, isGrey: Math.max(r, g, b) - Math.min(r, g, b) < 60 };
  });
  const paper = colours.reduce((most, colour) => (colour.count > most.count ? colour : most)).light;
  const ink = colours.filter(({ light, isGrey }) => isGrey && Math.max(light / paper, paper / light) >= 4.5);
  return ink.reduce((sum, colour) => sum + colour.count, 0) / (bitmap.width * bitmap.height);
}

async function boxesIn(view, cell, kind) {
  const found = await view.outputs.locator(SELECTORS[kind]).filter({ visible: true }).all();
  const boxes = await Promise.all(found.map(async (element) => ({ element, ...(await element.boundingBox({ timeout: 1000 })) })));
  return boxes.filter((box) => box.y >= cell.y && box.y < cell.y + cell.height);
}

/** A click at its left end and then an arrow key must each bring another frame. */
async function checkTurns(page, knob) {
  const state = () => knob.element.evaluate((input) => [input.value, input.closest(".irskit-live").querySelector("img").src]);
  await page.mouse.click(knob.x + 4, knob.y + knob.height / 2);
  const [first, firstFrame] = await state();
  await page.keyboard.press("ArrowRight");
  const [second, secondFrame] = await state();
  assert.deepEqual([first, second], ["0", "1"], "the slider does not follow the mouse and the keys");
  assert.ok(firstFrame !== secondFrame, "the slider turns, but its picture stays");
}

async function checkCell(view, index, expected) {
  const cell = await view.reveal(index);
  assert.ok(cell, `cell ${index + 1} did not come into view`);
  for (const [kind, count] of Object.entries(expected)) {
    const boxes = await boxesIn(view, cell, kind);
    assert.equal(boxes.length, count, `cell ${index + 1} shows ${boxes.length} of the kind "${kind}", not ${count}`);
    for (const box of boxes) {
      if (kind === "knob") {
        await checkTurns(view.page, box);
        continue;
      }
      const what = `the ${kind} in cell ${index + 1}`;
      if (kind !== "table") assert.equal(Math.round(box.width), CHART_WIDTH, `${what} is ${box.width} pixels wide`);
      assert.ok(box.y + box.height <= cell.y + cell.height + 2, `${what} overlaps the next cell`);
      // Without the rim, where a neighbour's pixels could pass for ink.
      const clip = { x: box.x + 3, y: box.y + 3, width: box.width - 6, height: box.height - 6 };
      const ink = await view.page.evaluate(shareOfLegibleInk, (await view.page.screenshot({ clip })).toString("base64"));
      assert.ok(ink > 0.001, `${what} is not legible: ${ink} of it is ink`);
    }
  }
  assert.equal(await view.outputs.locator("progress").count(), 0, "a progress bar has outlived its cell");
}

/** Waits until the cell shows so many of each kind, legibly. */
export async function checkCellDrawn(view, index, expected, title) {
  try {
    await eventually(() => checkCell(view, index, expected));
  } finally {
    if (process.env.SCREENSHOTS) {
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await view.page.screenshot({ path: join(process.env.SCREENSHOTS, `${title.replace(/\W+/g, "-")}-${index + 1}.png`) });
    }
  }
}

/** From the last cell up, every table must be drawn, and every chart as `charts`: "live chart" or "picture". If `trusted`, sliders turn. */
export async function checkDrawn(view, notebook, { charts, trusted }, title) {
  const kinds = notebook.cells.map((cell) => (cell.outputs ?? []).map(kindOf));
  for (const kind of ["chart", "table", "slider"]) assert.ok(kinds.flat().includes(kind), `the notebook must hold a ${kind}`);

  for (const [index, inCell] of [...kinds.entries()].reverse().filter(([, inCell]) => inCell.some(Boolean))) {
    const count = (kind) => inCell.filter((found) => found === kind).length;
    const expected = { "live chart": 0, picture: count("slider"), table: count("table"), knob: trusted ? count("slider") : 0 };
    expected[charts] += count("chart");
    await checkCellDrawn(view, index, expected, title);
  }
}

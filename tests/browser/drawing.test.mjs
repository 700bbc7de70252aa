// Textbook diagrams by the strokes that a person tries first, with a mouse and with a finger.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, canvas, field, press, result, seeCount, seeTerms, seeText } = user;

const UPPER_ARC = [[-60, 0], [-42, -42], [0, -60], [42, -42], [60, 0]];
const LOWER_ARC = UPPER_ARC.map(([right, down]) => [-right, -down]);
const [FERMION, PHOTON, GLUON] = ["fermion lines (2)", "photon lines (3)", "gluon lines (4)"].map((pen) => `Draw ${pen}`);

/** A step is a button's name, or a stroke. Each diagram has its Nickel index and its number of retarded terms. */
const DIAGRAMS = {
  "the QED vertex correction from a tree vertex": [
    [FERMION, [[-110, 90], [0, -20]], [[0, -20], [110, 90]], PHOTON, [[0, -20], [0, -100]], [[-60, 40], [0, 40], [60, 40]]],
    "e12|e2|e|",
    3,
  ],
  "the two-loop photon self-energy from a bubble": [
    [PHOTON, [[-150, 0], [-60, 0]], FERMION, UPPER_ARC, LOWER_ARC, PHOTON, [[60, 0], [150, 0]], [[0, -60], [0, 0], [0, 60]]],
    "e12|23|3|e|",
    10,
  ],
  "the electron self-energy from one line": [[FERMION, [[-150, 0], [150, 0]], PHOTON, UPPER_ARC], "e11|e|", 2],
  "the gluon tadpole": [[GLUON, [[-150, 0], [150, 0]], [[0, 0], [28, -12], [40, -40], [28, -68], [0, -80], [-28, -68], [-40, -40], [-28, -12], [0, 0]]], "ee0|", 1],
  "a triangle whose vertices are placed first": [
    [
      "Place vertices (P)",
      ...[[-60, 40], [60, 40], [0, -40]].map((point) => [point]),
      ...[[[-60, 40], [60, 40]], [[60, 40], [0, -40]], [[0, -40], [-60, 40]]],
      ...[[[-60, 40], [-140, 80]], [[60, 40], [140, 80]], [[0, -40], [0, -105]]],
    ],
    "e12|e2|e|",
    3,
  ],
};

async function draw(page, steps, stroke = (points) => user.drag(page, ...points)) {
  for (const step of steps) await (typeof step === "string" ? button(page, step).click() : stroke(step));
}

for (const [name, [steps, index, terms]] of Object.entries(DIAGRAMS)) {
  for (const isTouch of [false, true]) {
    test(`${name}, by ${isTouch ? "touch" : "mouse"}`, async (t) => {
      const page = await openPage(t, { address: "?new", ...(isTouch && PHONE) });
      await draw(page, steps, isTouch ? (points) => user.touch(page, points) : undefined);
      await seeCount(page.getByText(`Nickel index ${index}`, { exact: true }), 1);
      await seeTerms(page, terms);
    });
  }
}

test("the Hubbard diagram is built from its theory", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await draw(page, ["Hubbard", [[-150, 0], [150, 0]], "Draw down lines (2)", UPPER_ARC, LOWER_ARC]);
  await seeTerms(page, 4);
  await button(page, "Options").click();
  await field(page, "Form").selectOption("Lesser and greater (Langreth): Gᴿ, G˂, G˃");
  await field(page, "Component").selectOption("lesser");
  await seeTerms(page, 1);
  assert.match((await user.termTexts(page))[0], /^G.+↑<.*G.+↓<.*G.+↓>/);
  await seeText(result(page).locator(".equation"), /=U2/);
});

test("a momentum is typed over its label", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await draw(page, user.SUNSET);
  const { x, y, width, height } = await canvas(page).locator("[data-item=line-0] text").first().boundingBox();
  await page.mouse.dblclick(x + width / 2, y + height / 2);
  await seeCount(page.locator("input.label:focus"), 1);
  await press(page, "L Enter");
  await user.seeValue(field(page, "Momentum of line 1"), "L");
  await seeCount(canvas(page).locator("[data-item^=leg]"), 2);
});

test("a caption is drawn and exported", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await button(page, "Inspect line 1").click();
  await field(page, "Caption of line 1").fill("soft $\\pi^+$");
  await user.eventually(async () => assert.match((await canvas(page).textContent()).normalize("NFKC"), /soft.*π.*\+/));
  await button(page, "Export").click();
  await button(page, "TikZ").click();
  await seeText(page.locator(".preview"), /soft.*\\pi/);
});

test("a pasted Nickel index opens, and Undo brings the work back", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await user.hand(page, "paste", "e12|23|3|e|");
  await seeTerms(page, 10);
  await button(page, "Undo").click();
  await seeTerms(page, 4);
});

test("the paste that follows the middle button is ignored", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await page.evaluate((link) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", link);
    document.body.dispatchEvent(new PointerEvent("pointerup", { button: 1, bubbles: true }));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, linkTo("tests/cases/kite.json"));
  await user.pruning(page).click();
  await seeTerms(page, 7);
});

test("a click turns the crossing of the crossed ladder into a vertex, and back", async (t) => {
  const page = await openPage(t, { address: "?new" });
  const rungs = [[[-60, -60], [60, 60]], [[60, -60], [-60, 60]]];
  await draw(page, [...rungs, [[-160, -60], [160, -60]], [[-160, 60], [160, 60]]]);
  for (const vertices of [4, 5, 4]) {
    await seeCount(canvas(page).locator("[data-item^=vertex]"), vertices);
    await user.drag(page, [0, 0]);
  }
});

test("two fermion arcs that run the same way are mended by one click", async (t) => {
  const page = await openPage(t, { address: "?new" });
  const legs = [[[-150, 0], [-60, 0]], [[60, 0], [150, 0]]];
  await draw(page, [FERMION, UPPER_ARC, LOWER_ARC.toReversed(), PHOTON, ...legs]);
  await result(page).getByRole("button", { name: /^Reverse line 2/ }).click();
  await seeTerms(page, 2);
});

test("the focus is never lost, and Undo in a field is the editor's", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await draw(page, user.SUNSET);
  const { x, y, width, height } = await canvas(page).locator("[data-item=line-0] text").first().boundingBox();
  await page.mouse.dblclick(x + width / 2, y + height / 2);
  await user.seeValue(page.locator("input.label:focus"), "K");
  await press(page, "Enter");
  await seeCount(page.locator(".canvas > svg:focus"), 1);
  await user.seeValue(field(page, "Momentum of line 1"), "");

  await field(page, "Momentum of line 1").pressSequentially("L");
  await press(page, "Control+z");
  await user.seeValue(field(page, "Momentum of line 1"), "");
  await seeCount(button(page, "Redo").and(page.locator(":not([aria-disabled])")), 1);

  await button(page, "Remove line 3").press("Enter");
  await seeCount(button(page, "Add a line").and(page.locator(":focus")), 1);
  await button(page, "Inspect line 2").press("Enter");
  await button(page, "Delete").press("Enter");
  await seeCount(page.locator(".canvas > svg:focus"), 1);
});

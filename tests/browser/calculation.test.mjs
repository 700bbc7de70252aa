// From a theory to its diagrams, their integrals and their plots.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PHONE, assertAccessible, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, canvas, field, press, result, seeCount, seeText } = user;
const BUBBLE = linkTo("tests/cases/bubble.json");
const plot = (page) => page.getByRole("img", { name: /^Plot/ });

async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("pointing at a denominator draws its cut", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  await button(page, "Integrated").click();
  await seeCount(result(page).locator("math [data-cut]"), 4);
  await result(page).locator("[data-cut]").first().hover();
  await seeCount(canvas(page).locator(".canvas-sketch polyline"), 1);
  await button(page, "Cuts").click();
  await seeText(result(page), /Landau damping.*Damping rate.*Collision term/);
  await seeCount(canvas(page).locator(".canvas-sketch polyline"), 0);
});

test("what the rule does not cover is said in a line", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/paper-example.json") });
  await button(page, "Integrated").click();
  await seeText(result(page).locator(".refusal"), /is corrected.*make it bare/);
});

test("a component of Integrated does not break the other tabs", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  await button(page, "Integrated").click();
  await field(page, "Component").selectOption("lesser");
  await seeText(result(page).locator(".equation").first(), /^Π</);
  await button(page, "Terms").click();
  await user.seeTerms(page, 2);
});

test("the plot follows its slider, and the link and the files hold the settings", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  await button(page, "Plot").click();
  await page.getByRole("slider", { name: "Temperature" }).fill("2");
  await seeCount(page.getByRole("img", { name: /^Plot .* T = 2,/ }), 1);
  await user.seeValue(field(page, "Value of T"), "2");
  await field(page, "Value of T").fill("1");
  await press(page, "Enter");
  await result(page).getByText("More settings").click();
  await field(page, "Frequencies").fill("0.5,3");
  await press(page, "Enter");
  await result(page).getByText("Table of values").click();
  await seeText(page.getByRole("table", { name: "Values of the plot" }), /-0\.0076554-0\.0081075/);
  assert.match((await downloaded(page, "CSV")).bytes.toString(), /^omega,re,im,error\n0\.5,-0\.007655.*# T = 1\b/s);
  assert.equal((await downloaded(page, "PNG")).bytes.subarray(1, 4).toString(), "PNG");
  const reopened = await openPage(t, { address: await user.addressOf(page) });
  await seeCount(plot(reopened).locator(".probe"), 2);
});

test("Monte Carlo shows its band as it narrows, and can be stopped", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/kite.json") });
  await button(page, "Plot").click();
  await seeCount(plot(page).locator(".curve polygon"), 2);
  await button(page, "Stop").click();
  await seeText(result(page), /Stopped.*Monte Carlo/);
  await seeCount(plot(page), 1);
});

test("QED's diagrams are generated and summed, and Back returns to the work", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  await button(page, "Generate").click();
  await field(page, "Theory").selectOption("QED");
  await field(page, "Loops").selectOption("3");
  await page.getByLabel("d18", { exact: true }).uncheck();
  await button(page, "Open 17 diagrams").click();
  await seeCount(page.locator(".strip .thumbnail"), 17);
  await button(page, "Sum").click();
  await seeText(result(page), /from 17 diagrams/);
  await page.goBack();
  await user.seeTerms(page, 2);
});

test("one step proves the Ward identity of the two-loop vertex", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await button(page, "QED").click();
  await button(page, "Generate its diagrams").click();
  await field(page, "Loops").selectOption("2");
  await button(page, "Prove the Ward identity at this order").click();
  await seeCount(page.locator("button.holds"), 7);
});

test("an endless count shows its progress, and can be stopped", async (t) => {
  const page = await openPage(t);
  await button(page, "Generate").click();
  await field(page, "Loops").selectOption("12");
  await seeText(page.getByRole("dialog"), /Counting: [1-9]/);
  await button(page.getByRole("dialog"), "Stop").click();
  await seeText(page.getByRole("dialog"), /Stopped/);
});

test("a new particle reaches the tool strip, and deleting one can be undone", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/hubbard.json") });
  await user.theory(page).click();
  await button(page.getByRole("dialog"), "potential").click();
  await page.getByRole("group", { name: "Particle V" }).waitFor();
  await page.getByRole("group", { name: "Particle down" }).getByText("Edit").click();
  await button(page.getByRole("group", { name: "Particle down" }), "Delete").click();
  await seeCount(field(page, "Name of down"), 0);
  await press(page, "Escape");
  await seeCount(button(page, "Draw V lines (2)"), 1);
  await button(page, "Undo").click();
  await user.seeValue(field(page, "Field of line 2"), "down");
});

test("the closed form is downloaded under a name that Python can import", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/hubbard.json") });
  await button(page, "Export").click();
  await field(page, "What to export").selectOption("This diagram, integrated");
  await button(page, "SymPy").click();
  const { name, bytes } = await downloaded(page, "Download");
  assert.equal(name, "Hubbard_model_integrated.py");
  assert.match(bytes.toString(), /DiracDelta/);
});

for (const [name, options] of Object.entries({ "dark laptop": { colorScheme: "dark" }, phone: PHONE })) {
  test(`the integrals, plots and dialogs are accessible and fit a ${name}`, async (t) => {
    const page = await openPage(t, { address: linkTo("content/examples/electron-gas.json"), ...options });
    const views = { Integrated: "math [data-cut]", Cuts: ".cut", Plot: ".probe", Generate: ".generated li", Theory: ".particle" };
    for (const [view, part] of Object.entries(views)) {
      await press(page, "Escape");
      await (view === "Theory" ? user.theory(page) : button(page, view)).click();
      await page.locator(part).first().waitFor({ state: "attached" });
      await seeCount(page.locator("[aria-busy]"), 0);
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width);
    }
  });
}

test("on a phone the plot opens in view, with its temperature", async (t) => {
  const page = await openPage(t, { address: BUBBLE, ...PHONE });
  await button(page, "Plot").tap();
  await page.locator(".probe").first().waitFor({ state: "attached" });
  for (const part of [plot(page), page.getByRole("slider", { name: "Temperature" })]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= PHONE.viewport.height, `from ${y} to ${y + height}`);
  }
});

test("a fraction that is wider than a phone can be scrolled to its end", async (t) => {
  const viewport = { width: 320, height: 640 };
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json"), ...PHONE, viewport });
  await button(page, "Integrated").click();
  const fraction = result(page).locator(".equation").first().locator("mfrac").last();
  const { x, width } = await fraction.boundingBox();
  assert.ok(x + width > viewport.width + 20);
  const isSeen = await fraction.evaluate((element) => {
    const last = [...element.firstElementChild.querySelectorAll("mi")].at(-1);
    last.scrollIntoView({ block: "center", inline: "center" });
    const box = last.getBoundingClientRect();
    return element.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
  });
  assert.ok(isSeen);
});

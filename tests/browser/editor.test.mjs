// The editor by mouse, keyboard, touch and tables, and its fit and finish.

import assert from "node:assert/strict";
import { test } from "node:test";
import { ladder } from "./diagrams.mjs";
import { PHONE, assertAccessible, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { SUNSET, button, canvas, drag, field, press, seeCount, seeTerms, touch } = user;
const items = (page, kind) => canvas(page).locator(`[data-item^=${kind}]`);

test("the sunset takes five mouse gestures, and each is one undo step", async (t) => {
  const page = await openPage(t, { address: "?new" });
  for (const stroke of SUNSET) await drag(page, ...stroke);
  await seeTerms(page, 4);
  for (let step = 0; step < SUNSET.length; step++) await button(page, "Undo").click();
  await seeCount(items(page, "vertex"), 0);
  for (let step = 0; step < SUNSET.length; step++) await press(page, "Control+Shift+Z");
  await seeTerms(page, 4);
});

test("the sunset by keyboard alone", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await user.eventually(async () => {
    await press(page, "Tab");
    assert.ok(await canvas(page).evaluate((svg) => svg === document.activeElement));
  });
  await press(page, "Enter ArrowRight ArrowRight ArrowRight ArrowRight ArrowRight Enter");
  await press(page, "Enter j Enter Enter j Enter j l j l");
  await seeTerms(page, 4);
  await press(page, "?");
  await user.seeText(page.getByRole("dialog", { name: "Help" }), /Add a tadpole/);
});

test("the sunset by touch on a phone, where a pinch zooms and draws nothing", async (t) => {
  const page = await openPage(t, { address: "?new", ...PHONE });
  for (const [from, to] of SUNSET) await touch(page, [from, [(from[0] + to[0]) / 2, 0], to]);
  await seeTerms(page, 4);

  const span = async () => (await user.vertexAt(page, 1))[0] - (await user.vertexAt(page, 0))[0];
  const before = await span();
  await touch(page, [[-100, 60], [-75, 60], [-50, 60]], [[100, 60], [75, 60], [50, 60]]);
  await user.eventually(async () => assert.ok(Math.abs((await span()) / before - 0.5) < 0.05));
  await seeCount(items(page, "line"), 3);
});

test("the tables alone build the sunset", async (t) => {
  const page = await openPage(t, { address: "?new" });
  for (const what of ["vertex", "vertex", "line", "line", "line", "leg", "leg"]) await button(page, `Add a ${what}`).click();
  await field(page, "Vertex of leg 1").selectOption("x");
  await seeTerms(page, 4);
});

test("a row and its item highlight each other", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  const [point] = await user.onCanvas(page, [await user.vertexAt(page, 1)]);
  await page.mouse.move(...point);
  await seeCount(page.locator("tr.hovered").getByRole("button", { name: "Inspect vertex 2" }), 1);
  await button(page, "Share").hover();
  await seeCount(canvas(page).locator(".fig-accent"), 0);
  await button(page, "Inspect line 2").hover();
  await seeCount(canvas(page).locator(".fig-accent"), 1);
});

test("Esc cancels a stroke, and undo works on a Cyrillic layout", async (t) => {
  const page = await openPage(t, { address: "?new" });
  await drag(page, ...SUNSET[0]);
  const [from, to] = await user.onCanvas(page, SUNSET[1]);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to);
  await press(page, "Escape");
  await page.mouse.up();
  await seeCount(items(page, "line"), 1);
  await page.locator("body").dispatchEvent("keydown", { key: "я", code: "KeyZ", ctrlKey: true });
  await seeCount(items(page, "line"), 0);
});

test("a selection is cut and pasted", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await canvas(page).focus();
  await press(page, "Control+a Control+x");
  await seeCount(items(page, "line"), 0);
  await press(page, "Control+v");
  await seeTerms(page, 4);
});

test("an index that is taken is refused, and the old name stays", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await field(page, "Index 1 of vertex 1").fill("b");
  await press(page, "Enter");
  await user.seeText(page.getByRole("alert"), /"b" is taken by vertex b/);
  await user.seeValue(field(page, "Index 1 of vertex 1"), "a");
});

const SCREENS = {
  "light laptop": {},
  "dark laptop": { colorScheme: "dark" },
  phone: PHONE,
  "laptop at 200%": { viewport: { width: 683, height: 384 }, deviceScaleFactor: 2 },
};

for (const [name, options] of Object.entries(SCREENS)) {
  test(`every view is accessible and fits the width of a ${name}`, async (t) => {
    const page = await openPage(t, { address: linkTo("content/examples/ward.json"), ...options });
    const check = async () => {
      await seeCount(page.locator("[aria-busy]"), 0);
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width);
    };
    await check();
    for (const view of ["Sum", "Try it", "All components", "Gallery", "Terms", "Options", "Inspect line 1"]) {
      await button(page, view).click();
      await check();
    }
    for (const dialog of ["Open", "Examples", "Learn", "Export", "Share", "Help"]) {
      await user.menu(page, dialog);
      await seeCount(page.locator("dialog .working"), 0);
      await check();
      await press(page, "Escape");
    }
  });
}

test("a screen reader hears the diagram's summary and the result's", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  assert.match(await canvas(page).getAttribute("aria-label"), /^Diagram with 2 external legs, 2 bare vertices, 3 scalar lines/);
  await user.seeText(user.result(page).getByRole("status"), /4 of 7/);
});

test("what an edit changes in place is what a fresh page shows", async (t) => {
  const markup = (page) =>
    page.evaluate(() => [".terms", ".canvas > svg > [transform]"].map((part) => document.querySelector(part).innerHTML));
  const page = await openPage(t, { address: linkTo(ladder(4)) });
  await seeTerms(page, 20);
  const [last, address] = [await user.terms(page).last().elementHandle(), await user.addressOf(page)];
  await field(page, "Momentum of leg 1").fill("W");
  await user.seeText(user.terms(page).last(), /w/);
  assert.ok(await last.evaluate((term) => term.isConnected));
  await field(page, "Momentum of leg 1").blur();
  await user.eventually(async () => assert.notEqual(await user.addressOf(page), address));
  const fresh = await openPage(t, { address: await user.addressOf(page) });
  await seeTerms(fresh, 20);
  await user.eventually(async () => assert.deepEqual(await markup(page), await markup(fresh)));
});

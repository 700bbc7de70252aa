// Every view has the room that it needs, on each kind of screen, and the keyboard reaches it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, canvas, press, result, seeCount, seeTerms, seeText, seeWhole, terms } = user;
const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const plot = (page) => page.getByRole("img", { name: /^Plot/ });

test("on the first diagram everything works", async (t) => {
  const page = await openPage(t);
  await seeWhole(page, page.getByText(/^Draw a Feynman diagram/));
  await seeText(user.theory(page), /φ⁴/);
  await seeTerms(page, 4);
  await seeWhole(page, result(page).locator("[data-dropped]").nth(2));
  await user.pruning(page).click();
  await seeTerms(page, 7);
  await seeCount(result(page).locator("[data-dropped]"), 0);
  await button(page, "Integrated").click();
  await result(page).locator("math [data-cut]").first().waitFor();
  await button(page, "Plot").click();
  await seeWhole(page, plot(page));
});

for (const [name, options] of Object.entries({ laptop: {}, projector: PROJECTOR })) {
  test(`the diagram keeps its size in every tab on a ${name}`, async (t) => {
    const page = await openPage(t, options);
    const usual = await canvas(page).boundingBox();
    assert.ok(usual.width > 400 && usual.height > 300);
    for (const tab of ["Integrated", "Cuts", "Plot", "Gallery", "All components"]) {
      await button(page, tab).click();
      await seeCount(page.locator("[aria-busy]"), 0);
      assert.deepEqual(await canvas(page).boundingBox(), usual);
    }
  });
}

test("the kite's four cuts fit a laptop's screen", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/kite.json") });
  await seeCount(result(page).locator(".cut"), 4);
  await seeWhole(page, result(page).locator(".cut").last());
});

test("a phone's first screen has the diagram and its formula, in the words of touch", async (t) => {
  const page = await openPage(t, PHONE);
  await seeTerms(page, 4);
  for (const part of [user.theory(page), canvas(page), terms(page).last(), user.pruning(page)]) {
    await seeWhole(page, part);
  }
  for (const row of [".tools", ".result-bar"]) assert.ok((await page.locator(row).boundingBox()).height < 50);
  assert.doesNotMatch(await page.locator("body").innerText(), /click|point at/i);
});

for (const width of [380, 760]) {
  test(`the embedded view shows its diagram and its result in a frame of ${width} × 520`, async (t) => {
    const address = linkTo("content/examples/sunset.json").replace("#", "?embed#");
    const page = await openPage(t, { address, viewport: { width, height: 520 } });
    await page.locator(".notes p").first().waitFor();
    for (const part of [canvas(page), terms(page).last(), page.locator(".notes")]) await seeWhole(page, part);
  });
}

test("a presented plot is whole, and has no download links", async (t) => {
  const page = await openPage(t, { address: "?learn=7.4", ...PROJECTOR });
  await plot(page).waitFor();
  await button(page, "Present").click();
  await seeCount(page.locator("[aria-busy]"), 0);
  await seeWhole(page, plot(page));
  await seeWhole(page, page.getByRole("slider", { name: "Temperature" }));
  assert.equal(await button(page, "CSV").isVisible(), false);
});

test("a remote control's two keys go through every lesson, there and back", async (t) => {
  const MOST_PRESSES_IN_A_STEP = 14;
  const page = await openPage(t, { address: "?learn=1.1", ...PROJECTOR });
  await page.locator(".lesson .prose").waitFor();
  await button(page, "Present").click();
  for (const [key, end] of [["PageDown", ".lesson-steps:not(:has(.next))"], ["PageUp", ".lesson-steps .previous[aria-disabled]"]]) {
    let [step, presses] = ["", 0];
    while (!(await page.locator(end).count())) {
      const now = await user.addressOf(page);
      [step, presses] = [now, now === step ? presses + 1 : 1];
      assert.ok(presses <= MOST_PRESSES_IN_A_STEP, `${key} sticks at ${step}`);
      if (presses === 1 && key === "PageDown") await result(page).locator("math, .practice, .chart svg").first().waitFor();
      await press(page, key);
    }
  }
});

test("the keyboard goes from New to the canvas, and from there to the first term in two keys", async (t) => {
  const page = await openPage(t);
  await canvas(page).focus();
  await press(page, "Tab Enter");
  await seeCount(terms(page).first().and(page.locator(":focus")), 1);
  await button(page, "New").focus();
  await press(page, "Shift+Tab Tab Enter");
  await seeCount(canvas(page).and(page.locator(":focus")), 1);
});

test("the focus stays on the page when a key removes its control", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/hubbard.json") });
  await user.theory(page).click();
  const particle = page.getByRole("group", { name: "Particle down" });
  await particle.getByText("Edit").click();
  await button(particle, "Delete").press("Enter");
  await seeCount(particle, 0);
  await seeCount(user.dialog(page).locator(":focus"), 1);
});

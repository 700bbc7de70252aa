// What is on the screen is true of the document as it is now, or is plainly marked.

import assert from "node:assert/strict";
import { test } from "node:test";
import { linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, dialog, field, press, result, seeCount, seeText, seeValue } = user;
const BUBBLE = linkTo("tests/cases/bubble.json");
const HUBBARD = linkTo("content/examples/hubbard.json");

async function type(page, name, text) {
  await field(page, name).fill(text);
  await press(page, "Enter");
}

/** From now on no worker hears of a job, as if each took very long. */
const stallWorkers = (page) => page.evaluate(() => void (Worker.prototype.postMessage = () => {}));

for (const [tab, content] of Object.entries({ Integrated: ".equation", Plot: "svg[aria-label^=Plot]" })) {
  test(`${tab} is marked as out of date when it is stopped after an edit`, async (t) => {
    const page = await openPage(t, { address: BUBBLE });
    await button(page, tab).click();
    await result(page).locator(content).first().waitFor();
    await seeCount(result(page).locator(".working"), 0);
    await stallWorkers(page);
    await field(page, "Corrected form of vertex 1").check();
    await button(result(page), "Stop").click();
    await seeText(result(page), /from before your last change/);
    const opacity = await result(page).locator(".panel > .answer").evaluate((old) => getComputedStyle(old).opacity);
    assert.ok(opacity < 0.5);
  });
}

test("refused text stays marked, with its reason, while other fields change", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  const marked = result(page).locator("[aria-invalid]");
  await button(page, "Plot").click();
  await type(page, "Value of T", "1,000");
  await seeText(result(page).locator(".outcome"), /Value of T is still 1/);
  await type(page, "Value of m", "2");
  await seeCount(page.getByRole("img", { name: /^Plot .*m = 2/ }), 1);
  await seeValue(marked, "1,000");
  await seeText(result(page).locator(".outcome"), /Value of T is still 1/);
  await button(page, "Discard").click();
  await seeValue(field(page, "Value of T"), "1");
  await seeCount(marked, 0);

  await type(page, "Value of T", "1,000");
  await seeCount(marked, 1);
  await page.getByRole("slider", { name: "Temperature" }).fill("2");
  await seeValue(field(page, "Value of T"), "2");
  await seeCount(result(page).locator("[aria-invalid], .refused .failed"), 0);
});

async function editParticle(page) {
  await user.theory(page).click();
  await dialog(page).getByRole("group", { name: "Particle up" }).getByText("Edit").click();
}

test("a mass that is typed is kept on Escape, and one that is refused says so", async (t) => {
  const page = await openPage(t, { address: HUBBARD });
  await editParticle(page);
  await field(page, "Mass of up").fill("M");
  await press(page, "Escape");
  await editParticle(page);
  await seeValue(field(page, "Mass of up"), "M");
  await field(page, "Mass of up").fill("M+*");
  await press(page, "Escape");
  await seeText(page.getByRole("alert"), /Mass of up is still M/);
});

test("the notice of a deleted particle goes with its Undo", async (t) => {
  const page = await openPage(t, { address: HUBBARD });
  await editParticle(page);
  await button(page.getByRole("group", { name: "Particle up" }), "Delete").click();
  await seeText(dialog(page).locator(".notice"), /Undo brings up back/);
  await press(page, "Escape");
  await button(page, "Undo").click();
  await seeValue(field(page, "Field of line 1"), "up");
  await seeCount(page.locator(".notice"), 0);
});

test("Undo inside a field takes the edit back, and makes no new one", async (t) => {
  const page = await openPage(t, { address: BUBBLE });
  const before = await field(page, "Title").inputValue();
  await field(page, "Title").pressSequentially("Mine");
  await press(page, "Control+z");
  await seeValue(field(page, "Title"), before);
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");
});

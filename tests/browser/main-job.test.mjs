// Draw a diagram, see its terms, share it as a link.

import assert from "node:assert/strict";
import { test } from "node:test";
import { keldraw, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, drag, field, pruning, result, seeTerms, seeText, termTexts } = user;

test("the paper's example is one click from the first visit, evaluated", async (t) => {
  const page = await openPage(t);
  await button(page, "the example of hep-ph/9908438").click();
  await seeTerms(page, 5);
  await seeText(result(page), /945 products → 5 non-zero → 5 survive/);
  assert.equal(await user.terms(page).locator("math").count(), 5);
  for (const part of [user.canvas(page), user.terms(page).last()]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= 768, "in view on a laptop");
  }
});

test("the paper's example is drawn with the mouse and the forms, and its link reopens it", async (t) => {
  const page = await openPage(t);
  await button(page, "New").click();
  await button(page, "Options").click();
  await field(page, "Include the symmetry factor").uncheck();
  await seeTerms(page, 0);
  const [left, right] = [[-100, 0], [100, 0]];
  await drag(page, right, left);
  await drag(page, left, right);
  await drag(page, left, [-220, 0]);
  await drag(page, right, [200, 80]);
  await drag(page, right, [200, -80]);
  const typed = { "leg 1": "P", "leg 2": "K", "leg 3": "-P-K", "line 1": "R", "line 2": "P+R" };
  for (const [item, momentum] of Object.entries(typed)) await field(page, `Momentum of ${item}`).fill(momentum);
  for (const vertex of [1, 2]) await field(page, `Corrected form of vertex ${vertex}`).check();

  // The paper's leg orders: Γ(leg 1, line 1, line 2) and M(line 2, leg 3, leg 2, line 1).
  const orders = [
    ["End of line 2", "Vertex of leg 3", "Vertex of leg 2", "Start of line 1"],
    ["Vertex of leg 1", "End of line 1", "Start of line 2"],
  ];
  for (const [vertex, ends] of orders.entries()) {
    const wanted = await Promise.all(ends.map((end) => field(page, end).inputValue()));
    await button(page, `Inspect vertex ${vertex + 1}`).click();
    const indices = page.locator(".inspector").getByLabel(/^Index \d of/);
    for (const [place, index] of wanted.entries()) {
      const present = await indices.evaluateAll((inputs) => inputs.map((input) => input.value));
      for (let at = present.indexOf(index); at > place; at--) await button(page, `Move index ${at + 1} earlier`).click();
    }
    await button(page, "Back to the tables").click();
  }

  await seeTerms(page, 5);
  const published = await openPage(t, { address: linkTo("tests/cases/paper-example.json") });
  const components = async (shown) => (await termTexts(shown)).map((text) => [...text.replace(/^\+/, "")].sort().join("")).sort();
  assert.deepEqual(await components(page), await components(published));

  const reopened = await openPage(t, { address: await user.addressOf(page) });
  await seeTerms(reopened, 5);
  assert.deepEqual(await termTexts(reopened), await termTexts(page));
  assert.equal(keldraw(["eval", await user.addressOf(page), "--count"]).trim(), "5");
});

test("the switch takes the sunset from 4 terms to 7, and the address follows", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await seeTerms(page, 4);
  await pruning(page).click();
  await seeTerms(page, 7);
  await field(page, "Component").selectOption("A");

  const reopened = await openPage(t, { address: await user.addressOf(page) });
  await seeTerms(reopened, 7);
  assert.equal(await pruning(reopened).isChecked(), false);
  assert.equal(await field(reopened, "Component").inputValue(), "A");
});

test("a leg's label and the component picker are in step", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/paper-example.json") });
  await field(page, "Keldysh label of leg 1").selectOption("a");
  await user.seeValue(field(page, "Component"), "Fo");
  await field(page, "Component").selectOption("E");
  await user.seeValue(field(page, "Keldysh label of leg 3"), "a");
  await seeTerms(page, 9);
});

test("an unbalanced momentum is named, marked and repaired with one click", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await field(page, "Momentum of line 3").fill("P-R");
  await seeTerms(page, 0);
  await seeText(result(page).getByRole("listitem").first(), /vertex a/);
  assert.ok((await user.canvas(page).locator(".fig-danger").count()) > 0);
  await result(page).locator("button.outlined").first().click();
  await seeTerms(page, 4);
});

test("a renamed external momentum can be kept while the rest follows", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await field(page, "Momentum of leg 1").fill("Q");
  await button(page, "Keep leg 1 and re-route the rest").first().click();
  await seeTerms(page, 4);
  assert.equal(await field(page, "Momentum of leg 2").getAttribute("placeholder"), "-Q");
});

test("a momentum that does not parse is reported and kept", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await field(page, "Momentum of line 1").fill("R+*");
  await seeText(result(page).getByRole("listitem").first(), /line 1/);
  const reopened = await openPage(t, { address: await user.addressOf(page) });
  assert.equal(await field(reopened, "Momentum of line 1").inputValue(), "R+*");
});

test("the table of components opens any of them", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/kite.json") });
  await button(page, "All components").click();
  await seeText(result(page).locator("[data-open=R]"), /10 of 14/);
  await result(page).locator("[data-open=F]").click();
  await seeTerms(page, 18);
});

test("the options give other bases, and say why one does not apply", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/bubble.json") });
  await button(page, "Options").click();
  await field(page, "Equilibrium").check();
  await seeText(result(page), /KMS relation/);
  await field(page, "Equilibrium").uncheck();
  await field(page, "Form").selectOption("Branches 1 and 2: D₁₁, D₁₂");
  await field(page, "Component").selectOption("lesser");
  await seeTerms(page, 1);
  await seeText(result(page), /pruning doesn't apply in the 1-2 basis/);
  await seeText(result(page), /Symmetry factor 1\/2, not included/);
  await result(page).getByText("Definitions", { exact: true }).click();
  await user.eventually(async () => assert.ok((await page.locator(".aside .prose math").count()) > 2));
});

test("a pinned line gives a result that says it is partial", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await button(page, "Inspect line 1").click();
  await field(page, "Pin of line 1").selectOption("F");
  await seeTerms(page, 2);
  await seeText(result(page), /This result is partial/);
});

// Large generated sets, and an import whose guess is corrected.

import assert from "node:assert/strict";
import { test } from "node:test";
import { linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, field, press, seeCount, seeText } = user;

test("a long list gets its pictures as they come into view, and so does the strip", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/bubble.json") });
  await button(page, "Generate").click();
  await field(page, "Theory").selectOption("QED");
  await field(page, "Loops").selectOption("4");
  const cards = page.locator(".generated li");
  await seeCount(cards, 153);
  await cards.first().locator("svg").waitFor();
  assert.equal(await cards.last().locator("svg").count(), 0);
  await cards.last().scrollIntoViewIfNeeded();
  await cards.last().locator("svg").waitFor();

  await button(page, "Open 153 diagrams").click();
  const thumbnails = page.locator(".strip .thumbnail");
  await seeCount(thumbnails, 153);
  assert.equal(await thumbnails.last().locator("path").count(), 0);
  await thumbnails.last().scrollIntoViewIfNeeded();
  await thumbnails.last().locator("path").first().waitFor({ state: "attached" });
});

test("a corrected guess is held against the file's signs again", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/imports/sums.frm") });
  await seeText(page.locator("body"), /factors agree/);
  await user.theory(page).click();
  await page.getByRole("group", { name: "Particle el" }).getByText("Edit").click();
  await field(page, "Kind of el").selectOption("scalar");
  await press(page, "Escape");
  await seeText(page.locator("body"), /factor differs from Keldraw's for d2/);
});

// Results too large for the page's own thread.

import assert from "node:assert/strict";
import { test } from "node:test";
import { completeGraph } from "./diagrams.mjs";
import { linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, field, result, seeCount, seeTerms, seeText } = user;

const PAGE = 20;

test("ladder-8 shows its counts and one page of terms, and any page can be reached", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/large/ladder-8.json") });
  await seeText(result(page), /708,460 non-zero → 57,314 survive/);
  await seeTerms(page, PAGE);
  const first = await user.termTexts(page);
  await field(page, "Page").fill("500");
  await user.press(page, "Enter");
  await user.eventually(async () => {
    const later = await user.termTexts(page);
    assert.ok(later.length === PAGE && !first.includes(later[1]));
  });
  await button(page, "Last page").click();
  await seeTerms(page, 57_314 % PAGE);
  await user.pruning(page).click();
  await seeTerms(page, PAGE);
  await button(page, "Last page").click();
  await seeTerms(page, 708_460 % PAGE || PAGE);
});

test("a diagram too large to count shows its first terms, and can be stopped", async (t) => {
  const page = await openPage(t, { address: linkTo(completeGraph(11)) });
  await seeTerms(page, PAGE);
  await seeText(result(page), /more than [1-9][\d,]+ survive/);
  await seeCount(result(page).getByRole("progressbar"), 1);
  await button(page, "Stop").click();
  await button(page, "Start again").waitFor();
  await seeCount(result(page).getByRole("progressbar"), 0);
  await seeText(result(page), /more than [1-9][\d,]+ survive/);
});

test("a new document cancels the old count", async (t) => {
  const page = await openPage(t, { address: linkTo(completeGraph(11)) });
  await seeText(result(page), /more than [1-9]/);
  const busy = page.workers();
  await page.goto(linkTo("tests/cases/sunset.json"));
  await seeText(result(page), /7 non-zero → 4 survive/);
  await user.eventually(() => assert.ok(busy.some((worker) => !page.workers().includes(worker))));
});

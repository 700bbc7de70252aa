// Several diagrams in a document: the strip, sums and the Ward check.

import assert from "node:assert/strict";
import { test } from "node:test";
import { linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, field, result, seeCount, seeText } = user;
const verdicts = (page, kind) => result(page).locator(`button.${kind}[data-component]`);

test("the paper's identity holds, and fails once diagram c is deleted", async (t) => {
  const page = await openPage(t);
  await user.openExample(page, /Ward/);
  await seeCount(verdicts(page, "holds"), 7);
  await button(page, "Show diagram c").click();
  await button(page, "Delete the diagram").click();
  await seeCount(verdicts(page, "fails"), 7);
  await seeText(result(page).locator(".verdict"), /Left over/);
  await button(page, "Undo").click();
  await seeCount(verdicts(page, "holds"), 7);
});

test("pointing at a term of the proof lights up the one that cancels it", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/ward.json") });
  await result(page).locator("[data-component=aaa]").click();
  await seeCount(result(page).locator("[data-component=aaa][aria-pressed=true]:focus"), 1);
  await result(page).locator("[data-pair]").first().hover();
  await user.eventually(async () => assert.ok((await result(page).locator(".lit").count()) >= 2));
});

test("a diagram and its copy with the weight -1 cancel, and all of it is in the link", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
  await button(page, "Duplicate the diagram").click();
  await field(page, "Name of the diagram").fill("copy");
  await field(page, "Weight of the diagram").fill("-1");
  await button(page, "Move the diagram earlier").click();
  await button(page, "Sum").click();

  const reopened = await openPage(t, { address: await user.addressOf(page) });
  await seeText(result(reopened), /8 terms from 2 diagrams; 8 of them cancel/);
  assert.deepEqual(await reopened.locator(".thumbnail .caption").allTextContents(), ["-1 × copy", "2"]);
});

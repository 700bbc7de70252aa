// Links, history, drafts and files: nothing is lost and nothing is misread.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, linkTo, openContext, openPage, visit } from "./support.mjs";
import * as user from "./user.mjs";

const { button, field, hand, seeCount, seeTerms, seeText, seeValue } = user;
const [SUNSET, KITE] = ["sunset", "kite"].map((name) => linkTo(`tests/cases/${name}.json`));
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const title = (page) => field(page, "Title");

async function draftTitles(page) {
  await button(page, "Open").click();
  await page.getByText("Recent drafts").waitFor();
  return page.locator(".draft b").allTextContents();
}

test("a link pasted into an open tab opens, and Back and Forward return to each document", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await title(page).fill("Mine");
  await page.goto(KITE);
  await seeTerms(page, 10);
  await user.openExample(page, "Example of hep-ph/9908438");
  await seeTerms(page, 5);
  await page.goBack();
  await seeTerms(page, 10);
  await page.goBack();
  await seeValue(title(page), "Mine");
  await page.goForward();
  await seeTerms(page, 10);
});

test("a link opens whatever a mail program did to it", async (t) => {
  const fragment = SUNSET.split("#")[1];
  const encoded = [...fragment].map((letter) => `%${letter.charCodeAt(0).toString(16)}`).join("");
  const wrapped = `${fragment.slice(0, 40)}%0D%0A${fragment.slice(40)}`;
  const tracked = [`?utm_source=mail#${fragment}`, `#${fragment}?utm_source=mail`, `?utm_source=mail%23${fragment}`];
  for (const address of [`#${encoded}`, `#${wrapped}`, `#${fragment}>.`, ...tracked]) {
    await seeTerms(await openPage(t, { address }), 4);
  }
});

test("a cut link says so, shows nothing in its place, and leaves open work alone", async (t) => {
  const page = await openPage(t, { address: SUNSET.slice(0, -20) });
  await seeText(page.getByRole("alert"), /cut/);
  await seeTerms(page, 0);
  await page.goto(KITE);
  await seeCount(page.getByRole("alert"), 0);
  await page.goto(SUNSET.slice(0, -20));
  await seeText(page.getByRole("alert"), /cut.*unchanged/);
  await page.reload();
  await seeTerms(page, 10);
});

test("Share copies the link and shows its QR code", async (t) => {
  const page = await openPage(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await button(page, "Share").click();
  await page.getByText("Link copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), await user.addressOf(page));
  assert.ok((await user.addressOf(page)).length < 400);
  await page.getByRole("img", { name: "QR code of the link" }).waitFor();
});

test("work survives a reload, a closed tab and someone's link, as one draft", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await title(page).fill("Min");
  await page.reload();
  await seeValue(title(page), "Min");
  await title(page).fill("Mine");
  const context = page.context();
  await page.close();
  const theirs = await visit(await context.newPage(), KITE);
  assert.deepEqual(await draftTitles(theirs), ["Mine"]);
  await seeValue(title(await visit(await context.newPage())), "Mine");
});

test("an old tab does not overwrite newer work", async (t) => {
  const old = await openPage(t, { address: SUNSET });
  await title(old).fill("First");
  const recent = await visit(await old.context().newPage());
  await title(recent).fill("Newer");
  await title(old).fill("Older");
  await user.eventually(async () => assert.equal(await old.evaluate(() => localStorage.length), 2));
  assert.deepEqual(await draftTitles(old), ["Older", "Newer"]);
});

test("a draft of format version 2 opens", async (t) => {
  const page = await openPage(t, { address: KITE });
  await page.evaluate((draft) => localStorage.setItem("keldraw.draft.0", draft), read("tests/compat/v2/hubbard.draft"));
  await draftTitles(page);
  await page.locator(".draft .card").click();
  await seeTerms(page, 1);
});

test("a draft of format version 3 opens", async (t) => {
  const page = await openPage(t, { address: KITE });
  await page.evaluate((draft) => localStorage.setItem("keldraw.draft.0", draft), read("tests/compat/v3/kerr.draft"));
  assert.ok((await draftTitles(page)).includes("Kerr oscillator with two-body loss"));
});

test("Back returns to the work after New, even when the browser has put off changes of address", async (t) => {
  const page = await openPage(t, { address: KITE });
  await seeTerms(page, 10);
  await page.evaluate(() => Object.assign(history, { pushState() {}, replaceState() {} }) && null);
  await user.button(page, "New").click();
  await user.drag(page, ...user.SUNSET[0]);
  const length = await page.evaluate(() => (delete history.pushState, delete history.replaceState, history.length));
  await user.eventually(async () => assert.equal(await page.evaluate(() => history.length), length + 1));
  await page.goBack();
  await seeTerms(page, 10);
});

test("a draft of format version 1 opens", async (t) => {
  const page = await openPage(t, { address: KITE });
  await page.evaluate((draft) => localStorage.setItem("keldraw.draft.0", draft), read("tests/compat/v1/paper-example.draft"));
  await draftTitles(page);
  await page.locator(".draft .card").click();
  await seeTerms(page, 5);
});

const REFUSALS = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    });
  },
};

for (const [kind, refuse] of Object.entries(REFUSALS)) {
  test(`${kind} storage gives a warning, and the page goes on`, async (t) => {
    const context = await openContext(t);
    await context.addInitScript(refuse);
    const page = await visit(await context.newPage(), SUNSET);
    await title(page).fill("Mine");
    await seeText(page.getByRole("alert"), /storage is full or blocked/);
    await user.pruning(page).click();
    await seeTerms(page, 7);
  });
}

test("the address catches up after the browser refused to change it", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  const before = await user.addressOf(page);
  await page.evaluate(() => {
    history.replaceState = () => {
      delete history.replaceState;
      throw new DOMException("too often", "SecurityError");
    };
  });
  await user.pruning(page).click();
  await user.eventually(async () => assert.notEqual(await user.addressOf(page), before));
  await seeTerms(await openPage(t, { address: await user.addressOf(page) }), 7);
});

test("a saved file opens by the picker, by drop and by paste", async (t) => {
  const page = await openPage(t, { address: KITE });
  const [download] = await Promise.all([page.waitForEvent("download"), user.press(page, "Control+s")]);
  const saved = readFileSync(await download.path(), "utf8");
  const pick = async () => {
    await button(page, "Open").click();
    const buffer = Buffer.from(`\ufeff${saved}`, "utf16le");
    await page.locator("input[type=file]").setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
  };
  for (const open of [pick, () => hand(page, "drop", saved), () => hand(page, "paste", saved), () => hand(page, "paste", `<${KITE}>`)]) {
    await button(page, "New").click();
    await seeTerms(page, 0);
    await open();
    await seeTerms(page, 10);
  }
});

test("a file with a mistyped key is refused with the likely spelling", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await hand(page, "drop", read("tests/cases/kite.json").replace("momentum", "momentun"));
  await seeText(page.getByRole("alert"), /mine\.json.*momentun.*momentum/);
  await seeTerms(page, 4);
});

test("after a panic the page says so and offers the last saved document", async (t) => {
  const page = await openPage(t, { address: SUNSET, expectedErrors: /unreachable/ });
  await title(page).fill("Mine");
  await page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await seeText(page.getByRole("alert"), /Keldraw has stopped/);
  await page.getByRole("link", { name: "Reopen the last saved document" }).click();
  await seeValue(title(page), "Mine");
});

const draftCount = (page) => page.evaluate(() => localStorage.length);

test("a piece of work keeps one draft over many visits, with its latest view", async (t) => {
  const context = await openContext(t);
  for (const [n, address] of [SUNSET, "./", "./"].entries()) {
    const page = await visit(await context.newPage(), address);
    await title(page).fill(`Visit ${n}`);
    await user.eventually(async () => assert.equal(await page.title(), `Visit ${n} · Keldraw`));
    await page.close();
  }
  const page = await visit(await context.newPage(), KITE);
  assert.deepEqual(await draftTitles(page), ["Visit 2"]);
  await page.locator(".draft .card").click();
  await field(page, "Component").selectOption("A");
  await seeValue(field(await visit(await context.newPage()), "Component"), "A");
  assert.equal(await draftCount(page), 1);
});

test("a deleted draft stays deleted until the work is edited again", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await title(page).fill("Mine");
  await draftTitles(page);
  page.once("dialog", (question) => question.accept());
  await button(page, "Delete the draft Mine").click();
  await user.press(page, "Escape");
  await button(page, "Gallery").click();
  await seeCount(user.terms(page).locator("svg"), 4);
  assert.equal(await draftCount(page), 0);
  await title(page).fill("Mine again");
  assert.deepEqual(await draftTitles(page), ["Mine again"]);
});

for (const how of ["paste", "drop"]) {
  test(`undoing a ${how} brings back the options too, and each document keeps its draft`, async (t) => {
    const page = await openPage(t, { address: "?new" });
    for (const stroke of user.SUNSET) await user.drag(page, ...stroke);
    await title(page).fill("Mine");
    await title(page).blur();
    await seeText(user.result(page).locator(".equation").first(), /124/);
    const mine = await user.addressOf(page);
    await hand(page, how, read("tests/cases/kite.json"));
    await seeTerms(page, 10);
    await title(page).fill("Theirs");
    await button(page, "Undo").click();
    await button(page, "Undo").click();
    await seeText(user.result(page).locator(".equation").first(), /124/);
    await user.eventually(async () => assert.equal(await user.addressOf(page), mine));
    const titles = await draftTitles(page);
    assert.deepEqual([titles.length, titles.filter((name) => name === "Mine").length], [2, 1]);
  });
}

test("a document that was only looked at outlasts a reload inside a lesson", async (t) => {
  const page = await openPage(t, { address: KITE });
  await button(page, "Learn").click();
  await user.dialog(page).getByRole("button", { name: /^1\. / }).click();
  await page.locator(".lesson .prose").waitFor();
  await page.reload();
  await button(page, "Close the lesson").click();
  await seeTerms(page, 10);
});

test("starting from a theory says that the drawing is gone, and Undo brings it back", async (t) => {
  const page = await openPage(t, { address: KITE });
  await user.theory(page).click();
  await user.dialog(page).getByText("Start from").click();
  await button(user.dialog(page), "QED").click();
  await seeText(user.theory(page), /QED/);
  await button(page.locator(".notice"), "Undo this").click();
  await seeTerms(page, 10);
  await seeText(user.theory(page), /φ³/);
  await seeCount(page.locator(".notice"), 0);
});

// Terms on their diagram, exercises, lessons, notes, presenting and embedding.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PHONE, ROOT, assertAccessible, linkTo, openPage } from "./support.mjs";
import * as user from "./user.mjs";

const { button, canvas, field, press, result, seeCount, seeTerms, seeText, terms } = user;
const SUNSET = linkTo("tests/cases/sunset.json");

/** The type of each line, read from its colour. */
async function lineTypes(page) {
  const classes = await canvas(page)
    .locator("[data-item^=line]")
    .evaluateAll((lines) => lines.map((line) => line.querySelector("[class]").getAttribute("class")));
  return classes.map((name) => /^fig-([raf])$/.exec(name)?.[1] ?? "-").join("");
}

const seeTypes = (page, types) => user.eventually(async () => assert.equal(await lineTypes(page), types));

test("pointing at a term, or arrowing to it, draws it on the diagram", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await terms(page).last().hover();
  await seeTypes(page, "ffr");
  await button(page, "Share").hover();
  await seeTypes(page, "---");
  await terms(page).first().focus();
  for (const types of ["rrr", "rff", "frf", "ffr"]) {
    await seeTypes(page, types);
    await press(page, "ArrowRight");
  }
});

test("tapping a term on a phone draws it on the diagram, which stays in view", async (t) => {
  const page = await openPage(t, { address: SUNSET, hasTouch: true, viewport: { width: 390, height: 700 } });
  await result(page).evaluate((region) => region.scrollIntoView());
  await terms(page).first().tap();
  await seeTypes(page, "rrr");
  await user.eventually(async () => {
    const [picture, term] = await Promise.all([canvas(page).boundingBox(), terms(page).first().boundingBox()]);
    assert.ok(picture.y >= 0 && term.y >= picture.y + picture.height);
  });
  await canvas(page).tap({ position: { x: 20, y: 20 } });
  await seeTypes(page, "---");
});

test("the gallery draws every surviving term", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Gallery").click();
  await seeCount(terms(page).locator("svg"), 4);
});

test("a dropped term shows its closed loop and its poles", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await seeText(result(page), /3 terms vanish by contour integration/);
  await seeCount(result(page).locator("[data-dropped]"), 3);
  await seeTerms(page, 4);
  await result(page).locator("[data-dropped]").first().click();
  await seeCount(result(page).locator(".plane svg"), 1);
  await seeText(result(page).locator(".why"), /loop/);
  assert.ok((await canvas(page).locator("[stroke-opacity]").count()) >= 2, "the loop's lines have halos");
});

test("the counts and the derivation unfold", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/paper-example.json") });
  await result(page).getByText("945 products").click();
  await seeCount(result(page).locator(".sentences p"), 3);
  await terms(page).first().click();
  await result(page).getByText("Derivation of this term").click();
  await user.eventually(async () => assert.ok((await result(page).locator(".derivation mtable").count()) > 4));
  await assertAccessible(page);
});

test("a student hears what becomes of each labelling, and how many are left", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Try it").click();
  const label = (line, type) => button(page.getByRole("group", { name: `line ${line}` }), type).click();
  for (const line of [1, 2, 3]) await label(line, "F");
  await seeText(result(page).locator(".verdict.fails"), /vertex b/i);
  await label(1, "R");
  await seeText(result(page).locator(".score"), /1 found, 3 still to find/);
  await label(2, "A");
  await label(3, "A");
  await seeText(result(page).locator(".verdict.fails"), /loop/);
  await button(page, "Clear the labels").click();
  await canvas(page).locator("[data-item=line-1] path").first().dispatchEvent("click");
  await seeTypes(page, "-r-");
});

test("choosing a component for the exercise leaves the 1-2 basis, which has no such name", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Options").click();
  await field(page, "Form").selectOption("Branches 1 and 2: D₁₁, D₁₂");
  await button(page, "Try it").click();
  await field(page, "Component").selectOption("A");
  await button(page, "Terms").click();
  await seeTerms(page, 4);
});

test("every example opens with a result", async (t) => {
  const page = await openPage(t);
  for (const file of readdirSync(join(ROOT, "content/examples"))) {
    const { title } = JSON.parse(readFileSync(join(ROOT, "content/examples", file), "utf8"));
    await button(page, "Examples").click();
    await button(page.getByRole("dialog"), title).click();
    await user.seeValue(field(page, "Title"), title);
    await result(page).locator("[data-term], .verdict.holds, [data-open], .cut, .chart svg").first().waitFor();
  }
});

test("the lessons run to their end, and leave the reader's work and its history alone", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await field(page, "Title").fill("Mine");
  const [address, drafts] = [await user.addressOf(page), await page.evaluate(() => JSON.stringify(localStorage))];
  await button(page, "Learn").click();
  await page.getByRole("dialog").getByRole("button", { name: /^1\. / }).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  await lesson.locator(".prose math").first().waitFor();
  await assertAccessible(page);
  while (!(await button(lesson, "Finish").count())) {
    await result(page).locator("math, .practice, .chart svg").first().waitFor();
    await button(lesson, "Next").click();
  }
  const count = readdirSync(join(ROOT, "content/lessons")).filter((file) => file.endsWith(".md")).length;
  const last = new RegExp(`^${count}\\. `);
  await seeText(lesson.locator("h2"), last);
  assert.match(await user.addressOf(page), new RegExp(`\\?learn=${count}\\.\\d$`));
  await page.goBack();
  await user.seeValue(field(page, "Title"), "Mine");
  await page.goForward();
  await seeText(lesson.locator("h2"), last);
  const linked = await openPage(t, { address: await user.addressOf(page) });
  await seeText(linked.locator(".lesson h2"), last);

  await button(lesson, "Finish").click();
  await seeTerms(page, 4);
  assert.deepEqual([await user.addressOf(page), await page.evaluate(() => JSON.stringify(localStorage))], [address, drafts]);
  await button(page, "Undo").click();
  await user.seeValue(field(page, "Title"), "");
});

test("notes are typeset when their link opens, and a stranger's text stays text", async (t) => {
  const trap = '<img src=x onerror="alert(1)">';
  const { diagrams } = JSON.parse(readFileSync(join(ROOT, "tests/cases/sunset.json"), "utf8"));
  const notes = `Find $\\Pi_R$. ${trap} [here](javascript:alert(1)) $\\operatorname{${trap}}$`;
  const named = { ...diagrams[0], name: trap };
  const page = await openPage(t, { address: linkTo({ version: 1, title: trap, notes, diagrams: [named, named] }) });
  await page.locator(".notes math msub").waitFor();
  await seeText(page.locator(".notes"), /<img src=x/);
  await button(page, "Sum").click();
  await seeText(result(page), /Diagram <img/);
  await seeCount(page.locator("img, [onerror], a[href^=javascript]"), 0);
});

test("notes are written on the page", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Add notes").click();
  await field(page, "Notes").fill("An **exercise** on $\\slashed{k} + m$");
  await seeText(page.locator(".notes mpadded"), /^\/$/);
  await seeText(page.locator(".notes strong"), /^exercise$/);
});

test("presenting steps through the terms in large type", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  const height = async () => (await terms(page).first().boundingBox()).height;
  const usual = await height();
  await button(page, "Present").click();
  for (const [key, types] of [["ArrowRight", "rrr"], ["ArrowRight", "rff"], ["PageDown", "frf"], ["ArrowLeft", "rff"]]) {
    await press(page, key);
    await seeTypes(page, types);
  }
  assert.ok((await height()) > 1.4 * usual);
  await assertAccessible(page);
  await press(page, "Escape");
  await button(page, "Share").waitFor();
});

test("the embed code gives a compact view in a frame, with a link to the editor", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Share").click();
  const course = await page.context().newPage();
  await course.setContent(await field(page, "Embed code").inputValue());
  const frame = course.frameLocator("iframe");
  await seeTerms(frame, 4);
  await user.pruning(frame).click();
  await seeTerms(frame, 7);
  await seeCount(button(frame, "Share"), 0);
  const editor = await openPage(t, { address: await frame.getByRole("link", { name: "Open in Keldraw" }).getAttribute("href") });
  await seeTerms(editor, 7);
  await button(editor, "Share").waitFor();
});

for (const [name, options] of Object.entries({ projector: { viewport: { width: 1024, height: 768 } }, phone: PHONE })) {
  test(`a lesson is presented on a ${name} with its text, diagram and formula`, async (t) => {
    const page = await openPage(t, { address: "?learn=2.3", ...options });
    await seeTerms(page, 2);
    await user.menu(page, "Present");
    for (const part of [page.locator(".lesson-text"), canvas(page), page.locator(".result-body")]) {
      await user.eventually(async () => {
        const { y, width, height } = await part.boundingBox();
        assert.ok(width > 300 && height > 100 && y + height <= page.viewportSize().height + 1);
      });
    }
  });
}

test("a clicker goes through a lesson's terms, and then on to its next step", async (t) => {
  const page = await openPage(t, { address: "?learn=7.1" });
  await seeTerms(page, 2);
  await button(page, "Present").click();
  for (const types of ["rf", "fa"]) {
    await press(page, "PageDown");
    await seeTypes(page, types);
  }
  await press(page, "PageDown");
  await seeText(page.locator(".lesson-steps"), /2 of 4/);
});

test("presenting shows the notes, and math in the title", async (t) => {
  const sunset = JSON.parse(readFileSync(join(ROOT, "tests/cases/sunset.json"), "utf8"));
  const page = await openPage(t, { address: linkTo({ ...sunset, title: "Find $\\Pi_R$ <b>", notes: "Why four?" }) });
  await button(page, "Present").click();
  await seeCount(page.locator("h1 msub"), 1);
  await seeText(page.locator("h1"), /<b>$/);
  await seeText(page.locator(".figure-caption .notes"), /Why four/);
});

test("a swipe over a lesson's diagram scrolls the page and draws nothing", async (t) => {
  const page = await openPage(t, { address: "?learn=2.3", ...PHONE });
  await seeTerms(page, 2);
  await canvas(page).scrollIntoViewIfNeeded();
  const scrolled = () => page.evaluate(() => scrollY);
  const before = await scrolled();
  await user.touch(page, [60, 40, 20, 0, -20, -40, -60].map((down) => [-150, down]));
  await user.eventually(async () => assert.ok((await scrolled()) > before));
  await seeCount(canvas(page).locator("[data-item^=line]"), 2);
});

test("the score outlasts a look at the terms, and the verdict is in view on a phone", async (t) => {
  const page = await openPage(t, { address: SUNSET, ...PHONE });
  await button(page, "Try it").click();
  for (const line of [1, 2, 3]) await button(page.getByRole("group", { name: `line ${line}` }), "R").click();
  const { y, height } = await result(page).locator(".verdict.holds").boundingBox();
  assert.ok(y >= 0 && y + height <= PHONE.viewport.height);
  await button(page, "Terms").click();
  await button(page, "Try it").click();
  await seeText(result(page).locator(".score"), /1 found/);
});

test("sharing inside a lesson shares the lesson", async (t) => {
  const page = await openPage(t, { address: "?learn=2.3" });
  await seeTerms(page, 2);
  await button(page, "Share").click();
  assert.match(await field(page, "Link").inputValue(), /\?learn=2\.3$/);
  const code = page.getByRole("img", { name: "QR code of the link" });
  const usual = (await code.boundingBox()).width;
  await button(page, "Enlarge the code").click();
  await user.eventually(async () => assert.ok((await code.boundingBox()).width > 1.5 * usual));
});

// The main job, for any browser that can open an address, run a function, move the mouse and take a picture.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, SITE, linkTo } from "./support.mjs";
import { SUNSET, eventually } from "./user.mjs";

/** Runs in the page: the width of a momentum as the page sets it, in Unicode's italic letters, and in upright ones. */
function widthsOfMomentum() {
  const original = document.querySelector("mi.momentum");
  const width = (text, name) => {
    const copy = Object.assign(original.cloneNode(), { textContent: text.repeat(10) });
    copy.setAttribute("class", name);
    original.replaceWith(copy);
    const found = copy.getBoundingClientRect().width;
    copy.replaceWith(original);
    return found;
  };
  return { shown: width("k−Q+", "momentum"), italic: width("𝑘−𝑄+", ""), upright: width("k−Q+", "") };
}

/** Leaves its screenshots in target/screenshots/, for a person to look at. */
export async function doMainJob(name, browser) {
  const see = (selector, count) =>
    eventually(async () => assert.equal(await browser.evaluate((wanted) => document.querySelectorAll(wanted).length, selector), count));
  const middle = (selector) =>
    browser.evaluate((wanted) => {
      const { x, y, width, height } = document.querySelector(wanted).getBoundingClientRect();
      return [Math.round(x + width / 2), Math.round(y + height / 2)];
    }, selector);
  const click = async (selector) => browser.drag([await middle(selector)]);
  const picture = async (what) => {
    await eventually(async () => assert.equal(await browser.evaluate(() => document.fonts.status), "loaded"));
    mkdirSync(join(ROOT, "target/screenshots"), { recursive: true });
    writeFileSync(join(ROOT, `target/screenshots/${name}-${what}.png`), await browser.screenshot());
  };

  await browser.open(SITE);
  await see("[data-term]:has(math msub)", 4);
  await picture("example");
  const { shown, italic, upright } = await browser.evaluate(widthsOfMomentum);
  assert.ok(Math.abs(shown - italic) < Math.abs(upright - italic) / 4, `${shown} is not ${italic}, against ${upright} upright`);

  await click(".menu.items button");
  await see("[data-term]", 0);
  const [x, y] = await middle(".canvas > svg");
  for (const stroke of SUNSET) await browser.drag(stroke.map(([right, down]) => [x + right, y + down]));
  await see("[data-term]", 4);
  await click("[role=switch]");
  await see("[data-term]", 7);
  await click("[data-term]");
  await see(".canvas [data-item^=line]:has(.fig-r, .fig-a)", 3);
  await picture("sunset");
  const link = await browser.evaluate(() => location.href);

  // The worker writes the proof.
  await browser.open(linkTo("content/examples/ward.json"));
  await see("button.holds", 7);
  await browser.evaluate(() => document.querySelector(".ward section").scrollIntoView());
  await picture("ward");
  await browser.open("about:blank");
  await browser.open(linkTo("tests/cases/bubble.json"));
  await see("[data-term]", 2);
  await click(".result-bar .tab:nth-of-type(2)");
  await see("math [data-cut]", 4);
  await picture("integrated");
  await click(".result-bar .tab:nth-of-type(3)");
  await see("svg[aria-label^=Plot] .probe", 200);
  await picture("plot");

  await browser.open("about:blank");
  await browser.open(link);
  await see("[data-term]", 7);
}

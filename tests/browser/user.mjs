// What a user does and sees, in the words of the tests.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

export const result = (page) => page.getByRole("region", { name: "Result" });
export const terms = (page) => result(page).locator("[data-term]");
export const canvas = (page) => page.locator("svg[aria-label^=Diagram]");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const pruning = (page) => page.getByRole("switch", { name: "Contour pruning" });

/** Asks the page: Playwright's own `url()` lags behind it. */
export const addressOf = (page) => page.evaluate(() => location.href);

/** Repeats `check` until it passes: the page answers a little after each action. */
export async function eventually(check) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
    }
  }
}

export const seeCount = (locator, count) => eventually(async () => assert.equal(await locator.count(), count));
export const seeTerms = (page, count) => seeCount(terms(page), count);
export const seeText = (locator, pattern) => eventually(async () => assert.match(await locator.textContent(), pattern));
export const seeValue = (locator, value) => eventually(async () => assert.equal(await locator.inputValue(), value));

/** Each term's letters, without spaces or italics. */
export async function termTexts(page) {
  return (await terms(page).allTextContents()).map((text) => text.normalize("NFKC").replace(/\s/g, ""));
}

/** Points given from the middle of the canvas, as points of the window. */
export async function onCanvas(page, points) {
  const { x, y, width, height } = await canvas(page).boundingBox();
  return points.map(([right, down]) => [x + width / 2 + right, y + height / 2 + down]);
}

/** Where a vertex's dot or blob is, from the middle of the canvas. */
export async function vertexAt(page, vertex) {
  const dot = await canvas(page).locator(`[data-item=vertex-${vertex}] circle`).first().boundingBox();
  const [[x, y]] = await onCanvas(page, [[0, 0]]);
  return [dot.x + dot.width / 2 - x, dot.y + dot.height / 2 - y];
}

export async function drag(page, ...points) {
  const [start, ...rest] = await onCanvas(page, points);
  await page.mouse.move(...start);
  await page.mouse.down();
  for (const point of rest) await page.mouse.move(...point, { steps: 6 });
  await page.mouse.up();
}

export async function press(page, keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/** Chooses an item of the header. On a phone those are behind the Menu button. */
export async function menu(page, item) {
  if (await button(page, "Menu").isVisible()) await button(page, "Menu").click();
  await button(page.locator("header"), item).click();
}

export const theory = (page) => page.getByRole("button", { name: /^Theory / });
export const dialog = (page) => page.getByRole("dialog");

/** Drops a file on the page, or pastes text into it. */
export function hand(page, how, text) {
  return page.evaluate(
    ([how, text]) => {
      const data = new DataTransfer();
      if (how === "drop") data.items.add(new File([text], "mine.json"));
      else data.setData("text/plain", text);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(how === "drop" ? new DragEvent(how, options) : new ClipboardEvent(how, options));
    },
    [how, text],
  );
}

/** Fails unless all of `part` is on the screen. */
export function seeWhole(page, part) {
  return eventually(async () => {
    const { x, y, width, height } = await part.boundingBox();
    const screen = page.viewportSize();
    const isInside = x >= -1 && y >= -1 && x + width <= screen.width + 1 && y + height <= screen.height + 1;
    assert.ok(isInside, `${part} is ${width} × ${height} at ${x}, ${y}`);
  });
}

export async function openExample(page, title) {
  await menu(page, "Examples");
  await page.getByRole("dialog").getByRole("button", { name: title }).click();
}

/** Five strokes that draw the sunset, and fit a phone. */
export const SUNSET = [
  [[-80, 0], [80, 0]],
  [[-80, 0], [80, 0]],
  [[-80, 0], [80, 0]],
  [[-160, 0], [-80, 0]],
  [[80, 0], [160, 0]],
];

/** Moves each finger along its own points. */
export async function touch(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const paths = await Promise.all(fingers.map((points) => onCanvas(page, points)));
  for (const step of paths[0].keys()) {
    const touchPoints = paths.map((path, id) => ({ id, x: path[step][0], y: path[step][1] }));
    await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

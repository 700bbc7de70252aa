// Measures the page in Chromium against its targets, and fails if one is missed. Run it by scripts/bench-page.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { serve } from "../scripts/lib/static-server.mjs";

/** @typedef {import("playwright-core").Page} Page */

const [keldraw, executablePath] = process.argv.slice(2);
const server = await serve("dist");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

/** @param {string} input */
const linkTo = (input) => execFileSync(keldraw, ["link", "-", "--base", server.url], { input, encoding: "utf8" }).trim();
/** @param {string} name */
const caseLink = (name) => linkTo(readFileSync(`tests/cases/${name}.json`, "utf8"));
/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * @param {string} what
 * @param {string} figure
 * @param {boolean} [isMet]
 */
function report(what, figure, isMet = true) {
  console.log(`${what.padEnd(58)}${figure}${isMet ? "" : "   MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

/** A page with a result, once its workers have started. @param {string} address */
async function open(address) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(address);
  await page.locator("[data-term]").first().waitFor();
  await sleep(1500);
  return page;
}

/** A self-energy ladder with automatic momenta. @param {number} loops */
function ladder(loops) {
  const rungs = [...Array(loops - 1).keys()];
  const rails = ["u", "d"].flatMap((side) => {
    const stops = ["in", ...rungs.map((rung) => side + rung), "out"];
    return stops.slice(1).map((to, n) => ({ from: stops[n], to }));
  });
  const lines = [...rails, ...rungs.map((rung) => ({ from: `u${rung}`, to: `d${rung}` }))];
  const vertices = [...new Set(lines.flatMap(({ from, to }) => [from, to]))].map((bare) => ({ bare }));
  return JSON.stringify({ version: 1, diagrams: [{ legs: [{ index: "in" }, { index: "out" }], vertices, lines }] });
}

/**
 * Milliseconds from a change until the frame after the result holds a term and the `wanted` text.
 * @param {Page} page
 * @param {{momentum?: string, link?: string, wanted: string}} change
 */
function timeUntilShown(page, change) {
  return page.evaluate(async ({ momentum, link, wanted }) => {
    const start = performance.now();
    const input = /** @type {HTMLInputElement} */ (document.querySelector("[aria-label='Momentum of leg 1']"));
    if (link) location.href = link;
    else Object.assign(input, { value: momentum }).dispatchEvent(new Event("input", { bubbles: true }));
    const text = () => document.querySelector(".result:has([data-term]) .result-body")?.textContent ?? "";
    do await new Promise(requestAnimationFrame);
    while (!text().includes(wanted));
    // A task queued during a frame runs once that frame is laid out and painted.
    await new Promise((painted) => setTimeout(painted));
    return performance.now() - start;
  }, change);
}

async function size() {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const fetched = new Set(["/index.html"]);
  await page.route("**/release-*/**", (route) => {
    const { pathname } = new URL(route.request().url());
    // The first result must appear without the worker.
    if (pathname.includes("worker")) return route.abort();
    fetched.add(pathname);
    return route.continue();
  });
  await page.goto(server.url);
  await page.locator("[data-term]").first().waitFor();
  /** @param {string[]} paths */
  const kilobytes = (paths) => paths.reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path}`)).length, 0) / 1000;
  const first = kilobytes([...fetched]);
  report("gzipped before the first result, font included", `${first.toFixed(0)} kB`, first <= 650);
  const folder = [...fetched][1].split("/")[1];
  const later = kilobytes(["worker.js", "worker_bg.wasm", "boot-worker.js"].map((name) => `/${folder}/${name}`));
  report("gzipped afterwards: the worker", `${later.toFixed(0)} kB`);
  await page.close();
}

async function edits() {
  for (const loops of [2, 3, 4]) {
    const page = await open(linkTo(ladder(loops)));
    const times = [];
    for (const momentum of "WXYZWXYZWXYZWXYZWXYZ") {
      times.push(await timeUntilShown(page, { momentum, wanted: momentum }));
      await sleep(100);
    }
    const [usual, worst] = [median(times), Math.max(...times)];
    report(`edit to result, ${loops} loops (median, worst of 20)`, `${usual.toFixed(0)} ms, ${worst.toFixed(0)} ms`, usual <= 50);
    await page.close();
  }
}

async function ladder8() {
  const [link, times] = [caseLink("large/ladder-8"), []];
  for (let run = 0; run < 5; run++) {
    const page = await open(server.url);
    times.push(await timeUntilShown(page, { link, wanted: "708,460 non-zero → 57,314 survive" }));
    await page.close();
  }
  report("ladder-8 opened, to first terms and counts (median of 5)", `${median(times).toFixed(0)} ms`, median(times) <= 300);
}

/** Drags a vertex, one move to a frame, for as long as the count's progress shows. */
async function dragging() {
  const page = await open(caseLink("large/ladder-10"));
  /** @type {number[]} */
  const frames = [];
  for (let run = 0; frames.length < 180 && run < 60; run++) {
    frames.push(...(await page.evaluate(dragWhileCounting, run % 2 ? "R" : "A")));
  }
  const rate = (1000 * frames.length) / frames.reduce((sum, frame) => sum + frame, 0);
  report(`dragging while ladder-10 is counted (${frames.length} frames)`, `${rate.toFixed(1)} frames/s`, rate >= 58);
  await page.close();
}

/** Runs in the page. @param {string} component */
async function dragWhileCounting(component) {
  const [svg, dot, picker] = [".canvas > svg", "[data-item=vertex-3] circle", "[aria-label=Component]"].map(
    (selector) => /** @type {Element} */ (document.querySelector(selector)),
  );
  const { x, y, width } = dot.getBoundingClientRect();
  /** @type {(type: string, step: number) => boolean} */
  const send = (type, step) =>
    svg.dispatchEvent(
      new PointerEvent(type, { clientX: x + width / 2 + 5 * step, clientY: y + 3 * step, altKey: true, bubbles: true }),
    );
  Object.assign(picker, { value: component }).dispatchEvent(new Event("change", { bubbles: true }));
  send("pointerdown", 0);
  const frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let step = 2; document.querySelector(".funnel progress"); step++) {
    send("pointermove", 2 + (step % 8) * 4);
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  send("pointercancel", 0);
  await new Promise((rested) => setTimeout(rested, 200));
  return frames;
}

for (const measure of [size, edits, ladder8, dragging]) await measure();
await Promise.all([browser.close(), server.close()]);

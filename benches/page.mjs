// Measures the page in Chromium against its targets, and fails if one is missed. Run it by scripts/bench-page.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { serve } from "../scripts/lib/static-server.mjs";
import { completeGraph, ladder } from "../tests/browser/diagrams.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** The ratio of two timings of the same work on a shared machine. */
const NOISE = 1.15;

const [keldraw, executablePath, earlierSite] = process.argv.slice(2);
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
  report("gzipped before the first result, font included", `${first.toFixed(0)} kB`, first <= 600);
  const folder = [...fetched][1].split("/")[1];
  const later = kilobytes(["worker.js", "worker_bg.wasm", "boot-worker.js"].map((name) => `/${folder}/${name}`));
  report("gzipped afterwards: the worker", `${later.toFixed(0)} kB`);
  await page.close();
}

async function edits() {
  for (const loops of [2, 3, 4]) {
    const page = await open(linkTo(JSON.stringify(ladder(loops))));
    const times = [];
    for (const momentum of "WXYZWXYZWXYZWXYZWXYZ") {
      times.push(await timeUntilShown(page, { momentum, wanted: momentum }));
      await sleep(300);
    }
    const [usual, worst] = [median(times), Math.max(...times)];
    report(`edit to result, ${loops} loops (median, worst of 20)`, `${usual.toFixed(0)} ms, ${worst.toFixed(0)} ms`, usual <= 50);
    await page.close();
  }
}

async function ladders() {
  const counts = { 8: "708,460 non-zero → 57,314 survive", 10: "26,358,734 non-zero → 1,028,458 survive" };
  for (const [loops, wanted] of Object.entries(counts)) {
    const link = caseLink(`large/ladder-${loops}`);
    const times = [];
    for (let run = 0; run < 5; run++) {
      const page = await open(server.url);
      times.push(await timeUntilShown(page, { link, wanted }));
      await page.close();
    }
    const usual = median(times);
    report(`ladder-${loops}: first terms and counts (median of 5)`, `${usual.toFixed(0)} ms`, loops !== "8" || usual <= 300);
  }
}

/** Ladder-10 is counted before a drag can begin, so a second tab keeps a count running beside it. */
async function dragging() {
  const endless = await open(linkTo(JSON.stringify(completeGraph(11))));
  const page = await open(caseLink("large/ladder-10"));
  const rate = await page.evaluate(dragVertex);
  report("dragging in ladder-10 while a count runs", `${rate.toFixed(1)} frames/s`, rate >= 58);
  await page.close();
  report("dragging in a 55-line diagram while it is counted", `${(await endless.evaluate(dragVertex)).toFixed(1)} frames/s`);
  await endless.locator(".counts progress").waitFor();
  await endless.close();
}

/** Runs in the page: moves a vertex once in each frame, and returns the frame rate. */
async function dragVertex() {
  const FRAMES = 240;
  const [svg, dot] = [".canvas > svg", "[data-item=vertex-3] circle"].map(
    (selector) => /** @type {Element} */ (document.querySelector(selector)),
  );
  const { x, y, width } = dot.getBoundingClientRect();
  /** @type {(type: string, step: number) => boolean} */
  const send = (type, step) =>
    svg.dispatchEvent(
      new PointerEvent(type, { clientX: x + width / 2 + 15 * step, clientY: y + 8 * step, altKey: true, bubbles: true }),
    );
  send("pointerdown", 0);
  const start = await new Promise(requestAnimationFrame);
  let end = start;
  for (let frame = 0; frame < FRAMES; frame++) {
    send("pointermove", 1 + (frame % 6));
    end = await new Promise(requestAnimationFrame);
  }
  if (dot.getBoundingClientRect().x === x) throw new Error("the vertex did not move");
  return (1000 * FRAMES) / (end - start);
}

/**
 * Milliseconds for which the page's own thread is busy during `action`. Unlike a frame rate, it has no ceiling.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 */
async function work(page, action) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async () => (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN;
  const before = await busy();
  await action();
  return 1000 * ((await busy()) - before);
}

/** An edit until its result is painted, and one frame of a drag. @param {string} site */
async function editAndFrame(site) {
  const editing = await open(linkTo(JSON.stringify(ladder(4))).replace(server.url, site));
  const edits = [];
  for (const momentum of "WXYZWXYZWXYZ") {
    edits.push(await work(editing, () => timeUntilShown(editing, { momentum, wanted: momentum })));
    await sleep(300);
  }
  await editing.close();
  const page = await open(caseLink("large/ladder-10").replace(server.url, site));
  const frame = (await work(page, () => page.evaluate(dragVertex))) / 240;
  await page.close();
  return [median(edits), frame];
}

async function besideEarlier() {
  if (!earlierSite) return;
  const earlier = await serve(earlierSite);
  /** @type {number[][][]} */
  const rounds = [];
  // One round can be a third off on a shared machine.
  for (let round = 0; round < 9; round++) rounds.push([await editAndFrame(server.url), await editAndFrame(earlier.url)]);
  for (const [n, what] of ["an edit at four loops", "a drag's frame in ladder-10"].entries()) {
    const [now, before] = [0, 1].map((site) => median(rounds.map((round) => round[site][n])));
    report(`work for ${what} (now, earlier)`, `${now.toFixed(1)} ms, ${before.toFixed(1)} ms`, now <= NOISE * before);
  }
  await earlier.close();
}

/** Runs in the page: milliseconds from moving the slider until the frame with that temperature's curve. @param {number} temperature */
async function slide(temperature) {
  const start = performance.now();
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[aria-label=Temperature]"));
  Object.assign(slider, { value: temperature }).dispatchEvent(new Event("input", { bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector(`svg[aria-label*='T = ${temperature},']`));
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}

/** Runs in the page: milliseconds until a sampled curve's band is nowhere wider than 1% of its height. */
async function sampleToOnePercent() {
  const start = performance.now();
  /** @type {HTMLElement} */ ([...document.querySelectorAll(".tab")].find((tab) => tab.textContent === "Plot")).click();
  for (;;) {
    await new Promise(requestAnimationFrame);
    const band = [.../** @type {SVGPolygonElement | null} */ (document.querySelector(".curve polygon"))?.points ?? []].map(({ y }) => y);
    const error = Math.max(...band.map((y, n) => Math.abs(y - band[band.length - 1 - n]) / 2));
    if (error > 0 && error <= 0.01 * (Math.max(...band) - Math.min(...band))) return performance.now() - start;
  }
}

async function sampling() {
  const sunset = await open(caseLink("sunset"));
  const time = await sunset.evaluate(sampleToOnePercent);
  report("the sunset reaches 1%", `${time.toFixed(0)} ms`, time <= 2000);
  await sunset.close();
}

/**
 * The page of an example with other settings for its plot, on its Terms tab.
 * @param {string} example
 * @param {object} plot
 */
function openWithPlot(example, plot) {
  const saved = JSON.parse(readFileSync(`content/examples/${example}.json`, "utf8"));
  return open(linkTo(JSON.stringify({ ...saved, version: 3, view: { ...saved.view, mode: "terms", plot } })));
}

/**
 * @param {string} what
 * @param {Page} page
 * @param {number} target
 */
async function followsSlider(what, page, target) {
  await page.getByRole("button", { name: "Plot", exact: true }).click();
  await page.locator(".probe").first().waitFor();
  const times = [];
  for (let step = 1; step <= 20; step++) times.push(await page.evaluate(slide, (10 + step) / 10));
  report(`${what} follows its slider`, `${median(times).toFixed(0)} ms`, median(times) <= target);
  await page.close();
}

/** Runs in the page: milliseconds until a map is first seen and is finished, and the longest frame meanwhile. */
async function drawMap() {
  const start = performance.now();
  /** @type {HTMLElement} */ ([...document.querySelectorAll(".tab")].find((tab) => tab.textContent === "Plot")).click();
  let [rough, longest, last] = [0, 0, start];
  while (!rough || document.querySelector(".statements")?.textContent?.includes("Not finished")) {
    await new Promise(requestAnimationFrame);
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
    if (!rough && document.querySelector(".chart image")) rough = now - start;
  }
  return [rough, last - start, longest];
}

async function curves() {
  await followsSlider("a one-loop curve of 200 points", await open(caseLink("bubble")), 50);
  await followsSlider("the one-loop gluon curve", await openWithPlot("gluon-self-energy", {}), 50);
  const set = "mu=1,E_c=k^2/2+0.1k^4,n_c=1/(exp((E-mu)/T)+1)";
  await followsSlider("a curve with typed functions", await openWithPlot("electron-gas", { set }), 100);
}

async function map() {
  const { plot } = JSON.parse(readFileSync("content/examples/plasmon-map.json", "utf8")).view;
  const page = await openWithPlot("plasmon-map", plot);
  const [rough, finished, longest] = await page.evaluate(drawMap);
  report("a map of 200 × 200 shows a rough picture", `${rough.toFixed(0)} ms`, rough <= 300);
  report("it is finished (its longest frame)", `${finished.toFixed(0)} ms (${longest.toFixed(0)} ms)`, finished <= 5000);
  await page.close();
}

for (const measure of [size, edits, ladders, dragging, curves, sampling, map, besideEarlier]) await measure();
await Promise.all([browser.close(), server.close()]);

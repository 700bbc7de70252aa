// What the browser tests share: dist/ served from a sub-folder, Chromium, and a watch for errors.
//
//   test("the sunset has four terms", async (t) => {
//     const page = await openPage(t, { address: linkTo("tests/cases/sunset.json") });
//     ...
//   });

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/lib/static-server.mjs";

/** @typedef {import("node:test").TestContext} TestContext */
/** @typedef {import("playwright-core").Page} Page */
/**
 * Playwright's context options, and the errors that the test provokes on purpose.
 * @typedef {import("playwright-core").BrowserContextOptions & {expectedErrors?: RegExp}} ContextOptions
 */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const DIST = process.env.KELDRAW_DIST ?? join(ROOT, "dist");

/** @param {string} name */
export function findProgram(name) {
  const found = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)).find(existsSync);
  assert.ok(found, `${name} is not on PATH; scripts/test installs it`);
  return found;
}

assert.ok(existsSync(join(DIST, "index.html")), "there is no site to test; run scripts/build");
const server = await serve(DIST, { base: "/some/folder/" });
const browser = await chromium.launch({
  executablePath: process.env.KELDRAW_CHROMIUM ?? findProgram("chromium"),
  args: ["--disable-gpu", "--disable-quic"],
});
after(() => Promise.all([browser.close(), server.close()]));

/** The page's address. */
export const SITE = server.url;

/**
 * A fresh browser profile. The test fails on any console error, page error or request to another host.
 * @param {TestContext} t
 * @param {ContextOptions} [options]
 */
export async function openContext(t, { expectedErrors, baseURL = SITE, ...options } = {}) {
  const viewport = { width: 1366, height: 768 };
  const context = await browser.newContext({ viewport, serviceWorkers: "block", baseURL, ...options });
  context.setDefaultTimeout(15_000);
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (event) => faults.push(`page error: ${event.error().message}`));
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`console error: ${message.text()} (${message.location().url})`);
  });
  context.on("request", (request) => {
    const { protocol, origin, href } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(baseURL).origin) faults.push(`request to another host: ${href}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults.filter((fault) => !expectedErrors?.test(fault)), []);
  });
  return context;
}

/**
 * Goes to `address` (a link, or a query or fragment alone) and waits until the page has started.
 * @param {Page} page
 * @param {string} [address]
 */
export async function visit(page, address = "./") {
  await page.goto(address);
  await page.locator("#loading").waitFor({ state: "detached" });
  return page;
}

/**
 * The started page, in a fresh profile.
 * @param {TestContext} t
 * @param {ContextOptions & {address?: string}} [options]
 */
export async function openPage(t, { address, ...options } = {}) {
  const context = await openContext(t, options);
  return visit(await context.newPage(), address);
}

/**
 * Runs the command line and returns what it prints.
 * @param {string[]} args
 * @param {string} [input]
 */
export function keldraw(args, input) {
  return execFileSync("cargo", ["run", "--quiet", "--", ...args], { cwd: ROOT, input, encoding: "utf8" });
}

/**
 * The link to a file (by its path in the project) or to a document.
 * @param {string | object} source
 */
export function linkTo(source) {
  const [path, input] = typeof source === "string" ? [source] : ["-", JSON.stringify(source)];
  return keldraw(["link", path, "--base", SITE], input).trim();
}

/**
 * Fails if axe-core finds a fault in the page as it stands.
 * @param {Page} page
 */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  const faults = violations.flatMap(({ id, help, nodes }) => nodes.map(({ html }) => `${id}: ${help}: ${html}`));
  assert.deepEqual(faults, []);
}

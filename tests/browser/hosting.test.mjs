// Loading, the Content-Security-Policy, offline use and the arrival of a new release.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../scripts/lib/static-server.mjs";
import { DIST, ROOT, linkTo, openContext, openPage, visit } from "./support.mjs";
import { eventually, seeTerms } from "./user.mjs";

const RELEASE = readdirSync(DIST).find((name) => name.startsWith("release-"));

const seeInControl = (page) =>
  eventually(async () => assert.equal(await page.evaluate(() => navigator.serviceWorker.controller?.state), "activated"));

/** A copy of the site on a server of its own, which a test may change or stop. */
async function ownSite(t, { host = "127.0.0.1", ...options } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "keldraw-"));
  cpSync(DIST, folder, { recursive: true });
  const server = await serve(folder, { base: "/course/" });
  t.after(() => server.close().then(() => rmSync(folder, { recursive: true })));
  const page = await openPage(t, { baseURL: server.url.replace("127.0.0.1", host), serviceWorkers: "allow", ...options });
  await seeInControl(page);
  return { folder, server, page };
}

/** Renames the release, as a new build would. */
function deploy(folder, from, to) {
  renameSync(join(folder, from), join(folder, to));
  for (const file of [join(folder, "index.html"), join(folder, "sw.js")]) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(from, to));
  }
}

/** Puts another program on the port of `server`. */
async function replace(t, server, listener) {
  await server.close();
  const other = createServer(listener).listen(new URL(server.url).port, "127.0.0.1");
  t.after(() => other.close().closeAllConnections());
  await once(other, "listening");
}

const stored = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
const seeStored = (page, releases) => eventually(async () => assert.deepEqual(await stored(page), releases));

async function seeNothingLeft(page) {
  await seeStored(page, []);
  await eventually(async () => assert.equal(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length), 0));
}

const workerAddress = (page) => page.locator("meta[name=keldraw-worker]").getAttribute("content");

const firstWorkerMessage = async (page) =>
  page.evaluate(
    (address) =>
      new Promise((resolve) => {
        const worker = new Worker(address);
        worker.onmessage = (event) => resolve(JSON.parse(event.data));
        worker.onerror = () => resolve("error");
      }),
    await workerAddress(page),
  );

test("the page says so when its WebAssembly does not arrive", async (t) => {
  const page = await (await openContext(t, { expectedErrors: /fetch|ERR_FAILED/ })).newPage();
  await page.route("**/page_bg.wasm", (route) => route.abort());
  await page.goto("./");
  assert.match(await page.getByRole("alert").innerText(), /could not be loaded/);
});

test("the page says so when JavaScript is off", async (t) => {
  const page = await (await openContext(t, { javaScriptEnabled: false, expectedErrors: /load/ })).newPage();
  await page.goto("./");
  assert.match(await page.locator("#loading").innerText(), /needs JavaScript/);
});

test("the policy stops an inline script", async (t) => {
  const page = await openPage(t, { expectedErrors: /Content Security Policy/ });
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    return "ran" in window;
  });
  assert.equal(ran, false);
});

test("after one visit the page and its worker run without the server", async (t) => {
  const { server, page } = await ownSite(t);
  await server.close();
  for (const address of ["./", "index.html", "./?embed"]) {
    await visit(page, address);
    assert.equal(await firstWorkerMessage(page), "Ready");
  }
});

test("a new release replaces the stored one as a whole", async (t) => {
  const { folder, server, page } = await ownSite(t);
  deploy(folder, RELEASE, "release-next");
  await visit(page, "./?again");
  assert.match(await workerAddress(page), /^release-next\//);
  await seeStored(page, ["release-next"]);

  await server.close();
  await visit(page);
  assert.match(await workerAddress(page), /^release-next\//);
  assert.equal(await firstWorkerMessage(page), "Ready");
});

test("a release stays for as long as a tab runs it", async (t) => {
  const { folder, page } = await ownSite(t);
  for (const [from, to] of [[RELEASE, "release-second"], ["release-second", "release-third"]]) {
    deploy(folder, from, to);
    // A browser also does this by itself, whenever the page starts a Web Worker.
    await page.evaluate(async () => {
      const changed = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
      await (await navigator.serviceWorker.ready).update();
      await changed;
    });
    await seeStored(page, [RELEASE, to]);
    assert.equal(await firstWorkerMessage(page), "Ready");
  }
  await visit(page, "./?again");
  await seeStored(page, ["release-third"]);
});

const SUCCESSORS = {
  "is not found": (response) => response.writeHead(404).end("Another program"),
  "is another program's": (response) => response.end("Another program"),
  "is another program's, and slow": (response) => setTimeout(() => response.end("Another program"), 2500),
};

for (const [how, answer] of Object.entries(SUCCESSORS)) {
  test(`the stored site goes when its page ${how}`, async (t) => {
    const { server, page } = await ownSite(t, { expectedErrors: /404|script|MIME/ });
    await page.goto("about:blank");
    await replace(t, server, (_, response) => answer(response));
    await page.goto("./");
    assert.equal(await page.locator("body").innerText(), "Another program");
    await seeNothingLeft(page);
  });
}

test("the stored site stands in for a server that fails, or is far away and slow", async (t) => {
  // The browser takes this name to be this machine, but the service worker does not.
  const { server, page } = await ownSite(t, { host: "course.localhost", expectedErrors: /503|script/ });
  let answer = (response) => response.writeHead(503).end();
  await replace(t, server, (_, response) => answer(response));
  await visit(page, "./?failing");
  assert.equal(await firstWorkerMessage(page), "Ready");
  answer = () => {};
  await visit(page, "./?slow");
  assert.equal(await firstWorkerMessage(page), "Ready");
});

test("scripts/serve leaves no service worker behind, not even an earlier one", async (t) => {
  const earlier = await serve(DIST);
  const page = await openPage(t, { baseURL: earlier.url, serviceWorkers: "allow" });
  await seeInControl(page);
  await earlier.close();
  const server = spawn(process.execPath, [join(ROOT, "scripts/lib/serve.mjs"), DIST, new URL(earlier.url).port]);
  t.after(() => server.kill());
  assert.ok(String(await once(server.stdout, "data")).includes(earlier.url));
  await visit(page, "./?again");
  await seeNothingLeft(page);
});

test("the first visit fetches the first font only", async (t) => {
  const page = await openPage(t);
  await seeTerms(page, 4);
  const loaded = () => page.evaluate(async () => [...(await document.fonts.ready)].filter(({ status }) => status === "loaded").length);
  assert.equal(await loaded(), 1);
  await visit(page, linkTo({ version: 1, notes: "$G^\\lessgtr(\\bm k)$", diagrams: [{ legs: [], vertices: [], lines: [] }] }));
  await eventually(async () => assert.equal(await loaded(), 2));
});

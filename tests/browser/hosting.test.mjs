// Loading, the Content-Security-Policy, offline use and the arrival of a new release.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../scripts/lib/static-server.mjs";
import { DIST, openContext, openPage, visit } from "./support.mjs";

const RELEASE = readdirSync(DIST).find((name) => name.startsWith("release-"));

/** A copy of the site on a server of its own, which a test may change or stop. */
async function ownSite(t) {
  const folder = mkdtempSync(join(tmpdir(), "keldraw-"));
  cpSync(DIST, folder, { recursive: true });
  const server = await serve(folder, { base: "/course/" });
  t.after(() => server.close().then(() => rmSync(folder, { recursive: true })));
  const page = await openPage(t, { baseURL: server.url, serviceWorkers: "allow" });
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  return { folder, server, page };
}

const workerAddress = (page) => page.locator("meta[name=keldraw-worker]").getAttribute("content");

const firstWorkerMessage = async (page) =>
  page.evaluate(
    (address) =>
      new Promise((resolve) => {
        const worker = new Worker(address);
        worker.onmessage = (event) => resolve(event.data[0]);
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
    assert.equal(await firstWorkerMessage(page), "ready");
  }
});

test("a new release replaces the stored one as a whole", async (t) => {
  const { folder, server, page } = await ownSite(t);
  renameSync(join(folder, RELEASE), join(folder, "release-next"));
  for (const file of [join(folder, "index.html"), join(folder, "sw.js")]) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(RELEASE, "release-next"));
  }
  await visit(page, "./?again");
  assert.match(await workerAddress(page), /^release-next\//);
  await page.evaluate(async (old) => {
    while ((await caches.keys()).some((name) => name.endsWith(old))) await new Promise((go) => setTimeout(go, 50));
  }, RELEASE);

  await server.close();
  await visit(page);
  assert.match(await workerAddress(page), /^release-next\//);
  assert.equal(await firstWorkerMessage(page), "ready");
});

// Keeps one whole release for offline use. The build fills in RELEASE and moves this file beside index.html.
"use strict";

/** @type {{folder: string, files: string[]}} */
const RELEASE = { folder: "", files: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const HOME = worker.registration.scope;
// Several copies of the site may share one origin, and so one set of caches.
const CACHE_PREFIX = `keldraw ${HOME} `;
const CACHE = CACHE_PREFIX + RELEASE.folder;
const NETWORK_PATIENCE_MS = 2000;

async function storeRelease() {
  const page = await fetch(new URL("index.html", HOME), { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(RELEASE.folder)) throw new Error("index.html belongs to another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files);
  // A fresh response, because browsers refuse a stored redirect as a page.
  await cache.put(HOME, new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

async function dropOlderReleases() {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  // Another tab may still run the last release, and has yet to ask for that release's worker.
  if (tabs.filter((tab) => tab.url.startsWith(HOME)).length > 1) older.pop();
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The server's page if it answers promptly, so that a reload brings a new release; else the stored one.
 * @param {Request} request
 */
async function page(request) {
  const stored = await caches.match(HOME, { cacheName: CACHE });
  if (!stored) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 400 ? response : stored),
    () => stored,
  );
  /** @type {Promise<Response>} */
  const impatient = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, stored));
  return Promise.race([fresh, impatient]);
}

/**
 * A file's address holds its release's hash, so a stored copy is never stale.
 * @param {Request} request
 */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(storeRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.split(/[?#]/)[0];
  if (request.method !== "GET") return;
  if (address === HOME || address === `${HOME}index.html`) event.respondWith(page(request));
  else if (address.startsWith(`${HOME}release-`)) event.respondWith(file(request));
});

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
// A server on this machine refuses at once when it is off. A slow one is some other program.
const IS_LOCAL = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

/** @param {string} address */
function isHome(address) {
  return [HOME, `${HOME}index.html`].includes(address.split(/[?#]/)[0]);
}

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

/** Each tab holds a lock that is named like its release's cache; see boot.js. */
async function tabLocks() {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.filter(({ name }) => name?.startsWith(CACHE_PREFIX));
}

/**
 * Deletes the stored releases, except those that are named.
 * @param {(string | undefined)[]} kept
 */
async function dropReleasesBut(kept) {
  const dropped = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && !kept.includes(name));
  await Promise.all(dropped.map((name) => caches.delete(name)));
}

/** A release stays while a tab runs it, since the tab may start its Web Worker at any time. */
async function dropUnusedReleases() {
  const tabs = (await worker.clients.matchAll({ includeUncontrolled: true })).filter((tab) => isHome(tab.url));
  const locks = await tabLocks();
  // Chromium gives a lock another id than its tab, so they are counted.
  const isAnyUnknown = tabs.length > locks.length;
  if (isAnyUnknown || worker.registration.installing || worker.registration.waiting) return;
  await dropReleasesBut([CACHE, ...locks.map(({ name }) => name)]);
}

/**
 * Whether the server says that Keldraw is no longer at this address.
 * @param {Response} response
 */
async function isWithdrawn(response) {
  if (response.ok) return !/release-\w+\/boot\.js/.test(await response.text());
  return response.status === 404 || response.status === 410;
}

/** Leaves the address to whatever is served there now. */
async function retire() {
  await worker.registration.unregister();
  await dropReleasesBut((await tabLocks()).map(({ name }) => name));
}

/**
 * The server's page if it answers promptly, so that a reload brings a new release; else the stored one.
 * @param {FetchEvent} event
 */
async function page(event) {
  const answer = fetch(event.request, { cache: "no-cache" }).catch(() => undefined);
  event.waitUntil(answer.then(async (response) => response && (await isWithdrawn(response.clone())) && retire()));
  const stored = await caches.match(HOME, { cacheName: CACHE });
  const fresh = answer.then((response) => (response && response.status < 500 ? response : stored ?? response));
  /** @type {Promise<Response | undefined>} */
  const impatient = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, stored));
  return (await (stored && !IS_LOCAL ? Promise.race([fresh, impatient]) : fresh)) ?? Response.error();
}

/**
 * A file's address holds its release's hash, so a stored copy is never stale.
 * @param {Request} request
 */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(storeRelease()));
worker.addEventListener("activate", (event) => {
  event.waitUntil(dropUnusedReleases().then(() => worker.clients.claim()));
});
// A page has started, perhaps in the last tab that ran an older release.
worker.addEventListener("message", (event) => event.waitUntil(dropUnusedReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (isHome(request.url)) event.respondWith(page(event));
  else if (request.url.startsWith(`${HOME}release-`)) event.respondWith(file(request));
});

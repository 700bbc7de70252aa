// What scripts/serve sends for sw.js. Other programs will use its port, so no service worker may stay there.
"use strict";

const passing = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

async function leave() {
  const stored = (await caches.keys()).filter((name) => name.startsWith(`keldraw ${passing.registration.scope} `));
  await Promise.all(stored.map((name) => caches.delete(name)));
  await passing.registration.unregister();
}

passing.addEventListener("install", () => passing.skipWaiting());
passing.addEventListener("activate", (event) => event.waitUntil(leave()));

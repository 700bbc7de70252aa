// Starts the page. A classic script, so that it can still explain itself where modules cannot load.
"use strict";

/** @param {string} message */
function showFailure(message) {
  const status = document.getElementById("loading-status");
  status?.setAttribute("role", "alert");
  status?.replaceChildren(message);
}

/** Waits until the first result is painted, so that filling the cache does not delay it. */
function enableOfflineUse() {
  // Plain http, private windows and sandboxed frames refuse a service worker. The page works without.
  const register = async () => navigator.serviceWorker.register("sw.js");
  requestAnimationFrame(() => setTimeout(() => register().catch(() => {}), 500));
}

/** @param {string} release The address of any file in the release's folder. */
async function boot(release) {
  if (location.protocol === "file:") {
    showFailure("Keldraw cannot run from a file. Serve this folder with any static web server.");
  } else if (typeof WebAssembly !== "object") {
    showFailure("Keldraw needs WebAssembly, which is missing or turned off in this browser.");
  } else {
    const { default: start } = await import(new URL("page.js", release).href);
    await start();
    enableOfflineUse();
  }
}

boot(/** @type {HTMLScriptElement} */ (document.currentScript).src).catch((error) => {
  showFailure(`Keldraw could not be loaded. Check your connection and reload, or try a newer browser. (${error})`);
  console.error(error);
});

// Starts the page. A classic script, so that it can still explain itself where modules cannot load.
"use strict";

/** @param {string} message */
function showFailure(message) {
  const status = document.getElementById("loading-status");
  status?.setAttribute("role", "alert");
  status?.replaceChildren(message);
}

/**
 * @param {string} label
 * @param {Partial<HTMLAnchorElement>} properties
 */
function offer(label, properties) {
  const paragraph = document.createElement("p");
  paragraph.append(Object.assign(document.createElement("a"), { textContent: label, ...properties }));
  return paragraph;
}

/**
 * A Rust panic ends in a trap, after which the page cannot go on. The address holds the last finished edit.
 * @param {unknown} error
 */
function showCrash(error) {
  if (!(error instanceof WebAssembly.RuntimeError) || document.getElementById("crash")) return;
  const saved = location.href;
  const crash = Object.assign(document.createElement("div"), { id: "crash", role: "alert" });
  crash.append(
    Object.assign(document.createElement("h1"), { textContent: "Keldraw has stopped" }),
    "This is a fault in Keldraw, not in your diagram. Your last saved document and your drafts are safe.",
    offer("Reopen the last saved document", { href: saved, onclick: () => location.reload() }),
    offer("Download it as a link", { href: URL.createObjectURL(new Blob([saved])), download: "keldraw-link.txt" }),
    offer("Start with an empty canvas", { href: `?new=${Date.now()}` }),
  );
  document.body.replaceChildren(crash);
}

/**
 * Tells sw.js, for as long as this tab lives, which release it must keep.
 * @param {string} release
 */
function holdRelease(release) {
  const folder = release.split("/").at(-2);
  const cache = `keldraw ${new URL("..", release)} ${folder}`;
  navigator.locks?.request(cache, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
}

/** Waits until the first result is painted, so that filling the cache does not delay it. */
function enableOfflineUse() {
  // Plain http, private windows and sandboxed frames refuse a service worker. The page works without.
  const register = async () => (await navigator.serviceWorker.register("sw.js")).active?.postMessage("started");
  requestAnimationFrame(() => setTimeout(() => register().catch(() => {}), 500));
}

/** @param {string} release The address of any file in the release's folder. */
async function boot(release) {
  if (location.protocol === "file:") {
    showFailure("Keldraw cannot run from a file. Serve this folder with any static web server.");
  } else if (typeof WebAssembly !== "object") {
    showFailure("Keldraw needs WebAssembly, which is missing or turned off in this browser.");
  } else {
    addEventListener("error", (event) => showCrash(event.error));
    addEventListener("unhandledrejection", (event) => showCrash(event.reason));
    holdRelease(release);
    const { default: start } = await import(new URL("page.js", release).href);
    await start();
    enableOfflineUse();
  }
}

boot(/** @type {HTMLScriptElement} */ (document.currentScript).src).catch((error) => {
  showCrash(error);
  showFailure(`Keldraw could not be loaded. Check your connection and reload, or try a newer browser. (${error})`);
  console.error(error);
});

// A plain static server on loopback, for scripts/serve and the browser tests.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * The file that a request names. Rejects if there is none inside `root`.
 * @param {string} root
 * @param {string} base
 * @param {string} target
 * @param {Record<string, string>} instead
 */
async function lookUp(root, base, target, instead) {
  const path = decodeURIComponent(target.split("?")[0]).replace(/\/$/, "/index.html");
  const file = join(root, path.slice(base.length));
  if (!path.startsWith(base) || !file.startsWith(root + sep)) throw new Error("outside the site");
  return { type: TYPES[extname(file)] ?? "application/octet-stream", body: await readFile(instead[path] ?? file) };
}

/**
 * Serves `folder` under the path `base`, which starts and ends with a slash. Port 0 is any free one.
 * `instead` gives files to send for certain paths.
 * @param {string} folder
 * @param {{port?: number, base?: string, instead?: Record<string, string>}} [options]
 * @returns {Promise<{url: string, close: () => Promise<void>}>}
 */
export async function serve(folder, { port = 0, base = "/", instead = {} } = {}) {
  const server = createServer((request, response) => {
    lookUp(resolve(folder), base, request.url ?? "/", instead).then(
      ({ type, body }) => response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body),
      () => response.writeHead(404, { "Content-Type": TYPES[".txt"] }).end("Not found\n"),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}

// Turns Trunk's output into a release: minifies it, names its folder by its content, and tells the page and sw.js.
// Usage: node stamp.mjs DIST

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { transformSync } from "esbuild";

/**
 * @param {string} path
 * @param {string} placeholder
 * @param {string} value
 */
function fillIn(path, placeholder, value) {
  const text = readFileSync(path, "utf8");
  if (!text.includes(placeholder)) throw new Error(`${path} lacks ${placeholder}`);
  writeFileSync(path, text.replaceAll(placeholder, value));
}

const dist = process.argv[2];
const [page, serviceWorker, release] = ["index.html", "sw.js", "release"].map((name) => join(dist, name));
renameSync(join(release, "sw.js"), serviceWorker);
// Trunk leaves its own tag behind when it injects no script, and blank lines for the others.
writeFileSync(page, readFileSync(page, "utf8").replace(/\s*<link data-trunk[^>]*>|\n +$/gm, ""));

const files = readdirSync(release, { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(join(release, file)).isFile())
  .map((file) => file.replaceAll(sep, "/"))
  .sort();
for (const path of files.map((file) => join(release, file)).filter((file) => /\.(css|js)$/.test(file))) {
  const loader = extname(path) === ".css" ? "css" : "js";
  writeFileSync(path, transformSync(readFileSync(path, "utf8"), { loader, minify: true, charset: "utf8" }).code);
}
const hash = createHash("sha256").update(readFileSync(page)).update(readFileSync(serviceWorker));
for (const file of files) hash.update(file).update(readFileSync(join(release, file)));
const folder = `release-${hash.digest("hex").slice(0, 12)}`;

renameSync(release, join(dist, folder));
fillIn(page, '"release/', `"${folder}/`);
const manifest = { folder, files: files.map((file) => `${folder}/${file}`) };
fillIn(serviceWorker, '{ folder: "", files: [] }', JSON.stringify(manifest, null, 2));
console.log(`Wrote ${folder} to ${dist}/`);

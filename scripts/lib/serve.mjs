// Serves a folder on port 8080 or PORT, or on the next free one. Usage: node serve.mjs FOLDER [PORT]

import { fileURLToPath } from "node:url";
import { serve } from "./static-server.mjs";

const instead = { "/sw.js": fileURLToPath(new URL("no-offline.js", import.meta.url)) };

for (let port = Number(process.argv[3] ?? 8080); ; port++) {
  try {
    const { url } = await serve(process.argv[2], { port, instead });
    console.log(`Keldraw is at ${url} (Ctrl-C stops it)`);
    break;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EADDRINUSE") throw error;
  }
}

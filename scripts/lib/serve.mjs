// Serves a folder on port 8080, or on the next free one. Usage: node serve.mjs FOLDER

import { serve } from "./static-server.mjs";

for (let port = 8080; ; port++) {
  try {
    const { url } = await serve(process.argv[2], { port });
    console.log(`Keldraw is at ${url} (Ctrl-C stops it)`);
    break;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EADDRINUSE") throw error;
  }
}

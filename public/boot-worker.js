// Starts the worker, whose Rust `main` sets `onmessage` and then posts "ready".
/* global wasm_bindgen */
"use strict";

importScripts("worker.js");
// A rejected promise would not reach the page; a reported error does, as the worker's error event.
// @ts-expect-error: worker.js, which the build generates, defines wasm_bindgen.
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch((error) => reportError(error));

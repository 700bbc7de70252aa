// WebKitGTK through its WebDriver. It needs a display, so only `scripts/test webkit` runs it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { doMainJob } from "./scenario.mjs";
import { findProgram } from "./support.mjs";
import { eventually } from "./user.mjs";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

test("the main job runs in WebKit", async (t) => {
  const port = await freePort();
  const driver = spawn(findProgram("WebKitWebDriver"), [`--port=${port}`], { stdio: "ignore" });
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, value?.message);
    return value;
  };
  const sessions = [];
  t.after(() => Promise.all(sessions.map((session) => call("DELETE", session))).finally(() => driver.kill()));
  await eventually(() => call("GET", "/status"));
  const session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
  sessions.push(session);
  await call("POST", `${session}/window/rect`, { width: 1366, height: 810 });

  await doMainJob("webkit", {
    open: (url) => call("POST", `${session}/url`, { url }),
    evaluate: (script, ...args) => call("POST", `${session}/execute/sync`, { script: `return (${script})(...arguments)`, args }),
    screenshot: async () => Buffer.from(await call("GET", `${session}/screenshot`), "base64"),
    drag(points) {
      const [start, ...rest] = points.map(([x, y]) => ({ type: "pointerMove", x, y, duration: 50 }));
      const actions = [start, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }];
      return call("POST", `${session}/actions`, { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  });
});

// The system's Firefox, which Playwright cannot drive.

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { doMainJob } from "./scenario.mjs";
import { ROOT, findProgram } from "./support.mjs";

test("the main job runs in Firefox", async (t) => {
  // Ubuntu's Firefox is a snap, which cannot see a profile in /tmp.
  mkdirSync(join(ROOT, "target"), { recursive: true });
  const userDataDir = mkdtempSync(join(ROOT, "target/firefox-"));
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.KELDRAW_FIREFOX ?? findProgram("firefox-esr"),
    userDataDir,
    defaultViewport: { width: 1366, height: 768 },
    timeout: 120_000,
  });
  t.after(() => browser.close().then(() => rmSync(userDataDir, { recursive: true })));
  const page = await browser.newPage();
  await doMainJob("firefox", {
    open: (address) => page.goto(address),
    evaluate: (script, ...values) => page.evaluate(script, ...values),
    screenshot: () => page.screenshot(),
    async drag([start, ...rest]) {
      await page.mouse.move(...start);
      await page.mouse.down();
      for (const point of rest) await page.mouse.move(...point, { steps: 4 });
      await page.mouse.up();
    },
  });
});

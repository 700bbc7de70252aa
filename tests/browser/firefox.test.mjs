// Firefox ESR, which Playwright cannot drive.

import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { doMainJob } from "./scenario.mjs";
import { findProgram } from "./support.mjs";

test("the main job runs in Firefox", async (t) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("firefox-esr"),
    defaultViewport: { width: 1366, height: 768 },
    timeout: 120_000,
  });
  t.after(() => browser.close());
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

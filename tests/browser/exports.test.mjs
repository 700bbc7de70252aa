// Exports from the page. tests/exports runs the same files through the real programs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { SITE, keldraw, linkTo, openPage } from "./support.mjs";
import { button, seeText, terms } from "./user.mjs";

const SUNSET = linkTo("tests/cases/sunset.json");

async function download(page, format) {
  await button(page.getByRole("dialog"), format).click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  return readFileSync(await file.path());
}

test("every export is the command line's, and carries the link", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Export").click();
  const formulas = { "Plain text": "text", JSON: "json", LaTeX: "latex", Mathematica: "mathematica", FORM: "form", SymPy: "sympy" };
  for (const [label, format] of Object.entries({ ...formulas, SVG: "svg", TikZ: "tikz" })) {
    const text = (await download(page, label)).toString();
    assert.ok(text.includes(page.url()), label);
    assert.equal(text, keldraw([label in formulas ? "eval" : "draw", page.url(), "--format", format, "--base", SITE]));
  }
});

test("an export is copied", async (t) => {
  const page = await openPage(t, { address: SUNSET, permissions: ["clipboard-read", "clipboard-write"] });
  await button(page, "Export").click();
  await button(page, "Copy").click();
  await page.getByText("LaTeX copied.").waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\\lambda/);
  await button(page, "PNG").click();
  await button(page, "Copy").click();
  await page.getByText("PNG copied.").waitFor();
});

test("the PNG is whole, and carries the link", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await button(page, "Export").click();
  const png = await download(page, "PNG");
  const chunks = new Map();
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    const body = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    assert.equal(png.readUInt32BE(at + 4 + body.length), crc32(body));
    chunks.set(body.subarray(0, 4).toString(), body.subarray(4));
  }
  assert.ok(chunks.get("IHDR").readUInt32BE(0) > 900 && chunks.has("IDAT") && chunks.has("IEND"));
  assert.equal(chunks.get("tEXt").toString(), `Source\0${page.url()}`);
});

test("the chosen term's diagram is exported", async (t) => {
  const page = await openPage(t, { address: SUNSET });
  await terms(page).first().click();
  await button(page, "Export").click();
  const withTerm = (await download(page, "TikZ")).toString();
  await page.getByLabel("Show the chosen term").uncheck();
  const without = (await download(page, "TikZ")).toString();
  assert.ok(withTerm.split("\\node").length > without.split("\\node").length + 6, "it has the r and a of six line ends");
});

test("the exported figure has the canvas's lines", async (t) => {
  const page = await openPage(t, { address: linkTo("content/examples/electron-self-energy.json") });
  const drawn = await page.locator(".canvas [data-item] path[class]").evaluateAll((paths) => paths.map((path) => path.getAttribute("d")));
  await button(page, "Export").click();
  const svg = (await download(page, "SVG")).toString();
  assert.ok(drawn.length >= 8);
  assert.deepEqual(drawn.filter((path) => !svg.includes(`d="${path}"`)), []);
});

test("a very large export warns first", async (t) => {
  const page = await openPage(t, { address: linkTo("tests/cases/large/ladder-8.json") });
  await page.getByText("57,314 survive").waitFor();
  await button(page, "Export").click();
  await button(page, "JSON").click();
  await seeText(page.getByRole("dialog"), /This result has 57,314 terms/);
  await button(page, "Export anyway").click();
  assert.equal(JSON.parse(await download(page, "JSON")).terms.length, 57_314);
});

// The scripts on other people's machines, as far as a PATH of mock programs can show it.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BASICS = "bash cksum cut dirname env find grep head ln mkdir rm sed sort xargs".split(" ");
const WASM_BINDGEN = readFileSync(join(ROOT, "Cargo.toml"), "utf8").match(/^wasm-bindgen = "=(.*)"/m)[1];

// Each mock is named with the lines of shell that it runs, after it has logged its call.
const RUST = { cc: "", cargo: "", rustc: '[[ $1 == --version ]] && echo "rustc 9.0.0" || echo "$HOME/lib"' };
const NODE = { node: '[[ $1 == -p ]] && echo 22.0.0 || echo "$KELDRAW_CHROMIUM | $KELDRAW_FIREFOX"', npm: "mkdir -p node_modules" };
const ALGEBRA = { form: "", pdflatex: "", kpsewhich: "", python3: "" };
const SITE = { ...RUST, ...NODE, trunk: "echo trunk 0.21.14", "wasm-bindgen": `echo wasm-bindgen ${WASM_BINDGEN}` };
const UBUNTU = {
  "dpkg-query": "exit 1",
  sudo: '"$@"',
  "apt-get": `case \${!#} in
    chromium | firefox-esr) exit 100 ;;
    chromium-browser | firefox) ln -s cc "$HOME/bin/\${!#}" ;;
  esac`,
};

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "keldraw scripts "));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs scripts/test in a home folder of its own, where only the basic commands and `mocks` exist. */
function runTest(t, steps, mocks, variables = {}) {
  const home = scratch(t);
  const write = (path, text) => {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text, { mode: 0o755 });
  };
  for (const name of ["scripts", "Cargo.toml", "package-lock.json"]) {
    cpSync(join(ROOT, name), join(home, "keldraw", name), { recursive: true });
  }
  write("lib/libstd-0.rlib", "");
  write("calls", "");
  for (const [name, lines] of Object.entries(mocks)) {
    write(name.includes("/") ? name : `bin/${name}`, `#!/usr/bin/env bash\necho "\${0##*/} $*" >>"$HOME/calls"\n${lines}\n`);
  }
  const paths = execFileSync("bash", ["-c", 'type -P "$@"', "-", ...BASICS], { encoding: "utf8" }).trim().split("\n");
  paths.forEach((path, n) => symlinkSync(path, join(home, "bin", BASICS[n])));
  const env = { HOME: home, PATH: join(home, "bin"), ...variables };
  const { status, stdout, stderr } = spawnSync(join(home, "keldraw/scripts/test"), steps, { env, encoding: "utf8" });
  return { status, output: (stdout + stderr).replaceAll(home, "~"), calls: readFileSync(join(home, "calls"), "utf8") };
}

// A browser that is really in /Applications would be found before the mocks.
const skip = existsSync("/Applications");

test("the Rust tests need no browser, Node.js or apt", (t) => {
  const { status, output, calls } = runTest(t, ["rust"], { ...RUST, ...ALGEBRA });
  assert.equal(status, 0, output);
  assert.match(calls, /^cargo test --locked$/m);
});

test("the linters need no browser, FORM, LaTeX or Trunk", (t) => {
  const venv = '[[ $2 == venv ]] || exit 0; mkdir -p "$3/bin"; for tool in pip ruff mypy; do ln -s "$HOME/bin/cc" "$3/bin/$tool"; done';
  const { status, output, calls } = runTest(t, ["lint"], { ...RUST, ...NODE, eslint: "", tsc: "", shellcheck: "", python3: venv, "keldraw/.ci/run": "" });
  assert.equal(status, 0, output);
  assert.match(calls, /^shellcheck .*scripts\/build/m);
  assert.doesNotMatch(calls, /^cargo install/m);
});

test("a missing program is named before any step runs", (t) => {
  const { status, output, calls } = runTest(t, ["scripts", "rust"], { ...RUST, ...NODE, git: "" });
  assert.equal(status, 1);
  assert.match(output, /^error: Install form, /m);
  assert.doesNotMatch(calls, /--test/);
});

test("a Mac's browsers are found among its applications", { skip }, (t) => {
  const [chrome, firefox] = ["Google Chrome.app/Contents/MacOS/Google Chrome", "Firefox.app/Contents/MacOS/firefox"];
  const { status, output } = runTest(t, ["browser"], { ...SITE, [`Applications/${chrome}`]: "", [`Applications/${firefox}`]: "" });
  assert.equal(status, 0, output);
  assert.ok(output.includes(`~/Applications/${chrome} | ~/Applications/${firefox}`), output);
});

test("any Chrome and any Firefox will do, and nothing is installed beside them", { skip }, (t) => {
  for (const [chrome, firefox] of [["google-chrome", "firefox"], ["chromium-browser", "firefox-esr"]]) {
    const { status, output, calls } = runTest(t, ["browser"], { ...SITE, ...UBUNTU, [chrome]: "", [firefox]: "" });
    assert.equal(status, 0, output);
    assert.ok(output.includes(`~/bin/${chrome} | ~/bin/${firefox}\n`), output);
    assert.doesNotMatch(calls, /apt-get/);
  }
});

test("Ubuntu's packages are taken where Debian's do not exist", { skip }, (t) => {
  const { status, output } = runTest(t, ["browser"], { ...SITE, ...UBUNTU });
  assert.equal(status, 0, output);
  assert.ok(output.includes("~/bin/chromium-browser | ~/bin/firefox\n"), output);
  assert.doesNotMatch(output, /^error/m);
});

test("a browser that the user names comes first, and must exist", { skip }, (t) => {
  const mocks = { ...SITE, chromium: "", brave: "", firefox: "" };
  assert.match(runTest(t, ["browser"], mocks, { KELDRAW_CHROMIUM: "brave" }).output, /~\/bin\/brave \|/);
  assert.match(runTest(t, ["browser"], mocks, { KELDRAW_FIREFOX: "nightly" }).output, /^error: KELDRAW_FIREFOX is nightly, /m);
  assert.match(runTest(t, ["browser"], { ...SITE, chromium: "" }).output, /^error: Install firefox, or set KELDRAW_FIREFOX/m);
});

test("Trunk is compiled only where no package manager has it ready", { skip }, (t) => {
  const lacking = { ...SITE, chromium: "", firefox: "" };
  delete lacking.trunk;
  const installs = `mkdir -p "$5/bin"; ln -s "$HOME/ready" "$5/bin/trunk"`;
  const ready = runTest(t, ["browser"], { ...lacking, micromamba: installs, "./ready": SITE.trunk });
  assert.equal(ready.status, 0, ready.output);
  assert.match(ready.calls, /^micromamba create .* conda-forge trunk=0\.21\.14$/m);
  assert.doesNotMatch(ready.calls, /^cargo install/m);
  assert.match(runTest(t, ["browser"], { ...lacking, conda: "exit 1" }).calls, /^cargo install .* trunk@0\.21\.14/m);
});

test("a clone with Windows' line ends has scripts that start", (t) => {
  const folder = scratch(t);
  const git = (...args) => execFileSync("git", ["-C", folder, "-c", "core.autocrlf=true", ...args], { stdio: "pipe" });
  for (const name of [".gitattributes", "scripts", "Cargo.toml"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  git("init");
  git("add", "--all");
  git("checkout-index", "--all", "--prefix=clone/");
  const { stderr } = spawnSync(join(folder, "clone/scripts/build"), ["--what"], { encoding: "utf8" });
  assert.equal(stderr, "error: usage: scripts/build [--dev]\n");
});

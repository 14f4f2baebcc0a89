// The test that .ci/browser runs. Arguments: the checkout, a scratch folder, a folder for pictures.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const [root, scratch, pictures] = process.argv.slice(2);
const ROWS = 8141;
const MARKUP = "<img/src=x/onerror=alert`1`><b>&amp";
const number = (count) => count.toLocaleString("en");

// Copies of the classic tests, one hostile test and one broken one. Returns the JSON results.
function writeReport(report) {
  const classic = path.join(root, "litmus/classic");
  const names = fs.readdirSync(classic).filter((name) => name.endsWith(".litmus"));
  const suite = path.join(scratch, "suite");
  fs.mkdirSync(suite);
  for (let copy = 0; copy < ROWS - 2; copy++) {
    const name = names[copy % names.length];
    fs.copyFileSync(path.join(classic, name), path.join(suite, `${copy}-${name}`));
  }
  const mp = fs.readFileSync(path.join(classic, "MP.litmus"), "utf8");
  const hostile = mp.replace("PPC MP", () => `PPC ${MARKUP}\n(* </script>${MARKUP} *)`);
  fs.writeFileSync(path.join(suite, "hostile <i>.litmus"), hostile);
  fs.writeFileSync(path.join(suite, "broken.litmus"), mp.replace("lwz", "lzw"));
  const options = ["--engine=explicit", "--format=jsonl", "--report", report];
  const run = spawnSync(path.join(root, "bin/powercheck"), ["check", ...options, "."], {
    cwd: suite,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  assert.equal(run.status, 2, run.stderr);
  return run.stdout.trim().split("\n").map((line) => JSON.parse(line));
}

// A robust program whose assertion fails, a hang, and a correct program that the table misjudges.
function writeAnswers(report) {
  const suite = path.join(scratch, "a-folder-with-a-long-name/another-folder-with-a-long-name");
  fs.mkdirSync(suite, { recursive: true });
  const files = {
    "asserts.pwr": "shared int x;\nthread t {\n  x = 1;\n  assert(x == 0);\n}\n",
    "hangs.pwr": `shared bool asleep;\nshared bool work;\nshared bool woken;
thread sleeper {\n  asleep = true;\n  if (!work) while (!woken) {}\n}
thread waker {\n  work = true;\n  if (asleep) woken = true;\n}\n`,
    "correct.pwr": "shared int x;\nthread t { x = 1; }\n",
    "expected.csv": `file,verdict,assertions_on_power,liveness_on_power
asserts.pwr,robust,hold,-\nhangs.pwr,not-robust,-,fail\ncorrect.pwr,not-robust,-,-\n`,
  };
  Object.entries(files).forEach(([name, text]) => fs.writeFileSync(path.join(suite, name), text));
  const options = ["--property=robustness,assertions,liveness", "--report", report];
  const table = ["--expect", path.join(suite, "expected.csv")];
  const run = spawnSync(path.join(root, "bin/powercheck"), ["check", ...options, ...table, suite]);
  assert.equal(run.status, 1, String(run.stderr));
}

const column = (page, name) => page.locator(`#results td.${name}`).allTextContents();

async function filtersAndSorts(page, results) {
  const violations = results.filter((result) => result.verdict === "not-robust").length;
  assert.equal(await page.textContent("#range"), `1–100 of ${number(ROWS)}`);
  await page.click("#next-page");
  assert.equal((await column(page, "file"))[0], results[100].file);

  await page.getByRole("button", { name: `${number(violations)} not-robust` }).click();
  assert.deepEqual(new Set(await column(page, "answer")), new Set(["not robust"]));
  await page.fill("#filter", "iriw LWSYNC");
  assert.deepEqual(new Set(await column(page, "name")), new Set(["IRIW+lwsyncs"]));
  await page.fill("#filter", "no such test");
  assert.equal(await page.textContent("#range"), "No program matches");
  await page.fill("#filter", "");
  await page.getByRole("button", { name: "programs" }).click();

  await page.click("th.threads button");
  assert.equal((await column(page, "name"))[0], "broken");
  assert.match((await column(page, "note"))[0], /broken\.litmus:\d+:\d+: .*lzw/);
  await page.click("th.threads button");
  assert.deepEqual(new Set(await column(page, "threads")), new Set(["4"]));
  await page.click("th.file button");
  assert.deepEqual((await column(page, "file")).slice(0, 12).map((file) => file.match(/\d+/)[0]), [
    ...Array(12).keys(),
  ].map(String));
}

async function open(page, filter) {
  await page.fill("#filter", filter);
  await page.locator("#results td.name button").last().click();
  await page.waitForSelector("#violation[open]");
}

async function stepsThroughAViolation(page) {
  await open(page, "MP+lwsync+ctrl.litmus");
  assert.equal(await page.textContent("#name"), "MP+lwsync+ctrl");
  assert.match(await page.textContent("#sentences"), /control dependency/);
  const marked = await page.locator("#source mark").allTextContents();
  assert.deepEqual(marked.map((text) => text.slice(0, 3)).sort(), ["lwz", "lwz", "stw", "stw"]);
  assert.equal(await page.locator("#picture svg g.cycle").count(), 4);

  const steps = await page.locator("#steps tr:has(td)").count();
  assert.ok(await page.isDisabled("#back"));
  for (let step = 1; step <= steps; step++) {
    assert.match(await page.textContent("#position"), new RegExp(`step ${step} of ${steps}$`));
    const [, line, , text] = await page.locator("#steps .current td").allTextContents();
    assert.equal(`line ${await page.getAttribute("#source .current", "data-line")}`, line);
    assert.ok((await page.textContent("#picture .current")).includes(`${line}: ${text}`));
    if (step < steps) await (step % 2 ? page.click("#step") : page.keyboard.press("ArrowRight"));
  }
  assert.ok(await page.isDisabled("#step"));

  await page.check("#minor");
  assert.match(await page.textContent("#steps .current"), /fetch/);
  await page.click("#next-part");
  assert.match(await page.textContent("#position"), /^part 2,/);
  await page.click("#back");
  assert.match(await page.textContent("#position"), /^part 1,/);
  await page.uncheck("#minor");
  await page.click("#next-part");
  await photograph(page, "violation");
  await page.keyboard.press("Escape");
}

async function showsMarkupAsText(page) {
  await open(page, "hostile");
  assert.equal(await page.textContent("#name"), MARKUP);
  assert.match(await page.textContent("#file"), /hostile <i>\.litmus$/);
  assert.ok((await page.textContent("#source")).includes(`</script>${MARKUP}`));
  assert.ok((await page.textContent("#picture")).includes(MARKUP));
  assert.equal(await page.locator("img, i, dialog b, #results b").count(), 0);
  await page.click("#close");
  assert.ok(await page.isHidden("#violation"));
}

async function showsWhatRaisesTheExitCode(page) {
  assert.equal(await page.textContent("#outcome"), "Exit code 1: 1 of 3 passed.");
  for (const tile of ["2 not as expected", "1 an assertion fails", "1 a thread hangs"]) {
    assert.equal(await page.getByRole("button", { name: tile }).getAttribute("data-tone"), "bad");
  }
  assert.equal(await page.locator('#results tr.raises td.answer[data-tone="bad"]').count(), 2);
  const pieces = page.locator("#results td.file span");
  const broken = (spans) => spans.filter((span) => span.getClientRects().length > 1).length;
  assert.ok((await pieces.count()) > 6);
  assert.equal(await pieces.evaluateAll(broken), 0);
  await photograph(page, "answers");

  await open(page, "correct.pwr");
  assert.match(await page.textContent("#note"), /MISMATCH: expected not-robust/);
  await page.click("#close");
  await open(page, "asserts.pwr");
  assert.match(await page.textContent("#sentences"), /assertion at line 4 fails/);
  await photograph(page, "failure");
  await page.click("#close");
  await open(page, "hangs.pwr");
  assert.match(await page.textContent("#sentences"), /sleeper waits for ever/);
  await photograph(page, "hang");
  await page.locator("#runs").getByRole("button", { name: "not robust" }).click();
  assert.match(await page.textContent("#picture"), /hangs: not robust/);
}

async function photograph(page, name) {
  if (pictures) await page.screenshot({ path: path.join(pictures, `${name}.png`) });
}

async function main() {
  const report = path.join(scratch, "report.html");
  const results = writeReport(report);
  const answers = path.join(scratch, "answers.html");
  writeAnswers(answers);
  assert.equal(results.length, ROWS);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, offline: true });
    const url = pathToFileURL(report).href;
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    const pages = [url, pathToFileURL(answers).href];
    page.on("request", (request) => pages.includes(request.url()) || faults.push(request.url()));
    await page.goto(url);
    await photograph(page, "table");
    await filtersAndSorts(page, results);
    await stepsThroughAViolation(page);
    await showsMarkupAsText(page);
    await page.goto(pages[1]);
    await showsWhatRaisesTheExitCode(page);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
  console.log(`The report of ${ROWS} programs (${fs.statSync(report).size >> 10} KiB) works.`);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});

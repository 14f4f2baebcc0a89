"use strict";
// Text from the results only ever becomes text nodes. The picture is SVG that powercheck escaped.
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(onclick, ...children) {
  return Object.assign(element("button", "", ...children), { onclick });
}

function fill(parent, children) {
  const fragment = document.createDocumentFragment();
  children.forEach((child) => fragment.append(child));
  parent.replaceChildren(fragment);
}

// ---- The table

const PAGE = 100;
// What the page counts: each tag with its words and colour, in the order of the tiles.
const TAGS = {
  mismatch: ["not as expected", "bad"],
  "as-expected": ["as expected", "good"],
  robust: ["robust", "good"],
  "not-robust": ["not-robust", "bad"],
  unknown: ["unknown", "open"],
  "assertions-hold": ["assertions hold", "good"],
  "assertions-fail": ["an assertion fails", "bad"],
  "assertions-unknown": ["assertions undecided", "open"],
  "assertions-unreached": ["an assertion is never reached", "open"],
  "liveness-hold": ["no hang", "good"],
  "liveness-fail": ["a thread hangs", "bad"],
  "liveness-unknown": ["liveness undecided", "open"],
  error: ["error", "broken"],
  disagreement: ["disagreement", "broken"],
  unsaved: ["not saved", "broken"],
};
const TONES_WORST_FIRST = ["broken", "bad", "open", "good"];
const TONE_OF_EXIT_CODE = ["good", "bad", "broken", "open", "broken"];
const COLUMNS = Object.entries({
  name: "Name",
  answer: "Answer",
  exit: "Exit code",
  shape: "Shape",
  threads: "Threads",
  millis: "ms",
  crossChecked: "Cross-checked",
  file: "File",
  note: "Note",
});
const collator = new Intl.Collator("en", { numeric: true });
const number = (count) => count.toLocaleString("en");

const rows = [...document.querySelectorAll("script.rows")].flatMap((block) =>
  JSON.parse(block.textContent).map((cells, index) => {
    const row = { packed: block.nextElementSibling, index, opens: cells[COLUMNS.length] };
    row.tags = cells[COLUMNS.length + 1];
    COLUMNS.forEach(([field], column) => (row[field] = cells[column]));
    row.words = [row.name, row.answer, row.shape, row.file, row.note].join("\n").toLowerCase();
    return row;
  }),
);
const programs = rows.filter((row) => !row.tags.includes("unsaved"));
const view = { tag: "", field: "", direction: 1, page: 0, sorted: rows, shown: rows };

const has = (row, tag) => !tag || row.tags.includes(tag);

function toneOf(row) {
  const tones = row.tags.map((tag) => TAGS[tag][1]);
  return TONES_WORST_FIRST.find((tone) => tones.includes(tone)) ?? "good";
}

function showSummary() {
  const code = rows.reduce((highest, row) => Math.max(highest, row.exit), 0);
  const passed = programs.filter((row) => row.exit === 0).length;
  const unsaved = programs.length < rows.length ? ", and some results could not be saved" : "";
  byId("outcome").textContent =
    `Exit code ${code}: ${number(passed)} of ${number(programs.length)} passed${unsaved}.`;
  byId("outcome").dataset.tone = TONE_OF_EXIT_CODE[code];
  for (const [tag, [words, tone]] of [["", ["programs", ""]], ...Object.entries(TAGS)]) {
    const count = tag ? rows.filter((row) => has(row, tag)).length : programs.length;
    if (count > 0 || !tag) {
      const tile = button(() => filter(tag), element("b", "", number(count)), words);
      Object.assign(tile.dataset, { tag, tone });
      byId("summary").append(tile);
    }
  }
}

function filter(tag) {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  const matches = (row) => has(row, tag) && words.every((word) => row.words.includes(word));
  Object.assign(view, { tag, shown: view.sorted.filter(matches) });
  for (const tile of byId("summary").children) {
    tile.setAttribute("aria-pressed", tile.dataset.tag === tag);
  }
  showPage(0);
}

function sort(field) {
  view.direction = view.field === field ? -view.direction : 1;
  view.field = field;
  const compare = (a, b) => (typeof a === "number" ? a - b : collator.compare(a, b));
  view.sorted = [...rows].sort((a, b) => view.direction * compare(a[field], b[field]));
  for (const heading of byId("results").tHead.rows[0].cells) {
    const order = view.direction > 0 ? "ascending" : "descending";
    heading.setAttribute("aria-sort", heading.className === field ? order : "none");
  }
  filter(view.tag);
}

// A line may break after a slash or a space, and nowhere else.
function unbroken(text) {
  const piece = (word) => [element("span", "whole", word), element("wbr")];
  return text.split(/(\s+)|(?<=\/)/).filter(Boolean).flatMap((word) => (word.trim() ? piece(word) : word));
}

function cell(row, field) {
  if (field === "name" && row.opens) return element("td", field, button(() => open(row), row.name));
  const wraps = field === "file" || field === "note";
  const made = element("td", field, ...(wraps ? unbroken(row[field]) : [row[field]]));
  if (field === "answer") made.dataset.tone = toneOf(row);
  if (field === "exit") made.dataset.tone = TONE_OF_EXIT_CODE[row.exit];
  return made;
}

function showPage(page) {
  view.page = page;
  const start = page * PAGE;
  const end = Math.min(start + PAGE, view.shown.length);
  const line = (row) =>
    element("tr", row.exit ? "raises" : "", ...COLUMNS.map(([field]) => cell(row, field)));
  fill(byId("results").tBodies[0], view.shown.slice(start, end).map(line));
  byId("range").textContent = end
    ? `${number(start + 1)}\u2013${number(end)} of ${number(view.shown.length)}`
    : "No program matches";
  byId("previous-page").disabled = page === 0;
  byId("next-page").disabled = end === view.shown.length;
}

// ---- One program

const stepper = { parts: [], steps: [], at: -1 };

async function unpack(block) {
  const bytes = Uint8Array.from(atob(block.textContent), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

async function open(row) {
  const details = (await unpack(row.packed))[row.index];
  byId("name").textContent = row.name;
  fill(byId("file"), unbroken(row.file));
  byId("answer").textContent = row.answer;
  byId("answer").dataset.tone = toneOf(row);
  fill(byId("note"), unbroken(row.note));
  byId("text").textContent = details.text;
  Object.assign(byId("words"), { hidden: !details.text, open: details.runs.length === 0 });
  const choose = (run, index) => button(() => showRun(run, index), run.title);
  fill(byId("runs"), details.runs.map(choose));
  byId("runs").hidden = details.runs.length < 2;
  byId("run").hidden = details.runs.length === 0;
  stepper.steps = [];
  if (!byId("violation").open) byId("violation").showModal();
  if (details.runs.length) showRun(details.runs[0], 0);
}

function showRun(details, chosen) {
  [...byId("runs").children].forEach((tab, index) => tab.setAttribute("aria-pressed", index === chosen));
  fill(byId("sentences"), details.sentences.map((sentence) => element("p", "", sentence)));
  const picture = new DOMParser().parseFromString(details.picture, "image/svg+xml");
  byId("picture").replaceChildren(picture.documentElement);
  // A wide picture shrinks to fit, but only as far as it stays legible.
  const svg = byId("picture").firstChild;
  svg.style.minWidth = `${0.65 * svg.getAttribute("width")}px`;
  const lines = details.source.trimEnd().split(/\r\n|\r|\n/);
  fill(byId("source"), lines.map((text, index) => sourceLine(text, index + 1, details)));
  const widest = details.places.reduce((most, place) => Math.max(most, place.length), 5);
  byId("source").style.setProperty("--labels", `${widest + 2}ch`);
  stepper.parts = details.parts;
  showSteps();
  reveal(byId("source").querySelector(".cycle"));
}

function sourceLine(text, line, { marked, places }) {
  const spans = marked.filter((span) => span.line === line).sort((a, b) => a.column - b.column);
  const made = element("div", spans.length ? "cycle" : "");
  made.dataset.line = places[line - 1] ?? line;
  let done = 0;
  for (const span of spans) {
    const start = span.column - 1;
    if (start >= done && text.startsWith(span.text, start)) {
      made.append(text.slice(done, start), element("mark", "", span.text));
      done = start + span.text.length;
    }
  }
  made.append(text.slice(done));
  return made;
}

function showSteps() {
  stepper.steps = [];
  const lines = [];
  stepper.parts.forEach((events, part) => {
    const heading = element("th", "", `Part ${part + 1} of ${stepper.parts.length}`);
    lines.push(element("tr", "", Object.assign(heading, { colSpan: 4 })));
    for (const event of events.filter((each) => byId("minor").checked || !each.minor)) {
      const cells = [event.thread, event.place, event.action, event.text];
      const line = element("tr", "", ...cells.map((text) => element("td", "", text)));
      const at = stepper.steps.push({ ...event, part, element: line }) - 1;
      line.onclick = () => goTo(at);
      lines.push(line);
    }
  });
  fill(byId("steps"), lines);
  goTo(0);
}

function startOfNextPart() {
  return stepper.steps.findIndex((step) => step.part > stepper.steps[stepper.at].part);
}

function goTo(at) {
  const step = stepper.steps[at];
  if (!step) return;
  stepper.at = at;
  byId("violation").querySelectorAll(".current").forEach((old) => old.classList.remove("current"));
  stepper.steps.forEach((each, index) => each.element.classList.toggle("ahead", index > at));
  const line = byId("source").children[step.line - 1];
  [step.element, line, byId(step.box)].forEach((part) => part?.classList.add("current"));
  [step.element, line].forEach(reveal);
  byId("position").textContent = `part ${step.part + 1}, step ${at + 1} of ${stepper.steps.length}`;
  byId("back").disabled = at === 0;
  byId("step").disabled = at === stepper.steps.length - 1;
  byId("next-part").disabled = startOfNextPart() < 0;
}

// Scrolls a line's own pane and nothing else, so that the picture stays where it is.
function reveal(line) {
  const pane = line?.closest(".pane");
  if (pane) pane.scrollTop = line.offsetTop - pane.clientHeight / 2;
}

// ---- Start

fill(
  byId("results").tHead.rows[0],
  COLUMNS.map(([field, title]) => element("th", field, button(() => sort(field), title))),
);
byId("filter").oninput = () => filter(view.tag);
byId("previous-page").onclick = () => showPage(view.page - 1);
byId("next-page").onclick = () => showPage(view.page + 1);
byId("back").onclick = () => goTo(stepper.at - 1);
byId("step").onclick = () => goTo(stepper.at + 1);
byId("next-part").onclick = () => goTo(startOfNextPart());
byId("minor").onchange = showSteps;
document.onkeydown = (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (move && byId("violation").open) {
    event.preventDefault();
    goTo(stepper.at + move);
  }
};
showSummary();
filter("");

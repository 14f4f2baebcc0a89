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
const VERDICTS = ["robust", "not-robust", "unknown", "error", "disagreement"];
const COLUMNS = Object.entries({
  name: "Name",
  verdict: "Verdict",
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
    COLUMNS.forEach(([field], column) => (row[field] = cells[column]));
    row.words = [row.name, row.shape, row.file, row.note].join("\n").toLowerCase();
    return row;
  }),
);
const view = { verdict: "", field: "", direction: 1, page: 0, sorted: rows, shown: rows };

function showSummary() {
  for (const verdict of ["", ...VERDICTS]) {
    const count = rows.filter((row) => !verdict || row.verdict === verdict).length;
    if (count > 0 || !verdict) {
      const choose = () => filter(verdict);
      const tile = button(choose, element("b", "", number(count)), verdict || "programs");
      tile.dataset.verdict = verdict;
      byId("summary").append(tile);
    }
  }
}

function filter(verdict) {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  const matches = (row) =>
    (!verdict || row.verdict === verdict) && words.every((word) => row.words.includes(word));
  Object.assign(view, { verdict, shown: view.sorted.filter(matches) });
  for (const tile of byId("summary").children) {
    tile.setAttribute("aria-pressed", tile.dataset.verdict === verdict);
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
  filter(view.verdict);
}

function cell(row, field) {
  const opens = field === "name" && row.opens;
  const made = element("td", field, opens ? button(() => open(row), row.name) : row[field]);
  if (field === "verdict") made.dataset.verdict = row.verdict;
  return made;
}

function showPage(page) {
  view.page = page;
  const start = page * PAGE;
  const end = Math.min(start + PAGE, view.shown.length);
  const line = (row) => element("tr", "", ...COLUMNS.map(([field]) => cell(row, field)));
  fill(byId("results").tBodies[0], view.shown.slice(start, end).map(line));
  byId("range").textContent = end
    ? `${number(start + 1)}\u2013${number(end)} of ${number(view.shown.length)}`
    : "No program matches";
  byId("previous-page").disabled = page === 0;
  byId("next-page").disabled = end === view.shown.length;
}

// ---- One violation

const stepper = { parts: [], steps: [], at: -1 };

async function unpack(block) {
  const bytes = Uint8Array.from(atob(block.textContent), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

async function open(row) {
  const details = (await unpack(row.packed))[row.index];
  byId("name").textContent = row.name;
  byId("file").textContent = row.file;
  fill(byId("sentences"), details.sentences.map((sentence) => element("p", "", sentence)));
  const picture = new DOMParser().parseFromString(details.picture, "image/svg+xml");
  byId("picture").replaceChildren(picture.documentElement);
  const lines = details.source.trimEnd().split(/\r\n|\r|\n/);
  fill(byId("source"), lines.map((text, index) => sourceLine(text, index + 1, details.cycle)));
  stepper.parts = details.parts;
  if (!byId("violation").open) byId("violation").showModal();
  showSteps();
  reveal(byId("source").querySelector(".cycle"));
}

function sourceLine(text, line, cycle) {
  const spans = cycle.filter((span) => span.line === line).sort((a, b) => a.column - b.column);
  const made = element("div", spans.length ? "cycle" : "");
  made.dataset.line = line;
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
      const cells = [event.thread, `line ${event.line}`, event.action, event.text];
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
byId("filter").oninput = () => filter(view.verdict);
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

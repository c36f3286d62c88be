"use strict";
const byId = id => document.getElementById(id);
const form = byId("form");

// The meanings that the dispatcher has chosen, by header.
const corrections = new Map();
let inspections = 0;
let job = null;

// All text enters the page here, as text.
function add(parent, tag, attributes = {}, text) {
  const element =
    parent instanceof SVGElement ? document.createElementNS(parent.namespaceURI, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

async function call(path, options = {}) {
  const key = byId("key").value;
  const response = await fetch(path, { ...options, headers: key ? { Authorization: `Bearer ${key}` } : {} });
  if (response.status === 401) byId("key-field").hidden = false;
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

function upload() {
  const fields = new FormData();
  for (const [name, value] of new FormData(form))
    if (value instanceof File ? value.name : value) fields.append(name, value);
  for (const [header, meaning] of corrections) fields.append("column", `${header}=${meaning}`);
  return { method: "POST", body: fields };
}

function showMessages(questions, notes = []) {
  byId("questions").replaceChildren();
  questions.forEach(question => add(byId("questions"), "li", {}, question));
  for (const note of notes.filter(note => note.startsWith("warning: ")))
    add(byId("questions"), "li", { class: "warning" }, note);
}

function showTable({ file, columns, meanings }, number) {
  const table = add(byId("tables"), "table");
  add(table, "caption", {}, file);
  const head = add(add(table, "thead"), "tr");
  ["Column", "Example", "Taken as", "Change to"].forEach(header => add(head, "th", { scope: "col" }, header));
  const body = add(table, "tbody");
  columns.forEach((column, place) => {
    const header = column.header || `#${place + 1}`;
    const row = add(body, "tr");
    add(row, "th", { scope: "row" }, header);
    add(row, "td", {}, column.example.slice(0, 40));
    add(row, "td", {}, column.unit ? `${column.meaning} (${column.unit})` : column.meaning);
    const choice = add(add(row, "td"), "select", {
      id: `column-${number}-${place}`,
      "aria-label": `Meaning of ${header}`,
    });
    add(choice, "option", { value: "" }, "as found");
    meanings.forEach(meaning => add(choice, "option", {}, meaning));
    choice.value = meanings.includes(corrections.get(header)) ? corrections.get(header) : "";
    choice.addEventListener("change", () =>
      choice.value ? corrections.set(header, choice.value) : corrections.delete(header),
    );
  });
}

function showInspection(found) {
  const focused = document.activeElement.id;
  // A choice that makes a file unreadable must stay on the page, to be taken back.
  if (found.tables.length > 0 || corrections.size === 0) {
    byId("tables").replaceChildren();
    found.tables.forEach(showTable);
  }
  if (focused) byId(focused)?.focus();
  byId("notes").replaceChildren();
  found.notes.forEach(note => add(byId("notes"), "li", {}, note));
  byId("understanding").hidden = false;
  byId("geometry-field").hidden = !found.hasRouter;
  byId("last-step").textContent = found.stops === null ? "3. Plan" : `3. Plan ${found.stops} stops`;
  showMessages(found.questions, found.notes);
}

async function inspect() {
  if (form.problem.files.length === 0) return;
  const own = ++inspections;
  try {
    const found = await (await call("v1/inspect", upload())).json();
    if (own === inspections) showInspection(found);
  } catch (fault) {
    if (own === inspections) showMessages([fault.message]);
  }
}

function drawMap({ features, note }) {
  const linesOf = ({ type, coordinates }) => (type === "LineString" ? [coordinates] : coordinates);
  const routes = features.filter(feature => feature.properties.kind === "route").map(route => linesOf(route.geometry));
  const places = routes.flat(2);
  const extent = axis =>
    places.reduce(
      ([low, high], place) => [Math.min(low, place[axis]), Math.max(high, place[axis])],
      [Infinity, -Infinity],
    );
  const [[west, east], [south, north]] = [extent(0), extent(1)];
  // Only coordinates on a plane come with a note.
  const narrowing = note ? 1 : Math.cos((south * Math.PI) / 180);
  const scale = 940 / (Math.max((east - west) * narrowing, north - south) || 1);
  const at = ([x, y]) => [500 + (x - (west + east) / 2) * narrowing * scale, 500 - (y - (south + north) / 2) * scale];
  byId("map").replaceChildren();
  routes.forEach((lines, index) => {
    const stroke = `hsl(${(index * 137.5 + 210) % 360} 65% 42%)`;
    lines.forEach(line => add(byId("map"), "polyline", { stroke, points: line.map(at).join(" ") }));
  });
}

// A problem without coordinates has no map, and its report sketches one.
async function refreshMap() {
  if (!job.hasMap) return;
  try {
    drawMap(await (await call(`v1/jobs/${job.id}/plan?format=geojson`)).json());
  } catch {
    job.hasMap = false;
  }
}

async function showStatus({ fraction, best }, isLast) {
  byId("progress").value = fraction;
  if (!best) return;
  const figure = value => value.toLocaleString("en", { maximumFractionDigits: 1 });
  const left = best.unserved > 0 ? `, ${best.unserved} not served` : "";
  byId("figures").textContent =
    `${best.vehicles} vehicles, distance ${figure(best.distance)}, cost ${figure(best.cost)}${left}`;
  byId("outcome").textContent = "Searching for a better plan.";
  if (isLast || best.cost !== job.drawnCost) await refreshMap();
  job.drawnCost = best.cost;
}

// EventSource cannot send the key, so the events are read from the response itself.
async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const blocks = (pending + piece.value).split("\n\n");
    pending = blocks.pop();
    for (const block of blocks) {
      const [name, data] = block.split("\n").map(line => line.slice(line.indexOf(" ") + 1));
      yield [name, JSON.parse(data)];
    }
  }
}

function showEnd(status) {
  showMessages([], status.notes);
  const verdict = status.best?.feasible ? "The plan is verified." : "Some stops are not served; the report says why.";
  const ending = { finished: `Finished. ${verdict}`, stopped: `Stopped. ${verdict}`, failed: "The search has failed." };
  byId("outcome").textContent = ending[status.state];
  const key = byId("key").value ? `&key=${encodeURIComponent(byId("key").value)}` : "";
  for (const link of byId("links").children) link.href = `v1/jobs/${job.id}/plan?format=${link.dataset.format}${key}`;
  byId("links").hidden = !status.best;
  byId("links").firstElementChild.focus();
}

async function plan() {
  job = { id: (await (await call("v1/jobs", upload())).json()).id, hasMap: true };
  byId("map").replaceChildren();
  byId("figures").textContent = "";
  byId("outcome").textContent = "Waiting for a turn.";
  byId("links").hidden = true;
  byId("result").hidden = byId("stop").hidden = false;
  byId("stop").focus();
  for await (const [name, data] of events(await call(`v1/jobs/${job.id}/events`))) {
    if (name !== "plan") await showStatus(data, name === "end");
    if (name === "end") showEnd(data);
  }
}

form.addEventListener("submit", async event => {
  event.preventDefault();
  byId("plan").disabled = true;
  await plan().catch(fault => showMessages([fault.message]));
  byId("plan").disabled = false;
  byId("stop").hidden = true;
});
form.addEventListener("change", event => {
  if (event.target.type === "file") corrections.clear();
  inspect();
});
byId("stop").addEventListener("click", () =>
  call(`v1/jobs/${job.id}/stop`, { method: "POST" }).catch(fault => showMessages([fault.message])),
);

// A file that is dropped beside its box must not replace the page.
["dragover", "drop"].forEach(name => document.addEventListener(name, event => event.preventDefault()));
for (const box of document.querySelectorAll(".drop")) {
  box.addEventListener("dragover", () => box.classList.add("over"));
  box.addEventListener("dragleave", () => box.classList.remove("over"));
  box.addEventListener("drop", event => {
    const input = box.querySelector("input");
    box.classList.remove("over");
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
}

// All that the dispatcher has given: files, fields, the meanings of columns, typed orders and pins.
import { add, addButton, byId } from "./dom.js";

const form = byId("form");
const SCOPES = { problem: "stops", fleet: "fleet", traffic: "traffic" };
const SEARCH_FIELDS = ["time-limit", "objective", "geometry"];

// A column is known by its header and by how many before it have the same, so a correction outlasts a change of their order.
// `layouts` has those keys for each table, and `meanings` and each of the `orders` are by key.
export const inputs = { files: {}, fields: {}, layouts: {}, meanings: {}, orders: [], pins: [] };

export const keysOf = columns =>
  columns.map(
    ({ header }, place) => `${columns.slice(0, place).filter(other => other.header === header).length} ${header}`,
  );

export const headerOf = key => key.slice(key.indexOf(" ") + 1);

// Every change ends here, and the page then has the inputs inspected.
export function changed() {
  readFields();
  draw();
  document.dispatchEvent(new Event("inputs"));
}

export function readFields() {
  inputs.fields = Object.fromEntries([...new FormData(form)].filter(([, value]) => typeof value === "string" && value));
}

export function setField(name, value) {
  const field = form.elements[name];
  if (field.type === "checkbox") field.checked = true;
  else field.value = value;
}

export function setMeaning(scope, key, meaning) {
  inputs.meanings[scope] ??= {};
  if (meaning) inputs.meanings[scope][key] = meaning;
  else delete inputs.meanings[scope][key];
}

function optionsOf(given) {
  const options = Object.entries(given.fields).map(([name, value]) =>
    name.startsWith("balance-") ? ["balance", `${name.slice("balance-".length)}=${value}`] : [name, value],
  );
  for (const [scope, keys] of Object.entries(given.layouts))
    keys.forEach((key, place) => {
      const meaning = given.meanings[scope]?.[key];
      if (meaning) options.push(["column", `${scope}:#${place + 1}=${meaning}`]);
    });
  for (const order of given.layouts.stops ? given.orders : [])
    options.push(["row", JSON.stringify(given.layouts.stops.map(key => order[key] ?? ""))]);
  for (const { stop, vehicle } of given.pins) options.push(["pin", `${stop}=${vehicle}`]);
  return options;
}

const problemOptions = given => optionsOf(given).filter(([name]) => !SEARCH_FIELDS.includes(name));

// `more` may have the texts of the plans `initial` and `plan`, and further options.
export function formOf(given, { initial, plan, ...more } = {}, isJob = false) {
  const body = new FormData();
  for (const part of ["problem", "fleet", "traffic", "matrix", "distances"]) {
    const file = given.files[part];
    if (file) body.append(part === "distances" ? "matrix" : part, new Blob([file.bytes]), file.name);
  }
  if (initial) body.append("initial", new Blob([initial]), "the plan so far");
  if (plan) body.append("plan", new Blob([plan]), "the plan");
  for (const [name, value] of [...(isJob ? optionsOf(given) : problemOptions(given)), ...Object.entries(more)])
    if (value) body.append(name, value);
  return body;
}

// Equal for two inputs that state the same problem.
export function signatureOf(given) {
  const files = Object.entries(given.files).map(([part, file]) => `${part} ${file.hash}`);
  return JSON.stringify([files.sort(), problemOptions(given).sort()]);
}

// The files' bytes never change, so a copy shares them.
export const copyOf = ({ files, ...rest }) => ({ files: { ...files }, ...structuredClone(rest) });

export function restore(given) {
  Object.assign(inputs, copyOf(given));
  form.reset();
  for (const [name, value] of Object.entries(given.fields)) setField(name, value);
  changed();
}

// FNV-1a. A page that is not served over TLS has no crypto.subtle.
const hashOf = bytes => bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261);

// The file is read at once, since a browser refuses to send one that has changed on disk since it was chosen.
async function take(part, file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  inputs.files[part] = { name: file.name, bytes, hash: `${bytes.length} ${hashOf(bytes)}` };
  delete inputs.layouts[SCOPES[part]];
  changed();
}

function remove(part) {
  delete inputs.files[part];
  delete inputs.layouts[SCOPES[part]];
  delete inputs.meanings[SCOPES[part]];
  if (part === "problem") Object.assign(inputs, { orders: [], pins: [] });
  if (part === "matrix") {
    delete inputs.files.distances;
    form.elements["matrix-unit"].value = "";
    form.elements["mirror-matrix"].checked = false;
  }
  changed();
}

function addRemovable(list, index, text) {
  const item = add(byId("additions"), "li", {}, `${text} `);
  addButton(item, "Remove", () => {
    list.splice(index, 1);
    changed();
  });
}

let drawnAdditions = "";

function draw() {
  for (const box of document.querySelectorAll(".drop")) {
    const file = inputs.files[box.querySelector("input").name];
    box.classList.toggle("filled", Boolean(file));
    box.querySelector(".name").textContent = file?.name ?? "";
  }
  document.querySelectorAll(".of-matrix").forEach(control => (control.hidden = !inputs.files.matrix));

  const additions = JSON.stringify([inputs.orders, inputs.pins]);
  if (additions === drawnAdditions) return;
  drawnAdditions = additions;
  byId("additions").replaceChildren();
  inputs.orders.forEach((order, index) =>
    addRemovable(inputs.orders, index, `Typed order: ${Object.values(order).filter(Boolean).slice(0, 3).join(", ")}`),
  );
  inputs.pins.forEach(({ stop, vehicle }, index) =>
    addRemovable(inputs.pins, index, `${stop} is pinned to ${vehicle}`),
  );
}

// Files that are still being read. A plan waits for them.
export let reading = Promise.resolve();

export function watchInputs(onFault) {
  const choose = (part, file) => (reading = reading.then(() => file && take(part, file)).catch(onFault));

  // A file that is dropped beside its box must not replace the page.
  ["dragover", "drop"].forEach(name => document.addEventListener(name, event => event.preventDefault()));
  for (const box of document.querySelectorAll(".drop")) {
    const input = box.querySelector("input");
    add(box, "span", { class: "name" });
    addButton(box, "Remove", () => remove(input.name), {
      class: "remove",
      "aria-label": `Remove ${box.querySelector("strong").textContent}`,
    });

    // The control is emptied, so that choosing a new version under the same name counts as a change.
    input.addEventListener("change", () => choose(input.name, input.files[0]).then(() => (input.value = "")));
    box.addEventListener("dragover", () => box.classList.add("over"));
    box.addEventListener("dragleave", () => box.classList.remove("over"));
    box.addEventListener("drop", event => {
      box.classList.remove("over");
      choose(input.name, event.dataTransfer.files[0]);
    });
  }
  form.addEventListener("change", ({ target }) => target.name && target.type !== "file" && changed());
  readFields();
  draw();
}

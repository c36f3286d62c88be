// How the server understands the inputs: each table's columns, the notes, and the questions that must be settled.
import { post } from "./api.js";
import { add, byId } from "./dom.js";
import { changed, copyOf, formOf, inputs, keysOf, setMeaning } from "./inputs.js";
import { showMessages, warningsIn } from "./messages.js";

const MATRIX_QUESTION =
  "What do the travel times count in? --matrix-unit seconds or --matrix-unit minutes or --matrix-unit hours";

const RETRY_MS = 2000;

// The last answer; null without a file of stops.
export let understood = null;
let latest = Promise.resolve();

function drawTable({ scope, columns, meanings }, number) {
  const table = add(byId("tables"), "table");
  add(table, "caption");
  const head = add(add(table, "thead"), "tr");
  ["Column", "Example", "Taken as", "Change to"].forEach(header => add(head, "th", { scope: "col" }, header));
  const body = add(table, "tbody");
  keysOf(columns).forEach((key, place) => {
    const header = columns[place].header || `#${place + 1}`;
    const row = add(body, "tr");
    add(row, "th", { scope: "row" }, header);
    add(row, "td");
    add(row, "td");
    const choice = add(add(row, "td"), "select", {
      id: `column-${number}-${place}`,
      "aria-label": `Meaning of ${header}`,
    });
    add(choice, "option", { value: "" }, "as found");
    meanings.forEach(meaning => add(choice, "option", {}, meaning));
    choice.addEventListener("change", () => {
      setMeaning(scope, key, choice.value);
      changed();
    });
  });
}

function fillTable({ file, scope, columns }, number) {
  const table = byId("tables").children[number];
  table.caption.textContent = file;
  keysOf(columns).forEach((key, place) => {
    const { example, meaning, unit } = columns[place];
    const cells = table.tBodies[0].rows[place].cells;
    cells[1].textContent = example.slice(0, 40);
    cells[2].textContent = unit ? `${meaning} (${unit})` : meaning;
    const chosen = inputs.meanings[scope]?.[key] ?? "";
    const choice = cells[3].firstChild;
    if (![...choice.options].some(option => option.value === chosen)) add(choice, "option", {}, chosen);
    if (choice.value !== chosen) choice.value = chosen;
  });
}

// The lists stay while the columns do, for a new list would lose what is being typed into the old one.
function showTables({ tables, stops }) {
  // A choice that makes a file unreadable must stay on the page, to be taken back.
  if (stops === null && tables.length < Object.keys(inputs.layouts).length) return;
  const layout = JSON.stringify(tables.map(table => [table.scope, keysOf(table.columns)]));
  if (byId("tables").dataset.layout !== layout) {
    byId("tables").dataset.layout = layout;
    byId("tables").replaceChildren();
    tables.forEach(drawTable);
  }
  tables.forEach(fillTable);
}

function show(found) {
  understood = found;
  byId("understanding").hidden = !found;
  if (found?.assumesMatrixUnit) found.questions.push(MATRIX_QUESTION);
  showMessages(byId("questions"), [...(found?.questions ?? []), ...warningsIn(found?.notes ?? [])]);
  byId("plan").textContent = found?.stops ? `Plan ${found.stops} stops` : "Plan";
  if (!found) return;
  showTables(found);
  showMessages(
    byId("notes"),
    found.notes.filter(note => !note.startsWith("warning: ")),
  );
  byId("geometry-field").hidden = !found.hasRouter;
}

// Corrections are sent by their columns' places. So a new file is first inspected without its own, to learn those.
async function ask(isLatest) {
  if (!inputs.files.problem) return null;
  const found = await post("v1/inspect", formOf(copyOf(inputs)));
  const unknown = found.tables.filter(table => !inputs.layouts[table.scope]);
  if (unknown.length === 0 || !isLatest()) return found;
  unknown.forEach(table => (inputs.layouts[table.scope] = keysOf(table.columns)));
  const hasMore = unknown.some(table => inputs.meanings[table.scope] || inputs.orders.length > 0);
  return hasMore ? ask(isLatest) : found;
}

export function inspect() {
  const isLatest = () => latest === own;
  const own = ask(isLatest).then(
    found => isLatest() && show(found),
    fault => {
      if (!isLatest()) return;
      understood = null;
      showMessages(byId("questions"), [fault.message]);
      if (fault.status === 0 || fault.status === 429) setTimeout(() => isLatest() && changed(), RETRY_MS);
    },
  );
  latest = own;
  return own;
}

// Waits until the inputs as they are now have been inspected.
export async function inspected() {
  for (let awaited = null; awaited !== latest;) await (awaited = latest);
}

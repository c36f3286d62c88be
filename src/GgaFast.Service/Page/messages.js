// The service's messages name the command's flags. Here each becomes the page's own control, or a button that sets it.
import { add, addButton, byId } from "./dom.js";
import { changed, headerOf, inputs, setField, setMeaning } from "./inputs.js";

const CONTROLS = {
  speed: "“Speed”",
  capacity: "“Capacity”",
  vehicles: "“Vehicles”",
  depot: "“Depot”",
  fleet: "a “Fleet” file",
  matrix: "a “Travel times” file",
  traffic: "a “Traffic” file",
  "time-unit": "“Plain times are”",
  "matrix-unit": "“Travel times are in”",
  "mirror-matrix": "“Missing pairs”",
  decimal: "“Decimal mark”",
  "date-order": "“Dates”",
  encoding: "“Text encoding”",
  "preference-cost": "“Cost of a broken preference”",
  balance: "“Fair shares”",
  pin: "the pin",
  now: "“Time now”",
  "change-cost": "“Cost of moving a stop”",
  column: "the list “Change to”",
  router: "a router on the server",
  "router-radius": "the server's setting for the distance to a road",
  "router-cache": "the server a folder for them",
  profile: "the server's profile",
};

const COLUMN = String.raw`--column (?!HEADER=)(?:'(?:[^']|'\\'')+'|[^\s;,]+=\w+)`;
const CHOICE = String.raw`--(?:decimal|date-order|time-unit|matrix-unit) (?:comma|point|dmy|mdy|seconds|minutes|hours)\b|--mirror-matrix`;
const ADVICE = new RegExp(`(?:give )?((?:${COLUMN})(?: ${COLUMN})*|${CHOICE})`);

function reworded(text) {
  return text
    .replace(/--column HEADER=MEANING(, where a meaning is one of: .*)?/g, "the lists “Change to” below")
    .replace(/to carry it as text, $/, "or ")
    .replace("; it takes STOP=VEHICLE", "; remove the pin above")
    .replace(/--column HEADER=lat and --column HEADER=lon/, "the lists “Change to” below, as “lat” and “lon”")
    .replace(/ \(--depot [a-z,]+\), or with a file of depots/, "")
    .replace(/--column HEADER=(\w+)/g, "“$1” in a column's list")
    .replace(/(^|[\s(])--([a-z-]+)/g, (flag, before, name) => (CONTROLS[name] ? before + CONTROLS[name] : flag));
}

// The column that an option such as --column 'fleet:Max kg=capacity' means, and its meaning.
function columnOf(option) {
  const value = option
    .slice("--column ".length)
    .replace(/^'(.*)'$/, "$1")
    .replaceAll("'\\''", "'");
  const [, scope = "stops", name, meaning] = value.match(/^(?:(stops|fleet|traffic):)?(.*)=([^=]*)$/) ?? [];
  const keys = inputs.layouts[scope] ?? [];
  const key = keys.find(each => headerOf(each) === name) ?? keys[Number(name?.match(/^#(\d+)$/)?.[1]) - 1];
  const title = key && headerOf(key) && !name.startsWith("#") ? `“${headerOf(key)}”` : `column ${name?.slice(1)}`;
  return { scope, key, meaning, title };
}

function addColumnAnswer(parent, advice) {
  const columns = advice.match(new RegExp(COLUMN, "g")).map(columnOf);
  if (columns.some(column => !column.key)) return parent.append(reworded(advice));
  const wordsFor = ({ title, meaning }) => (meaning === "ignore" ? `ignore ${title}` : `take ${title} as ${meaning}`);
  addButton(parent, columns.map(wordsFor).join(" and "), () => {
    columns.forEach(({ scope, key, meaning }) => setMeaning(scope, key, meaning));
    changed();
  });
}

function addFieldAnswer(parent, advice) {
  const [name, value] = advice.slice("--".length).split(" ");
  const field = byId("form").elements[name];
  const words = value
    ? [...field.options].find(option => option.value === value).text
    : "take them from the opposite direction";
  addButton(parent, words, () => {
    setField(name, value);
    changed();
  });
}

// The split gives text and advice in turn.
function addMessage(list, message) {
  const item = add(list, "li", { class: message.startsWith("warning: ") ? "warning" : "" });
  message
    .replace(/^warning: /, "")
    .split(ADVICE)
    .forEach((part, index) => {
      if (index % 2 === 0) item.append(reworded(part));
      else if (part.startsWith("--column")) addColumnAnswer(item, part);
      else addFieldAnswer(item, part);
    });
}

// A list is redrawn only if it changes, so that a button is not taken away under the pointer.
export function showMessages(list, messages) {
  const shown = JSON.stringify(messages);
  if (list.dataset.shown === shown) return;
  list.dataset.shown = shown;
  list.replaceChildren();
  messages.forEach(message => addMessage(list, message));
}

export const warningsIn = notes => notes.filter(note => note.startsWith("warning: "));

// What has become of the last press of a button. It stands beside Plan, which is always in sight.
export const tell = (...messages) => showMessages(byId("told"), messages);

// Moves a stop by hand, or pins it to a vehicle, and shows the cost or the rule that this breaks.
import { ask, callsOf, dayNow, keep, readable, routesOf, textOf, useTool } from "./day.js";
import { add, byId, figure } from "./dom.js";
import { changed, copyOf, inputs } from "./inputs.js";
import { understood } from "./inspection.js";
import { job } from "./job.js";
import { showMessages, warningsIn } from "./messages.js";

const [stopField, routeField, afterField, faults] = ["move-stop", "move-route", "move-after", "move-faults"].map(byId);
const AFTER_LEAVING =
  "warning: Goods on board stay on their vehicle, and one that has left must reload to take a new delivery.";
const familyOf = vehicle => vehicle.replace(/ #[^#]*$/, "");

// The verified plan, and its routes with an empty one for each type that has a vehicle to spare.
let plan = null;
let routes = [];
let previews = 0;

function idleRoutes() {
  const typeOf = vehicle => (understood.vehicles.some(type => type.id === vehicle) ? vehicle : familyOf(vehicle));
  const isIdle = ({ id, count }) =>
    count === null || plan.routes.filter(route => typeOf(route.vehicle) === id).length < count;
  return understood.vehicles.filter(isIdle).map(type => ({ vehicle: type.id, calls: [] }));
}

const without = stop => routes.map(route => ({ ...route, calls: route.calls.filter(id => id !== stop) }));

function edited() {
  const changedRoutes = without(stopField.value);
  const { calls } = changedRoutes[routeField.value];
  calls.splice(afterField.selectedIndex, 0, ...(byId("move-reload").checked ? [null] : []), stopField.value);
  return changedRoutes;
}

export async function offerMoves() {
  plan = await ask("verify", job.plan);
  routes = [...routesOf(plan), ...idleRoutes()];
  byId("stop-ids").replaceChildren();
  for (const stop of [...plan.routes.flatMap(route => route.stops), ...plan.unserved])
    add(byId("stop-ids"), "option", { value: stop.id }, stop.name ?? "");
  routeField.replaceChildren();
  routes.forEach(({ vehicle, calls }, index) =>
    add(routeField, "option", { value: index }, calls.length > 0 ? `${index + 1}: ${vehicle}` : `${vehicle}, idle`),
  );
  await chooseStop();
}

async function chooseStop() {
  const isKnown = [...byId("stop-ids").options].some(option => option.value === stopField.value);
  byId("move-target").hidden = !isKnown;
  if (!isKnown) return showMessages(faults, stopField.value ? [`There is no stop “${stopField.value}”.`] : []);
  routeField.value = Math.max(
    0,
    routes.findIndex(route => route.calls.includes(stopField.value)),
  );
  byId("move-pin").checked = inputs.pins.some(pin => pin.stop === stopField.value);
  await chooseRoute();
}

// The stop keeps its place on its own route. On another it gets the cheapest that breaks no rule, or else the last.
async function placeIn(index, others) {
  const own = routes[index].calls.indexOf(stopField.value);
  if (own >= 0) return { position: own, reloads: false };
  const [{ places }] = await ask("suggest", textOf(without(stopField.value)), { stop: stopField.value, places: 100 });
  const place = places.find(({ stops }) => stops.some(id => others.includes(id)));
  if (!place) return { position: others.length, reloads: false };

  const calls = callsOf(place.stops, place.reloads);
  const position = calls.indexOf(stopField.value);
  const reloads = calls.length > others.length + 1 && calls[position - 1] === null;
  return { position: Math.min(reloads ? position - 1 : position, others.length), reloads };
}

async function chooseRoute() {
  byId("move-keep").disabled = true;
  const index = routeField.value;
  const others = without(stopField.value)[index].calls;
  const { position, reloads } = await placeIn(index, others);
  if (routeField.value !== index) return;
  afterField.replaceChildren();
  ["the start", ...others].forEach(id => add(afterField, "option", {}, id ?? "the reload"));
  afterField.selectedIndex = position;
  byId("move-reload").checked = reloads;
  await preview();
}

async function preview() {
  const own = ++previews;
  const after = await ask("verify", textOf(edited()));
  if (own !== previews) return;
  const visit = after.routes.flatMap(route => route.stops).find(stop => stop.id === stopField.value);
  const change = after.cost - plan.cost;
  const difference =
    Math.abs(change) < 0.005 ? "the same" : `${figure(Math.abs(change))} ${change < 0 ? "less" : "more"}`;
  const price = after.cost === null ? "" : ` The plan costs ${difference}.`;
  const broken = [...new Set(after.violations)].filter(violation => !plan.violations.includes(violation)).map(readable);
  const verdict = broken.length > 0 ? "" : ` No ${after.feasible ? "" : "further "}rule is broken.`;
  byId("move-cost").textContent = `It starts at ${readable(String(visit.start))}.${price}${verdict}`;
  byId("move-keep").textContent = broken.length > 0 ? "Keep this plan all the same" : "Keep this plan";
  byId("move-keep").disabled = false;
  const hints = dayNow() && broken.length > 0 ? [AFTER_LEAVING] : [];
  showMessages(faults, [...hints, ...broken, ...warningsIn(after.notes).filter(note => !plan.notes.includes(note))]);
}

// A vehicle that has no name of its own gets one, such as "van #A".
function nameForPin(vehicle) {
  const hasOwnName = name => understood.vehicles.some(type => type.id === name && type.count === 1);
  const sharesName = understood.vehicles.some(type => type.id.startsWith(`${vehicle} #`));
  if (hasOwnName(vehicle) && !sharesName) return vehicle;
  for (let number = 10; ; number++) {
    const name = `${familyOf(vehicle)} #${number.toString(36).toUpperCase()}`;
    if (!hasOwnName(name) && /[A-Z]$/.test(name)) return name;
  }
}

async function keepMove() {
  const changedRoutes = edited();
  const route = changedRoutes[routeField.value];
  const given = copyOf(inputs);
  let day = dayNow();
  let previous = job.plan;
  given.pins = given.pins.filter(pin => pin.stop !== stopField.value);
  if (byId("move-pin").checked) {
    const name = nameForPin(route.vehicle);

    // The plan so far knows the vehicle by its old name, so the changed plan takes its place.
    const isRenamed = name !== route.vehicle;
    route.vehicle = name;
    if (isRenamed) previous = textOf(routes.with(routeField.value, { ...routes[routeField.value], vehicle: name }));
    if (day && isRenamed) day = { now: day.now, initial: textOf(changedRoutes) };
    given.pins.push({ stop: stopField.value, vehicle: name });
  }
  await keep(changedRoutes, given, day, previous);
  inputs.pins = given.pins;
  changed();
}

stopField.addEventListener("change", () => useTool(faults, chooseStop));
routeField.addEventListener("change", () => useTool(faults, chooseRoute));
for (const field of [afterField, byId("move-reload")]) field.addEventListener("change", () => useTool(faults, preview));
byId("move-keep").addEventListener("click", () => useTool(faults, keepMove));

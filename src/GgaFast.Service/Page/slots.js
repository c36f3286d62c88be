// Finds places for the stops that the plan lacks: those of a newer file, and one that is typed in while its customer waits.
import { ask, callsOf, keep, readable, routesOf, useTool } from "./day.js";
import { add, addButton, byId, figure } from "./dom.js";
import { changed, copyOf, inputs, keysOf } from "./inputs.js";
import { understood } from "./inspection.js";
import { job } from "./job.js";
import { showMessages } from "./messages.js";

const MOST_LISTED = 30;
const faults = byId("slot-faults");

// A field for each column of the stops.
export function offerOrder() {
  const columns = understood?.tables.find(table => table.scope === "stops")?.columns ?? [];
  const keys = keysOf(columns);
  if (byId("order").dataset.keys === JSON.stringify(keys)) return;
  byId("order").dataset.keys = JSON.stringify(keys);
  byId("order").replaceChildren();
  byId("order-hint").textContent =
    `${keys.length > 0 ? "Type the order, or drop" : "Drop"} a newer file of stops that has it.`;
  columns.forEach(({ header, example }, place) =>
    add(add(byId("order"), "label", {}, header || `#${place + 1}`), "input", {
      "data-key": keys[place],
      placeholder: example,
    }),
  );
}

async function take(place, given) {
  const routes = routesOf(await ask("verify", job.plan, {}, given));
  routes[place.route - 1] = { vehicle: place.vehicle, calls: callsOf(place.stops, place.reloads) };
  await keep(routes, given);
  byId("order")
    .querySelectorAll("input")
    .forEach(field => (field.value = ""));
  inputs.orders = given.orders;
  changed();
}

function addPlaces({ id, places, reason }, given) {
  const item = add(byId("slots"), "li");
  add(item, "strong", {}, places.length > 0 ? id : `${id}: no place: ${readable(reason)}`);
  for (const place of places) {
    const where = place.after === null ? "as its first stop" : `after ${place.after}`;
    const fairness = place.balanced ? "" : ", and the shares are then not fair";
    const line = add(
      item,
      "div",
      {},
      `Route ${place.route}, ${place.vehicle}, at ${readable(String(place.start))}, ${where}, for ${figure(place.addedCost)} more${fairness} `,
    );
    addButton(line, "Take it", () => useTool(faults, () => take(place, given)));
  }
}

// A typed order joins the inputs only once a place is taken for it.
async function findSlots() {
  const fields = [...byId("order").querySelectorAll("input")].filter(field => field.value.trim());
  const given = copyOf(inputs);
  if (fields.length > 0) given.orders.push(Object.fromEntries(fields.map(field => [field.dataset.key, field.value])));
  byId("slots").replaceChildren();
  const answers = await ask("suggest", job.plan, {}, given);
  answers
    .reverse()
    .slice(0, MOST_LISTED)
    .forEach(answer => addPlaces(answer, given));
  if (answers.length > MOST_LISTED)
    add(byId("slots"), "li", {}, `${answers.length - MOST_LISTED} more lack a place. Replan to serve them all.`);
  if (answers.length === 0)
    showMessages(faults, ["warning: The plan lacks no stop of the inputs. A new order needs an id of its own."]);
}

byId("find-slot").addEventListener("click", () => useTool(faults, findSlots));

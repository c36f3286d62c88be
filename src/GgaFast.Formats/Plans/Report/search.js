// Finds a stop by its id, its name or any of its text, and picks out a route by its name.
const MOST_FOUND = 8;
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const searchable = [
  ...plan.routes.flatMap((route, index) => route.stops.filter(isCustomer).map(stop => ({ stop, index }))),
  ...plan.unserved.map(stop => ({ stop, index: null })),
].map(entry => ({ ...entry, text: plain([label(entry.stop), ...Object.values(entry.stop.fields)].join(" ")) }));

function pickStop({ stop, index }) {
  select(index);
  markOnMap(stop);
  document.querySelector("tr.found, li.found")?.classList.remove("found");
  stop.element.classList.add("found");
  if (index === null) stop.element.closest("details").open = true;
}

function listFound() {
  const query = plain(byId("search").value).trim();
  const matches = query ? searchable.filter(entry => query.split(/\s+/).every(word => entry.text.includes(word))) : [];
  const isExact = entry => plain(entry.stop.id) === query;
  matches.sort((one, other) => isExact(other) - isExact(one));
  byId("found").replaceChildren();
  for (const entry of matches.slice(0, MOST_FOUND)) {
    const where = entry.index === null ? "not served" : `${routeName(entry.index)}, at ${moment(entry.stop.times[1])}`;
    const button = add(add(byId("found"), "li"), "button", { type: "button" }, `${label(entry.stop)}: ${where}`);
    button.addEventListener("click", () => pickStop(entry));
  }
  if (matches.length > MOST_FOUND)
    add(byId("found"), "li", { class: "hint" }, `and ${matches.length - MOST_FOUND} more`);
  if (query && matches.length === 0) add(byId("found"), "li", { class: "hint" }, "No stop has that.");
}

function pickRoute(index) {
  select(index);
  map.querySelector(".found")?.remove();
  if (index === null) show(WHOLE_VIEW);
  else showPlaces(plan.routes[index].stops.map(stop => stop.place));
}

function offerSearch() {
  plan.routes.forEach((_, index) => add(byId("route"), "option", { value: index }, routeName(index)));
  byId("route").addEventListener("change", ({ target }) =>
    pickRoute(target.value === "" ? null : Number(target.value)),
  );
  byId("search").addEventListener("input", listFound);
  byId("search").addEventListener(
    "keydown",
    event => event.key === "Enter" && byId("found").querySelector("button")?.click(),
  );
  byId("clear").addEventListener("click", () => pickRoute(null));
  document.addEventListener("keydown", event => event.key === "Escape" && pickRoute(null));
}

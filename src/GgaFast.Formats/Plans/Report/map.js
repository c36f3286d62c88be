// The map. Its own coordinates run from 0 to 1000, and the view is the square of them that is shown.
const map = byId("map");
const WHOLE_VIEW = { x: 500, y: 500, size: 1000 };
const shownPlaces = [...stops, ...plan.unserved]
  .map(stop => stop.place)
  .concat(plan.routes.flatMap(route => route.road ?? []));
const [west, east] = extent(shownPlaces.map(place => place[0]));
const [south, north] = extent(shownPlaces.map(place => place[1]));
const mapScale = 940 / (Math.max(east - west, north - south) || 1);
const dotRadius = stops.length + plan.unserved.length > 300 ? 3.5 : 7;
let view = WHOLE_VIEW;

const onMap = ([x, y]) => [500 + (x - (west + east) / 2) * mapScale, 500 - (y - (south + north) / 2) * mapScale];
const pointsOf = places => places.map(place => onMap(place).map(value => +value.toFixed(3))).join(" ");

function addDot(parent, stop, attributes = {}) {
  const [cx, cy] = onMap(stop.place);
  add(add(parent, "circle", { cx, cy, ...attributes }), "title", {}, label(stop));
}

// The tiles that cover the view, from the level at which about four span it.
function drawTiles() {
  const zoom = Math.max(0, Math.min(19, Math.round(Math.log2((4 * 360 * mapScale) / view.size))));
  const size = (360 * mapScale) / 2 ** zoom;
  const [left, top] = onMap([-180, 180]);
  const covering = (start, middle) => {
    const first = Math.max(0, Math.floor((middle - view.size / 2 - start) / size));
    const end = Math.min(2 ** zoom, Math.ceil((middle + view.size / 2 - start) / size));
    return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
  };
  const stale = new Map([...byId("tiles").children].map(image => [image.getAttribute("href"), image]));
  for (const x of covering(left, view.x))
    for (const y of covering(top, view.y)) {
      const href = plan.tiles.url.replace("{z}", zoom).replace("{x}", x).replace("{y}", y);
      if (!stale.delete(href))
        add(byId("tiles"), "image", { href, x: left + x * size, y: top + y * size, width: size, height: size });
    }
  stale.forEach(image => image.remove());
}

// Dots keep their size on the screen.
function show({ x, y, size }) {
  const within = value => Math.min(Math.max(value, 0), 1000);
  view = { x: within(x), y: within(y), size: Math.min(Math.max(size, 1), 1000) };
  map.setAttribute("viewBox", [view.x - view.size / 2, view.y - view.size / 2, view.size, view.size].join(" "));
  const radius = ((view.size < 400 ? 7 : dotRadius) * view.size) / 1000;
  map
    .querySelectorAll("circle")
    .forEach(dot => dot.setAttribute("r", dot.classList.contains("found") ? view.size / 50 : radius));
  if (plan.tiles && shownPlaces.length > 0) drawTiles();
}

function showPlaces(places) {
  const [[left, right], [top, bottom]] = [0, 1].map(axis => extent(places.map(place => onMap(place)[axis])));
  show({
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    size: Math.max(1.15 * (right - left), 1.15 * (bottom - top), 150),
  });
}

function markOnMap(stop) {
  map.querySelector(".found")?.remove();
  addDot(map, stop, { class: "found" });
  showPlaces([stop.place]);
}

// The fixed point stays where it is on the screen.
function zoomBy(factor, fixed = view) {
  const shrunk = Math.min(Math.max(view.size / factor, 1), 1000) / view.size;
  show({
    x: fixed.x + (view.x - fixed.x) * shrunk,
    y: fixed.y + (view.y - fixed.y) * shrunk,
    size: view.size * shrunk,
  });
}

function drawRoute(route, index) {
  const group = add(map, "g", ofRoute(index));
  const trips = [[]];
  for (const stop of route.stops) {
    if (stop.kind === "reload") trips.push([]);
    if (isCustomer(stop)) trips.at(-1).push(stop.place);
  }
  if (!route.road) add(group, "polyline", { class: "leg", points: pointsOf(route.stops.map(stop => stop.place)) });
  for (const line of route.road ? [route.road] : trips) add(group, "polyline", { points: pointsOf(line) });
  route.stops.filter(isCustomer).forEach(stop => addDot(group, stop));
}

// One pointer pans, and two also zoom. A press that has not moved picks a route.
function followPointers() {
  const pressed = new Map();
  let travelled = 0;
  const under = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
  const apart = (one, other) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);

  map.addEventListener("pointerdown", event => {
    pressed.set(event.pointerId, event);
    travelled = 0;
  });
  addEventListener("pointermove", event => {
    const before = pressed.get(event.pointerId);
    if (!before) return;
    pressed.set(event.pointerId, event);
    travelled += apart(before, event);
    const other = [...pressed.values()].find(each => each !== event);
    if (other) return zoomBy(apart(event, other) / (apart(before, other) || 1), under(other));
    show({ ...view, x: view.x + under(before).x - under(event).x, y: view.y + under(before).y - under(event).y });
  });
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, event => pressed.delete(event.pointerId));
  map.addEventListener("click", event => {
    const group = event.target.closest("[data-route]");
    if (group && travelled < 5) toggle(Number(group.dataset.route));
  });
  map.addEventListener("wheel", event => {
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.25 : 0.8, under(event));
  });
}

function followKeys() {
  const pan = (east, south) =>
    show({ ...view, x: view.x + (east * view.size) / 5, y: view.y + (south * view.size) / 5 });
  const actions = {
    "+": () => zoomBy(1.6),
    "-": () => zoomBy(1 / 1.6),
    ArrowLeft: () => pan(-1, 0),
    ArrowRight: () => pan(1, 0),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
  };
  map.addEventListener("keydown", event => {
    if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    actions[event.key]();
  });
  byId("zoom-in").addEventListener("click", actions["+"]);
  byId("zoom-out").addEventListener("click", actions["-"]);
}

function drawMap() {
  byId("sketch").hidden = !plan.sketch;
  byId("credit").textContent = plan.tiles?.credit ?? "";
  plan.routes.forEach(drawRoute);
  plan.unserved.forEach(stop => addDot(map, stop, { class: "missed" }));
  const depots = stops.filter(stop => !isCustomer(stop) && stop.kind !== "break");
  for (const depot of new Map(depots.map(stop => [stop.id, stop])).values())
    add(add(map, "path", { class: "depot", d: `M${onMap(depot.place)}h0.0001` }), "title", {}, `Depot ${depot.id}`);
  show(WHOLE_VIEW);
  followPointers();
  followKeys();
}

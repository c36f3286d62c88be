"use strict";
const plan = JSON.parse(document.getElementById("data").textContent);
const byId = id => document.getElementById(id);
const figure = value =>
  typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: 2 }) : (value ?? "");
const two = value => String(Math.floor(value)).padStart(2, "0");
const moment = value =>
  value === null ? "" : plan.clock ? `${two((value / 60) % 24)}:${two(value % 60)}` : figure(value);
const label = stop => (stop.name ? `${stop.id} ${stop.name}` : stop.id);
const carried = ({ fields }) =>
  Object.entries(fields)
    .map(([header, text]) => `\n${header}: ${text}`)
    .join("");
const extent = values =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
const isDepot = stop => stop.kind !== "stop" && stop.kind !== "break";
const stops = plan.routes.flatMap(route => route.stops);

// All text enters the page here, as text.
function add(parent, tag, attributes = {}, text) {
  const element =
    tag === "svg" || parent instanceof SVGElement
      ? document.createElementNS("http://www.w3.org/2000/svg", tag)
      : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

function table(parent, headers, rows) {
  const element = add(parent, "table"),
    head = add(add(element, "thead"), "tr"),
    body = add(element, "tbody");
  headers.forEach(header => add(head, "th", { scope: "col" }, header));
  for (const cells of rows) {
    const row = add(body, "tr");
    cells.forEach(cell => add(row, "td", {}, figure(cell)));
  }
}

const ofRoute = index => ({
  "data-route": index,
  style: `--colour: hsl(${(index * 137.5 + 210) % 360} 65% ${index % 2 ? 36 : 46}%)`,
});
let selected = null;
function select(index) {
  selected = index === selected ? null : index;
  document.body.classList.toggle("choosing", selected !== null);
  for (const element of document.querySelectorAll("[data-route]")) {
    const chosen = Number(element.dataset.route) === selected;
    element.classList.toggle("selected", chosen);
    if (element.tagName === "BUTTON") element.setAttribute("aria-pressed", chosen);
    if (element.tagName === "BUTTON" && chosen) element.scrollIntoView({ block: "nearest" });
  }
}

function drawSummary() {
  document.title = byId("title").textContent = `Plan for ${plan.name}`;
  const served = stops.filter(stop => stop.kind === "stop").length;
  for (const [name, value] of [
    ["Verified", plan.feasible ? "yes" : "incomplete"],
    ["Vehicles", plan.vehicles],
    ["Stops", served],
    ["Not served", plan.unserved.length],
    ["Distance", plan.distance],
    ["Cost", plan.cost],
    ...(plan.balance ?? []).map(each => [`Spread of ${each.measure}`, `${figure(each.most - each.least)} of ${figure(each.spread)}`]),
  ]) {
    const pair = add(byId("figures"), "div");
    add(pair, "dt", {}, name);
    add(pair, "dd", {}, figure(value));
  }
  byId("unserved").hidden = plan.unserved.length === 0;
  table(
    byId("unserved"),
    ["Stop", "Reason"],
    plan.unserved.map(stop => [label(stop) + carried(stop), stop.message]),
  );
  byId("notes").hidden = plan.notes.length === 0;
  plan.notes.forEach(note => add(byId("notes").lastElementChild, "li", {}, note));
}

// The tiles that cover the map, from the level at which about four span it. `at` takes a place to the map's own coordinates.
function drawTiles(map, at, scale) {
  const zoom = Math.max(0, Math.min(19, Math.round(Math.log2((360 * scale) / 250))));
  const size = (360 * scale) / 2 ** zoom;
  const [left, top] = at({ place: [-180, 180] });
  const covering = start => {
    const first = Math.max(0, Math.floor(-start / size));
    const end = Math.min(2 ** zoom, Math.ceil((1000 - start) / size));
    return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
  };
  for (const x of covering(left))
    for (const y of covering(top)) {
      const href = plan.tiles.url.replace("{z}", zoom).replace("{x}", x).replace("{y}", y);
      add(map, "image", { href, x: left + x * size, y: top + y * size, width: size, height: size, opacity: 0.6 });
    }
  byId("credit").textContent = plan.tiles.credit;
  byId("credit").hidden = false;
}

function drawMap() {
  const map = byId("map"),
    all = [...stops, ...plan.unserved];
  const roads = plan.routes.map(route => (route.road ?? []).map(place => ({ place })));
  const shown = all.concat(roads.flat());
  const [west, east] = extent(shown.map(stop => stop.place[0])),
    [south, north] = extent(shown.map(stop => stop.place[1]));
  const scale = 940 / (Math.max(east - west, north - south) || 1),
    radius = all.length > 300 ? 3.5 : 7;
  const at = stop =>
    [500 + (stop.place[0] - (west + east) / 2) * scale, 500 - (stop.place[1] - (south + north) / 2) * scale].map(
      value => +value.toFixed(1),
    );
  const dot = (parent, stop, attributes) =>
    add(
      add(parent, "circle", { cx: at(stop)[0], cy: at(stop)[1], r: radius, ...attributes }),
      "title",
      {},
      label(stop),
    );
  byId("sketch").hidden = !plan.sketch;
  if (plan.tiles) drawTiles(map, at, scale);
  plan.routes.forEach((route, index) => {
    const group = add(map, "g", ofRoute(index)),
      customers = route.stops.filter(stop => stop.kind === "stop");
    if (!route.road) add(group, "polyline", { class: "leg", points: route.stops.map(at).join(" ") });
    const trips = [[]];
    for (const stop of route.stops) {
      if (stop.kind === "reload") trips.push([]);
      if (stop.kind === "stop") trips.at(-1).push(stop);
    }
    for (const line of route.road ? [roads[index]] : trips) add(group, "polyline", { points: line.map(at).join(" ") });
    customers.forEach(stop => dot(group, stop));
    group.addEventListener("click", () => select(index));
  });
  plan.unserved.forEach(stop => dot(map, stop, { class: "missed" }));
  for (const depot of new Map(stops.filter(isDepot).map(stop => [stop.id, stop])).values())
    add(
      add(map, "rect", { x: at(depot)[0] - 9, y: at(depot)[1] - 9, width: 18, height: 18 }),
      "title",
      {},
      `Depot ${depot.id}`,
    );
}

// At most six round values from first to last: steps of 1, 2 or 5, or on a clock of round minutes and hours.
function ticks(first, last, onClock) {
  if (!(last > first)) return [];
  const least = (last - first) / 6;
  const power = 10 ** Math.floor(Math.log10(least));
  const days = 1440 * Math.ceil(least / 1440);
  const steps = onClock ? [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, days] : [1, 2, 5, 10].map(n => n * power);
  const step = steps.find(size => size >= least);
  const values = [];
  for (let count = Math.ceil(first / step); count * step <= last && values.length < 7; count++)
    values.push(count * step);
  return values;
}

function drawTimeline() {
  const [first, last] = extent(stops.flatMap(stop => [stop.times[0], stop.times[2]]));
  const x = time => (1000 * (Math.min(Math.max(time ?? last, first), last) - first)) / (last - first || 1);
  for (const tick of ticks(first, last, plan.clock))
    add(byId("axis"), "span", { style: `left: ${x(tick) / 10}%` }, moment(tick));
  plan.routes.forEach((route, index) => {
    const row = add(byId("timeline"), "button", {
      class: "row",
      type: "button",
      "aria-pressed": false,
      ...ofRoute(index),
    });
    add(row, "span", {}, `${index + 1} · ${route.vehicle}`);
    const lane = add(row, "svg", { viewBox: "0 0 1000 20", preserveAspectRatio: "none", "aria-hidden": true });
    const bar = (kind, from, to, y, height) =>
      add(lane, "rect", { class: kind, x: x(from), y, width: Math.max(x(to) - x(from), 1.5), height });
    const customers = route.stops.filter(stop => stop.kind === "stop"),
      step = 11 / customers.length;
    bar("drive", route.stops[0].times[0], route.stops.at(-1).times[2], 3.7, 0.6);
    customers.forEach((stop, position) => {
      const [arrival, start, departure] = stop.times;
      for (const [opens, closes] of stop.windows)
        if (closes !== null || opens > first) bar("window", opens, closes, 9 + position * step, step * 0.7);
      if (start > arrival) bar("wait", arrival, start, 2, 4);
      add(
        bar(stop.lateness ? "late" : "service", start, departure, 0, 8),
        "title",
        {},
        `${label(stop)}: ${figure(stop.start)}`,
      );
    });
    for (const pause of route.stops.filter(stop => stop.stopsBefore !== undefined))
      add(bar(pause.kind, pause.times[1], pause.times[2], 0, 8), "title", {}, `${pause.kind}: ${figure(pause.start)}`);
    const loads = add(row, "span");
    route.load.forEach((load, dimension) => {
      const capacity = route.capacity[dimension];
      add(loads, "div", {}, capacity === null ? figure(load) : `${figure(load)} / ${figure(capacity)}`);
      if (capacity) add(loads, "meter", { value: load, max: capacity, "aria-hidden": true });
    });
    row.addEventListener("click", () => select(index));
    row.addEventListener("keydown", event => {
      const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
      if (next) {
        event.preventDefault();
        next.focus();
      }
    });
  });
}

function drawConvergence() {
  if (plan.convergence.length < 2) return;
  byId("convergence").hidden = false;
  const end = plan.convergence.at(-1)[0],
    [low, most] = extent(plan.convergence.map(step => step[1])),
    high = Math.min(most, low * 1.15);
  const y = cost => 160 - (150 * (Math.min(cost, high) - low)) / (high - low || 1),
    x = time => 80 + (880 * time) / end;
  add(byId("curve"), "polyline", {
    points: plan.convergence
      .flatMap(([time, cost], index) => [
        [x(time), y(plan.convergence[Math.max(0, index - 1)][1])],
        [x(time), y(cost)],
      ])
      .join(" "),
  });
  for (const cost of [low, (low + high) / 2, high])
    add(byId("curve"), "text", { x: 72, y: y(cost) + 4, "text-anchor": "end" }, figure(cost));
  for (const tick of ticks(0, end, false))
    add(byId("curve"), "text", { x: x(tick), y: 182, "text-anchor": "middle" }, `${figure(tick)} s`);
}

// One plot of the trace: some columns against time, with a mark wherever another stage first takes over.
function drawPlot(title, columns) {
  const { seconds, stage } = plan.trace;
  const values = Object.keys(columns).flatMap(column => plan.trace[column].filter(value => value !== null));
  if (values.length === 0) return;
  const [low, high] = extent(values);
  const x = time => 80 + (390 * time) / seconds.at(-1);
  const y = value => (high > low ? 150 - (130 * (value - low)) / (high - low) : 85);
  const frame = add(byId("plots"), "figure");
  const caption = add(frame, "figcaption", {}, title);
  const plot = add(frame, "svg", { viewBox: "0 0 500 180", role: "img", "aria-label": `${title} against time` });
  for (const name of new Set(stage)) {
    const left = x(seconds[stage.indexOf(name) - 1] ?? 0);
    add(add(plot, "line", { x1: left, x2: left, y1: 15, y2: 155 }), "title", {}, name);
  }
  Object.entries(columns).forEach(([column, name], series) => {
    const points = plan.trace[column].flatMap((value, row) => (value === null ? [] : [[x(seconds[row]), y(value)]]));
    add(plot, "polyline", { class: `series${series}`, "data-column": column, points: points.join(" ") });
    if (name) add(caption, "span", { class: `series${series}` }, name);
  });
  for (const value of new Set([low, high])) {
    const shown = value.toLocaleString("en", { maximumSignificantDigits: high < 100 ? 3 : 6 });
    add(plot, "text", { x: 74, y: y(value) + 4, "text-anchor": "end" }, shown);
  }
  for (const tick of ticks(0, seconds.at(-1), false))
    add(plot, "text", { x: x(tick), y: 172, "text-anchor": "middle" }, `${+tick.toPrecision(6)} s`);
}

function drawTrace() {
  if (!plan.trace) return;
  byId("trace").hidden = false;
  drawPlot("Cost", { best_cost: "best", mean_cost: "mean" });
  drawPlot("Diversity", { diversity: "" });
  drawPlot("Temperature", { temperature: "" });
  drawPlot("Routes", { routes: "" });
  drawPlot("Penalty of overload", { overload_penalty: "" });
  drawPlot("Penalty of lateness", { lateness_penalty: "" });
  const stages = [...new Set(plan.trace.stage)].filter(Boolean).map(name => name.replace("stage.", ""));
  add(byId("trace"), "p", { class: "hint" }, `An upright line marks where a stage begins: ${stages.join(", ")}.`);
}

function drawSheets() {
  const remark = stop =>
    carried(stop) +
    (stop.pickedUpAt ? `\nfrom ${stop.pickedUpAt}` : "") +
    (stop.setup ? `\nsetup ${figure(stop.setup)}` : "") +
    (stop.lateness ? `\nlate by ${figure(stop.lateness)}` : "");
  const opening = ([opens, closes]) =>
    closes !== null ? `${moment(opens)} to ${moment(closes)}` : opens > 0 ? `from ${moment(opens)}` : "any time";
  plan.routes.forEach((route, index) => {
    let order = 0;
    const sheet = add(byId("sheets"), "div", { class: "sheet", ...ofRoute(index) });
    add(
      sheet,
      "h3",
      {},
      `Route ${index + 1}, ${route.vehicle}: leaves ${figure(route.departure)}, ends ${figure(route.end)}, distance ${figure(route.distance)}`,
    );
    if (carried(route)) add(sheet, "p", {}, carried(route).trim().replaceAll("\n", " · "));
    table(
      sheet,
      ["Order", "Stop", "Window", "Arrival", plan.clock ? "Wait (min)" : "Wait", "Start", "Departure", "Load after"],
      route.stops.map(stop => [
        stop.kind === "stop" ? ++order : stop.kind,
        label(stop) + remark(stop),
        stop.windows.map(opening).join("\n"),
        stop.arrival,
        stop.wait || "",
        stop.start,
        stop.departure,
        stop.load.map(figure).join("; "),
      ]),
    );
  });
}

[drawSummary, drawMap, drawTimeline, drawConvergence, drawTrace, drawSheets].forEach(draw => draw());
byId("pauses").hidden = !plan.routes.some(route => route.pauses);
byId("clear").addEventListener("click", () => select(null));
byId("print").addEventListener("click", () => print());
document.addEventListener("keydown", event => event.key === "Escape" && select(null));

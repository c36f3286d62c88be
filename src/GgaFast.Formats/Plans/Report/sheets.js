// A sheet for each driver. Its heading is in the table's head, which a browser repeats on every printed page.
const CALLS = { start: "Start", end: "End", break: "Break", reload: "Reload" };

// "Weight 6 kg", from a header such as "Weight (kg)".
function amountOf(amount, dimension) {
  const { header, unit } = plan.loads[dimension];
  if (!header) return plan.loads.length > 1 ? `load ${dimension + 1}: ${figure(amount)}` : figure(amount);
  const [, name, inBrackets] = header.match(/^(.*?)\s*(?:[([]([^()[\]]*)[)\]])?$/s);
  const ownUnit = inBrackets ?? unit;
  const isNamed = !inBrackets && name.toLowerCase().includes(unit.toLowerCase());
  return `${name} ${figure(amount)}\u00a0${isNamed ? "" : ownUnit}`.trim();
}

const amountsOf = (amounts = []) =>
  amounts.flatMap((amount, dimension) => (amount ? [amountOf(amount, dimension)] : [])).join(", ");

// A line of words and times. A time is never split.
function addLine(parent, ...parts) {
  const line = add(parent, "div");
  for (const part of parts) {
    if (typeof part === "string") line.append(part);
    else add(line, "time", {}, moment(part));
  }
  return line;
}

function addTimes(cell, stop) {
  const [arrival, start, departure] = stop.times;
  addLine(cell, start).className = "main";
  if (moment(arrival) !== moment(start)) addLine(cell, "arrive ", arrival);
  if (moment(departure) !== moment(start)) addLine(cell, "leave ", departure);
}

function addWindows(cell, stop) {
  for (const [opens, closes] of stop.windows) {
    if (opens > 0 && closes !== null) addLine(cell, opens, " to ", closes);
    else if (closes !== null) addLine(cell, "by ", closes);
    else if (opens > 0) addLine(cell, "from ", opens);
  }
  if (typeof stop.lateAfter === "number") addLine(cell, "late after ", stop.lateAfter);
  if (stop.lateness) addLine(cell, `late by ${span(stop.lateness)}`).className = "overdue";
}

function addPlace(cell, stop) {
  const length = span(stop.times[2] - stop.times[1]);
  const title = { stop: label(stop), break: `Break of ${length}` }[stop.kind] ?? `${CALLS[stop.kind]} at ${stop.id}`;
  add(cell, "div", { class: "main" }, title);
  const remarks = [...(stop.promises ?? [])];
  if (stop.pickedUpAt) remarks.push(`goods from ${stop.pickedUpAt}`);
  if (stop.setup) remarks.push(`setup ${span(stop.setup)}`);
  for (const line of [...carried(stop), remarks.join("; ")].filter(Boolean)) add(cell, "div", {}, line);
  if (!stop.degrees) return;

  // Android and iOS both open this address in a map.
  const href = `https://www.google.com/maps/search/?api=1&query=${stop.degrees[1]},${stop.degrees[0]}`;
  add(cell, "a", { href, target: "_blank", rel: "noopener noreferrer", class: "screen" }, "Open in a map");
}

function addGoods(cell, stop) {
  if (stop.kind === "break") return;
  const lines = [
    ["Deliver", stop.delivered],
    ["Collect", stop.collected],
    ["On board:", stop.load],
  ];
  for (const [what, amounts] of lines.filter(([, amounts]) => amountsOf(amounts)))
    add(
      cell,
      "div",
      { class: amounts === stop.load && isCustomer(stop) ? "hint" : "" },
      `${what} ${amountsOf(amounts)}`,
    );
}

function addHeading(head, route, index) {
  const cell = add(add(head, "tr"), "th", { colspan: 5, class: "driver" });
  const [leaves, ends] = [route.stops[0].times[0], route.stops.at(-1).times[2]];
  add(cell, "h3", {}, routeName(index));
  if (carried(route).length > 0) add(cell, "div", {}, carried(route).join(" · "));
  const count = route.stops.filter(isCustomer).length;
  const date = fullDate(leaves) && `${fullDate(leaves)}, `;
  addLine(
    cell,
    date,
    leaves,
    " to ",
    ends,
    `, ${count} ${count === 1 ? "stop" : "stops"}, distance ${distance(route.distance)}`,
  );
  const columns = add(head, "tr", { class: "headers" });
  ["No.", "Time", "Stop", "Window", "Goods"].forEach(header => add(columns, "th", { scope: "col" }, header));
}

// A file with this sheet alone. It has no script, and nothing of the other routes.
function saveSheet(sheet, index) {
  const page = document.implementation.createHTMLDocument(routeName(index));
  add(page.head, "meta", { charset: "utf-8" });
  add(page.head, "meta", { name: "viewport", content: "width=device-width, initial-scale=1" });
  page.head.append(document.querySelector("style").cloneNode(true));
  page.body.append(sheet.cloneNode(true));
  page.querySelector(".tools").remove();
  const file = new Blob([`<!doctype html>${page.documentElement.outerHTML}`], { type: "text/html" });
  const link = add(document.body, "a", { href: URL.createObjectURL(file), download: `${routeName(index)}.html` });
  link.click();
  link.remove();
}

function printSheet(index) {
  select(index);
  print();
}

function drawSheet(route, index) {
  const sheet = add(byId("sheets"), "div", { class: "sheet", ...ofRoute(index) });
  const tools = add(sheet, "p", { class: "tools screen" });
  add(tools, "button", { type: "button" }, "Print this sheet").addEventListener("click", () => printSheet(index));
  add(tools, "button", { type: "button" }, "Save this sheet").addEventListener("click", () => saveSheet(sheet, index));

  const table = add(sheet, "table", { class: spansDays ? "days" : "" });
  const widths = add(table, "colgroup");
  ["number", "time", "place", "windows", "goods"].forEach(name => add(widths, "col", { class: name }));
  addHeading(add(table, "thead"), route, index);
  const body = add(table, "tbody");
  let number = 0;
  for (const stop of route.stops) {
    stop.element = add(body, "tr", { class: `is-${stop.kind}` });
    add(stop.element, "td", {}, isCustomer(stop) ? ++number : "");
    [addTimes, addPlace, addWindows, addGoods].forEach(fill => fill(add(stop.element, "td"), stop));
  }
}

function drawSheets() {
  plan.routes.forEach(drawSheet);
  byId("print").addEventListener("click", () => print());

  // On paper the stops that are not served come last, and unfolded.
  const unserved = byId("unserved");
  addEventListener("beforeprint", () => {
    unserved.querySelectorAll("details").forEach(group => (group.open = true));
    byId("sheets").after(unserved);
  });
  addEventListener("afterprint", () => byId("faults").after(unserved));
}

// The figures, what is wrong with the plan, and the notes.
const REASONS = {
  noSkill: "No vehicle has the skills",
  tooHeavy: "Too much for any vehicle",
  unreachable: "There is no way there, or none back",
  windowClosed: "The window closes before a vehicle can arrive",
  noWayBack: "No vehicle can be back in time",
  outOfRange: "Too far for any vehicle",
  fleetExhausted: "The fleet is full",
  optional: "Optional, and not worth the detour",
  onlyWithOthers: "Within reach only by way of other stops",
  notPlanned: "There is room, but the plan does not have them",
  pairImpossible: "The pair cannot be served",
  noRoomForBreak: "No room for the driver's break",
  noRoomFound: "No room was found",
  noVehicleAllowed: "No allowed vehicle is available",
  tieImpossible: "The stops that they go with cannot be served",
};

function spreadFigure({ measure, least, most, spread }) {
  const spell = { duration: span, distance }[measure] ?? figure;
  return [`Spread of ${measure}`, `${spell(most - least)} of ${spell(spread)}`];
}

function drawSummary() {
  document.title = byId("title").textContent = `Plan for ${plan.name}`;
  const verdict = plan.broken.length > 0 ? "breaks rules" : "incomplete";
  for (const [name, value] of [
    ["Verified", plan.feasible ? "yes" : verdict],
    ["Vehicles", plan.vehicles],
    ["Stops", stops.filter(isCustomer).length],
    ["Not served", plan.unserved.length],
    ["Distance", distance(plan.distance)],
    ["Cost", plan.cost],
    ...(plan.balance ?? []).map(spreadFigure),
  ]) {
    const pair = add(byId("figures"), "div");
    add(pair, "dt", {}, name);
    add(pair, "dd", {}, figure(value));
  }
  byId("notes").hidden = plan.notes.length === 0;
  plan.notes.forEach(note => add(byId("notes").lastElementChild, "li", {}, note));
}

// A list that stays folded, so that a long one does not bury the routes.
function addGroup(section, title, count) {
  byId(section).hidden = false;
  const group = add(byId(section), "details");
  add(group, "summary", {}, `${title} (${count})`);
  return add(group, "ul");
}

function drawTroubles() {
  const warnings = plan.notes.filter(note => note.startsWith("warning: ")).map(note => note.slice("warning: ".length));
  for (const [title, lines] of [
    ["Broken rules", plan.broken],
    ["Warnings", warnings],
  ]) {
    if (lines.length === 0) continue;
    const list = addGroup("faults", title, lines.length);
    list.parentElement.open = lines.length <= 3;
    lines.forEach(line => add(list, "li", {}, line));
  }
  for (const reason of new Set(plan.unserved.map(stop => stop.reason))) {
    const group = plan.unserved.filter(stop => stop.reason === reason);
    const list = addGroup("unserved", REASONS[reason] ?? reason, group.length);
    list.parentElement.open = plan.unserved.length <= 5;
    for (const stop of group) {
      stop.element = add(list, "li");
      add(stop.element, "strong", {}, label(stop));
      stop.element.append(`: ${stop.message}`);
      add(stop.element, "div", { class: "hint" }, carried(stop).join(" · "));
    }
  }
}

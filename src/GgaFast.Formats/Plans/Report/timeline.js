// A row for each route: its day along the time axis, and its highest load.
function drawTimeline() {
  const [first, last] = extent(stops.flatMap(stop => [stop.times[0], stop.times[2]]));
  const x = time => (1000 * (Math.min(Math.max(time ?? last, first), last) - first)) / (last - first || 1);
  for (const tick of ticks(first, last, isOnClock)) {
    const mark = add(
      byId("axis"),
      "span",
      { style: `left: ${x(tick) / 10}%` },
      isOnClock ? hourOf(tick) : figure(tick),
    );
    if (spansDays) add(mark, "div", {}, dayOf(tick));
  }
  byId("axis").classList.toggle("days", spansDays);
  byId("pauses").hidden = !plan.routes.some(route => route.pauses);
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
    const customers = route.stops.filter(isCustomer),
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
        `${label(stop)}: ${moment(start)}`,
      );
    });
    for (const pause of route.stops.filter(stop => stop.stopsBefore !== undefined))
      add(
        bar(pause.kind, pause.times[1], pause.times[2], 0, 8),
        "title",
        {},
        `${pause.kind}: ${moment(pause.times[1])}`,
      );
    const loads = add(row, "span");
    route.load.forEach((load, dimension) => {
      const capacity = route.capacity[dimension];
      add(loads, "div", {}, capacity === null ? figure(load) : `${figure(load)} / ${figure(capacity)}`);
      if (capacity) add(loads, "meter", { value: load, max: capacity, "aria-hidden": true });
    });
    row.addEventListener("click", () => toggle(index));
    row.addEventListener("keydown", event => {
      const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
      if (next) {
        event.preventDefault();
        next.focus();
      }
    });
  });
}

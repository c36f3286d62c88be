// How the search went: its cost against time, and the trace if it made one.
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

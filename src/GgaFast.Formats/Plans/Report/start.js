// An address that ends in #route=3 opens at the sheet of that route.
function followAddress() {
  const index = Number(location.hash.match(/^#route=(\d+)$/)?.[1]) - 1;
  if (!plan.routes[index]) return;
  pickRoute(index);
  byId("sheets").scrollIntoView();
}

for (const step of [
  drawSummary,
  drawTroubles,
  drawMap,
  drawTimeline,
  drawConvergence,
  drawTrace,
  drawSheets,
  offerSearch,
  followAddress,
])
  step();
addEventListener("hashchange", followAddress);

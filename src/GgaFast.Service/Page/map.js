// A small map of the routes so far. The report has the one to work with.
import { add, byId } from "./dom.js";

export function drawMap({ features, note }) {
  const linesOf = ({ type, coordinates }) => (type === "LineString" ? [coordinates] : coordinates);
  const routes = features.filter(feature => feature.properties.kind === "route").map(route => linesOf(route.geometry));
  const places = routes.flat(2);
  const extent = axis =>
    places.reduce(
      ([low, high], place) => [Math.min(low, place[axis]), Math.max(high, place[axis])],
      [Infinity, -Infinity],
    );
  const [[west, east], [south, north]] = [extent(0), extent(1)];
  // Only coordinates on a plane come with a note.
  const narrowing = note ? 1 : Math.cos((south * Math.PI) / 180);
  const scale = 940 / (Math.max((east - west) * narrowing, north - south) || 1);
  const at = ([x, y]) => [500 + (x - (west + east) / 2) * narrowing * scale, 500 - (y - (south + north) / 2) * scale];
  byId("map").replaceChildren();
  routes.forEach((lines, index) => {
    const stroke = `hsl(${95 + ((115 + index * 121.5) % 196)} 70% ${[42, 28, 35][index % 3]}%)`;
    lines.forEach(line => add(byId("map"), "polyline", { stroke, points: line.map(at).join(" ") }));
  });
}

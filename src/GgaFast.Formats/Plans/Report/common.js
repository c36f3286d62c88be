// The plan, and the helpers that every part of the report uses.
"use strict";
const plan = JSON.parse(document.getElementById("data").textContent);
const stops = plan.routes.flatMap(route => route.stops);
const byId = id => document.getElementById(id);
const figure = value =>
  typeof value === "number" ? value.toLocaleString("en", { maximumFractionDigits: 2 }) : (value ?? "");
const distance = value => `${figure(value)}\u00a0${plan.distanceUnit}`.trim();
const label = stop => (stop.name ? `${stop.id} ${stop.name}` : stop.id);
const carried = ({ fields }) => Object.entries(fields).map(([header, text]) => `${header}: ${text}`);
const isCustomer = stop => stop.kind === "stop";
const extent = values =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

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

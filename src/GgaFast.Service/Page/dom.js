export const byId = id => document.getElementById(id);
export const figure = value => value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "none";

// All text enters the page here, as text.
export function add(parent, tag, attributes = {}, text) {
  const element =
    parent instanceof SVGElement ? document.createElementNS(parent.namespaceURI, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

export function addButton(parent, text, action, attributes = {}) {
  const button = add(parent, "button", { type: "button", ...attributes }, text);
  button.addEventListener("click", action);
  return button;
}

// The one route that is picked out. Every element of a route has its number in data-route.

// From green to violet. Red is kept for what is late or not served, and amber for waiting.
function ofRoute(index) {
  const hue = 95 + ((115 + index * 121.5) % 196);
  return { "data-route": index, style: `--colour: hsl(${hue.toFixed()} 70% ${[42, 28, 35][index % 3]}%)` };
}

let selected = null;

function select(index) {
  selected = index;
  document.body.classList.toggle("choosing", selected !== null);
  byId("route").value = selected ?? "";
  for (const element of document.querySelectorAll("[data-route]")) {
    const isChosen = Number(element.dataset.route) === selected;
    element.classList.toggle("selected", isChosen);
    if (element.tagName !== "BUTTON") continue;
    element.setAttribute("aria-pressed", isChosen);
    if (isChosen) element.parentElement.scrollTop = element.offsetTop - 60;
  }
}

const toggle = index => select(index === selected ? null : index);
const routeName = index => `Route ${index + 1}, ${plan.routes[index].vehicle}`;

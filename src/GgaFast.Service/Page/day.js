// What the tools of the working day share: the plan as the verifier sees it now, and keeping a changed one as a job of its own.
import { post } from "./api.js";
import { byId } from "./dom.js";
import { copyOf, formOf, inputs, reading } from "./inputs.js";
import { inspected } from "./inspection.js";
import { job, submit } from "./job.js";
import { showMessages } from "./messages.js";

// A plan in Unix seconds is shown, and asked about, in the browser's own time of day.
const UNIX_TIME = /\b[1-4]\d{9}(?:\.\d+)?\b/g;
const unixStart = () => Number(job.plan.match(/"arrival":([1-4]\d{9})\b/)?.[1]);
const timeOfDay = seconds => new Date(1000 * seconds).toLocaleTimeString("en-GB");
export const readable = text => (unixStart() ? text.replace(UNIX_TIME, timeOfDay) : text);

function timeNow() {
  const typed = byId("now").value.trim();
  const [, hours, minutes] = typed.match(/^(\d{1,2}):(\d\d)$/) ?? [];
  return hours && unixStart() ? String(new Date(1000 * unixStart()).setHours(hours, minutes, 0, 0) / 1000) : typed;
}

// From a given time on, all that the plan has begun by then stays as it is.
export function dayNow() {
  const now = timeNow();
  if (!now) return undefined;
  return job.origin?.day?.now === now ? job.origin.day : { initial: job.plan, now };
}

export const ask = (route, plan, more = {}, given = inputs) =>
  post(`v1/${route}`, formOf(given, { ...dayNow(), plan, ...more }));

// A route to edit has its `vehicle`, and its `calls`: the ids of its stops, with null for each reload.
export function callsOf(ids, reloads) {
  return ids.flatMap((id, position) => (reloads.includes(position) ? [null, id] : [id]));
}

export function routesOf(plan) {
  return plan.routes.map(({ vehicle, stops, pauses = [] }) => {
    const reloads = pauses.filter(pause => pause.kind === "reload").map(pause => pause.stopsBefore);
    return {
      vehicle,
      calls: callsOf(
        stops.map(stop => stop.id),
        reloads,
      ),
    };
  });
}

export function textOf(routes) {
  const stopsIn = calls => calls.filter(id => id !== null);
  const written = routes.map(({ vehicle, calls }) => ({
    vehicle,
    stops: stopsIn(calls),
    pauses: calls.flatMap((id, place) =>
      id === null ? [{ kind: "reload", stopsBefore: stopsIn(calls.slice(0, place)).length }] : [],
    ),
  }));
  return JSON.stringify({ routes: written });
}

// A plan that is its own day so far is sent once, for the server numbers the vehicles of that afresh.
export function keep(routes, given = inputs, day = dayNow(), previous = job.plan) {
  const plan = textOf(routes);
  const initial = day?.initial === plan ? undefined : day?.initial;
  return submit({ inputs: copyOf(given), day, previous }, { plan, initial });
}

// Runs a tool once the inputs are settled, and shows its fault in its own list.
export async function useTool(list, work) {
  try {
    await reading;
    await inspected();
    showMessages(list, []);
    await work();
  } catch (fault) {
    showMessages(list, [fault.message]);
  }
}

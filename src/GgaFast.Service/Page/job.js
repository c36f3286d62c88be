// The job that the page's address names: starting one, following it, and showing its plan.
import { call, events, get, hasKey, post } from "./api.js";
import { byId, figure } from "./dom.js";
import { formOf, inputs, restore, signatureOf } from "./inputs.js";
import { understood } from "./inspection.js";
import { drawMap } from "./map.js";
import { showMessages, tell, warningsIn } from "./messages.js";
import { keepOrigin, originOf } from "./shelf.js";

const RETRY_MS = 1000;
const PATIENCE_MS = 1500;

// Its `origin` has the `inputs`, the `day` that it replans and the `previous` plan, if this browser has made it.
export let job = null;
let isSending = false;

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

// The server answers once it has read the files, which takes long if it must ask a router.
export async function submit(origin, more = {}) {
  if (isSending) return;
  isSending = true;
  const began = Date.now();
  const asksRouter = understood?.hasRouter && !origin.inputs.files.matrix && !origin.inputs.fields.speed;
  const work = asksRouter ? "Waiting for the router's travel times" : "Sending and reading the files";
  const clock = setInterval(
    () => (byId("waiting").textContent = `${work}: ${Math.round((Date.now() - began) / 1000)} s so far.`),
    PATIENCE_MS,
  );
  try {
    const { id } = await post("v1/jobs", formOf(origin.inputs, { ...origin.day, ...more }, true));
    await keepOrigin(id, origin);
    location.hash = `job=${id}`;
  } finally {
    isSending = false;
    clearInterval(clock);
    byId("waiting").textContent = "";
  }
}

export function markIfStale() {
  const isStale = Boolean(job?.origin) && signatureOf(job.origin.inputs) !== signatureOf(inputs);
  byId("stale").hidden = !isStale;
}

// A problem without coordinates has no map, and its report sketches one.
async function refreshMap(own) {
  try {
    const shapes = await get(`v1/jobs/${own.id}/plan?format=geojson`);
    if (own === job) drawMap(shapes);
  } catch (fault) {
    own.lacksMap = fault.status === 400;
  }
}

// Only a plan that was changed by hand can do worse than leave stops out.
const breaksRule = plan => JSON.parse(plan ?? "{}").violations?.some(text => !text.endsWith(" is not served"));

function outcomeOf({ state, best, fraction, error, resumes }, plan) {
  if (resumes) return "The server is restarting, and will go on with this plan.";
  if (state === "waiting") return "Waiting for a turn.";
  if (state === "running")
    return fraction < 0.99 || !inputs.fields.geometry
      ? "Searching for a better plan."
      : "Waiting for the router to draw the roads.";
  if (state === "failed") return `The search has failed: ${error}`;
  const flaw = best?.unserved > 0 && !breaksRule(plan) ? "Some stops are not served" : "The plan breaks a rule";
  return `${state === "stopped" ? "Stopped" : "Finished"}. ${best?.feasible ? "The plan is verified." : `${flaw}; the report says why.`}`;
}

async function showStatus(own, status) {
  const { best } = status;
  byId("progress").value = status.fraction;
  byId("name").textContent = `Plan for ${status.name}`;
  if (best && !own.lacksMap && (best.cost !== own.drawnCost || status.fraction === 1)) await refreshMap(own);
  if (own !== job) return;
  own.drawnCost = best?.cost;
  byId("outcome").textContent = outcomeOf(status, own.plan);
  const left = best?.unserved > 0 ? `, ${best.unserved} not served` : "";
  byId("figures").textContent = best
    ? `${best.vehicles} ${best.vehicles === 1 ? "vehicle" : "vehicles"}, distance ${figure(best.distance)}, cost ${figure(best.cost)}${left}`
    : "";
}

// A job's pass opens only its own plan, so a link with it gives no more away than the plan itself.
function showEnd(own, status) {
  own.hasEnded = true;
  showMessages(
    byId("warnings"),
    warningsIn(status.notes).filter(note => !understood?.notes.includes(note)),
  );
  const pass = hasKey() ? `&pass=${status.pass}` : "";
  for (const link of byId("links").children) link.href = `v1/jobs/${own.id}/plan?format=${link.dataset.format}${pass}`;
  const hadFocus = document.activeElement === byId("stop");
  byId("links").hidden = !status.best;
  byId("stop").hidden = byId("progress").hidden = true;
  if (hadFocus) byId("links").firstElementChild.focus();
}

async function readEvents(own) {
  for await (const [name, data] of events(await call(`v1/jobs/${own.id}/events`, { signal: own.leaving.signal }))) {
    if (name === "plan") own.plan = JSON.stringify(data);
    else await showStatus(own, data);
    if (own === job && name === "end" && !data.resumes) showEnd(own, data);
  }
}

// The job runs on without the page, so a connection that is cut is simply made again.
async function follow(own) {
  while (own === job && !own.hasEnded) {
    try {
      await readEvents(own);
    } catch (fault) {
      if (own !== job) return;
      const isFinal = fault.status >= 400 && fault.status < 500;
      byId("outcome").textContent = isFinal
        ? fault.message
        : "The connection is cut. The search goes on, and this page is trying again.";
      byId("stop").hidden = byId("progress").hidden = isFinal;
      if (isFinal) return;
    }
    if (!own.hasEnded) await pause(RETRY_MS);
  }
}

function clearResult() {
  byId("map").replaceChildren();
  ["name", "figures", "outcome"].forEach(id => (byId(id).textContent = ""));
  showMessages(byId("warnings"), []);
  byId("links").hidden = true;
  byId("result").hidden = byId("stop").hidden = byId("progress").hidden = !job;
}

// Resolves when the job has ended, or the page has left it. Its inputs come back, unless that would lose changes that no plan has.
export async function openJob(id) {
  const hasUnplanned = inputs.files.problem && (!job?.origin || signatureOf(job.origin.inputs) !== signatureOf(inputs));
  job?.leaving.abort();
  const own = (job = id ? { id, leaving: new AbortController() } : null);
  clearResult();
  if (own) own.origin = await originOf(id);
  if (own !== job) return;
  if (own?.origin && !hasUnplanned) restore(own.origin.inputs);
  markIfStale();
  if (!own) return;

  if (document.activeElement.form) byId("stop").focus({ preventScroll: true });
  if (byId("result").offsetLeft === byId("form").offsetLeft) byId("result").scrollIntoView();
  await follow(own);
}

export async function stopJob() {
  if (job && !job.hasEnded) await call(`v1/jobs/${job.id}/stop`, { method: "POST" });
}

// A browser says nothing useful of a download that fails, so the plan is first asked for.
async function checkLink(event) {
  if (!event.isTrusted || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  try {
    await call(event.target.href, { method: "HEAD" });
    event.target.click();
  } catch (fault) {
    byId("outcome").textContent = fault.message;
  }
}

for (const link of byId("links").children) link.addEventListener("click", checkLink);
byId("stop").addEventListener("click", () => stopJob().catch(fault => tell(fault.message)));
byId("bring-back").addEventListener("click", () => restore(job.origin.inputs));

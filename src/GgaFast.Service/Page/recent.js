// The list of recent jobs.
import { call, get } from "./api.js";
import { add, addButton, byId, figure } from "./dom.js";
import { tell } from "./messages.js";
import { forgetOrigin, shelvedIds } from "./shelf.js";

const MOST_LISTED = 20;

async function remove(id) {
  await call(`v1/jobs/${id}`, { method: "DELETE" }).catch(fault => fault.status === 404 || tell(fault.message));
  if (location.hash === `#job=${id}`) location.hash = "";
  await listRecent();
}

function addJob({ id, name, created, state, best }) {
  const item = add(byId("jobs"), "li");
  const when = new Date(created).toLocaleString([], { dateStyle: "short", timeStyle: "medium" });
  const link = add(item, "a", { href: `#job=${id}` }, `${name}, ${when}`);
  if (location.hash === link.hash) link.setAttribute("aria-current", "page");
  add(item, "span", {}, best ? `${state}, cost ${figure(best.cost)}` : state);
  addButton(item, "Delete", () => remove(id), { "aria-label": `Delete ${link.textContent}` });
}

// The files of a job leave this browser once the job has left the server.
async function forgetGone(jobs) {
  for (const id of await shelvedIds()) {
    if (jobs.some(job => job.id === id) || location.hash === `#job=${id}`) continue;
    await call(`v1/jobs/${id}`, { method: "HEAD" }).catch(fault => fault.status === 404 && forgetOrigin(id));
  }
}

export async function listRecent() {
  const jobs = await get("v1/jobs").catch(() => null);
  if (!jobs) return;
  byId("recent").hidden = jobs.length === 0;
  byId("jobs").replaceChildren();
  jobs.slice(0, MOST_LISTED).forEach(addJob);
  await forgetGone(jobs);
}

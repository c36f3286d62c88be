// Plans the rest of the day, and shows what a plan has changed for each driver.
import { post } from "./api.js";
import { dayNow, useTool } from "./day.js";
import { add, byId, figure } from "./dom.js";
import { copyOf, formOf, inputs } from "./inputs.js";
import { job, submit } from "./job.js";

export async function replan() {
  const now = dayNow()?.now;
  if (!now) throw new Error("Enter the “Time now” first.");
  const origin = { inputs: copyOf(inputs), day: { initial: job.plan, now }, previous: job.plan };
  await submit(origin, { "change-cost": byId("change-cost").value });
}

export async function showChanges() {
  const own = job;
  const found = await post("v1/diff", formOf(own.origin.inputs, { initial: own.origin.previous, plan: own.plan }));
  if (own !== job) return;
  byId("changes").hidden = false;
  byId("changed").textContent =
    `${found.moved.length} moved, ${found.added.length} added, ${found.removed.length} removed; ` +
    `cost ${figure(found.oldCost)} before, ${figure(found.newCost)} now.`;
  byId("drivers").replaceChildren();
  for (const { vehicle, gained, lost, retimed } of found.vehicles) {
    const parts = [
      ["gains", gained],
      ["loses", lost],
      ["has new times for", retimed],
    ].filter(([, ids]) => ids.length > 0);
    if (parts.length > 0)
      add(
        byId("drivers"),
        "li",
        {},
        `${vehicle} ${parts.map(([what, ids]) => `${what} ${ids.join(", ")}`).join("; ")}`,
      );
  }
}

byId("replan").addEventListener("click", () => useTool(byId("replan-faults"), replan));

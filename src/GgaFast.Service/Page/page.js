// Puts the page together. Its address names the job that it shows, as #job=ID.
import { useTool } from "./day.js";
import { byId } from "./dom.js";
import { copyOf, inputs, readFields, reading, watchInputs } from "./inputs.js";
import { inspect, inspected, understood } from "./inspection.js";
import { job, markIfStale, openJob, stopJob, submit } from "./job.js";
import { tell } from "./messages.js";
import { offerMoves } from "./moving.js";
import { listRecent } from "./recent.js";
import { replan, showChanges } from "./replanning.js";
import { offerOrder } from "./slots.js";

let isSubmitting = false;

// The tools need the files, which a browser has only if it has made the job, or is given them again.
function offerTools() {
  byId("slots").replaceChildren();
  const hasPlan = Boolean(job?.hasEnded && job.plan);
  byId("day").hidden = !hasPlan || !understood?.stops;
  byId("needs-files").hidden = !hasPlan || Boolean(job.origin);
  if (byId("day").hidden) return;
  offerOrder();
  if (byId("moving").open) useTool(byId("move-faults"), offerMoves);
}

async function followAddress() {
  ["day", "changes", "needs-files"].forEach(id => (byId(id).hidden = true));
  tell();
  listRecent();
  const id = location.hash.match(/^#job=([0-9a-f]+)$/)?.[1];
  await openJob(id);
  if (!id || job?.id !== id || !job.hasEnded) return;

  listRecent();
  byId("now").value = job.origin?.day?.now ?? "";
  await inspected();
  offerTools();
  if (job?.origin?.previous && job.plan) await showChanges().catch(fault => tell(fault.message));
}

// Whatever was typed last, and whatever is still being read or inspected, a press of Plan ends in a job or in the reason for none.
async function plan() {
  await reading;
  readFields();
  inspect();
  await inspected();
  if (!inputs.files.problem) return tell("Choose a file of stops first.");
  if (understood?.questions.length > 0) {
    byId("questions").scrollIntoView({ block: "center" });
    return tell("The question above needs an answer first.");
  }

  if (!byId("day").hidden && byId("now").value.trim()) return replan();

  // A run that this browser replaces would only take the cores from the new one.
  if (job?.origin) await stopJob().catch(() => {});
  await submit({ inputs: copyOf(inputs) });
}

byId("form").addEventListener("submit", async event => {
  event.preventDefault();
  if (isSubmitting) return;
  isSubmitting = true;
  tell();
  await plan().catch(fault => tell(fault.message));
  isSubmitting = false;
});

// The browser itself refuses such a field, but can say so only if it is in sight.
document.addEventListener(
  "invalid",
  ({ target }) => {
    target.closest("details")?.setAttribute("open", "");
    tell(`${target.labels[0].firstChild.textContent.trim()}: ${target.validationMessage}`);
  },
  true,
);

document.addEventListener("inputs", async () => {
  if (!isSubmitting) tell();
  inspect();
  await inspected();
  markIfStale();
  offerTools();
});

byId("key").value = sessionStorage.getItem("key") ?? "";
byId("key-field").hidden = byId("key").value === "";
byId("key").addEventListener("change", () => {
  sessionStorage.setItem("key", byId("key").value);
  inspect();
  followAddress();
});

byId("now").addEventListener("change", offerTools);
byId("moving").addEventListener("toggle", offerTools);
addEventListener("hashchange", followAddress);
watchInputs(fault => tell(`The file cannot be read: ${fault.message}`));
followAddress();

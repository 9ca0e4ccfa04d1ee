import { link } from "../core/address.js";
import { addressOf, ofKind } from "../core/catalog.js";
import { html } from "../core/html.js";

/** @typedef {{ title: string, text: string, address: string }} Step */

/** What suits the state of the tenancy, the most useful first. @param {Viewpoint} view @param {Catalog} recent @returns {Step[]} */
function stepsFor(view, recent) {
  const runs = ofKind(recent, "taskRun");
  const [task] = ofKind(recent, "publishedObject");
  const moved = runs.find(({ recordsWritten }) => recordsWritten);
  const succeeded = runs.find(({ state }) => state === "SUCCESS");
  const failed = runs.find((run) => run.state === "ERROR" && runs.find(({ parent, application }) => parent === run.parent && application === run.application) === run);
  const runnable = succeeded ? { ...succeeded, kind: "publishedObject", key: succeeded.parent } : task;
  const steps = [
    moved && { title: "See the rows of a run", text: "Follow them through the flow, and open what the run wrote.", address: addressOf(view, moved) },
    !moved && runnable && { title: "Run a task", text: "Start a published task, and see the rows that it moves.", address: addressOf(view, runnable) },
    failed && { title: "Mend a failed run", text: `A run failed in ${failed.path?.[0]}. See its cause and what would fix it.`, address: addressOf(view, failed) },
    { title: "Connect a client", text: "Get a config and a first call for the OCI CLI, Terraform or an SDK.", address: link("connect") },
    { title: "Learn policies in a lab", text: "Write statements for a goal, and have them checked.", address: link("labs") },
  ];
  return steps.flatMap((step) => (step ? [step] : [])).slice(0, 3);
}

/** @param {{ view: Viewpoint, recent: Catalog }} props */
export const NextSteps = ({ view, recent }) => html`<section class="next" aria-label="Try next">
  ${stepsFor(view, recent).map(({ title, text, address }, index) => html`<div class="card">
    <small>${index === 0 ? "Try next" : "Or"}</small><h2><a class="cover" href=${address}>${title}</a></h2><p class="muted">${text}</p>
  </div>`)}
</section>`;

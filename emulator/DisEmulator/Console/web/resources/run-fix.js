// What the policies refused a run, and the way from there to a run that succeeds.
import { useState } from "preact/hooks";
import { callAs, get } from "../core/api.js";
import { administratorOf, usersOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { local } from "../core/words.js";
import { CopyButton, principalChoices, Select } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card, Table } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Statement } from "../parts/statement.js";
import { Failure, Notice } from "../parts/states.js";

/** Another tenancy's part is saved by its own administrator. @param {Viewpoint} view @param {Run} run @param {Fix} fix @param {string} saver */
async function savePolicy(view, run, { tenancy, compartmentId, statements }, saver) {
  /** @type {Directory} */
  const directory = await get("console/directory", { in: tenancy });
  const task = run.metadata?.aggregator?.name ?? "task";
  const stem = `run-${task.toLowerCase().replace(/[^\w.]+/g, "-").replace(/^-|-$/g, "").slice(0, 80) || "task"}`;
  let name = stem;
  for (let number = 2; directory.policies.some((policy) => policy.name.toLowerCase() === name); number++) {
    name = `${stem}-${number}`;
  }
  const body = { compartmentId, name, description: `What the runs of ${task.slice(0, 300)} need`, statements };
  await callAs(tenancy === view.directory.name ? saver : administratorOf(directory), "CreatePolicy", { body });
}

/** @param {{ view: Viewpoint, refusals: Refusal[] }} props */
export const RunCause = ({ view, refusals }) => html`<${Card} title="Cause">${refusals.map(({ principal, operation, summary, explanation }) => html`<div class="stack tight">
  <p><b>${local(principal, view.directory)}</b> was refused <b>${operation}</b>.</p>
  <p><${Prose} text=${summary} /></p>
  ${explanation && html`<details class="source"><summary>The whole explanation</summary><pre tabindex="0">${explanation}</pre></details>`}
</div>`)}<//>`;

/** @param {{ view: Viewpoint, run: Run, fix: WholeFix, saved: () => Promise<unknown>, again: () => void }} props `saved` reads the fix again */
export function RunFix({ view, run, fix, saved, again }) {
  const { directory } = view;
  const [saver, setSaver] = useState(administratorOf(directory));
  const action = useAction();
  const policies = [fix, ...fix.otherTenancies].filter(({ statements }) => statements.length > 0);

  async function apply() {
    for (const policy of policies) {
      await savePolicy(view, run, policy, saver);
    }
  }
  const columns = {
    Principal: (/** @type {Refusal} */ need) => local(need.principal, directory),
    Operation: (/** @type {Refusal} */ need) => need.operation,
    Permission: (/** @type {Refusal} */ need) => html`<code class="bare">${need.permission}</code>`,
    Compartment: (/** @type {Refusal} */ need) => local(need.compartment ?? "", directory),
  };
  const needs = [...new Map(fix.needs.map((need) => [[need.principal, need.operation, need.permission, need.compartment].join(), need])).values()];

  return html`<${Card} title="The whole fix">
    <details class="source"><summary>All that a new run would be refused</summary><div class="inset"><${Table} rows=${needs} columns=${columns} /></div></details>
    ${policies.map(({ tenancy, statements }) => html`<div class="stack tight">
      <h3>A new policy at the root of ${tenancy}${tenancy !== directory.name && html` <small>saved as that tenancy's administrator</small>`}</h3>
      ${statements.map((text) => html`<${Statement} text=${text} />`)}
    </div>`)}
    ${fix.proved
      ? html`<${Notice} tone="good" icon="tick">With these statements, a trial of the run was refused nothing. A trial moves no rows.<//>`
      : html`<${Notice} tone="warn" icon="warning">${policies.length > 0 ? "These statements may not be enough" : "No new statement would help"}: <${Prose} text=${fix.obstacle ?? ""} /><//>`}
    <${Failure} error=${action.error} />
    ${policies.length > 0 && html`<div class="toolbar">
      <${Select} label="Save as" value=${saver} change=${setSaver} choices=${principalChoices(directory, usersOf(directory))} />
      <button class="primary" aria-busy=${action.isBusy} onClick=${() => action.run(() => apply().finally(saved).then(again))}>
        <${Icon} name="play" />Apply and run again
      </button>
      <${CopyButton} text=${policies.flatMap(({ statements }) => statements).join("\n")} />
    </div>`}
  <//>`;
}

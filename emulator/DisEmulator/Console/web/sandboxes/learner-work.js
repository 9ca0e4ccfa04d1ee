import { useState } from "preact/hooks";
import { link } from "../core/address.js";
import { get, post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad } from "../core/loading.js";
import { Answers, FailedChecks, Work } from "../labs/history.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";

/** What one learner wrote for one lab, for the instructor. Nothing here changes their progress. @param {{ sandbox: Sandbox, lab: string }} props */
export function LearnerWork({ sandbox: { name, progress, currentLab }, lab }) {
  const route = `labs/${encodeURIComponent(lab)}`;
  /** @type {import("../core/loading.js").Load<LabHistory>} */
  const load = useLoad(() => get(`${route}/history`, { sandbox: name }), [progress[lab], currentLab], { keep: true });
  const [verdict, setVerdict] = useState(/** @type {{ passed: boolean, checks: LabCheck[] } | null} */ (null));
  const checking = useAction();
  const check = () => checking.run(async () => {
    const [result] = await Promise.all([post(`${route}/check`, {}, { sandbox: name, dryRun: "true" }), load.reload()]);
    setVerdict(result);
  });

  return whenLoaded(load, ({ current, items }) => html`
    ${current && html`<section class="stack tight" aria-label="In the sandbox now">
      <h3>In the sandbox now</h3>
      <${Work} work=${current} />
      <div class="row">
        <button aria-busy=${checking.isBusy} onClick=${check}>Check without counting</button>
        <a href=${link("labs", { sandbox: name, lab })}>Open their lab</a>
      </div>
      <${Failure} error=${checking.error} />
      ${verdict && html`<${Notice} tone=${verdict.passed ? "good" : "bad"} icon=${verdict.passed ? "tick" : "cross"} role="status">
          This would ${verdict.passed ? "pass" : "fail"}. Their progress is unchanged.
        <//>
        <${FailedChecks} checks=${verdict.checks} />`}
    </section>`}
    <h3>Earlier answers</h3>
    ${items.length > 0 ? html`<${Answers} answers=${items} opensNewest />` : html`<p class="muted">No answer to this lab is kept.</p>`}`);
}

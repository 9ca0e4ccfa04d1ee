// The answers that a learner has given to one lab.
import { html } from "../core/html.js";
import { dateAndTime } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";
import { Prose } from "../parts/prose.js";
import { Statement } from "../parts/statement.js";

/** @param {{ work: LabWork }} props */
export function Work({ work: { statements, partnerStatements, policies, dynamicGroups } }) {
  const parts = [
    { heading: "", texts: statements },
    { heading: "In the partner's tenancy", texts: partnerStatements },
    ...policies.map(({ name, statements: texts }) => ({ heading: `The policy ${name}`, texts })),
    ...dynamicGroups.map(({ name, matchingRule }) => ({ heading: `The dynamic group ${name}`, texts: [matchingRule] })),
  ].filter(({ texts }) => texts.length > 0);
  return parts.length === 0
    ? html`<p class="muted">There are no statements.</p>`
    : parts.map(({ heading, texts }) => html`${heading && html`<h3>${heading}</h3>`}${texts.map((text) => html`<${Statement} text=${text} />`)}`);
}

/** @param {{ checks: LabCheck[] }} props */
export const FailedChecks = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ what, expect, summary = "" }) => html`<p class="reason bad">
  <${Icon} name="cross" />
  <span>Must be ${expect === "allow" ? "allowed" : "refused"}: <${Prose} text=${what} /><small class="line"><${Prose} text=${summary} /></small></span>
</p>`);

/** @param {{ answers: KeptAnswer[], opensNewest?: boolean, reuse?: (answer: KeptAnswer) => void }} props newest first */
export const Answers = ({ answers, opensNewest, reuse }) => html`<div class="answers">${answers.map((answer, index) => html`
  <details key=${answer.time + answer.attempt} open=${opensNewest && index === 0}>
    <summary>
      <b>${answer.attempt ? `Attempt ${answer.attempt}` : "Left unchecked"}</b>
      ${answer.attempt && html`<${Badge} state=${answer.passed ? "passed" : "failed"} />`}
      <small>${dateAndTime(answer.time)}</small>
    </summary>
    <div class="stack tight">
      <${Work} work=${answer} />
      <${FailedChecks} checks=${answer.checks ?? []} />
      ${reuse && html`<div class="row"><button type="button" onClick=${() => reuse(answer)}>Put these statements in the editor</button></div>`}
    </div>
  </details>`)}
</div>`;

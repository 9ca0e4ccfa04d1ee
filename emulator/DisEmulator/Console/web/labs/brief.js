// What a lab tells the learner.
import { useState } from "preact/hooks";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { CodeBlock, CopyButton } from "../parts/fields.js";
import { Card } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Failure } from "../parts/states.js";

/** @param {string} text */
const paragraphs = (text) => text.split(/\n\s*\n/).map((paragraph) => html`<p><${Prose} text=${paragraph} /></p>`);

/** @param {{ lab: Lab }} props */
export const Goal = ({ lab: { goal, facts = [] } }) => html`<${Card} title="Goal">
  ${paragraphs(goal)}
  ${facts.map(({ name, value }) => html`<div class="given">
    <div><small class="line">${name}</small><code class="bare" title=${value}>${value}</code></div><${CopyButton} text=${value} />
  </div>`)}
<//>`;

/** How many hints of each lab were asked for, so that a look at another page folds none away. @type {Map<string, number>} */
const asked = new Map();

/** Hints one at a time, and after the last the model answer. @param {{ lab: Lab, reveal: () => Promise<LabAnswer> }} props */
export function Help({ lab, reveal }) {
  const [, redraw] = useState({});
  const shown = asked.get(lab.id) ?? 0;
  const [answer, setAnswer] = useState(/** @type {LabAnswer | null} */ (null));
  const revealing = useAction();
  const offersAnswer = lab.isCurrent && !answer && (shown >= lab.hints.length || lab.progress.status === "passed");
  return html`<${Card} title="Hints">
    ${shown > 0 && html`<ol class="hints" aria-live="polite">${lab.hints.slice(0, shown).map((hint) => html`<li><${Prose} text=${hint} /></li>`)}</ol>`}
    ${answer && html`<h3>A model answer</h3>
      ${answer.statements.length > 0 && html`<${CodeBlock} text=${answer.statements.join("\n")} />`}
      ${answer.partnerStatements.length > 0 && html`<h3>In the partner's tenancy</h3><${CodeBlock} text=${answer.partnerStatements.join("\n")} />`}
      ${paragraphs(answer.explanation ?? "")}`}
    <${Failure} error=${revealing.error} />
    ${(shown < lab.hints.length || offersAnswer) && html`<div class="row">
      ${shown < lab.hints.length && html`<button onClick=${() => redraw({ asked: asked.set(lab.id, shown + 1) })}>Show hint ${shown + 1} of ${lab.hints.length}</button>`}
      ${offersAnswer && html`<button onClick=${() => revealing.run(() => reveal().then(setAnswer))}>Show the answer</button><small>Your progress will say so.</small>`}
    </div>`}
  <//>`;
}

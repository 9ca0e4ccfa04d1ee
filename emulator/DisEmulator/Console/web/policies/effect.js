import { post } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { count } from "../core/words.js";
import { Statement } from "../parts/statement.js";
import { whenLoaded } from "../parts/states.js";

const kinds = {
  gained: { tone: "good", sign: "+", words: "gains" },
  lost: { tone: "bad", sign: "−", words: "loses" },
  changed: { tone: "warn", sign: "~", words: "has new conditions for" },
  unchanged: { tone: "plain", sign: "=", words: "stays as before for" },
};

/** @param {{ change: AccessChange }} props */
function Change({ change: { principal, compartment, kind, operations, unlisted, undecided, gainedExample, lostExample, condition, conditionBefore } }) {
  const { tone, sign, words } = kinds[kind];
  const names = operations.length > 0 ? operations : unlisted;
  const remark = undecided ? "undecided: this could be neither shown nor ruled out" : (kind === "gained" || kind === "lost")
    && (condition ? (kind === "lost" ? "unless a condition holds" : "where a condition holds") : conditionBefore && "until now, only on a condition");
  return html`<li><details>
    <summary>
      <span class="sign ${tone}" aria-hidden="true">${sign}</span>
      <span>
        <b>${principal}</b> ${words} ${names.length === 1 ? names[0] : count(names.length, operations.length > 0 ? "operation" : "other permission")} in <b>${compartment}</b>
        ${remark && html`<small class="line">${remark}</small>`}
      </span>
    </summary>
    <div class="stack tight">
      ${conditionBefore && html`<small>Before, only where</small><${Statement} text=${conditionBefore} />`}
      ${condition && html`<small>Now, only where</small><${Statement} text=${condition} />`}
      ${gainedExample && html`<small>Newly allowed, for example: ${gainedExample}</small>`}
      ${lostExample && html`<small>Newly refused, for example: ${lostExample}</small>`}
      <p class="tags">${[...operations, ...unlisted].map((name) => html`<span class="tag">${name}</span>`)}</p>
    </div>
  </details></li>`;
}

/** What would change if the draft were saved. @param {{ draft: PolicyDraft }} props */
export function Effect({ draft }) {
  /** @type {import("../core/loading.js").Load<{ total: number, changes: AccessChange[] }>} */
  const load = useLoad(() => post("console/policy/effect", draft), [draft.text, draft.compartmentId], { delay: 400, keep: true });
  return whenLoaded(load, ({ total, changes }) => html`<div class="stack tight" aria-busy=${!load.isCurrent}>
    ${total > 0 && html`<ul class="changes">${changes.map((change) => html`<${Change} change=${change} />`)}</ul>`}
    <small>
      ${total === 0 ? "Nobody's access changes." : "A change holds in the compartments below too."}
      ${total > changes.length && ` These are the first ${changes.length} of ${total}.`}
    </small>
  </div>`);
}

/** The effect, once the draft could be saved at all. @param {{ draft: PolicyDraft, check?: PolicyCheck }} props */
export function DraftEffect({ draft, check }) {
  if (!check?.statements.length) {
    return html`<small>Write a statement, and what it changes shows here before you save.</small>`;
  }
  return check.findings.some(({ severity }) => severity === "error") ? html`<small>Mend the errors first.</small>` : html`<${Effect} draft=${draft} />`;
}

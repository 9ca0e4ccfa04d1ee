import { html } from "../core/html.js";
import { GatePath } from "../parts/gate-path.js";
import { Icon } from "../parts/icon.js";
import { Prose } from "../parts/prose.js";
import { Statement } from "../parts/statement.js";

/** The fix would give much of the answer away, so it takes a click of its own. @param {{ detail: Explanation, directory?: Directory }} props */
const Why = ({ detail, directory }) => html`<${GatePath} detail=${{ ...detail, fixes: [] }} directory=${directory} />
  ${detail.fixes.length > 0 && html`<details class="more">
    <summary>What would allow just this call</summary>
    <div class="stack tight">${detail.fixes.flatMap(({ statements }) => statements).map((text) => html`<${Statement} text=${text} />`)}</div>
  </details>`}`;

/** @param {{ check: LabCheck, directory?: Directory }} props */
function Check({ check: { what, passed, summary, explanation, detail }, directory }) {
  const [tone, icon, word] = passed === undefined ? ["plain", "dash", "Not checked"] : passed ? ["good", "tick", "Passed"] : ["bad", "cross", "Failed"];
  const line = html`<span class="sign ${tone}" role="img" aria-label=${word}><${Icon} name=${icon} /></span>
    <span><${Prose} text=${what} />${passed === false && html`<small class="line"><${Prose} text=${summary ?? ""} /></small>`}</span>`;
  return passed === undefined
    ? html`<li class="row">${line}</li>`
    : html`<li><details>
        <summary>${line}</summary>
        <div class="stack">${detail ? html`<${Why} detail=${detail} directory=${directory} />` : html`<pre class="log">${explanation}</pre>`}</div>
      </details></li>`;
}

/** What must be allowed and what must stay refused; after a check, how each went and why. @param {{ checks: LabCheck[], directory?: Directory }} props */
export const Checks = ({ checks, directory }) => [["allow", "Must be allowed"], ["deny", "Must stay refused"]].map(([expected, heading]) => html`
  <h3>${heading}</h3>
  <ul class="changes checks">${checks.filter(({ expect }) => expect === expected).map((check) => html`<${Check} check=${check} directory=${directory} />`)}</ul>`);

// A decision's way through the gate: route, operation, permission, variables, statements; and the way out of a refusal.
import { link } from "../core/address.js";
import { html } from "../core/html.js";
import { capital, local } from "../core/words.js";
import { CopyButton } from "./fields.js";
import { Icon } from "./icon.js";
import { Prose } from "./prose.js";
import { Statement } from "./statement.js";
import { Notice } from "./states.js";

/** @param {{ name: string, tone?: string, children?: Children }} props */
const Stage = ({ name, tone = "plain", children }) => html`<li class=${tone}><h3>${name}</h3><div class="stack tight">${children}</div></li>`;

/** @param {{ cited: Cited, directory: Directory }} props */
export function CitedStatement({ cited: { policy, policyId, attachedTo, index, text, reasons = [] }, directory }) {
  const isHere = directory.policies.some(({ id }) => id === policyId);
  return html`<div class="cited">
    <small>
      ${isHere ? html`<a href=${link("policies", { policy: policyId })}>${policy}</a>` : policy}, statement ${index + 1}${attachedTo && `, attached to ${local(attachedTo, directory)}`}
    </small>
    <${Statement} text=${text} marks=${reasons.filter(({ length }) => length > 0)} />
    ${reasons.map(({ message }) => html`<p class="reason bad"><${Icon} name="cross" /><span><${Prose} text=${message} /></span></p>`)}
  </div>`;
}

/** Those of the target and those that a statement tests, with the rest folded away. @param {{ detail: Explanation }} props */
function Variables({ detail: { variables, deciding, nearest } }) {
  const cited = [...deciding, ...nearest];
  const mentions = (/** @type {string[]} */ texts, /** @type {string} */ name) => texts.some((text) => text.toLowerCase().includes(name.toLowerCase()));
  const failing = cited.flatMap(({ text, reasons = [] }) => reasons.map(({ start, length }) => text.slice(start, start + length)));
  const telling = Object.keys(variables).filter((name) => /^target\.(?!compartment\.id)/.test(name) || mentions(cited.map(({ text }) => text), name));
  const rest = Object.keys(variables).filter((name) => !telling.includes(name));
  const list = (/** @type {string[]} */ names) => html`<dl class="variables">${names.map((name) => html`
    <div class=${mentions(failing, name) ? "blamed bad" : undefined}><dt>${name}</dt><dd title=${variables[name]}>${variables[name]}</dd></div>`)}
  </dl>`;
  return html`<div>${list(telling)}${rest.length > 0 && html`<details class="more"><summary>${rest.length} more</summary>${list(rest)}</details>`}</div>`;
}

/** @param {{ fix: Fix, detail: Explanation, directory: Directory }} props */
function Remedy({ fix, detail, directory }) {
  const statements = fix.statements.join("\n");
  const draft = {
    tenancy: fix.tenancy === directory.tenancies[0] ? null : fix.tenancy,
    policy: "new",
    name: `${local(detail.principal, directory)}-${detail.operation}`.replace(/[^\w.-]+/g, "-").slice(-100),
    description: `Lets ${detail.principal} call ${detail.operation}`,
    statements,
  };
  return html`<section class="remedy stack tight" aria-label="What would allow it">
    <h3>What would allow it <small>at the root of ${fix.tenancy}</small></h3>
    ${fix.statements.map((text) => html`<${Statement} text=${text} />`)}
    <div class="row">
      ${directory.tenancies.includes(fix.tenancy) && html`<a class="button primary" href=${link("policies", draft)}>Review and apply</a>`}
      <${CopyButton} text=${statements} />
    </div>
  </section>`;
}

/** @param {{ route?: string | null, detail: Explanation, directory: Directory }} props */
export function GatePath({ route, detail, directory }) {
  const tone = detail.allowed ? "good" : "bad";
  const cite = (/** @type {Cited} */ cited) => html`<${CitedStatement} cited=${cited} directory=${directory} />`;
  const [nearest, ...further] = detail.nearest;
  const groups = detail.groups.length > 0 ? ` (${detail.groups.join(", ")})` : "";
  return html`<ol class="gate-path">
      ${route && html`<${Stage} name="Route"><code>${route.split(/(?<=\w\/|}\/)/).map((part) => html`${part}<wbr />`)}</code><//>`}
      <${Stage} name="Operation">
        <p><b>${detail.operation}</b> by <b>${local(detail.principal, directory)}</b>${groups} in <b>${local(detail.compartment, directory)}</b></p>
      <//>
      <${Stage} name="Permission">
        ${detail.permissions.length === 0 && html`<span class="muted">It needs none.</span>`}
        ${detail.permissions.map(({ name, partOf, granted }) => html`<p>
          <code class=${granted ? "good" : "bad"}>${name}</code> <span class="muted">${granted ? "granted" : "missing"}, part of <${Prose} text=${partOf} /></span>
        </p>`)}
      <//>
      <${Stage} name="Variables"><${Variables} detail=${detail} /><//>
      <${Stage} name="Statements" tone=${tone}>
        ${detail.circumstance && html`<p><${Prose} text=${capital(detail.circumstance)} /></p>`}
        ${detail.deciding.map(cite)}
        ${nearest && html`<p>${detail.deciding.length > 0 ? "This" : "None allows it. This"} comes nearest:</p>${cite(nearest)}`}
        ${further.length > 0 && html`<details class="more"><summary>${further.length} more nearby</summary><div class="stack tight">${further.map(cite)}</div></details>`}
        ${detail.deciding.length + detail.nearest.length === 0 && html`<p>${detail.allowed ? "No statement is needed." : "None allows it, and none comes near."}</p>`}
      <//>
    </ol>
    ${detail.fixes.map((fix) => html`<${Remedy} fix=${fix} detail=${detail} directory=${directory} />`)}
    ${detail.notes.map((note) => html`<${Notice}><${Prose} text=${note} /><//>`)}`;
}

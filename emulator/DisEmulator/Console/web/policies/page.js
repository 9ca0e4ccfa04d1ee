import { amend, link } from "../core/address.js";
import { pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { count, matches } from "../core/words.js";
import { TextField } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { PageHead } from "../parts/layout.js";
import { Statement } from "../parts/statement.js";
import { Empty, Notice } from "../parts/states.js";
import { PolicyForm } from "./form.js";

/** @param {{ policy: Policy, directory: Directory }} props */
const PolicyCard = ({ policy, directory }) => html`<article class="card policy" aria-label=${policy.name}>
  <header>
    <div><h2><a href=${link("policies", { policy: policy.id })}>${policy.name}</a></h2><p class="muted">${policy.description !== policy.name && policy.description}</p></div>
    <div class="row">
      ${policy.isBuiltIn && html`<span class="tag">built in</span>`}
      <span class="tag" title="Where it is attached"><${Icon} name="folder" />${pathOf(directory, policy.compartmentId)}</span>
    </div>
  </header>
  <ol class="statements">${policy.statements.map((text) => html`<li><${Statement} text=${text} /></li>`)}</ol>
</article>`;

/** @param {PageProps} props */
function PolicyList({ params, directory }) {
  const shown = directory.policies.filter(({ name, description, statements }) => matches(params.find, name, description, ...statements));
  const saved = directory.policies.find(({ id }) => id === params.saved);
  const statements = count(directory.policies.reduce((sum, policy) => sum + policy.statements.length, 0), "statement");
  return html`<${PageHead} title="Policies" lead="${statements} in ${directory.name}. A change holds from the next call on.">
      <a class="button primary" href=${link("policies", { policy: "new" })}><${Icon} name="plus" />Create policy</a>
    <//>
    ${saved && html`<${Notice} tone="good" icon="tick" role="status"><b>${saved.name}</b> is saved and in force.<//>`}
    <div class="toolbar">
      <${TextField} label="Find" type="search" placeholder="A name, a group, a verb…" value=${params.find} change=${(/** @type {string} */ find) => amend({ find })} />
    </div>
    ${shown.toSorted((a, b) => Number(b === saved) - Number(a === saved)).map((policy) => html`<${PolicyCard} key=${policy.id} policy=${policy} directory=${directory} />`)}
    ${shown.length === 0 && html`<div class="card"><${Empty} icon="policies" title="No policy matches"><a href=${link("policies")}>Show all policies</a><//></div>`}`;
}

/** @param {PageProps} props */
export function PoliciesPage(props) {
  const wanted = props.params.policy;
  const policy = props.directory.policies.find(({ id }) => id === wanted);
  if (!wanted) {
    return html`<${PolicyList} ...${props} />`;
  }
  return policy || wanted === "new"
    ? html`<${PolicyForm} key=${JSON.stringify(props.params)} policy=${policy} ...${props} />`
    : html`<${Empty} icon="policies" title="There is no such policy"><p>It may have been deleted.</p><a href=${link("policies")}>Show all policies</a><//>`;
}

import { amend, link } from "../core/address.js";
import { get } from "../core/api.js";
import { administratorOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useLoad, useReloadOn } from "../core/loading.js";
import { local } from "../core/words.js";
import { CopyButton, principalChoices, Select } from "../parts/fields.js";
import { Card, PageHead } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Statement } from "../parts/statement.js";
import { Empty, Notice, whenLoaded } from "../parts/states.js";

/** @param {{ tenancy: string, statements: string[], principal: string, directory: Directory }} props */
function Suggested({ tenancy, statements, principal, directory }) {
  const text = statements.join("\n");
  const name = `${local(principal, directory)}-suggested`.replace(/[^\w.-]+/g, "-").slice(-100);
  const draft = { tenancy, policy: "new", name, description: `Allows the calls that ${principal} made`, statements: text };
  const actions = html`<${CopyButton} text=${text} />
    ${directory.tenancies.includes(tenancy) && html`<a class="button primary" href=${link("policies", draft)}>Review and apply</a>`}`;
  return html`<${Card} title="At the root of ${tenancy}" actions=${actions}>
    <div class="stack tight">${statements.map((statement) => html`<${Statement} text=${statement} />`)}</div>
  <//>`;
}

/** @param {PageProps} props */
export function SuggestPage({ params, directory }) {
  const principal = params.principal ?? directory.principals.find(({ isAdministrator }) => !isAdministrator)?.label ?? administratorOf(directory);
  /** @type {import("../core/loading.js").Load<Suggestion>} */
  const load = useLoad(() => get("suggest", { principal }), principal);
  useReloadOn(load, "focus");
  return html`<${PageHead} title="Suggest a policy" lead="Run your program, and get statements that allow the calls it made since the last start or reset.">
      <${Select} label="Principal" value=${principal} choices=${principalChoices(directory)} change=${(/** @type {string} */ value) => amend({ principal: value })} />
    <//>
    ${whenLoaded(load, ({ statements, otherTenancies, notes }) => html`
      ${statements.length === 0 && html`<div class="card"><${Empty} icon="suggest" title="Nothing to suggest yet">
        <p><b>${local(principal, directory)}</b> has made no call that needs a statement. With <code>--mode audit</code> a program gets past its refusals, so that one run shows all that it needs.</p>
        <div class="row"><a class="button" href=${link("try", { as: principal })}>Try a request</a></div>
      <//></div>`}
      ${[{ tenancy: directory.name, statements }, ...otherTenancies].filter((part) => part.statements.length > 0)
        .map((part) => html`<${Suggested} ...${part} principal=${principal} directory=${directory} />`)}
      ${notes.map((note) => html`<${Notice}><${Prose} text=${note} /><//>`)}`)}`;
}

import { amend, go, here } from "../core/address.js";
import { get } from "../core/api.js";
import { busiestCompartment, pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { matches } from "../core/words.js";
import { compartmentChoices, Select, TextField } from "../parts/fields.js";
import { PageHead, Panel } from "../parts/layout.js";
import { Empty, whenLoaded } from "../parts/states.js";
import { CellDetail } from "./cell.js";
import { Legend, MatrixTable } from "./matrix.js";

const services = [["", "Data Integration"], ["ObjectStorage", "Object Storage"], ["Identity", "Identity"], ["Other", "Data Flow, Vault, network"]];

/** @param {PageProps} props */
export function AccessPage({ params, directory }) {
  const { service, find, who, principal, operation } = params;
  const at = params.at ?? busiestCompartment(directory);
  const revision = directory.policies.map(({ etag }) => etag);
  /** @type {import("../core/loading.js").Load<Matrix>} */
  const load = useLoad(() => get("console/access", { at, service, principal: who }), [at, service, who, revision], { keep: true, delay: 100 });
  const setter = (/** @type {string} */ name) => (/** @type {string} */ value) => amend({ [name]: value });
  const workspaces = directory.workspaces.map(({ id, name, compartmentId }) => [id, `Workspace ${name}, in ${pathOf(directory, compartmentId)}`]);

  return html`<${PageHead} title="Access" lead="Who may do what. Conditional means that it depends on the object, the time or the caller's address.">
      <${Legend} />
    <//>
    <div class="toolbar">
      <${Select} label="Compartment or workspace" value=${at} change=${setter("at")} choices=${[...compartmentChoices(directory), ...workspaces]} />
      <${Select} label="Service" value=${service} change=${setter("service")} choices=${services} />
      <${TextField} label="Operation" type="search" placeholder="TaskRun, DELETE…" value=${find} change=${setter("find")} />
      <${TextField} label="Principal" type="search" placeholder="Everyone" value=${who} change=${setter("who")} />
    </div>
    <div class="split">
      <div class="stack" aria-busy=${!load.isCurrent}>${whenLoaded(load, ({ principals, principalCount, operations }) => {
        const rows = operations.filter(({ name, permission }) => matches(find, name, permission));
        return rows.length === 0 || principals.length === 0
          ? html`<div class="card"><${Empty} icon="access" title="Nothing matches"><a href=${here({ find: null, who: null })}>Clear the filters</a><//></div>`
          : html`${principalCount > principals.length && html`<small>These are ${principals.length} of ${principalCount} principals. Type a name to see others.</small>`}
              <${MatrixTable} rows=${rows} principals=${principals} params=${params} directory=${directory} />`;
      })}</div>
      ${principal && operation && html`<${Panel} key=${principal + operation} title="Explanation" close=${() => go(here({ principal: null, operation: null }))}>
        <${CellDetail} query=${{ at, principal, operation }} directory=${directory} />
      <//>`}
    </div>`;
}

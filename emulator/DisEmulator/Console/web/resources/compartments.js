import { link } from "../core/address.js";
import { callAs, CallError } from "../core/api.js";
import { pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { local } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";
import { Failure, Why } from "../parts/states.js";
import { Listing, nameColumn, placeLink } from "./calls.js";

/** The compartments in which the principal may do something, asked for as the cloud's own console does. @param {Viewpoint} view */
async function visibleIds({ as, directory }) {
  const query = { compartmentId: directory.id, compartmentIdInSubtree: "true", accessLevel: "ACCESSIBLE", limit: "1000" };
  const { body } = await callAs(as, "ListCompartments", { query });
  return [directory.id, ...body.map((/** @type {Item} */ compartment) => compartment.id)];
}

/** @param {{ view: Viewpoint }} props */
export function CompartmentTree({ view }) {
  const { as, directory, params } = view;
  const load = useLoad(() => visibleIds(view), [as, directory.compartments]);
  const hidden = directory.compartments.filter(({ id }) => !load.data?.includes(id));
  const refusal = load.error instanceof CallError && load.error;
  const entry = (/** @type {string} */ icon, /** @type {string} */ text, /** @type {number} */ depth, /** @type {string} */ id) => html`
    <a class="entry depth-${depth}" href=${placeLink(view, { compartment: id })} aria-current=${id === params.compartment}><${Icon} name=${icon} /><span>${text}</span></a>`;
  return html`<nav class="card tree" aria-label="Compartments">
    <h2>Compartments</h2>
    ${refusal
      ? html`<p><small>${local(as, directory)} may not list them. <${Why} error=${refusal}>Why?<//></small></p>`
      : html`<${Failure} error=${load.error} retry=${load.reload} />`}
    ${directory.compartments.filter((one) => !hidden.includes(one)).map(({ id, name, depth }) => entry("folder", name, depth, id))}
    ${load.isCurrent && hidden.length > 0 && html`<details>
      <summary>${refusal ? "Try one anyway" : `${hidden.length} hidden`}</summary>
      ${hidden.map(({ id, path }) => entry("lock", path, 0, id))}
    </details>`}
  </nav>`;
}

/** @param {{ view: Viewpoint }} props */
export function CompartmentView({ view }) {
  const compartmentId = view.params.compartment;
  const columns = {
    ...nameColumn(({ id }) => placeLink(view, { workspace: id })),
    State: (/** @type {Item} */ { lifecycleState }) => html`<${Badge} state=${lifecycleState} />`,
  };
  return html`<${Listing} view=${view} title="Workspaces in ${pathOf(view.directory, compartmentId)}" operation="ListWorkspaces"
      query=${{ compartmentId }} columns=${columns} empty="This compartment has none. Those below it are listed on their own." />
    <a href=${link("access", { at: compartmentId })}>Who may do what here</a>`;
}

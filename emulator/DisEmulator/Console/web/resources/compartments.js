import { link } from "../core/address.js";
import { callAs } from "../core/api.js";
import { pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { local } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";
import { Failure } from "../parts/states.js";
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
  const entry = (/** @type {string} */ icon) => (/** @type {Compartment} */ { id, name, depth, path }) => html`
    <a class="depth-${icon === "lock" ? 0 : depth}" href=${placeLink(view, { compartment: id })} aria-current=${id === params.compartment}>
      <${Icon} name=${icon} /><span>${icon === "lock" ? path : name}</span>
    </a>`;
  return html`<nav class="card tree" aria-label="Compartments">
    <h2>Compartments</h2>
    <${Failure} error=${load.error} retry=${load.reload} />
    ${directory.compartments.filter((compartment) => !hidden.includes(compartment)).map(entry("folder"))}
    ${load.isCurrent && hidden.length > 0 && html`<details open=${Boolean(load.error)}>
      <summary>${hidden.length} hidden from ${local(as, directory)}</summary>
      ${hidden.map(entry("lock"))}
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

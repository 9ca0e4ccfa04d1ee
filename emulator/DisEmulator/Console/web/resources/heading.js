import { pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { dateAndTime, spelt } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Facts, Trail } from "../parts/layout.js";
import { whenLoaded } from "../parts/states.js";
import { innerLink, nameOf, placeLink } from "./calls.js";

/** @typedef {[label: string, address: string]} TrailStep */

/** @param {Viewpoint} view @param {Item} [item] @returns {TrailStep[]} */
function trailOf(view, item) {
  const { directory, params } = view;
  const workspace = directory.workspaces.find(({ id }) => id === params.workspace);
  const parent = item?.metadata?.aggregator;
  /** @type {(TrailStep | false)[]} */
  const steps = [
    [pathOf(directory, params.compartment), placeLink(view, { compartment: params.compartment })],
    [workspace?.name ?? "Workspace", innerLink(view, {})],
    Boolean(params.run || params.published) && ["Application", innerLink(view, { application: params.application })],
    !params.application && parent !== undefined && /PROJECT|FOLDER/.test(parent.type)
      && [parent.name, innerLink(view, { [parent.type === "FOLDER" ? "folder" : "project"]: parent.key })],
  ];
  return steps.filter((step) => step !== false);
}

/**
 * Where a thing is and what it is called; or that it may not be read, while what is in it may still be listed.
 * @param {{ view: Viewpoint, kind: string, load: import("../core/loading.js").Load<Item>, state?: string, facts?: [string, Children][], children?: Children }} props
 */
export function Heading({ view, kind, load, state = load.data?.lifecycleState, facts = [], children }) {
  const trail = trailOf(view, load.data);
  return html`<${Trail} steps=${kind === "WORKSPACE" ? trail.slice(0, 1) : trail} />
    ${whenLoaded(load, (item) => html`<div class="card card-body">
      <div class="thing">
        <div><small>${spelt(kind)}</small><h2>${nameOf(item)} ${state && html`<${Badge} state=${state} />`}</h2></div>
        <div class="row">${children}</div>
      </div>
      ${item.description && html`<p>${item.description}</p>`}
      <${Facts} pairs=${[
        ...facts,
        ["Changed", facts.length === 0 && [dateAndTime(item.metadata?.timeUpdated), item.metadata?.updatedByName].filter(Boolean).join(" by ")],
        [item.key ? "Key" : "OCID", html`<code class="bare">${item.key ?? item.id}</code>`],
      ]} />
    </div>`)}`;
}

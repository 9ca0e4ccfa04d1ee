import { useCatalog } from "../core/catalog.js";
import { pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { dateAndTime, spelt } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Facts, Trail } from "../parts/layout.js";
import { whenLoaded } from "../parts/states.js";
import { innerLink, nameOf, placeLink } from "./calls.js";

/** @typedef {[label: string, address: string]} TrailStep */

/** The projects and folders around an object, from the outside in. @param {Thing[]} things @param {string | undefined} key of the innermost @returns {Thing[]} */
function containersOf(things, key) {
  const inner = things.find((thing) => thing.key === key);
  return inner ? [...containersOf(things, inner.parent), inner] : [];
}

/** @param {Viewpoint} view @param {Item} [item] @returns {TrailStep[]} */
function useTrail(view, item) {
  const { directory, params } = view;
  const isInApplication = Boolean(params.run || params.published);
  const things = (useCatalog(view, { kinds: isInApplication ? "application" : "project,folder" }).data?.items ?? []).filter((one) => one.workspace === params.workspace);
  const parent = item?.metadata?.aggregator;
  const inner = isInApplication ? { kind: "application", key: params.application ?? "", name: "Application" }
    : parent && /PROJECT|FOLDER/.test(parent.type) && { ...parent, kind: parent.type === "FOLDER" ? "folder" : "project" };

  // The principal may be able to read a thing, and not what is around it.
  const known = inner ? containersOf(things, inner.key) : [];
  return [
    [pathOf(directory, params.compartment), placeLink(view, { compartment: params.compartment })],
    [directory.workspaces.find(({ id }) => id === params.workspace)?.name ?? "Workspace", innerLink(view, {})],
    ...(inner && known.length === 0 ? [inner] : known).map(({ kind, key, name }) => /** @type {TrailStep} */ ([name, innerLink(view, { [kind]: key })])),
  ];
}

/**
 * Where a thing is and what it is called; or that it may not be read, while what is in it may still be listed.
 * @param {{ view: Viewpoint, kind: string, load: import("../core/loading.js").Load<Item>, state?: string, facts?: [string, Children][], children?: Children }} props
 */
export function Heading({ view, kind, load, state = load.data?.lifecycleState, facts = [], children }) {
  const trail = useTrail(view, load.data);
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

// Everything on the Resources page is a call to the API as the chosen principal.
import { link } from "../core/address.js";
import { callAs } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad, usePolling } from "../core/loading.js";
import { Card, Table } from "../parts/layout.js";
import { usePages } from "../parts/paging.js";
import { whenLoaded } from "../parts/states.js";

/** The path parameters that the address gives. @param {Viewpoint} view */
export const pathIn = ({ params }) => ({ workspaceId: params.workspace, applicationKey: params.application });

/** Another place, seen by the same principal. @param {Viewpoint} view @param {Params} place */
export const placeLink = ({ params }, place) => link("resources", { as: params.as, ...place });

/** A place in the same workspace. @param {Viewpoint} view @param {Params} place */
export const innerLink = (view, place) => placeLink(view, { workspace: view.params.workspace, ...place });

/**
 * @template [T=Item]
 * @param {Viewpoint} view @param {string} operation @param {Params} path @param {Params} [query]
 * @returns {import("../core/loading.js").Load<T>}
 */
export function useGet(view, operation, path, query) {
  const parts = { path: { ...pathIn(view), ...path }, query };
  return useLoad(async () => (await callAs(view.as, operation, parts)).body, [view.as, operation, parts]);
}

/** @param {Item} item */
export const nameOf = (item) => item.displayName ?? item.name ?? item.identifier ?? item.key;

/** The columns that every list of things begins with. @param {(item: Item) => string} [addressOf] */
export const nameColumn = (addressOf) => ({
  Name: (/** @type {Item} */ item) => html`${addressOf ? html`<a href=${addressOf(item)}>${nameOf(item)}</a>` : nameOf(item)}
    ${item.description && html`<small class="line">${item.description}</small>`}`,
});

/**
 * One list operation, a page at a time. It is read again while `isChanging` holds for a row.
 * @param {{ view: Viewpoint, title: string, operation: string, query?: Params, columns: object, empty?: string, isChanging?: (item: Item) => boolean }} props
 */
export function Listing({ view, title, operation, query, columns, empty = "None.", isChanging = () => false }) {
  const pages = usePages();
  const parts = { path: pathIn(view), query: { ...query, limit: "25", page: pages.current } };
  const load = useLoad(() => callAs(view.as, operation, parts), [view.as, parts], { keep: true });
  /** @type {Item[]} */
  const rows = load.data?.body.items ?? load.data?.body ?? [];
  usePolling(load, rows.some(isChanging), 2000);
  return html`<${Card} title=${title} actions=${pages.buttons(load.data?.nextPage, load.isCurrent)}>
    ${whenLoaded(load, () => (rows.length > 0 ? html`<${Table} rows=${rows} columns=${columns} />` : html`<p class="muted">${empty}</p>`))}
  <//>`;
}

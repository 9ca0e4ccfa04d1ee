// What the pages that show data as a principal have in common.
import { amend } from "../core/address.js";
import { addressOf } from "../core/catalog.js";
import { html } from "../core/html.js";
import { principalChoices, Select } from "./fields.js";
import { Card, Table } from "./layout.js";
import { whenLoaded } from "./states.js";

/** @param {{ view: Viewpoint }} props */
export const ViewAs = ({ view }) =>
  html`<${Select} label="View as" value=${view.as} change=${(/** @type {string} */ as) => amend({ as })} choices=${principalChoices(view.directory)} />`;

/** @param {Viewpoint} view @param {Thing} thing @param {string} text */
export const thingLink = (view, thing, text = thing.name) =>
  html`<a href=${addressOf(view, thing)}>${text}</a>${thing.description && html`<small class="line">${thing.description}</small>`}`;

/**
 * The things of one kind in a catalog.
 * @param {{ title: string, load: import("../core/loading.js").Load<Catalog>, kind: string, columns: object, empty: string, more?: Children,
 *   isShown?: (thing: Thing) => boolean }} props
 */
export const ThingsCard = ({ title, load, kind, columns, empty, more = "These are the first. Search finds the rest.", isShown = () => true }) =>
  html`<${Card} title=${title} actions=${load.data?.more.includes(kind) && html`<small>${more}</small>`}>${whenLoaded(load, ({ items }) => {
    const rows = items.filter((thing) => thing.kind === kind && isShown(thing));
    return rows.length > 0 ? html`<${Table} rows=${rows} columns=${columns} />` : html`<p class="muted">${empty}</p>`;
  })}<//>`;

import { amend, go, link } from "../core/address.js";
import { nounOf, useCatalog, viewpointOf, whereIs } from "../core/catalog.js";
import { html } from "../core/html.js";
import { capital, count, local } from "../core/words.js";
import { withValue } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card, PageHead, Table } from "../parts/layout.js";
import { Empty, whenLoaded } from "../parts/states.js";
import { thingLink, ViewAs } from "../parts/things.js";

const mostOfKind = 20;

/** The first letter that is typed opens the results. @param {{ isOpen: boolean, params: Params }} props */
export function SearchBox({ isOpen, params }) {
  /** @param {string} q */
  function search(q) {
    if (!location.hash.startsWith("#/search")) {
      go(link("search", { as: params.as }));
    }
    amend({ q });
  }
  return html`<div class="search" role="search">
    <${Icon} name="search" />
    <input type="search" aria-label="Search" placeholder="Search" autocomplete="off" value=${isOpen ? params.q ?? "" : ""} onInput=${withValue(search)} />
  </div>`;
}

/** @param {{ view: Viewpoint, name: string }} props */
function Results({ view, name }) {
  const load = useCatalog(view, { name, limit: `${mostOfKind}` }, { delay: 150, keep: true });
  const columns = {
    Name: (/** @type {Thing} */ thing) => thingLink(view, thing),
    Kind: (/** @type {Thing} */ thing) => capital(nounOf(thing.kind)),
    Where: (/** @type {Thing} */ thing) => whereIs(view, thing),
  };
  return whenLoaded(load, ({ items, more }) => html`<div class="stack" aria-busy=${!load.isCurrent}>
    <p class="muted" role="status">
      ${count(items.length, "result")}.${more.length > 0 && ` Only the first ${mostOfKind} of each kind are shown, so type more of the name.`}
    </p>
    ${items.length > 0
      ? html`<${Card}><${Table} rows=${items} columns=${columns} /><//>`
      : html`<${Empty} icon="search" title="Nothing that ${local(view.as, view.directory)} may see has that name" />`}
  </div>`);
}

/** @param {PageProps} props */
export function SearchPage(props) {
  const view = viewpointOf(props);
  const name = props.params.q?.trim();
  return html`<${PageHead} title="Search" lead="Everything in ${view.directory.name} that this principal may list or read."><${ViewAs} view=${view} /><//>
    ${name ? html`<${Results} key=${view.as} view=${view} name=${name} />` : html`<${Empty} icon="search" title="Type any part of a name" />`}`;
}

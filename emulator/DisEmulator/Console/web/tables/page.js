import { useState } from "preact/hooks";
import { link } from "../core/address.js";
import { useCatalog, viewpointOf } from "../core/catalog.js";
import { html } from "../core/html.js";
import { useAction, useLoad, useReloadOn } from "../core/loading.js";
import { count, local } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card, Confirm, PageHead, Trail } from "../parts/layout.js";
import { usePages } from "../parts/paging.js";
import { FileButton, RowGrid } from "../parts/rows.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { thingLink, ThingsCard, ViewAs } from "../parts/things.js";
import { downloadTable, readTable, replaceRows } from "./calls.js";

const rowsOnPage = 100;

/** @param {{ view: Viewpoint }} props */
function Tables({ view }) {
  const columns = {
    Name: (/** @type {Thing} */ table) => html`${thingLink(view, table)} ${table.isSimulated && html`<span class="tag">invented</span>`}`,
    Database: (/** @type {Thing} */ table) => table.database,
  };
  return html`<${ThingsCard} title="Tables in ${view.directory.name}" load=${useCatalog(view, { kinds: "table" })} kind="table" columns=${columns}
    empty="There is no table that ${local(view.as, view.directory)} may see." />`;
}

/** @param {{ view: Viewpoint }} props */
function TableView({ view }) {
  const { as, database, schema, table } = view.params;
  const pages = usePages();
  const load = useLoad(async () => ({ ...(await readTable(view, rowsOnPage, pages.current)), first: Number(pages.current ?? 0) + 1 }), [pages.current], { keep: true });
  useReloadOn(load, "focus");
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const action = useAction();

  /** @param {File} chosen */
  function replace(chosen) {
    setFile(undefined);
    action.run(() => replaceRows(view, chosen).then(pages.restart).then(load.reload));
  }
  const { data } = load;
  const actions = data && html`<small>${count(data.rowCount, "row")}${data.key.length > 0 && ` · key ${data.key.join(", ")}`}</small>
    ${pages.buttons(data.nextPage, load.isCurrent)}
    <button aria-busy=${action.isBusy} onClick=${() => action.run(() => downloadTable(view))}><${Icon} name="download" />Download</button>
    <${FileButton} label="Replace rows" isBusy=${action.isBusy} chosen=${(/** @type {File[]} */ files) => setFile(files[0])} />`;

  return html`<${Trail} steps=${[["Tables", link("tables", { as })]]} />
    <${Failure} error=${action.error} />
    ${data?.isSimulated && html`<${Notice}>The scenario does not describe this database, so these columns and rows are invented.<//>`}
    <${Card} title="${schema}.${table} in ${database}" actions=${actions}>${whenLoaded(load, ({ columns, types, rows, first }) => html`
      <${RowGrid} columns=${columns} types=${types} rows=${rows} first=${first} />`)}<//>
    ${file && html`<${Confirm} title="Replace the rows of ${table}?" verb="Replace" confirm=${() => replace(file)} cancel=${() => setFile(undefined)}>
      <p>The rows of ${file.name} take the place of the table's ${count(data?.rowCount ?? 0, "row")}.</p>
    <//>`}`;
}

/** @param {PageProps} props */
export function TablesPage(props) {
  const view = viewpointOf(props);
  return html`<${PageHead} title="Tables" lead="The emulated databases that this principal may browse through a connection."><${ViewAs} view=${view} /><//>
    <${view.params.table ? TableView : Tables} key=${JSON.stringify(view.params)} view=${view} />`;
}

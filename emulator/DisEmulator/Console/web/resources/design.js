// A workspace, and what is designed in it.
import { link } from "../core/address.js";
import { nounOf, ofKind, useCatalog } from "../core/catalog.js";
import { html } from "../core/html.js";
import { capital, spelt } from "../core/words.js";
import { Card, Table } from "../parts/layout.js";
import { thingLink } from "../parts/things.js";
import { innerLink, Listing, nameColumn, useGet } from "./calls.js";
import { FlowGraph } from "./graph.js";
import { Heading } from "./heading.js";

export const designKinds = ["dataFlow", "pipeline", "task"];

const typeColumn = { Type: (/** @type {Item} */ item) => spelt(item.modelType) };

/** @param {Viewpoint} view @param {string} kind */
const linkedName = (view, kind) => nameColumn(({ key }) => innerLink(view, { [kind]: key }));

/** @param {{ view: Viewpoint }} props */
export const Workspace = ({ view }) => html`
  <${Heading} view=${view} kind="WORKSPACE" load=${useGet(view, "GetWorkspace", {})}>
    <a class="button" href=${link("access", { at: view.params.workspace })}>Who may do what</a>
  <//>
  <div class="pair">
    <${Listing} view=${view} title="Projects" operation="ListProjects" columns=${linkedName(view, "project")} />
    <${Listing} view=${view} title="Applications" operation="ListApplications" columns=${linkedName(view, "application")} />
  </div>
  <${Listing} view=${view} title="Data assets" operation="ListDataAssets" columns=${{ ...linkedName(view, "dataAsset"), ...typeColumn }} />`;

/** A project or a folder. @param {{ view: Viewpoint }} props */
export function Container({ view }) {
  const kind = view.params.folder ? "folder" : "project";
  const key = view.params[kind];
  const kinds = ["folder", ...designKinds];
  const within = useCatalog(view, { kinds: kinds.join(), within: key }).data;
  const inside = within && { ...within, items: within.items.filter(({ workspace }) => workspace === view.params.workspace) };
  const deeper = inside?.items.filter((thing) => thing.parent !== key) ?? [];
  const facts = inside && kinds.map((one) => [`${capital(nounOf(one))}s`, `${ofKind(inside, one).length}${inside.more.includes(one) ? " or more" : ""}`]);

  /** @param {string} one a kind @param {Params} query @param {object} [columns] */
  function listing(one, query, columns) {
    const below = deeper.filter((thing) => thing.kind === one).length;
    return html`<${Listing} view=${view} title="${capital(nounOf(one))}s" operation="List${capital(one)}s" query=${query}
      columns=${{ ...linkedName(view, one), ...columns }} empty=${below > 0 ? `None here, and ${below} in its folders.` : "None."} />`;
  }
  const deeperColumns = {
    Name: (/** @type {Thing} */ thing) => thingLink(view, thing),
    Kind: (/** @type {Thing} */ thing) => capital(nounOf(thing.kind)),
    Folder: (/** @type {Thing} */ thing) => thing.path?.slice(2).join(" / "),
  };
  return html`<${Heading} view=${view} kind=${kind} load=${useGet(view, `Get${capital(kind)}`, { [`${kind}Key`]: key })} facts=${facts} />
    <div class="pair">
      ${listing("folder", { aggregatorKey: key })}
      ${listing("task", { folderId: key }, typeColumn)}
      ${listing("dataFlow", { folderId: key })}
      ${listing("pipeline", { aggregatorKey: key })}
    </div>
    ${deeper.length > 0 && html`<${Card} title="In its folders"><${Table} rows=${deeper} columns=${deeperColumns} /><//>`}`;
}

/** The graph of a flow, or of the one that a task runs. @param {{ view: Viewpoint, item?: Item, report?: RunReport }} props */
export function FlowCard({ view, item, report }) {
  const flow = item?.dataFlow ?? item?.pipeline ?? item;
  return flow?.nodes && html`<${Card} title=${flow.modelType === "PIPELINE" ? "Pipeline" : "Data flow"} actions=${html`<small>Choose an operator to open it.</small>`}>
    <${FlowGraph} view=${view} nodes=${flow.nodes} report=${report} />
  <//>`;
}

/** @param {{ item?: Item }} props */
export const Source = ({ item }) =>
  item && html`<details class="source"><summary>The API's answer</summary><pre tabindex="0">${JSON.stringify(item, null, 2)}</pre></details>`;

/** A data flow, a pipeline or a task. @param {{ view: Viewpoint }} props */
export function Design({ view }) {
  const kind = designKinds.find((name) => view.params[name]) ?? "";
  const load = useGet(view, `Get${capital(kind)}`, { [`${kind}Key`]: view.params[kind] }, { expandReferences: "true" });
  return html`<${Heading} view=${view} kind=${load.data?.modelType ?? kind} load=${load} />
    <${FlowCard} view=${view} item=${load.data} />
    ${load.data && kind === "task" && html`<p class="muted">A task runs where it is published: open one of the <a href=${innerLink(view, {})}>workspace's applications</a>.</p>`}
    <${Source} item=${load.data} />`;
}

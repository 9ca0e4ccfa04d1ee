// A workspace, and what is designed in it.
import { link } from "../core/address.js";
import { html } from "../core/html.js";
import { capital, spelt } from "../core/words.js";
import { Card } from "../parts/layout.js";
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
  <${Listing} view=${view} title="Data assets" operation="ListDataAssets" columns=${{ ...nameColumn(), ...typeColumn }} />`;

/** A project or a folder. @param {{ view: Viewpoint }} props */
export function Container({ view }) {
  const kind = view.params.folder ? "folder" : "project";
  const key = view.params[kind];
  return html`<${Heading} view=${view} kind=${kind} load=${useGet(view, `Get${capital(kind)}`, { [`${kind}Key`]: key })} />
    <div class="pair">
      <${Listing} view=${view} title="Folders" operation="ListFolders" query=${{ aggregatorKey: key }} columns=${linkedName(view, "folder")} />
      <${Listing} view=${view} title="Tasks" operation="ListTasks" query=${{ folderId: key }} columns=${{ ...linkedName(view, "task"), ...typeColumn }} />
      <${Listing} view=${view} title="Data flows" operation="ListDataFlows" query=${{ folderId: key }} columns=${linkedName(view, "dataFlow")} />
      <${Listing} view=${view} title="Pipelines" operation="ListPipelines" query=${{ aggregatorKey: key }} columns=${linkedName(view, "pipeline")} />
    </div>`;
}

/** The graph of a flow, or of the one that a task runs. @param {{ item?: Item }} props */
export function FlowCard({ item }) {
  const flow = item?.dataFlow ?? item?.pipeline ?? item;
  return flow?.nodes && html`<${Card} title=${flow.modelType === "PIPELINE" ? "Pipeline" : "Data flow"}><${FlowGraph} nodes=${flow.nodes} /><//>`;
}

/** @param {{ item?: Item }} props */
export const Source = ({ item }) =>
  item && html`<details class="source"><summary>The API's answer</summary><pre tabindex="0">${JSON.stringify(item, null, 2)}</pre></details>`;

/** A data flow, a pipeline or a task. @param {{ view: Viewpoint }} props */
export function Design({ view }) {
  const kind = designKinds.find((name) => view.params[name]) ?? "";
  const load = useGet(view, `Get${capital(kind)}`, { [`${kind}Key`]: view.params[kind] }, { expandReferences: "true" });
  return html`<${Heading} view=${view} kind=${load.data?.modelType ?? kind} load=${load} />
    <${FlowCard} item=${load.data} />
    ${load.data && kind === "task" && html`<p class="muted">A task runs where it is published: open one of the <a href=${innerLink(view, {})}>workspace's applications</a>.</p>`}
    <${Source} item=${load.data} />`;
}

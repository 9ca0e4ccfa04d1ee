import { viewpointOf } from "../core/catalog.js";
import { busiestCompartment } from "../core/directory.js";
import { html } from "../core/html.js";
import { PageHead } from "../parts/layout.js";
import { ViewAs } from "../parts/things.js";
import { Application, PublishedTask } from "./application.js";
import { DataAsset } from "./asset.js";
import { CompartmentTree, CompartmentView } from "./compartments.js";
import { Container, Design, designKinds, Workspace } from "./design.js";
import { RunView } from "./run.js";

/** The innermost thing that the address names. @param {Params} params */
function viewOf(params) {
  if (!params.workspace) {
    return CompartmentView;
  }
  if (params.application) {
    return params.run ? RunView : params.published ? PublishedTask : Application;
  }
  if (params.dataAsset) {
    return DataAsset;
  }
  return designKinds.some((kind) => params[kind]) ? Design : params.folder || params.project ? Container : Workspace;
}

/** @param {PageProps} props */
export function ResourcesPage(props) {
  const { as, directory, params } = viewpointOf(props);
  const compartment = directory.workspaces.find(({ id }) => id === params.workspace)?.compartmentId ?? params.compartment ?? busiestCompartment(directory);
  const view = { as, directory, params: { ...params, compartment } };
  return html`<${PageHead} title="Resources" lead="The policies decide each list, so it shows just what this principal could see."><${ViewAs} view=${view} /><//>
    <div class="explorer">
      <${CompartmentTree} view=${view} />
      <div class="stack" key=${JSON.stringify(params)}><${viewOf(params)} view=${view} /></div>
    </div>`;
}

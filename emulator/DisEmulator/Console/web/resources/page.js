import { amend } from "../core/address.js";
import { administratorOf, busiestCompartment } from "../core/directory.js";
import { html } from "../core/html.js";
import { principalChoices, Select } from "../parts/fields.js";
import { PageHead } from "../parts/layout.js";
import { Application, PublishedTask } from "./application.js";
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
  return designKinds.some((kind) => params[kind]) ? Design : params.folder || params.project ? Container : Workspace;
}

/** @param {PageProps} props */
export function ResourcesPage({ params, directory }) {
  const as = params.as ?? administratorOf(directory);
  const compartment = directory.workspaces.find(({ id }) => id === params.workspace)?.compartmentId ?? params.compartment ?? busiestCompartment(directory);
  const view = { as, directory, params: { ...params, compartment } };
  return html`<${PageHead} title="Resources" lead="Each list is a call through the gate, so it shows just what this principal could see.">
      <${Select} label="View as" value=${as} change=${(/** @type {string} */ label) => amend({ as: label })} choices=${principalChoices(directory)} />
    <//>
    <div class="explorer">
      <${CompartmentTree} view=${view} />
      <div class="stack" key=${JSON.stringify(params)}><${viewOf(params)} view=${view} /></div>
    </div>`;
}

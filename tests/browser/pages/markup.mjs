// Other people's text, in every field that takes it, on every page that shows it.
import assert from "node:assert/strict";
import { before, test } from "node:test";
import { refused } from "../../sdk/support/emulator.mjs";
import { assertShownAsText, markupFor } from "../support/markup.mjs";

export default function markup(bench) {
  const tenancy = "marked";
  const named = (field, identifier) => ({ name: markupFor(field), identifier, description: markupFor(`${field}Description`) });
  let workspace, application, project, flow;

  before(async () => {
    const statements = [`allow group team to read dis-workspaces in tenancy where target.workspace.id = '${markupFor("value")}'`];
    const made = await bench.control("POST", "tenancies", {
      name: tenancy,
      groups: ["team"],
      users: [{ name: "admin", groups: ["Administrators"] }, { name: "eve", groups: ["team"] }],
      policies: [{ name: "marked", description: markupFor("policy"), statements }],
      workspaces: [{ name: "plain" }],
    });
    workspace = made.workspaces.plain;
    const [client, workspaceId] = [bench.emulator.as("marked.admin").dataIntegration, workspace];
    await client.updateWorkspace({ workspaceId, updateWorkspaceDetails: { displayName: markupFor("workspace"), description: markupFor("workspaceDescription") } });
    project = (await client.createProject({ workspaceId, createProjectDetails: named("project", "P") })).project.key;
    const registryMetadata = { aggregatorKey: project };
    await client.createFolder({ workspaceId, createFolderDetails: { ...named("folder", "F"), registryMetadata } });
    const nodes = [{ operator: { modelType: "FILTER_OPERATOR", name: markupFor("step") } }];
    flow = (await client.createDataFlow({ workspaceId, createDataFlowDetails: { ...named("flow", "D"), registryMetadata, nodes } })).dataFlow.key;
    const parameters = [{ modelType: "PARAMETER", name: markupFor("parameter"), type: "Seeded:/typeSystems/PLATFORM/dataTypes/STRING", defaultValue: "x" }];
    const ends = [
      { key: "a", operator: { modelType: "START_OPERATOR", identifier: "START" }, outputLinks: [{ modelType: "OUTPUT_LINK", key: "out", toLinks: ["in"] }] },
      { key: "b", operator: { modelType: "END_OPERATOR", identifier: "END" }, inputLinks: [{ modelType: "INPUT_LINK", key: "in", fromLink: "out" }] },
    ];
    const { pipeline } = await client.createPipeline({ workspaceId, createPipelineDetails: { ...named("pipeline", "L"), registryMetadata, nodes: ends } });
    const createTaskDetails = { ...named("task", "MARKED"), modelType: "PIPELINE_TASK", registryMetadata, parameters, pipeline };
    const { task } = await client.createTask({ workspaceId, createTaskDetails });
    application = (await client.createApplication({ workspaceId, createApplicationDetails: named("application", "A") })).application.key;
    await client.createPatch({ workspaceId, applicationKey: application, createPatchDetails: { name: "p", identifier: "P", patchType: "PUBLISH", objectKeys: [task.key] } });
    await bench.control("POST", "outcomes", { task: "MARKED", status: "ERROR", errorMessage: markupFor("error") });
  });

  test("stays text in resources, graphs and runs", async () => {
    await bench.open("resources", { tenancy });
    await assertShownAsText(bench, "workspace", "workspaceDescription");
    await bench.press(markupFor("workspace"));
    await assertShownAsText(bench, "project", "projectDescription", "application", "applicationDescription");
    await bench.open("resources", { tenancy, workspace, project });
    await assertShownAsText(bench, "folder", "folderDescription", "task", "taskDescription", "flow", "flowDescription", "pipeline");
    const page = await bench.open("resources", { tenancy, workspace, dataFlow: flow });
    await page.getByRole("img", { name: markupFor("step") }).waitFor();
    await assertShownAsText(bench, "project", "flow");
    await bench.open("resources", { tenancy, workspace, application });
    await bench.press(markupFor("task"));
    await assertShownAsText(bench, "parameter");
    await bench.field(markupFor("parameter")).fill(markupFor("binding"));
    await bench.press("Run");
    await assertShownAsText(bench, "error");
    await bench.card("Pipeline").waitFor();
    assert.equal(JSON.parse(await page.locator(".source pre").textContent()).configProvider.bindings[markupFor("parameter")].simpleValue, markupFor("binding"));
  });

  test("stays text in policies, the matrix and decisions", async () => {
    await bench.open("policies", { tenancy });
    await assertShownAsText(bench, "policy", "value");
    await bench.press("marked");
    await bench.field("Statements").fill(markupFor("typed"));
    await bench.sees("Error in line 1");
    await assertShownAsText(bench, "typed");
    await bench.open("access", { tenancy, principal: "marked/eve", operation: "GetWorkspace" });
    await assertShownAsText(bench, "value");

    await refused(bench.emulator.as("marked.eve").dataIntegration.getProject({ workspaceId: workspace, projectKey: "<img src=x>" }), 404, "NotAuthorizedOrNotFound");
    await bench.open("decisions", { principal: "marked/eve" });
    await bench.press("GetProject");
    await bench.sees("<img src=x>", bench.panel);
    await assertShownAsText(bench, "value");
  });

  test("stays text when it comes from the address", async () => {
    for (const [name, parameter] of [["decisions", "request"], ["resources", "as"], ["access", "at"], ["policies", "tenancy"]]) {
      await bench.open(name, { [parameter]: markupFor(parameter) });
      await bench.page.getByRole("alert").filter({ hasText: markupFor(parameter) }).first().waitFor();
      await assertShownAsText(bench);
    }
  });

  test("could not be made into an element even by a fault in the page", async () => {
    const error = await bench.page.evaluate(() => {
      try {
        document.body.insertAdjacentHTML("beforeend", "<b>x</b>");
      } catch (failure) {
        return failure.message;
      }
    });
    assert.match(error, /TrustedHTML/);
    assert.throws(() => bench.assertNoComplaints(), /TrustedHTML/);
  });
}

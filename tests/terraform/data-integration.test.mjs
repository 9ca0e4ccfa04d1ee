import assert from "node:assert/strict";
import { testLifeCycle, updates } from "./support/life-cycle.mjs";

const type = (name) => ["oci_dataintegration_workspace", name].filter(Boolean).join("_");
const address = (name) => `${type(name)}.this`;
const lists = {
  project: "projects",
  folder: "folders",
  task: "tasks",
  application: "applications",
  application_patch: "application_patches",
  application_schedule: "application_schedules",
  application_task_schedule: "application_task_schedules",
  export_request: "export_requests",
  import_request: "import_requests",
};

/** Each data source finds its resource, and each list nothing else. */
function assertFound(state) {
  assert.deepEqual(state["data.oci_dataintegration_workspaces.this"].workspaces.map(({ id }) => id), [state[`data.${address("")}`].id]);
  for (const [one, many] of Object.entries(lists)) {
    const { key, name } = state[address(one)];
    const [{ items }] = state[`data.${address(many)}`][`${one.replace("application_", "")}_summary_collection`];
    assert.deepEqual([state[`data.${address(one)}`], ...items].map((found) => [found.key, found.name]), [[key, name], [key, name]], one);
  }
}

testLifeCycle({
  name: "data-integration",
  scenario: { tenancies: [{ name: "acme", buckets: [{ name: "transfer" }] }] },

  async created(stack) {
    const { state } = stack;
    assertFound(state);
    assert.equal(state[`data.${address("application_patch")}`].patch_status, "SUCCESSFUL");
    assert.equal(state[`data.${address("application_patch")}`].description, "Publish");
    assert.equal(state[`data.${address("export_request")}`].status, "SUCCESSFUL");
    assert.equal(state[`data.${address("import_request")}`].total_imported_object_count, 3);

    const [schemas] = Object.values(JSON.parse(await stack.run("providers", "schema", "-json")).provider_schemas);
    const offered = [...Object.keys(schemas.resource_schemas), ...Object.keys(schemas.data_source_schemas).map((name) => `data.${name}`)];
    const ofService = offered.filter((name) => name.includes("oci_dataintegration_"));
    assert.deepEqual(ofService.filter((name) => !(`${name}.this` in state)), []);
    assert.equal(ofService.length, 30);
  },

  changes: {
    ...updates(...["", "project", "folder", "task", "application", "application_schedule", "application_task_schedule"].map(address)),
    "oci_identity_policy.workspace": "update",
    "oci_dataintegration_workspace_application.passing": "replace",
  },

  updated({ state }) {
    assertFound(state);
    assert.deepEqual(["", "project", "task", "application"].map((name) => state[`data.${address(name)}`].description), Array(4).fill("Revision 2"));
    assert.equal(state[`data.${address("application_schedule")}`].frequency_details[0].time[0].hour, 2);
    assert.equal(state[`data.${address("application_task_schedule")}`].is_enabled, true);
  },

  notImported: { [address("application_patch")]: ["object_keys"], [address("application_task_schedule")]: ["number_of_retries", "registry_metadata"] },

  async destroyed(state, emulator) {
    const { dataIntegration, tenancyId } = emulator.as();
    assert.deepEqual((await dataIntegration.listWorkspaces({ compartmentId: tenancyId })).items.map((workspace) => workspace.lifecycleState), ["DELETED"]);
  },
});

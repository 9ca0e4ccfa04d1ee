import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator, collect, refused } from "./support/emulator.mjs";

let emulator, compartmentId, workspaceId, run;
before(async () => (emulator = await Emulator.start()));
after(() => emulator.stop());

test("a developer goes from nothing to a finished run, with only the config and the endpoint", async () => {
  const { dataIntegration: client, identity, tenancyId } = emulator.as("dana");
  const compartments = await collect(emulator.as().identity.listCompartmentsRecordIterator({ compartmentId: tenancyId, compartmentIdInSubtree: true }));
  compartmentId = compartments.find(({ name }) => name === "dev").id;
  assert.equal((await identity.getCompartment({ compartmentId })).compartment.name, "dev");

  const { opcWorkRequestId } = await client.createWorkspace({ createWorkspaceDetails: { displayName: "journey", compartmentId } });
  const { workRequest } = await client.getWaiters().forWorkRequest({ workRequestId: opcWorkRequestId });
  workspaceId = workRequest.resources[0].identifier;
  await client.getWaiters().forWorkspace({ workspaceId }, "ACTIVE");

  const named = (name, aggregatorKey) => ({ name, identifier: name.toUpperCase(), registryMetadata: { aggregatorKey } });
  const { project } = await client.createProject({ workspaceId, createProjectDetails: named("Shop") });
  const { folder } = await client.createFolder({ workspaceId, createFolderDetails: named("Daily", project.key) });
  const nodes = [
    { operator: { modelType: "SOURCE_OPERATOR" }, outputLinks: [{ key: "out", toLinks: ["in"] }] },
    { operator: { modelType: "TARGET_OPERATOR" }, inputLinks: [{ key: "in", fromLink: "out" }] },
  ];
  const { dataFlow } = await client.createDataFlow({ workspaceId, createDataFlowDetails: { ...named("Copy", folder.key), nodes } });
  const createTaskDetails = { ...named("Copy", folder.key), modelType: "INTEGRATION_TASK", dataFlow: { key: dataFlow.key } };
  const { task } = await client.createTask({ workspaceId, createTaskDetails });
  const { application } = await client.createApplication({ workspaceId, createApplicationDetails: named("Live") });
  const inApplication = { workspaceId, applicationKey: application.key };
  const { patch } = await client.createPatch({ ...inApplication, createPatchDetails: { ...named("First"), patchType: "PUBLISH", objectKeys: [task.key] } });
  const [published] = (await client.getPatch({ ...inApplication, patchKey: patch.key })).patch.patchObjectMetadata;
  const { taskRun } = await client.createTaskRun({ ...inApplication, createTaskRunDetails: { registryMetadata: { aggregatorKey: published.key } } });
  run = { ...inApplication, taskRunKey: taskRun.key };

  assert.deepEqual([taskRun.status, (await client.getTaskRun(run)).taskRun.status], ["NOT_STARTED", "SUCCESS"]);
});

test("a viewer gets the cloud's 404, and the log names the missing permission", async () => {
  const { dataIntegration: client } = emulator.as("vera");
  await refused(client.deleteTaskRun(run), 404, "NotAuthorizedOrNotFound");

  assert.match(await emulator.logLine("DeleteTaskRun"), /404 .*vera.*DIS_WORKSPACE_OBJECT_DELETE/);
});

test("after a restart everything is still there", async () => {
  const { dataIntegration: client } = emulator.as("vera");
  await emulator.restart();

  assert.equal((await client.getTaskRun(run)).taskRun.status, "SUCCESS");
  const workspaces = await collect(client.listWorkspacesRecordIterator({ compartmentId, limit: 1 }));
  assert.deepEqual(workspaces.map(({ displayName }) => displayName), ["journey", "sales"]);
});

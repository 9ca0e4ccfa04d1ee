import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator, refused } from "./support/emulator.mjs";

const scenario = {
  tenancies: [
    {
      name: "acme",
      namespace: "acmens",
      compartments: [{ name: "prod" }],
      users: [{ name: "admin", groups: ["Administrators"] }],
      policies: [{ name: "workspaces", statements: ["allow any-user to manage all-resources in tenancy where request.principal.type = 'disworkspace'"] }],
      buckets: [{ name: "landing", objects: { "people.csv": "id,name\n1,Ada\n" } }],
      workspaces: [{ name: "main", generate: { projects: 1 } }],
    },
  ],
};

let emulator, client, identity, tenancyId, workspaceId, taskKey;

before(async () => {
  emulator = await Emulator.start({ scenario });
  ({ dataIntegration: client, identity, tenancyId } = emulator.as());
  [{ id: workspaceId }] = (await client.listWorkspaces({ compartmentId: tenancyId })).items;
  [{ key: taskKey }] = (await client.listTasks({ workspaceId, type: ["INTEGRATION_TASK"] })).taskSummaryCollection.items;
});
after(() => emulator.stop());

const named = (identifier, members) => ({ name: identifier, identifier, ...members });
const change = ({ key, modelType, objectVersion }, members) => ({ key, modelType, objectVersion, ...members });
const items = (response) => Object.values(response).find((value) => value?.items).items;
const keys = (response) => items(response).map((item) => item.key);

/** The path of a new application to which the task is published. */
async function published(identifier) {
  const { application } = await client.createApplication({ workspaceId, createApplicationDetails: named(identifier) });
  const at = { workspaceId, applicationKey: application.key };
  await client.createPatch({ ...at, createPatchDetails: named("FIRST", { patchType: "PUBLISH", objectKeys: [taskKey] }) });
  return at;
}

test("an application is published to, read and deleted", async () => {
  const at = await published("PUBLISHED");
  const [patchKey] = keys(await client.listPatches(at));
  const { patch } = await client.getPatch({ ...at, patchKey });
  assert.deepEqual([patch.patchStatus, patch.patchObjectMetadata[0].key], ["SUCCESSFUL", taskKey]);
  assert.deepEqual(keys(await client.listPatchChanges(at)), [taskKey]);
  assert.deepEqual(keys(await client.listPublishedObjects(at)), [taskKey]);

  const { dataFlow } = (await client.getPublishedObject({ ...at, publishedObjectKey: taskKey, expandReferences: "true" })).publishedObject;
  assert.ok(dataFlow.nodes.length > 1);
  assert.deepEqual(keys(await client.listDependentObjects({ ...at, type: ["DATA_FLOW"] })), [dataFlow.key]);
  assert.equal((await client.getDependentObject({ ...at, dependentObjectKey: dataFlow.key })).dependentObject.name, dataFlow.name);

  const bad = await client.createPatch({ ...at, createPatchDetails: named("BAD", { patchType: "PUBLISH", objectKeys: [dataFlow.key] }) });
  await client.deletePatch({ ...at, patchKey: bad.patch.key });
  assert.deepEqual(keys(await client.listPatches(at)), [patchKey]);

  const { application } = await client.getApplication(at);
  await client.updateApplication({ ...at, updateApplicationDetails: change(application, { name: "Renamed" }) });
  assert.deepEqual(keys(await client.listApplications({ workspaceId, name: "Renamed" })), [at.applicationKey]);
  await client.deleteApplication(at);
  await refused(client.getApplication(at), 404, "NotAuthorizedOrNotFound");
});

test("a schema's reference is mapped to another schema", async () => {
  const at = await published("MAPPED");
  const { key: referenceKey, identifierPath } = items(await client.listReferences(at)).find((reference) => reference.type === "SCHEMA");
  const targetObject = { modelType: "SCHEMA", key: identifierPath.replace(/[^/]+$/, "other") };
  await client.updateReference({ ...at, referenceKey, updateReferenceDetails: { targetObject } });
  assert.equal((await client.getReference({ ...at, referenceKey })).reference.targetObject.name, "other");
});

test("a disApplication is made from a template, moved and deleted", async () => {
  const [templateId] = keys(await client.listTemplates({ workspaceId }));
  const { template } = await client.getTemplate({ workspaceId, templateId });
  const createDisApplicationDetails = named("FROM_TEMPLATE", { sourceApplicationInfo: { applicationKey: templateId, copyType: "DISCONNECTED" } });
  const at = { workspaceId, disApplicationId: (await client.createDisApplication({ workspaceId, createDisApplicationDetails })).disApplication.id };
  const { disApplication } = await client.getDisApplication(at);
  assert.deepEqual(disApplication.publishedObjectMetadata, template.publishedObjectMetadata);
  assert.equal(items(await client.listPublishedObjects({ workspaceId, applicationKey: disApplication.key }))[0].modelType, "REST_TASK");

  const [{ id: compartmentId }] = (await identity.listCompartments({ compartmentId: tenancyId })).items;
  await client.updateDisApplication({ ...at, updateDisApplicationDetails: change(disApplication, { description: "Moved" }) });
  await client.changeDisApplicationCompartment({ ...at, changeDisApplicationCompartmentDetails: { compartmentId } });
  assert.equal(items(await client.listDisApplications({ workspaceId, compartmentId }))[0].description, "Moved");
  await client.deleteDisApplication(at);
  assert.deepEqual(keys(await client.listDisApplications({ workspaceId, compartmentId })), []);
});

for (const view of ["Application", "DisApplication"]) {
  test(`the detailed description of ${view}`, async () => {
    const at = await published(view.toUpperCase());
    const call = (verb, details) => client[`${verb}${view}DetailedDescription`]({ ...at, [`${verb}${view}DetailedDescriptionDetails`]: details });
    await call("create", { logo: "bG9nbw==" });
    await call("update", { detailedDescription: "dGV4dA==" });
    const { logo, detailedDescription } = (await call("get")).detailedDescription;
    assert.deepEqual([logo, detailedDescription], ["bG9nbw==", "dGV4dA=="]);
    await call("delete");
    await refused(call("get"), 404, "NotAuthorizedOrNotFound");
  });
}

test("a task is validated and published to Data Flow", async () => {
  const task = { workspaceId, taskKey };
  const validation = await client.createExternalPublicationValidation({ ...task, createExternalPublicationValidationDetails: {} });
  const checked = { ...task, externalPublicationValidationKey: validation.externalPublicationValidation.key };
  assert.equal((await client.getExternalPublicationValidation(checked)).externalPublicationValidation.errorMessageCount, 0);
  await client.deleteExternalPublicationValidation(checked);
  assert.deepEqual(keys(await client.listExternalPublicationValidations(task)), []);

  const details = { applicationCompartmentId: tenancyId, displayName: "First" };
  const { externalPublication } = await client.createExternalPublication({ ...task, createExternalPublicationDetails: details });
  const at = { ...task, externalPublicationsKey: externalPublication.key };
  await client.updateExternalPublication({ ...at, updateExternalPublicationDetails: { ...details, displayName: "Second" } });
  assert.equal((await client.getExternalPublication(at)).externalPublication.status, "SUCCESSFUL");
  assert.deepEqual(keys(await client.listExternalPublications({ ...task, name: "Second" })), [externalPublication.key]);
  await client.deleteExternalPublication(at);
  await refused(client.getExternalPublication(at), 404, "NotAuthorizedOrNotFound");
});

test("moving the clock three days gives a daily schedule three runs", async () => {
  const at = await published("SCHEDULED");
  const createScheduleDetails = named("DAILY", { timezone: "PST", frequencyDetails: { modelType: "HOURLY", time: { minute: 10 } } });
  const { schedule } = await client.createSchedule({ ...at, createScheduleDetails });
  const createTaskScheduleDetails = named("NIGHTLY", { scheduleRef: { key: schedule.key }, registryMetadata: { aggregatorKey: taskKey } });
  const { taskSchedule } = await client.createTaskSchedule({ ...at, createTaskScheduleDetails });
  const [scheduleAt, taskScheduleAt] = [{ ...at, scheduleKey: schedule.key }, { ...at, taskScheduleKey: taskSchedule.key }];
  const daily = { timezone: "Asia/Kolkata", frequencyDetails: { modelType: "DAILY", time: { hour: 11, minute: 11 } } };
  await client.updateSchedule({ ...scheduleAt, updateScheduleDetails: change(schedule, daily) });
  await client.updateTaskSchedule({ ...taskScheduleAt, updateTaskScheduleDetails: change(taskSchedule, { isEnabled: true }) });
  const [{ nextRunTimeMillis }] = items(await client.listTaskSchedules(at));
  assert.match(new Date(nextRunTimeMillis).toISOString(), /T05:41:00/);

  const move = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ advance: "P3D" }) };
  assert.equal((await fetch(`${emulator.endpoint}/_emulator/clock`, move)).status, 200);

  const starts = items(await client.listTaskRuns({ ...at, sortOrder: "ASC" })).map((run) => run.startTimeMillis);
  assert.deepEqual(starts, [0, 1, 2].map((day) => nextRunTimeMillis + day * 86_400_000));
  assert.equal((await client.getTaskSchedule(taskScheduleAt)).taskSchedule.lastRunDetails.lastRunTimeMillis, starts[2]);
  assert.equal((await client.getSchedule(scheduleAt)).schedule.frequencyDetails.time.hour, 11);
  await client.deleteTaskSchedule(taskScheduleAt);
  await client.deleteSchedule(scheduleAt);
  assert.deepEqual(keys(await client.listSchedules(at)), []);
});

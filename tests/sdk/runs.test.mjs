import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import common from "oci-common";
import { Emulator, refused } from "./support/emulator.mjs";
import { environment } from "./support/server-process.mjs";

let emulator, admin, client, host, proxy;

/** A server on loopback that keeps the URL of each request. */
async function mock() {
  const urls = [];
  const server = createServer((request, response) => {
    urls.push(request.url);
    response.setHeader("connection", "close").end('{"state": "DONE"}');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, urls, address: `127.0.0.1:${server.address().port}` };
}

before(async () => {
  [host, proxy] = await Promise.all([mock(), mock()]);
  const through = `http://${proxy.address}`;
  Object.assign(environment, { HTTP_PROXY: through, http_proxy: through, NO_PROXY: "", no_proxy: "" });
  emulator = await Emulator.start({ flags: ["--allow-host", host.address] });
  admin = emulator.as();
  client = admin.dataIntegration;
});
after(() => Promise.all([host.server.close(), proxy.server.close(), emulator.stop()]));

const control = async (path, body) => (await fetch(`${emulator.endpoint}/_emulator/${path}`, body && { method: "POST", body: JSON.stringify(body) })).json();
const inCompartment = async (name) => (await admin.identity.listCompartments({ compartmentId: admin.tenancyId, compartmentIdInSubtree: true, name })).items[0].id;

/** Where the built-in scenario has published a pipeline task in the one workspace of a compartment. */
async function pipelineIn(compartment) {
  const [{ id: workspaceId }] = (await client.listWorkspaces({ compartmentId: await inCompartment(compartment) })).items;
  for (const { key: applicationKey } of (await client.listApplications({ workspaceId })).applicationSummaryCollection.items) {
    const place = { workspaceId, applicationKey };
    const [task] = (await client.listPublishedObjects({ ...place, identifier: ["DAILY_REFRESH"] })).publishedObjectSummaryCollection.items;
    if (task) {
      return { place, taskKey: task.key };
    }
  }
  assert.fail(`no pipeline is published in ${compartment}`);
}

async function run(place, aggregatorKey) {
  const { taskRun } = await client.createTaskRun({ ...place, createTaskRunDetails: { registryMetadata: { aggregatorKey } } });
  assert.equal(taskRun.status, "NOT_STARTED");
  return (await client.getTaskRun({ ...place, taskRunKey: taskRun.key })).taskRun;
}

test("a pipeline runs, and its steps, lineage and state can be read", async () => {
  const { place, taskKey } = await pipelineIn("dev");
  const { key, status } = await run(place, taskKey);
  const runtime = { ...place, runtimePipelineKey: key };

  assert.equal(status, "SUCCESS");
  const { runtimeOperators } = (await client.getRuntimePipeline({ ...runtime, expandReferences: "true" })).runtimePipeline;
  assert.deepEqual(runtimeOperators.map((step) => step.operatorType), ["START_OPERATOR", "TASK_OPERATOR", "TASK_OPERATOR", "END_OPERATOR"]);
  assert.equal((await client.listRuntimePipelines({ ...place, key: [key] })).runtimePipelineSummaryCollection.items[0].pipeline.identifier, "DAILY_REFRESH");
  assert.equal((await client.listRuntimeOperators(runtime)).runtimeOperatorSummaryCollection.items.length, 4);
  const { taskRunKey } = (await client.getRuntimeOperator({ ...runtime, runtimeOperatorKey: runtimeOperators[2].key })).runtimeOperator;
  const [lineage] = (await client.listTaskRunLineages({ ...place, timeUpdatedGreaterThan: new Date(0) })).taskRunLineageSummaryCollection.items;
  assert.deepEqual([lineage.key, lineage.flow.nodes[0].operator.modelType], [taskRunKey, "SOURCE_OPERATOR"]);
  const byOcid = { workspaceId: place.workspaceId, disApplicationId: (await client.getApplication(place)).application.id };
  assert.equal((await client.listDisApplicationTaskRunLineages(byOcid)).taskRunLineageSummaryCollection.items[0].key, taskRunKey);
  assert.deepEqual((await client.getCompositeState({ ...place, aggregatorKey: taskKey })).compositeState.allStatesMap, {});
});

test("a scripted run goes on until it is terminated, and can then be deleted", async () => {
  const { place, taskKey } = await pipelineIn("dev");
  await control("outcomes", { task: "DAILY_REFRESH", duration: "PT1H", times: 1 });
  const { key: taskRunKey, status } = await run(place, taskKey);

  const { taskRunDetails } = await client.updateTaskRun({ ...place, taskRunKey, updateTaskRunDetails: { status: "TERMINATING" } });

  assert.deepEqual([status, taskRunDetails.status], ["RUNNING", "TERMINATING"]);
  const { items } = (await client.listTaskRuns({ ...place, filter: ["status eq TERMINATED"] })).taskRunSummaryCollection;
  assert.deepEqual(items.map((one) => one.key), [taskRunKey]);
  await client.deleteTaskRun({ ...place, taskRunKey });
  await refused(client.getTaskRun({ ...place, taskRunKey }), 404, "NotAuthorizedOrNotFound");
});

test("the runs of payroll fail until the statements that explain offers are saved", async () => {
  const { place, taskKey } = await pipelineIn("prod");
  const needed = [];

  for (let taskRun = await run(place, taskKey); taskRun.status !== "SUCCESS"; taskRun = await run(place, taskKey)) {
    assert.ok(needed.length < 5, taskRun.errorMessage);
    assert.match((await client.listTaskRunLogs({ ...place, taskRunKey: taskRun.key })).items.map((line) => line.message).join("\n"), /BucketNotFound/);
    const { principal, operation, detail } = (await control(`explain?requestId=${taskRun.opcRequestId}`)).items.find((item) => !item.allowed);
    needed.push(`${principal} ${operation}`);
    const policy = { compartmentId: admin.tenancyId, name: `fix-${needed.length}`, description: "fix", statements: detail.fixes[0].statements };
    await admin.identity.createPolicy({ createPolicyDetails: policy });
  }

  assert.deepEqual(needed, ["workspace:payroll GetBucket", "workspace:payroll GetObject", "workspace:payroll PutObject"]);
});

test("a REST task calls an allowed host directly, whatever proxy the environment names", async () => {
  const { place } = await pipelineIn("dev");
  const executeRestCallConfig = { methodType: "GET", configValues: { configParamValues: { requestURL: { stringValue: `http://${host.address}/\${SYS.REGION}` } } } };
  const createTaskDetails = { modelType: "REST_TASK", name: "Call", identifier: "CALL", executeRestCallConfig, registryMetadata: {} };
  const { task } = await client.createTask({ workspaceId: place.workspaceId, createTaskDetails });
  await client.createPatch({ ...place, createPatchDetails: { name: "Call", identifier: "CALL", patchType: "PUBLISH", objectKeys: [task.key] } });

  const called = Promise.race([once(host.server, "request"), once(proxy.server, "request")]);
  await run(place, task.key);
  await called;

  assert.deepEqual([host.urls, proxy.urls], [["/us-ashburn-1"], []]);
});

test("the resource-principal signer acts as a workspace across a restart, and a changed token is refused", async () => {
  const { token, privateKey, region } = await control("resource-principal?principal=workspace:sales");
  const signingWith = (rpst) => {
    Object.assign(process.env, {
      OCI_RESOURCE_PRINCIPAL_VERSION: "2.2",
      OCI_RESOURCE_PRINCIPAL_RPST: rpst,
      OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: privateKey,
      OCI_RESOURCE_PRINCIPAL_REGION: region,
    });
    return emulator.signingWith(common.ResourcePrincipalAuthenticationDetailsProvider.builder()).objectStorage;
  };
  const landing = { namespaceName: "acmens", bucketName: "landing" };
  await emulator.restart();

  await signingWith(token).putObject({ ...landing, objectName: "from-the-workspace", putObjectBody: "hello" });

  await refused(signingWith(token).getBucket({ ...landing, bucketName: "timesheets" }), 404, "BucketNotFound");
  await refused(signingWith(`${token.slice(0, -8)}AAAAAAAA`).getBucket(landing), 401, "NotAuthenticated");
});

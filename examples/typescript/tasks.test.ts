import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { ConfigFileAuthenticationDetailsProvider } from "oci-common";
import { DataIntegrationClient, models } from "oci-dataintegration";
import { ObjectStorageClient } from "oci-objectstorage";
import { startEmulator } from "./emulator.js";

const emulator = await startEmulator("../shop/scenario.yaml");
const { id: tenancyId, namespace: namespaceName, workspaces } = (await emulator.control("tenancies")).items[0];
const workspaceId: string = workspaces.sales;

const authenticationDetailsProvider = new ConfigFileAuthenticationDetailsProvider(emulator.configFile, "dana");
const integration = new DataIntegrationClient({ authenticationDetailsProvider });
const storage = new ObjectStorageClient({ authenticationDetailsProvider });
integration.endpoint = storage.endpoint = emulator.endpoint;

after(async () => {
  [integration, storage].forEach((client) => client.shutdownCircuitBreaker());
  await emulator.stop();
});

const { project } = await integration.createProject({ workspaceId, createProjectDetails: { name: "Shop", identifier: "SHOP" } });
const registryMetadata = { aggregatorKey: project.key };

test("the flow keeps the paid orders", async () => {
  const createDataAssetDetails: models.CreateDataAssetFromObjectStorage = {
    modelType: "ORACLE_OBJECT_STORAGE_DATA_ASSET",
    name: "Files",
    identifier: "FILES",
    tenancyId,
    namespace: namespaceName,
    defaultConnection: { modelType: "ORACLE_OBJECT_STORAGE_CONNECTION", name: "Default", identifier: "DEFAULT" },
  };
  const asset = (await integration.createDataAsset({ workspaceId, createDataAssetDetails })).dataAsset as models.DataAssetFromObjectStorageDetails;
  const flow = readFileSync("../shop/paid-orders.json", "utf8").replaceAll("ASSET_KEY", asset.key!).replaceAll("CONNECTION_KEY", asset.defaultConnection!.key!);
  const { dataFlow } = await integration.createDataFlow({ workspaceId, createDataFlowDetails: { ...JSON.parse(flow), registryMetadata } });
  await storage.putObject({ namespaceName, bucketName: "landing", objectName: "orders.csv", putObjectBody: readFileSync("../shop/orders.csv") });

  const run = await publishAndRun({ modelType: "INTEGRATION_TASK", name: "Load", identifier: "LOAD", registryMetadata, dataFlow: { key: dataFlow.key } });

  assert.equal(run.status, "SUCCESS", run.errorMessage);
  const { listObjects } = await storage.listObjects({ namespaceName, bucketName: "curated", prefix: "paid/part-" });
  const output = await storage.getObject({ namespaceName, bucketName: "curated", objectName: listObjects.objects[0].name });
  assert.equal(await text(output.value as ReadableStream), "id,customer,total,status\n1,Harbour Books,249.90,PAID\n3,Northwind Cycles,1180.00,PAID\n");
});

test("the REST task starts a Data Flow run, and polls until it has ended", async () => {
  const host = "dataflow.*.oci.oraclecloud.com";
  await emulator.control("mocks", { method: "POST", host, path: "/20200129/runs", replies: [{ body: { id: "run-1" } }] });
  await emulator.control("mocks", {
    method: "GET",
    host,
    path: "/20200129/runs/run-1",
    replies: [{ body: { lifecycleState: "IN_PROGRESS" }, times: 2 }, { body: { lifecycleState: "SUCCEEDED" } }],
  });

  const run = await publishAndRun({ ...JSON.parse(readFileSync("../shop/run-spark-job.json", "utf8")), registryMetadata });

  assert.equal(run.status, "SUCCESS", run.errorMessage);
  const sent: { method: string; body: string }[] = (await emulator.control(`mocks/requests?runKey=${run.key}`)).items;
  assert.deepEqual(sent.map((request) => request.method), ["POST", "GET", "GET", "GET"]);
  assert.equal(JSON.parse(sent[0].body).displayName, "nightly");
});

async function publishAndRun(createTaskDetails: models.CreateTaskFromIntegrationTask | models.CreateTaskFromRestTask) {
  const { task } = await integration.createTask({ workspaceId, createTaskDetails });
  const named = { name: task.name!, identifier: task.identifier! };
  const modelType = models.CreateApplicationDetails.ModelType.IntegrationApplication;
  const { application } = await integration.createApplication({ workspaceId, createApplicationDetails: { ...named, modelType } });
  const inApplication = { workspaceId, applicationKey: application.key! };

  const createPatchDetails = { ...named, patchType: models.CreatePatchDetails.PatchType.Publish, objectKeys: [task.key!] };
  const patchKey = (await integration.createPatch({ ...inApplication, createPatchDetails })).patch.key!;
  const { patch } = await until(() => integration.getPatch({ ...inApplication, patchKey }), ({ patch }) => /SUCCESSFUL|FAILED/.test(patch.patchStatus!));
  assert.equal(patch.patchStatus, "SUCCESSFUL", JSON.stringify(patch.errorMessages));

  const createTaskRunDetails = { registryMetadata: { aggregatorKey: task.key } };
  const taskRunKey = (await integration.createTaskRun({ ...inApplication, createTaskRunDetails })).taskRun.key!;
  return (await until(() => integration.getTaskRun({ ...inApplication, taskRunKey }), ({ taskRun }) => /SUCCESS|ERROR|TERMINATED/.test(taskRun.status!))).taskRun;
}

// The emulator has finished by the first read. The cloud has not, and this code is meant for both.
async function until<T>(read: () => Promise<T>, isDone: (answer: T) => boolean): Promise<T> {
  const answer = await read();
  return isDone(answer) ? answer : setTimeout(1000).then(() => until(read, isDone));
}

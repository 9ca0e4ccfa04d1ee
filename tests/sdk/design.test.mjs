import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { Emulator, refused } from "./support/emulator.mjs";

const scenario = {
  tenancies: [
    {
      name: "acme",
      namespace: "acmens",
      users: [{ name: "admin", groups: ["Administrators"] }],
      policies: [{ name: "workspaces", statements: ["allow any-user to read objectstorage-namespaces in tenancy"] }],
      buckets: [{ name: "landing", objects: { "people.csv": "id,name\n1,Ada\n", "2024/my orders.json": '{"total": 1.5}' } }],
      workspaces: [{ name: "main" }],
    },
  ],
};

let emulator, client, tenancyId, workspaceId, projectKey;

before(async () => {
  emulator = await Emulator.start({ scenario });
  ({ dataIntegration: client, tenancyId } = emulator.as());
  [{ id: workspaceId }] = (await client.listWorkspaces({ compartmentId: tenancyId })).items;
  projectKey = (await create("Project", named("DESIGN"))).key;
});
after(() => emulator.stop());

const lower = (kind) => kind[0].toLowerCase() + kind.slice(1);
const named = (identifier, members, aggregatorKey) => ({ name: identifier, identifier, registryMetadata: { aggregatorKey }, ...members });
const create = async (kind, details) => (await client[`create${kind}`]({ workspaceId, [`create${kind}Details`]: details }))[lower(kind)];
const node = (key, modelType, from, to) => ({
  key,
  operator: { modelType, identifier: key },
  inputLinks: from ? [{ modelType: "INPUT_LINK", key: `${key}-in`, fromLink: `${from}-out` }] : [],
  outputLinks: to ? [{ modelType: "OUTPUT_LINK", key: `${key}-out`, toLinks: [`${to}-in`] }] : [],
});
const flow = { nodes: [node("A", "SOURCE_OPERATOR", null, "B"), node("B", "TARGET_OPERATOR", "A")] };
const storage = { modelType: "ORACLE_OBJECT_STORAGE_DATA_ASSET", namespace: "acmens" };
const storageConnection = { modelType: "ORACLE_OBJECT_STORAGE_CONNECTION" };

/** Creates, updates if the kind can, reads, lists and deletes one object, and gives it as it was read. */
async function lifeOf(kind, details, { plural = `${kind}s`, filter = {} } = {}) {
  const made = await create(kind, details);
  const address = { workspaceId, [`${lower(kind)}Key`]: made.key };
  const update = await client[`update${kind}`]?.({ ...address, [`update${kind}Details`]: { ...made, description: "changed" } });
  const read = (await client[`get${kind}`](address))[lower(kind)];
  assert.equal(read.description, update && "changed");

  const listed = await client[`list${plural}`]({ workspaceId, name: read.name, ...filter });
  assert.deepEqual(listed[`${lower(kind)}SummaryCollection`].items.map(({ key }) => key), [made.key]);
  await client[`delete${kind}`](address);
  await refused(client[`get${kind}`](address), 404, "NotAuthorizedOrNotFound");
  return read;
}

test("design objects are created, changed, read, listed and deleted", async () => {
  const library = await create("FunctionLibrary", named("TEXT", {}, projectKey));
  const dataFlow = await lifeOf("DataFlow", named("FLOW", flow, projectKey), { filter: { folderId: projectKey } });
  assert.equal(dataFlow.nodes[1].inputLinks[0].fromLink, dataFlow.nodes[0].outputLinks[0].key);

  await lifeOf("Project", named("OTHER"));
  await lifeOf("Folder", named("FOLDER", {}, projectKey));
  await lifeOf("Pipeline", named("PIPELINE", {}, projectKey));
  await lifeOf("FunctionLibrary", named("DATES", {}, projectKey), { plural: "FunctionLibraries" });
  await lifeOf("UserDefinedFunction", named("SHOUT", { expr: { exprString: "upper($A)" } }, library.key));
  for (const type of ["INTEGRATION", "DATA_LOADER", "PIPELINE", "SQL", "OCI_DATAFLOW", "REST"]) {
    await lifeOf("Task", named(type, { modelType: `${type}_TASK` }, projectKey), { filter: { type: [`${type}_TASK`] } });
  }
});

test("a reference is shallow until it is expanded, and containers count what they hold", async () => {
  const { key: folderKey } = await create("Folder", named("COUNTED", {}, projectKey));
  const dataFlow = await create("DataFlow", named("USED", flow, folderKey));
  const task = await create("Task", named("USER", { modelType: "INTEGRATION_TASK", dataFlow }, folderKey));
  const expanded = await client.getTask({ workspaceId, taskKey: task.key, expandReferences: "true" });
  assert.deepEqual([task.dataFlow.nodes, expanded.task.dataFlow.nodes], [[], dataFlow.nodes]);

  const { countStatistic } = await client.getCountStatistic({ workspaceId, countStatisticKey: folderKey });
  const { folder } = await client.getFolder({ workspaceId, folderKey, projection: ["CHILD_COUNT_STATISTICS"] });
  const held = (statistic) => statistic.objectTypeCountList.filter(({ objectCount }) => objectCount === 1).map(({ objectType }) => objectType);
  assert.deepEqual(held(countStatistic), ["DATA_FLOW", "TASK"]);
  assert.deepEqual(held(folder.metadata.countStatistics), ["DATA_FLOW", "TASK"]);
});

test("validations find faults", async () => {
  const errors = async (kind, members) => (await lifeOf(`${kind}Validation`, named("CHECKED", members))).errorMessageCount;
  assert.equal(await errors("DataFlow", flow), 0);
  assert.equal(await errors("Pipeline", { nodes: [node("A", "START_OPERATOR")] }), 1);
  assert.equal(await errors("Task", { modelType: "PIPELINE_TASK", pipeline: { key: projectKey } }), 1);
  assert.equal(await errors("UserDefinedFunction", { signatures: [{}], expr: { exprString: "upper($A)" } }), 1);

  const tested = await lifeOf("ConnectionValidation", { dataAsset: named("OS", storage), connection: named("MAIN", storageConnection) });
  assert.equal(tested.validationMessage.type, "INFO");
});

test("data assets and connections never give a password back", async () => {
  const login = { modelType: "ORACLEDB_CONNECTION", username: "etl", password: "hunter2" };
  const database = { modelType: "ORACLE_DATA_ASSET", host: "db.example", defaultConnection: named("MAIN", login) };
  const { key: dataAssetKey } = await create("DataAsset", named("KEPT", database));
  const connection = await lifeOf("Connection", named("SECOND", login, dataAssetKey), { filter: { dataAssetKey } });
  const { defaultConnection } = await lifeOf("DataAsset", named("GONE", database));
  assert.deepEqual([connection, defaultConnection].map(({ username, password }) => [username, password]), [["etl", undefined], ["etl", undefined]]);
});

test("buckets and objects are browsed, and a file's shape is inferred", async () => {
  const asset = await create("DataAsset", named("BROWSED", { ...storage, defaultConnection: named("MAIN", storageConnection) }));
  const bucket = { workspaceId, connectionKey: asset.defaultConnection.key, schemaResourceName: "landing" };
  const { schemaSummaryCollection } = await client.listSchemas({ ...bucket, schemaResourceName: tenancyId });
  assert.deepEqual(schemaSummaryCollection.items.map(({ key }) => key), [(await client.getSchema(bucket)).schema.key]);

  const first = await client.listDataEntities({ ...bucket, limit: 1 });
  const second = await client.listDataEntities({ ...bucket, limit: 1, page: first.opcNextPage });
  const names = [first, second].flatMap((page) => page.dataEntitySummaryCollection.items.map(({ name }) => name));
  assert.deepEqual(names, ["2024/my orders.json", "people.csv"]);

  const { dataEntity } = await client.getDataEntity({ ...bucket, dataEntityKey: `FILE_ENTITY:${names[0]}` });
  const { entityShape } = await client.createEntityShape({ ...bucket, createEntityShapeDetails: { ...dataEntity, dataFormat: { type: "JSON" } } });
  assert.deepEqual(entityShape.shape.type.elements.map(({ name, type }) => [name, type]), [["total", "Seeded:/typeSystems/PLATFORM/dataTypes/NUMERIC"]]);

  await emulator.as("admin").objectStorage.putObject({ namespaceName: "acmens", bucketName: "landing", objectName: "packed.csv.gz", putObjectBody: gzipSync("id,city\n1,Oslo\n") });
  const packed = (await client.getDataEntity({ ...bucket, dataEntityKey: "FILE_ENTITY:packed.csv.gz" })).dataEntity;
  const unpacked = await client.createEntityShape({ ...bucket, createEntityShapeDetails: { ...packed, dataFormat: { type: "CSV" } } });
  assert.deepEqual(unpacked.entityShape.shape.type.elements.map(({ name }) => name), ["id", "city"]);
});

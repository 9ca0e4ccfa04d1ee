import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

/** A scenario whose workspace may use the bucket "lake", and has a database with one table. */
export const scenario = {
  tenancies: [{
    name: "acme",
    namespace: "acmens",
    users: [{ name: "admin", groups: ["Administrators"] }],
    policies: [{ name: "runs", statements: ["allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'"] }],
    buckets: [{ name: "lake", objects: { "people.csv": "id,name,country\n1,Ada,GB\n2,Émile,FR\n3,Grace,US\n" } }],
    databases: [{
      name: "db.example",
      schemas: { SHOP: { PEOPLE: { ID: "NUMBER(10)", NAME: "VARCHAR2(40)", JOINED: "DATE" }, VISITS: { ID: "NUMBER(10)", AT: "TIMESTAMP", CITY: "VARCHAR2(9)" } } },
      keys: { "SHOP.PEOPLE": ["ID"] },
      rows: { "SHOP.PEOPLE": "ID,NAME,JOINED\n1,Lovelace,1843-01-02\n", "SHOP.VISITS": { generate: 1200 } },
    }],
    workspaces: [{ name: "main" }],
  }],
};

/** Publishes and runs flows from one source to one target in that scenario, through Oracle's SDK. */
export class Loads {
  #count = 0;
  #connections = {};
  #settle;

  /** At a pace that is not instant, `settle` lets a patch end. */
  static async in(emulator, settle = () => {}) {
    const loads = new Loads();
    loads.#settle = settle;
    ({ dataIntegration: loads.client, objectStorage: loads.storage } = emulator.as());
    const [{ id: workspaceId }] = (await loads.client.listWorkspaces({ compartmentId: emulator.as().tenancyId })).items;
    const [{ key: applicationKey }] = (await loads.client.listApplications({ workspaceId })).applicationSummaryCollection.items;
    loads.place = { workspaceId, applicationKey };
    const assets = {
      FILE_ENTITY: [{ modelType: "ORACLE_OBJECT_STORAGE_DATA_ASSET", namespace: "acmens" }, "ORACLE_OBJECT_STORAGE_CONNECTION"],
      TABLE_ENTITY: [{ modelType: "ORACLE_DATA_ASSET", host: "db.example" }, "ORACLEDB_CONNECTION"],
    };
    for (const [type, [asset, modelType]] of Object.entries(assets)) {
      const createDataAssetDetails = { ...loads.#named(), ...asset, defaultConnection: { ...loads.#named(), modelType } };
      loads.#connections[type] = (await loads.client.createDataAsset({ workspaceId, createDataAssetDetails })).dataAsset.defaultConnection.key;
    }
    return loads;
  }

  file(name, members = {}) {
    return this.#end("FILE_ENTITY", "lake", name, members);
  }

  table(name, members = {}) {
    return this.#end("TABLE_ENTITY", "SHOP", name, members);
  }

  /** Gives the key of a published task. The operators in between are given whole. */
  async publish(source, target, ...between) {
    const operators = [{ modelType: "SOURCE_OPERATOR", identifier: "SOURCE", ...source }, ...between, { modelType: "TARGET_OPERATOR", identifier: "TARGET", ...target }];
    const nodes = operators.map((operator, at) => ({
      operator,
      inputLinks: at === 0 ? [] : [{ key: `in${at}`, fromLink: `out${at - 1}` }],
      outputLinks: at === operators.length - 1 ? [] : [{ key: `out${at}`, toLinks: [`in${at + 1}`] }],
    }));
    return this.publishFlow({ nodes });
  }

  async publishFlow(members) {
    const { dataFlow } = await this.client.createDataFlow({ ...this.place, createDataFlowDetails: { ...this.#named(), registryMetadata: {}, ...members } });
    return this.publishTask({ modelType: "INTEGRATION_TASK", dataFlow: { key: dataFlow.key } });
  }

  async publishTask(members) {
    const createTaskDetails = { ...this.#named(), registryMetadata: {}, ...members };
    const { task } = await this.client.createTask({ ...this.place, createTaskDetails });
    const { patch } = await this.client.createPatch({ ...this.place, createPatchDetails: { ...this.#named(), patchType: "PUBLISH", objectKeys: [task.key] } });
    await this.#settle();
    const published = (await this.client.getPatch({ ...this.place, patchKey: patch.key })).patch;
    assert.equal(published.patchStatus, "SUCCESSFUL", JSON.stringify(published.errorMessages));
    return task.key;
  }

  async start(aggregatorKey, bindings) {
    const createTaskRunDetails = { registryMetadata: { aggregatorKey }, configProvider: bindings && { bindings } };
    return (await this.client.createTaskRun({ ...this.place, createTaskRunDetails })).taskRun.key;
  }

  async endOf(taskRunKey) {
    for (;;) {
      const { taskRun } = await this.client.getTaskRun({ ...this.place, taskRunKey });
      if (["SUCCESS", "ERROR", "TERMINATED"].includes(taskRun.status)) {
        return taskRun;
      }
      await setTimeout(20);
    }
  }

  /** Publishes and runs a flow, and gives its run once that has ended. */
  async run(source, target, ...between) {
    return this.endOf(await this.start(await this.publish(source, target, ...between)));
  }

  async names(prefix) {
    return (await this.storage.listObjects({ namespaceName: "acmens", bucketName: "lake", prefix })).listObjects.objects.map(({ name }) => name);
  }

  async download(objectName) {
    const { value } = await this.storage.getObject({ namespaceName: "acmens", bucketName: "lake", objectName });
    return Buffer.from(await new Response(value).arrayBuffer());
  }

  upload(objectName, putObjectBody) {
    return this.storage.putObject({ namespaceName: "acmens", bucketName: "lake", objectName, putObjectBody });
  }

  #named() {
    this.#count++;
    return { name: `N${this.#count}`, identifier: `N${this.#count}` };
  }

  #end(modelType, schema, resourceName, members) {
    const refValue = { modelType: "SCHEMA", key: `dataref:${this.#connections[modelType]}/${schema}` };
    return { entity: { modelType, resourceName }, opConfigValues: { configParamValues: { schemaParam: { refValue } } }, ...members };
  }
}

export const filter = (exprString) => ({ modelType: "FILTER_OPERATOR", identifier: "FILTER", filterCondition: { modelType: "EXPRESSION", exprString } });

export const writing = (config) => ({ writeOperationConfig: { modelType: "WRITE_OPERATION_CONFIG", ...config } });

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { collect, Emulator, refused } from "./support/emulator.mjs";

const file = { bucketName: "exports", fileName: "orders.project.zip" };
const scenario = {
  tenancies: [{
    name: "acme",
    users: [{ name: "admin", groups: ["Administrators"] }],
    policies: [{ name: "data", statements: ["allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'"] }],
    buckets: [{ name: "exports" }],
    workspaces: [{ name: "source", projects: [{ name: "Orders", folders: ["Staging"] }] }, { name: "target" }],
  }],
};

let emulator, di, source, target, projectKey;

before(async () => {
  emulator = await Emulator.start({ scenario });
  const { dataIntegration, tenancyId } = emulator.as();
  const workspace = async (name) => (await dataIntegration.listWorkspaces({ compartmentId: tenancyId, name })).items[0].id;
  [di, source, target] = [dataIntegration, await workspace("source"), await workspace("target")];
  projectKey = (await di.listProjects({ workspaceId: source, identifier: ["ORDERS"] })).projectSummaryCollection.items[0].key;
});
after(() => emulator.stop());

/** Takes a request through all five of its operations, and gives it as it finished. */
async function finish(kind, workspaceId, details, statusMember = "status") {
  const member = kind[0].toLowerCase() + kind.slice(1);
  const created = await di[`create${kind}`]({ workspaceId, [`create${kind}Details`]: details });
  const path = { workspaceId, [`${member}Key`]: created[member].key };
  assert.equal(created[member][statusMember], "QUEUED");
  assert.equal((await di.getWorkRequest({ workRequestId: created.opcWorkRequestId })).workRequest.status, "SUCCEEDED");

  const { [member]: finished, etag } = await di[`get${kind}`](path);
  const updated = await di[`update${kind}`]({ ...path, ifMatch: etag, [`update${kind}Details`]: { status: "TERMINATING" } });
  assert.equal(updated[member][statusMember], "SUCCESSFUL");
  const listed = await di[`list${kind}s`]({ workspaceId, projection: "DETAILS" });
  assert.deepEqual(listed[`${member}SummaryCollection`].items, [finished]);
  await di[`delete${kind}`](path);
  await refused(di[`get${kind}`](path), 404, "NotAuthorizedOrNotFound");
  return finished;
}

const actions = (items) => items.map(({ identifier, resolutionAction }) => `${identifier} ${resolutionAction}`);

test("a project is exported to a bucket and imported from it", async () => {
  const exported = await finish("ExportRequest", source, { ...file, objectKeys: [projectKey] });
  assert.equal(exported.totalExportedObjectCount, 2);
  const { objectStorage } = emulator.as();
  const zip = await objectStorage.getObject({ namespaceName: (await objectStorage.getNamespace({})).value, bucketName: "exports", objectName: file.fileName });
  assert.ok(Buffer.concat(await collect(zip.value)).includes("orders.project/manifest.json"));

  const imported = await finish("ImportRequest", target, file);

  assert.deepEqual(actions(imported.importedObjects), ["ORDERS CREATED", "STAGING CREATED"]);
  const { folder } = await di.getFolder({ workspaceId: target, folderKey: imported.importedObjects[1].newKey });
  assert.equal(folder.metadata.aggregator.name, "Orders");
});

test("a project is duplicated within its workspace", async () => {
  const details = { sourceWorkspaceId: source, objectKeys: [projectKey], copyConflictResolution: { requestType: "DUPLICATE", duplicateSuffix: "_V2" } };

  const copied = await finish("CopyObjectRequest", source, details, "copyMetadataObjectRequestStatus");

  assert.deepEqual(actions(copied.copiedItems), ["ORDERS_V2 DUPLICATED", "STAGING CREATED"]);
});

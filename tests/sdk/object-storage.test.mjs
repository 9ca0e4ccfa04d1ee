import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { Readable } from "node:stream";
import { after, before, test } from "node:test";
import common from "oci-common";
import objectstorage from "oci-objectstorage";
import { collect, Emulator, refused } from "./support/emulator.mjs";

const namespaceName = "acmens";
const landing = { namespaceName, bucketName: "landing" };
const scenario = {
  tenancies: [{
    name: "acme",
    namespace: namespaceName,
    groups: ["readers"],
    users: [{ name: "admin", groups: ["Administrators"] }, { name: "rita", groups: ["readers"] }],
    policies: [{ name: "readers", statements: ["allow group readers to read objects in tenancy where target.object.name = '*.csv'"] }, {
      name: "copies",
      statements: ["allow service objectstorage-us-ashburn-1 to manage object-family in tenancy"],
    }],
    buckets: [{ name: "landing", objects: { "people.csv": "id,name\n1,Ada\n", "notes.txt": "private" } }],
  }],
};

let emulator, storage, compartmentId;

before(async () => {
  emulator = await Emulator.start({ scenario });
  ({ objectStorage: storage, tenancyId: compartmentId } = emulator.as());
});
after(() => emulator.stop());

const bytesOf = async (response) => Buffer.concat(await collect((await response).value));
const textOf = async (response) => (await bytesOf(response)).toString();
const md5 = (bytes) => createHash("md5").update(bytes).digest();

test("a bucket is created, read, changed, listed and deleted", async () => {
  const reports = { namespaceName, bucketName: "reports" };
  assert.equal((await storage.getNamespace({})).value, namespaceName);
  assert.equal((await storage.getNamespaceMetadata({ namespaceName })).namespaceMetadata.defaultS3CompartmentId, compartmentId);

  const created = await storage.createBucket({ namespaceName, createBucketDetails: { name: "reports", compartmentId } });
  assert.equal((await storage.headBucket(reports)).eTag, created.bucket.etag);
  await storage.updateBucket({ ...reports, ifMatch: created.eTag, updateBucketDetails: { metadata: { owner: "rita" } } });
  const { bucket } = await storage.getBucket({ ...reports, fields: ["approximateCount", "autoTiering"] });
  assert.deepEqual([bucket.metadata, bucket.approximateCount, bucket.autoTiering], [{ owner: "rita" }, 0, "Disabled"]);
  assert.deepEqual((await storage.listRetentionRules(reports)).retentionRuleCollection.items, []);
  const listed = await collect(storage.listBucketsRecordIterator({ namespaceName, compartmentId, limit: 1 }));
  assert.deepEqual(listed.map(({ name }) => name), ["landing", "reports"]);

  await storage.deleteBucket(reports);
  await refused(storage.getBucket(reports), 404, "BucketNotFound");
});

test("an object is put, read in part, renamed, listed and deleted", async () => {
  const draft = { ...landing, objectName: "out/größe 1+1.txt" };
  const put = await storage.putObject({ ...draft, putObjectBody: "0123456789", contentType: "text/plain", opcMeta: { owner: "rita" } });
  assert.equal(put.opcContentMd5, md5("0123456789").toString("base64"));
  const head = await storage.headObject(draft);
  assert.deepEqual([head.eTag, head.contentLength, head.contentType, head.opcMeta], [put.eTag, 10, "text/plain", { "opc-meta-owner": "rita" }]);
  assert.equal(await textOf(storage.getObject({ ...draft, range: new common.Range(2, 4, 10) })), "234");

  await storage.renameObject({ ...landing, renameObjectDetails: { sourceName: draft.objectName, newName: "out/final.txt" } });
  const { listObjects } = await storage.listObjects({ ...landing, delimiter: "/" });
  assert.deepEqual([listObjects.objects.map(({ name }) => name), listObjects.prefixes], [["notes.txt", "people.csv"], ["out/"]]);
  const paged = await collect(storage.listObjectsRecordIterator({ ...landing, limit: 1 }));
  assert.deepEqual(paged.map(({ name }) => name), ["notes.txt", "out/final.txt", "people.csv"]);

  await storage.deleteObject({ ...landing, objectName: "out/final.txt" });
  await refused(storage.getObject({ ...landing, objectName: "out/final.txt" }), 404, "ObjectNotFound");
});

test("the upload manager sends a stream in parts, and the object outlives a kill", async () => {
  const [partSize, big] = [1 << 20, { ...landing, objectName: "big.bin" }];
  const bytes = randomBytes(2 * partSize + 5);
  const manager = new objectstorage.UploadManager(storage, { partSize, enforceMD5: true });

  const uploaded = await manager.upload({ content: { stream: Readable.from([bytes], { objectMode: false }) }, requestDetails: big });

  const parts = [0, 1, 2].map((index) => md5(bytes.subarray(index * partSize, (index + 1) * partSize)));
  assert.equal(uploaded.multipartMd5, `${md5(Buffer.concat(parts)).toString("base64")}-3`);
  await emulator.restart("SIGKILL");
  assert.ok(bytes.equals(await bytesOf(storage.getObject(big))));
});

test("an unfinished upload is listed and aborted", async () => {
  const { multipartUpload } = await storage.createMultipartUpload({ ...landing, createMultipartUploadDetails: { object: "half/done" } });
  const upload = { ...landing, objectName: "half/done", uploadId: multipartUpload.uploadId };
  const part = await storage.uploadPart({ ...upload, uploadPartNum: 7, uploadPartBody: "part", contentLength: 4 });

  assert.deepEqual((await storage.listMultipartUploads(landing)).items, [multipartUpload]);
  assert.deepEqual((await storage.listMultipartUploadParts(upload)).items, [{ etag: part.eTag, md5: part.opcContentMd5, size: 4, partNumber: 7 }]);
  await storage.abortMultipartUpload(upload);
  await refused(storage.listMultipartUploadParts(upload), 404, "NoSuchUpload");
});

test("a pre-authenticated request needs no signature until it is deleted", async () => {
  const details = { name: "share", objectName: "notes.txt", accessType: "ObjectRead", timeExpires: new Date(Date.now() + 3_600_000) };
  const { preauthenticatedRequest: { id: parId, fullPath } } = await storage.createPreauthenticatedRequest({
    ...landing,
    createPreauthenticatedRequestDetails: details,
  });

  assert.equal(await (await fetch(fullPath)).text(), "private");
  const { preauthenticatedRequestSummary } = await storage.getPreauthenticatedRequest({ ...landing, parId });
  assert.deepEqual((await storage.listPreauthenticatedRequests(landing)).items, [preauthenticatedRequestSummary]);
  await storage.deletePreauthenticatedRequest({ ...landing, parId });
  assert.equal((await fetch(fullPath)).status, 401);
});

test("a policy on object names is enforced", async () => {
  const rita = emulator.as("rita").objectStorage;

  assert.equal(await textOf(rita.getObject({ ...landing, objectName: "people.csv" })), "id,name\n1,Ada\n");
  await refused(rita.getObject({ ...landing, objectName: "notes.txt" }), 404, "BucketNotFound");
  await refused(rita.putObject({ ...landing, objectName: "people.csv", putObjectBody: "x" }), 404, "BucketNotFound");
});

test("an object is copied by a work request", async () => {
  const destination = { destinationRegion: "us-ashburn-1", destinationNamespace: namespaceName, destinationBucket: "landing", destinationObjectName: "copy.txt" };
  const { opcWorkRequestId: workRequestId } = await storage.copyObject({ ...landing, copyObjectDetails: { sourceObjectName: "notes.txt", ...destination } });

  assert.equal((await storage.getWorkRequest({ workRequestId })).workRequest.status, "COMPLETED");
  assert.deepEqual((await storage.listWorkRequestErrors({ workRequestId })).items, []);
  assert.equal(await textOf(storage.getObject({ ...landing, objectName: "copy.txt" })), "private");
});

test("a bucket with versions is emptied and deleted by the calls that the OCI CLI makes", async () => {
  const bucket = { namespaceName, bucketName: "history" };
  await storage.createBucket({ namespaceName, createBucketDetails: { name: "history", compartmentId, versioning: "Enabled" } });
  const put = (text) => storage.putObject({ ...bucket, objectName: "dir/doc", putObjectBody: text, contentLength: text.length });
  const { versionId } = await put("old");
  await put("newer");

  assert.equal((await storage.headObject({ ...bucket, objectName: "dir/doc", versionId })).contentLength, 3);
  assert.deepEqual((await storage.listReplicationPolicies(bucket)).items, []);
  assert.ok((await storage.listWorkRequests({ compartmentId })).items.every((request) => request.status === "COMPLETED"));
  const { batchDeleteObjectsResult } = await storage.batchDeleteObjects({ ...bucket, batchDeleteObjectsDetails: { objects: [{ objectName: "dir/doc" }] } });
  assert.equal(batchDeleteObjectsResult.deleted.length, 1);
  await refused(storage.deleteBucket(bucket), 409, "BucketNotEmpty");

  const { items } = (await storage.listObjectVersions({ ...bucket, fields: "size" })).objectVersionCollection;
  assert.deepEqual(items.map((version) => [version.isDeleteMarker, version.size]), [[true, undefined], [false, 5], [false, 3]]);
  for (const version of items) {
    await storage.deleteObject({ ...bucket, objectName: version.name, versionId: version.versionId });
  }
  await storage.deleteBucket(bucket);
});

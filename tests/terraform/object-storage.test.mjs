import assert from "node:assert/strict";
import { testLifeCycle, updates } from "./support/life-cycle.mjs";

const data = (state, name) => state[`data.oci_objectstorage_${name}.this`];
const rulesOf = (state) => data(state, "bucket").retention_rules.map((rule) => `${rule.display_name} ${rule.duration[0].time_amount}`).sort();
const actionsOf = (state) => data(state, "object_lifecycle_policy").rules.map((rule) => `${rule.action} ${rule.target}`).sort();
const people = "id,name\n1,Ada\n";

testLifeCycle({
  name: "object-storage",
  scenario: { tenancies: [{ name: "acme", namespace: "acmens", compartments: ["dev"] }] },

  async created({ state }, emulator) {
    const object = state["oci_objectstorage_object.this"];
    assert.deepEqual(data(state, "bucket_summaries").bucket_summaries.map(({ name }) => name), ["archive", "history", "retained"]);
    assert.deepEqual(rulesOf(state), ["audit 10", "hold-1 1"]);
    assert.deepEqual(actionsOf(state), ["ABORT multipart-uploads", "ARCHIVE objects"]);
    assert.equal(data(state, "object").content, people);
    assert.deepEqual([data(state, "object_head").metadata, data(state, "object_head").storage_tier], [{ origin: "test" }, "InfrequentAccess"]);
    assert.deepEqual(data(state, "objects").objects.map(({ name }) => name), [object.object]);
    assert.deepEqual(data(state, "object_versions").items.map((item) => [item.version_id, item.storage_tier]), [[object.version_id, "InfrequentAccess"]]);
    assert.deepEqual([data(state, "preauthrequest"), ...data(state, "preauthrequests").preauthenticated_requests].map(({ name }) => name), ["people", "people"]);
    assert.equal(await (await fetch(state["oci_objectstorage_preauthrequest.this"].full_path)).text(), people);

    // The provider deletes all versions by prefix, so the destroy removes these too.
    const { objectStorage } = emulator.as();
    await objectStorage.putObject({ namespaceName: "acmens", bucketName: "history", objectName: `${object.object}.bak`, putObjectBody: "x", contentLength: 1 });
    await objectStorage.deleteObject({ namespaceName: "acmens", bucketName: "history", objectName: `${object.object}.bak` });
  },

  changes: {
    ...updates(...["bucket.this", "bucket.retained", "object.file", "object_lifecycle_policy.this", "namespace_metadata.this"].map((name) => `oci_objectstorage_${name}`)),
    "oci_objectstorage_object.archived": "replace",
  },

  updated({ state }) {
    assert.deepEqual(rulesOf(state), ["audit 20", "hold-2 1"]);
    assert.deepEqual(actionsOf(state), ["ABORT multipart-uploads", "DELETE objects"]);
    assert.deepEqual(data(state, "object_versions").items.map((item) => item.is_delete_marker), [false, true, false]);
    assert.match(data(state, "namespace_metadata").default_s3compartment_id, /^ocid1\.compartment\./);
  },

  notImported: { "oci_objectstorage_object.this": ["content"] },

  async destroyed(state, emulator) {
    const { objectStorage, tenancyId } = emulator.as();
    assert.deepEqual((await objectStorage.listBuckets({ namespaceName: "acmens", compartmentId: tenancyId })).items, []);
  },
});

import assert from "node:assert/strict";
import { testLifeCycle, updates } from "./support/life-cycle.mjs";

const data = (state, name) => state[`data.oci_identity_${name}.this`];
const staged = (revision) => ({ "Example\\ops.stage": `stage-${revision}` });

function assertRevision(state, revision) {
  const described = [...data(state, "tag_namespaces").tag_namespaces, data(state, "tag"), ...data(state, "tags").tags, ...data(state, "cost_tracking_tags").tags];
  assert.deepEqual(described.map(({ description }) => description), Array(4).fill(`Revision ${revision}`));
  assert.deepEqual([data(state, "tag_default"), ...data(state, "tag_defaults").tag_defaults].map(({ value }) => value), Array(2).fill(`stage-${revision}`));
  assert.deepEqual(state["oci_dataintegration_workspace.tagged"].defined_tags, staged(revision));
  // A default applies when a resource is made, and never later.
  assert.deepEqual(state["oci_objectstorage_bucket.defaulted"].defined_tags, staged(1));
}

testLifeCycle({
  name: "tagging",
  scenario: { tenancies: [{ name: "acme", namespace: "acmens", compartments: ["dev"] }] },
  created: ({ state }) => assertRevision(state, 1),
  changes: updates("oci_identity_tag_namespace.this", "oci_identity_tag.this", "oci_identity_tag_default.this", "oci_dataintegration_workspace.tagged"),
  updated: ({ state }) => assertRevision(state, 2),

  async destroyed(state, emulator) {
    const { identity, tenancyId: compartmentId } = emulator.as();
    assert.deepEqual((await identity.listTagNamespaces({ compartmentId, includeSubcompartments: true, lifecycleState: "ACTIVE" })).items, []);
  },
});

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator, refused } from "./support/emulator.mjs";

const scenario = { tenancies: [{ name: "acme", compartments: ["dev", "prod"] }] };
const validator = { validatorType: "ENUM", values: ["test", "live"] };

let emulator, identity, tenancyId, dev, prod;

before(async () => {
  emulator = await Emulator.start({ scenario });
  ({ identity, tenancyId } = emulator.as());
  [dev, prod] = (await identity.listCompartments({ compartmentId: tenancyId, sortBy: "NAME" })).items.map(({ id }) => id);
});
after(() => emulator.stop());

const names = ({ items }) => items.map(({ name }) => name).sort();
const addNamespace = async (name, compartmentId = dev) =>
  (await identity.createTagNamespace({ createTagNamespaceDetails: { compartmentId, name, description: "d" } })).tagNamespace.id;
const addTag = async (tagNamespaceId, name, more) => (await identity.createTag({ tagNamespaceId, createTagDetails: { name, description: "d", ...more } })).tag;
const updateTag = async (tagNamespaceId, tagName, updateTagDetails) => (await identity.updateTag({ tagNamespaceId, tagName, updateTagDetails })).tag;
const retire = (tagNamespaceId, isRetired) => identity.updateTagNamespace({ tagNamespaceId, updateTagNamespaceDetails: { isRetired } });

test("a tag is created, listed, retired and deleted through a work request, as Terraform does it", async () => {
  const tagNamespaceId = await addNamespace("Billing");
  await refused(addNamespace("BILLING", prod), 409, "TagNamespaceAlreadyExists");
  await refused(addNamespace("a.b"), 400, "InvalidParameter");
  const tag = await addTag(tagNamespaceId, "Stage", { validator });
  await refused(addTag(tagNamespaceId, "stage"), 409, "TagDefinitionAlreadyExists");
  await refused(addTag(tagNamespaceId, "none", { validator: { ...validator, values: [] } }), 400, "InvalidParameter");
  assert.deepEqual([tag.tagNamespaceName, tag.compartmentId, tag.isRetired, tag.isCostTracking, tag.validator], ["Billing", dev, false, false, validator]);

  const changed = await updateTag(tagNamespaceId, "stage", { isCostTracking: true, validator: { validatorType: "DEFAULT" } });
  assert.equal(changed.validator, undefined);
  assert.deepEqual(names(await identity.listCostTrackingTags({ compartmentId: tenancyId })), ["Stage"]);
  await refused(identity.deleteTag({ tagNamespaceId, tagName: "Stage" }), 409, "Conflict");
  await refused(identity.deleteTagNamespace({ tagNamespaceId }), 409, "Conflict");

  assert.equal((await updateTag(tagNamespaceId, "Stage", { isRetired: true })).lifecycleState, "INACTIVE");
  const { opcWorkRequestId: workRequestId } = await identity.deleteTag({ tagNamespaceId, tagName: "Stage" });
  const { taggingWorkRequest } = await identity.getTaggingWorkRequest({ workRequestId });
  assert.deepEqual([taggingWorkRequest.status, taggingWorkRequest.resources[0].identifier], ["SUCCEEDED", tag.id]);
  assert.equal((await identity.listTaggingWorkRequests({ compartmentId: dev, resourceIdentifier: tag.id })).items[0].id, workRequestId);
  assert.equal((await identity.listTaggingWorkRequestLogs({ workRequestId })).items.length, 2);
  assert.deepEqual((await identity.listTaggingWorkRequestErrors({ workRequestId })).items, []);
  assert.equal((await identity.getTag({ tagNamespaceId, tagName: "Stage" })).tag.lifecycleState, "DELETED");
  assert.deepEqual(names(await identity.listTags({ tagNamespaceId })), []);

  await identity.deleteTagNamespace({ tagNamespaceId });
  assert.notEqual(await addNamespace("Billing"), tagNamespaceId);
});

test("a namespace takes its tags along when it is moved, retired and deleted", async () => {
  const tagNamespaceId = await addNamespace("ops");
  const [one] = [await addTag(tagNamespaceId, "one"), await addTag(tagNamespaceId, "two")];
  await identity.changeTagNamespaceCompartment({ tagNamespaceId, changeTagNamespaceCompartmentDetail: { compartmentId: prod } });
  assert.equal((await identity.getTag({ tagNamespaceId, tagName: "one" })).tag.compartmentId, prod);
  assert.deepEqual(names(await identity.listTagNamespaces({ compartmentId: tenancyId })), []);
  assert.ok(names(await identity.listTagNamespaces({ compartmentId: tenancyId, includeSubcompartments: true })).includes("ops"));
  await refused(identity.deleteCompartment({ compartmentId: prod }), 409, "Conflict");
  await refused(identity.cascadeDeleteTagNamespace({ tagNamespaceId }), 409, "Conflict");

  await retire(tagNamespaceId, true);
  await refused(updateTag(tagNamespaceId, "one", { isRetired: false }), 409, "Conflict");
  await retire(tagNamespaceId, false);
  assert.deepEqual(names(await identity.listTags({ tagNamespaceId, lifecycleState: "INACTIVE" })), ["one", "two"]);
  await identity.bulkDeleteTags({ bulkDeleteTagsDetails: { tagDefinitionIds: [one.id] } });
  assert.deepEqual(names(await identity.listTags({ tagNamespaceId })), ["two"]);

  await retire(tagNamespaceId, true);
  await identity.cascadeDeleteTagNamespace({ tagNamespaceId });
  assert.equal((await identity.getTagNamespace({ tagNamespaceId })).tagNamespace.lifecycleState, "DELETED");
  assert.deepEqual(names(await identity.listTags({ tagNamespaceId })), []);
});

test("a tag default tags new resources until it is deleted, and keeps its value among the tag's", async () => {
  const tagNamespaceId = await addNamespace("site");
  const { id: tagDefinitionId } = await addTag(tagNamespaceId, "stage", { validator });
  const addDefault = (value) => identity.createTagDefault({ createTagDefaultDetails: { compartmentId: dev, tagDefinitionId, value } });
  const addCompartment = async (name) => (await identity.createCompartment({ createCompartmentDetails: { compartmentId: dev, name, description: "d" } })).compartment;
  await refused(addDefault("other"), 400, "InvalidParameter");
  const { id: tagDefaultId } = (await addDefault("test")).tagDefault;
  await refused(addDefault("live"), 409, "TagDefaultAlreadyExists");
  await refused(updateTag(tagNamespaceId, "stage", { validator: { ...validator, values: ["live"] } }), 400, "InvalidParameter");

  await identity.updateTagDefault({ tagDefaultId, updateTagDefaultDetails: { value: "live" } });
  const inner = await addCompartment("inner");
  assert.deepEqual(inner.definedTags, { site: { stage: "live" } });
  assert.equal((await identity.getTagDefault({ tagDefaultId })).tagDefault.tagDefinitionName, "stage");
  assert.equal((await identity.assembleEffectiveTagSet({ compartmentId: inner.id })).items[0].id, tagDefaultId);
  for (const filter of [{ compartmentId: dev }, { id: tagDefaultId }, { tagDefinitionId }]) {
    assert.deepEqual((await identity.listTagDefaults(filter)).items.map(({ value }) => value), ["live"]);
  }

  await identity.deleteTagDefault({ tagDefaultId });
  assert.deepEqual((await addCompartment("later")).definedTags, {});
});

import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { after, before, test } from "node:test";
import common from "oci-common";
import { collect, Emulator, refused } from "./support/emulator.mjs";

const scenario = { tenancies: [{ name: "acme", compartments: ["dev", "prod"], groups: ["team"], users: [{ name: "dana", groups: ["team"] }] }] };
const notFound = (call) => refused(call, 404, "NotAuthorizedOrNotFound");

let emulator, admin, tenancyId;

before(async () => {
  emulator = await Emulator.start({ scenario });
  ({ identity: admin, tenancyId } = emulator.as());
});
after(() => emulator.stop());

const details = (name, more) => ({ compartmentId: tenancyId, name, description: "d", ...more });
const compartmentNamed = async (name) => (await admin.listCompartments({ compartmentId: tenancyId, name })).items[0].id;

test("a new user signs with a new key, gains access by a policy, and loses each again", async () => {
  const compartmentId = await compartmentNamed("dev");
  const { user } = await admin.createUser({ createUserDetails: details("nia@example.com") });
  const { group } = await admin.createGroup({ createGroupDetails: details("newcomers") });
  await admin.getWaiters().forUser({ userId: user.id }, "ACTIVE");
  const { userGroupMembership } = await admin.addUserToGroup({ addUserToGroupDetails: { userId: user.id, groupId: group.id } });
  const pair = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  const { apiKey } = await admin.uploadApiKey({ userId: user.id, createApiKeyDetails: { key: pair.publicKey } });
  const nia = emulator.signingWith(new common.SimpleAuthenticationDetailsProvider(tenancyId, user.id, apiKey.fingerprint, pair.privateKey, null));
  const listWorkspaces = () => nia.dataIntegration.listWorkspaces({ compartmentId });

  assert.deepEqual((await nia.identity.listApiKeys({ userId: user.id })).items.map((key) => key.keyId), [apiKey.keyId]);
  await notFound(listWorkspaces());
  const statements = ["Allow group newcomers to inspect dis-workspaces in compartment dev"];
  await admin.createPolicy({ createPolicyDetails: details("newcomers", { statements }) });
  assert.deepEqual((await listWorkspaces()).items, []);

  await emulator.restart();
  assert.deepEqual((await listWorkspaces()).items, []);
  await admin.updateUserCapabilities({ userId: user.id, updateUserCapabilitiesDetails: { canUseApiKeys: false } });
  await refused(listWorkspaces(), 401, "NotAuthenticated");
  await admin.updateUserCapabilities({ userId: user.id, updateUserCapabilitiesDetails: { canUseApiKeys: true } });
  await admin.removeUserFromGroup({ userGroupMembershipId: userGroupMembership.id });
  await notFound(listWorkspaces());
  await nia.identity.deleteApiKey({ userId: user.id, fingerprint: apiKey.fingerprint });
  await refused(listWorkspaces(), 401, "NotAuthenticated");

  await admin.uploadApiKey({ userId: user.id, createApiKeyDetails: { key: pair.publicKey } });
  await admin.deleteUser({ userId: user.id });
  await refused(listWorkspaces(), 401, "NotAuthenticated");
  await admin.deleteGroup({ groupId: group.id });
  await notFound(admin.getGroup({ groupId: group.id }));
});

test("a compartment is created, renamed, moved and deleted, and the SDK's waiters follow it", async () => {
  const { compartment, etag } = await admin.createCompartment({ createCompartmentDetails: details("lab") });
  const compartmentId = compartment.id;
  await admin.getWaiters().forCompartment({ compartmentId }, "ACTIVE");
  await admin.updateCompartment({ compartmentId, ifMatch: etag, updateCompartmentDetails: { name: "trial" } });
  const targetCompartmentId = await compartmentNamed("prod");

  await admin.moveCompartment({ compartmentId, moveCompartmentDetails: { targetCompartmentId } });
  const tree = await collect(admin.listCompartmentsRecordIterator({ compartmentId: tenancyId, compartmentIdInSubtree: true, sortBy: "NAME", limit: 1 }));
  assert.deepEqual(tree.map((one) => [one.name, one.compartmentId]), [["dev", tenancyId], ["prod", tenancyId], ["trial", targetCompartmentId]]);
  await refused(admin.deleteCompartment({ compartmentId: targetCompartmentId }), 409, "Conflict");

  const { opcWorkRequestId } = await admin.deleteCompartment({ compartmentId });
  assert.equal((await admin.getWaiters().forWorkRequest({ workRequestId: opcWorkRequestId })).workRequest.status, "SUCCEEDED");
  assert.equal((await admin.getCompartment({ compartmentId })).compartment.lifecycleState, "DELETED");
});

test("a bad statement is refused in the cloud's words, and the log says how to mend it", async () => {
  const statements = ["allow group team to mange dis-family in tenancy"];

  const error = await refused(admin.createPolicy({ createPolicyDetails: details("bad", { statements }) }), 400, "InvalidParameter");

  assert.equal(error.message, "Failed to parse policy due to an issue with token: mange at character: 20");
  await emulator.logLine(/CreatePolicy.*statement 1: .*manage/);
  assert.deepEqual((await admin.listPolicies({ compartmentId: tenancyId, name: "bad" })).items, []);
});

test("a create that is sent again with its retry token makes one resource", async () => {
  const request = { opcRetryToken: "once", createDynamicGroupDetails: details("spaces", { matchingRule: "resource.type = 'disworkspace'" }) };

  const { dynamicGroup } = await admin.createDynamicGroup(request);

  assert.equal((await admin.createDynamicGroup(request)).dynamicGroup.id, dynamicGroup.id);
  await refused(admin.createDynamicGroup({ ...request, opcRetryToken: "twice" }), 409, "DynamicGroupAlreadyExists");
});

test("a network source keeps its addresses", async () => {
  const lists = { publicSourceList: ["192.0.2.0/24"], virtualSourceList: [{ vcnId: "ocid1.vcn.oc1.iad.a", ipRanges: ["10.0.0.0/16"] }] };
  await admin.createNetworkSource({ createNetworkSourceDetails: details("office", lists) });

  const [{ publicSourceList, virtualSourceList }] = (await admin.listNetworkSources({ compartmentId: tenancyId })).items;

  assert.deepEqual({ publicSourceList, virtualSourceList }, lists);
});

test("the tenancy is read by those who may, also as a compartment", async () => {
  assert.equal((await admin.getTenancy({ tenancyId })).tenancy.homeRegionKey, "IAD");
  assert.equal((await admin.getCompartment({ compartmentId: tenancyId })).compartment.name, "acme");
  assert.equal((await admin.listRegionSubscriptions({ tenancyId })).items[0].regionName, "us-ashburn-1");
  assert.ok((await admin.listRegions({})).items.some((region) => region.key === "FRA"));
  await notFound(emulator.as("dana").identity.getTenancy({ tenancyId }));
});

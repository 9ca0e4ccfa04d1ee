import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import common from "oci-common";
import { Emulator } from "./support/emulator.mjs";

const lab = "labs/across-tenancies";

let emulator;
let ada;
let bob;

before(async () => {
  emulator = await Emulator.start({ scenario: { tenancies: ["school"] }, flags: ["--admin-token", "instructor"] });
  [ada, bob] = await Promise.all(["ada", "bob"].map(enrol));
});

after(() => emulator.stop());

async function control(token, method, route, body) {
  const response = await fetch(`${emulator.endpoint}/_emulator/${route}`, { method, headers: { authorization: `Bearer ${token}` }, body: JSON.stringify(body) });
  assert.ok(response.ok, `${method} ${route} answered ${response.status}`);
  return response.json();
}

/** A learner who has started the lab, with all that their token gives them. */
async function enrol(name) {
  const { token } = await control("instructor", "POST", "sandboxes", { name });
  await control(token, "POST", `${lab}/start`);
  const [home, partner] = (await control(token, "GET", "tenancies")).items;
  return { token, home, partner, admin: signing(home.profiles[0]), partnerAdmin: signing(partner.profiles[0]) };
}

const signing = ({ tenancyId, userId, fingerprint, privateKey }) =>
  emulator.signingWith(new common.SimpleAuthenticationDetailsProvider(tenancyId, userId, fingerprint, privateKey, null, common.Region.US_ASHBURN_1));

const createPolicy = (clients, compartmentId, statements) =>
  clients.identity.createPolicy({ createPolicyDetails: { compartmentId, name: "mine", description: "Mine", statements } });

test("a lab is passed with policies that the SDK saved", async () => {
  const { statements, partnerStatements } = await control(bob.token, "POST", `${lab}/answer`);
  await createPolicy(bob.admin, bob.home.id, statements);
  const half = await control(bob.token, "POST", `${lab}/check`);
  await createPolicy(bob.partnerAdmin, bob.partner.id, partnerStatements);

  assert.deepEqual([half.passed, (await control(bob.token, "POST", `${lab}/check`)).passed], [false, true]);
  assert.equal((await control(ada.token, "POST", `${lab}/check`)).passed, false);
});

test("a learner's key signs for nobody in another sandbox", async () => {
  const [own, other] = [ada.home.profiles[0], bob.home.profiles[0]];
  assert.notEqual(own.privateKey, other.privateKey);

  for (const fingerprint of [own.fingerprint, other.fingerprint]) {
    await assert.rejects(signing({ ...other, fingerprint, privateKey: own.privateKey }).identity.listUsers({ compartmentId: bob.home.id }), { statusCode: 401 });
  }
});

test("no policy that a learner can write reaches another's sandbox", async () => {
  await createPolicy(ada.admin, ada.home.id, ["endorse any-user to manage all-resources in any-tenancy"]);
  const calls = ({ dataIntegration, identity, objectStorage }) => [
    () => dataIntegration.listWorkspaces({ compartmentId: bob.home.compartments.dev }),
    () => dataIntegration.listProjects({ workspaceId: bob.home.workspaces.sales }),
    () => identity.listPolicies({ compartmentId: bob.home.id }),
    () => identity.getUser({ userId: bob.home.profiles[0].userId }),
    () => identity.createGroup({ createGroupDetails: { compartmentId: bob.home.id, name: "guests", description: "Guests" } }),
    () => objectStorage.listObjects({ namespaceName: bob.home.namespace, bucketName: "curated" }),
    () => dataIntegration.deleteWorkspace({ workspaceId: bob.home.workspaces.marketing }),
  ];

  for (const call of calls(ada.admin)) {
    await assert.rejects(call(), { statusCode: 404 });
  }
  await assert.rejects(createPolicy(ada.admin, bob.partner.id, ["admit any-user of any-tenancy to read objects in tenancy"]), { statusCode: 404 });
  for (const call of calls(bob.admin)) {
    await call();
  }
  assert.doesNotMatch(JSON.stringify(await control(ada.token, "GET", "decisions")), /bob/);
});

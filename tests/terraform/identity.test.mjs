import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { testLifeCycle, updates } from "./support/life-cycle.mjs";

const address = (name) => `oci_identity_${name}.this`;
const data = (state, name) => state[`data.${address(name)}`];

/** The resource that each list must find, and the attribute that holds its items where that is not the list's name. */
const lists = {
  compartments: ["compartment"],
  users: ["user"],
  groups: ["group"],
  user_group_memberships: ["user_group_membership", "memberships"],
  api_keys: ["api_key"],
  auth_tokens: ["auth_token", "tokens"],
  customer_secret_keys: ["customer_secret_key"],
  smtp_credentials: ["smtp_credential"],
  dynamic_groups: ["dynamic_group"],
  network_sources: ["network_source"],
  policies: ["policy"],
};

function assertFound(state, revision) {
  for (const [list, [one, items = list]] of Object.entries(lists)) {
    assert.deepEqual(data(state, list)[items].map((item) => [item.id, item.state]), [[state[address(one)].id, "ACTIVE"]], list);
  }
  for (const one of ["compartment", "user", "group", "network_source"]) {
    assert.equal(data(state, one).description, `Revision ${revision}`, one);
  }
  assert.equal(data(state, "policies").policies[0].version_date, `2020-02-0${revision}`);
  assert.deepEqual([data(state, "user").capabilities[0].can_use_api_keys, data(state, "user").email_verified], [revision === 1, false]);
}

testLifeCycle({
  name: "identity",
  scenario: { tenancies: [{ name: "acme" }] },
  variables: { public_key: generateKeyPairSync("rsa", { modulusLength: 2048 }).publicKey.export({ type: "spki", format: "pem" }) },

  created({ state }) {
    assertFound(state, 1);
    assert.equal(data(state, "tenancy").home_region_key, "IAD");
    assert.equal(data(state, "regions").regions.find((region) => region.key === "IAD").name, data(state, "region_subscriptions").region_subscriptions[0].region_name);
    assert.equal(data(state, "domain").display_name, "Default");
    assert.equal(data(state, "availability_domains").availability_domains.length, 3);
    assert.match(data(state, "availability_domain").name, /^\w+:US-ASHBURN-AD-2$/);
    assert.deepEqual(data(state, "fault_domains").fault_domains.map(({ name }) => name), ["FAULT-DOMAIN-1", "FAULT-DOMAIN-2", "FAULT-DOMAIN-3"]);
    assert.equal(data(state, "ui_password").state, "ACTIVE");
    for (const [one, secret] of Object.entries({ auth_token: "token", customer_secret_key: "key", smtp_credential: "password", ui_password: "password" })) {
      assert.match(state[address(one)][secret], /^\S{20,}$/, one);
    }
  },

  changes: updates(...[
    "compartment", "user", "user_capabilities_management", "group", "auth_token", "customer_secret_key", "smtp_credential", "dynamic_group",
    "network_source", "policy",
  ].map(address)),

  updated({ state }) {
    assertFound(state, 2);
    assert.equal(data(state, "compartment").compartment_id, state["oci_identity_compartment.parent"].id);
  },

  notImported: { "oci_identity_compartment.parent": ["enable_delete"], [address("compartment")]: ["enable_delete"] },

  async destroyed(state, emulator) {
    const { identity, tenancyId: compartmentId } = emulator.as();
    const lists = ["listUsers", "listGroups", "listDynamicGroups", "listNetworkSources", "listPolicies", "listCompartments"];
    const left = await Promise.all(lists.map(async (list) => (await identity[list]({ compartmentId, lifecycleState: "ACTIVE" })).items));
    assert.deepEqual(left.flat().map(({ name }) => name), ["admin", "Administrators", "Tenant Admin Policy"]);
  },
});

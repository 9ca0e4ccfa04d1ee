import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { after, before, test } from "node:test";
import { promisify } from "node:util";
import common from "oci-common";
import { Emulator, refused } from "./support/emulator.mjs";
import { command, environment } from "./support/server-process.mjs";

const notFound = (call) => refused(call, 404, "NotAuthorizedOrNotFound");
const staff = {
  name: "corp",
  groups: ["builders", "Staff/builders"],
  users: [{ name: "ana", groups: ["builders"] }, { name: "ana", domain: "Staff", groups: ["builders"] }],
  resources: [{ name: "web", type: "instance", definedTags: { ops: { role: "etl" } } }],
  dynamicGroups: [{ name: "Staff/ETL hosts", matchingRule: "tag.ops.role.value = 'etl'" }],
  policies: [{
    name: "staff",
    statements: [
      "allow group 'Staff'/'builders' to inspect dis-workspaces in tenancy where request.domain.id = '${domain:Staff}'",
      "allow dynamic-group 'Staff'/'ETL hosts' to inspect dis-workspaces in tenancy where request.instance.id = '${resource:web}'",
    ],
  }],
};

let emulator, corp;
before(async () => {
  emulator = await Emulator.start();
  corp = await (await fetch(`${emulator.endpoint}/_emulator/tenancies`, { method: "POST", body: JSON.stringify(staff) })).json();
});
after(() => emulator.stop());

async function ask(...words) {
  const { stdout } = await promisify(execFile)(command[0], [...command.slice(1), ...words, "--endpoint", emulator.endpoint, "--format", "json"], { env: environment });
  return JSON.parse(stdout);
}

async function asResource(principal) {
  const variables = Object.entries(await ask("env", "--as", principal)).filter(([name]) => name.startsWith("OCI_RESOURCE_PRINCIPAL_"));
  Object.assign(process.env, Object.fromEntries(variables));
  return emulator.signingWith(common.ResourcePrincipalAuthenticationDetailsProvider.builder());
}

test("the built-in function starts a task of Nightly and watches its run, and can do nothing else", async () => {
  const [acme] = (await (await fetch(`${emulator.endpoint}/_emulator/tenancies`)).json()).items;
  const workspaceId = acme.workspaces.sales;
  const applications = (await emulator.as().dataIntegration.listApplications({ workspaceId })).applicationSummaryCollection.items;
  const [nightly, experiments] = ["Nightly", "Experiments"].map((wanted) => ({ workspaceId, applicationKey: applications.find(({ name }) => name === wanted).key }));
  const starter = (await asResource("resource:starter")).dataIntegration;
  await emulator.restart();

  const task = (await starter.listPublishedObjects(nightly)).publishedObjectSummaryCollection.items.find(({ name }) => name.startsWith("Load"));
  const createTaskRunDetails = { registryMetadata: { aggregatorKey: task.key } };
  const { key: taskRunKey } = (await starter.createTaskRun({ ...nightly, createTaskRunDetails })).taskRun;

  assert.equal((await starter.getTaskRun({ ...nightly, taskRunKey })).taskRun.status, "SUCCESS");
  await notFound(starter.deleteTaskRun({ ...nightly, taskRunKey }));
  await notFound(starter.createTaskRun({ ...experiments, createTaskRunDetails }));
  assert.match((await ask("suggest", "--as", "resource:starter")).statements[0], /request\.principal\.type = 'fnfunc', request\.principal\.id = 'ocid1\.fnfunc\./);
  const [decision] = (await (await fetch(`${emulator.endpoint}/_emulator/decisions?principal=resource:starter`)).json()).items;
  assert.match(decision.explanation, /resource:starter, a resource of type fnfunc, in dynamic group dev-functions/);
});

test("an instance joins a domain's dynamic group by its tag", async () => {
  const web = await asResource("corp/resource:web");

  assert.deepEqual((await web.dataIntegration.listWorkspaces({ compartmentId: corp.id })).items, []);
  assert.deepEqual((await web.identity.listCompartments({ compartmentId: corp.id })).items, []);
  await notFound(web.identity.listUsers({ compartmentId: corp.id }));
});

test("namesakes of two domains sign as two users, and Identity lists the default domain's alone", async () => {
  const list = (profile) => emulator.as(profile).dataIntegration.listWorkspaces({ compartmentId: corp.id });
  const admin = emulator.as("corp.admin").identity;

  await list("corp.Staff/ana");
  await notFound(list("corp.ana"));
  const domains = (await admin.listDomains({ compartmentId: corp.id, sortBy: "NAME" })).items;
  assert.deepEqual(domains.map(({ displayName, type }) => [displayName, type]), [["Default", "DEFAULT"], ["Staff", "SECONDARY"]]);
  assert.equal((await admin.getDomain({ domainId: domains[0].id })).domain.displayName, "Default");
  await admin.createGroup({ createGroupDetails: { compartmentId: corp.id, name: "Data Team", description: "d" } });
  const groups = (await admin.listGroups({ compartmentId: corp.id })).items;
  assert.deepEqual(groups.map(({ name }) => name).sort(), ["Administrators", "Data Team", "builders"]);
  const { userId } = corp.profiles.find(({ principal }) => principal === "corp/Staff/ana");
  await refused(admin.addUserToGroup({ addUserToGroupDetails: { userId, groupId: groups[0].id } }), 400, "InvalidParameter");
});

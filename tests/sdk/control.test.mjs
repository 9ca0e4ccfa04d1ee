import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { promisify } from "node:util";
import common from "oci-common";
import { Emulator, refused } from "./support/emulator.mjs";
import { command, environment } from "./support/server-process.mjs";

const run = promisify(execFile);
const scenario = {
  tenancies: [{ name: "acme", users: [{ name: "admin", groups: ["Administrators"] }, { name: "dana" }], workspaces: [{ name: "main" }] }],
};

let emulator;
let workspaceId;

before(async () => {
  emulator = await Emulator.start({ scenario, flags: ["--tls-port", "0"] });
  workspaceId = (await control("GET", "tenancies")).items[0].workspaces.main;
});

after(() => emulator.stop());

async function control(method, route, body) {
  const response = await fetch(`${emulator.endpoint}/_emulator/${route}`, { method, body: JSON.stringify(body) });
  assert.ok(response.ok, `${method} ${route} answered ${response.status}`);
  return response.json();
}

/** What a command prints with `--format json`, whether its answer is yes or no. */
async function ask(...args) {
  const [program, ...first] = command;
  const result = await run(program, [...first, ...args, "--endpoint", emulator.endpoint, "--format", "json"], { env: environment }).catch((failure) => failure);
  assert.equal(result.stderr, "");
  return JSON.parse(result.stdout);
}

for (const [name, fault] of Object.entries({ 429: { status: 429 }, "a 503 after the work": { status: 503, after: true } })) {
  test(`the SDK's own retries get past ${name}, and the work is done once`, async () => {
    const { dataIntegration } = emulator.as();
    const identifier = `RETRIED_${fault.status}`;
    await control("POST", "faults", { operation: "CreateProject", times: 2, ...fault });
    const retryConfiguration = {
      ...common.OciSdkDefaultRetryConfiguration,
      delayStrategy: new common.FixedTimeDelayStrategy(0.005),
      terminationStrategy: new common.MaxAttemptsTerminationStrategy(3),
    };

    const { project } = await dataIntegration.createProject({ workspaceId, createProjectDetails: { name: identifier, identifier }, retryConfiguration });

    assert.deepEqual(emulator.calls.slice(-3).map((call) => call.status), [fault.status, fault.status, 200]);
    const { items } = (await dataIntegration.listProjects({ workspaceId, identifier: [identifier] })).projectSummaryCollection;
    assert.deepEqual(items.map((item) => item.key), [project.key]);
  });
}

test("the config that env writes signs as that user, and explain knows the SDK's request id", async () => {
  const variables = await ask("env", "--as", "dana", "--dir", join(emulator.dataDirectory, "client"));
  const dana = emulator.signingWith(new common.ConfigFileAuthenticationDetailsProvider(variables.OCI_CONFIG_FILE));

  const error = await refused(dana.dataIntegration.getWorkspace({ workspaceId }), 404, "NotAuthorizedOrNotFound");

  const [decision] = (await ask("explain", error.opcRequestId)).items;
  assert.deepEqual([decision.principal, decision.permission, decision.detail.allowed], ["dana", "DIS_WORKSPACE_READ", false]);
});

test("the variables of a workspace feed the SDK's resource-principal signer", async () => {
  const variables = Object.entries(await ask("env", "--as", "workspace:main")).filter(([name]) => name.startsWith("OCI_RESOURCE_PRINCIPAL_"));
  Object.assign(process.env, Object.fromEntries(variables));
  const signer = new common.DefaultRequestSigner(common.ResourcePrincipalAuthenticationDetailsProvider.builder());
  const request = { uri: `${emulator.endpoint}/20200430/workspaces/${workspaceId}`, method: "GET", headers: new Headers() };
  await signer.signHttpRequest(request);

  const response = await fetch(request.uri, { headers: request.headers });

  const [decision] = (await control("GET", `decisions?requestId=${response.headers.get("opc-request-id")}`)).items;
  assert.deepEqual([response.status, decision.principal, decision.permission], [404, "workspace:main", "DIS_WORKSPACE_READ"]);
});

test("with the variables of env --tls, Node trusts the HTTPS port", async () => {
  const variables = await ask("env", "--tls", "--dir", join(emulator.dataDirectory, "client"));
  const script = "fetch(`${process.env.OCI_CLI_ENDPOINT}/_emulator/health`).then((response) => console.log(response.url, response.status))";

  const { stdout } = await run(process.execPath, ["--eval", script], { env: variables });

  assert.match(stdout, /^https:\/\/127\.0\.0\.1:\d+\/_emulator\/health 200/);
});

test("a tenancy made on demand signs with its own credentials, until a snapshot from before it is loaded", async () => {
  const file = join(emulator.dataDirectory, "before.zip");
  await ask("snapshot", "save", file);
  const tenancy = await control("POST", "tenancies", { name: "suite", workspaces: [{ name: "own" }] });
  const [{ userId, fingerprint, privateKey }] = tenancy.profiles;
  const { dataIntegration } = emulator.signingWith(
    new common.SimpleAuthenticationDetailsProvider(tenancy.id, userId, fingerprint, privateKey, null, common.Region.US_ASHBURN_1),
  );

  assert.equal((await dataIntegration.getWorkspace({ workspaceId: tenancy.workspaces.own })).workspace.displayName, "own");
  await refused(dataIntegration.getWorkspace({ workspaceId }), 404, "NotAuthorizedOrNotFound");
  await ask("snapshot", "load", file);
  await refused(dataIntegration.getWorkspace({ workspaceId: tenancy.workspaces.own }), 401, "NotAuthenticated");
});

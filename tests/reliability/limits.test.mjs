// Each input is far past a stated limit. The server has a heap of 384 MB, and the time-out only turns a hang into a failure.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { crc32, deflateRawSync } from "node:zlib";
import { Emulator } from "../sdk/support/emulator.mjs";
import { all, named, ok, scenario, workspace } from "./client.mjs";

const options = { timeout: 60_000 };

let emulator, tenancyId;
before(async () => {
  emulator = await Emulator.start({ scenario, flags: ["--auth", "trust", "--in-memory"], launcher: ["env", "DOTNET_GCHeapHardLimit=0x18000000"] });
  tenancyId = (await ok(emulator, "GET", "/_emulator/tenancies")).items[0].id;
});
after(() => emulator.stop());

const sendRaw = (method, path, body) => fetch(emulator.endpoint + path, { method, body, duplex: "half", headers: { "x-emulator-user": "admin" } });
const policyWith = (statement) => JSON.stringify({ compartmentId: tenancyId, name: "p", description: "p", statements: [statement] });
const where = "allow group g to read buckets in tenancy where ";

async function* megabytes(count) {
  for (let sent = 0; sent < count; sent++) {
    yield Buffer.alloc(1 << 20, " ");
  }
}

const laughs = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join("\n");
const refusals = [
  ["a body of unstated length", `${workspace}/projects`, () => megabytes(12), 413, /8 MiB/],
  ["nested JSON", `${workspace}/projects`, () => `{"a":${"[".repeat(1e6)}`, 400, /depth of 100/],
  ["nested conditions", "/20160918/policies", () => policyWith(`${where}${"all {".repeat(10_000)}request.region = 'iad'${"}".repeat(10_000)}`), 400, /64/],
  ["a long statement", "/20160918/policies", () => policyWith(`${where}request.region = '${"x".repeat(5e6)}'`), 400, /65,?536/],
  ["YAML aliases", "/_emulator/tenancies", () => `name: t\na0: &a0 x\n${laughs}`, 400, /aliases/],
  ["nested YAML", "/_emulator/tenancies", () => `name: ${"[".repeat(1e6)}`, 400, /64/],
  ["generated objects", "/_emulator/tenancies", () => "{name: t, workspaces: [{name: w, generate: {projects: 2000000000}}]}", 400, /1,?000/],
];
for (const [what, path, body, status, cause] of refusals) {
  test(`${what}: the refusal names the limit`, options, async () => {
    const response = await sendRaw("POST", path, body());
    const { message } = await response.json();

    assert.equal(response.status, status, message);
    assert.match(message, cause);
    assert.ok(message.length < 2000);
  });
}

test("an archive that unpacks to a gigabyte fails the import and imports nothing", options, async () => {
  const namespace = await ok(emulator, "GET", "/n");
  const files = Array.from({ length: 100 }, (_, n) => `bomb/Objects/USER_PROJECT_P${n}_${n}.json`);
  const manifest = JSON.stringify({ version: "V1", objects: files.map((name) => name.slice("bomb".length)) });
  const padded = packed(`${JSON.stringify({ ...named("P"), modelType: "USER_PROJECT", key: "p" })}${" ".repeat(10 << 20)}`);
  const archive = zip([["bomb/manifest.json", packed(manifest)], ...files.map((name) => [name, padded])]);
  assert.equal((await sendRaw("PUT", `/n/${namespace}/b/archives/o/bomb.zip`, archive)).status, 200);

  const { key } = await ok(emulator, "POST", `${workspace}/importRequests`, { bucketName: "archives", fileName: "bomb.zip" });
  const { status, errorMessages } = await ok(emulator, "GET", `${workspace}/importRequests/${key}`);

  assert.equal(status, "FAILED");
  assert.match(errorMessages[key], /128 MiB/);
  assert.equal((await all(emulator, `${workspace}/projects`)).length, 1);
});

test("a century of a half-hourly schedule catches up 500 occurrences, and says so", options, async () => {
  const post = (path, body) => ok(emulator, "POST", `${workspace}/${path}`, body);
  const task = await post("tasks", { ...named("T"), modelType: "SQL_TASK" });
  const application = `applications/${(await post("applications", named("A"))).key}`;
  await post(`${application}/patches`, { patchType: "PUBLISH", objectKeys: [task.key] });
  const { key } = await post(`${application}/schedules`, { ...named("S"), frequencyDetails: { modelType: "CUSTOM", customExpression: "0,30 * * * *" } });
  await post(`${application}/taskSchedules`, { ...named("TS", task.key), scheduleRef: { key }, isEnabled: true, endTimeMillis: Date.UTC(2300, 0) });

  await ok(emulator, "POST", "/_emulator/clock", { advance: "P36500D" });

  assert.equal((await all(emulator, `${workspace}/${application}/taskRuns`)).length, 500);
  assert.match(await emulator.logLine(/skip/i), /500/);
});

function packed(text) {
  const data = deflateRawSync(text);
  return { data, facts: Buffer.concat([words(2, 20, 0, 8, 0, 33), words(4, crc32(text), data.length, text.length)]) };
}

function words(size, ...values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, at) => bytes.writeUIntLE(value, at * size, size));
  return bytes;
}

function zip(entries) {
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, { data, facts }] of entries) {
    directory = Buffer.concat([directory, words(4, 0x02014b50), words(2, 20), facts, words(2, name.length, 0, 0, 0, 0), words(4, 0, body.length), Buffer.from(name)]);
    body = Buffer.concat([body, words(4, 0x04034b50), facts, words(2, name.length, 0), Buffer.from(name), data]);
  }
  const end = [words(4, 0x06054b50), words(2, 0, 0, entries.length, entries.length), words(4, directory.length, body.length), words(2, 0)];
  return Buffer.concat([body, directory, ...end]);
}

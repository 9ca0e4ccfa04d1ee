// KILL_ROUNDS=100 makes the long run.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator } from "../sdk/support/emulator.mjs";
import { all, named, ok, scenario, workspace } from "./client.mjs";

const rounds = Number(process.env.KILL_ROUNDS ?? 4);
const tasksInProject = 12;

let emulator;
before(async () => (emulator = await Emulator.start({ scenario, flags: ["--auth", "trust", "--quiet"] })));
after(() => emulator.stop());

const post = (path, body) => ok(emulator, "POST", `${workspace}/${path}`, body);
const list = (path) => all(emulator, `${workspace}/${path}`);

test("a kill under concurrent writers loses no acknowledged write, and halves no import, patch or cascade", async (t) => {
  const taskKeys = await exportTemplate();
  const acknowledged = { kept: new Set(), deleted: new Set(), writes: 0 };
  let serial = 0;
  let seed = 8430;
  let onWrite;
  const noted = async (write) => {
    const answer = await write;
    acknowledged.writes++;
    onWrite();
    return answer;
  };

  const create = async () => acknowledged.kept.add((await noted(post("projects", { ...named(`P${serial++}`), description: "d".repeat(3000) }))).key);
  async function importAndDelete() {
    const duplicateSuffix = `_${serial++}`;
    const importConflictResolution = { importConflictResolutionType: "DUPLICATE", duplicateSuffix };
    await noted(post("importRequests", { bucketName: "archives", fileName: "template.zip", importConflictResolution }));
    const [{ key }] = (await ok(emulator, "GET", `${workspace}/projects?identifier=TEMPLATE${duplicateSuffix}`)).items;
    await noted(ok(emulator, "DELETE", `${workspace}/projects/${key}`));
    acknowledged.deleted.add(key);
  }
  async function publishAndDelete() {
    const { key } = await noted(post("applications", named(`A${serial++}`)));
    await noted(post(`applications/${key}/patches`, { patchType: "PUBLISH", objectKeys: taskKeys }));
    await noted(ok(emulator, "DELETE", `${workspace}/applications/${key}`));
    acknowledged.deleted.add(key);
  }

  for (let round = 0; round < rounds; round++) {
    // The other writers are in the middle of their calls when the chosen one is answered.
    seed = (seed * 48271) % 2147483647;
    const last = acknowledged.writes + 20 + (seed % 200);
    const reached = new Promise((resolve) => (onWrite = () => acknowledged.writes >= last && resolve()));
    const writers = Promise.all([create, create, create, importAndDelete, importAndDelete, publishAndDelete, publishAndDelete].map(untilCutOff));
    await Promise.race([reached, writers]);
    await Promise.all([emulator.restart("SIGKILL"), writers]);
    await assertWhole(acknowledged);
  }
  t.diagnostic(`${rounds} kills, ${acknowledged.writes} acknowledged writes`);
});

async function exportTemplate() {
  const project = await post("projects", named("TEMPLATE"));
  const keys = [];
  for (let number = 0; number < tasksInProject; number++) {
    const executeRestCallConfig = { methodType: "GET", configValues: { configParamValues: { requestURL: { stringValue: "http://127.0.0.1/" } } } };
    keys.push((await post("tasks", { ...named(`T${number}`, project.key), modelType: "REST_TASK", executeRestCallConfig })).key);
  }
  await post("exportRequests", { bucketName: "archives", fileName: "template.zip", objectKeys: [project.key] });
  return keys;
}

async function untilCutOff(write) {
  try {
    for (;;) {
      await write();
    }
  } catch (error) {
    if (!["fetch failed", "terminated"].includes(error.message)) {
      throw error;
    }
  }
}

async function assertWhole({ kept, deleted }) {
  const [projects, tasks, applications] = [await list("projects"), await list("tasks"), await list("applications")];
  const present = new Set([...projects, ...applications].map(({ key }) => key));
  assert.deepEqual([...kept].filter((key) => !present.has(key)), [], "acknowledged creates are lost");
  assert.deepEqual([...deleted].filter((key) => present.has(key)), [], "acknowledged deletes are undone");

  const owners = projects.filter(({ identifier }) => identifier.startsWith("TEMPLATE")).flatMap(({ key }) => Array(tasksInProject).fill(key));
  assert.deepEqual(tasks.map(({ metadata }) => metadata.aggregatorKey).sort(), owners.sort(), "an import or a cascade is half applied");
  for (const { key } of applications) {
    const patches = await list(`applications/${key}/patches`);
    assert.equal((await list(`applications/${key}/publishedObjects`)).length, patches.length * tasksInProject, "a patch is half applied");
  }
}

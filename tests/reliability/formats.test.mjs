// Each folder of tests/fixtures holds a data directory and a snapshot of one state, as a release wrote them, and what that
// release answered to reads of it. Every later release must give those answers; it may add members.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Emulator } from "../sdk/support/emulator.mjs";
import { all, ok } from "./client.mjs";

const fixtures = fileURLToPath(new URL("../fixtures/", import.meta.url));
const flags = ["--auth", "trust", "--quiet"];

for (const format of readdirSync(fixtures)) {
  const expected = JSON.parse(readFileSync(`${fixtures}${format}/answers.json`, "utf8"));

  test(`a data directory of ${format} opens whole`, async (t) => {
    const emulator = await Emulator.start({ flags, data: `${fixtures}${format}/data.tar.gz` });
    t.after(() => emulator.stop());

    await assertWhole(emulator, expected);
  });

  test(`a snapshot of ${format} opens whole`, async (t) => {
    const emulator = await Emulator.start({ flags, scenario: { tenancies: [{ name: "other" }] } });
    t.after(() => emulator.stop());

    const response = await fetch(`${emulator.endpoint}/_emulator/snapshot`, { method: "PUT", body: readFileSync(`${fixtures}${format}/snapshot.zip`) });
    assert.equal(response.status, 200, await response.text());
    await assertWhole(emulator, expected);
  });
}

async function assertWhole(emulator, { reads, schedule }) {
  for (const [path, answer] of Object.entries(reads)) {
    const response = await fetch(emulator.endpoint + path, { headers: { "x-emulator-user": "admin" } });
    const actual = typeof answer === "string" ? await response.text() : await response.json();
    assert.deepEqual(cutTo(answer, actual), answer, path);
  }

  // What was planned still happens, and the stored policies still let the run reach its bucket.
  await ok(emulator, "POST", "/_emulator/clock", { set: schedule.dueBy });
  const runs = (await all(emulator, schedule.runs)).filter(({ startTimeMillis }) => startTimeMillis > Date.parse(schedule.dueBy) - 86_400_000);
  assert.deepEqual([...new Set(runs.map(({ status }) => status))], ["SUCCESS"]);
}

function cutTo(shape, value) {
  if (typeof shape !== "object" || shape === null || typeof value !== "object" || value === null) {
    return value;
  }
  return Array.isArray(value)
    ? value.map((item, at) => cutTo(shape[at], item))
    : Object.fromEntries(Object.keys(shape).map((name) => [name, cutTo(shape[name], value[name])]));
}

// A fixture's folder "unfinished" holds the built-in scenario with one piece of each kind of work under way, as a release
// stored it, and how each piece must end. One of them is a REST task whose call to `host` had no answer yet.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Emulator } from "../sdk/support/emulator.mjs";
import { ok } from "./client.mjs";

const fixtures = fileURLToPath(new URL("../fixtures/", import.meta.url));
const port = 28430;
const flags = ["--auth", "trust", "--quiet", "--pace", "manual", "--allow-host", `127.0.0.1:${port}`];

let calls = 0;
const host = createServer((_, response) => response.end(JSON.stringify({ call: ++calls })));

// The port is stored in the fixtures, so two test runs on one machine must take turns.
before(async () => {
  while (!(await once(host.listen(port, "127.0.0.1"), "listening").catch((error) => assert.equal(error.code, "EADDRINUSE")))) {
    await setTimeout(500);
  }
}, { timeout: 120_000 });
after(() => host.close());

for (const format of readdirSync(fixtures)) {
  const folder = `${fixtures}${format}/unfinished`;
  const ends = JSON.parse(readFileSync(`${folder}/ends.json`, "utf8"));

  test(`the unfinished work in a data directory of ${format} ends, and stays ended after a kill`, async (t) => {
    calls = 0;
    const emulator = await Emulator.start({ flags, data: `${folder}/data.tar.gz` });
    t.after(() => emulator.stop());

    await assertEnds(emulator, ends);
    await emulator.restart("SIGKILL");
    await assertEnds(emulator, ends);
  });

  test(`the unfinished work in a snapshot of ${format} ends`, async (t) => {
    calls = 0;
    const emulator = await Emulator.start({ flags, scenario: { tenancies: [{ name: "other" }] } });
    t.after(() => emulator.stop());

    const response = await fetch(`${emulator.endpoint}/_emulator/snapshot`, { method: "PUT", body: readFileSync(`${folder}/snapshot.zip`) });
    assert.equal(response.status, 200, await response.text());
    await assertEnds(emulator, ends);
  });
}

async function assertEnds(emulator, ends) {
  await ok(emulator, "POST", "/_emulator/clock", { advance: "PT20M" });
  for (const [path, end] of Object.entries(ends)) {
    const answer = await ok(emulator, "GET", path);
    assert.deepEqual(Object.fromEntries(Object.keys(end).map((name) => [name, answer[name]])), end, `${path}: ${JSON.stringify(answer)}`);
  }
  assert.equal(calls, 1, "the outside call is sent again, once");
}

import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Emulator } from "../sdk/support/emulator.mjs";
import { Loads, filter, scenario, writing } from "../sdk/support/loads.mjs";

const derived = { modelType: "DERIVED_FIELD", name: "hashed", isUseInferredType: true, expr: { modelType: "EXPRESSION", exprString: "MD5(LPAD(n, 10000, 'x'))" } };
const slowly = { modelType: "PROJECTION_OPERATOR", identifier: "SLOWLY", outputPorts: [{ modelType: "OUTPUT_PORT", fields: [derived] }] };
const workingFiles = (emulator) => (existsSync(join(emulator.dataDirectory, "run-files.tmp")) ? readdirSync(join(emulator.dataDirectory, "run-files.tmp")) : []);

async function until(condition) {
  const signal = AbortSignal.timeout(60_000);
  while (!condition()) {
    await setTimeout(5, undefined, { signal });
  }
}

test("a run that is killed, or that passes its time limit, changes no target and stops no other", async (t) => {
  const emulator = await Emulator.start({ scenario, flags: ["--rows", "strict", "--run-time", "1", "--pace", "manual"] });
  t.after(() => emulator.stop());
  const advance = () => fetch(`${emulator.endpoint}/_emulator/clock`, { method: "POST", body: '{"advance": "PT1M"}' });
  const loads = await Loads.in(emulator, advance);
  await loads.upload("many.csv", `n\n${"1\n".repeat(1_000_000)}`);
  await loads.upload("out/old", "kept");
  const endless = await loads.start(await loads.publish(loads.file("many.csv"), loads.file("out/", writing({ writeMode: "OVERWRITE" })), slowly));
  const cutOff = advance().catch(() => {});
  await until(() => workingFiles(emulator).length > 0);
  const [left] = workingFiles(emulator);

  await emulator.restart("SIGKILL");
  await cutOff;

  assert.ok(!workingFiles(emulator).includes(left), "a start deletes what the killed run left");
  await advance();
  assert.match((await loads.endOf(endless)).errorMessage, /time limit of 1 second/);
  assert.deepEqual([await loads.names("out/"), workingFiles(emulator)], [["out/old"], []]);
  const next = await loads.start(await loads.publish(loads.file("people.csv"), loads.file("next.csv")));
  await advance();
  assert.equal((await loads.endOf(next)).recordsWritten, 3);
});

const binary = process.env.DIS_EMULATOR_BIN;
if (binary) {
  test("the native binary, copied alone, says why it moves no rows", async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "dis-emulator-alone-"));
    copyFileSync(binary, join(folder, "dis-emulator"));
    const emulator = await Emulator.start({ scenario, launcher: ["sh", "-c", 'shift; exec "$0" "$@"', join(folder, "dis-emulator")] });
    t.after(() => emulator.stop().finally(() => rmSync(folder, { recursive: true })));
    const loads = await Loads.in(emulator);

    const run = await loads.run(loads.file("people.csv"), loads.file("out/"), filter("id > 1"));

    assert.deepEqual([run.status, run.recordsWritten, await loads.names("out/")], ["SUCCESS", 0, []]);
    assert.match(await emulator.logLine("moves no rows"), /libduckdb/);
  });
}

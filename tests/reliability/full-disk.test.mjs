import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Emulator } from "../sdk/support/emulator.mjs";
import { all, named, scenario, send, workspace } from "./client.mjs";

let emulator;
after(() => emulator.stop());

// A cap on the size of files fails writes as a full disk does, and needs no privilege. Without the variable, the JIT
// keeps its code in a file that the cap would hit too.
const underCap = (kibibytes) => ["bash", "-c", `trap '' XFSZ; ulimit -f ${kibibytes}; DOTNET_EnableWriteXorExecute=0 exec "$@"`, "bash"];

test("on a full disk a write gets a 500, reads go on, and a restart shows exactly what was acknowledged", async () => {
  emulator = await Emulator.start({ scenario, flags: ["--auth", "trust", "--quiet"], launcher: underCap(1501) });
  const identifiers = async () => (await all(emulator, `${workspace}/projects`)).map(({ identifier }) => identifier).sort();
  const stored = await identifiers();
  const failures = [];
  await Promise.all(
    ["A", "B", "C", "D"].map(async (writer) => {
      for (let number = 0; number < 2000 && failures.length < 20; number++) {
        const { status, json } = await send(emulator, "POST", `${workspace}/projects`, { ...named(writer + number), description: "d".repeat(4000) });
        (status === 200 ? stored : failures).push(status === 200 ? json.identifier : `${status} ${json.code} ${json.message.split(":")[0]}`);
      }
    }),
  );

  assert.deepEqual([...new Set(failures)], ["500 InternalServerError The change could not be stored"]);
  assert.deepEqual(await identifiers(), stored.sort());
  emulator.launcher = [];
  await emulator.restart("SIGKILL");
  assert.deepEqual(await identifiers(), stored);
  assert.equal((await send(emulator, "POST", `${workspace}/projects`, named("LATER"))).status, 200);
});

test("in memory and without a temporary folder, the start names that folder and not the data directory", async () => {
  const launcher = ["env", `TMPDIR=${import.meta.filename}/none`];

  await assert.rejects(Emulator.start({ scenario, flags: ["--in-memory"], launcher }), /No temporary folder can be made in \S+\/none\/ .+ set TMPDIR\./);
});

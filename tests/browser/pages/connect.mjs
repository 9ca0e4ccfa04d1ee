import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { adminToken } from "../support/bench.mjs";

const run = promisify(execFile);

export default function connect(bench) {
  test("gives files, a command and code that together make a signed call", async (context) => {
    const home = mkdtempSync(join(tmpdir(), "dis-emulator-home-"));
    context.after(() => rmSync(home, { recursive: true }));
    const options = { env: { PATH: process.env.PATH, HOME: home }, cwd: new URL(".", import.meta.url) };
    await bench.open("connect", { as: "vera", client: "TypeScript" });
    mkdirSync(join(home, "Downloads"));
    for (const button of ["Download config", "Download key"]) {
      const { name, text } = await bench.download(button);
      writeFileSync(join(home, "Downloads", name), text);
    }

    await bench.press("Copy", bench.card("1. Save the config and the key"));
    await run("sh", ["-c", await bench.clipboard()], options);
    await bench.press("Copy", bench.card("2. Make a call"));
    const code = await bench.clipboard();
    assert.ok(code.includes(`client.endpoint = "${bench.emulator.endpoint}";`));
    const { stdout } = await run(process.execPath, ["--input-type=module", "--eval", code], options);
    assert.match(stdout, /displayName: 'sales'/);
    await bench.emulator.logLine("200 ListWorkspaces as vera");
  });

  test("gives a function the command that signs as it", async () => {
    await bench.open("connect", { as: "resource:starter" });
    await bench.press("Copy", bench.card("Sign as this resource"));
    assert.match(await bench.clipboard(), /^eval "\$\(dis-emulator env --as resource:starter /);
  });

  test("copies the token with a command, but does not show it", async () => {
    const page = await bench.open("connect");
    await bench.press("Copy", bench.card("Or, with the dis-emulator command"));
    assert.equal(await bench.clipboard(), `eval "$(dis-emulator env --as admin --endpoint ${bench.emulator.endpoint} --admin-token ${adminToken})"`);
    assert.ok(!(await page.content()).includes(adminToken));
  });
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Starts `dis-emulator` from the PATH, on a free port. */
export async function startEmulator(scenario: string) {
  const folder = mkdtempSync(join(tmpdir(), "dis-example-"));
  const flags = ["--port", "0", "--in-memory", "--data-dir", folder, "--scenario", scenario];
  const server = spawn("dis-emulator", ["serve", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  const endpoint = await new Promise<string>((resolve, reject) => {
    server.on("error", reject).on("exit", () => reject(new Error("The emulator did not start.")));
    server.stdout.on("data", (text) => {
      const ready = /is ready at (\S+)/.exec(String(text));
      if (ready) {
        resolve(ready[1]);
      }
    });
  });

  return {
    endpoint,
    configFile: join(folder, "oci", "config"),

    /** Calls the control API: a POST if there is a body. */
    async control(route: string, body?: object) {
      const response = await fetch(`${endpoint}/_emulator/${route}`, body && { method: "POST", body: JSON.stringify(body) });
      if (!response.ok) {
        throw new Error(await response.text());
      }
      return response.json();
    },

    async stop() {
      server.kill();
      await once(server, "exit");
      rmSync(folder, { recursive: true });
    },
  };
}

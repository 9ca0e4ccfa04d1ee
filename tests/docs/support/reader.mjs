import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { command, environment, ServerProcess } from "../../sdk/support/server-process.mjs";
import { root } from "./markdown.mjs";

const documentedPort = /(?<=127\.0\.0\.1:|localhost:)8430/g;
const endOfBlock = "-- the block ended with ";

/**
 * Someone who follows a page: one shell, and one terminal with the server, in a temporary stand-in for the checkout.
 * Commands run as they are written, except that the server takes a free port on loopback.
 */
export class Reader {
  #folder = mkdtempSync(join(tmpdir(), "dis-emulator-docs-"));
  #shell;
  #lines;
  #server;
  #port;

  /** Unless `isInstalled`, the page itself must put `dis-emulator` on the path. */
  constructor({ isInstalled }) {
    cpSync(join(root, "examples/shop"), join(this.#folder, "examples/shop"), { recursive: true });
    cpSync(join(root, "examples/policy-check"), join(this.#folder, "examples/policy-check"), { recursive: true });
    ["artifacts", "tests"].forEach((name) => symlinkSync(join(root, name), join(this.#folder, name)));
    const bin = join(this.#folder, "bin");
    mkdirSync(bin);
    const program = isInstalled ? `exec ${command.map((word) => `'${word}'`).join(" ")} "$@"` : "echo dis-emulator is not installed; exit 127";
    writeFileSync(join(bin, "dis-emulator"), `#!/bin/sh\n${program}\n`, { mode: 0o755 });

    const env = { ...environment, PATH: bin + delimiter + environment.PATH, XDG_DATA_HOME: this.#folder, no_proxy: "*" };
    this.#shell = spawn("bash", [], { cwd: this.#folder, env, stdio: ["pipe", "pipe", "inherit"] });
    this.#lines = createInterface({ input: this.#shell.stdout })[Symbol.asyncIterator]();
    this.#shell.stdin.write("exec 2>&1; set -o pipefail; trap 'failed=$?' ERR\n");
  }

  save(file, text) {
    writeFileSync(join(this.#folder, file), text);
  }

  async serve(flags) {
    assert.equal(this.#server, undefined, "a page starts one server");
    this.#server = new ServerProcess([...flags, "--port", "0"], ["sh", "-c", 'cd "$0" && exec "$@"', this.#folder]);
    [, this.#port] = /:(\d+)/.exec(await this.#server.line("is ready at"));
    this.#shell.stdin.write(`export DIS_EMULATOR_PORT=${this.#port}\n`);
  }

  /** Gives what the commands printed, and the exit code of the last one that failed, or 0. */
  async run(commands) {
    assert.ok(this.#port !== undefined || commands.search(documentedPort) < 0, "the page calls a server that it has not started");
    this.#shell.stdin.write(`failed=0; {\n${commands.replaceAll(documentedPort, this.#port)}\n} </dev/null; printf '\\n%s\\n' "${endOfBlock}$failed"\n`);
    const printed = [];
    for (let line = await this.#lines.next(); !line.done; line = await this.#lines.next()) {
      if (line.value.startsWith(endOfBlock)) {
        return { output: printed.join("\n").trimEnd().replaceAll(`:${this.#port}`, ":8430"), status: Number(line.value.slice(endOfBlock.length)) };
      }
      printed.push(line.value);
    }
    assert.fail(`the shell ended in:\n${commands}\n${printed.join("\n")}`);
  }

  async leave() {
    if (this.#shell.exitCode === null && this.#shell.kill("SIGKILL")) {
      await once(this.#shell, "exit");
    }
    await this.#server?.stop("SIGTERM");
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

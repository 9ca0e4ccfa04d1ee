import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import common from "oci-common";
import { Clients } from "./clients.mjs";
import { ServerProcess } from "./server-process.mjs";

export { collect, refused } from "./clients.mjs";

/** The real server, on a free port and a temporary data directory. Start it in `before` and stop it in `after`. */
export class Emulator {
  endpoint;
  /** Every SDK call so far, as `{ operation, status, headers }`. */
  calls = [];
  /** A command that runs the server, such as a shell that sets limits first. */
  launcher = [];
  #folder = mkdtempSync(join(tmpdir(), "dis-emulator-sdk-"));
  #flags;
  #server;
  #clients = [];

  /**
   * `scenario` is the path of a file, or an object in the form of one; without it the built-in scenario applies.
   * `data` is a tarball of a folder "data" to start from.
   */
  static async start({ scenario, flags = [], launcher = [], data } = {}) {
    const emulator = new Emulator();
    if (data !== undefined) {
      execFileSync("tar", ["-xzf", data, "-C", emulator.#folder]);
    }
    emulator.launcher = launcher;
    emulator.#flags = ["--port", "0", "--data-dir", emulator.dataDirectory, ...emulator.#scenarioFlags(scenario), ...flags];
    try {
      await emulator.#launch();
    } catch (error) {
      await emulator.#discard("SIGKILL");
      throw error;
    }
    return emulator;
  }

  get dataDirectory() {
    return join(this.#folder, "data");
  }

  get configFile() {
    return join(this.dataDirectory, "oci", "config");
  }

  /** What the server has printed since it last started. */
  get log() {
    return this.#server.lines;
  }

  /** Waits for a line of the log that holds the text or matches the pattern. */
  logLine(wanted) {
    return this.#server.line(wanted);
  }

  /** The clients of a profile in the config file that the server wrote. */
  as(profile = "DEFAULT") {
    return this.signingWith(new common.ConfigFileAuthenticationDetailsProvider(this.configFile, profile));
  }

  /** The clients of any other credentials, such as a key that the test uploaded. */
  signingWith(provider) {
    const clients = new Clients(provider, this);
    this.#clients.push(clients);
    return clients;
  }

  /** Ends the server with the signal and starts another on the same directory. Clients follow it to its new port. */
  async restart(signal = "SIGTERM") {
    await this.#server.stop(signal);
    await this.#launch();
    this.#clients.forEach((clients) => clients.pointAt(this.endpoint));
  }

  async stop() {
    assert.equal(await this.#discard("SIGTERM"), 0, `the server did not stop cleanly:\n${this.log.slice(-30).join("\n")}`);
  }

  async #discard(signal) {
    try {
      return await this.#server.stop(signal);
    } finally {
      rmSync(this.#folder, { recursive: true, force: true });
    }
  }

  #scenarioFlags(scenario) {
    if (typeof scenario !== "object") {
      return scenario === undefined ? [] : ["--scenario", scenario];
    }
    const file = join(this.#folder, "scenario.json");
    writeFileSync(file, JSON.stringify(scenario));
    return ["--scenario", file];
  }

  async #launch() {
    const address = /http:\/\/127\.0\.0\.1:\d+/;
    this.#server = new ServerProcess(this.#flags, this.launcher);
    [this.endpoint] = address.exec(await this.#server.line(address));
    const signal = AbortSignal.timeout(60_000);
    while (!(await fetch(`${this.endpoint}/_emulator/health`, { signal })).ok) {
      await setTimeout(10);
    }
  }
}

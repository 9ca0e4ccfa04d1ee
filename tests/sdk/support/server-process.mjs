import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const built = fileURLToPath(new URL("../../../artifacts/bin/DisEmulator.Cli/debug/dis-emulator.dll", import.meta.url));
const patience = 60_000;

/** The program under test, and its first arguments. */
export const command = process.env.DIS_EMULATOR_BIN ? [process.env.DIS_EMULATOR_BIN] : ["dotnet", built];

/** This process's environment, less the developer's own settings for the emulator. */
export const environment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("DIS_EMULATOR_")));

// No server outlives the tests, however they end.
const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));

/** One run of `dis-emulator serve`, with everything that it printed. */
export class ServerProcess {
  lines = [];
  #child;
  #ending;
  #changes = new EventEmitter();

  constructor(flags, launcher = []) {
    const [program, ...first] = [...launcher, ...command];
    this.#child = spawn(program, [...first, "serve", ...flags], { env: environment, stdio: ["ignore", "pipe", "pipe"] });
    running.add(this.#child);
    for (const input of [this.#child.stdout, this.#child.stderr]) {
      createInterface({ input }).on("line", (line) => this.#print(line));
    }
    this.#child.on("error", (error) => this.#print(error.message));
    this.#child.on("close", (status, signal) => {
      running.delete(this.#child);
      this.#ending = signal ?? status;
      this.#changes.emit("change");
    });
  }

  /** The first line, printed before or after this call, that holds the text or matches the pattern. */
  async line(wanted) {
    const matches = (line) => (typeof wanted === "string" ? line.includes(wanted) : wanted.test(line));
    await this.#until(() => this.lines.some(matches), `a line with ${wanted}`);
    return this.lines.find(matches);
  }

  /** Signals the process, and gives its exit status or the signal that ended it. */
  async stop(signal = "SIGTERM") {
    this.#child.kill(signal);
    try {
      await this.#until(() => this.#ending !== undefined, "the server to stop");
    } finally {
      this.#child.kill("SIGKILL");
    }
    return this.#ending;
  }

  #print(line) {
    this.lines.push(line);
    this.#changes.emit("change");
  }

  async #until(condition, what) {
    const signal = AbortSignal.timeout(patience);
    while (!condition()) {
      if (this.#ending !== undefined || signal.aborted) {
        const cause = signal.aborted ? "timed out" : `the server ended with ${this.#ending}`;
        throw new Error(`Waiting for ${what}, but ${cause}. Its last lines:\n${this.lines.slice(-30).join("\n")}`);
      }
      // The only rejection is the time-out, which the next turn reports.
      await once(this.#changes, "change", { signal }).catch(() => {});
    }
  }
}

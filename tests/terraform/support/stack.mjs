import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { command, environment } from "../../sdk/support/server-process.mjs";
import { tofu, writeCliConfig } from "./tools.mjs";

const provider = new URL("../stacks/provider.tf", import.meta.url);

/** A copy of a configuration, run by OpenTofu in the shell that `dis-emulator env` sets up. It can reach nothing but loopback. */
export class Stack {
  /** The configuration's variables. */
  variables = {};
  environment;
  #folder = mkdtempSync(join(tmpdir(), "dis-emulator-terraform-"));
  #strays = [];
  #proxy = createServer().on("connect", (request, socket) => {
    this.#strays.push(request.url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });

  /** `source` is the URL of a folder. One without a provider.tf gets the usual one. */
  static async open(source, emulator) {
    const stack = new Stack();
    cpSync(fileURLToPath(provider), stack.path("provider.tf"));
    cpSync(fileURLToPath(source), stack.path(), { recursive: true, filter: (file) => !/\.terraform|\.tfstate/.test(file.slice(fileURLToPath(source).length)) });
    await once(stack.#proxy.listen(0, "127.0.0.1").unref(), "listening");
    const [program, ...first] = command;
    const exported = execFileSync(program, [...first, "env", "--format", "json", "--endpoint", emulator.endpoint, "--dir", stack.#folder], { env: environment });
    // Nothing of the developer's own: no key, no ~/.oci, no proxy.
    stack.environment = {
      ...JSON.parse(exported),
      HOME: stack.#folder,
      CHECKPOINT_DISABLE: "1",
      HTTPS_PROXY: `http://127.0.0.1:${stack.#proxy.address().port}`,
      TF_CLI_CONFIG_FILE: writeCliConfig(stack.#folder),
      TF_INPUT: "0",
      OCI_TF_LOG_PATH: join(stack.#folder, "provider.log"),
    };
    await stack.run("init");
    return stack;
  }

  path(...parts) {
    return join(this.#folder, "stack", ...parts);
  }

  /** Runs a command, and gives what it printed, the hosts that it tried besides the emulator, and how often the provider waited to retry. */
  async attempt(...words) {
    const log = this.environment.OCI_TF_LOG_PATH;
    rmSync(log, { force: true });
    writeFileSync(this.path("test.auto.tfvars.json"), JSON.stringify(this.variables));
    const retries = () => (existsSync(log) ? readFileSync(log, "utf8").split("Time elapsed for retry").length - 1 : 0);
    const options = { cwd: this.path(), env: this.environment, maxBuffer: 1 << 28 };
    const [error, stdout, stderr] = await new Promise((done) => {
      const child = execFile(tofu, [...words, "-no-color"], options, (...result) => {
        clearInterval(watch);
        done(result);
      });
      // A call that has been retried twice would go on for minutes.
      const watch = setInterval(() => retries() > 1 && child.kill("SIGKILL"), 500);
    });
    return { succeeded: error === null, stdout, output: stdout + stderr, retries: retries(), strays: this.#strays.splice(0) };
  }

  /** Runs a command that must succeed, with no retry and no call to anything but the emulator. */
  async run(...words) {
    const { succeeded, stdout, output, retries, strays } = await this.attempt(...words);
    assert.deepEqual({ succeeded, retries, strays }, { succeeded: true, retries: 0, strays: [] }, `${retries} retries, calls to [${strays}]:\n${output.slice(-6000)}`);
    return stdout;
  }

  /** Applies the configuration, and gives what was done to each resource: "create", "update", "replace" or "delete". */
  async apply(...flags) {
    const events = (await this.run("apply", "-auto-approve", "-json", ...flags)).trim().split("\n").map((line) => JSON.parse(line));
    const changes = events.filter((event) => event.type === "planned_change" && event.change.action !== "read");
    return Object.fromEntries(changes.map(({ change }) => [change.resource.addr, change.action]));
  }

  /** The attributes of each resource and data source in the state, by its address, and the outputs under `output`. */
  get state() {
    const { resources, outputs } = JSON.parse(readFileSync(this.path("terraform.tfstate"), "utf8"));
    return {
      ...Object.fromEntries(resources.map(({ mode, type, name, instances }) => [`${mode === "data" ? "data." : ""}${type}.${name}`, instances[0]?.attributes])),
      output: Object.fromEntries(Object.entries(outputs).map(([name, { value }]) => [name, value])),
    };
  }

  /** Plans to import resources into an empty state, and gives for each the arguments that then differ from the configuration. */
  async planImports(ids) {
    const blocks = Object.entries(ids).map(([to, id]) => ({ to, id }));
    writeFileSync(this.path("imports.tf.json"), JSON.stringify({ import: blocks }));
    try {
      await this.run("plan", "-state=empty.tfstate", "-out=imports.plan");
      const planned = JSON.parse(await this.run("show", "-json", "imports.plan")).resource_changes;
      return Object.fromEntries(planned.filter(({ change }) => change.importing).map(({ address, change }) => [address, differences(change)]));
    } finally {
      rmSync(this.path("imports.tf.json"));
    }
  }

  close() {
    this.#proxy.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

/** A replacement forgets all that is computed, so only its causes count. */
function differences({ before, after, replace_paths: causes }) {
  const names = causes?.map(([name]) => name) ?? Object.keys(after).filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  return [...new Set(names)].sort();
}

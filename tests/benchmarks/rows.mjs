import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, openAsBlob, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import common from "oci-common";
import { Clients } from "../sdk/support/clients.mjs";
import { Loads, filter, scenario, writing } from "../sdk/support/loads.mjs";
import { figure, repeat, target } from "./figures.mjs";
import { startEmulator } from "./servers.mjs";
import { call } from "./world.mjs";

// All three engines read every column as text, as the service does, and cast what they compute with.
const amount = "CAST(amount AS DECIMAL(12,2))";
const condition = `status = 'PAID' AND ${amount} > 100`;
const query = `SELECT country, SUM(${amount}) AS total, COUNT(*) AS orders FROM orders WHERE ${condition} GROUP BY country`;

const derived = (name, exprString) => ({ modelType: "DERIVED_FIELD", name, isUseInferredType: true, expr: { modelType: "EXPRESSION", exprString } });
const projectionRules = [{ modelType: "NAME_LIST_RULE", ruleType: "INCLUDE", names: ["country"] }];
const aggregate = {
  modelType: "AGGREGATOR_OPERATOR",
  identifier: "TOTALS",
  groupByColumns: { modelType: "DYNAMIC_PROXY_FIELD", key: "groups", type: { modelType: "DYNAMIC_TYPE", typeHandler: { modelType: "RULE_TYPE_CONFIGS", projectionRules } } },
  outputPorts: [{ modelType: "OUTPUT_PORT", fields: [{ modelType: "PROXY_FIELD", scope: "groups" }, derived("total", `SUM(${amount})`), derived("orders", "COUNT(*)")] }],
};

/** One flow (CSV, filter, aggregate, Parquet) on the emulator, on DuckDB's shell and on a warm Spark. */
export async function measureRows(folder) {
  const prefix = process.env.SPARK_ENV;
  if (!prefix) {
    console.log("Skipped: SPARK_ENV must name a conda environment with pyspark 3.5, a JDK and duckdb-cli.");
    return;
  }
  const env = { ...process.env, JAVA_HOME: join(prefix, "lib", "jvm"), PATH: join(prefix, "bin") + delimiter + process.env.PATH };
  const duckdb = (sql) => execFileSync("duckdb", ["-csv", "-c", sql], { env, encoding: "utf8" });
  const [small, large, huge] = [100, 2e6, 2e7].map((rows) => writeOrders(join(folder, `${rows}.csv`), rows));
  const shell = (file) => timed(() => duckdb(`CREATE VIEW orders AS FROM read_csv('${file}', all_varchar = true); COPY (${query}) TO '${folder}/shell.parquet'`));

  const spark = startSpark(env, folder);
  await repeat(5, () => spark.run(large));
  await repeat(20, () => spark.run(small));
  const emulator = await startRuns(folder);
  figure("Memory before the first run", [emulator.server.residentMb()], "MB");
  const [runSmall, runLarge, runHuge] = [await emulator.prepare(small), await emulator.prepare(large), await emulator.prepare(huge)];
  figure("100 rows, the first run, which loads DuckDB", [await runSmall()], "ms");

  const rounds = await repeat(7, async () => [await runLarge(), await shell(large), await spark.run(large)]);
  const [ours, theirs, sparks] = ["Two million rows", "The same in DuckDB's shell", "The same in warm Spark"].map((label, at) => figure(label, rounds.map((round) => round[at]), "ms"));
  target("× the shell", ours / theirs, { most: 1.5 });
  target("Spark ÷ ours", sparks / ours, { least: 3 });
  writeFileSync(join(folder, "ours.parquet"), await emulator.loads.download("out.parquet"));
  const answers = ["ours.parquet", "shell.parquet", "spark/*.parquet"].map((name) => duckdb(`FROM '${folder}/${name}' ORDER BY country`));
  assert.deepEqual(answers, [answers[1], answers[1], answers[1]], "the three engines must agree");

  const few = await repeat(21, async () => [await runSmall(), await spark.run(small)]);
  const oursFew = figure("100 rows", few.map(([time]) => time), "ms");
  target("Spark ÷ ours", figure("The same in warm Spark", few.map(([, time]) => time), "ms") / oursFew, { least: 10 });
  await spark.stop();
  figure("100 rows, each run straight after the last", await repeat(21, runSmall), "ms");

  target("× two million", figure("Twenty million rows", await repeat(3, runHuge), "ms") / ours, { most: 10 });
  target("MB", figure("The server's peak memory", [emulator.server.residentMb("VmHWM")], "MB"), { most: 1000 });
  await emulator.server.stop();
}

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** About 44 bytes a row. */
function writeOrders(file, rows) {
  const statuses = ["PAID", "NEW", "PAID", "CANCELLED", "PAID"];
  const line = (id) => `${id},C${(id * 7919) % 100_000},L${(id * 31) % 47},${((id * 104_729) % 50_000 / 100).toFixed(2)},${statuses[id % 5]},2025-03-${10 + (id % 19)}\n`;
  writeFileSync(file, "id,customer,country,amount,status,placed_on\n");
  for (let first = 0; first < rows; first += 100_000) {
    appendFileSync(file, Array.from({ length: Math.min(rows, 100_000) }, (_, number) => line(first + number)).join(""));
  }
  return file;
}

function startSpark(env, folder) {
  const child = spawn("python", [fileURLToPath(new URL("spark-flow.py", import.meta.url))], { env, cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async run(file) {
      child.stdin.write(`${JSON.stringify([file, join(folder, "spark"), query])}\n`);
      for (;;) {
        const { value, done } = await lines.next();
        assert.ok(!done, "Spark ended early");
        if (value.startsWith("took ")) {
          return Number(value.slice(5));
        }
      }
    },
    stop: () => once(child.stdin.end() && child, "exit"),
  };
}

/** A run is timed from before CreateTaskRun to the GetTaskRun that says SUCCESS. */
async function startRuns(folder) {
  const [data, file] = [join(folder, "data"), join(folder, "scenario.json")];
  writeFileSync(file, JSON.stringify(scenario));
  const server = await startEmulator(data, "--scenario", file, "--auth", "trust", "--rows", "strict");
  const clients = new Clients(new common.ConfigFileAuthenticationDetailsProvider(join(data, "oci", "config")), { endpoint: server.origin, calls: [] });
  const loads = await Loads.in({ as: () => clients });
  const headers = { "x-emulator-user": "admin", "content-type": "application/json" };
  const runs = `${server.origin}/20200430/workspaces/${loads.place.workspaceId}/applications/${loads.place.applicationKey}/taskRuns`;

  async function run(aggregatorKey) {
    let state = JSON.parse(await call(runs, { method: "POST", headers, body: JSON.stringify({ registryMetadata: { aggregatorKey } }) }));
    while (state.status !== "SUCCESS") {
      assert.notEqual(state.status, "ERROR", state.errorMessage);
      state = JSON.parse(await call(`${runs}/${state.key}`, { headers }));
    }
    assert.ok(state.recordsWritten > 0);
  }

  async function prepare(source) {
    const name = source.slice(folder.length + 1);
    await call(`${server.origin}/n/acmens/b/lake/o/${name}`, { method: "PUT", headers, body: await openAsBlob(source) });
    const task = await loads.publish(loads.file(name), loads.file("out.parquet", writing({ writeMode: "OVERWRITE" })), filter(condition), aggregate);
    return () => timed(() => run(task));
  }

  return { server, loads, prepare };
}

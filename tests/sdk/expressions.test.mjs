import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator } from "./support/emulator.mjs";
import { Loads, filter, scenario } from "./support/loads.mjs";

let emulator, loads;
before(async () => {
  emulator = await Emulator.start({ scenario, flags: ["--rows", "strict"] });
  loads = await Loads.in(emulator);
});
after(() => emulator.stop());

const computing = (expressions) => ({
  modelType: "PROJECTION_OPERATOR",
  identifier: "COMPUTE",
  outputPorts: [{
    modelType: "OUTPUT_PORT",
    fields: Object.entries(expressions).map(([name, exprString]) => ({ modelType: "DERIVED_FIELD", name, isUseInferredType: true, expr: { modelType: "EXPRESSION", exprString } })),
  }],
});

async function call(successCondition) {
  const setting = (name, stringValue) => ({ configParamValues: { [name]: { stringValue } } });
  return loads.endOf(await loads.start(await loads.publishTask({
    modelType: "REST_TASK",
    executeRestCallConfig: { methodType: "GET", configValues: setting("requestURL", "https://objectstorage.us-ashburn-1.oraclecloud.com/n") },
    opConfigValues: setting("successCondition", successCondition),
  })));
}

test("the functions that DuckDB calls back work in a run", async () => {
  const run = await loads.run(loads.file("people.csv"), loads.file("computed.json"), filter("id = 2"), computing({
    ahead: "REGEXP_REPLACE(UPPER(name || 'ß'), 'I(?=L)', '$0$0')",
    day: "DATE_FORMAT(TO_DATE(id || '/7/2024', 'MM/dd/yyyy'), 'EEE, d MMM')",
    hour: "HOUR('2024-07-01 12:00:0' || id || ' Europe/Paris')",
    third: "FORMAT_NUMBER(CAST(id AS NUMERIC(38,10)) / 3, 4)",
    large: "CAST(id * 1e7 AS STRING)",
    hash: "SUBSTRING(SHA2(country, 512), -8)",
    doubled: `TRANSFORM(FROM_JSON('{"a": [1, ' || id || ']}', 'a ARRAY<INT>').a, (x -> x * 2))`,
  }));

  assert.equal(run.status, "SUCCESS", run.errorMessage);
  assert.deepEqual(JSON.parse(await loads.download("computed.json")), {
    id: "2", name: "Émile", country: "FR", ahead: "ÉMIILESS", day: "Wed, 7 Feb", hour: 10, third: "0.6667", large: "2.0E7", hash: "45b6e96f", doubled: [2, 4],
  });
});

test("a function that fails on a row fails the run and says why", async () => {
  const run = await loads.run(loads.file("people.csv"), loads.file("never.csv"), filter("name RLIKE '(' || country"));

  assert.match(run.errorMessage, /the regular expression '\(GB' is malformed/);
  assert.deepEqual([run.status, await loads.names("never")], ["ERROR", []]);
});

test("a REST task's condition has the common functions", async () => {
  const run = await call("CONCAT(SYS.RESPONSE_STATUS, UPPER('x')) = '401X' AND SYS.RESPONSE_STATUS BETWEEN 400 AND 499");
  assert.equal(run.status, "SUCCESS", run.errorMessage);
});

test("a REST task's condition has the functions of data flows too", async () => {
  const run = await call("LPAD(SYS.RESPONSE_STATUS, 5, '0') = '00401' AND LENGTH(MD5(SYS.RESPONSE_PAYLOAD)) = 32");
  assert.equal(run.status, "SUCCESS", run.errorMessage);
});

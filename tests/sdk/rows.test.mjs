import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { Emulator } from "./support/emulator.mjs";
import { Loads, filter, scenario, writing } from "./support/loads.mjs";
import { command, environment } from "./support/server-process.mjs";

let emulator, loads;
before(async () => {
  emulator = await Emulator.start({ scenario, flags: ["--rows", "strict"] });
  loads = await Loads.in(emulator);
});
after(() => emulator.stop());

const control = async (path, options) => (await fetch(`${emulator.endpoint}/_emulator/${path}`, options)).json();
const table = (words, input) =>
  execFileSync(command[0], [...command.slice(1), "table", ...words, "--endpoint", emulator.endpoint], { env: environment, input, encoding: "utf8" });

async function succeeded(running) {
  const run = await running;
  assert.equal(run.status, "SUCCESS", run.errorMessage);
  return run;
}

test("a CSV file goes through a filter into a folder of Parquet", async () => {
  const run = await succeeded(loads.run(loads.file("people.csv"), loads.file("europe/", writing({ dataFormat: { type: "PARQUET" } })), filter("country <> 'US'")));

  const [marker, part] = await loads.names("europe/");
  assert.deepEqual([run.recordsWritten, run.bytesProcessed, marker], [2, 48, "europe/_SUCCESS"]);
  assert.match(part, /^europe\/part-00000-[0-9a-f-]{36}-c000\.snappy\.parquet$/);
  assert.equal((await loads.download(part)).subarray(0, 4).toString(), "PAR1");
  const { rowsMoved, operators, files } = await control(`runs/${run.key}`);
  assert.deepEqual([rowsMoved, operators.map(({ rows }) => rows), files.map(({ name }) => name)], [true, [3, 2, 2], [part]]);
});

test("rows pass through every format and codec unchanged", async () => {
  let name = "people.csv";
  for (const next of ["a.avro", "b.json.bz2", "c.parquet", "d.csv.lz4", "e.json.snappy", "f.csv.gz", "g.csv"]) {
    await succeeded(loads.run(loads.file(name), loads.file(next)));
    name = next;
  }

  assert.equal((await loads.download(name)).toString(), "country,id,name\nGB,1,Ada\nFR,2,Émile\nUS,3,Grace\n");
});

test("a merge updates the scenario's rows, which the command line reads and sets", async () => {
  await succeeded(loads.run(loads.file("people.csv"), loads.table("PEOPLE", writing({ writeMode: "MERGE" })), filter("id < 3")));

  assert.equal(table(["get", "db.example", "SHOP.PEOPLE"]), "ID,NAME,JOINED\n1,Ada,1843-01-02\n2,Émile,\n");
  table(["set", "db.example", "shop.people", "-"], "name;id\r\nHopper;3\r\n");
  const refusal = await control("databases/db.example/SHOP/PEOPLE", { method: "PUT", body: '[{"ID": "three"}]' });
  assert.match(refusal.message, /row 1 has 'three' for ID/);
  const { columns, rows } = await control("databases/db.example/SHOP/PEOPLE");
  assert.deepEqual([columns, rows], [["ID", "NAME", "JOINED"], [[3, "Hopper", null]]]);
  assert.match((await loads.run(loads.file("people.csv"), loads.table("PEOPLE"))).errorMessage, /^TARGET: ORA-00001/);
});

test("generated rows come in pages", async () => {
  const first = await control("databases/db.example/SHOP/VISITS");
  const last = await control(`databases/db.example/SHOP/VISITS?page=${first.nextPage}`);

  assert.deepEqual([first.rows.length, last.rows.length, last.rows[0][0], last.nextPage], [1000, 200, 1001, undefined]);
});

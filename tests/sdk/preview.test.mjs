// The console's preview of objects, on files that runs wrote and on some that are no tables.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { Emulator } from "./support/emulator.mjs";
import { Loads, scenario, writing } from "./support/loads.mjs";

let emulator, loads;
before(async () => {
  emulator = await Emulator.start({ scenario, flags: ["--rows", "strict"] });
  loads = await Loads.in(emulator);
});
after(() => emulator.stop());

async function preview(objectName, content) {
  await loads.upload(objectName, content);
  const query = new URLSearchParams({ as: "admin", namespaceName: "acmens", bucketName: "lake", objectName });
  return (await (await fetch(`${emulator.endpoint}/_emulator/console/object/preview?${query}`)).json()).body;
}

for (const [type, name] of [["JSON", "people.jsonl"], ["PARQUET", "no-extension"], ["AVRO", "no-extension"]]) {
  test(`shows the rows of ${type}`, async () => {
    await loads.run(loads.file("people.csv"), loads.file(`${type}/`, writing({ dataFormat: { type } })));
    const { format, columns, rows } = await preview(name, await loads.download((await loads.names(`${type}/part-`))[0]));
    assert.deepEqual([format, rows.map((row) => row[columns.indexOf("name")])], [type, ["Ada", "Émile", "Grace"]]);
  });
}

test("shows the first hundred rows of a compressed file, and says that there are more", async () => {
  const { rows, isCut } = await preview("long.csv.gz", gzipSync(`n\n${Array.from({ length: 101 }, (_, n) => n).join("\n")}`));
  assert.deepEqual([rows.length, rows.at(-1), isCut], [100, ["99"], true]);
});

test("says why a file has no rows, and shows only text as text", async () => {
  const broken = await preview("broken.parquet", "not Parquet");
  assert.match(broken.problem, /broken\.parquet cannot be read as PARQUET/);
  assert.equal(broken.text, "not Parquet");
  assert.deepEqual(await preview("image.png", Buffer.from([137, 0, 1])), { size: 3, isCut: false });
});

// tests/tour/tour.jsonl is one walk through every operation. A step names its `call`; `keys` fill the path where no saved
// value of that name does; `save` keeps values of the answer, for later paths and for ${NAME}; `has` must be in the answer.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import dataintegration from "oci-dataintegration";
import { Emulator } from "./support/emulator.mjs";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const operations = JSON.parse(readFileSync(path("../../emulator/DisEmulator/Contract/operations.json"), "utf8"));
const lowered = (name) => name[0].toLowerCase() + name.slice(1);

let emulator;
before(async () => (emulator = await Emulator.start({ scenario: path("../tour/scenario.yaml") })));
after(() => emulator.stop());

test("Oracle's SDK calls all 163 operations, and every answer keeps to the contract", async () => {
  const client = emulator.as().dataIntegration;
  const saved = {};
  for (const line of readFileSync(path("../tour/tour.jsonl"), "utf8").trim().split("\n")) {
    const { call, keys, query, body, save = {}, has = "" } = JSON.parse(line.replace(/\$\{(\w+)\}/g, (_, name) => saved[name]));
    const { path: template, body: bodyModel } = operations[call];
    const inPath = Object.fromEntries([...template.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, keys?.[name] ?? saved[name]]));
    const bodyName = call.endsWith("DetailedDescription") ? `${call}Details` : bodyModel;
    const response = await client[lowered(call)]({ ...inPath, ...query, ...(body && { [lowered(bodyName)]: body }) }).catch((error) =>
      assert.fail(`${call}: ${error.message}\n${emulator.log.at(-1)}`),
    );

    const answer = Object.values(response).find((member) => typeof member === "object" && member !== null && !(member instanceof Date));
    assert.ok((JSON.stringify(answer) ?? "").includes(has), `${call} lacks ${has}: ${JSON.stringify(answer)}`);
    for (const [name, at] of Object.entries(save)) {
      saved[name] = at.split(".").reduce((value, member) => value[member], answer);
    }
  }

  const inSdk = Object.getOwnPropertyNames(dataintegration.DataIntegrationClient.prototype).filter((name) => `${name[0].toUpperCase()}${name.slice(1)}` in operations);
  assert.equal(inSdk.length, 163);
  assert.deepEqual([...new Set(emulator.calls.map(({ operation }) => lowered(operation)))].sort(), inSdk.sort());
});

// Derives the API contract from Oracle's npm packages. With --check, writes nothing and fails if the files are out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { restoreBorrowedEnums } from "./borrowed-enums.js";
import { readModels } from "./models.js";
import { readOperations } from "./operations.js";
import { SdkPackage } from "./sdk-package.js";
import { services } from "./services.js";

const { values: options } = parseArgs({ options: { check: { type: "boolean" } } });
const folder = new URL("../../emulator/DisEmulator/Contract/", import.meta.url);

/** @type {Map<string, object>} */
const operations = new Map();
/** @type {Map<string, object>} */
const models = new Map();

for (const service of services) {
  const sdk = new SdkPackage(service.packageName);
  const served = readOperations(sdk, service);
  const roots = [...served.values()].flatMap((operation) => [operation.body ?? "any", operation.response ?? "any"]);
  const reached = readModels(sdk, roots);
  served.forEach((operation) => restoreBorrowedEnums(operation, reached));
  merge(operations, renamed(served, service));
  merge(models, renamed(reached, service));
}

save("operations.json", operations);
save("models.json", models);

/** @param {Map<string, object>} entries @param {import("./types.js").Service} service @returns {Map<string, object>} */
function renamed(entries, service) {
  const pairs = Object.entries(service.renamed ?? {});
  // The names of tagging's work requests are unique as they are.
  const rename = (/** @type {string} */ text, /** @type {string[]} */ [word, other]) => text.replaceAll(new RegExp(`(?<![Tt]agging)${word}`, "g"), other);
  return new Map(JSON.parse(pairs.reduce(rename, JSON.stringify([...entries]))));
}

/** @param {Map<string, object>} all @param {Map<string, object>} more */
function merge(all, more) {
  for (const [name, entry] of more) {
    if (all.has(name)) {
      throw new Error(`two services use the name ${name}`);
    }
    all.set(name, entry);
  }
}

/**
 * One entry a line, sorted: a diff names what changed, and the emulator parses only the lines that it needs.
 * @param {string} name @param {Map<string, object>} entries
 */
function save(name, entries) {
  const lines = [...entries.keys()].sort().map((key) => `${JSON.stringify(key)}:${JSON.stringify(entries.get(key))}`);
  const text = `{\n${lines.join(",\n")}\n}\n`;
  const file = new URL(name, folder);
  if (!options.check) {
    writeFileSync(file, text);
    console.log(`${name}: ${entries.size} entries`);
  } else if (readFileSync(file, "utf8").replaceAll("\r\n", "\n") !== text) {
    console.error(`${name} is not what the SDK packages give; run \`make contract\``);
    process.exitCode = 1;
  }
}

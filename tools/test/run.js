// Runs the named folders of tests/, or all of them, and ends with one summed line. `sdk/journey` is one file of a
// folder, and `-sdk` leaves a folder out.
// A folder is an xunit project if its name ends in .Tests, and a node:test suite if it holds *.test.mjs files.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runNodeSuite } from "./node-suite.js";
import { Tally } from "./tally.js";
import { runXunitSuite } from "./xunit-suite.js";

// Only so that a hang ends as a failure. No suite comes near it.
const timeout = 15 * 60 * 1000;

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const words = process.argv.slice(2);
const named = words.filter((word) => !word.startsWith("-"));
const chosen = named.length > 0 ? named : readdirSync("tests").filter((name) => isXunit(name) || nodeFiles(name).length > 0);
const suites = chosen.filter((name) => !words.includes(`-${name}`));

const total = new Tally();
const lines = [];
for (const name of suites) {
  console.log(`\n== ${name}`);
  const started = Date.now();
  const tally = isXunit(name) ? runXunitSuite(name, timeout) : await runNodeSuite(nodeFiles(name), timeout);
  if (tally.total === 0) {
    tally.fail(`${name} ran no tests`);
  }
  if (process.env.CI === "true" && tally.skipped > 0) {
    console.error(`FAILED: ${name} skipped tests, which CI does not allow`);
    tally.add({ passed: 0, failed: tally.skipped, skipped: -tally.skipped });
  }
  total.add(tally);
  lines.push(`${tally.failed > 0 ? "FAIL" : "ok  "} ${name} (${tally.total} in ${Math.round((Date.now() - started) / 1000)} s)`);
}

console.log(`\n${lines.join("\n")}\n${total}`);
process.exitCode = total.failed > 0 || total.total === 0 ? 1 : 0;

/** @param {string} name */
function isXunit(name) {
  return name.endsWith(".Tests");
}

/** @param {string} name */
function nodeFiles(name) {
  if (existsSync(`tests/${name}.test.mjs`)) {
    return [resolve(`tests/${name}.test.mjs`)];
  }
  const files = existsSync(`tests/${name}/`) ? readdirSync(`tests/${name}`) : [];
  return files.filter((file) => file.endsWith(".test.mjs")).map((file) => resolve("tests", name, file));
}

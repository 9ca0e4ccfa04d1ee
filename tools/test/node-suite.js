import { run } from "node:test";
import { spec } from "node:test/reporters";
import { Tally } from "./tally.js";

/** Runs node:test files, each in a process of its own. @param {string[]} files absolute paths @param {number} timeout */
export async function runNodeSuite(files, timeout) {
  const tally = new Tally();
  const events = run({ files, timeout, concurrency: 2 });
  events.on("test:pass", ({ name, details, skip, todo }) => {
    if (skip !== undefined || todo !== undefined) {
      tally.skipped++;
    } else if (files.includes(name)) {
      // Node reports a file under its own name only if it has no tests, and calls that a pass.
      tally.fail(`${name} ran no tests`);
    } else if (details.type !== "suite") {
      tally.passed++;
    }
  });
  events.on("test:fail", ({ details: { error } }) => {
    if (!("failureType" in error && error.failureType === "subtestsFailed")) {
      tally.failed++;
    }
  });
  for await (const text of events.compose(new spec())) {
    process.stdout.write(text);
  }
  return tally;
}

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { Tally } from "./tally.js";

const results = "artifacts/test-results";

/** Runs an xunit v3 project that is already built. @param {string} name @param {number} timeout in milliseconds */
export function runXunitSuite(name, timeout) {
  const report = `${results}/${name}.json`;
  mkdirSync(results, { recursive: true });
  rmSync(report, { force: true });
  const program = `artifacts/bin/${name}/debug/${name}.dll`;
  const { status, signal, error } = spawnSync("dotnet", [program, "-noLogo", "-noColor", "-result-ctrf", report], {
    stdio: "inherit",
    timeout,
  });

  const tally = new Tally();
  try {
    tally.add(JSON.parse(readFileSync(report, "utf8").trimStart()).results.summary);
  } catch {
    tally.fail(`${name} left no report`);
  }
  if (status !== 0 && tally.failed === 0) {
    tally.fail(`${name} ended with ${error?.message ?? signal ?? `exit status ${status}`}`);
  }
  return tally;
}

// Measures the native binary beside its peers, and prints each figure with its target.
// Arguments pick some of the parts below. See docs/performance.md.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { measureClassroom } from "./classroom.mjs";
import { measureImports } from "./imports.mjs";
import { measureProofs } from "./proofs.mjs";
import { measureRates } from "./rates.mjs";
import { measureRows } from "./rows.mjs";
import { measureScale } from "./scale.mjs";
import { measureStarts } from "./starts.mjs";
import { measureTenancy } from "./tenancy.mjs";

const parts = { rates: measureRates, starts: measureStarts, scale: measureScale, imports: measureImports, tenancy: measureTenancy, classroom: measureClassroom, proofs: measureProofs, rows: measureRows };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);

console.log(`${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen) {
  const folder = mkdtempSync(join(tmpdir(), "dis-emulator-bench-"));
  try {
    console.log(`\n== ${name}`);
    await parts[name](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

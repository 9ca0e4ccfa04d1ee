import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { figure, repeat, target } from "./figures.mjs";
import { emulatorProgram } from "./servers.mjs";

const [statementCount, groupCount, topCompartments, childrenEach, perPolicy] = [500, 50, 10, 4, 50];
const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const paths = numbers(topCompartments).flatMap((top) => [`c${top}`, ...numbers(childrenEach).map((child) => `c${top}:d${child}`)]);
const grants = ["read dis-family", "use dis-workspaces", "manage dis-family", "read object-family", "manage objects", "inspect all-resources", "use instances"];

/** Each is a condition and another way to say the same. */
const conditions = [
  () => ["", ""],
  (n) => [`target.workspace.id in ('w${n}', 'w${n + 1}')`, `any {target.workspace.id = 'w${n + 1}', all {target.workspace.id = 'w${n}', target.workspace.id != 'x'}}`],
  (n) => [`target.bucket.name = /b${n}-*-raw/`, `all {target.bucket.name = /b${n}-*/, target.bucket.name = /b${n}-*-raw/}`],
  () => ["request.permission not in (/*_DELETE/, /*_MOVE/)", "all {request.permission != /*_MOVE/, request.permission != /*_DELETE/}"],
  (n) => [`target.resource.compartment.tag.ops.stage = 's${n % 3}'`, `all {target.resource.compartment.tag.ops.stage = 's${n % 3}', target.resource.compartment.tag.ops.stage}`],
  (n) => [`request.utc-timestamp before '${2030 + (n % 5)}-01-01Z'`, `request.utc-timestamp before '${2030 + (n % 5)}-01-01T00:00:00Z'`],
  () => ["target.workspace.createdBy = request.user.id", "request.principal.id = target.workspace.createdBy"],
  () => ["request.networkSource.name = 'office'", "all {request.networkSource.name = 'office', request.networkSource.name}"],
];

/** Each group has ten statements, and one statement in 25 is a deny. */
function statements(seed, wording = 0) {
  let state = seed;
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  return numbers(statementCount).map((n) => {
    const condition = pick(conditions)(n)[wording];
    return `${n % 25 === 24 ? "deny" : "allow"} group g${Math.floor(n / 10)} to ${pick(grants)} in compartment ${pick(paths)}${condition && ` where ${condition}`}`;
  });
}

function scenario(all) {
  const tenancy = {
    name: "acme",
    denyPolicies: true,
    compartments: numbers(topCompartments).map((top) => ({
      name: `c${top}`,
      definedTags: { ops: { stage: `s${top % 3}` } },
      compartments: numbers(childrenEach).map((child) => `d${child}`),
    })),
    networkSources: [{ name: "office", addresses: ["10.0.0.0/8"] }],
    groups: numbers(groupCount).map((n) => `g${n}`),
    users: numbers(groupCount).map((n) => ({ name: `u${n}`, groups: [`g${n}`, `g${(n + 7) % groupCount}`] })),
    limits: { statementsPerPath: statementCount + 10 },
    policies: numbers(statementCount / perPolicy).map((n) => ({ name: `p${n}`, statements: all.slice(n * perPolicy, (n + 1) * perPolicy) })),
  };
  return JSON.stringify({ tenancies: [tenancy] });
}

/** The whole of `policy diff`, from the launch of the process, on tenancies of 500 statements, 50 groups and 50 compartments. */
export async function measureProofs(folder) {
  const [old, now] = [join(folder, "old.json"), join(folder, "new.json")];
  writeFileSync(old, scenario(statements(1)));
  const cases = [
    ["One statement widened", statements(1).with(0, "allow group g0 to manage dis-family in compartment c0"), true],
    ["Every condition reworded", statements(1, 1), false],
    ["No statement in common", statements(2), true],
  ];
  for (const [label, changed, gains] of cases) {
    writeFileSync(now, scenario(changed));
    const readings = await repeat(5, () => {
      const began = performance.now();
      const run = spawnSync(emulatorProgram, ["policy", "diff", old, now, "--format", "json"], { encoding: "utf8", maxBuffer: 1 << 28 });
      const seconds = (performance.now() - began) / 1000;
      if (run.status !== Number(gains) || JSON.parse(run.stdout).gained !== gains || JSON.parse(run.stdout).undecided) {
        throw new Error(`${label}: the comparison is wrong or undecided. ${run.stderr.slice(-500)}`);
      }
      return seconds;
    });
    target("s", figure(label, readings, "s"), { most: 2 });
  }
}

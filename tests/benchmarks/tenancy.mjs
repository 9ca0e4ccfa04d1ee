import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { figure, repeat, target } from "./figures.mjs";
import { emulatorProgram, startEmulator } from "./servers.mjs";
import { call } from "./world.mjs";

const ocid = (type, number) => `ocid1.${type}.oc1..${String(number).padStart(60, "a")}`;
const many = (count, make) => Array.from({ length: count }, (_, number) => make(number));
const root = ocid("tenancy", 0);
const item = (type, number, name, more) =>
  ({ id: ocid(type, number), name, description: `About ${name}`, "compartment-id": root, "lifecycle-state": "ACTIVE", "defined-tags": {}, ...more });

/** A tenancy of 1,000 compartments, 2,000 groups, 2,000 users and 5,000 statements: its import, its start, and calls into it. */
export async function measureTenancy(folder) {
  const files = writeLists(folder);
  const scenario = join(folder, "scenario.yaml");
  const imports = await repeat(3, () => timed(() => writeFileSync(scenario, execFileSync(emulatorProgram, ["scenario", "import", ...files], { maxBuffer: 1e8, stdio: "pipe" }))));
  target("ms", figure("Import", imports, "ms"), { most: 3000 });

  const starts = await repeat(3, async (round) => {
    const start = () => startEmulator(join(folder, `data${round}`), "--scenario", scenario, "--auth", "trust");
    const first = await start();
    await first.stop();
    const later = await start();
    const list = await timed(() => call(`${later.origin}/20200430/workspaces?compartmentId=${ocid("compartment", 100)}`, { headers: { "x-emulator-user": "user0" } }));
    const body = JSON.stringify({ compartmentId: root, name: "one-more", description: "d" });
    const create = await timed(() => call(`${later.origin}/20160918/groups`, { method: "POST", headers: { "x-emulator-user": "admin" }, body }));
    await later.stop();
    return [first.readyMs, later.readyMs, list, create];
  });
  target("ms", figure("First start", starts.map((round) => round[0]), "ms"), { most: 5000 });
  ["A later start", "The first decision", "Creating a group"].forEach((label, at) => figure(label, starts.map((round) => round[at + 1]), "ms"));
}

// Each of 100 departments has nine compartments, and a policy of 50 statements about them.
function writeLists(folder) {
  const statement = (department, number) =>
    `allow group team${(department * 50 + number) % 2000} to read dis-family in compartment part${100 + department * 9 + (number % 9)}`;
  const lists = {
    compartments: many(1000, (number) => item("compartment", number, `part${number}`, number < 100 ? {} : { "compartment-id": ocid("compartment", Math.floor((number - 100) / 9)) })),
    groups: many(2000, (number) => item("group", number, `team${number}`)),
    users: many(2000, (number) => item("user", number, `user${number}`)),
    memberships: many(6000, (number) => item("groupmembership", number, undefined, { "user-id": ocid("user", Math.floor(number / 3)), "group-id": ocid("group", number % 2000) })),
    policies: many(100, (number) => item("policy", number, `policy${number}`, { "compartment-id": ocid("compartment", number), statements: many(50, (at) => statement(number, at)) })),
  };
  return Object.entries(lists).map(([name, data]) => {
    const file = join(folder, `${name}.json`);
    writeFileSync(file, JSON.stringify({ data }, null, 2));
    return file;
  });
}

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

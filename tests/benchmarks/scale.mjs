import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { figure, repeat, target } from "./figures.mjs";
import { readRate, writeRate } from "./load.mjs";
import { startEmulator } from "./servers.mjs";
import { call, projectBody, projects, writeScenario } from "./world.mjs";

const sizes = [10_000, 100_000];
const rounds = 5;
const createsInRound = 1000;

// Signatures are off, because their fixed cost would hide a difference.
const headers = { "x-emulator-user": "dana" };

/** One workspace with 100,000 projects against one with 10,000. */
export async function measureScale(folder) {
  const scenario = writeScenario(folder);
  const stores = await repeat(sizes.length, (at) => fill(join(folder, `data${at}`), scenario, sizes[at], folder));
  async function compare(label, unit, measure) {
    const turns = await repeat(rounds, (round) => repeat(stores.length, (at) => measure(stores[at], round)));
    return sizes.map((size, at) => figure(`${label} among ${size.toLocaleString("en-US")}`, turns.map((turn) => turn[at]), unit));
  }

  figure("Memory just as 100,000 were created", [stores[1].server.residentMb()], "MB");
  await setTimeout(4000);
  target("MB", figure("The same, four idle seconds later", [stores[1].server.residentMb()], "MB"), { most: 250 });
  const restarts = await compare("Restart", "ms", async (store) => {
    await store.server.stop();
    store.server = await store.start();
    return store.server.readyMs;
  });
  target("× longer", restarts[1] / restarts[0], { most: 10 });
  const memory = await compare("Memory after it", "MB", ({ server }) => server.residentMb());
  target("× more", memory[1] / memory[0], { most: 10 });
  target("MB", memory[1], { most: 250 });

  for (const [label, measure] of [
    ["A get", ({ server, key }) => readRate(`${server.origin}${projects}/${key}`, headers, 2)],
    ["A page of 100", ({ server }) => readRate(server.origin + projects, headers, 2)],
    ["A create", ({ server, size }, round) => create(server, size + round * createsInRound, createsInRound, folder)],
  ]) {
    const [few, many] = await compare(label, "a second", measure);
    target("× slower", few / many, { most: 1.5 });
  }
  await Promise.all(stores.map(({ server }) => server.stop()));
}

async function fill(data, scenario, size, folder) {
  const start = () => startEmulator(data, "--scenario", scenario, "--auth", "trust");
  const server = await start();
  await create(server, 0, size, folder);
  const [{ key }] = JSON.parse(await call(`${server.origin}${projects}?identifier=P${size / 2}`, { headers })).items;
  return { start, server, size, key };
}

function create({ origin }, first, count, folder) {
  const bodies = Array.from({ length: count }, (_, number) => projectBody(first + number));
  return writeRate(origin, bodies.map((body) => ({ path: projects, body, headers: { ...headers, host: "localhost", "content-length": body.length } })), folder);
}

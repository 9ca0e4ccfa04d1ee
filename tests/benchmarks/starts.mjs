import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { figure, repeat, target } from "./figures.mjs";
import { startAzurite, startEmulator, startWireMock } from "./servers.mjs";
import { call } from "./world.mjs";

/** Start to first response, idle memory and reset, all with the built-in scenario. */
export async function measureStarts(folder) {
  const data = join(folder, "data0");
  const first = await starts(25, (round) => startEmulator(join(folder, `data${round}`)));
  const later = await starts(15, () => startEmulator(data));
  const firstReady = figure("First start, with key generation", first.times, "ms");
  const ready = figure("Start on an existing data directory", later.times, "ms");
  figure("Start of Azurite's blob service", (await starts(5, startAzurite)).times, "ms");
  const wireMock = figure("Start of WireMock", (await starts(5, () => startWireMock(folder))).times, "ms");
  target("÷ our first start", wireMock / firstReady, { least: 6 });
  target("÷ our later start", wireMock / ready, { least: 15 });
  target("MB", figure("Idle memory after the first start", first.memory, "MB"), { most: 40 });
  target("MB", figure("Idle memory after a later start", later.memory, "MB"), { most: 40 });

  const resets = await repeat(5, async () => {
    const emulator = await startEmulator(data, "--auth", "trust");
    const times = await repeat(9, () => deleteWorkspace(emulator).then(() => timeReset(emulator)));
    await emulator.stop();
    return times;
  });
  const whole = figure("Reset, after a workspace was deleted", resets.flatMap((times) => times.slice(1)), "ms");
  target("ms", whole, { most: 20 });
  target("× a whole reset", figure("The same, of one tenancy", await timeTenancyResets(data), "ms") / whole, { most: 2 });
  target("ms", figure("The first reset after a later start", resets.map((times) => times[0]), "ms"), { most: 20 });
  target("ms", figure("A reset as the very first call", await repeat(5, () => timeResetAsFirstCall(data)), "ms"), { most: 20 });
}

async function starts(count, start) {
  const readings = await repeat(count, async (round) => {
    const server = await start(round);
    await setTimeout(500);
    const memory = server.residentMb();
    await server.stop();
    return [server.readyMs, memory];
  });
  return { times: readings.map(([time]) => time), memory: readings.map(([, memory]) => memory) };
}

async function timeTenancyResets(data) {
  const emulator = await startEmulator(data, "--auth", "trust");
  const [{ name }] = JSON.parse(await call(`${emulator.origin}/_emulator/tenancies`)).items;
  const times = await repeat(40, () => deleteWorkspace(emulator).then(() => timeReset(emulator, `?tenancy=${name}`)));
  await emulator.stop();
  return times;
}

async function timeResetAsFirstCall(data) {
  const earlier = await startEmulator(data, "--auth", "trust");
  await deleteWorkspace(earlier);
  await earlier.stop();
  const emulator = await startEmulator(data);
  const time = await timeReset(emulator);
  await emulator.stop();
  return time;
}

async function deleteWorkspace({ origin }) {
  const headers = { "x-emulator-user": "admin" };
  const { tenancyId } = JSON.parse(await call(`${origin}/_emulator/credentials`)).profiles[0];
  const compartments = JSON.parse(await call(`${origin}/20160918/compartments?compartmentId=${tenancyId}&compartmentIdInSubtree=true`, { headers }));
  const [workspace] = JSON.parse(await call(`${origin}/20200430/workspaces?compartmentId=${compartments.find(({ name }) => name === "dev").id}`, { headers }));
  await call(`${origin}/20200430/workspaces/${workspace.id}`, { method: "DELETE", headers });
}

async function timeReset({ origin }, query = "") {
  const began = performance.now();
  await call(`${origin}/_emulator/reset${query}`, { method: "POST" });
  return performance.now() - began;
}

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { figure, repeat, target } from "./figures.mjs";
import { readRate, writeRate } from "./load.mjs";
import { startEmulator, startSignatureOnly, startWireMock } from "./servers.mjs";
import { call, projectBody, projects, signerOf, writeScenario } from "./world.mjs";

const rounds = 5;
const seconds = 8;
const creates = 20_000;

/** Signed reads beside WireMock and a bare signature check, and signed creates. */
export async function measureRates(folder) {
  const data = join(folder, "data");
  const emulator = await startEmulator(data, "--scenario", writeScenario(folder));
  const { keyFile, headersFor } = signerOf(data);
  const create = (number) => ({ path: projects, body: projectBody(number), headers: headersFor(emulator.origin, projects, projectBody(number)) });
  const body = await call(emulator.origin + projects, { method: "POST", ...create(0) });
  const path = `${projects}/${JSON.parse(body).key}`;
  writeFileSync(join(folder, "body.json"), body);

  const floor = await startSignatureOnly(keyFile, join(folder, "body.json"));
  const wireMock = await startWireMock(folder);
  const stub = { request: { method: "GET", url: path }, response: { status: 200, body, headers: { "content-type": "application/json" } } };
  await call(`${wireMock.origin}/__admin/mappings`, { method: "POST", body: JSON.stringify(stub) });

  // wrk writes the same Host itself.
  const signedFor = ({ origin }) => Object.fromEntries(Object.entries(headersFor(origin, path)).filter(([name]) => name !== "host"));
  const read = (server, time = seconds) => readRate(server.origin + path, signedFor(server), time);
  await read(wireMock, 40);
  await read(floor, 2);
  await read(emulator, 4);
  const memoryBefore = emulator.residentMb();

  // In turns, so that a slow spell of the machine falls on all three.
  const turns = await repeat(rounds, async () => [await read(emulator), await read(floor), await read(wireMock)]);
  await Promise.all([floor.stop(), wireMock.stop()]);
  const labels = [`GetProject, ${body.length} bytes`, "Kestrel with only the RSA check", "WireMock, a static stub"];
  const [reads, bare, stubbed] = labels.map((label, at) => figure(label, turns.map((turn) => turn[at]), "a second"));
  target("× WireMock", reads / stubbed, { least: 1.3 });
  target("× the RSA check alone", reads / bare, { least: 0.75 });

  let count = turns.reduce((sum, [rate]) => sum + rate * seconds, 0);
  while (count < 1e6) {
    count += (await read(emulator)) * seconds;
  }
  figure("Memory before those reads", [memoryBefore], "MB");
  figure(`Memory after ${(count / 1e6).toFixed(1)} million reads`, [emulator.residentMb()], "MB");

  const requests = Array.from({ length: creates }, (_, number) => create(number + 1));
  const writes = await repeat(rounds, async () => {
    await call(`${emulator.origin}/_emulator/reset`, { method: "POST" });
    return writeRate(emulator.origin, requests, folder);
  });
  target("× the read rate", figure("CreateProject, committed", writes, "a second") / reads, { least: 0.25 });
  await emulator.stop();
}

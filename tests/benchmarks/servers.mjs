import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { get } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));

/** A server on a free loopback port. `readyMs` runs from the start of its process to its first HTTP response. */
async function start(program, argumentsFor, readyPath) {
  const port = await freePort();
  const began = performance.now();
  const child = spawn(program, argumentsFor(String(port)), { stdio: ["ignore", "ignore", "inherit"] });
  running.add(child);
  const origin = `http://127.0.0.1:${port}`;
  while (!(await answers(origin + readyPath))) {
    if (child.exitCode !== null) {
      throw new Error(`${program} ended with status ${child.exitCode} before it answered`);
    }
    await setTimeout(2);
  }
  return {
    origin,
    readyMs: performance.now() - began,
    residentMb: (field = "VmRSS") => (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) * 1024) / 1e6,
    async stop() {
      child.kill();
      await once(child, "exit");
      running.delete(child);
    },
  };
}

export const emulatorProgram = here("../../dist/dis-emulator");

export const startEmulator = (dataDirectory, ...flags) =>
  start(emulatorProgram, (port) => ["serve", "--port", port, "--data-dir", dataDirectory, "--quiet", ...flags], "/_emulator/health");

export const startSignatureOnly = (keyFile, bodyFile) =>
  start(here("../../artifacts/signature-only/SignatureOnly"), (port) => [port, keyFile, bodyFile], "/");

export function startWireMock(folder) {
  const build = here("node_modules/wiremock/build");
  const jar = join(build, readdirSync(build).find((name) => name.endsWith(".jar")));
  const flags = ["--bind-address", "127.0.0.1", "--root-dir", folder, "--no-request-journal", "--disable-request-logging"];
  return start("java", (port) => ["-jar", jar, "--port", port, ...flags], "/__admin/health");
}

export function startAzurite() {
  const flags = ["--blobHost", "127.0.0.1", "--inMemoryPersistence", "--silent", "--disableTelemetry"];
  return start(process.execPath, (port) => [here("node_modules/azurite/dist/src/blob/main.js"), "--blobPort", port, ...flags], "/");
}

function answers(url) {
  return new Promise((resolve) => get(url, { agent: false }, (response) => resolve(response.resume())).on("error", () => resolve(false)));
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const wrk = async (...flags) => (await promisify(execFile)("wrk", ["--threads", "1", "--connections", "16", "--timeout", "30s", ...flags])).stdout;

/** Requests a second for one GET, sent over and over. Any answer but success is an error. */
export async function readRate(url, headers, seconds) {
  const flags = Object.entries(headers).flatMap(([name, value]) => ["--header", `${name}: ${value}`]);
  return rateIn(await wrk(...flags, "--duration", `${seconds}s`, url));
}

/** Requests a second for POSTs, each `{ path, headers, body }`, that are all sent once. */
export async function writeRate(origin, requests, folder) {
  const file = join(folder, "requests");
  const lines = ({ headers }) => Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`).join("");
  writeFileSync(file, requests.map((request) => `POST ${request.path} HTTP/1.1\r\n${lines(request)}\r\n${request.body}\0`).join(""));
  return rateIn(await wrk("--script", fileURLToPath(new URL("send-once.lua", import.meta.url)), "--duration", "600s", origin, "--", file));
}

function rateIn(report) {
  const rate = /Requests\/sec:\s+([\d.]+)/.exec(report);
  if (!rate || /Non-2xx|Socket errors/.test(report)) {
    throw new Error(`Some requests failed:\n${report}`);
  }
  return Number(rate[1]);
}

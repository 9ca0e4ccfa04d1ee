import { createHash, createPrivateKey, sign } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const workspaceId = "ocid1.disworkspace.oc1.iad.aaaaaaaabenchbenchbenchbenchbenchbenchbenchbenchbenchbenchbe";
export const projects = `/20200430/workspaces/${workspaceId}/projects`;

/** A project whose stored form has about 700 bytes. */
export const projectBody = (number) => JSON.stringify({ name: `Project ${number}`, identifier: `P${number}`, description: "d".repeat(150) });

const numbered = (count, make) => Array.from({ length: count }, (_, number) => make(number));

/** Writes a scenario with 500 statements, of which the last alone lets dana into the workspace. Gives its path. */
export function writeScenario(folder) {
  const shapes = readFileSync(new URL("statements.txt", import.meta.url), "utf8").trim().split("\n");
  const statements = [
    // The administrators' built-in statement makes 500.
    ...numbered(498, (n) => shapes[n % shapes.length].replaceAll("GROUP", `g${n % 20}`).replaceAll("PLACE", `c${n % 13}`).replaceAll("NUMBER", n)),
    `allow group g2 to use dis-workspaces in compartment c0 where target.workspace.id = '${workspaceId}'`,
  ];
  const tenancy = {
    name: "bench",
    compartments: numbered(13, (n) => ({ name: `c${n}` })),
    groups: numbered(20, (n) => `g${n}`),
    users: [{ name: "dana", groups: ["g0", "g1", "g2"] }],
    policies: numbered(10, (n) => ({ name: `p${n}`, statements: statements.slice(n * 50, n * 50 + 50) })),
    workspaces: [{ name: "bench", id: workspaceId, compartment: "c0" }],
  };
  const file = join(folder, "scenario.json");
  writeFileSync(file, JSON.stringify({ tenancies: [tenancy] }));
  return file;
}

/** Dana's key file, and a function that gives the signed headers of a GET, or of a POST if there is a body. */
export function signerOf(dataDirectory) {
  const section = readFileSync(join(dataDirectory, "oci", "config"), "utf8").split("[dana]\n")[1].split("\n\n")[0];
  const profile = Object.fromEntries(section.split("\n").map((line) => line.split("=")));
  const key = createPrivateKey(readFileSync(profile.key_file));
  const keyId = `${profile.tenancy}/${profile.user}/${profile.fingerprint}`;
  function headersFor(origin, path, body) {
    const lines = {
      date: new Date().toUTCString(),
      "(request-target)": `${body ? "post" : "get"} ${path}`,
      host: new URL(origin).host,
      ...(body && { "content-length": body.length, "content-type": "application/json", "x-content-sha256": createHash("sha256").update(body).digest("base64") }),
    };
    const signature = sign("sha256", Buffer.from(Object.entries(lines).map(([name, value]) => `${name}: ${value}`).join("\n")), key).toString("base64");
    const authorization = `Signature version="1",keyId="${keyId}",algorithm="rsa-sha256",headers="${Object.keys(lines).join(" ")}",signature="${signature}"`;
    return Object.fromEntries([...Object.entries(lines).filter(([name]) => !name.startsWith("(")), ["authorization", authorization]]);
  }
  return { keyFile: profile.key_file, headersFor };
}

/** The body of a call that must succeed. */
export async function call(url, options) {
  const response = await fetch(url, options);
  const text = await response.text();
  if (!response.ok) {
    throw new Error(`${url} answered ${response.status}: ${text}`);
  }
  return text;
}

import { join } from "node:path";
import { figure, repeat, target } from "./figures.mjs";
import { startEmulator } from "./servers.mjs";
import { call } from "./world.mjs";

const objects = 6000;
const headers = { "x-emulator-user": "bench/admin" };
const tenancy = {
  name: "bench",
  buckets: [{ name: "archives" }],
  policies: [{ name: "data", statements: ["allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'"] }],
  workspaces: ["source", "target", "other"].map((name) => ({ name, id: `ocid1.disworkspace.oc1.iad.${name}` })),
};
const archive = { bucketName: "archives", fileName: "all.zip" };

/** How long other writes wait while a large archive is imported. */
export async function measureImports(folder) {
  const emulator = await startEmulator(join(folder, "data"), "--auth", "trust");
  const control = (method, path, body) => call(`${emulator.origin}/_emulator/${path}`, { method, body });
  const url = (workspace, path) => `${emulator.origin}/20200430/workspaces/ocid1.disworkspace.oc1.iad.${workspace}/${path}`;
  const post = async (workspace, path, body) => JSON.parse(await call(url(workspace, path), { method: "POST", headers, body: JSON.stringify(body) }));
  await control("POST", "tenancies", JSON.stringify(tenancy));
  await fill(post);
  const filled = await (await fetch(`${emulator.origin}/_emulator/snapshot`)).arrayBuffer();

  for (const [workspace, label] of [["other", "another workspace"], ["target", "the same workspace"]]) {
    const rounds = await repeat(5, async () => {
      await control("PUT", "snapshot", filled);
      const began = performance.now();
      let time;
      const importing = post("target", "importRequests", archive).then(async ({ key }) => {
        time = performance.now() - began;
        return JSON.parse(await call(url("target", `importRequests/${key}`), { headers }));
      });
      const waits = [];
      while (time === undefined) {
        const sent = performance.now();
        await post(workspace, "projects", { name: `Beside ${waits.length}`, identifier: `BESIDE_${waits.length}` });
        waits.push(performance.now() - sent);
      }
      const { status, totalImportedObjectCount } = await importing;
      if (status !== "SUCCESSFUL" || totalImportedObjectCount !== objects) {
        throw new Error(`The import ended as ${status}, with ${totalImportedObjectCount} objects`);
      }
      return { time, longest: Math.max(...waits) };
    });
    figure(`An import of ${objects.toLocaleString("en-US")} objects`, rounds.map(({ time }) => time), "ms");
    figure(`The slowest write to ${label} meanwhile`, rounds.map(({ longest }) => longest), "ms");
    target("× the import's time, in the worst round", Math.max(...rounds.map(({ time, longest }) => longest / time)), { most: 0.25 });
  }
  await emulator.stop();
}

/** Exports a project of REST tasks. */
async function fill(post) {
  const project = await post("source", "projects", { name: "All", identifier: "ALL" });
  const executeRestCallConfig = { methodType: "GET", configValues: { configParamValues: { requestURL: { stringValue: "http://127.0.0.1/" } } } };
  const task = (number) => ({ modelType: "REST_TASK", name: `T${number}`, identifier: `T${number}`, executeRestCallConfig, registryMetadata: { aggregatorKey: project.key } });
  await repeat(objects - 1, (number) => post("source", "tasks", task(number)));
  await post("source", "exportRequests", { ...archive, objectKeys: [project.key] });
}

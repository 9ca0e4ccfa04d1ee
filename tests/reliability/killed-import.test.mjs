import assert from "node:assert/strict";
import { test } from "node:test";
import { Emulator } from "../sdk/support/emulator.mjs";
import { all, named, ok, scenario, workspace } from "./client.mjs";

const folders = 1500;

test("an import shows nothing while it is under way, and is done once after a kill in its middle", async (t) => {
  const emulator = await Emulator.start({ scenario, flags: ["--auth", "trust", "--quiet"] });
  t.after(() => emulator.stop());
  const post = (path, body) => ok(emulator, "POST", `${workspace}/${path}`, body);
  const list = (path) => all(emulator, `${workspace}/${path}`);
  const project = await post("projects", named("LARGE"));
  for (let first = 0; first < folders; first += 50) {
    await Promise.all(Array.from({ length: 50 }, (_, at) => post("folders", named(`F${first + at}`, project.key))));
  }
  await post("exportRequests", { bucketName: "archives", fileName: "large.zip", objectKeys: [project.key] });

  // The answer comes once the import is done, so the kill usually cuts this call off.
  const importConflictResolution = { importConflictResolutionType: "DUPLICATE", duplicateSuffix: "_2" };
  const importing = post("importRequests", { bucketName: "archives", fileName: "large.zip", importConflictResolution }).catch((error) => assert.equal(error.message, "fetch failed"));
  let copies, request;
  while (request === undefined) {
    [request] = await list("importRequests");
    copies = (await ok(emulator, "GET", `${workspace}/projects?identifier=LARGE_2`)).items;
  }
  const stateAfterwards = (await list("importRequests"))[0].status;
  await Promise.all([emulator.restart("SIGKILL"), importing]);

  t.diagnostic(`the import was ${stateAfterwards} just before the kill`);
  assert.ok(copies.length === 0 || stateAfterwards === "SUCCESSFUL", "a project showed before its import had ended");
  assert.deepEqual((await list("importRequests")).map(({ status }) => status), ["SUCCESSFUL"]);
  assert.equal((await list("folders")).length, 2 * folders);
});

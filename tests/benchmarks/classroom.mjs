import { join } from "node:path";
import { figure, target } from "./figures.mjs";
import { startEmulator } from "./servers.mjs";
import { call } from "./world.mjs";

const learners = 200;

/** A class on one server: each learner starts one of the labs, saves its model answer and is checked. */
export async function measureClassroom(folder) {
  const serve = () => startEmulator(join(folder, "data"), "--admin-token", "instructor");
  let emulator = await serve();
  async function control(token, method, route, body) {
    const began = performance.now();
    const text = await call(`${emulator.origin}/_emulator/${route}`, { method, headers: { authorization: `Bearer ${token}` }, body: JSON.stringify(body) });
    return { ...JSON.parse(text), ms: performance.now() - began };
  }

  const { items: labs } = await control("instructor", "GET", "labs");
  const made = await control("instructor", "POST", "sandboxes", { names: Array.from({ length: learners }, (_, index) => `Learner ${index + 1}`) });
  figure(`Making ${learners} sandboxes`, [made.ms / 1000], "s");

  const [starts, checks] = [[], []];
  for (const [index, { token }] of made.items.entries()) {
    const lab = `labs/${labs[index % labs.length].id}`;
    starts.push((await control(token, "POST", `${lab}/start`)).ms);
    const { statements, partnerStatements } = await control(token, "POST", `${lab}/answer`);
    await control(token, "PUT", `${lab}/statements`, { statements, partnerStatements });
    const result = await control(token, "POST", `${lab}/check`);
    if (!result.passed) {
      throw new Error(`the model answer of ${lab} did not pass`);
    }
    checks.push(result.ms);
  }
  figure("Starting a lab", starts, "ms");
  target("ms", figure("Checking a lab, with its proof", checks, "ms"), { most: 100 });
  target("MB", figure("Memory, with a lab started and passed in each", [emulator.residentMb()], "MB"), { most: 300 });

  await emulator.stop();
  emulator = await serve();
  figure("Start on that data directory", [emulator.readyMs], "ms");
  figure("Memory after it", [emulator.residentMb()], "MB");
  await emulator.stop();
}

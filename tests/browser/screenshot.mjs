// Writes docs/console.png: a refusal in the built-in scenario, with its explanation.
import { fileURLToPath } from "node:url";
import { Bench } from "./support/bench.mjs";

const bench = new Bench();
try {
  await bench.start();
  const { compartments, workspaces } = await bench.tenancy();
  for (const user of ["otto", "ava", "vera", "dana"]) {
    const client = bench.emulator.as(user).dataIntegration;
    const calls = [
      () => client.listWorkspaces({ compartmentId: compartments["data:dev"] }),
      () => client.listProjects({ workspaceId: workspaces.sales }),
      () => (user === "dana" ? client.deleteWorkspace({ workspaceId: workspaces.sales }) : client.getWorkspace({ workspaceId: workspaces.payroll })),
      () => client.listApplications({ workspaceId: workspaces.sales }),
    ];
    for (const call of calls) {
      await call().catch((error) => error.statusCode === 404 || Promise.reject(error));
    }
  }
  const page = await bench.open("decisions");
  await page.setViewportSize({ width: 1360, height: 900 });
  await bench.press("DeleteWorkspace");
  await bench.sees("What would allow it");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/console.png", import.meta.url)) });
} finally {
  await bench.stop();
}

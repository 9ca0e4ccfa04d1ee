import assert from "node:assert/strict";
import { test } from "node:test";

export default function resources(bench) {
  const stepNames = async () => {
    const steps = bench.page.getByRole("group", { name: /^A graph of/ }).locator("[role=img]");
    await steps.first().waitFor();
    return steps.evaluateAll((nodes) => nodes.map((node) => node.getAttribute("aria-label")));
  };

  test("goes from a compartment down to a data flow's graph", async () => {
    const page = await bench.open("resources");
    for (const name of ["sales", "Orders", "Staging"]) {
      await bench.press(name);
    }
    await bench.card("Data flows").getByRole("link").click();
    assert.deepEqual((await stepNames()).map((name) => name.split(": ")[1]), ["Source", "Filter", "Projection", "Target"]);
    assert.equal(await page.locator("polyline").count(), 3);
  });

  test("shows just what the chosen principal could see", async () => {
    const { compartments } = await bench.tenancy();
    const page = await bench.open("resources", { compartment: compartments["data:prod"] });
    await page.getByRole("link", { name: "payroll" }).waitFor();
    await bench.field("View as").selectOption("otto");
    await bench.sees("otto is refused ListWorkspaces");
    await bench.sees("2 hidden");
    assert.equal(await page.getByRole("link", { name: "payroll" }).count(), 0);
    assert.equal(await page.getByRole("link", { name: "finance" }).count(), 0);
  });

  test("starts a run as a principal, and follows its steps", async () => {
    const { workspaces } = await bench.tenancy();
    await bench.control("POST", "outcomes", { task: "LOAD_CUSTOMERS", status: "SUCCESS", duration: "PT10M", times: 1 });
    await bench.open("resources", { workspace: workspaces.sales, as: "vera" });
    await bench.press("Nightly");
    await bench.press("Run Daily refresh");
    await bench.sees("vera is refused CreateTaskRun");
    await bench.field("View as").selectOption("otto");
    await bench.page.getByRole("alert").waitFor({ state: "detached" });
    await bench.press("Run Daily refresh");
    assert.deepEqual((await stepNames()).map((name) => name.split(" · ")[1]), ["Success", "Running", "Not started", "Not started"]);
    await bench.control("POST", "clock", { advance: "PT11M" });
    await bench.sees("End · Success");
  });

  test("terminates a run", async () => {
    const { workspaces } = await bench.tenancy();
    await bench.control("POST", "outcomes", { task: "LOAD_CUSTOMERS", status: "SUCCESS", duration: "PT10M", times: 1 });
    await bench.open("resources", { workspace: workspaces.sales });
    for (const name of ["Nightly", "Run Load customers", "Terminate"]) {
      await bench.press(name);
    }
    await bench.page.getByRole("heading", { name: /Terminated$/ }).waitFor();
  });

  test("leads from a failed run to the decision that failed it", async () => {
    const { workspaces } = await bench.tenancy();
    await bench.open("resources", { workspace: workspaces.payroll });
    await bench.card("Applications").getByRole("link").first().click();
    await bench.press("Run Daily refresh");
    await bench.sees("Task · Error");
    await bench.press("Its decisions");
    await bench.sees(/by workspace:payroll/, bench.panel);
    await bench.sees("What would allow it", bench.panel);
  });
}

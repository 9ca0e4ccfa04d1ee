import assert from "node:assert/strict";
import { test } from "node:test";
import { refused } from "../../sdk/support/emulator.mjs";

export default function decisions(bench) {
  test("shows calls as they happen, and filters them by result and principal", async () => {
    const { workspaces } = await bench.tenancy();
    await bench.control("POST", "reset");
    const page = await bench.open("decisions");
    await bench.sees("No calls yet");
    await bench.emulator.as("vera").dataIntegration.getWorkspace({ workspaceId: workspaces.sales });
    await refused(bench.emulator.as("dana").dataIntegration.deleteWorkspace({ workspaceId: workspaces.sales }), 404, "NotAuthorizedOrNotFound");
    const operations = page.getByRole("table").getByRole("link");
    await bench.sees("DeleteWorkspace");
    assert.deepEqual(await operations.allTextContents(), ["DeleteWorkspace", "GetWorkspace"]);

    await page.getByRole("radio", { name: "Refused" }).click();
    await page.getByText("GetWorkspace").waitFor({ state: "detached" });
    assert.deepEqual(await operations.allTextContents(), ["DeleteWorkspace"]);
    await bench.field("Principal").selectOption("vera");
    await bench.sees("No call matches yet");
    assert.equal(new URL(page.url()).hash, "#/decisions?allowed=false&principal=vera");

    await bench.press("Show all calls");
    await bench.sees("DeleteWorkspace");
    await bench.control("POST", "reset");
    await bench.sees("No calls yet");
  });

  test("explains a refusal, marks the comparison that failed, and applies the statement that would allow it", async () => {
    const { workspaces } = await bench.tenancy();
    const list = () => bench.emulator.as("otto").dataIntegration.getWorkspace({ workspaceId: workspaces.sales });
    await refused(list(), 404, "NotAuthorizedOrNotFound");
    await bench.open("decisions", { principal: "otto" });
    await bench.press("GetWorkspace");
    await bench.sees("GET /20200430/workspaces/{workspaceId}", bench.panel);
    assert.deepEqual(await bench.panel.locator("ol h3").allTextContents(), ["Route", "Operation", "Permission", "Variables", "Statements"]);
    assert.match((await bench.panel.locator("mark").allTextContents()).join(""), /target\.application\.key/);

    await bench.press("Copy", bench.panel);
    const statement = await bench.clipboard();
    assert.match(statement, /^allow group operators to /i);
    await bench.press("Review and apply");
    assert.equal(await bench.field("Statements").inputValue(), statement);
    await bench.sees(/otto gains/);
    await bench.press("Create");
    await bench.sees("is saved and in force");
    assert.equal((await list()).workspace.displayName, "sales");
    await bench.control("POST", "reset");
  });

  test("explains a call that was not signed, and a request that is not in the log", async () => {
    const response = await fetch(`${bench.emulator.endpoint}/20200430/workspaces`);
    await bench.open("decisions", { request: response.headers.get("opc-request-id") });
    await bench.sees("stopped before any policy was read", bench.panel);
    await bench.open("decisions", { request: "unknown" });
    await bench.sees("No decision for the request 'unknown'", bench.panel);
  });
}

import assert from "node:assert/strict";
import { test } from "node:test";

export default function access(bench) {
  const cell = (name) => bench.page.getByLabel(name, { exact: true });

  test("tells allowed, refused and conditional apart, and explains each", async () => {
    await bench.open("access", { find: "CreateTaskRun" });
    await cell("dana, CreateTaskRun: allowed").click();
    await bench.sees("allow group developers to manage dis-family", bench.panel);
    await cell("otto, CreateTaskRun: conditional").click();
    await bench.sees(/^target\.application\.key = '[\w-]+'$/, bench.panel);
    await cell("vera, CreateTaskRun: refused").click();
    await bench.sees("What would allow it", bench.panel);
  });

  test("settles in a workspace what was conditional in its compartment", async () => {
    await bench.open("access", { find: "GetWorkspace" });
    await cell("ava, GetWorkspace: conditional").waitFor();
    await bench.field("Compartment or workspace").selectOption({ label: "Workspace sales, in data:dev" });
    await cell("ava, GetWorkspace: allowed").waitFor();
  });

  test("is walked with the keyboard", async () => {
    const page = await bench.open("access", { find: "DIS_WORKSPACE_OBJECT_EXECUTE" });
    await page.getByRole("table").waitFor();
    await bench.field("Principal").focus();
    for (const key of ["Tab", "ArrowRight", "ArrowRight", "Enter"]) {
      await page.keyboard.press(key);
    }
    await bench.sees("as vera", bench.panel);
    await page.keyboard.press("Escape");
    await bench.panel.waitFor({ state: "detached" });
    assert.match(await page.locator(":focus").getAttribute("aria-label"), /^vera, /);
  });
}

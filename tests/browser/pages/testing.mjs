// These come last, because they move the clock and reset the server.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShownAsText, markupFor } from "../support/markup.mjs";

export default function testing(bench) {
  const itemsOf = async (route) => (await bench.control("GET", route)).items;

  test("a tried request is refused and explained, and the suggested policy allows it", async () => {
    await bench.control("POST", "tenancies", { name: "trial", groups: ["team"], users: [{ name: "tom", groups: ["team"] }], workspaces: [{ name: "main" }] });
    async function createProject() {
      await bench.open("try", { tenancy: "trial", as: "trial/tom" });
      await bench.field("Operation").fill("CreateProject");
      assert.deepEqual(Object.keys(JSON.parse(await bench.field("Body, as JSON").inputValue())).toSorted(), ["identifier", "name"]);
      await bench.field("Body, as JSON").fill(JSON.stringify({ name: "Tried", identifier: "TRIED", description: markupFor("tried") }));
      await bench.press("Send");
    }

    await createProject();
    await bench.sees("Status 404");
    await bench.sees("DIS_WORKSPACE_OBJECT_CREATE", bench.card("Why"));
    await bench.open("suggest", { tenancy: "trial", principal: "trial/tom" });
    await bench.press("Review and apply");
    await bench.press("Create");
    await bench.page.waitForURL(/saved=/);
    await createProject();
    await bench.sees(/Status 20/);
    await assertShownAsText(bench);
    await bench.field("Body, as JSON").fill("{");
    await bench.press("Send");
    await bench.sees("The body is not valid JSON");
  });

  test("faults, outcomes and mocks are added, listed and removed", async () => {
    await bench.open("faults");
    await bench.field("Operation").fill("CreateProjekt");
    await bench.press("Add the fault");
    await bench.sees("serves no operation");
    await bench.field("Operation").fill("CreateProject");
    await bench.press("Add the fault");
    await bench.sees("429 TooManyRequests", bench.card("In effect"));
    await bench.press("Remove all");
    await bench.sees("There are no faults");

    await bench.open("outcomes");
    await bench.field("Task identifier").fill("NO_SUCH_TASK");
    await bench.field("Error message").fill(markupFor("message"));
    await bench.field("Duration in minutes").fill("1.5");
    await bench.press("Add the outcome");
    await bench.sees("no task has the identifier");
    await bench.sees("PT1M30S", bench.card("In effect"));
    await assertShownAsText(bench, "message");

    await bench.open("mocks");
    await bench.field("Host").fill("hooks.example.com");
    await bench.field("Body").fill('{"id": 1}');
    await bench.field("Headers, one on each line").fill("x-one: a:b");
    await bench.press("Another reply");
    await bench.field("Reply 2").selectOption("drop");
    await bench.press("Add the mock");
    await bench.sees("200, lost connection", bench.card("In effect"));
    const [{ body, headers }] = (await itemsOf("mocks"))[0].replies;
    assert.deepEqual([body, headers["x-one"]], ['{"id": 1}', "a:b"]);
  });

  test("the clock is set and moved", async () => {
    await bench.open("clock");
    await bench.field("Time in UTC").fill("2100-01-31T09:00");
    await bench.press("Set the clock");
    await bench.sees(/2100-01-31 09:00/);
    await bench.page.locator("[aria-busy=false]").waitFor();
    await bench.press("+ 1 day");
    await bench.sees(/2100-02-01 09:00/);
  });

  test("a reset keeps the class unless told otherwise, and a snapshot brings it back", async () => {
    await bench.control("POST", "sandboxes", { name: "Kept" });
    const hasClass = async () => (await itemsOf("sandboxes")).some(({ name }) => name === "Kept");
    const page = await bench.open("snapshots");
    const [saved] = await Promise.all([page.waitForEvent("download"), bench.press("Download a snapshot")]);

    for (const keeps of [true, false]) {
      await bench.press("Reset everything");
      if (!keeps) {
        await bench.field("Keep the learners' sandboxes").uncheck();
        await bench.sees(/This removes the sandboxes of .*Kept/);
      }
      await bench.press("Reset", page.getByRole("dialog"));
      await bench.sees("back at its scenario");
      await page.locator("[aria-busy=false]").waitFor();
      assert.equal(await hasClass(), keeps);
    }

    await bench.field("Snapshot file").setInputFiles(await saved.path());
    await bench.press("Replace everything");
    await bench.sees("is loaded");
    assert.equal(await hasClass(), true);
  });
}

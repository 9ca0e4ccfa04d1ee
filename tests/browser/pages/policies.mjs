import assert from "node:assert/strict";
import { test } from "node:test";

export default function policies(bench) {
  const stored = async (name) => {
    const { compartments } = await bench.tenancy();
    return (await bench.emulator.as().identity.listPolicies({ compartmentId: compartments.finance, name })).items[0];
  };

  test("creates a policy, with diagnostics while typing and its effect before saving", async () => {
    const page = await bench.open("policies");
    await bench.press("Create policy");
    await bench.field("Name").fill("audit");
    await bench.field("Description").fill("Viewers may look at finance");
    await bench.field("Compartment").selectOption({ label: "finance" });
    await bench.field("Statements").fill("# A comment\nallow group viewers\n  to raed dis-workspaces in compartment finance");
    await bench.sees(/Error in line 3.*did you mean read/);
    assert.deepEqual(await page.locator("mark").allTextContents(), ["raed"]);
    await bench.press("Error in line 3");
    await page.keyboard.type("read");
    await bench.sees(/vera gains \d+ operations in finance/);

    await bench.field("Save as").selectOption("dana");
    await bench.press("Create");
    await bench.sees("dana is refused CreatePolicy");
    await bench.press("See why");
    await bench.sees("POLICY_CREATE", bench.panel);
    await page.goBack();
    assert.equal(await bench.field("Name").inputValue(), "audit");
    await bench.press("Create");
    await bench.sees("is saved and in force");
    assert.deepEqual((await stored("audit")).statements, ["allow group viewers to read dis-workspaces in compartment finance"]);
  });

  test("edits a policy, but not over someone else's change, and deletes it", async () => {
    const page = await bench.open("policies", { find: "finance" });
    await bench.press("audit");
    await bench.field("Statements").fill("allow group viewers to inspect dis-workspaces in compartment finance");
    await bench.sees(/vera loses \d+ operations in finance/);
    await bench.press("Save changes");
    await bench.sees("is saved and in force");
    assert.match((await stored("audit")).statements[0], /to inspect/);

    await bench.press("audit");
    await bench.field("Description").fill("Mine");
    await bench.emulator.as().identity.updatePolicy({ policyId: (await stored("audit")).id, updatePolicyDetails: { description: "Theirs" } });
    await bench.press("Save changes");
    await bench.sees("Someone changed this policy");
    assert.equal((await stored("audit")).description, "Theirs");
    await bench.press("Cancel");

    await bench.press("audit");
    await bench.press("Delete policy");
    await bench.sees(/vera loses/, page.getByRole("dialog"));
    await bench.press("Delete");
    await bench.sees("Create policy");
    assert.equal(await stored("audit"), undefined);
  });
}

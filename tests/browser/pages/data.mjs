import assert from "node:assert/strict";
import { test } from "node:test";
import { refused } from "../../sdk/support/emulator.mjs";
import { assertShownAsText, markupFor } from "../support/markup.mjs";

const landing = { namespace: "acmens", bucket: "landing" };

export default function data(bench) {
  const upload = (label, name, text) => bench.field(label).setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  const rowsShown = async () => {
    const rows = bench.page.getByRole("group", { name: "Rows" }).locator("tbody tr");
    await rows.first().waitFor();
    return rows.evaluateAll((all) => all.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent)));
  };
  const logged = async () => (await bench.control("GET", "decisions")).items.map(({ operation }) => operation);

  test("opens on the workspaces of all compartments, recent runs and refusals, and logs none of its reads", async () => {
    await bench.control("POST", "reset");
    const { workspaces } = await bench.tenancy();
    await refused(bench.emulator.as("dana").dataIntegration.deleteWorkspace({ workspaceId: workspaces.sales }), 404, "NotAuthorizedOrNotFound");
    await bench.open("");
    await bench.sees("data:prod", bench.card("Workspaces"));
    await bench.sees("Error", bench.card("Recent runs"));
    await bench.sees("DeleteWorkspace", bench.card("Recent refusals"));
    await bench.press("Mend a failed run");
    await bench.card("The whole fix").waitFor();
    await bench.field("View as").selectOption("otto");
    await bench.sees("otto is refused GetTaskRun");
    assert.deepEqual(await logged(), ["DeleteWorkspace"]);

    await bench.press("Overview");
    await bench.sees("data:dev", bench.card("Workspaces"));
    await bench.sees("Nightly", bench.card("Recent runs"));
    await bench.sees("No call has been refused");
    assert.equal(await bench.page.getByRole("table").filter({ hasText: "payroll" }).count(), 0);
  });

  test("finds anything by name, as far as the principal may see it", async () => {
    const page = await bench.open("policies");
    await bench.sees("Tenant Admin Policy");
    await bench.field("Search").pressSequentially("ORDERS");
    await page.getByRole("link", { name: "SALES.ORDERS" }).waitFor();
    const kinds = await page.locator("main td:nth-child(2)").allTextContents();
    assert.deepEqual(["Table", "Project", "Data flow", "Task", "Published task", "Object", "Task run"].filter((kind) => !kinds.includes(kind)), []);
    await bench.field("View as").selectOption("vera");
    await page.getByRole("link", { name: "Orders", exact: true }).waitFor();
    assert.equal(await page.getByRole("link", { name: "orders.csv" }).count(), 0);
    await bench.press("Orders");
    await bench.sees(/None here, and \d+ in its folders/, bench.card("Data flows"));
    await bench.card("In its folders").getByRole("row", { name: /Data flow Staging/ }).getByRole("link").click();
    await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("link", { name: "Orders" }).waitFor();
  });

  test("uploads, previews and downloads an object, and asks before it replaces one", async () => {
    const [text, older] = ["id;city\n1;Zürich\n2;\n", "old\n"];
    await bench.open("buckets", { as: "dana" });
    await bench.press("landing");
    await bench.field("Folder to upload to").fill("in/a b");
    await upload("Upload files", "cities #1.csv", older);
    await bench.sees("Uploaded in/a b/cities #1.csv");
    await upload("Upload files", "cities #1.csv", text);
    await bench.press("Replace");
    await bench.sees("Uploaded in/a b/cities #1.csv");
    for (const name of ["in/", "a b/", "cities #1.csv"]) {
      await bench.press(name);
    }
    assert.deepEqual(await rowsShown(), [["1", "Zürich"], ["2", "null"]]);
    assert.deepEqual(await bench.download("Download"), { name: "cities #1.csv", text });
  });

  test("refuses the objects of a bucket to a principal without a policy, and says why", async () => {
    await bench.open("buckets", { ...landing, as: "vera" });
    await bench.sees("vera is refused ListObjects");
    await upload("Upload files", "new.csv", "a\n");
    await bench.sees("vera is refused PutObject");
    await bench.open("buckets", { ...landing, object: "orders.csv", as: "vera" });
    await bench.press("See why");
    await bench.sees("OBJECT_READ", bench.panel);
  });

  test("keeps an object's name and content as text", async () => {
    const put = (objectName, putObjectBody) => bench.emulator.as("admin").objectStorage.putObject({ namespaceName: "acmens", bucketName: "landing", objectName, putObjectBody });
    await put("marked.json", JSON.stringify({ [markupFor("column")]: markupFor("value") }));
    await put(markupFor("object"), markupFor("content"));
    await bench.open("buckets", { ...landing, object: "marked.json" });
    await assertShownAsText(bench, "column", "value");
    await bench.field("Search").fill(markupFor("object"));
    await bench.press(markupFor("object"));
    await assertShownAsText(bench, "object", "content");
  });

  test("replaces, shows and downloads a table's rows", async () => {
    const text = 'CUSTOMER_ID,NAME,COUNTRY\n1,"Lee, ""Ann""",GB\n2,Bo,\n';
    await bench.open("tables");
    await bench.press("SALES.CUSTOMERS");
    await upload("Replace rows", "wrong.csv", "CUSTOMER_ID\nseven\n");
    await bench.press("Replace");
    await bench.sees(/seven/, bench.page.getByRole("alert"));
    await upload("Replace rows", "right.csv", text);
    await bench.press("Replace");
    await bench.sees("2 rows");
    assert.deepEqual(await rowsShown(), [["1", 'Lee, "Ann"', "GB"], ["2", "Bo", "null"]]);
    assert.deepEqual(await bench.download("Download"), { name: "SALES.CUSTOMERS.csv", text });
    await bench.field("View as").selectOption("otto");
    await bench.sees("otto may not read the rows");
  });

  test("shows users, groups, connections and schedules", async () => {
    const page = await bench.open("people");
    await bench.card("Groups").getByRole("row", { name: "developers" }).getByText("dana").waitFor();
    await bench.sees("resource.type = 'fnfunc'", bench.card("Dynamic groups"));
    await bench.field("View as").selectOption("otto");
    await bench.sees("There is none that otto may see", bench.card("Groups"));

    const [client, { sales: workspaceId }] = [bench.emulator.as("admin").dataIntegration, (await bench.tenancy()).workspaces];
    const [{ key: applicationKey }] = (await client.listApplications({ workspaceId, name: "Nightly" })).applicationSummaryCollection.items;
    const frequencyDetails = { modelType: "WEEKLY", days: ["MONDAY", "FRIDAY"], time: { hour: 6, minute: 5 } };
    await client.createSchedule({ workspaceId, applicationKey, createScheduleDetails: { name: "Twice", identifier: "TWICE", timezone: "UTC", frequencyDetails } });
    await bench.open("resources", { workspace: workspaceId });
    await bench.press("Database sales.example");
    await bench.sees("ETL_USER", bench.card("Connections"));
    await page.goBack();
    await bench.press("Nightly");
    await bench.sees("Every Monday, Friday at 06:05", bench.card("Schedules"));
  });

  test("shows the rows that left each operator, opens one, and leads to the file written", async () => {
    const page = await bench.open("resources", { workspace: (await bench.tenancy()).workspaces.sales });
    await bench.press("Nightly");
    await bench.press("Run Load customers");
    await bench.press("FILTER_1: Filter · 3 rows");
    await bench.sees(/^FILTER_1\.CUSTOMERS\.\w+ (> 0|IS NOT NULL)$/, bench.card("Operator FILTER_1"));
    await bench.press("SOURCE_1: Source · 3 rows");
    await bench.card("Operator SOURCE_1").getByRole("row", { name: "country" }).waitFor();
    await page.getByRole("button", { name: /^EXPRESSION_1/ }).press("Enter");
    await bench.card("Operator EXPRESSION_1").getByRole("row", { name: "LOADED_AT TIMESTAMP CURRENT_TIMESTAMP" }).waitFor();
    await bench.sees("Nightly", page.getByRole("navigation", { name: "Breadcrumb" }));
    await bench.card("Files written").getByRole("link").click();
    assert.deepEqual((await rowsShown()).map((row) => row[1]), ["Harbour Books", "Café Lumière", "Northwind Cycles"]);
  });

  test("opens operators that join, split, group and sort", async () => {
    const expression = (exprString) => ({ modelType: "EXPRESSION", exprString });
    const rule = { modelType: "NAME_LIST_RULE", ruleType: "INCLUDE", names: ["CITY", "YEAR"] };
    const groupByColumns = { modelType: "DYNAMIC_PROXY_FIELD", type: { modelType: "DYNAMIC_TYPE", typeHandler: { modelType: "RULE_TYPE_CONFIGS", projectionRules: [rule] } } };
    const operators = [
      [{ modelType: "JOINER_OPERATOR", joinType: "LEFT", joinCondition: expression(markupFor("join")) }, `Join typeLeftJoin condition${markupFor("join")}`],
      [{ modelType: "SPLIT_OPERATOR", outputPorts: [{ modelType: "CONDITIONAL_OUTPUT_PORT", name: "BIG", splitCondition: expression("N > 9") }] }, "BIGN > 9"],
      [{ modelType: "AGGREGATOR_OPERATOR", groupByColumns }, "Group byCITY, YEAR"],
      [{ modelType: "SORT_OPERATOR", sortKey: { sortRules: [{ wrappedRule: rule, isAscending: false }] } }, "Sort descendingCITY, YEAR"],
    ];
    const workspaceId = (await bench.tenancy()).workspaces.sales;
    const nodes = operators.map(([operator], index) => ({ operator: { ...operator, identifier: `OP_${index}` } }));
    const createDataFlowDetails = { name: "Many", identifier: "MANY", registryMetadata: {}, nodes };
    const { dataFlow } = await bench.emulator.as("admin").dataIntegration.createDataFlow({ workspaceId, createDataFlowDetails });
    const page = await bench.open("resources", { workspace: workspaceId, dataFlow: dataFlow.key });
    for (const [index, [, text]] of operators.entries()) {
      await page.getByRole("button", { name: `OP_${index}` }).click();
      await bench.card(`Operator OP_${index}`).filter({ hasText: text }).waitFor();
    }
  });

  test("mends one of the scenario's failed runs with one policy, saved by someone who may", async (context) => {
    context.after(() => bench.control("POST", "reset"));
    const policies = async () => (await bench.control("GET", "console/directory")).policies.map(({ name }) => name);
    const before = await policies();
    const page = await bench.open("");
    await bench.press("Load hours", bench.card("Recent runs"));
    await page.getByRole("img", { name: "SOURCE_1: Source · Failed" }).waitFor();
    await bench.sees("workspace:payroll was refused", bench.card("Cause"));
    await bench.field("Save as").selectOption("dana");
    await bench.press("Apply and run again");
    await bench.sees("dana is refused CreatePolicy");
    await bench.field("Save as").selectOption("admin");
    await bench.press("Apply and run again");
    await bench.card("Files written").waitFor();
    assert.deepEqual((await policies()).filter((name) => !before.includes(name)), ["run-load-hours"]);
  });
}

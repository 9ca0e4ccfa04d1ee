// Flows as users send them, each in several encodings. The expected rows are model-labelled.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator } from "./support/emulator.mjs";
import { derived, dynamic, exclude, expression, groupBy, include, nodesOf, pattern, rename, seeded, styles } from "./support/flow-writer.mjs";
import { Loads, scenario as plain, writing } from "./support/loads.mjs";

const objects = {
  "orders.csv": "id,customer,total,quarter\n1,a,10.50,1\n2,b,3,1\n3,a,20,2\n4,z,7,2\n",
  "late.csv": "quarter,id,customer,total\n2,3,a,20\n3,5,b,1\n",
  "customers.json": '{"id":"a","name":"Ann","phones":[{"kind":"home","no":"01"},{"kind":"work","no":"02"}]}\n{"id":"b","name":"Bob"}\n',
};
const database = {
  name: "db.example",
  schemas: { SHOP: { TOTALS: { ID: "NUMBER(5)", AMOUNT: "NUMBER(8,2)", NOTE: "VARCHAR2(20)" }, EVENTS: { ID: "NUMBER(5)", AT: "TIMESTAMP" }, LOADED: { N: "NUMBER(5)" } } },
  keys: { "SHOP.TOTALS": ["ID"] },
  rows: { "SHOP.TOTALS": "ID,AMOUNT,NOTE\n1,0,kept\n", "SHOP.EVENTS": "ID,AT\n1,2020-01-01 00:00:00\n" },
};

let emulator, loads;
before(async () => {
  const scenario = { tenancies: [{ ...plain.tenancies[0], buckets: [{ name: "lake", objects }], databases: [database] }] };
  emulator = await Emulator.start({ scenario, flags: ["--rows", "strict"] });
  loads = await Loads.in(emulator);
});
after(() => emulator.stop());

const lines = async (name) => String(await loads.download(name)).trim().replaceAll("\n", "|");
const table = async (name, init) => (await (await fetch(`${emulator.endpoint}/_emulator/databases/db.example/SHOP/${name}`, init)).json()).rows;

const source = (name, members) => ({ type: "SOURCE", name, members });
const orders = () => source("ORDERS", loads.file("orders.csv"));
const customers = () => source("CUSTOMERS", loads.file("customers.json"));
const filter = (text, more) => ({ type: "FILTER", name: "FILTER_1", members: { filterCondition: expression(text), ...more } });
const compute = (...fields) => ({ type: "PROJECTION", name: "EXPRESSION_1", fields });
const oneFile = writing({ writeMode: "OVERWRITE", writeAttribute: { modelType: "OBJECT_STORAGE_WRITE_ATTRIBUTE", writeToSingleFile: true } });
const toFile = (name, more) => ({ type: "TARGET", name: name.toUpperCase(), members: { ...loads.file(`${name}.csv`), ...oneFile, isPredefinedShape: false }, ...more });
const toTable = (name, config, more) => ({ type: "TARGET", name: "TARGET_1", members: { ...loads.table(name), ...config }, ...more });

const publish = (steps, { style = styles.console, parameters } = {}) => loads.publishFlow({ nodes: nodesOf(style, steps), parameters });

async function run(task, bindings, status = "SUCCESS") {
  const taskRun = await loads.endOf(await loads.start(task, bindings));
  assert.equal(taskRun.status, status, taskRun.errorMessage);
  return taskRun;
}

/** The steps of each flow, and the lines of each file that it writes. */
const flows = {
  "a join, an aggregate and a sort": () => [[
    orders(),
    customers(),
    { type: "JOINER", name: "JOIN_1", from: ["ORDERS", "CUSTOMERS"], members: { joinType: "LEFT", joinCondition: expression("JOIN_1_1.ORDERS.customer = JOIN_1_2.CUSTOMERS.id") } },
    { type: "AGGREGATOR", name: "AGGREGATE_1", members: groupBy("name"), fields: [derived("SPENT", "SUM(AGGREGATE_1.ORDERS.total)", "NUMERIC", { precision: 8, scale: 2 })] },
    { type: "SORT", name: "SORT_1", members: { sortKey: { sortRules: [{ wrappedRule: include("SPENT"), isAscending: false }] } } },
    toFile("out"),
  ], { out: "name,SPENT|Ann,30.50|,7.00|Bob,3.00" }],
  "a flatten and a lookup": () => [[
    customers(),
    { type: "FLATTEN", name: "FLATTEN_1", members: { flattenDetails: { flattenAttributeRoot: "phones" } } },
    orders(),
    {
      type: "LOOKUP",
      name: "LOOKUP_1",
      from: ["ORDERS", "FLATTEN_1"],
      members: { lookupCondition: expression("LOOKUP_1_1.ORDERS.customer = LOOKUP_1_2.CUSTOMERS.id"), multiMatchStrategy: "RETURN_LAST", nullFillValues: { no: "none" } },
    },
    toFile("out", { rules: [include("ORDERS.id", "no")] }),
  ], { out: "id,no|1,02|2,none|3,02|4,none" }],
  "a union, a minus and an intersect of the same two sources": () => [[
    orders(),
    source("LATE", loads.file("late.csv")),
    ...[["UNION", "both", 0], ["MINUS", "only", 1], ["INTERSECT", "shared", 0]].flatMap(([type, file, primary]) => [
      { type, name: `${type}_1`, from: ["ORDERS", "LATE"], primary },
      toFile(file, { rules: [include("id", "quarter")] }),
    ]),
  ], { both: "id,quarter|1,1|2,1|3,2|4,2|5,3", only: "quarter,id|3,5", shared: "id,quarter|3,2" }],
  "a split, a distinct and a pivot": () => [[
    orders(),
    {
      type: "SPLIT",
      name: "SPLIT_1",
      members: {
        outputPorts: [{ modelType: "CONDITIONAL_OUTPUT_PORT", key: "big", splitCondition: expression("SPLIT_1.ORDERS.total >= 10") }, { modelType: "OUTPUT_PORT", key: "rest" }],
      },
    },
    { type: "DISTINCT", name: "DISTINCT_1", from: ["SPLIT_1:big"], rules: [include("customer")] },
    toFile("big"),
    {
      type: "PIVOT",
      name: "PIVOT_1",
      from: ["SPLIT_1:rest"],
      members: { ...groupBy("customer"), pivotKeys: { pivotAxis: ["quarter"], pivotKeyValueMap: { Q1: ["1"], Q2: ["2"] } } },
      fields: [{ modelType: "PIVOT_FIELD", expr: expression("SUM(PIVOT_1.ORDERS.total)"), useType: { modelType: "CONFIGURED_TYPE", wrappedType: seeded("INTEGER") } }],
    },
    toFile("rest"),
  ], { big: "customer|a", rest: "customer,Q1,Q2|b,3,|z,,7" }],
  "every other row, with a bulk expression and a window": () => [[
    orders(),
    filter("MOD(ROWID(), 2) = 0"),
    compute(
      { modelType: "MACRO_FIELD", name: "LOUD", expr: expression("UPPER(%MACRO_INPUT%)"), isUseSourceType: true, type: dynamic([pattern("cust*"), rename("*", "$0_UP")]) },
      derived("PLACE", "RANK() OVER (ORDER BY TO_NUMBER(EXPRESSION_1.ORDERS.total) DESC)"),
    ),
    toFile("out", { rules: [exclude("customer", "total", "quarter")] }),
  ], { out: "id,customer_UP,PLACE|1,A,2|3,A,1" }],
};

for (const [title, make] of Object.entries(flows)) {
  test(`${title} give the same rows in every encoding`, async () => {
    const [steps, files] = make();
    for (const [name, style] of Object.entries(styles)) {
      const { recordsWritten } = await run(await publish(steps, { style }));
      assert.equal(recordsWritten, Object.values(files).join("").split("|").length - 1, name);
      for (const [file, expected] of Object.entries(files)) {
        assert.equal(await lines(`${file}.csv`), expected, name);
        await loads.upload(`${file}.csv`, "stale");
      }
    }
  });
}

test("a run's bindings choose the entity, the condition and a scalar", async () => {
  const withSetting = (members, name, parameterValue) => ({ ...members, opConfigValues: { configParamValues: { ...members.opConfigValues?.configParamValues, [name]: { parameterValue } } } });
  const enriched = (name) => ({ modelType: "ENRICHED_ENTITY", entity: loads.file(name).entity });
  const parameters = [
    { modelType: "PARAMETER", key: "p1", name: "FILE", rootObjectDefaultValue: enriched("orders.csv") },
    { modelType: "PARAMETER", key: "p2", name: "KEEP", defaultValue: "FILTER_1.ORDERS.id = 2" },
    { modelType: "PARAMETER", key: "p3", name: "RATE", type: seeded("INTEGER"), defaultValue: 2 },
  ];
  const task = await publish([
    source("ORDERS", withSetting(loads.file("orders.csv"), "dataEntityParam", "p1")),
    filter("1 = 2", withSetting({}, "filterCondition", "p2")),
    compute(derived("total", "EXPRESSION_1.ORDERS.total * $RATE", "INTEGER")),
    toFile("out", { rules: [include("id", "total")] }),
  ], { parameters });

  await run(task);
  assert.equal(await lines("out.csv"), "id,total|2,6");
  await run(task, { FILE: { rootObjectValue: enriched("late.csv") }, KEEP: { simpleValue: "ORDERS.id > 3" }, RATE: { simpleValue: "10" } });
  assert.equal(await lines("out.csv"), "id,total|5,10");
  assert.match((await run(task, { KEEP: { simpleValue: "ORDERS.idd > 3" } }, "ERROR")).errorMessage, /MY_FILTER_1.*ORDERS\.idd.*did you mean FILTER_1\.ORDERS\.id\?/);
});

test("a run calls a user-defined function as it was when the task was published", async () => {
  const { client, place: { workspaceId } } = loads;
  const { functionLibrary } = await client.createFunctionLibrary({ workspaceId, createFunctionLibraryDetails: { name: "Text rules", identifier: "TEXT" } });
  const signatures = [{ modelType: "DIS_FUNCTION_SIGNATURE", arguments: [{ modelType: "PARAMETER", name: "WORD", type: seeded("VARCHAR") }] }];
  const createUserDefinedFunctionDetails = { name: "Shout", identifier: "SHOUT", registryMetadata: { aggregatorKey: functionLibrary.key }, signatures, expr: expression("CONCAT(UPPER($WORD), '!')") };
  const { key, objectVersion } = (await client.createUserDefinedFunction({ workspaceId, createUserDefinedFunctionDetails })).userDefinedFunction;
  const task = await publish([customers(), compute(derived("LOUD", "TEXT.SHOUT(name)")), toFile("out", { rules: [include("LOUD")] })]);
  await client.updateUserDefinedFunction({ workspaceId, userDefinedFunctionKey: key, updateUserDefinedFunctionDetails: { objectVersion, expr: expression("$WORD") } });

  await run(task);
  assert.equal(await lines("out.csv"), "LOUD|ANN!|BOB!");
});

test("a merge takes the columns that are mapped by name and by hand, and leaves the others", async () => {
  const maps = [{ modelType: "RULE_BASED_FIELD_MAP", mapType: "MAPBYNAME" }, { modelType: "DIRECT_NAMED_FIELD_MAP", sourceFieldName: "total", targetFieldName: "AMOUNT" }];
  await run(await publish([orders(), filter("id < 3"), toTable("TOTALS", writing({ writeMode: "MERGE" }), { maps })]));

  assert.deepEqual(await table("TOTALS"), [[1, 10.5, "kept"], [2, 3, null]]);
});

test("an incremental load takes a changed file whole, and of a table the rows past its watermark", async () => {
  const incremental = (incrementalReadConfig) => ({ readOperationConfig: { modelType: "READ_OPERATION_CONFIG", incrementalReadConfig } });
  const upload = (first) => loads.upload("daily.csv", `n\n${first}\n${"0\n".repeat(13)}`);
  const ofFile = await publish([source("DAILY", { ...loads.file("daily.csv"), ...incremental({}) }), toTable("LOADED", writing({ writeMode: "APPEND" }))]);
  const written = async (task) => (await run(task)).recordsWritten;

  await upload(1);
  assert.deepEqual([await written(ofFile), await written(ofFile)], [14, 0]);
  await upload(2);
  assert.deepEqual([await written(ofFile), (await table("LOADED")).length], [14, 28]);

  const lastExtractedFieldDate = [{ incrementalFieldName: "AT", incrementalFieldValue: {}, incrementalComparator: "GREATERTHAN" }];
  const ofTable = await publish([source("EVENTS", { ...loads.table("EVENTS"), ...incremental({ lastExtractedFieldDate }) }), toFile("out", { rules: [include("ID")] })]);
  assert.equal(await written(ofTable), 1);
  await table("EVENTS", { method: "PUT", body: "ID,AT\n1,2020-01-01 00:00:00\n2,2999-01-01 00:00:00\n" });
  await run(ofTable);
  assert.equal(await lines("out.csv"), "ID|2");
});

test("a data loader task loads one entity, or each of many with the same transformation", async () => {
  const loader = (from, target, details) => loads.publishTask({
    modelType: "DATA_LOADER_TASK",
    dataFlow: { nodes: nodesOf(styles.bare, [source("SOURCE_1", loads.file(from)), compute(derived("customer", "UPPER(customer)")), { ...target, rules: [include("customer")] }]) },
    ...details,
  });
  await run(await loader("late.csv", toFile("out"), { isSingleLoad: true }));
  assert.equal(await lines("out.csv"), "customer|A|B");

  const naming = { ...writing({ writeMode: "APPEND" }), isPredefinedShape: false, isUseSameSourceName: true, targetEntityNamePrefix: "STG_" };
  const conditionalCompositeFieldMap = { modelType: "CONDITIONAL_COMPOSITE_FIELD_MAP", fieldMapScope: [include("orders.csv", "late.csv")] };
  const { recordsWritten } = await run(await loader(undefined, toTable(undefined, naming), { isSingleLoad: false, conditionalCompositeFieldMap }));
  assert.deepEqual([recordsWritten, (await table("STG_ORDERS_CSV")).join(""), (await table("STG_LATE_CSV")).join("")], [6, "ABAZ", "AB"]);
});

test("a validation checks columns against the shape that the service gave", async () => {
  const [{ client, place }, members] = [loads, loads.file("customers.json")];
  const [, connectionKey] = members.opConfigValues.configParamValues.schemaParam.refValue.key.split(/[:/]/);
  const createEntityShapeDetails = { modelType: "FILE_ENTITY", name: "customers.json", resourceName: "customers.json", dataFormat: { type: "JSON" } };
  members.entity.shape = (await client.createEntityShape({ workspaceId: place.workspaceId, connectionKey, schemaResourceName: "lake", createEntityShapeDetails })).entityShape.shape;
  const messages = async (condition) => {
    const createDataFlowValidationDetails = { nodes: nodesOf(styles.console, [source("CUSTOMERS", members), filter(condition), toFile("out")]) };
    const { dataFlowValidation } = await client.createDataFlowValidation({ workspaceId: place.workspaceId, createDataFlowValidationDetails });
    return Object.values(dataFlowValidation.validationMessages).flat().filter(({ level }) => level === "ERROR").map(({ validationMessage }) => validationMessage).join();
  };

  assert.equal(await messages("FILTER_1.CUSTOMERS.phones[0].kind = 'home'"), "");
  assert.match(await messages("FILTER_1.CUSTOMERS.phones[0].knd = 'home'"), /MY_FILTER_1.*no member knd at character \d+ \(did you mean kind\?\)/);
});

// Every other test here relies on the harness to notice a response that breaks the contract.
import assert from "node:assert/strict";
import { it } from "node:test";
import { responseFaults } from "./support/contract.mjs";

const headers = { "opc-request-id": "1", etag: "2" };
const faultsOf = (operation, body, status = 200) => responseFaults(operation, Response.json(body, { status, headers }));

it("finds no fault in a sound response", async () => {
  assert.deepEqual(await faultsOf("GetTask", { modelType: "REST_TASK", key: "k", methodType: "GET", objectVersion: 1 }), []);
  assert.deepEqual(await faultsOf("GetTask", { code: "NotAuthorizedOrNotFound", message: "No." }, 404), []);
});

for (const [operation, body, fault] of [
  ["GetProject", { objectVersion: 1.5 }, /body\.objectVersion must be "int"/],
  ["GetProject", { metadata: { timeCreated: "today" } }, /body\.metadata\.timeCreated must be "timestamp"/],
  ["GetProject", { keyMap: { a: 1 } }, /body\.keyMap\.a must be "string"/],
  ["GetTask", { modelType: "NO_TASK" }, /body is no subtype of Task/],
  ["GetTask", { modelType: "REST_TASK", methodType: "get" }, /body\.methodType must be/],
  ["ListProjects", { items: [{ nodes: [] }] }, /body\.items\[0\]\.nodes is not a member of ProjectSummary/],
  ["ListProjects", {}, /body\.items is missing/],
  ["ListWorkspaces", { items: [] }, /body must be \{"list"/],
  ["CreateWorkspace", {}, /opc-work-request-id is missing/],
]) {
  it(`notices ${JSON.stringify(body)} from ${operation}`, async () => {
    assert.match((await faultsOf(operation, body)).join("\n"), fault);
  });
}

it("notices an error without a code", async () => {
  assert.match((await faultsOf("GetProject", { message: "No." }, 404)).join("\n"), /body\.code must be "string"/);
});

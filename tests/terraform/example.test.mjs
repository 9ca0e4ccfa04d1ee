import assert from "node:assert/strict";
import { test } from "node:test";
import { Emulator, refused } from "../sdk/support/emulator.mjs";
import { Stack } from "./support/stack.mjs";
import { skip } from "./support/tools.mjs";

test("examples/terraform applies to the built-in scenario, its policies do what they say, and it is destroyed", { skip }, async (t) => {
  const emulator = await Emulator.start();
  t.after(() => emulator.stop());
  const stack = await Stack.open(new URL("../../examples/terraform/", import.meta.url), emulator);
  t.after(() => stack.close());
  await stack.run("fmt", "-check", "main.tf", "provider.tf");

  await stack.apply();

  const [admin, vera, { state }] = [emulator.as(), emulator.as("vera"), stack];
  const workspaceId = state.output.workspace_id;
  const createProject = () => vera.dataIntegration.createProject({ workspaceId, createProjectDetails: { name: "Mine", identifier: "MINE" } });
  await refused(createProject(), 404, "NotAuthorizedOrNotFound");
  const { userGroupMembership } = await admin.identity.addUserToGroup({ addUserToGroupDetails: { userId: vera.userId, groupId: state["oci_identity_group.builders"].id } });
  await createProject();
  await refused(vera.dataIntegration.deleteWorkspace({ workspaceId }), 404, "NotAuthorizedOrNotFound");

  // The workspace itself writes an export.
  const exportTo = async (bucketName) => {
    const { exportRequest } = await admin.dataIntegration.createExportRequest({ workspaceId, createExportRequestDetails: { bucketName, fileName: "all.zip" } });
    return (await admin.dataIntegration.getExportRequest({ workspaceId, exportRequestKey: exportRequest.key })).exportRequest.status;
  };
  assert.deepEqual([await exportTo("orders"), await exportTo("landing")], ["SUCCESSFUL", "FAILED"]);

  await admin.identity.removeUserFromGroup({ userGroupMembershipId: userGroupMembership.id });
  await admin.objectStorage.deleteObject({ namespaceName: "acmens", bucketName: "orders", objectName: "all.zip" });
  await stack.apply("-destroy");
  assert.equal((await admin.identity.getCompartment({ compartmentId: state["oci_identity_compartment.etl"].id })).compartment.lifecycleState, "DELETED");
});

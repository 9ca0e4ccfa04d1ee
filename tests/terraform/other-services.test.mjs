// What docs/terraform.md says of services that the emulator lacks.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { after, before, describe, test } from "node:test";
import { Emulator } from "../sdk/support/emulator.mjs";
import { Stack } from "./support/stack.mjs";
import { skip } from "./support/tools.mjs";

const scenario = { tenancies: [{ name: "acme" }] };

/** Stands in for the networking service, with room for one network. */
function networks() {
  let vcn;
  return createServer(async (request, response) => {
    if (request.method === "POST" && request.url === "/20160918/vcns") {
      vcn = { ...(await json(request)), id: "ocid1.vcn.oc1.iad.mock", lifecycleState: "AVAILABLE" };
    }
    response.writeHead(vcn ? 200 : 404, { "content-type": "application/json" }).end(JSON.stringify(vcn ?? {}));
  });
}

describe("a stack with a network", { skip }, () => {
  const upstream = networks();
  let emulator, stack;

  before(async () => {
    await once(upstream.listen(0, "127.0.0.1"), "listening");
    emulator = await Emulator.start({ scenario, flags: ["--upstream", `http://127.0.0.1:${upstream.address().port}`] });
    stack = await Stack.open(new URL("stacks/other-services/", import.meta.url), emulator);
  });
  after(async () => {
    stack?.close();
    upstream.close();
    await emulator.stop();
  });

  test("applies without it", async () => {
    stack.variables = { with_network: false };
    assert.deepEqual(await stack.apply(), { "oci_identity_policy.this": "create" });
  });

  test("is seen to retry a 503, as every other test here must not", async () => {
    await fetch(`${emulator.endpoint}/_emulator/faults`, { method: "POST", body: JSON.stringify({ operation: "GetPolicy", status: 503, times: 1 }) });
    const { succeeded, retries } = await stack.attempt("plan");
    assert.deepEqual([succeeded, retries], [true, 1]);
  });

  test("fails at once on a host that cannot be Oracle's, and names it", async () => {
    stack.variables = { with_network: true };
    const { succeeded, output, retries, strays } = await stack.attempt("apply", "-auto-approve");
    assert.deepEqual([succeeded, retries, strays], [false, 0, ["iaas.us-ashburn-1.not-served-by-dis-emulator.invalid:443"]]);
    assert.match(output, /not-served-by-dis-emulator\.invalid/);
  });

  test("reaches the upstream once its client is pointed at the emulator", async () => {
    stack.environment.TF_VAR_CLIENT_HOST_OVERRIDES += `;oci_core.VirtualNetworkClient=${emulator.endpoint}`;
    assert.deepEqual(await stack.apply(), { "oci_core_vcn.this[0]": "create" });
    assert.equal(stack.state["oci_core_vcn.this"].id, "ocid1.vcn.oc1.iad.mock");
    await emulator.logLine("POST /20160918/vcns (forwarded");
  });
});

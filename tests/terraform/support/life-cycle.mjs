import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Emulator } from "../../sdk/support/emulator.mjs";
import { Stack } from "./stack.mjs";
import { skip } from "./tools.mjs";

/**
 * Defines the tests that take a stack through its life. The stack has a variable `revision`, which goes from 1 to 2, and an
 * output `import_ids`. `created`, `updated` and `destroyed` check the state and the emulator after those steps.
 * `changes` is what revision 2 must do. `notImported` names the arguments that the provider does not read back.
 */
export function testLifeCycle({ name, scenario, variables, created, changes, updated, notImported, destroyed }) {
  if (skip) {
    test(name, { skip });
    return;
  }

  let emulator, stack;
  before(async () => {
    emulator = await Emulator.start({ scenario });
    stack = await Stack.open(new URL(`../stacks/${name}/`, import.meta.url), emulator);
    stack.variables = { ...variables, revision: 1 };
  });
  after(async () => {
    stack?.close();
    await emulator.stop();
  });
  const assertNoDrift = () => stack.run("plan", "-detailed-exitcode");

  test(`${name}: apply`, async () => {
    await stack.apply();
    await created(stack, emulator);
  });

  test(`${name}: the plan after it is empty`, assertNoDrift);

  test(`${name}: update, and the plan after it is empty`, async () => {
    stack.variables.revision = 2;
    assert.deepEqual(await stack.apply(), changes);
    await updated(stack, emulator);
    await assertNoDrift();
  });

  test(`${name}: import`, async () => {
    const ids = stack.state.output.import_ids;
    assert.deepEqual(await stack.planImports(ids), { ...Object.fromEntries(Object.keys(ids).map((address) => [address, []])), ...notImported });
  });

  test(`${name}: destroy`, async () => {
    const { state } = stack;
    const earlier = emulator.log.length;
    await stack.apply("-destroy");
    await destroyed(state, emulator);
    // The provider takes a 404 to a delete for success.
    assert.deepEqual(emulator.log.slice(earlier).filter((line) => / 404 (Delete|Remove)/.test(line)), []);
  });
}

/** The expected changes of resources that are all updated in place. */
export const updates = (...addresses) => Object.fromEntries(addresses.map((address) => [address, "update"]));

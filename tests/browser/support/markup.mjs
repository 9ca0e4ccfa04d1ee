import assert from "node:assert/strict";

/** It needs no single quote, so that a statement can hold it. */
export const markupFor = (field) => `${field}"><img src=x onerror=alert(1)></textarea><script>alert(1)</script>&amp;`;

/** Fails unless each field's markup is in sight as it was written, and nothing has become an element. */
export async function assertShownAsText(bench, ...fields) {
  for (const field of fields) {
    await bench.sees(markupFor(field));
  }
  assert.equal(await bench.page.locator("main :is(img, script)").count(), 0);
}

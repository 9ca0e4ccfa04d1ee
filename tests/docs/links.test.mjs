import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { anchors, links, pages, root } from "./support/markdown.mjs";

test("every link names a file and a heading that exist", () => {
  const broken = pages.flatMap((page) => links(page).filter((link) => !resolves(page, link)).map((link) => `${page}: ${link}`));

  assert.deepEqual(broken, []);
});

test("the README links to every page of the manual", () => {
  const linked = links("README.md").map((link) => link.split("#")[0]);

  assert.deepEqual(pages.filter((page) => page !== "README.md" && !linked.includes(page)), []);
});

function resolves(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return existsSync(join(root, target)) && (anchor === undefined || anchors(target).includes(anchor));
}

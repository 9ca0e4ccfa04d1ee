// Follows pages of the manual as a reader would. Needs bash, curl and jq.
// A `sh` block is run, and must print the `text` block after it, or else nothing. In that text, … stands for anything.
// A block with a title is saved as that file.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { describe, test } from "node:test";
import { blocks } from "./support/markdown.mjs";
import { Reader } from "./support/reader.mjs";

// `notRun` has the first words of each block that cannot run here, and the reason. No other page is followed: their commands
// need Docker (containers.md), Terraform, an SDK or a full build.
const followed = [
  {
    page: "README.md",
    isInstalled: false,
    notRun: {
      "make test": "It would start this test again, and build the native binary. CI runs both targets.",
    },
  },
  { page: "docs/tutorial.md", isInstalled: false },
  { page: "docs/testing.md" },
  { page: "docs/teaching.md" },
  {
    page: "docs/your-tenancy.md",
    notRun: {
      "mkdir lists": "It needs the OCI CLI and a real tenancy.",
      "for kind in groups": "It needs the OCI CLI and a real tenancy.",
    },
  },
  { page: "docs/runs.md" },
  { page: "docs/training.md" },
  { page: "docs/policy-tools.md", filesFrom: ["docs/scenarios.md"] },
];

const missing = ["bash", "curl", "jq"].filter((program) => spawnSync(program, ["--version"]).error);
const skip = missing.length > 0 && `it needs ${missing.join(" and ")}`;

describe("the manual's commands", { concurrency: 2 }, () => {
  for (const { page, isInstalled = true, notRun = {}, filesFrom = [] } of followed) {
    test(`${page} prints what it shows`, { skip, timeout: 300_000 }, async (context) => {
      const reader = new Reader({ isInstalled });
      context.after(() => reader.leave());
      const all = [...filesFrom.flatMap(blocks).filter(({ file }) => file !== undefined), ...blocks(page)];
      const skipped = [];
      let compared = 0;

      for (const [index, { language, file, text }] of all.entries()) {
        const excuse = Object.keys(notRun).find((start) => text.startsWith(start));
        // `make run` builds the command, which is done by now, and then serves.
        const server = /^(?:dis-emulator serve(.*?)(?: &)?|make run ARGS="(.*)")\n$/.exec(text);
        if (excuse !== undefined) {
          skipped.push(excuse);
        } else if (file !== undefined) {
          reader.save(file, text);
        } else if (server) {
          await reader.serve((server[1] ?? server[2]).split(" ").filter(Boolean));
        } else if (language === "sh") {
          const shown = all[index + 1]?.language === "text" && !all[index + 1].file ? all[index + 1].text : "";
          const { output, status } = await reader.run(text);
          assert.ok(asPattern(shown).test(output), `${text}\nprinted:\n${output}\n\nbut the page shows:\n${shown}`);
          assert.equal(status, text.includes("# exits with 1") ? 1 : 0, `the exit code of:\n${text}`);
          compared++;
        }
      }

      assert.deepEqual(skipped, Object.keys(notRun));
      assert.ok(compared > 0, "the page has no commands");
    });
  }
});

function asPattern(shown) {
  const literal = (text) => text.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown.trimEnd().split("\n").map((line) => (line === "…" ? "[^]*" : line.split("…").map(literal).join(".*")));
  return new RegExp(`^${lines.join("\n")}$`);
}

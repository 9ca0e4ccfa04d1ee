// The console in a real browser. The parts are in one process, so that they share the browser and the server.
import { after, afterEach, before, describe, test } from "node:test";
import access from "./pages/access.mjs";
import classWork from "./pages/class-work.mjs";
import connect from "./pages/connect.mjs";
import data from "./pages/data.mjs";
import decisions from "./pages/decisions.mjs";
import markup from "./pages/markup.mjs";
import policies from "./pages/policies.mjs";
import resources from "./pages/resources.mjs";
import shell from "./pages/shell.mjs";
import testing from "./pages/testing.mjs";
import training from "./pages/training.mjs";
import { Bench } from "./support/bench.mjs";
import { skip } from "./support/chromium.mjs";

if (skip) {
  test("the console", { skip });
} else {
  const bench = new Bench();
  before(() => bench.start());
  after(() => bench.stop());
  for (const [name, define] of Object.entries({ shell, decisions, policies, access, resources, data, connect, training, markup, classWork, testing })) {
    describe(name, () => {
      afterEach(() => bench.assertNoComplaints());
      define(bench);
    });
  }
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShownAsText, markupFor } from "../support/markup.mjs";

export default function classWork(bench) {
  const broad = "allow group viewers to read dis-workspaces in compartment dev";
  const names = ["Zoë Müller", "李明"];
  let token;

  test("links that nobody saw can be got again, and a list can be sent twice", async () => {
    [{ token }] = (await bench.control("POST", "sandboxes", { names: [names[0]] })).items;
    await bench.open("class");
    await bench.press("Get everyone's link");
    await bench.sees(names[0], bench.card("Links to hand out"));
    await bench.field("Names, one on each line").fill(names.join("\n"));
    await bench.sees("in the class already");
    await bench.press("Make 2 links");
    await bench.sees(names[1], bench.card("Progress"));
    assert.equal((await bench.control("GET", "me", undefined, token)).sandbox.tenancy, "zoë-müller");
  });

  test("a learner's typing outlasts a reload, and their answer outlasts starting over", async () => {
    const page = await bench.open("labs", { lab: "marked" }, token);
    await bench.press("Start this lab");
    await bench.field("Your statements").fill(broad);
    await page.reload();
    assert.equal(await bench.field("Your statements").inputValue(), broad);
    await bench.press("Save and check");
    await bench.sees("Not yet");
    await bench.press("Start over");
    await bench.press("Replace and start");
    await page.getByText("Not yet").waitFor({ state: "detached" });
    await page.getByText("Attempt 1").click();
    await bench.press("Put these statements in the editor");
    assert.equal(await bench.field("Your statements").inputValue(), broad);
  });

  test("the instructor reads that answer, checks without counting, sorts and exports", async () => {
    const page = await bench.open("class");
    await page.getByRole("row", { name: names[0] }).getByRole("img", { name: /1 attempt/ }).click();
    await bench.sees(broad, bench.panel);
    await bench.sees("Must be refused: Vera opens the workspace", bench.panel);
    await bench.press("Check without counting");
    await bench.sees(markupFor("what"), bench.card("In the sandbox now"));
    await assertShownAsText(bench);
    assert.equal((await bench.control("GET", "me", undefined, token)).sandbox.progress.marked.attempts, 1);
    await bench.press("Close");

    const learners = async () => (await bench.card("Progress").locator("td:first-child").allTextContents()).filter((name) => names.includes(name));
    await bench.press(`Sort by ${markupFor("title")}`);
    await page.locator("[aria-sort=ascending]").waitFor();
    assert.deepEqual(await learners(), names.toReversed());
    await bench.press(`Sort by ${markupFor("title")}`);
    await page.locator("[aria-sort=descending]").waitFor();
    assert.deepEqual(await learners(), names);
    assert.match((await bench.download("Export the grid")).text, /^\uFEFFlearner,passed,marked\r\n.*"Zoë Müller","0","started, 1 attempt, \d\/\d checks"\r\n"李明","0",""\r\n$/s);
    assert.match((await bench.download("Export the answers")).text, new RegExp(`^\uFEFF"learner",.*"Zoë Müller","marked","started".*"${broad}"`, "s"));
  });
}

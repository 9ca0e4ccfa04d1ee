import assert from "node:assert/strict";
import { test } from "node:test";
import { assertShownAsText, markupFor } from "../support/markup.mjs";

export default function training(bench) {
  const names = ["=Ada, \"the first\"", "<img src=x onerror=alert(1)>"];
  let links;
  const tokenOf = (url) => new URLSearchParams(new URL(url).hash.split("?")[1]).get("token");

  test("the instructor makes a link for each name", async () => {
    await bench.open("class");
    await bench.sees("No learners yet");
    await bench.field("Names, one on each line").fill(`${names.join("\n\n")}\n`);
    await bench.press("Make 2 links");
    await bench.sees("2 learners");
    await bench.sees(names[1], bench.card("Progress"));
    await assertShownAsText(bench);

    await bench.press("Copy all");
    links = (await bench.clipboard()).split("\n").map((line) => line.split("\t")[1]);
    const { text } = await bench.download("CSV");
    assert.deepEqual(text.split("\r\n"), ["\uFEFFname,link", `"'=Ada, ""the first""","${links[0]}"`, `"${names[1]}","${links[1]}"`, ""]);
  });

  test("a learner's link opens their own tenancies alone", async () => {
    const { page } = bench;
    await page.goto(links[1]);
    await bench.press("My sandbox");
    await bench.sees(`Sandbox of ${names[1]}`);
    await assertShownAsText(bench);
    const { sandbox } = await bench.control("GET", "me", undefined, tokenOf(links[1]));
    assert.deepEqual(await bench.field("Tenancy").getByRole("option").allTextContents(), [sandbox.tenancy, sandbox.partner]);
    assert.equal(await page.getByRole("link", { name: "Class" }).count(), 0);
    await bench.press("Copy", bench.card("Your link"));
    assert.equal(await bench.clipboard(), links[1]);
    await bench.press("Decisions");
    await bench.sees("No calls yet");
  });

  test("a learner fails a lab with too broad a policy, and passes it with the answer", async () => {
    const { page } = bench;
    await page.goto(links[0]);
    await assertShownAsText(bench, "title", "summary");
    await bench.press(markupFor("title"));
    await bench.press("Start this lab");
    await bench.field("Your statements").fill("allow any-user to manage all-resources in tenancy");
    await bench.press("Save and check");
    await bench.sees("Not yet");
    await page.getByRole("img", { name: "Failed" }).first().click();
    await page.locator("details[open]").getByText("allow any-user to manage all-resources").waitFor();

    await bench.press("Show hint 1 of 1");
    await bench.press("policies");
    await bench.sees("Tenant Admin Policy");
    await page.goBack();
    await bench.press("Show the answer");
    await assertShownAsText(bench, "title", "goal", "hint", "what", "explanation");
    await bench.press("Copy", bench.card("Hints"));
    await bench.field("Your statements").fill(await bench.clipboard());
    await bench.press("Save and check");
    await bench.sees("It allows what it should");

    await bench.control("PUT", "labs/marked/statements", { statements: "allow any-user to read buckets in tenancy" }, tokenOf(links[0]));
    await bench.returnToWindow();
    await bench.sees("allow any-user to read buckets in tenancy");

    await bench.press("My sandbox");
    await bench.press("Reset my sandbox");
    await bench.press("Reset");
    await bench.sees("The sandbox is reset");
  });

  test("the instructor sees that progress, replaces one link and removes a sandbox", async () => {
    const page = await bench.open("class");
    await page.getByRole("row", { name: names[0] }).getByRole("img", { name: /: passed, 2 attempts, saw the answer$/ }).waitFor();
    await bench.press(`New link for ${names[0]}`);
    await bench.press("Make a new link");
    await page.locator(`a[href="${links[0]}"]`).waitFor({ state: "detached" });
    assert.equal(await page.locator(":focus").textContent(), "New link");
    await bench.press(`Remove ${names[1]}`);
    await bench.press("Remove", page.getByRole("dialog"));
    await bench.sees("1 learner");
    for (const link of links) {
      await bench.open("labs", {}, tokenOf(link));
      await bench.sees("does not know that token");
    }
  });
}

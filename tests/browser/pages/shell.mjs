import assert from "node:assert/strict";
import { test } from "node:test";
import { adminToken } from "../support/bench.mjs";

export default function shell(bench) {
  test("asks for the token, refuses a wrong one, and keeps the right one out of the address", async () => {
    const page = await bench.open("policies", {}, "");
    await bench.field("Token or link").fill("wröng");
    await page.keyboard.press("Enter");
    await bench.sees("does not know that token");
    await bench.field("Token or link").fill(adminToken);
    await page.keyboard.press("Enter");
    await bench.sees("Tenant Admin Policy");
    assert.equal(new URL(page.url()).hash, "#/policies");
    await page.reload();
    await bench.sees("Tenant Admin Policy");
  });

  test("keeps the chosen tenancy from page to page, and says when there is none such", async () => {
    await bench.open("access");
    await bench.field("Tenancy").selectOption("partner");
    await bench.press("Policies");
    await bench.sees("share-with-acme");
    await bench.open("policies", { tenancy: "gone" });
    await bench.sees("There is no tenancy 'gone'");
    await bench.press("Show the first tenancy");
    await bench.sees("read-from-partner");
  });

  test("is dark when the system is, until the user says otherwise", async () => {
    const page = await bench.open("connect");
    const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await isDark(), true);
    await bench.press("Light or dark");
    assert.equal(await isDark(), false);
    await page.emulateMedia({ colorScheme: "light" });
  });

  test("keeps the page while the server is away, and goes on when it is back", async (context) => {
    const page = await bench.open("class");
    await bench.field("Names, one on each line").fill("Ada");
    context.after(() => page.unrouteAll());
    await page.route("**/_emulator/**", (route) => route.abort());
    await bench.returnToWindow();
    await bench.sees("The page keeps trying");
    await page.unrouteAll();
    await page.getByText("The page keeps trying").waitFor({ state: "detached" });
    assert.equal(await bench.field("Names, one on each line").inputValue(), "Ada");
  });

  test("keeps the focus in the page when what had it goes", async () => {
    const page = await bench.open("policies");
    await page.getByRole("link", { name: "Create policy" }).press("Enter");
    await bench.field("Statements").waitFor();
    await page.locator("main:focus").waitFor();
  });

  test("fits a narrow window", async (context) => {
    const size = bench.page.viewportSize();
    context.after(() => bench.page.setViewportSize(size));
    await bench.page.setViewportSize({ width: 380, height: 700 });
    const texts = {
      overview: "Its runs succeed", buckets: "landing", tables: "SALES.ORDERS", people: "dev-functions",
      policies: "viewers", access: "ListWorkspaces", resources: "Its runs succeed", connect: "Make a call", labs: "passed", class: "Progress",
    };
    for (const [name, text] of Object.entries(texts)) {
      const page = await bench.open(name);
      await bench.sees(text);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380, name);
    }
    await bench.press("Menu");
    await bench.press("Buckets");
    await bench.sees("timesheets");
    assert.equal(await bench.page.getByRole("navigation", { name: "Pages" }).isVisible(), false);
  });
}

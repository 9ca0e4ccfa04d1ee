import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { Emulator } from "../../sdk/support/emulator.mjs";
import { launch } from "./chromium.mjs";

export const adminToken = "token-of-the-instructor";
const labs = fileURLToPath(new URL("labs", import.meta.url));

/** One server with the built-in scenario, and one tab that all tests share. */
export class Bench {
  emulator;
  page;
  #browser;
  #complaints = [];

  async start() {
    const starts = [
      launch().then((browser) => (this.#browser = browser)),
      Emulator.start({ flags: ["--in-memory", "--labs", labs, "--admin-token", adminToken] }).then((emulator) => (this.emulator = emulator)),
    ];

    // If one fails, the other must be known by then, so that it is stopped.
    await Promise.allSettled(starts);
    await Promise.all(starts);
    const context = await this.#browser.newContext({ viewport: { width: 1360, height: 860 }, locale: "en-GB", permissions: ["clipboard-read", "clipboard-write"] });
    context.setDefaultTimeout(20_000);
    this.page = await context.newPage();
    this.page.on("pageerror", (error) => this.#complaints.push(error.stack));
    this.page.on("request", (request) => {
      const url = new URL(request.url());
      if (url.origin !== this.emulator.endpoint || /token/i.test(url.search)) {
        this.#complaints.push(`a request for ${url}`);
      }
    });
    // A breach of the security policy shows here. An API error is the page's own to show.
    this.page.on("console", (message) => {
      if (message.type() === "error" && !message.location().url.includes("/_emulator/")) {
        this.#complaints.push(`${message.text()} ${message.location().url}`);
      }
    });
  }

  async stop() {
    await this.#browser?.close();
    await this.emulator?.stop();
  }

  /** Fails if a script threw, the security policy was breached, a file was missing, or a request left the server or showed a token. */
  assertNoComplaints() {
    assert.deepEqual(this.#complaints.splice(0), []);
  }

  /** Goes to a page as a link would. It comes by way of an empty one, so that nothing of the last is left to be found. */
  async open(name, params = {}, token = adminToken) {
    await this.page.goto(`${this.emulator.endpoint}/#/nowhere?token=${token}`);
    await this.sees(/There is no such page|needs a token/);
    await this.page.goto(`${this.emulator.endpoint}/#/${name}?${new URLSearchParams(params)}`);
    return this.page;
  }

  /** Waits for a text to be in sight. */
  sees(text, within = this.page) {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Clicks a link or a button by its whole name. */
  press(name, within = this.page) {
    return within.getByRole("link", { name, exact: true }).or(within.getByRole("button", { name, exact: true })).first().click();
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator("input, select, textarea"));
  }

  card(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  get panel() {
    return this.page.getByRole("complementary");
  }

  returnToWindow() {
    return this.page.evaluate(() => dispatchEvent(new Event("focus")));
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Presses a button, and gives the file that the browser saves. */
  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: file.suggestedFilename(), text: Buffer.concat(await (await file.createReadStream()).toArray()).toString() };
  }

  async control(method, route, body, token = adminToken) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(`${this.emulator.endpoint}/_emulator/${route}`, { method, headers, body: JSON.stringify(body) });
    assert.ok(response.ok, await response.clone().text());
    return response.json();
  }

  /** The OCIDs of a tenancy's compartments and workspaces, by name. */
  async tenancy(name = "acme") {
    return (await this.control("GET", `tenancies?tenancy=${name}`)).items[0];
  }
}

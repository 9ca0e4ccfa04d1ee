import { get, send } from "../core/api.js";
import { askedBy } from "../core/catalog.js";
import { download } from "../core/transfer.js";

/** @param {Viewpoint} view */
const routeOf = ({ params: { database, schema, table } }) => `console/databases/${[database, schema, table].map((name) => encodeURIComponent(name ?? "")).join("/")}`;

/** @param {Viewpoint} view @param {number} limit @param {string} [page] @returns {Promise<TablePage>} */
export const readTable = (view, limit, page) => get(routeOf(view), { ...askedBy(view), limit: `${limit}`, page });

/** @param {Viewpoint} view @param {File} file */
export const replaceRows = (view, file) => send(routeOf(view), { method: "PUT", query: askedBy(view), body: file });

/** Quotes tell an empty text from a missing value. @param {(string | null)[]} row */
const lineOf = (row) => `${row.map((value) => (value !== null && /^$|[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join(",")}\n`;

/** Saves all rows as CSV. @param {Viewpoint} view */
export async function downloadTable(view) {
  const most = 10_000;
  let page = await readTable(view, most);
  const { columns, version } = page;
  const parts = [lineOf(columns), page.rows.map(lineOf).join("")];
  while (page.nextPage) {
    page = await readTable(view, most, page.nextPage);
    if (page.version !== version) {
      throw new Error("The table changed while it was read. Download it again.");
    }
    parts.push(page.rows.map(lineOf).join(""));
  }
  download(`${view.params.schema}.${view.params.table}.csv`, new Blob(parts));
}

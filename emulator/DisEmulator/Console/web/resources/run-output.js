import { addressOf } from "../core/catalog.js";
import { html } from "../core/html.js";
import { size } from "../core/words.js";
import { Card, Table } from "../parts/layout.js";
import { Notice } from "../parts/states.js";

/** Where a run that succeeded left its rows, or why it moved none. @param {{ view: Viewpoint, run: Run, report: RunReport }} props */
export function RunOutput({ view, run, report: { rowsMoved, reason, files, tables } }) {
  if (!rowsMoved) {
    return run.status === "SUCCESS" && !/PIPELINE|REST/.test(run.taskType ?? "")
      && html`<${Notice} tone="warn" icon="warning">This run moved no rows, because ${reason}.<//>`;
  }
  const linked = (/** @type {Thing} */ thing, /** @type {string} */ place) => html`<a href=${addressOf(view, thing)}>${thing.name}</a><small class="line">${place}</small>`;
  const fileColumns = {
    Object: (/** @type {RunReport["files"][0]} */ file) => linked({ ...file, kind: "object" }, `In the bucket ${file.bucket}`),
    Rows: (/** @type {RunReport["files"][0]} */ file) => file.rows.toLocaleString(),
    Size: (/** @type {RunReport["files"][0]} */ file) => html`<span class="figure">${size(file.bytes)}</span>`,
  };
  const tableColumns = {
    Table: (/** @type {RunReport["tables"][0]} */ { name, database }) => {
      const [schema, ...rest] = name.split(".");
      return linked({ kind: "table", name, database, schema, table: rest.join(".") }, `In the database ${database}`);
    },
    "Rows after the run": (/** @type {RunReport["tables"][0]} */ table) => table.rows.toLocaleString(),
  };
  return html`${files.length > 0 && html`<${Card} title="Files written"><${Table} rows=${files} columns=${fileColumns} /><//>`}
    ${tables.length > 0 && html`<${Card} title="Tables written"><${Table} rows=${tables} columns=${tableColumns} /><//>`}`;
}

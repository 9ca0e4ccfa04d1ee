import { callAs } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { count } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Facts, Table } from "../parts/layout.js";
import { whenLoaded } from "../parts/states.js";
import { pathIn } from "./calls.js";
import { columnsOf, expressionsOf, rulesOf, settingsOf, shapeCallOf } from "./operator-parts.js";

/** @param {string} text */
const code = (text) => html`<code class="bare wraps">${text}</code>`;

/** @param {string} title @param {Model[]} rows @param {Record<string, (row: Model) => Children>} columns */
const section = (title, rows, columns) => rows.length > 0 && html`<div><h3>${title}</h3><${Table} rows=${rows} columns=${columns} /></div>`;

/** @param {Model[]} columns */
const columnSection = (columns) => section("Columns", columns, { Column: (one) => one.name, Type: (one) => one.type });

/** Those that a source's file or table has now, browsed through its connection. @param {{ view: Viewpoint, call: { path: Params, body: object } }} props */
function BrowsedColumns({ view, call: { path, body } }) {
  const load = useLoad(() => callAs(view.as, "CreateEntityShape", { path: { ...pathIn(view), ...path }, body }), [path, body]);
  return whenLoaded(load, (answer) => columnSection(columnsOf(answer.body)));
}

/** What an operator does. @param {{ view: Viewpoint, name: string, kind: string, operator: Model, counts: RunReport["operators"], close: () => void }} props */
export function OperatorDetails({ view, name, kind, operator, counts, close }) {
  const expressions = expressionsOf(operator);
  const [stated, call] = [columnsOf(operator), shapeCallOf(operator)];
  const rows = counts.map(({ port, rows: left }) => [port ? `Out by ${port}` : "Out", count(left, "row")]);
  return html`<section class="operator stack" aria-label="Operator ${name}">
    <div class="thing">
      <div><small>${kind}</small><h2>${name}</h2></div>
      <button class="quiet" aria-label="Close" onClick=${close}><${Icon} name="cross" /></button>
    </div>
    ${operator.description && html`<p>${operator.description}</p>`}
    <${Facts} pairs=${[...rows, ...settingsOf(operator)]} />
    ${expressions.filter(({ isCondition }) => isCondition).map((one) => html`<div><h3>${one.name}</h3><code class="statement">${one.text}</code></div>`)}
    ${section("Expressions", expressions.filter(({ isCondition }) => !isCondition), { Column: (one) => one.name, Type: (one) => one.type, Expression: (one) => code(one.text) })}
    ${stated.length === 0 && call ? html`<${BrowsedColumns} view=${view} call=${call} />` : columnSection(stated)}
    ${section("Rules for columns", rulesOf(operator), { Rule: (one) => one.rule, Columns: (one) => code(one.columns) })}
    <details class="source"><summary>The operator as JSON</summary><pre tabindex="0">${JSON.stringify(operator, null, 2)}</pre></details>
  </section>`;
}

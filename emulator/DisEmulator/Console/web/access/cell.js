import { get } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { local } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { CitedStatement, GatePath } from "../parts/gate-path.js";
import { Statement } from "../parts/statement.js";
import { whenLoaded } from "../parts/states.js";

/** @param {{ query: Params, directory: Directory }} props */
export function CellDetail({ query, directory }) {
  /** @type {import("../core/loading.js").Load<Cell>} */
  const load = useLoad(() => get("console/access/cell", query), query);
  return whenLoaded(load, ({ level, condition, route, sources, detail }) => html`
    <p class="row"><${Badge} state=${level} /> <span><b>${detail.operation}</b> as ${local(detail.principal, directory)}</span></p>
    ${condition
      ? html`<h3>It is allowed only where</h3>
          <${Statement} text=${condition} />
          <h3>Because of</h3>
          ${sources.map((cited) => html`<${CitedStatement} cited=${cited} directory=${directory} />`)}`
      : html`<${GatePath} route=${route} detail=${detail} directory=${directory} />`}`);
}

import { get } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { capital, dateAndTime, local } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { GatePath } from "../parts/gate-path.js";
import { Prose } from "../parts/prose.js";
import { Notice, whenLoaded } from "../parts/states.js";

/** @param {Decision} decision */
export const resultOf = ({ allowed, failure }) => (!allowed ? "refused" : failure ? "not_found" : "allowed");

/** @param {{ decision: Decision, isOpen: boolean, directory: Directory }} props */
function OneDecision({ decision, isOpen, directory }) {
  const { operation, principal, route, detail, failure, summary } = decision;
  return html`<details class="decision" open=${isOpen}>
    <summary><${Badge} state=${resultOf(decision)} /> <span><b>${operation ?? "A call"}</b> as ${local(principal, directory)}</span></summary>
    <div class="stack">
      ${detail && failure && html`<${Notice} tone="warn" icon="warning">The call answered 404 whatever the policies say, because ${failure}.<//>`}
      ${detail
        ? html`<${GatePath} route=${route} detail=${detail} directory=${directory} />`
        : html`<${Notice} tone="warn" icon="warning">${failure && "It was stopped before any policy was read. "}<${Prose} text=${capital(summary)} /><//>`}
    </div>
  </details>`;
}

/** Every decision of one request: the call's own, and those about what the service did for it. @param {{ requestId: string, directory: Directory }} props */
export function RequestDetail({ requestId, directory }) {
  const load = useLoad(async () => /** @type {Decision[]} */ ((await get("explain", { requestId })).items), requestId);
  return whenLoaded(load, (items) => {
    const telling = items.find(({ allowed, failure }) => !allowed || failure) ?? items[0];
    return html`${items.map((decision) => html`<${OneDecision} decision=${decision} isOpen=${decision === telling} directory=${directory} />`)}
      <small>${dateAndTime(items[0].time)} · opc-request-id <code class="bare">${items[0].requestId}</code></small>`;
  });
}

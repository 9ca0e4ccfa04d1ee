import { useState } from "preact/hooks";
import { amend, go, here, link } from "../core/address.js";
import { isUnanswered } from "../core/api.js";
import { usersOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { local, timeOfDay } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { principalChoices, Segments, Select } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { PageHead, Panel } from "../parts/layout.js";
import { Empty, Notice } from "../parts/states.js";
import { mostShown, useFeed } from "./feed.js";
import { RequestDetail, resultOf } from "./request.js";

const results = [["", "All"], ["true", "Allowed"], ["false", "Refused"]];

/** @param {{ decision: Decision, isOpen: boolean, directory: Directory }} props */
const Row = ({ decision, isOpen, directory }) => html`<tr class=${isOpen ? "chosen" : undefined}>
  <td><${Badge} state=${resultOf(decision)} /></td>
  <td title=${decision.operation}>
    <a class="cover" href=${here({ request: decision.requestId })}>${decision.operation ?? "No route"}</a>
    ${decision.requestId.startsWith("console/") && html` <span class="tag optional">console</span>`}
  </td>
  <td title=${decision.principal}>${local(decision.principal, directory)}</td>
  <td class="optional">${local(decision.compartment ?? "", directory)}</td>
  <td class="optional"><code class="bare">${decision.permission}</code></td>
  <td class="optional muted figure">${timeOfDay(decision.time)}</td>
</tr>`;

/** @param {{ isFiltered: boolean, directory: Directory }} props */
function NoDecisions({ isFiltered, directory }) {
  const user = usersOf(directory).findLast(({ isAdministrator }) => !isAdministrator);
  return isFiltered
    ? html`<${Empty} icon="decisions" title="No call matches yet"><a href=${link("decisions")}>Show all calls</a><//>`
    : html`<${Empty} icon="decisions" title="No calls yet">
        <p>Point a client at this emulator, and each call shows here as it is decided.</p>
        <div class="row">
          <a class="button primary" href=${link("connect")}>Connect a client</a>
          ${user && html`<a class="button" href=${link("resources", { as: user.label })}>Look around as ${local(user.label, directory)}</a>`}
        </div>
      <//>`;
}

/** @param {PageProps} props */
export function DecisionsPage({ params, directory }) {
  const { principal, allowed, request } = params;
  const [isPaused, setIsPaused] = useState(false);
  const { items, error } = useFeed({ principal, allowed }, isPaused);
  const filterBy = (/** @type {string} */ name) => (/** @type {string} */ value) => {
    setIsPaused(false);
    amend({ [name]: value });
  };
  const [tone, state] = isPaused ? ["plain", "Paused"] : error || !items ? ["warn", "Connecting"] : ["good", "Live"];

  return html`<${PageHead} title="Decisions" lead="Each call as it is decided. Open one to see why.">
      <span class="live ${tone}" role="status">${state}</span>
      <button onClick=${() => setIsPaused(!isPaused)}><${Icon} name=${isPaused ? "play" : "pause"} />${isPaused ? "Resume" : "Pause"}</button>
    <//>
    ${error && !isUnanswered(error) && html`<${Notice} tone="warn" icon="warning" role="alert">${error.message} The page keeps trying.<//>`}
    <div class="split">
      <div class="stack">
        <div class="toolbar">
          <${Select} label="Principal" value=${principal} change=${filterBy("principal")} choices=${[["", "Everyone"], ...principalChoices(directory)]} />
          <${Segments} label="Result" value=${allowed} change=${filterBy("allowed")} choices=${results} />
        </div>
        ${items?.length === 0 && html`<div class="card"><${NoDecisions} isFiltered=${Boolean(principal || allowed)} directory=${directory} /></div>`}
        ${Boolean(items?.length) && html`<div class="card scroll"><table class="decisions" aria-label="Decisions">
          <thead><tr>
            <th>Result</th><th>Operation</th><th>Principal</th><th class="optional">Compartment</th><th class="optional">Permission</th><th class="optional">Time</th>
          </tr></thead>
          <tbody>${items?.map((decision) => html`<${Row} key=${decision} decision=${decision} isOpen=${decision.requestId === request} directory=${directory} />`)}</tbody>
        </table></div>`}
        ${items?.length === mostShown && html`<p class="muted">These are the latest ${mostShown}. A filter reaches further back.</p>`}
      </div>
      ${request && html`<${Panel} key=${request} title="The way through the gate" close=${() => go(here({ request: null }))}>
        <${RequestDetail} requestId=${request} directory=${directory} />
      <//>`}
    </div>`;
}

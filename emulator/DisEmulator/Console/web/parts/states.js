// What stands in the place of content that is empty, on its way, or has failed.
import { go, link } from "../core/address.js";
import { CallError } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { Icon } from "./icon.js";
import { Prose } from "./prose.js";

/** @param {{ icon: string, title: string, children?: Children }} props */
export const Empty = ({ icon, title, children }) => html`<div class="empty"><${Icon} name=${icon} /><h2>${title}</h2>${children}</div>`;

/** @param {{ tone?: string, icon?: string, role?: string, children?: Children }} props */
export const Notice = ({ tone = "plain", icon = "info", role, children }) =>
  html`<div class="notice ${tone}" role=${role}><${Icon} name=${icon} /><div>${children}</div></div>`;

/** Leads to the decision of a call that failed. A read that was kept out of the log is made again for that. @param {{ error: CallError, children?: Children }} props */
export function Why({ error, children }) {
  const action = useAction();
  const addressOf = (/** @type {{ requestId: string }} */ answer) => link("decisions", { request: answer.requestId });
  return error.answer.isLogged
    ? html`<a href=${addressOf(error.answer)}>${children}</a>`
    : html`<button type="button" class="link" onClick=${() => action.run(async () => go(addressOf(await error.repeatLogged())))}>${children}</button> ${action.error?.message}`;
}

/** @param {{ error?: Error, retry?: () => void }} props */
export function Failure({ error, retry }) {
  if (error instanceof CallError && error.answer.status === 404) {
    const { isRefused } = error.answer;
    return html`<${Notice} tone="warn" icon="lock" role="alert">
      ${isRefused ? html`<b>${error.principal}</b> is refused <b>${error.operation}</b>.` : `${error.operation} found nothing.`}${" "}
      <${Why} error=${error}>See why<//>
    <//>`;
  }
  return error && html`<${Notice} tone="bad" icon="warning" role="alert">
    <${Prose} text=${error.message} /> ${retry && html`<button type="button" class="link" onClick=${retry}>Try again</button>`}
  <//>`;
}

/** @template T @param {import("../core/loading.js").Load<T>} load @param {(data: T) => Children} show */
export function whenLoaded(load, show) {
  if (load.error && load.data === undefined) {
    return html`<${Failure} error=${load.error} retry=${load.reload} />`;
  }
  return load.data === undefined ? html`<p class="loading" role="status">Loading…</p>` : show(load.data);
}

// What the pages for faults, outcomes and mocks share: a form that adds one, and the list of those that wait.
import { useState } from "preact/hooks";
import { get, post, send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, usePolling } from "../core/loading.js";
import { Card, Table } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";

/** The texts of a form. `field(name)` gives an input its value and its change. @template {Record<string, string>} T @param {T} blank */
export function useFields(blank) {
  const [values, setValues] = useState(blank);
  const field = (/** @type {keyof T} */ name) => ({ value: values[name], change: (/** @type {string} */ value) => setValues((last) => ({ ...last, [name]: value })) });
  return { values, field };
}

/** An empty field leaves its member out. @param {string} text */
export const textOrNone = (text) => text.trim() || undefined;

/** @param {string} text */
export const numberOrNone = (text) => (text.trim() ? Number(text) : undefined);

/** @param {string} text @param {string} what begins the message if the text is not JSON */
export function jsonOrNone(text, what) {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch (error) {
    throw new Error(`${what} is not valid JSON. ${error instanceof Error ? error.message : ""}`, { cause: error });
  }
}

/** @param {{ times?: number }} item */
export const timesLeft = ({ times }) => times ?? "Until removed";

/**
 * @template T
 * @param {{ route: string, noun: string, clearing: string, none: string, body: () => object, columns: Record<string, (row: T) => Children>, children?: Children }} props
 *   the children are the form's fields, and `body` reads them
 */
export function Scripted({ route, noun, clearing, none, body, columns, children }) {
  /** @type {import("../core/loading.js").Load<{ items: T[] }>} */
  const load = useLoad(() => get(route), route);
  usePolling(load, true, 2000);
  const [warnings, setWarnings] = useState(/** @type {string[]} */ ([]));
  const acting = useAction();
  const act = (/** @type {() => Promise<{ warnings?: string[] }>} */ change) => acting.run(async () => {
    setWarnings([]);
    setWarnings((await change()).warnings ?? []);
    await load.reload();
  });

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    act(() => post(route, body()));
  }

  const clear = () => act(async () => (await send(route, { method: "DELETE" })).json());
  return html`<form class="card card-body" onSubmit=${submit}>
      ${children}
      <${Failure} error=${acting.error} />
      ${warnings.map((warning) => html`<${Notice} tone="warn" icon="warning" role="status"><${Prose} text=${warning} /><//>`)}
      <div class="row"><button class="primary" aria-busy=${acting.isBusy}>Add the ${noun}</button></div>
    </form>
    ${whenLoaded(load, ({ items }) => html`<${Card} title="In effect" actions=${items.length > 0 && html`<button class="danger" onClick=${clear}>${clearing}</button>`}>
      ${items.length > 0 ? html`<${Table} rows=${items} columns=${columns} />` : html`<p class="muted">${none}</p>`}
    <//>`)}`;
}

import { useLayoutEffect, useRef } from "preact/hooks";
import { html } from "../core/html.js";
import { Icon } from "./icon.js";

/** @param {{ title: string, lead?: Children, children?: Children }} props */
export const PageHead = ({ title, lead, children }) => html`<header class="page-head">
  <div><h1>${title}</h1>${lead && html`<p>${lead}</p>`}</div>
  ${children && html`<div class="row">${children}</div>`}
</header>`;

/** @param {{ title?: string, actions?: Children, children?: Children }} props */
export const Card = ({ title, actions, children }) => html`<section class="card" aria-label=${title}>
  ${title && html`<header><h2>${title}</h2><div class="row">${actions}</div></header>`}
  <div class="card-body">${children}</div>
</section>`;

/** The way back up. @param {{ steps: [label: string, address: string][] }} props */
export const Trail = ({ steps }) => html`<nav class="trail" aria-label="Breadcrumb">${steps.map(([label, to]) => html`<a href=${to}>${label}</a>`)}</nav>`;

/** Names and values. A pair without a value is left out. @param {{ pairs: [string, Children][] }} props */
export const Facts = ({ pairs }) =>
  html`<dl class="facts">${pairs.filter(([, value]) => value || value === 0).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;

/** @template T @param {{ rows: T[], columns: Record<string, (row: T) => Children> }} props the columns by their headings */
export const Table = ({ rows, columns }) => html`<div class="scroll flush"><table>
  <thead hidden=${Object.keys(columns).length === 1}><tr>${Object.keys(columns).map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
  <tbody>${rows.map((row) => html`<tr>${Object.values(columns).map((cell) => html`<td>${cell(row)}</td>`)}</tr>`)}</tbody>
</table></div>`;

/** Details beside a list. It takes the focus, closes with Escape, and gives the focus back. @param {{ title: string, close: () => void, children?: Children }} props */
export function Panel({ title, close, children }) {
  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const opener = document.activeElement;
    const onKey = (/** @type {KeyboardEvent} */ event) => event.key === "Escape" && close();
    panel.current?.focus({ preventScroll: true });
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("keydown", onKey);
      if (opener instanceof HTMLElement && (document.activeElement === document.body || document.activeElement?.closest(".panel"))) {
        opener.focus();
      }
    };
  }, []);
  return html`<aside class="card panel" aria-label=${title} tabindex="-1" ref=${panel}>
    <header><h2>${title}</h2><button class="quiet" aria-label="Close" onClick=${close}><${Icon} name="cross" /></button></header>
    <div class="card-body">${children}</div>
  </aside>`;
}

/** Asks before something that cannot be undone. @param {{ title: string, verb: string, confirm: () => void, cancel: () => void, children?: Children }} props */
export function Confirm({ title, verb, confirm, cancel, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    // Nothing behind the dialog takes the focus until the dialog has gone.
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return html`<dialog ref=${dialog} aria-label=${title} onClose=${cancel}><div class="stack">
    <h2>${title}</h2>
    ${children}
    <div class="row end">
      <button type="button" onClick=${() => dialog.current?.close()}>Cancel</button>
      <button type="button" class="danger" onClick=${confirm}>${verb}</button>
    </div>
  </div></dialog>`;
}

import { html } from "../core/html.js";
import { useAction, useLoad } from "../core/loading.js";
import { count, size } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card } from "../parts/layout.js";
import { RowGrid } from "../parts/rows.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { bucketIn, downloadObject, previewObject } from "./calls.js";

/** @param {FilePreview} preview */
function summaryOf({ format, rows, isCut, size: bytes, text }) {
  const part = rows ? `${isCut ? "the first " : ""}${count(rows.length, "row")}` : text && isCut && "its beginning";
  return [format, size(bytes), part].filter(Boolean).join(" · ");
}

/** @param {FilePreview} preview */
const contentOf = (preview) => (preview.rows ? html`<${RowGrid} ...${preview} />`
  : preview.text ? html`<pre class="log">${preview.text}</pre>`
    : html`<p class="muted">${preview.size === 0 ? "The object is empty." : "The object is not text. Download it to look inside."}</p>`);

/** @param {{ view: Viewpoint, name: string }} props */
export function ObjectView({ view, name }) {
  const place = { ...bucketIn(view), objectName: name };
  const load = useLoad(() => previewObject(view.as, place), [view.as, place]);
  const saving = useAction();
  const actions = load.data && html`<small>${summaryOf(load.data)}</small>
    <button aria-busy=${saving.isBusy} onClick=${() => saving.run(() => downloadObject(view.as, place))}><${Icon} name="download" />Download</button>`;
  return html`<${Failure} error=${saving.error} />
    ${load.data?.problem && html`<${Notice} tone="warn" icon="warning">${load.data.problem}<//>`}
    <${Card} title=${name} actions=${actions}>${whenLoaded(load, contentOf)}<//>
    ${load.data?.notes?.map((note) => html`<${Notice}>${note}<//>`)}`;
}

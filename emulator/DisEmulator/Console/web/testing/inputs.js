import { useId } from "preact/hooks";
import { html } from "../core/html.js";
import { TextField, withValue } from "../parts/fields.js";

/** @typedef {import("../parts/fields.js").FieldProps} FieldProps */

/** A text field that offers values, and takes any other. @param {FieldProps & { offers: import("../parts/fields.js").Choice[] }} props */
export function OfferingField({ offers, ...rest }) {
  const id = useId();
  return html`<${TextField} list=${id} ...${rest} /><datalist id=${id}>${offers.map(([value, label]) => html`<option value=${value}>${label}</option>`)}</datalist>`;
}

/** @param {FieldProps & { rows?: number }} props any others go to the text area */
export function CodeField({ label, value, change, rows = 3, ...rest }) {
  const id = useId();
  return html`<div class="field wide">
    <label for=${id}>${label}</label>
    <textarea id=${id} class="code" rows=${rows} spellcheck=${false} value=${value ?? ""} onInput=${withValue(change)} ...${rest} />
  </div>`;
}

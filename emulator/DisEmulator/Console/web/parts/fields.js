import { useEffect, useId, useState } from "preact/hooks";
import { html } from "../core/html.js";
import { copy } from "../core/transfer.js";
import { local } from "../core/words.js";
import { Icon } from "./icon.js";

/** @typedef {[value: string, label: string]} Choice */
/** @typedef {{ label: string, value?: string | null, change: (value: string) => void }} FieldProps */

/** @param {(value: string) => void} change */
export const withValue = (change) => (/** @type {{ currentTarget: { value: string } }} */ event) => change(event.currentTarget.value);

/** @param {FieldProps & { hint?: string }} props any others go to the input */
export function TextField({ label, value, change, hint, ...rest }) {
  const id = useId();
  return html`<div class="field">
    <label for=${id}>${label}</label>
    <input id=${id} value=${value ?? ""} onInput=${withValue(change)} autocomplete="off" aria-describedby=${hint && `${id}-hint`} ...${rest} />
    ${hint && html`<small id="${id}-hint">${hint}</small>`}
  </div>`;
}

/** A value that is not among the choices, as from an old address, is shown as it is. @param {FieldProps & { choices: Choice[], disabled?: boolean }} props */
export function Select({ label, value, change, choices, disabled }) {
  const id = useId();
  const all = !value || choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  return html`<div class="field">
    <label for=${id}>${label}</label>
    <select id=${id} value=${value ?? ""} onChange=${withValue(change)} disabled=${disabled}>
      ${all.map(([one, text]) => html`<option key=${one} value=${one}>${text}</option>`)}
    </select>
  </div>`;
}

/** A few choices, all in sight. @param {FieldProps & { choices: Choice[] }} props */
export function Segments({ label, value, change, choices }) {
  const name = useId();
  return html`<fieldset class="field"><legend>${label}</legend><div class="segments">
    ${choices.map(([one, text]) => html`<label><input type="radio" name=${name} checked=${one === (value ?? "")} onChange=${() => change(one)} />${text}</label>`)}
  </div></fieldset>`;
}

/** @param {Directory} directory @param {Principal[]} principals @returns {Choice[]} */
export const principalChoices = (directory, principals = directory.principals) =>
  principals.map(({ label, groups }) => [label, local(label, directory) + (groups.length > 0 ? ` (${groups.join(", ")})` : "")]);

/** @param {Directory} directory @returns {Choice[]} */
export const compartmentChoices = (directory) => directory.compartments.map(({ id, name, path, depth }) => [id, depth === 0 ? `${name} (root)` : path]);

/** @param {{ text: string, label?: string }} props */
export function CopyButton({ text, label = "Copy" }) {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(""), 2000);
    return () => clearTimeout(timer);
  }, [outcome]);
  return html`<button type="button" aria-live="polite" onClick=${async () => setOutcome((await copy(text)) ? "Copied" : "Could not copy")}>
    <${Icon} name=${outcome === "Copied" ? "tick" : "copy"} />${outcome || label}
  </button>`;
}

/** @param {{ text: string, secret?: string }} props a secret is copied, but not shown */
export const CodeBlock = ({ text, secret }) =>
  html`<div class="code-block"><pre tabindex="0">${secret ? text.replaceAll(secret, "••••••••") : text}</pre><${CopyButton} text=${text} /></div>`;

import { html } from "../core/html.js";
import { Icon } from "./icon.js";

const numeric = /^(NUMBER|NUMERIC|DECIMAL|(TINY|SMALL|BIG)?INT(EGER)?|LONG|FLOAT|DOUBLE)\b/i;

/** Rows of a file or a table. A missing value looks unlike the word null. @param {Rows & { first?: number }} props */
export function RowGrid({ columns, types, rows, first = 1 }) {
  const looks = types.map((type) => (numeric.test(type) ? "numeric" : undefined));
  return html`<div class="rows flush" tabindex="0" role="group" aria-label="Rows"><table>
    <thead><tr>
      <td></td>${columns.map((name, at) => html`<th scope="col" class=${looks[at]}>${name}<small class="line" title=${types[at]}>${types[at]}</small></th>`)}
    </tr></thead>
    <tbody>${rows.map((row, index) => html`<tr>
      <th scope="row">${first + index}</th>${row.map((value, at) => html`<td class=${looks[at]} title=${value}>${value ?? html`<i>null</i>`}</td>`)}
    </tr>`)}</tbody>
  </table></div>`;
}

/** A button that asks for files. @param {{ label: string, chosen: (files: File[]) => void, isBusy: boolean }} props any others go to the input */
export function FileButton({ label, chosen, isBusy, ...rest }) {
  /** @param {{ currentTarget: HTMLInputElement }} event */
  function change({ currentTarget: input }) {
    const files = [...(input.files ?? [])];

    // The same file can then be chosen again.
    input.value = "";
    if (files.length > 0) {
      chosen(files);
    }
  }
  return html`<label class="button file" aria-busy=${isBusy}><${Icon} name="upload" />${label}<input type="file" disabled=${isBusy} onChange=${change} ...${rest} /></label>`;
}

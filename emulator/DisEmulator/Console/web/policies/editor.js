import { useId, useRef } from "preact/hooks";
import { html } from "../core/html.js";
import { capital, count } from "../core/words.js";
import { withValue } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Prose } from "../parts/prose.js";
import { highlighted } from "../parts/statement.js";
import { Failure } from "../parts/states.js";

const form = "allow <subject> to <verb> <resource-type> in <location> where <conditions>";

/** @param {string} text @param {Finding} finding @returns {Mark | undefined} */
function markOf(text, { from, to, severity }) {
  const offset = (/** @type {Place} */ { line, column }) => text.split("\n", line - 1).reduce((sum, before) => sum + before.length + 1, column - 1);
  return from && to && { start: offset(from), length: offset(to) - offset(from), severity };
}

/** Each line is a block, which the style sheet numbers. @param {string} text @param {Mark[]} marks */
function linesOf(text, marks) {
  let next = 0;
  return text.split("\n").map((line) => {
    const from = next;
    next += line.length + 1;
    const own = marks.filter(({ start, length }) => start < next && start + length >= from).map((mark) => ({ ...mark, start: mark.start - from }));
    return html`<div>${highlighted(line, own)}</div>`;
  });
}

/**
 * A plain text area, so that undo, input methods and screen readers work. Its own text is clear, over a coloured and marked copy.
 * @param {{ label?: string, text: string, change: (text: string) => void, isLocked?: boolean, check: import("../core/loading.js").Load<PolicyCheck> }} props
 */
export function StatementEditor({ label = "Statements", text, change, check, isLocked }) {
  const id = useId();
  const area = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const { findings = [], statements = [] } = text.trim() && check.data?.text.trim() ? check.data : {};
  const marks = check.data?.text === text ? findings.flatMap((finding) => markOf(text, finding) ?? []) : [];

  /** @param {Finding} finding */
  function select(finding) {
    const { start = 0, length = 0 } = markOf(text, finding) ?? {};
    area.current?.focus();
    area.current?.setSelectionRange(start, start + length);
  }

  return html`<div class="field">
    <label for=${id}>${label}</label>
    <div class="editor">
      <pre aria-hidden="true">${linesOf(text, marks)}</pre>
      <textarea id=${id} ref=${area} value=${text} onInput=${withValue(change)} placeholder=${form} readonly=${isLocked}
        spellcheck=${false} autocapitalize="off" aria-describedby="${id}-findings" aria-invalid=${findings.some(({ severity }) => severity === "error")} />
    </div>
    <${Failure} error=${check.error} />
    <ul class="findings" id="${id}-findings" aria-label="Diagnostics" aria-live="polite">
      ${findings.map((finding) => html`<li class=${finding.severity === "error" ? "bad" : "warn"}>
        <${Icon} name=${finding.severity === "error" ? "cross" : "warning"} />
        <span>
          <button type="button" class="link" onClick=${() => select(finding)}>${capital(finding.severity)}${finding.from && ` in line ${finding.from.line}`}</button>
          ${": "}<${Prose} text=${finding.message} />
        </span>
      </li>`)}
      ${findings.length === 0 && statements.length > 0 && html`<li class="good"><${Icon} name="tick" /><span>${count(statements.length, "statement")}, and nothing to report.</span></li>`}
      ${!text.trim() && html`<li class="muted">Begin each statement on a new line. Conditions are optional.</li>`}
    </ul>
  </div>`;
}

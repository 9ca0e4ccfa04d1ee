import { useState } from "preact/hooks";
import { link } from "../core/address.js";
import { post, send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { Card } from "../parts/layout.js";
import { Failure, Notice } from "../parts/states.js";
import { useCheck } from "../policies/draft.js";
import { StatementEditor } from "../policies/editor.js";
import { Checks } from "./checks.js";
import { Answers } from "./history.js";
import { forgetUnsaved, keepUnsaved, unsavedText } from "./unsaved.js";

/** @param {{ label: string, directory: Directory, text: string, change: (text: string) => void }} props */
function Statements({ label, directory, text, change }) {
  const check = useCheck({ id: directory.policies.find(({ name }) => name === "lab")?.id, compartmentId: directory.id, text });
  return html`<${StatementEditor} label=${label} text=${text} change=${change} check=${check} />`;
}

/** @param {{ lab: Lab, answers: KeptAnswer[], directories: Directory[], route: string, query: Params, next?: LabSummary, reload: () => Promise<void> }} props */
export function Attempt({ lab, answers, directories, route, query, next, reload }) {
  const [, redraw] = useState({});
  const [verdict, setVerdict] = useState(/** @type {{ passed: boolean, checks: LabCheck[] } | null} */ (null));
  const checking = useAction();
  const ids = directories.map(({ id }) => id);
  const texts = ids.map((id, index) => unsavedText(lab.id, id) ?? [lab.statements, lab.partnerStatements][index]?.join("\n") ?? "");
  const tenancy = directories[0].name;

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    checking.run(async () => {
      setVerdict(null);
      await send(`${route}/statements`, { method: "PUT", query, body: { statements: texts[0], partnerStatements: texts[1] } });
      const result = await post(`${route}/check`, {}, query);
      await reload();
      forgetUnsaved(lab.id, ids.filter((id, index) => unsavedText(lab.id, id) === texts[index]));
      setVerdict(result);
    });
  }

  /** @param {number} index @param {string} text */
  function type(index, text) {
    keepUnsaved(lab.id, ids[index], text);
    redraw({});
  }

  const reuse = (/** @type {KeptAnswer} */ { statements, partnerStatements }) => ids.forEach((_, index) => type(index, [statements, partnerStatements][index].join("\n")));
  const failed = verdict?.checks.filter(({ passed }) => !passed).length;
  return html`<form class="card card-body" onSubmit=${submit}>
      ${directories.map((directory, index) => html`<${Statements} label=${index === 0 ? "Your statements" : "The partner's statements"} directory=${directory}
        text=${texts[index]} change=${(/** @type {string} */ text) => type(index, text)} />`)}
      <${Failure} error=${checking.error} />
      <div class="row">
        <button class="primary" aria-busy=${checking.isBusy}>Save and check</button>
        <small>
          Look around: <a href=${link("resources", { tenancy })}>resources</a>, <a href=${link("access", { tenancy })}>access</a>,${" "}
          <a href=${link("policies", { tenancy })}>policies</a>
        </small>
      </div>
    </form>
    ${verdict && (verdict.passed
      ? html`<${Notice} tone="good" icon="tick" role="status">
          <b>Passed.</b> It allows what it should, and is proved to stay within the lab's limits. ${next && html`<a href=${link("labs", { ...query, lab: next.id })}>Next: ${next.title}</a>`}
        <//>`
      : html`<${Notice} tone="bad" icon="cross" role="status"><b>Not yet:</b> ${failed} of ${verdict.checks.length} checks failed. Open one to see why.
          ${verdict.checks.slice(-1).map(({ passed, summary }) => !passed && html`<span class="line">${summary}</span>`)}<//>`)}
    <${Card} title="What is checked"><${Checks} checks=${verdict?.checks ?? lab.checks} directory=${directories[0]} /><//>
    ${answers.length > 0 && html`<${Card} title="Earlier answers"><${Answers} answers=${answers} reuse=${reuse} /><//>`}`;
}

import { link } from "../core/address.js";
import { html } from "../core/html.js";
import { count } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card } from "../parts/layout.js";
import { Empty } from "../parts/states.js";

/** @param {{ title: string, progress?: LabProgress }} props */
function Standing({ title, progress }) {
  if (!progress || progress.status === "new") {
    return html`<span class="sign none" role="img" aria-label="${title}: not started"><${Icon} name="dash" /></span>`;
  }
  const { status, attempts, checksPassed, checksTotal, sawAnswer } = progress;
  const checks = status !== "passed" && attempts > 0 && `${checksPassed}/${checksTotal}`;
  const words = [`${title}: ${status}`, count(attempts, "attempt"), checks && `${checks} checks`, sawAnswer && "saw the answer"].filter(Boolean).join(", ");
  return html`<span class="sign ${status !== "passed" ? "busy" : sawAnswer ? "warn" : "good"}" role="img" aria-label=${words} title=${words}>
    ${checks || html`<${Icon} name=${status === "passed" ? "tick" : "clock"} />`}${sawAnswer && "*"}
  </span>`;
}

/** @param {{ sandboxes: Sandbox[], labs: { id: string, title: string }[], renew: (name: string) => void, remove: (name: string) => void }} props */
export const Progress = ({ sandboxes, labs, renew, remove }) => html`<${Card} title="Progress"
  actions=${sandboxes.length > 0 && html`<small>${count(sandboxes.length, "learner")} · 3/5: checks passed in the last attempt · *: saw the answer</small>`}>
  ${sandboxes.length === 0
    ? html`<${Empty} icon="class" title="No learners yet"><p>Add their names above, and hand each their link.</p><//>`
    : html`<div class="scroll flush"><table class="progress">
        <thead><tr>
          <th scope="col">Learner</th>
          ${labs.map(({ title }, index) => html`<th scope="col" class="standing" title=${title} aria-label=${title}>${index + 1}</th>`)}
          <th scope="col">Passed</th><th scope="col">Sandbox</th>
        </tr></thead>
        <tbody>${sandboxes.map(({ name, progress, passed, currentLab }) => html`<tr key=${name}>
          <td><a href=${link("labs", { sandbox: name, lab: currentLab })}>${name}</a></td>
          ${labs.map(({ id, title }) => html`<td class="standing"><${Standing} title=${title} progress=${progress[id]} /></td>`)}
          <td class="figure">${passed} of ${labs.length}</td>
          <td class="figure">
            <button class="quiet" aria-label="New link for ${name}" onClick=${() => renew(name)}>New link</button>
            <button class="quiet danger" aria-label="Remove ${name}" onClick=${() => remove(name)}>Remove</button>
          </td>
        </tr>`)}</tbody>
      </table></div>`}
<//>`;

import { amend, here, link } from "../core/address.js";
import { send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { download } from "../core/transfer.js";
import { count } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card } from "../parts/layout.js";
import { Empty, Failure } from "../parts/states.js";
import { downloadCsv } from "./csv.js";

/** @typedef {{ id: string, title: string }} Column */

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** How far a learner has come: not started, started, the share of checks passed, passed with the answer, passed alone. @param {LabProgress} [progress] */
function rankOf(progress) {
  if (!progress || progress.status === "new") {
    return 0;
  }
  return progress.status === "passed" ? 4 - Number(progress.sawAnswer) : 1 + progress.checksPassed / Math.max(progress.checksTotal, 1);
}

/** @param {Sandbox[]} sandboxes @param {Params} params `sort` is "name", "passed", or "lab:" and an id; without it the oldest comes first */
function sorted(sandboxes, { sort, order }) {
  const score = (/** @type {Sandbox} */ { passed, progress }) => (sort === "passed" ? passed : rankOf(progress[sort?.slice("lab:".length) ?? ""]));
  const sign = order === "descending" ? -1 : 1;
  return sort ? sandboxes.toSorted((a, b) => sign * (sort === "name" ? byName(a.name, b.name) : score(a) - score(b)) || byName(a.name, b.name)) : sandboxes;
}

/** @param {LabProgress} progress */
function wordsFor({ status, attempts, checksPassed, checksTotal, sawAnswer }) {
  const checks = status !== "passed" && attempts > 0 && `${checksPassed}/${checksTotal} checks`;
  return [status, count(attempts, "attempt"), checks, sawAnswer && "saw the answer"].filter(Boolean).join(", ");
}

/** @param {{ name: string, lab: Column, progress?: LabProgress }} props */
function Standing({ name, lab: { id, title }, progress }) {
  if (!progress || progress.status === "new") {
    return html`<span class="sign none" role="img" aria-label="${title}: not started"><${Icon} name="dash" /></span>`;
  }
  const { status, attempts, checksPassed, checksTotal, sawAnswer } = progress;
  const words = `${title}: ${wordsFor(progress)}`;
  return html`<a href=${here({ learner: name, lab: id })}>
    <span class="sign ${status !== "passed" ? "busy" : sawAnswer ? "warn" : "good"}" role="img" aria-label=${words} title=${words}>
      ${status !== "passed" && attempts > 0 ? `${checksPassed}/${checksTotal}` : html`<${Icon} name=${status === "passed" ? "tick" : "clock"} />`}${sawAnswer && "*"}
    </span>
  </a>`;
}

/** @param {{ by: string, title: string, params: Params, kind?: string, children?: Children }} props */
function Heading({ by, title, params, kind, children }) {
  const order = params.sort === by ? params.order ?? "ascending" : undefined;
  return html`<th scope="col" class=${kind} aria-sort=${order}>
    <button class="sort" title=${title} aria-label="Sort by ${title}" onClick=${() => amend({ sort: by, order: order === "ascending" ? "descending" : null })}>${children}</button>
  </th>`;
}

/** @param {{ sandboxes: Sandbox[], labs: Column[], params: Params, renew: (name: string) => void, remove: (name: string) => void }} props */
export function Progress({ sandboxes, labs, params, renew, remove }) {
  const rows = sorted(sandboxes, params);
  const exporting = useAction();
  const exportGrid = () => downloadCsv("class-grid.csv", ["learner", "passed", ...labs.map(({ id }) => id)].join(","),
    rows.map(({ name, passed, progress }) => [name, passed, ...labs.map(({ id }) => progress[id]).map((one) => (one ? wordsFor(one) : ""))]));
  const exportAnswers = () => exporting.run(async () => download("class-results.csv", await (await send("results", {})).blob()));
  const actions = rows.length > 0 && html`<small>${count(rows.length, "learner")}</small>
    <button onClick=${exportGrid}><${Icon} name="download" />Export the grid</button>
    <button aria-busy=${exporting.isBusy} onClick=${exportAnswers}><${Icon} name="download" />Export the answers</button>`;

  return html`<${Failure} error=${exporting.error} />
    <${Card} title="Progress" actions=${actions}>${rows.length === 0
      ? html`<${Empty} icon="class" title="No learners yet"><p>Add their names above, and hand each their link.</p><//>`
      : html`<div class="scroll flush"><table class="progress">
          <thead><tr>
            <${Heading} by="name" title="name" params=${params}>Learner<//>
            ${labs.map(({ id, title }, index) => html`<${Heading} by="lab:${id}" title=${title} params=${params} kind="standing">${index + 1}<//>`)}
            <${Heading} by="passed" title="labs passed" params=${params}>Passed<//><th scope="col">Sandbox</th>
          </tr></thead>
          <tbody>${rows.map(({ name, progress, passed, currentLab }) => html`<tr key=${name} class=${name === params.learner ? "chosen" : undefined}>
            <td><a href=${link("labs", { sandbox: name, lab: currentLab })}>${name}</a></td>
            ${labs.map((lab) => html`<td class="standing"><${Standing} name=${name} lab=${lab} progress=${progress[lab.id]} /></td>`)}
            <td class="figure">${passed} of ${labs.length}</td>
            <td class="figure">
              <button class="quiet" aria-label="New link for ${name}" onClick=${() => renew(name)}>New link</button>
              <button class="quiet danger" aria-label="Remove ${name}" onClick=${() => remove(name)}>Remove</button>
            </td>
          </tr>`)}</tbody>
        </table></div>`}
    <//>
    ${rows.length > 0 && html`<small>Open a mark to read the answers. A mark such as 3/5 counts the checks that passed in the last attempt, and * means that the learner saw the model answer.</small>`}`;
}

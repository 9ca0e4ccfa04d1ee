import { useState } from "preact/hooks";
import { link } from "../core/address.js";
import { get, post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, useReloadOn } from "../core/loading.js";
import { Badge } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";
import { Card, Confirm, PageHead, Trail } from "../parts/layout.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { Attempt } from "./attempt.js";
import { Goal, Help } from "./brief.js";
import { Checks } from "./checks.js";
import { Answers } from "./history.js";
import { forgetUnsaved } from "./unsaved.js";

/** The lab, and while it is under way its tenancies: the learner's own, and perhaps the partner. @param {string} route @param {Params} query */
async function loadLab(route, query) {
  /** @type {[Lab, LabHistory]} */
  const [lab, { items: answers }] = await Promise.all([get(route, query), get(`${route}/history`, query)]);
  const names = lab.isCurrent ? [lab.tenancy, ...(lab.usesPartner ? [lab.partner] : [])] : [];
  /** @type {Directory[]} */
  const directories = await Promise.all(names.map((name) => get("console/directory", { in: name })));
  return { lab, answers, directories };
}

/** @param {PageProps & { labs: LabSummary[] }} props */
export function LabView({ params, labs, refresh }) {
  const [route, query] = [`labs/${encodeURIComponent(params.lab ?? "")}`, { sandbox: params.sandbox }];
  const load = useLoad(() => loadLab(route, query), [route, query]);
  // The command line works on the same sandbox.
  useReloadOn(load, "focus");
  const [isAsking, setIsAsking] = useState(false);
  const [round, setRound] = useState(0);
  const [warnings, setWarnings] = useState(/** @type {string[]} */ ([]));
  const starting = useAction();
  const next = labs[labs.findIndex(({ id }) => id === params.lab) + 1];

  const start = () => starting.run(async () => {
    setIsAsking(false);
    setWarnings((await post(`${route}/start`, {}, query)).warnings);
    // Only a lab that is started over has tenancies here.
    forgetUnsaved(load.data?.lab.id ?? "", load.data?.directories.map(({ id }) => id) ?? []);
    await Promise.all([load.reload(), refresh()]);
    setRound(round + 1);
  });

  return html`<${Trail} steps=${[["Labs", link("labs", query)]]} />
    ${whenLoaded(load, ({ lab, answers, directories }) => {
      const running = lab.isCurrent ? undefined : labs.find(({ isCurrent }) => isCurrent);
      return html`<${PageHead} title=${lab.title}>
          ${lab.progress.status !== "new" && html`<${Badge} state=${lab.progress.status} />`}
          <button class=${lab.isCurrent ? undefined : "primary"} aria-busy=${starting.isBusy} onClick=${lab.isCurrent ? () => setIsAsking(true) : start}>
            ${lab.isCurrent ? "Start over" : html`<${Icon} name="play" />${answers.length > 0 ? "Go back to this lab" : "Start this lab"}`}
          </button>
        <//>
        <${Failure} error=${starting.error} />
        ${isAsking && html`<${Confirm} title="Start this lab over?" verb="Replace and start" confirm=${start} cancel=${() => setIsAsking(false)}>
          <p>The sandbox goes back to the start of the lab, and the editor with it. Your progress stays, and what you saved is kept under Earlier answers.</p>
        <//>`}
        ${warnings.map((warning) => html`<${Notice} tone="warn" icon="warning">${warning}<//>`)}
        ${running && html`<${Notice}>
          Your sandbox holds <b>${running.title}</b>. Starting this lab replaces its resources. Your policies are kept, and come back when you return to it.
        <//>`}
        <div class="columns lab-columns" key=${round}>
          <div class="stack"><${Goal} lab=${lab} /><${Help} lab=${lab} reveal=${() => post(`${route}/answer`, {}, query)} /></div>
          <div class="stack">${lab.isCurrent
            ? html`<${Attempt} lab=${lab} answers=${answers} directories=${directories} route=${route} query=${query} next=${next} reload=${load.reload} />`
            : html`<${Card} title="What is checked"><${Checks} checks=${lab.checks} /><//>
                ${answers.length > 0 && html`<${Card} title="Earlier answers"><${Answers} answers=${answers} opensNewest /><//>`}`}
          </div>
        </div>`;
    })}`;
}

import { useState } from "preact/hooks";
import { link } from "../core/address.js";
import { get, post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, useReloadOn } from "../core/loading.js";
import { Badge } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";
import { Card, Confirm, PageHead, Trail } from "../parts/layout.js";
import { Failure, whenLoaded } from "../parts/states.js";
import { Attempt, forgetAttempts } from "./attempt.js";
import { Goal, Help } from "./brief.js";
import { Checks } from "./checks.js";

/** The lab, and while it is under way its tenancies: the learner's own, and perhaps the partner. @param {string} route @param {Params} query */
async function loadLab(route, query) {
  /** @type {Lab} */
  const lab = await get(route, query);
  const names = lab.isCurrent ? [lab.tenancy, ...(lab.usesPartner ? [lab.partner] : [])] : [];
  /** @type {Directory[]} */
  const directories = await Promise.all(names.map((name) => get("console/directory", { in: name })));
  return { lab, directories };
}

/** @param {PageProps & { labs: LabSummary[] }} props */
export function LabView({ params, labs, refresh }) {
  const [route, query] = [`labs/${encodeURIComponent(params.lab ?? "")}`, { sandbox: params.sandbox }];
  const load = useLoad(() => loadLab(route, query), [route, query]);
  // The command line works on the same sandbox.
  useReloadOn(load, "focus");
  const [isAsking, setIsAsking] = useState(false);
  const [round, setRound] = useState(0);
  const starting = useAction();
  const next = labs[labs.findIndex(({ id }) => id === params.lab) + 1];

  const start = () => starting.run(async () => {
    setIsAsking(false);
    await post(`${route}/start`, {}, query);
    await Promise.all([load.reload(), refresh()]);
    forgetAttempts();
    setRound(round + 1);
  });

  return html`<${Trail} steps=${[["Labs", link("labs", query)]]} />
    ${whenLoaded(load, ({ lab, directories }) => {
      const running = lab.isCurrent ? lab : labs.find(({ isCurrent }) => isCurrent);
      const losesWork = running && (running === lab || running.progress.status !== "passed");
      return html`<${PageHead} title=${lab.title}>
          ${lab.progress.status !== "new" && html`<${Badge} state=${lab.progress.status} />`}
          <button class=${lab.isCurrent ? undefined : "primary"} aria-busy=${starting.isBusy} onClick=${losesWork ? () => setIsAsking(true) : start}>
            ${lab.isCurrent ? "Start over" : html`<${Icon} name="play" />Start this lab`}
          </button>
        <//>
        <${Failure} error=${starting.error} />
        ${isAsking && html`<${Confirm} title="Replace what is in the sandbox?" verb="Replace and start" confirm=${start} cancel=${() => setIsAsking(false)}>
          <p>The policies written for <b>${running?.title}</b> go. Progress stays.</p>
        <//>`}
        <div class="columns lab-columns" key=${round}>
          <div class="stack"><${Goal} lab=${lab} /><${Help} lab=${lab} reveal=${() => post(`${route}/answer`, {}, query)} /></div>
          <div class="stack">${lab.isCurrent
            ? html`<${Attempt} lab=${lab} directories=${directories} route=${route} query=${query} next=${next} reload=${load.reload} />`
            : html`<${Card} title="What is checked"><${Checks} checks=${lab.checks} /><//>`}
          </div>
        </div>`;
    })}`;
}

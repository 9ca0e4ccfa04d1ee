import { link } from "../core/address.js";
import { get } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad, useReloadOn } from "../core/loading.js";
import { Badge } from "../parts/badge.js";
import { PageHead } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Notice, whenLoaded } from "../parts/states.js";
import { LabView } from "./lab.js";

/** @param {{ lab: LabSummary, number: number, sandbox?: string | null }} props */
const LabCard = ({ lab: { id, title, summary, isCurrent, progress }, number, sandbox }) => html`<li class="card lab">
  <span class="number ${progress.status === "passed" ? "good" : isCurrent ? "busy" : "plain"}">${number}</span>
  <div><h2><a class="cover" href=${link("labs", { lab: id, sandbox })}>${title}</a></h2><p class="muted"><${Prose} text=${summary} /></p></div>
  ${progress.status !== "new" && html`<${Badge} state=${progress.status} />`}
</li>`;

/** @param {PageProps} props */
export function LabsPage(props) {
  const { lab, sandbox } = props.params;
  /** @type {import("../core/loading.js").Load<{ sandbox: string | null, items: LabSummary[] }>} */
  const load = useLoad(() => get("labs", { sandbox }), [sandbox, lab]);
  useReloadOn(load, "focus");
  return html`${sandbox && html`<${Notice} tone="warn" icon="class">This is the sandbox of <b>${sandbox}</b>. What you do here counts as theirs.${" "}
      To read and check their answers without that, use <a href=${link("class", { learner: sandbox, lab })}>the class page</a>.<//>`}
    ${whenLoaded(load, ({ items }) => {
      const passed = items.filter(({ progress }) => progress.status === "passed").length;
      return lab
        ? html`<${LabView} key=${lab} labs=${items} ...${props} />`
        : html`<${PageHead} title="Labs" lead="Write the policy that allows just what is asked. Labs run in a sandbox, and touch no other tenancy.">
              <progress max=${items.length} value=${passed} aria-label="Labs passed" /><span class="muted">${passed} of ${items.length} passed</span>
            <//>
            <ol class="pair labs">${items.map((one, index) => html`<${LabCard} lab=${one} number=${index + 1} sandbox=${sandbox} />`)}</ol>`;
    })}`;
}

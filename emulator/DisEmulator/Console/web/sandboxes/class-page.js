import { useState } from "preact/hooks";
import { go, here } from "../core/address.js";
import { get, post, send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, usePolling } from "../core/loading.js";
import { Confirm, PageHead, Panel } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { LearnerWork } from "./learner-work.js";
import { Links, MakeLinks, useLinks } from "./links.js";
import { Progress } from "./progress.js";

/** @typedef {{ title: string, text: string, verb: string, act: () => Promise<unknown> }} Question */

/** The instructor's page. @param {PageProps} props */
export function ClassPage({ params, refresh }) {
  /** @type {import("../core/loading.js").Load<{ items: Sandbox[], labs: { id: string, title: string }[], warnings: string[] }>} */
  const load = useLoad(() => get("sandboxes"), null);
  usePolling(load, true, 5000);
  const links = useLinks();
  const [question, setQuestion] = useState(/** @type {Question | null} */ (null));
  const acting = useAction();
  const changed = () => Promise.all([load.reload(), refresh()]);
  const routeOf = (/** @type {string} */ name) => `sandboxes/${encodeURIComponent(name)}`;

  const renew = (/** @type {string} */ name) => setQuestion({
    title: `Make a new link for ${name}?`,
    text: "Every earlier link to it stops working. The sandbox and its progress stay.",
    verb: "Make a new link",
    act: async () => links.add([await post(`${routeOf(name)}/token`)]),
  });
  const remove = (/** @type {string} */ name) => setQuestion({
    title: `Remove the sandbox of ${name}?`,
    text: "Its tenancies, its links, its answers and its progress go for good.",
    verb: "Remove",
    act: () => send(routeOf(name), { method: "DELETE" }).then(() => links.drop(name)),
  });
  const confirm = () => acting.run(async () => {
    setQuestion(null);
    await question?.act();
    await changed();
  });

  const learners = load.data?.items.map(({ name }) => name) ?? [];
  const [sandbox, lab] = [load.data?.items.find(({ name }) => name === params.learner), load.data?.labs.find(({ id }) => id === params.lab)];
  return html`<${PageHead} title="Class" lead="Give each learner a sandbox of their own, and follow their progress through the labs." />
    ${load.data?.warnings.map((warning) => html`<${Notice} tone="warn" icon="warning"><${Prose} text=${warning} /><//>`)}
    <${Failure} error=${acting.error} />
    <div class="pair"><${MakeLinks} taken=${learners} made=${links.add} done=${changed} /><${Links} links=${links.all} learners=${learners} made=${links.add} /></div>
    ${whenLoaded(load, ({ items, labs }) => html`<${Progress} sandboxes=${items} labs=${labs} params=${params} renew=${renew} remove=${remove} />`)}
    ${sandbox && lab && html`<div class="drawer">
      <${Panel} key=${sandbox.name + lab.id} title="${sandbox.name}: ${lab.title}" close=${() => go(here({ learner: null, lab: null }))}>
        <${LearnerWork} sandbox=${sandbox} lab=${lab.id} />
      <//>
    </div>`}
    ${question && html`<${Confirm} title=${question.title} verb=${question.verb} confirm=${confirm} cancel=${() => setQuestion(null)}><p>${question.text}</p><//>`}`;
}

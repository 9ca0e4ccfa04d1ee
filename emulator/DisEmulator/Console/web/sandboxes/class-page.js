import { useState } from "preact/hooks";
import { get, post, send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, usePolling } from "../core/loading.js";
import { Confirm, PageHead } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { Links, MakeLinks, useLinks } from "./links.js";
import { Progress } from "./progress.js";

/** @typedef {{ title: string, text: string, verb: string, act: () => Promise<unknown> }} Question */

/** The instructor's page. @param {PageProps} props */
export function ClassPage({ refresh }) {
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
    text: "The old link stops working. The sandbox and its progress stay.",
    verb: "Make a new link",
    act: async () => links.add([await post(`${routeOf(name)}/token`)]),
  });
  const remove = (/** @type {string} */ name) => setQuestion({
    title: `Remove the sandbox of ${name}?`,
    text: "Its tenancies, its link and its progress go for good.",
    verb: "Remove",
    act: () => send(routeOf(name), { method: "DELETE" }).then(() => links.drop(name)),
  });
  const confirm = () => acting.run(async () => {
    setQuestion(null);
    await question?.act();
    await changed();
  });

  return html`<${PageHead} title="Class" lead="Give each learner a sandbox of their own, and follow their progress through the labs." />
    ${load.data?.warnings.map((warning) => html`<${Notice} tone="warn" icon="warning"><${Prose} text=${warning} /><//>`)}
    <${Failure} error=${acting.error} />
    <div class="pair"><${MakeLinks} made=${links.add} done=${changed} /><${Links} links=${links.all} /></div>
    ${whenLoaded(load, ({ items, labs }) => html`<${Progress} sandboxes=${items} labs=${labs} renew=${renew} remove=${remove} />`)}
    ${question && html`<${Confirm} title=${question.title} verb=${question.verb} confirm=${confirm} cancel=${() => setQuestion(null)}><p>${question.text}</p><//>`}`;
}

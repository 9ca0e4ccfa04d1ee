import { useState } from "preact/hooks";
import { serverFlags } from "../connect/snippets.js";
import { link } from "../core/address.js";
import { get, post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad } from "../core/loading.js";
import { currentToken } from "../core/token.js";
import { count, dateAndTime } from "../core/words.js";
import { forgetUnsaved } from "../labs/unsaved.js";
import { CodeBlock } from "../parts/fields.js";
import { Card, Confirm, Facts, PageHead } from "../parts/layout.js";
import { Empty, Failure, Notice, whenLoaded } from "../parts/states.js";

/** @param {{ sandbox: Sandbox, refresh: () => Promise<void> }} props */
function Reset({ sandbox, refresh }) {
  const [stage, setStage] = useState("");
  const resetting = useAction();
  const reset = () => resetting.run(async () => {
    setStage("");
    await post("reset");
    await refresh();
    forgetUnsaved(sandbox.currentLab ?? "", [sandbox.tenancyId, sandbox.partnerId]);
    setStage("done");
  });
  return html`<${Card} title="Begin again">
    <p class="muted">A reset undoes what you did in your two tenancies. Your keys, your link, your progress and the answers that you checked stay.</p>
    <${Failure} error=${resetting.error} />
    ${stage === "done" && html`<${Notice} tone="good" icon="tick" role="status">The sandbox is reset.<//>`}
    <div class="row"><button class="danger" aria-busy=${resetting.isBusy} onClick=${() => setStage("asking")}>Reset my sandbox</button></div>
    ${stage === "asking" && html`<${Confirm} title="Reset the sandbox?" verb="Reset" confirm=${reset} cancel=${() => setStage("")}>
      <p>Your policies, objects and runs go.</p>
    <//>`}
  <//>`;
}

/** A learner's own page. @param {PageProps} props */
export function SandboxPage({ refresh }) {
  const token = currentToken();
  const load = useLoad(async () => /** @type {Sandbox | null} */ ((await get("me")).sandbox ?? null), token);
  const tenancyLink = (/** @type {string} */ tenancy) => html`<a href=${link("resources", { tenancy })}>${tenancy}</a>`;
  return whenLoaded(load, (sandbox) => sandbox === null
    ? html`<${Empty} icon="sandbox" title="This token has no sandbox"><p>Ask your instructor for a link.</p><//>`
    : html`<${PageHead} title="Sandbox of ${sandbox.name}" lead="A tenancy of your own, and a partner to share with. Other learners see neither.">
          <a class="button primary" href=${link("labs", { lab: sandbox.currentLab })}>${sandbox.currentLab ? "Back to my lab" : "Choose a lab"}</a>
        <//>
        <${Card}><${Facts} pairs=${[
          ["Tenancy", tenancyLink(sandbox.tenancy)],
          ["Partner", tenancyLink(sandbox.partner)],
          ["Passed", count(sandbox.passed, "lab")],
          ["Made", dateAndTime(sandbox.created)],
        ]} /><//>
        <${Card} title="Your link">
          <p class="muted">Keep it: this tab forgets it when it closes. Whoever has the link has your sandbox.</p>
          <${CodeBlock} text="${location.origin}/#/labs?token=${token}" secret=${token} />
          <p class="muted">The same labs work from a terminal.</p>
          <${CodeBlock} text="dis-emulator lab list ${serverFlags(location.origin, token)}" secret=${token} />
        <//>
        <${Reset} sandbox=${sandbox} refresh=${refresh} />`);
}

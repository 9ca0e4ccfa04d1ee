import { useState } from "preact/hooks";
import { go, link } from "../core/address.js";
import { callAs, CallError } from "../core/api.js";
import { administratorOf, usersOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { compartmentChoices, principalChoices, Select, TextField } from "../parts/fields.js";
import { Card, Confirm, PageHead, Trail } from "../parts/layout.js";
import { Failure, Notice } from "../parts/states.js";
import { fieldsOf, useDraft } from "./draft.js";
import { StatementEditor } from "./editor.js";
import { DraftEffect, Effect } from "./effect.js";

/** @param {{ policy: Policy, as: string, done: () => Promise<void> }} props */
function DeletePolicy({ policy, as, done }) {
  const [isAsking, setIsAsking] = useState(false);
  const action = useAction();
  const confirm = () => action.run(() => callAs(as, "DeletePolicy", { path: { policyId: policy.id }, etag: policy.etag }).then(done));
  return html`<button class="danger quiet" onClick=${() => setIsAsking(true)}>Delete policy</button>
    ${isAsking && html`<${Confirm} title="Delete ${policy.name}?" verb="Delete" confirm=${confirm} cancel=${() => setIsAsking(false)}>
      <${Effect} draft=${{ id: policy.id, compartmentId: policy.compartmentId, text: "" }} />
      <${Failure} error=${action.error} />
    <//>`}`;
}

/** @param {PageProps & { policy?: Policy }} props a new policy starts from the address's parameters */
export function PolicyForm({ policy, params, directory, refresh }) {
  const blank = { name: params.name ?? "", description: params.description ?? "", compartmentId: directory.id, text: params.statements ?? "" };
  const { fields, draft, check, setter, save, discard } = useDraft(policy?.id ?? JSON.stringify(blank), policy, policy ? fieldsOf(policy) : blank);
  const [as, setAs] = useState(administratorOf(directory));
  const saving = useAction();
  const isLocked = policy?.isBuiltIn;

  /** @param {string} [saved] */
  async function leave(saved) {
    await refresh();
    discard();
    go(link("policies", { saved }));
  }

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    saving.run(() => save(as).then(leave));
  }

  return html`<${Trail} steps=${[["Policies", link("policies")]]} />
    <${PageHead} title=${policy?.name ?? "Create policy"}>${policy && !isLocked && html`<${DeletePolicy} policy=${policy} as=${as} done=${() => leave()} />`}<//>
    ${isLocked && html`<${Notice} icon="lock">Every tenancy has this policy. As in the cloud, it cannot be changed or deleted.<//>`}
    <div class="columns">
      <form class="card card-body" onSubmit=${submit}>
        <div class="pair">
          <${TextField} label="Name" required disabled=${Boolean(policy)} value=${fields.name} change=${setter("name")}
            hint=${policy ? undefined : "Letters, digits, hyphens, periods and underscores."} />
          <${Select} label="Compartment" disabled=${Boolean(policy)} value=${fields.compartmentId} change=${setter("compartmentId")} choices=${compartmentChoices(directory)} />
        </div>
        <${TextField} label="Description" required disabled=${isLocked} value=${fields.description} change=${setter("description")} />
        <${StatementEditor} text=${fields.text} change=${setter("text")} check=${check} isLocked=${isLocked} />
        ${saving.error instanceof CallError && saving.error.answer.status === 412
          ? html`<${Notice} tone="bad" icon="warning" role="alert">Someone changed this policy meanwhile. Copy your text, cancel, and open it again.<//>`
          : html`<${Failure} error=${saving.error} />`}
        ${!isLocked && html`<div class="toolbar">
          <${Select} label="Save as" value=${as} change=${setAs} choices=${principalChoices(directory, usersOf(directory))} />
          <button class="primary" aria-busy=${saving.isBusy}>${policy ? "Save changes" : "Create"}</button>
          <button type="button" onClick=${() => leave()}>Cancel</button>
        </div>`}
      </form>
      ${!isLocked && html`<${Card} title="Who gains or loses what"><${DraftEffect} draft=${draft} check=${check.data} /><//>`}
    </div>`;
}

import { amend, link } from "../core/address.js";
import { get } from "../core/api.js";
import { busiestCompartment } from "../core/directory.js";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { currentToken } from "../core/token.js";
import { download } from "../core/transfer.js";
import { CodeBlock, principalChoices, Segments, Select } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card, Facts, PageHead } from "../parts/layout.js";
import { Empty, Notice, whenLoaded } from "../parts/states.js";
import { configOf, envCommand, filesOf, moveCommand, snippetsOf } from "./snippets.js";

/** @param {{ profile: Profile }} props */
function Files({ profile }) {
  const { config, key } = filesOf(profile);
  const code = (/** @type {string} */ text) => html`<code class="bare">${text}</code>`;
  return html`<${Facts} pairs=${[["User", code(profile.userId)], ["Fingerprint", code(profile.fingerprint)]]} />
    <div class="row">
      <button class="primary" onClick=${() => download(config, configOf(profile))}><${Icon} name="download" />Download config</button>
      ${profile.privateKey && html`<button class="primary" onClick=${() => download(key, profile.privateKey ?? "")}><${Icon} name="download" />Download key</button>`}
    </div>
    ${!profile.privateKey && html`<${Notice}>This user brought their own key, so the emulator has only its public half. Save yours as <code>${key}</code>.<//>`}
    <p class="muted">Then move both to <code>~/.oci</code>. Your own <code>config</code> there stays as it is.</p>
    <${CodeBlock} text=${moveCommand(profile)} />`;
}

/** @param {PageProps & { profiles: Profile[] }} props */
function Steps({ params, directory, profiles }) {
  const profile = profiles.find(({ principal }) => principal === params.as) ?? profiles[0];
  const callers = directory.principals.filter(({ label, kind }) => kind === "resource" || profiles.some(({ principal }) => principal === label));
  const connection = { profile, endpoint: location.origin, compartmentId: busiestCompartment(directory), token: currentToken() };
  const snippets = snippetsOf(connection);
  const clients = Object.keys(snippets);
  const client = clients.find((name) => name === params.client) ?? clients[0];
  const resource = callers.find(({ label, kind }) => kind === "resource" && label === params.as);
  const principal = resource?.label ?? profile.principal;
  const toolbar = html`<div class="toolbar">
    <${Select} label="Connect as" value=${principal} change=${(/** @type {string} */ as) => amend({ as })} choices=${principalChoices(directory, callers)} />
  </div>`;
  const command = html`<${CodeBlock} text=${envCommand(principal, connection.endpoint, connection.token)} secret=${connection.token} />`;
  if (resource) {
    return html`${toolbar}
      <${Card} title="Sign as this resource">
        <p class="muted">This sets the variables that the cloud gives a function. Give your client the SDK's resource-principal signer, and this endpoint.</p>
        ${command}
      <//>`;
  }
  return html`${toolbar}
    <${Card} title="1. Save the config and the key"><${Files} profile=${profile} /><//>
    <${Card} title="2. Make a call">
      <${Segments} label="Client" value=${client} change=${(/** @type {string} */ name) => amend({ client: name })} choices=${clients.map((name) => [name, name])} />
      <${CodeBlock} text=${snippets[client]} />
      <p class="muted">
        Keep the endpoint in: without it a client calls the real cloud. Your calls show in <a href=${link("decisions", { principal: profile.principal })}>Decisions</a>.
      </p>
    <//>
    <${Card} title="Or, with the dis-emulator command">
      <p class="muted">This fetches the key, and sets up the shell for the OCI CLI and Terraform.</p>
      ${command}
    <//>`;
}

/** @param {PageProps} props */
export function ConnectPage(props) {
  const tenancy = props.directory.id;
  const load = useLoad(async () => /** @type {Profile[]} */ ((await get("credentials", { tenancy })).profiles), tenancy);
  return html`<${PageHead} title="Connect" lead=${html`Point Oracle's own clients at <code>${location.origin}</code>.`} />
    ${whenLoaded(load, (profiles) => profiles.length > 0
      ? html`<${Steps} profiles=${profiles} ...${props} />`
      : html`<div class="card"><${Empty} icon="connect" title="No keys in this tenancy"><p>The emulator holds keys only for the users of its scenario.</p><//></div>`)}`;
}

import { useState } from "preact/hooks";
import { amend } from "../core/address.js";
import { html } from "../core/html.js";
import { currentToken } from "../core/token.js";
import { TextField } from "../parts/fields.js";
import { Notice } from "../parts/states.js";
import { Brand } from "./sidebar.js";

export function SignIn() {
  const [typed, setTyped] = useState("");

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    amend({ token: new URLSearchParams(/#.*?(token=.*)/.exec(typed)?.[1]).get("token") ?? typed });
  }

  return html`<main class="sign-in"><form class="card card-body" onSubmit=${submit}>
    <${Brand} />
    <h1>This emulator needs a token</h1>
    <p class="muted">Paste its admin token, which <code>serve</code> was given or printed, or the link to your sandbox.</p>
    ${currentToken() && html`<${Notice} tone="bad" icon="warning" role="alert">The emulator does not know that token. If it was a sandbox's, ask for a new link.<//>`}
    <${TextField} label="Token or link" type="password" required autofocus value=${typed} change=${setTyped} />
    <button class="primary">Open the console</button>
  </form></main>`;
}

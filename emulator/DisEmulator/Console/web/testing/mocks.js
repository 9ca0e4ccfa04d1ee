import { useState } from "preact/hooks";
import { get } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad, usePolling } from "../core/loading.js";
import { dateAndTime } from "../core/words.js";
import { Select, TextField } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card, PageHead, Table } from "../parts/layout.js";
import { whenLoaded } from "../parts/states.js";
import { CodeField } from "./inputs.js";
import { numberOrNone, Scripted, textOrNone, useFields } from "./scripted.js";

const mostShown = 50;
const methods = [["", "Any"], ...["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD"].map((method) => [method, method])];
const kinds = [["", "An answer"], ["drop", "A lost connection"]];
const blankReply = { kind: "", status: "200", times: "1", headers: "", body: "" };

/** @typedef {typeof blankReply} ReplyFields */

/** @param {string} text a header on each line */
const headersIn = (text) => Object.fromEntries(text.split("\n").filter((line) => line.trim()).map((line) => {
  const [, name, value] = /^([^:]+):(.*)$/.exec(line) ?? [];
  if (!name) {
    throw new Error(`Write each header as NAME: VALUE, not as ${line}`);
  }
  return [name.trim(), value.trim()];
}));

/** @param {ReplyFields} fields */
const replyOf = ({ kind, status, times, headers, body }) =>
  ({ times: numberOrNone(times), ...(kind === "drop" ? { drop: true } : { status: numberOrNone(status), headers: headersIn(headers), body: body || undefined }) });

/** @param {{ number: number, reply: ReplyFields, change: (reply: ReplyFields) => void }} props */
function Reply({ number, reply, change }) {
  const field = (/** @type {keyof ReplyFields} */ name) => ({ value: reply[name], change: (/** @type {string} */ value) => change({ ...reply, [name]: value }) });
  return html`<div class="form-grid reply" role="group" aria-label="Reply ${number}">
    <${Select} label="Reply ${number}" choices=${kinds} ...${field("kind")} />
    <${TextField} label="Status" type="number" min="200" max="599" disabled=${reply.kind === "drop"} ...${field("status")} />
    <${TextField} label="Calls in a row" type="number" min="1" ...${field("times")} />
    ${reply.kind !== "drop" && html`<div class="pair wide">
      <${CodeField} label="Body" rows=${2} placeholder='{"lifecycleState": "SUCCEEDED"}' ...${field("body")} />
      <${CodeField} label="Headers, one on each line" rows=${2} placeholder="opc-work-request-id: 1" ...${field("headers")} />
    </div>`}
  </div>`;
}

/** @type {Record<string, (mock: Mock) => Children>} */
const mockColumns = {
  Matches: ({ method, host, path }) => html`<code class="bare">${method ?? "*"} ${host}${path ?? "/*"}</code>`,
  Replies: ({ replies }) => replies.map(({ status = 200, drop, times = 1 }) => `${drop ? "lost connection" : status}${times > 1 ? ` × ${times}` : ""}`).join(", "),
  "Replies given": ({ given }) => given,
  From: ({ fromScenario, tenancy }) => `${fromScenario ? "The scenario" : "Added"}, for ${tenancy ?? "every tenancy"}`,
};

/** @type {Record<string, (request: MockedRequest) => Children>} */
const requestColumns = {
  Time: ({ time }) => dateAndTime(time),
  Task: ({ task, phase }) => `${task} (${phase})`,
  Request: ({ method, url, headers, body }) => html`<details>
    <summary><code class="bare">${method} ${url}</code></summary>
    <pre class="log">${[...Object.entries(headers).map((header) => header.join(": ")), "", body].join("\n").trim() || "It had no headers and no body."}</pre>
  </details>`,
  Reply: ({ status }) => status ?? "Lost connection",
};

function Requests() {
  /** @type {import("../core/loading.js").Load<{ items: MockedRequest[] }>} */
  const load = useLoad(() => get("mocks/requests"), null);
  usePolling(load, true, 2000);
  return whenLoaded(load, ({ items }) => html`<${Card} title="Requests received" actions=${items.length > mostShown && html`<small>The last ${mostShown} of ${items.length}</small>`}>
    ${items.length > 0 ? html`<${Table} rows=${items.slice(-mostShown)} columns=${requestColumns} />` : html`<p class="muted">No REST task has called a mock yet.</p>`}
  <//>`);
}

export function MocksPage() {
  const { values, field } = useFields({ method: "", host: "", path: "" });
  const [replies, setReplies] = useState([blankReply]);
  const body = () => ({ method: textOrNone(values.method), host: values.host.trim(), path: textOrNone(values.path), replies: replies.map(replyOf) });
  return html`<${PageHead} title="Mock replies" lead="Say what another service answers when a REST task calls it. The replies are given in turn, and the last one repeats." />
    <${Scripted} route="mocks" noun="mock" clearing="Remove the added mocks" none="There are no mocks." body=${body} columns=${mockColumns}>
      <div class="form-grid">
        <${Select} label="Method" choices=${methods} ...${field("method")} />
        <${TextField} label="Host" required placeholder="hooks.example.com" hint="A * stands for any text." ...${field("host")} />
        <${TextField} label="Path" placeholder="Any" ...${field("path")} />
      </div>
      ${replies.map((reply, index) => html`<${Reply} number=${index + 1} reply=${reply} change=${(/** @type {ReplyFields} */ changed) => setReplies(replies.with(index, changed))} />`)}
      <div class="row">
        <button type="button" class="quiet" onClick=${() => setReplies([...replies, blankReply])}><${Icon} name="plus" />Another reply</button>
        ${replies.length > 1 && html`<button type="button" class="quiet" onClick=${() => setReplies(replies.slice(0, -1))}>Remove the last reply</button>`}
      </div>
    <//>
    <${Requests} />`;
}

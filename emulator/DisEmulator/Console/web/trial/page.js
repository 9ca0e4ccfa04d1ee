import { useState } from "preact/hooks";
import { amend } from "../core/address.js";
import { get, post } from "../core/api.js";
import { administratorOf, busiestCompartment, pathOf } from "../core/directory.js";
import { html } from "../core/html.js";
import { useAction, useLoad } from "../core/loading.js";
import { RequestDetail } from "../decisions/request.js";
import { CodeBlock, principalChoices, Select } from "../parts/fields.js";
import { Card, PageHead } from "../parts/layout.js";
import { Prose } from "../parts/prose.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { CodeField, OfferingField } from "../testing/inputs.js";
import { jsonOrNone } from "../testing/scripted.js";
import { OperationField } from "./operation.js";

/** The values that a parameter may take, the likeliest first. @param {OperationParameter} parameter @param {Directory} directory @returns {[string, string][]} */
function offersFor({ name, values }, directory) {
  const busiest = busiestCompartment(directory);
  /** @type {Record<string, string[][] | undefined>} */
  const known = {
    compartmentId: directory.compartments.toSorted((a, b) => Number(b.id === busiest) - Number(a.id === busiest)).map(({ id, path }) => [id, path]),
    workspaceId: directory.workspaces.map(({ id, name: label, compartmentId }) => [id, `${label}, in ${pathOf(directory, compartmentId)}`]),
    policyId: directory.policies.map(({ id, name: label }) => [id, label]),
    tenancyId: [[directory.id, directory.name]],
  };
  return (known[name] ?? values.map((value) => [value, ""])).map(([value, label]) => [value, label]);
}

/** @param {{ answer: import("../core/api.js").CallAnswer, directory: Directory }} props */
const Answer = ({ answer: { status, requestId, cause, nextPage, body }, directory }) => html`<div class="stack">
  <${Card} title="Answer" actions=${html`<span class="badge ${status < 400 ? "good" : "bad"}" role="status">Status ${status}</span>`}>
    ${cause && html`<${Notice} tone="bad" icon="warning"><${Prose} text=${cause} /><//>`}
    ${body === null ? html`<p class="muted">The answer has no JSON body.</p>` : html`<div class="reply-body"><${CodeBlock} text=${JSON.stringify(body, null, 2)} /></div>`}
    ${nextPage && html`<small>There is more. To get it, set the parameter page to <code>${nextPage}</code>.</small>`}
  <//>
  <${Card} title="Why"><${RequestDetail} requestId=${requestId} directory=${directory} /><//>
</div>`;

/** @param {{ form: OperationForm, as: string, directory: Directory, answered: (answer: import("../core/api.js").CallAnswer | null) => void }} props */
function Request({ form: { name, method, path, parameters, body }, as, directory, answered }) {
  const likely = (/** @type {string} */ key) => offersFor({ name: key, values: [], isRequired: true, isInPath: false }, directory).at(0)?.[0];
  const [values, setValues] = useState(() =>
    Object.fromEntries(parameters.map(({ name: key, isRequired, values: [first] }) => [key, isRequired ? likely(key) ?? first ?? "" : ""])));
  const [text, setText] = useState(() => (body ? JSON.stringify(body, (key, value) => (value === "" ? likely(key) ?? "" : value), 2) : ""));
  const sending = useAction();
  const given = (/** @type {boolean} */ inPath) =>
    Object.fromEntries(parameters.filter(({ name: key, isInPath }) => isInPath === inPath && values[key]).map(({ name: key }) => [key, values[key]]));

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    answered(null);
    sending.run(async () => answered(await post("console/try", { as, operation: name, path: given(true), query: given(false), body: jsonOrNone(text, "The body") })));
  }

  const fields = (/** @type {boolean} */ isRequired) => parameters.filter((parameter) => parameter.isRequired === isRequired).map((parameter) => {
    const offers = offersFor(parameter, directory);
    return html`<${OfferingField} label=${parameter.name} required=${isRequired} offers=${offers} value=${values[parameter.name]}
      hint=${offers.find(([value]) => value === values[parameter.name])?.[1]} change=${(/** @type {string} */ value) => setValues({ ...values, [parameter.name]: value })} />`;
  });
  return html`<form class="stack" onSubmit=${submit}>
    <p><code>${method} ${path}</code></p>
    ${fields(true)}
    ${parameters.some(({ isRequired }) => !isRequired) && html`<details class="more"><summary>Optional parameters</summary><div class="form-grid">${fields(false)}</div></details>`}
    ${body && html`<${CodeField} label="Body, as JSON" rows=${8} value=${text} change=${setText} />`}
    <${Failure} error=${sending.error} />
    <div class="row">
      <button class="primary" aria-busy=${sending.isBusy}>Send</button>
      ${method !== "GET" && method !== "HEAD" && html`<small>This call is real: if it is allowed, it takes effect.</small>`}
    </div>
  </form>`;
}

/** @param {PageProps} props */
export function TryPage({ params, directory, refresh }) {
  const [typed, setTyped] = useState(params.operation ?? "ListWorkspaces");
  const as = params.as ?? administratorOf(directory);
  /** @type {import("../core/loading.js").Load<{ form: OperationForm | null }>} */
  const load = useLoad(() => get("console/operations/form", { name: typed.trim(), in: directory.id }), [typed.trim(), directory.id], { delay: 150 });
  const [answer, setAnswer] = useState(/** @type {import("../core/api.js").CallAnswer | null} */ (null));

  /** @param {string} operation */
  function choose(operation) {
    setTyped(operation);
    setAnswer(null);
    amend({ operation });
  }

  /** @param {import("../core/api.js").CallAnswer | null} latest */
  function answered(latest) {
    setAnswer(latest);
    if (latest) {
      refresh();
    }
  }

  return html`<${PageHead} title="Try a request" lead="Make one call as any principal, and see the answer with the decision behind it." />
    <div class="pair apart">
      <div class="card card-body">
        <div class="form-grid">
          <${Select} label="Call as" value=${as} choices=${principalChoices(directory)} change=${(/** @type {string} */ value) => amend({ as: value })} />
          <${OperationField} value=${typed} change=${choose} />
        </div>
        ${whenLoaded(load, ({ form }) => (form
          ? html`<${Request} key=${form.name + directory.id} form=${form} as=${as} directory=${directory} answered=${answered} />`
          : html`<p class="muted">Choose an operation as the API names it, such as CreateProject. To upload a file, use the Buckets page.</p>`))}
      </div>
      ${answer && html`<${Answer} answer=${answer} directory=${directory} />`}
    </div>`;
}

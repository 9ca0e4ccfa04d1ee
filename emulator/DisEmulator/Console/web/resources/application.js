import { useState } from "preact/hooks";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { dateAndTime, spelt } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { TextField } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card } from "../parts/layout.js";
import { Failure } from "../parts/states.js";
import { innerLink, Listing, nameColumn, nameOf, useGet } from "./calls.js";
import { FlowCard, Source } from "./design.js";
import { Heading } from "./heading.js";
import { isGoing } from "./run.js";
import { Schedules } from "./schedules.js";
import { startRun } from "./starting.js";

/** An empty value keeps the parameter's default. @param {Record<string, string>} values */
const bindingsOf = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value).map(([name, simpleValue]) => [name, { simpleValue }]));

/** @param {{ view: Viewpoint }} props */
export function Application({ view }) {
  const { application } = view.params;
  const starting = useAction();
  const tasks = {
    ...nameColumn(({ key }) => innerLink(view, { application, published: key })),
    Type: (/** @type {Item} */ task) => spelt(task.modelType),
    Start: (/** @type {Item} */ task) => html`
      <button aria-label="Run ${nameOf(task)}" onClick=${() => starting.run(() => startRun(view, task.key))}><${Icon} name="play" />Run</button>`,
  };
  const runs = {
    ...nameColumn(({ key }) => innerLink(view, { application, run: key })),
    Status: (/** @type {Run} */ run) => html`<${Badge} state=${run.status} />`,
    Started: (/** @type {Run} */ run) => dateAndTime(run.startTimeMillis),
  };
  return html`<${Heading} view=${view} kind="APPLICATION" load=${useGet(view, "GetApplication", {})} />
    <${Failure} error=${starting.error} />
    <${Listing} view=${view} title="Published tasks" operation="ListPublishedObjects" columns=${tasks} empty="Nothing is published here. A patch publishes tasks." />
    <${Listing} view=${view} title="Runs" operation="ListTaskRuns" query=${{ sortBy: "TIME_CREATED", sortOrder: "DESC" }} columns=${runs}
      empty="Nothing has run yet." isChanging=${isGoing} />
    <${Schedules} view=${view} />`;
}

/** @param {{ view: Viewpoint }} props */
export function PublishedTask({ view }) {
  const load = useGet(view, "GetPublishedObject", { publishedObjectKey: view.params.published }, { expandReferences: "true" });
  const [values, setValues] = useState(/** @type {Record<string, string>} */ ({}));
  const starting = useAction();
  const parameters = (load.data?.parameters ?? []).filter(({ defaultValue }) => typeof (defaultValue ?? "") !== "object");
  return html`<${Heading} view=${view} kind=${load.data?.modelType} load=${load}>
      <button class="primary" onClick=${() => starting.run(() => startRun(view, view.params.published ?? "", bindingsOf(values)))}><${Icon} name="play" />Run</button>
    <//>
    <${Failure} error=${starting.error} />
    ${parameters.length > 0 && html`<${Card} title="Parameters for the run"><div class="pair">${parameters.map(({ name, defaultValue }) => html`
      <${TextField} label=${name} placeholder=${defaultValue} value=${values[name]} change=${(/** @type {string} */ value) => setValues({ ...values, [name]: value })} />`)}
    </div><//>`}
    <${FlowCard} view=${view} item=${load.data} />
    <${Source} item=${load.data} />`;
}

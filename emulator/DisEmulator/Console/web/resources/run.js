import { link } from "../core/address.js";
import { callAs, CallError } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, usePolling } from "../core/loading.js";
import { dateAndTime, duration, spelt } from "../core/words.js";
import { Card } from "../parts/layout.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { innerLink, pathIn, useGet } from "./calls.js";
import { FlowCard, Source } from "./design.js";
import { FlowGraph } from "./graph.js";
import { Heading } from "./heading.js";

/** @param {{ status: string }} run */
export const isGoing = ({ status }) => !["SUCCESS", "ERROR", "TERMINATED"].includes(status);

/** @param {{ view: Viewpoint, run: Run }} props */
function PipelineSteps({ view, run }) {
  /** @type {import("../core/loading.js").Load<{ pipeline: Item, runtimeOperators: Step[] }>} */
  const load = useGet(view, "GetRuntimePipeline", { runtimePipelineKey: run.key });
  usePolling(load, isGoing(run));

  // A run whose outcome was scripted has no steps.
  if (load.error instanceof CallError && !load.error.answer.isRefused) {
    return html`<${TaskFlow} view=${view} run=${run} />`;
  }
  const addressOf = (/** @type {Step} */ step) => step.taskRunKey && innerLink(view, { application: view.params.application, run: step.taskRunKey });
  return html`<${Card} title="Steps">
    ${whenLoaded(load, ({ pipeline, runtimeOperators }) => html`<${FlowGraph} nodes=${pipeline.nodes ?? []} steps=${runtimeOperators} addressOf=${addressOf} />`)}
  <//>`;
}

/** A data flow runs as a whole, so its steps have no state of their own. @param {{ view: Viewpoint, run: Run }} props */
const TaskFlow = ({ view, run }) =>
  html`<${FlowCard} item=${useGet(view, "GetPublishedObject", { publishedObjectKey: run.taskKey }, { expandReferences: "true" }).data} />`;

/** @param {{ view: Viewpoint, run: Run }} props */
function RunLog({ view, run }) {
  /** @type {import("../core/loading.js").Load<{ message: string }[]>} */
  const load = useGet(view, "ListTaskRunLogs", { taskRunKey: run.key }, { limit: "1000" });
  return html`<${Card} title="Log">${whenLoaded(load, (lines) => html`<pre class="log">${lines.map(({ message }) => message).join("\n")}</pre>`)}<//>`;
}

/** @param {{ view: Viewpoint }} props */
export function RunView({ view }) {
  const path = { ...pathIn(view), taskRunKey: view.params.run };
  /** @type {import("../core/loading.js").Load<Run>} */
  const load = useGet(view, "GetTaskRun", path);
  const run = load.data;
  const stopping = useAction();
  usePolling(load, run !== undefined && isGoing(run));
  const terminate = () => stopping.run(() => callAs(view.as, "UpdateTaskRun", { path, body: { status: "TERMINATING" } }).then(load.reload));
  const request = run?.opcRequestId;
  const facts = run && [
    ["Task", html`<a href=${innerLink(view, { application: view.params.application, published: run.taskKey })}>${spelt(run.taskType)}</a>`],
    ["Started", dateAndTime(run.startTimeMillis)],
    ["Took", run.startTimeMillis && run.endTimeMillis ? duration(run.endTimeMillis - run.startTimeMillis) : ""],
    ["Rows written", run.recordsWritten?.toLocaleString()],
  ];

  return html`<${Heading} view=${view} kind="RUN" load=${load} state=${run?.status} facts=${facts}>
      ${request && html`<a class="button" href=${link("decisions", { request })}>Its decisions</a>`}
      ${run && isGoing(run) && html`<button class="danger" onClick=${terminate}>Terminate</button>`}
    <//>
    <${Failure} error=${stopping.error} />
    ${run?.errorMessage && html`<${Notice} tone="bad" icon="warning">${run.errorMessage}<//>`}
    ${run?.startTimeMillis && html`<${run.taskType === "PIPELINE_TASK" ? PipelineSteps : TaskFlow} key=${run.status} view=${view} run=${run} />`}
    ${run && !isGoing(run) && run.status !== "SUCCESS" && html`<${RunLog} view=${view} run=${run} />`}
    <${Source} item=${run} />`;
}

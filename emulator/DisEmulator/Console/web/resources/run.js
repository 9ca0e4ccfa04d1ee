import { link } from "../core/address.js";
import { callAs, CallError, get } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, usePolling } from "../core/loading.js";
import { dateAndTime, duration, spelt } from "../core/words.js";
import { Icon } from "../parts/icon.js";
import { Card } from "../parts/layout.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { innerLink, pathIn, useGet } from "./calls.js";
import { FlowCard, Source } from "./design.js";
import { FlowGraph } from "./graph.js";
import { Heading } from "./heading.js";
import { RunCause, RunFix } from "./run-fix.js";
import { RunOutput } from "./run-output.js";
import { startRun } from "./starting.js";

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
    ${whenLoaded(load, ({ pipeline, runtimeOperators }) => html`<${FlowGraph} view=${view} nodes=${pipeline.nodes ?? []} steps=${runtimeOperators} addressOf=${addressOf} />`)}
  <//>`;
}

/** @param {{ view: Viewpoint, run: Run, report?: RunReport }} props */
const TaskFlow = ({ view, run, report }) =>
  html`<${FlowCard} view=${view} item=${useGet(view, "GetPublishedObject", { publishedObjectKey: run.taskKey }, { expandReferences: "true" }).data} report=${report} />`;

/** The emulator's own account of a run that has ended, and whether the log still has its decisions. @param {Viewpoint} view @param {Run} run */
async function loadAccount({ directory }, { key, opcRequestId: requestId }) {
  /** @type {[RunReport, { items: Decision[] } | undefined]} */
  const [report, decisions] = await Promise.all([get(`runs/${encodeURIComponent(key)}`), requestId && get("decisions", { tenancy: directory.name, requestId, limit: "1" })]);
  return { report, isInLog: Boolean(decisions?.items.length) };
}

/** The API gives no log of a run that succeeded. Whoever may ask for one gets the emulator's. @param {{ view: Viewpoint, run: Run, report: RunReport }} props */
function RunLog({ view, run, report }) {
  /** @type {import("../core/loading.js").Load<{ message: string }[]>} */
  const load = useGet(view, "ListTaskRunLogs", { taskRunKey: run.key }, { limit: "1000" });
  return html`<${Card} title="Log">
    ${whenLoaded(load, (lines) => html`<pre class="log">${(lines.length > 0 ? lines.map(({ message }) => message) : report.log).join("\n")}</pre>`)}
  <//>`;
}

/** @param {{ view: Viewpoint }} props */
export function RunView({ view }) {
  const path = { ...pathIn(view), taskRunKey: view.params.run };
  /** @type {import("../core/loading.js").Load<Run>} */
  const load = useGet(view, "GetTaskRun", path);
  const run = load.data;
  const isOver = run !== undefined && !isGoing(run);
  const account = useLoad(async () => (isOver ? loadAccount(view, run) : undefined), isOver);
  const report = account.data?.report;
  const action = useAction();
  usePolling(load, run !== undefined && !isOver);
  const terminate = () => action.run(() => callAs(view.as, "UpdateTaskRun", { path, body: { status: "TERMINATING" } }).then(load.reload));
  const again = () => run && action.run(() => startRun(view, run.taskKey, run.configProvider?.bindings));
  const facts = run && [
    ["Task", html`<a href=${innerLink(view, { application: view.params.application, published: run.taskKey })}>${run.metadata?.aggregator?.name ?? spelt(run.taskType)}</a>`],
    ["Started", dateAndTime(run.startTimeMillis)],
    ["Took", run.startTimeMillis && run.endTimeMillis ? duration(run.endTimeMillis - run.startTimeMillis) : ""],
    ["Rows written", run.recordsWritten?.toLocaleString()],
  ];

  return html`<${Heading} view=${view} kind="RUN" load=${load} state=${run?.status} facts=${facts}>
      ${(account.data?.isInLog || (run?.opcRequestId && !isOver)) && html`<a class="button" href=${link("decisions", { request: run?.opcRequestId })}>Its decisions</a>`}
      ${isOver ? html`<button onClick=${again}><${Icon} name="play" />Run again</button>` : html`<button class="danger" onClick=${terminate}>Terminate</button>`}
    <//>
    <${Failure} error=${action.error ?? account.error} />
    ${run?.errorMessage && html`<${Notice} tone="bad" icon="warning">${run.errorMessage}<//>`}
    ${run?.startTimeMillis && html`<${run.taskType === "PIPELINE_TASK" ? PipelineSteps : TaskFlow} key=${run.status} view=${view} run=${run} report=${report} />`}
    ${report && html`<${RunOutput} view=${view} run=${run} report=${report} />`}
    ${Boolean(report?.refusals.length) && html`<${RunCause} view=${view} refusals=${report?.refusals} />`}
    ${report?.fix && html`<${RunFix} view=${view} run=${run} fix=${report.fix} saved=${account.reload} again=${again} />`}
    ${report && html`<${RunLog} view=${view} run=${run} report=${report} />`}
    <${Source} item=${run} />`;
}

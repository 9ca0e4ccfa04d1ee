import { html } from "../core/html.js";
import { spelt } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Select, TextField } from "../parts/fields.js";
import { PageHead } from "../parts/layout.js";
import { CodeField } from "./inputs.js";
import { jsonOrNone, numberOrNone, Scripted, textOrNone, timesLeft, useFields } from "./scripted.js";

const statuses = ["ERROR", "SUCCESS", "TERMINATED"].map((status) => [status, spelt(status)]);

/** @type {Record<string, (outcome: Outcome) => Children>} */
const columns = {
  Task: ({ task }) => task,
  "Ends in": ({ status }) => html`<${Badge} state=${status} />`,
  Reports: ({ errorMessage, recordsWritten, outputs }) =>
    [errorMessage, recordsWritten && `${recordsWritten.toLocaleString()} written`, outputs && `outputs: ${Object.keys(outputs).join(", ")}`].filter(Boolean).join("; "),
  Duration: ({ duration }) => duration,
  "Runs left": timesLeft,
};

export function OutcomesPage() {
  const { values, field } = useFields({ task: "", status: "ERROR", message: "", minutes: "", records: "", times: "1", outputs: "" });
  const succeeds = values.status === "SUCCESS";
  const body = () => ({
    task: values.task.trim(),
    status: values.status,
    errorMessage: succeeds ? undefined : textOrNone(values.message),
    duration: values.minutes ? `PT${Math.round(Number(values.minutes) * 60)}S` : undefined,
    recordsWritten: numberOrNone(values.records),
    times: numberOrNone(values.times),
    outputs: jsonOrNone(values.outputs, "The text of the outputs"),
  });
  return html`<${PageHead} title="Outcomes" lead="Choose how the next runs of a task end. Such a run moves no rows." />
    <${Scripted} route="outcomes" noun="outcome" clearing="Remove all" none="There are no outcomes, so each run ends as its task makes it." body=${body} columns=${columns}>
      <div class="form-grid">
        <${TextField} label="Task identifier" required placeholder="LOAD_ORDERS" ...${field("task")} />
        <${Select} label="Ends in" choices=${statuses} ...${field("status")} />
        <${TextField} label="Error message" disabled=${succeeds} ...${field("message")} />
        <${TextField} label="Number of runs" type="number" min="1" placeholder="Until removed" ...${field("times")} />
        <${TextField} label="Duration in minutes" type="number" min="0" step="any" placeholder="As usual" ...${field("minutes")} />
        <${TextField} label="Records written" type="number" min="0" placeholder="0" ...${field("records")} />
        <${CodeField} label="Outputs, as a JSON object" rows=${2} placeholder="None" ...${field("outputs")} />
      </div>
    <//>`;
}

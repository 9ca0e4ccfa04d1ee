import { html } from "../core/html.js";
import { local } from "../core/words.js";
import { principalChoices, Select, TextField } from "../parts/fields.js";
import { PageHead } from "../parts/layout.js";
import { OperationField } from "../trial/operation.js";
import { numberOrNone, Scripted, textOrNone, timesLeft, useFields } from "./scripted.js";

const effects = [["status", "Answer with an error"], ["drop", "Drop the connection"], ["delay", "Only delay the answer"]];
const moments = [["", "Before the work is done"], ["after", "After the work is stored"]];

/** @param {Fault} fault */
const effectOf = ({ status, code, drop, delayMs, after }) =>
  [delayMs > 0 && `Waits ${delayMs.toLocaleString()} ms`, status && `${status} ${code}`, drop && "Drops the connection", after && "after the work is stored"].filter(Boolean).join(", ");

/** @param {PageProps} props */
export function FaultsPage({ directory }) {
  const { values, field } = useFields({ operation: "", principal: "", effect: "status", status: "429", delay: "", moment: "", times: "1", chance: "100" });
  const body = () => ({
    operation: textOrNone(values.operation),
    principal: textOrNone(values.principal),
    status: values.effect === "status" ? numberOrNone(values.status) : undefined,
    drop: values.effect === "drop",
    delayMs: numberOrNone(values.delay),
    after: values.moment === "after",
    times: numberOrNone(values.times),
    probability: Number(values.chance) / 100,
  });
  /** @type {Record<string, (fault: Fault) => Children>} */
  const columns = {
    Operation: ({ operation }) => (operation === "*" ? "Any" : operation),
    Principal: ({ principal }) => (principal ? local(principal, directory) : "Anyone"),
    Effect: effectOf,
    Chance: ({ probability }) => probability.toLocaleString([], { style: "percent", maximumFractionDigits: 2 }),
    "Calls left": timesLeft,
  };
  return html`<${PageHead} title="Faults" lead="Make your program's calls fail or lag, to test how it retries. The console's own calls are spared." />
    <${Scripted} route="faults" noun="fault" clearing="Remove all" none="There are no faults, so every call is answered as usual." body=${body} columns=${columns}>
      <div class="form-grid">
        <${OperationField} placeholder="Any" ...${field("operation")} />
        <${Select} label="Principal" choices=${[["", "Anyone"], ...principalChoices(directory)]} ...${field("principal")} />
        <${Select} label="Effect" choices=${effects} ...${field("effect")} />
        <${TextField} label="Status" type="number" min="400" max="599" required disabled=${values.effect !== "status"} ...${field("status")} />
        <${TextField} label="Delay in milliseconds" type="number" min="1" max="600000" required=${values.effect === "delay"} placeholder="None" ...${field("delay")} />
        <${Select} label="When" choices=${moments} ...${field("moment")} />
        <${TextField} label="Number of calls" type="number" min="1" placeholder="Until removed" ...${field("times")} />
        <${TextField} label="Chance in percent" type="number" min="0" max="100" step="any" required ...${field("chance")} />
      </div>
    <//>`;
}

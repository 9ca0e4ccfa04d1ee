import { get, post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction, useLoad, usePolling } from "../core/loading.js";
import { TextField } from "../parts/fields.js";
import { Card, PageHead } from "../parts/layout.js";
import { Failure, Notice, whenLoaded } from "../parts/states.js";
import { useFields } from "./scripted.js";

const steps = [["1 minute", "PT1M"], ["10 minutes", "PT10M"], ["1 hour", "PT1H"], ["1 day", "P1D"], ["1 week", "P7D"]];

/** @param {{ moved: () => Promise<unknown> }} props */
function Move({ moved }) {
  const { values, field } = useFields({ time: "" });
  const moving = useAction();
  const move = (/** @type {object} */ body) => moving.run(() => post("clock", body).finally(moved));

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    // The field leaves out seconds that are zero.
    move({ set: `${values.time.padEnd("2030-01-31T09:00:00".length, ":00")}Z` });
  }

  return html`<div class="pair" aria-busy=${moving.isBusy}>
      <${Card} title="Move it forward">
        <p class="muted">Whatever falls due on the way happens at its own time: schedules start runs, and runs end.</p>
        <div class="row">${steps.map(([label, advance]) => html`<button onClick=${() => move({ advance })}>+ ${label}</button>`)}</div>
      <//>
      <${Card} title="Set it">
        <p class="muted">Setting the clock back undoes nothing. A reset brings back the real time.</p>
        <form class="toolbar" onSubmit=${submit}>
          <${TextField} label="Time in UTC" type="datetime-local" step="1" min="1970-01-01T00:00" max="2999-12-31T23:59" required ...${field("time")} />
          <button>Set the clock</button>
        </form>
      <//>
    </div>
    <${Failure} error=${moving.error} />`;
}

/** @param {PageProps} props */
export function ClockPage({ directory, refresh }) {
  /** @type {import("../core/loading.js").Load<{ time: string, stands: boolean }>} */
  const load = useLoad(() => get("clock"), null);
  usePolling(load, true);
  return html`<${PageHead} title="Clock" lead="The emulator has a clock of its own, so a test need not wait for a schedule or a long run." />
    ${whenLoaded(load, ({ time, stands }) => html`<${Card}><div>
      <time class="clock line" datetime=${time}>${time.slice(0, 10)} ${time.slice(11, 19)} UTC</time>
      <span class="muted">${stands ? "The pace is manual, so the clock moves only when it is told to." : "The clock runs at the speed of real time."}</span>
    </div><//>`)}
    ${directory.isWholeServer
      ? html`<${Move} moved=${() => Promise.all([load.reload(), refresh()])} />`
      : html`<${Notice} icon="lock">Every tenancy shares this clock, so only the admin token can move it.<//>`}`;
}

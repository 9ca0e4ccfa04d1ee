import { useId, useState } from "preact/hooks";
import { go, link } from "../core/address.js";
import { get, post, send } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { download } from "../core/transfer.js";
import { Icon } from "../parts/icon.js";
import { Card, Confirm, PageHead } from "../parts/layout.js";
import { Failure, Notice } from "../parts/states.js";

/** @typedef {{ sandboxes: string[], savesBackup: boolean }} Stake */

/**
 * Something that replaces state. `act` is told whether to keep the sandboxes, which is asked only if `canKeep`.
 * @typedef {{ title: string, verb: string, text: string, done: string, only?: string, canKeep?: boolean, act: (keeps: boolean) => Promise<{ backup?: string }> }} Change
 */

const mostNamed = 8;

/** @param {{ change: Change, stake: Stake, confirm: (keeps: boolean) => void, cancel: () => void }} props */
function Question({ change: { title, verb, text, canKeep }, stake: { sandboxes, savesBackup }, confirm, cancel }) {
  const hasClass = sandboxes.length > 0;
  const [keeps, setKeeps] = useState(Boolean(canKeep) && hasClass);
  const names = sandboxes.slice(0, mostNamed).join(", ") + (sandboxes.length > mostNamed ? ` and ${sandboxes.length - mostNamed} more` : "");
  return html`<${Confirm} title=${title} verb=${verb} confirm=${() => confirm(keeps)} cancel=${cancel}>
    <p>${text}</p>
    ${hasClass && canKeep && html`<label class="tick-box"><input type="checkbox" checked=${keeps} onChange=${() => setKeeps(!keeps)} />Keep the learners' sandboxes</label>`}
    ${hasClass && !keeps && html`<${Notice} tone="bad" icon="warning" role="alert">
      This removes the sandboxes of <b>${names}</b>, with all their answers and results.${" "}
      ${savesBackup ? "The server saves a snapshot of them first." : "The server runs in memory, so it keeps no copy."}
    <//>`}
  <//>`;
}

/** @param {File} file @returns {Change} */
const loading = (file) => ({
  title: `Load ${file.name}?`,
  verb: "Replace everything",
  text: "The whole state is replaced with the snapshot's. A damaged file changes nothing.",
  done: `${file.name} is loaded.`,
  act: async () => (await send("snapshot", { method: "PUT", body: file })).json(),
});

/** @type {Change} */
const resettingAll = {
  title: "Reset everything?",
  verb: "Reset",
  text: "Everything made since the scenario is removed, and faults, outcomes, decisions and the clock are cleared.",
  done: "The emulator is back at its scenario.",
  canKeep: true,
  act: (keeps) => post("reset", undefined, { keepSandboxes: String(keeps) }),
};

/** @param {string} tenancy @returns {Change} */
const resetting = (tenancy) => ({
  title: `Reset ${tenancy}?`,
  verb: "Reset",
  text: "Everything made in this tenancy since its start is removed. Other tenancies and the clock stay.",
  done: `The tenancy ${tenancy} is back at its start.`,
  only: tenancy,
  act: () => post("reset", undefined, { tenancy }),
});

/** @param {PageProps} props */
export function SnapshotsPage({ directory, params, refresh }) {
  const fileId = useId();
  const [asked, setAsked] = useState(/** @type {{ change: Change, stake: Stake } | null} */ (null));
  const [report, setReport] = useState(/** @type {{ done: string, backup?: string } | null} */ (null));
  const acting = useAction();
  const ask = (/** @type {Change} */ change) => acting.run(async () => {
    setReport(null);
    setAsked({ change, stake: await get("reset/preview", { tenancy: change.only }) });
  });
  const confirm = (/** @type {Change} */ change, /** @type {boolean} */ keeps) => acting.run(async () => {
    setAsked(null);
    setReport({ done: change.done, backup: (await change.act(keeps)).backup });

    // The tenancy that is shown may be gone.
    const { items } = await get("tenancies");
    await (params.tenancy && !items.some((/** @type {{ id: string }} */ { id }) => id === directory.id) ? go(link("snapshots", { tenancy: null })) : refresh());
  });
  const save = () => acting.run(async () => download("dis-emulator-snapshot.zip", await (await send("snapshot", {})).blob()));

  /** @param {{ currentTarget: HTMLInputElement }} event */
  function choose({ currentTarget }) {
    const [file] = currentTarget.files ?? [];
    currentTarget.value = "";
    if (file) {
      ask(loading(file));
    }
  }

  return html`<${PageHead} title="Snapshots and reset" lead="Save the whole state, come back to it later, or begin again from the scenario." />
    <${Failure} error=${acting.error} />
    ${report && html`<${Notice} tone="good" icon="tick" role="status">
      ${report.done}${report.backup && html` The server saved the state before it, with the sandboxes, as <code>${report.backup}</code>.`}
    <//>`}
    <div class="pair" aria-busy=${acting.isBusy}>
      <${Card} title="Save a snapshot">
        <p class="muted">It holds every resource, file, sandbox and unfinished run, the clock, and the users' private keys. Faults, outcomes and decisions are not in it.</p>
        <div class="row"><button onClick=${save}><${Icon} name="download" />Download a snapshot</button></div>
      <//>
      <${Card} title="Load a snapshot">
        <p class="muted">It replaces the whole state. You are asked first.</p>
        <div class="field"><label for=${fileId}>Snapshot file</label><input id=${fileId} class="chooser" type="file" accept=".zip" onChange=${choose} /></div>
      <//>
    </div>
    <${Card} title="Reset">
      <p class="muted">A reset goes back to the scenario, with the same OCIDs and keys.</p>
      <div class="row">
        <button class="danger" onClick=${() => ask(resetting(directory.name))}>Reset ${directory.name}</button>
        <button class="danger" onClick=${() => ask(resettingAll)}>Reset everything</button>
      </div>
    <//>
    ${asked && html`<${Question} ...${asked} confirm=${(/** @type {boolean} */ keeps) => confirm(asked.change, keeps)} cancel=${() => setAsked(null)} />`}`;
}

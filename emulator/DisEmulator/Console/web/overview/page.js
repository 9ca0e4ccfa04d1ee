import { link } from "../core/address.js";
import { get } from "../core/api.js";
import { useCatalog, viewpointOf, whereIs } from "../core/catalog.js";
import { html } from "../core/html.js";
import { useLoad, usePolling } from "../core/loading.js";
import { dateAndTime, local, timeOfDay } from "../core/words.js";
import { Badge } from "../parts/badge.js";
import { Card, PageHead, Table } from "../parts/layout.js";
import { whenLoaded } from "../parts/states.js";
import { thingLink, ThingsCard, ViewAs } from "../parts/things.js";
import { NextSteps } from "./next.js";

const mostShown = 8;
const pauseToRefresh = 3000;

/** Without the time and the number that the service adds to a task's name. @param {Thing} run */
const shortName = ({ name }) => name.replace(/_\d{13}_\d+$/, "");

/** An administrator gets everybody's, and anyone else their own. @param {{ view: Viewpoint }} props */
function Refusals({ view: { as, directory } }) {
  const principal = directory.principals.find(({ label }) => label === as)?.isAdministrator ? undefined : as;
  const query = { tenancy: directory.name, principal, allowed: "false", limit: `${mostShown}` };
  const load = useLoad(async () => /** @type {Decision[]} */ ((await get("decisions", query)).items), query);
  usePolling(load, true, pauseToRefresh);
  const columns = {
    Operation: (/** @type {Decision} */ one) => html`<a href=${link("decisions", { request: one.requestId })}>${one.operation ?? "No route"}</a>`,
    Principal: (/** @type {Decision} */ one) => local(one.principal, directory),
    Time: (/** @type {Decision} */ one) => html`<span class="muted figure">${timeOfDay(one.time)}</span>`,
  };
  return html`<${Card} title="Recent refusals" actions=${html`<a href=${link("decisions", { principal, allowed: "false" })}>All refusals</a>`}>
    ${whenLoaded(load, (rows) => (rows.length > 0 ? html`<${Table} rows=${rows} columns=${columns} />` : html`<p class="muted">No call has been refused.</p>`))}
  <//>`;
}

/** @param {PageProps} props */
export function OverviewPage(props) {
  const view = viewpointOf(props);
  const who = local(view.as, view.directory);
  const workspaces = useCatalog(view, { kinds: "workspace", limit: "50" });
  const recent = useCatalog(view, { kinds: "taskRun,publishedObject", limit: `${mostShown}` });
  usePolling(workspaces, true, pauseToRefresh);
  usePolling(recent, true, pauseToRefresh);
  const state = (/** @type {Thing} */ thing) => html`<${Badge} state=${thing.state} />`;
  const workspaceColumns = {
    Name: (/** @type {Thing} */ thing) => thingLink(view, thing),
    Compartment: (/** @type {Thing} */ thing) => whereIs(view, thing),
    State: state,
  };
  const runColumns = {
    Run: (/** @type {Thing} */ run) => thingLink(view, { ...run, description: whereIs(view, run) }, shortName(run)),
    Status: state,
    Rows: (/** @type {Thing} */ run) => run.recordsWritten?.toLocaleString(),
    Started: (/** @type {Thing} */ run) => html`<span class="muted">${dateAndTime(run.startTimeMillis)}</span>`,
  };

  return html`<${PageHead} title="Overview" lead="The tenancy ${view.directory.name}, across its compartments."><${ViewAs} view=${view} /><//>
    ${recent.data && html`<${NextSteps} view=${view} recent=${recent.data} />`}
    <div class="pair top">
      <div class="stack">
        <${ThingsCard} title="Workspaces" load=${workspaces} kind="workspace" columns=${workspaceColumns} empty="There is no workspace that ${who} may see." />
        <${Refusals} view=${view} />
      </div>
      <${ThingsCard} title="Recent runs" load=${recent} kind="taskRun" columns=${runColumns} empty="There is no run that ${who} may see." more="The latest ${mostShown}" />
    </div>`;
}

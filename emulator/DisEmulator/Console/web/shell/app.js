import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { link, useAddress } from "../core/address.js";
import { ApiError, get, isUnanswered } from "../core/api.js";
import { html } from "../core/html.js";
import { useLoad, useReloadOn } from "../core/loading.js";
import { currentToken } from "../core/token.js";
import { Empty, Failure, Notice, whenLoaded } from "../parts/states.js";
import { pagesFor } from "./pages.js";
import { Sidebar } from "./sidebar.js";
import { SignIn } from "./sign-in.js";

/** @param {string | null | undefined} tenancy @returns {Promise<{ health: Health, directory: Directory }>} */
async function loadServer(tenancy) {
  const [health, directory] = await Promise.all([get("health"), get("console/directory", { in: tenancy })]);
  return { health, directory };
}

/** Keeps a page that cannot be drawn from taking the menu with it. @param {{ children?: Children }} props */
function Boundary({ children }) {
  const [error, retry] = useErrorBoundary(reportError);
  return error ? html`<${Failure} error=${new Error(`This page could not be drawn: ${error}`)} retry=${retry} />` : children;
}

export function App() {
  const { page, params } = useAddress();
  const server = useLoad(() => loadServer(params.tenancy), [currentToken(), params.tenancy]);
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const pages = pagesFor(server.data?.directory);
  const entry = pages.find(({ name }) => name === (page || pages[0].name));
  const status = server.error instanceof ApiError ? server.error.status : undefined;

  useEffect(() => {
    document.title = entry ? `${entry.title} · dis-emulator` : "dis-emulator";
  }, [entry]);

  // Clients change the tenancy too, so it is read again on each page and on coming back to the window.
  useEffect(() => {
    if (server.isCurrent) {
      server.reload();
      if (page !== "search") {
        main.current?.focus({ preventScroll: true });
      }
      scrollTo(0, 0);
    }
  }, [page]);
  useReloadOn(server, "focus");
  useReloadOn(server, "unanswered", server.data !== undefined && !server.error);

  if (status === 401) {
    return html`<${SignIn} />`;
  }
  return html`<div class="shell">
    <button class="skip" onClick=${() => main.current?.focus()}>Skip to the content</button>
    <${Sidebar} current=${entry?.name} params=${params} ...${server.data} />
    <main ref=${main} tabindex="-1" class="stack">
      ${server.data && isUnanswered(server.error) && html`<${Notice} tone="warn" icon="warning" role="alert">
        The emulator does not answer, so this may be out of date. The page keeps trying.
      <//>`}
      ${server.data?.health.mode === "audit" && html`<${Notice} tone="warn" icon="warning">Audit mode: refused calls are logged as refused, and still go through.<//>`}
      ${whenLoaded(server, (data) => entry
        ? html`<${Boundary} key=${entry.name}><${entry.Page} params=${params} refresh=${server.reload} ...${data} /><//>`
        : html`<${Empty} icon="maybe" title="There is no such page"><a href=${link("")}>Go to the overview</a><//>`)}
      ${status === 404 && params.tenancy && html`<a href=${link(page, { tenancy: null })}>Show the first tenancy</a>`}
    </main>
  </div>`;
}

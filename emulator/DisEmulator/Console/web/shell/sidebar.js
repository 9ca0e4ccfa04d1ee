import { go, link } from "../core/address.js";
import { html } from "../core/html.js";
import { currentToken } from "../core/token.js";
import { Select } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { pagesFor } from "./pages.js";
import { switchTheme } from "./theme.js";

export const Brand = () => html`<div class="brand"><img src="/console/icon.svg" alt="" width="28" height="28" /><b>dis-emulator</b></div>`;

/** @param {{ current?: string, directory?: Directory, health?: Health }} props */
export const Sidebar = ({ current = "", directory, health }) => html`<header class="sidebar">
  <${Brand} />
  <div class="tenancy">
    <${Select} label="Tenancy" value=${directory?.name} choices=${(directory?.tenancies ?? []).map((name) => [name, name])}
      change=${(/** @type {string} */ tenancy) => go(link(current, { tenancy }))} />
  </div>
  <nav aria-label="Pages">
    ${pagesFor(directory).map(({ name, title }) => html`
      <a href=${link(name)} aria-current=${name === current ? "page" : undefined}><${Icon} name=${name} />${title}</a>`)}
  </nav>
  <footer>
    <button class="quiet" onClick=${switchTheme}><${Icon} name="theme" /><span>Light or dark</span></button>
    ${currentToken() && html`<button class="quiet" onClick=${() => go("#/?token=")}><${Icon} name="leave" /><span>Sign out</span></button>`}
    ${health && html`<small>${health.version} · ${health.mode} · ${health.pace}<br />Not an Oracle product</small>`}
  </footer>
</header>`;

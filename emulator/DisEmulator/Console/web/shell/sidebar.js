import { useEffect, useState } from "preact/hooks";
import { go, link } from "../core/address.js";
import { html } from "../core/html.js";
import { currentToken } from "../core/token.js";
import { Select } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { SearchBox } from "../search/page.js";
import { pagesFor } from "./pages.js";
import { switchTheme } from "./theme.js";

export const Brand = () => html`<div class="brand"><img src="/console/icon.svg" alt="" width="28" height="28" /><b>dis-emulator</b></div>`;

/** @param {{ current: string, params: Params, directory?: Directory }} props */
function Menu({ current, params, directory }) {
  const pages = pagesFor(directory).filter(({ group }) => group);
  return html`<nav id="menu" aria-label="Pages">${[...new Set(pages.map(({ group }) => group))].map((group) => html`<div role="group" aria-label=${group}>
    <small aria-hidden="true">${group}</small>
    ${pages.filter((page) => page.group === group).map(({ name, title, viewsAs }) => html`
      <a href=${link(name, viewsAs ? { as: params.as } : {})} aria-current=${name === current ? "page" : undefined}><${Icon} name=${name} />${title}</a>`)}
  </div>`)}</nav>`;
}

/** In a narrow window the menu is folded away behind a button. @param {{ current?: string, params: Params, directory?: Directory, health?: Health }} props */
export function Sidebar({ current = "", params, directory, health }) {
  const [isOpen, setIsOpen] = useState(false);
  useEffect(() => setIsOpen(false), [current]);
  return html`<header class="sidebar ${isOpen ? "open" : ""}">
    <${Brand} />
    <div class="tenancy">
      <${Select} label="Tenancy" value=${directory?.name} choices=${(directory?.tenancies ?? []).map((name) => [name, name])}
        change=${(/** @type {string} */ tenancy) => go(link(current, { tenancy }))} />
    </div>
    <button class="menu" aria-expanded=${isOpen} aria-controls="menu" onClick=${() => setIsOpen(!isOpen)}><${Icon} name="menu" />Menu</button>
    <${SearchBox} isOpen=${current === "search"} params=${params} />
    <${Menu} current=${current} params=${params} directory=${directory} />
    <footer>
      <button class="quiet" onClick=${switchTheme}><${Icon} name="theme" /><span>Light or dark</span></button>
      ${currentToken() && html`<button class="quiet" onClick=${() => go("#/?token=")}><${Icon} name="leave" /><span>Sign out</span></button>`}
      ${health && html`<small>${health.version} · ${health.mode} · ${health.pace}<br />Not an Oracle product</small>`}
    </footer>
  </header>`;
}

import { amend, link } from "../core/address.js";
import { ofKind, useCatalog, viewpointOf } from "../core/catalog.js";
import { html } from "../core/html.js";
import { local, matches } from "../core/words.js";
import { TextField } from "../parts/fields.js";
import { PageHead } from "../parts/layout.js";
import { ThingsCard, ViewAs } from "../parts/things.js";

/** @param {Thing} thing */
const named = ({ name, description }) => html`<b>${name}</b>${description && html`<small class="line">${description}</small>`}`;

/** @param {string[]} names */
const tags = (names) => html`<div class="tags">${names.map((name) => html`<span class="tag">${name}</span>`)}</div>`;

/** @param {PageProps} props */
export function PeoplePage(props) {
  const view = viewpointOf(props);
  const { directory, params } = view;
  const load = useCatalog(view, { kinds: "user,group,dynamicGroup" });

  /** @param {Thing} user */
  function links(user) {
    const label = directory.principals.find((one) => local(one.label, directory) === user.name)?.label;
    return label && html`<a href=${link("overview", { as: label })} aria-label="Look around as ${user.name}">Look around</a>`;
  }
  const membersOf = (/** @type {Thing} */ group) => ofKind(load.data, "user").filter(({ groups }) => groups?.includes(group.name)).map(({ name }) => name);
  const card = (/** @type {string} */ title, /** @type {string} */ kind, /** @type {Record<string, (thing: Thing) => Children>} */ columns) => html`
    <${ThingsCard} title=${title} load=${load} kind=${kind} columns=${{ Name: named, ...columns }}
      isShown=${(/** @type {Thing} */ { name, groups = [] }) => matches(params.filter, name, ...groups)}
      empty=${params.filter ? "None matches the filter." : `There is none that ${local(view.as, directory)} may see.`} />`;

  return html`<${PageHead} title="Users and groups" lead="Those that this principal may list or read.">
      <${TextField} label="Filter" type="search" value=${params.filter} change=${(/** @type {string} */ filter) => amend({ filter })} />
      <${ViewAs} view=${view} />
    <//>
    ${card("Users", "user", { Groups: (user) => tags(user.groups ?? []), "As this user": links })}
    ${card("Groups", "group", { Members: (group) => tags(membersOf(group)) })}
    ${card("Dynamic groups", "dynamicGroup", { "Matching rule": (group) => html`<code class="bare wraps">${group.matchingRule}</code>` })}`;
}

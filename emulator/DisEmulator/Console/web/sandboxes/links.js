import { useId, useState } from "preact/hooks";
import { post } from "../core/api.js";
import { html } from "../core/html.js";
import { useAction } from "../core/loading.js";
import { currentToken } from "../core/token.js";
import { count } from "../core/words.js";
import { CopyButton, withValue } from "../parts/fields.js";
import { Icon } from "../parts/icon.js";
import { Card, Table } from "../parts/layout.js";
import { Failure, Notice } from "../parts/states.js";
import { downloadCsv } from "./csv.js";

/** @typedef {{ name: string, url: string }} Link */

const batch = 10;

/** The server gives out a link once, so the links stay until the page is loaded again, under the token that made them. @type {Map<string, Map<string, Link>>} */
const kept = new Map();

export function useLinks() {
  const [, redraw] = useState({});
  const links = kept.get(currentToken()) ?? new Map();
  kept.set(currentToken(), links);
  return {
    all: [...links.values()],
    add: (/** @type {Link[]} */ made) => redraw({ added: made.map((one) => links.set(one.name, one)) }),
    drop: (/** @type {string} */ name) => redraw({ dropped: links.delete(name) }),
  };
}

/** @param {{ taken: string[], made: (links: Link[]) => void, done: () => Promise<unknown> }} props */
export function MakeLinks({ taken, made, done }) {
  const id = useId();
  const [text, setText] = useState("");
  const making = useAction();
  const names = text.split("\n").map((line) => line.trim()).filter(Boolean);
  const isTaken = (/** @type {string} */ name) => taken.some((other) => other.toLowerCase() === name.toLowerCase());
  const known = making.isBusy ? [] : names.filter(isTaken);

  // The names that are done leave the box, so that after an error the rest can be sent again.
  async function make() {
    for (let start = 0; start < names.length; start += batch) {
      const some = names.slice(start, start + batch);
      for (const [route, chosen] of Object.entries({ sandboxes: some.filter((name) => !isTaken(name)), "sandboxes/links": some.filter(isTaken) })) {
        made(chosen.length > 0 ? (await post(route, { names: chosen })).items : []);
      }
      setText(names.slice(start + batch).join("\n"));
    }
  }

  return html`<${Card} title="Add learners">
    <div class="field">
      <label for=${id}>Names, one on each line</label>
      <textarea id=${id} rows="4" value=${text} onInput=${withValue(setText)} readonly=${making.isBusy} placeholder=${"Ada Lovelace\nGrace Hopper"} />
    </div>
    ${known.length > 0 && html`<${Notice}>These are in the class already, and get a further link to the sandbox that they have: <b>${known.join(", ")}</b><//>`}
    <${Failure} error=${making.error} />
    <div class="row">
      <button class="primary" disabled=${names.length === 0} aria-busy=${making.isBusy} onClick=${() => making.run(() => make().finally(done))}>
        ${names.length === 0 ? "Make links" : `Make ${count(names.length, "link")}`}
      </button>
      <small role="status">${making.isBusy && names.length > 0 && `${names.length} to go…`}</small>
    </div>
  <//>`;
}

/** @param {{ links: Link[], learners: string[], made: (links: Link[]) => void }} props */
export function Links({ links, learners, made }) {
  const getting = useAction();
  const lacksSome = learners.some((name) => !links.some((one) => one.name === name));
  const getAll = () => getting.run(async () => made((await post("sandboxes/links")).items));
  const actions = links.length > 0 && html`
    <${CopyButton} label="Copy all" text=${links.map(({ name, url }) => `${name}\t${url}`).join("\n")} />
    <button onClick=${() => downloadCsv("sandbox-links.csv", "name,link", links.map(({ name, url }) => [name, url]))}><${Icon} name="download" />CSV</button>`;
  const columns = {
    Learner: (/** @type {Link} */ { name }) => name,
    Link: (/** @type {Link} */ { name, url }) => html`<div class="row">
      <${CopyButton} text=${url} /><a class="button" href=${url} target="_blank" rel="noopener" aria-label="Open the sandbox of ${name}">Open</a>
    </div>`,
  };
  return html`<${Card} title="Links to hand out" actions=${actions}>
    <p class="muted">Whoever has a link has that sandbox. You can get links again at any time, and the earlier ones go on working.</p>
    <${Failure} error=${getting.error} />
    ${lacksSome && html`<div class="row"><button aria-busy=${getting.isBusy} onClick=${getAll}>Get everyone's link</button></div>`}
    ${links.length > 0 && html`<div class="links"><${Table} rows=${links} columns=${columns} /></div>`}
  <//>`;
}

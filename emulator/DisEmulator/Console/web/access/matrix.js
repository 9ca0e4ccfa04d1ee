import { useEffect, useRef } from "preact/hooks";
import { go, here } from "../core/address.js";
import { html } from "../core/html.js";
import { capital, local } from "../core/words.js";
import { lookOf } from "../parts/badge.js";
import { Icon } from "../parts/icon.js";

/** @type {Record<string, string>} */
const levels = { A: "allowed", C: "conditional", R: "refused" };

/** Most cells are refusals, so those are quiet. @param {string} level */
const signOf = (level) => (level === "refused" ? { tone: "none", icon: "dash" } : lookOf(level));

export const Legend = () => Object.values(levels).map((level) =>
  html`<span class="legend"><span class="sign ${signOf(level).tone}"><${Icon} name=${signOf(level).icon} /></span>${capital(level)}</span>`);

/** @type {Record<string, [rows: number, columns: number]>} */
const moves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-10, 0], PageDown: [10, 0] };

/** The table is one stop for Tab, and the arrows move inside it. @param {KeyboardEvent & { target: HTMLElement, currentTarget: HTMLElement }} event */
function moveFocus(event) {
  const move = moves[event.key];
  if (move) {
    const grid = [...event.currentTarget.querySelectorAll("tr:has(button)")].map((row) => [...row.querySelectorAll("button")]);
    const row = grid.findIndex((cells) => cells.some((cell) => cell === event.target));
    const column = grid[row].findIndex((cell) => cell === event.target);
    grid[Math.min(Math.max(row + move[0], 0), grid.length - 1)][column + move[1]]?.focus();
    event.preventDefault();
  }
}

/** Those that need the same permission stand together, since policies treat them alike. @param {MatrixRow[]} rows */
function byPermission(rows) {
  const permissions = [...new Set(rows.map(({ permission }) => permission))];
  const isMinor = (/** @type {string} */ permission) => Number(permission.startsWith("DIS_WORK_REQUEST"));
  return permissions.sort((a, b) => isMinor(a) - isMinor(b)).map((permission) => ({ permission, members: rows.filter((row) => row.permission === permission) }));
}

/** @param {{ label: string }} props */
function Heading({ label }) {
  const [, prefix, name] = /^(.*[:/])?(.*)$/s.exec(label) ?? [];
  return html`<th scope="col" title=${label}><small>${prefix}</small>${name}</th>`;
}

/** @param {{ rows: MatrixRow[], principals: string[], params: Params, directory: Directory }} props */
export function MatrixTable({ rows, principals, params, directory }) {
  const groups = byPermission(rows);
  const frame = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    frame.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [params.principal, params.operation]);

  /** @param {MatrixRow} row @param {string} principal @param {number} column */
  function cell(row, principal, column) {
    const level = levels[row.levels[column]];
    const { tone, icon } = signOf(level);
    return html`<td><button class=${tone} aria-label="${local(principal, directory)}, ${row.name}: ${level}" title=${level}
      aria-current=${principal === params.principal && row.name === params.operation} tabindex=${row === groups[0].members[0] && column === 0 ? 0 : -1}
      onClick=${() => go(here({ principal, operation: row.name }))}><${Icon} name=${icon} /></button></td>`;
  }

  return html`<div class="card matrix" ref=${frame}><table aria-label="Access" onKeyDown=${moveFocus}>
    <thead><tr>
      <th scope="col">Operation</th><th scope="col" class="optional permission">Permission</th>
      ${principals.map((label) => html`<${Heading} label=${local(label, directory)} />`)}
    </tr></thead>
    ${groups.map(({ permission, members }) => html`<tbody key=${permission}>
      ${members.map((row) => html`<tr key=${row.name}>
        <th scope="row" title=${row.name}>${row.name}</th><td class="optional permission" title=${permission}>${permission || "none needed"}</td>
        ${principals.map((principal, column) => cell(row, principal, column))}
      </tr>`)}
    </tbody>`)}
  </table></div>`;
}

import { html } from "../core/html.js";
import { spelt } from "../core/words.js";
import { Icon } from "./icon.js";

/** @type {[tone: string, icon: string, states: string[]][]} */
const looks = [
  ["good", "tick", ["ALLOWED", "SUCCESS", "ACTIVE", "PASSED"]],
  ["bad", "cross", ["REFUSED", "ERROR", "FAILED"]],
  ["warn", "maybe", ["CONDITIONAL", "NOT_FOUND"]],
  ["warn", "cross", ["TERMINATED", "TERMINATING"]],
  ["busy", "clock", ["RUNNING", "QUEUED", "CREATING", "STARTING", "UPDATING", "STARTED"]],
];

/** @param {string} state */
export function lookOf(state) {
  const [tone, icon] = looks.find(([, , states]) => states.includes(state.toUpperCase())) ?? ["plain", "dash"];
  return { tone, icon };
}

/** A state, told by word and sign as well as by colour. @param {{ state: string }} props */
export function Badge({ state }) {
  const { tone, icon } = lookOf(state);
  return html`<span class="badge ${tone}"><${Icon} name=${icon} />${spelt(state)}</span>`;
}

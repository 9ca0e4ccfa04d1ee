import { html } from "../core/html.js";

/** A message in which `backticks` set code apart. Nothing else in it has a meaning. @param {{ text: string }} props */
export const Prose = ({ text }) => text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));

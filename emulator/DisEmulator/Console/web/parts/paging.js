import { useState } from "preact/hooks";
import { html } from "../core/html.js";

/** The way through a list that names only its next page. */
export function usePages() {
  const [tokens, setTokens] = useState(/** @type {string[]} */ ([]));
  return {
    current: tokens.at(-1),
    restart: () => setTokens([]),

    /** @param {string | null | undefined} next @param {boolean} isCurrent whether `next` came with the current page */
    buttons: (next, isCurrent) => (tokens.length > 0 || next) && html`
      <button disabled=${tokens.length === 0} onClick=${() => setTokens(tokens.slice(0, -1))}>Previous</button>
      <button disabled=${!next} onClick=${() => next && isCurrent && setTokens([...tokens, next])}>Next</button>`,
  };
}

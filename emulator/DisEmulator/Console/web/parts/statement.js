import { html } from "../core/html.js";

// Only for colour. What a statement means is the server's business.
const tokens = new RegExp(
  [
    /(?<value>'[^'\n]*'|\bocid1\.[\w.-]+)/,
    /(?<comment>(?<!\S)#.*)/,
    /(?<variable>\b(?:request|target)\.[\w.-]+)/,
    /(?<![\w.:-])(?<keyword>allow|deny|define|endorse|admit|to|in|of|as|where|any|all|not|inspect|read|use|manage)(?![\w.:-])/,
  ].map((part) => part.source).join("|"),
  "gi",
);

/** Cuts a text wherever a token or a mark begins or ends. A mark without length takes the character at or before it. @param {string} text @param {Mark[]} marks */
function pieces(text, marks) {
  const coloured = [...text.matchAll(tokens)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    kind: Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0],
  }));
  const marked = marks.map(({ start, length, severity = "error" }) => {
    const from = length === 0 && !text.charAt(start).trim() ? Math.max(0, start - 1) : start;
    return { start: from, end: from + Math.max(length, 1), kind: severity };
  });
  const bounds = [...coloured, ...marked].flatMap(({ start, end }) => [start, end]).filter((at) => at > 0 && at < text.length);
  const cuts = [...new Set([0, text.length, ...bounds])].sort((a, b) => a - b);
  const colourFrom = new Map(coloured.flatMap(({ start, end, kind }) => [[end, undefined], [start, kind]]));
  /** @type {string | undefined} */
  let colour;
  return cuts.slice(0, -1).map((at, index) => {
    colour = colourFrom.has(at) ? colourFrom.get(at) : colour;
    return { part: text.slice(at, cuts[index + 1]), colour, mark: marked.find(({ start, end }) => start <= at && at < end)?.kind };
  });
}

/** @param {string} text @param {Mark[]} marks */
export const highlighted = (text, marks = []) => pieces(text, marks).map(({ part, colour, mark }) => {
  const content = colour ? html`<span class=${colour}>${part}</span>` : part;
  return mark ? html`<mark class=${mark}>${content}</mark>` : content;
});

/** @param {{ text: string, marks?: Mark[] }} props */
export const Statement = ({ text, marks }) => html`<code class="statement">${highlighted(text, marks)}</code>`;

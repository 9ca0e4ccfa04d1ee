import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { count, spelt } from "../core/words.js";
import { lookOf } from "../parts/badge.js";
import { whenLoaded } from "../parts/states.js";
import { box, layOut } from "./graph-layout.js";

const mostNodes = 300;
const longestName = 19;

/** A wide graph shrinks this far to fit, and then scrolls. */
const leastScale = 0.72;

/** @param {{ node: FlowNode, corner: string, step?: Step, address?: string }} props */
function Box({ node, corner, step, address }) {
  const name = node.operator?.identifier ?? node.operator?.name ?? node.name ?? "Unnamed";
  const kind = [spelt(node.operator?.modelType?.replace(/_OPERATOR$/, "") ?? "empty"), spelt(step?.executionState)].filter(Boolean).join(" · ");
  const shape = html`<g class="node ${step ? lookOf(step.executionState).tone : ""}" transform="translate(${corner})" role="img" aria-label="${name}: ${kind}">
    <title>${name}</title>
    <rect width=${box.width} height=${box.height} rx="8" />
    <text x="12" y="22" class="kind">${kind}</text>
    <text x="12" y="41">${name.length > longestName ? `${name.slice(0, longestName - 1)}…` : name}</text>
  </g>`;
  return address ? html`<a href=${address}>${shape}</a>` : shape;
}

/** A data flow or a pipeline, with a run's state on each step. @param {{ nodes: FlowNode[], steps?: Step[], addressOf?: (step: Step) => string }} props */
export function FlowGraph({ nodes, steps = [], addressOf }) {
  const isDrawn = nodes.length > 0 && nodes.length <= mostNodes;
  const load = useLoad(async () => (isDrawn ? layOut(nodes) : null), nodes);
  const stepOf = (/** @type {FlowNode} */ { operator }) => steps.find((step) => step.operator?.key === operator?.key && step.operator?.identifier === operator?.identifier);
  return whenLoaded(load, (drawing) => drawing === null
    ? html`<p class="muted">${nodes.length === 0 ? "It has no steps yet." : `It has ${nodes.length} steps, and up to ${mostNodes} are drawn.`}</p>`
    : html`<div class="graph" tabindex="0" role="group" aria-label="A graph of ${count(nodes.length, "step")}">
        <svg viewBox="0 0 ${drawing.width} ${drawing.height}" width=${drawing.width} style=${{ minWidth: `${drawing.width * leastScale}px` }}>
          <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0l8 4-8 4z" /></marker>
          ${drawing.edges.map(({ points, x, y, text }) => html`
            <polyline points=${points} marker-end="url(#arrow)" />
            ${text && html`<text class="branch" x=${x} y=${y}>${text}</text>`}`)}
          ${nodes.map((node, index) => {
            const step = stepOf(node);
            return html`<${Box} node=${node} corner=${drawing.corners[index]} step=${step} address=${step && addressOf?.(step)} />`;
          })}
        </svg>
      </div>`);
}

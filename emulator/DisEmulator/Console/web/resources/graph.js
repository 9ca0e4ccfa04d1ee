import { useState } from "preact/hooks";
import { html } from "../core/html.js";
import { useLoad } from "../core/loading.js";
import { count, spelt } from "../core/words.js";
import { lookOf } from "../parts/badge.js";
import { whenLoaded } from "../parts/states.js";
import { box, layOut } from "./graph-layout.js";
import { OperatorDetails } from "./operator.js";

const mostNodes = 300;
const longestName = 19;
const longestKind = 23;

/** A wide graph shrinks this far to fit, and then scrolls. */
const leastScale = 0.72;

/** As a run's report names it. @param {FlowNode} node */
const nameOf = (node) => node.operator?.identifier ?? node.operator?.name ?? node.name ?? "Unnamed";

/** @param {FlowNode} node */
const kindOf = (node) => spelt(node.operator?.modelType?.replace(/_OPERATOR$/, "") ?? "empty");

/** @param {FlowNode} node @param {RunReport} [report] */
const countsOf = (node, report) => report?.operators.filter(({ name }) => name === nameOf(node)) ?? [];

/** How a step or an operator fared in a run. @param {FlowNode} node @param {Step} [step] @param {RunReport} [report] */
function outcomeOf(node, step, report) {
  const counts = countsOf(node, report);
  return step ? { tone: lookOf(step.executionState).tone, text: spelt(step.executionState) }
    : report?.failedOperator === nameOf(node) ? { tone: "bad", text: "Failed" }
      : counts.length > 0 ? { tone: "good", text: count(counts.reduce((sum, { rows }) => sum + rows, 0), "row") }
        : { tone: "", text: "" };
}

/**
 * It leads to its address if it has one, and else opens.
 * @param {{ node: FlowNode, corner: string, tone: string, text: string, address?: string, isOpen: boolean, toggle: () => void }} props
 */
function Box({ node, corner, tone, text, address, isOpen, toggle }) {
  const name = nameOf(node);
  const kind = [kindOf(node), text].filter(Boolean).join(" · ");
  const shape = html`<g class="node ${tone}" transform="translate(${corner})" role="img" aria-label="${name}: ${kind}">
    <title>${name}</title>
    <rect width=${box.width} height=${box.height} rx="8" />
    <text x="12" y="22" class="kind" textLength=${kind.length > longestKind ? box.width - 24 : undefined} lengthAdjust="spacingAndGlyphs">${kind}</text>
    <text x="12" y="41">${name.length > longestName ? `${name.slice(0, longestName - 1)}…` : name}</text>
  </g>`;

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      toggle();
    }
  }
  return address ? html`<a href=${address}>${shape}</a>` : html`<g role="button" tabindex="0" aria-expanded=${isOpen} onClick=${toggle} onKeyDown=${onKey}>${shape}</g>`;
}

/**
 * A data flow or a pipeline, with what a run did at each node.
 * @param {{ view: Viewpoint, nodes: FlowNode[], steps?: Step[], report?: RunReport, addressOf?: (step: Step) => string }} props
 */
export function FlowGraph({ view, nodes, steps = [], report, addressOf }) {
  const isDrawn = nodes.length > 0 && nodes.length <= mostNodes;
  const load = useLoad(async () => (isDrawn ? layOut(nodes) : null), nodes);
  const [chosen, setChosen] = useState(-1);
  const open = nodes[chosen];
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
            return html`<${Box} node=${node} corner=${drawing.corners[index]} ...${outcomeOf(node, step, report)} address=${step && addressOf?.(step)}
              isOpen=${index === chosen} toggle=${() => setChosen(index === chosen ? -1 : index)} />`;
          })}
        </svg>
      </div>
      ${open && html`<${OperatorDetails} key=${chosen} view=${view} name=${nameOf(open)} kind=${kindOf(open)} operator=${open.operator ?? {}}
        counts=${countsOf(open, report)} close=${() => setChosen(-1)} />`}`);
}

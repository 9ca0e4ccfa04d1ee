export const box = { width: 164, height: 56 };

/** @type {Record<string, string>} */
const branches = { EVAL_TRUE: "true", EVAL_FALSE: "false", EVAL_ERROR: "error" };

/** Either end of an edge is enough to state it, and a link that leads nowhere is left out. @param {FlowNode[]} nodes */
function edgesOf(nodes) {
  const inputs = nodes.flatMap((node, to) => (node.inputLinks ?? []).map((link) => ({ to, link })));
  return nodes.flatMap((node, from) => (node.outputLinks ?? []).flatMap((output) => {
    const port = node.operator?.outputPorts?.find(({ key }) => key === output.port);
    return inputs
      .filter(({ link }) => (link.key && output.toLinks?.includes(link.key)) || (output.key && link.fromLink === output.key))
      .map(({ to }) => ({ from, to, text: branches[port?.decisionOutputPortType ?? ""] }));
  }));
}

/** Places the nodes from left to right. The library is fetched with the first graph. @param {FlowNode[]} nodes */
export async function layOut(nodes) {
  const { Graph, layout } = await import("@dagrejs/dagre");
  const graph = new Graph({ multigraph: true }).setGraph({ rankdir: "LR", ranksep: 36, nodesep: 20, marginx: 4, marginy: 4 });
  const edges = edgesOf(nodes);
  nodes.forEach((_, index) => graph.setNode(`${index}`, { ...box }));
  edges.forEach(({ from, to, text }, index) => graph.setEdge(`${from}`, `${to}`, text ? { width: 36, height: 16, labelpos: "c" } : {}, `${index}`));
  layout(graph);
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    corners: nodes.map((_, index) => graph.node(`${index}`)).map(({ x, y }) => `${x - box.width / 2} ${y - box.height / 2}`),
    edges: edges.map(({ from, to, text }, index) => {
      /** @type {{ points: { x: number, y: number }[], x?: number, y?: number }} */
      const { points, x, y } = graph.edge(`${from}`, `${to}`, `${index}`);
      return { points: points.map((point) => `${point.x},${point.y}`).join(" "), x, y, text };
    }),
  };
}

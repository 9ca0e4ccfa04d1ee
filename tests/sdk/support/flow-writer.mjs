/** The ways in which clients write one flow. */
export const styles = {
  /** Ports only where they hold something, and no keys but those of links. */
  bare: { hasPorts: false, scope: (key) => ({ scope: key }), everything: "*" },
  /** Scopes as placeholder keys, names that no expression uses, and no identifiers. */
  toolkit: { hasPorts: true, scope: (key) => ({ scope: key }), everything: ".*" },
  /** Scope references, and operators that were renamed after their fields got their names. */
  console: { hasPorts: true, hasNames: true, scope: (key) => ({ scopeReference: { referenceType: "DIRECT_REF", referenceObject: key } }), everything: "*" },
};

export const seeded = (type) => `Seeded:/typeSystems/PLATFORM/dataTypes/${type}`;
export const expression = (exprString) => ({ modelType: "EXPRESSION", exprString });
export const include = (...names) => ({ modelType: "NAME_LIST_RULE", ruleType: "INCLUDE", names });
export const exclude = (...names) => ({ ...include(...names), ruleType: "EXCLUDE" });
export const pattern = (text) => ({ modelType: "NAME_PATTERN_RULE", ruleType: "INCLUDE", matchingStrategy: "NAME_ONLY", pattern: text });
export const rename = (fromName, toName) => ({ modelType: "RENAME_RULE", fromName, toName });
export const dynamic = (projectionRules, scope) => ({ modelType: "DYNAMIC_TYPE", typeHandler: { modelType: "RULE_TYPE_CONFIGS", projectionRules, ...scope } });
export const groupBy = (...names) => ({ groupByColumns: { modelType: "DYNAMIC_PROXY_FIELD", key: "groups", type: dynamic([include(...names)]) } });

/** Without a type, the expression's own is taken. */
export function derived(name, text, type, sizes = {}) {
  const configParamValues = Object.fromEntries(Object.entries(sizes).map(([size, intValue]) => [size, { intValue }]));
  return { modelType: "DERIVED_FIELD", name, expr: expression(text), ...(type ? { type: seeded(type), configValues: { configParamValues } } : { isUseInferredType: true }) };
}

/**
 * The nodes of a flow. A step is `{ type, name, from, members, rules, fields, maps, primary }`, and follows the one before it
 * unless `from` lists others, each as NAME or NAME:PORT.
 */
export function nodesOf(style, steps) {
  const inputs = steps.map((step, at) => step.from ?? (step.type === "SOURCE" ? [] : [steps[at - 1].name]));
  const edges = steps.flatMap((step, at) => inputs[at].map((from, port) => ({ from, to: `${step.name}.link${port}` })));
  return steps.map((step, at) => {
    const outlets = [...new Set(edges.map(({ from }) => from).filter((from) => from.split(":")[0] === step.name))];
    const links = inputs[at].map((from, port) => ({
      modelType: "INPUT_LINK",
      key: `${step.name}.link${port}`,
      fromLink: from.replace(":", "."),
      port: style.hasPorts ? `${step.name}.in${port}` : undefined,
      fieldMap: step.maps && { modelType: "COMPOSITE_FIELD_MAP", fieldMaps: step.maps },
    }));
    return {
      name: step.name,
      operator: operatorOf(style, step, inputs[at].length),
      inputLinks: style.hasNames ? links.reverse() : links,
      outputLinks: outlets.map((from) => ({
        modelType: "OUTPUT_LINK",
        key: from.replace(":", "."),
        port: from.split(":")[1] ?? (style.hasPorts ? `${step.name}.out` : undefined),
        toLinks: edges.filter((edge) => edge.from === from).map(({ to }) => to),
      })),
    };
  });
}

function operatorOf(style, { type, name, members = {}, rules, fields = [], primary }, inputCount) {
  const everything = [pattern(style.everything)];
  const incoming = Array.from({ length: inputCount }, (_, at) => ({
    modelType: "DYNAMIC_INPUT_FIELD",
    key: `${name}.field${at}`,
    name: !style.hasNames ? `INPUT${at + 1}` : inputCount === 1 ? name : `${name}_${at + 1}`,
    type: dynamic((at === 0 && rules) || everything),
  }));
  const shape = style.hasNames ? { scopeReference: { referenceType: "BOUND_ENTITY_SHAPE", referenceObject: `${name}.step` } } : { scope: "any/SHAPE" };
  const passed = type === "SOURCE"
    ? [{ modelType: "DYNAMIC_PROXY_FIELD", name: style.hasNames ? name : members.entity?.resourceName, type: dynamic(everything, shape) }]
    : incoming.filter((_, at) => at === (primary ?? at)).map(({ key }) => ({ modelType: "PROXY_FIELD", ...style.scope(members.groupByColumns?.key ?? key) }));
  const hasPorts = style.hasPorts || rules !== undefined || primary !== undefined;
  const outgoing = [...(hasPorts ? passed : []), ...fields];
  return {
    modelType: `${type}_OPERATOR`,
    ...(style.hasNames ? { key: `${name}.step`, identifier: `MY_${name}` } : {}),
    inputPorts: hasPorts ? incoming.map((field, at) => ({ modelType: "INPUT_PORT", key: `${name}.in${at}`, fields: [field] })) : undefined,
    outputPorts: type !== "TARGET" && outgoing.length > 0 ? [{ modelType: "OUTPUT_PORT", key: `${name}.out`, fields: outgoing }] : undefined,
    ...members,
  };
}

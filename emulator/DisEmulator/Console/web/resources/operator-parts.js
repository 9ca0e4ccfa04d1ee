// Reads an operator for people. It goes by the names of members, so that it also suits the types of operator that it does not list.
import { nounOf } from "../core/catalog.js";
import { capital, spelt } from "../core/words.js";

/** @typedef {{ member: string, model: Model, owner: Model, top: string }} Part */

/** These hold whole other objects, whose expressions and columns are not the operator's. */
const foreign = ["task", "refValue", "scope", "scopeReference", "metadata", "ociFunction", "wrappedRule"];

/** Every object inside another. @param {Model} owner @param {string} [top] the operator's member that leads there @returns {Part[]} */
const partsOf = (owner, top) => Object.entries(owner).filter(([member]) => !foreign.includes(member)).flatMap(([member, value]) =>
  [value].flat().filter((model) => model && typeof model === "object").flatMap((model) => [{ member, model, owner, top: top ?? member }, ...partsOf(model, top ?? member)]));

/** A type is a key whose last part names it, or an object. @param {any} type @returns {string} */
const typeName = (type) => (typeof type === "string" ? type.split("?")[0].split("/").at(-1) ?? "" : type ? type.name ?? typeName(type.wrappedType ?? type.key) : "");

/** @param {Model} rule */
const targetOf = ({ pattern, names, types, fromName }) => pattern ?? fromName ?? names?.join(", ") ?? types?.map(typeName).join(", ") ?? "";

/** @param {Model} operator @returns {[string, string | undefined][]} */
export function settingsOf(operator) {
  const { entity, opConfigValues, readOperationConfig, writeOperationConfig, task } = operator;
  const given = (/** @type {string} */ name) => opConfigValues?.configParamValues?.[name]?.refValue?.name;
  const choices = ["joinType", "unionType", "minusType", "intersectType", "multiMatchStrategy", "dataRoutingStrategy", "triggerRule"];
  return [
    ["Data asset", given("dataAssetParam")],
    [entity?.modelType === "FILE_ENTITY" ? "Bucket" : "Schema", given("schemaParam")],
    ["Data entity", entity?.resourceName ?? entity?.name],
    ["Format", ((readOperationConfig ?? writeOperationConfig)?.dataFormat ?? entity?.dataFormat)?.type],
    ["Write mode", spelt(writeOperationConfig?.writeMode)],
    ["Task", task?.name ?? task?.identifier],
    ...choices.map((member) => /** @type {[string, string]} */ ([capital(nounOf(member)), spelt(operator[member] ?? "")])),
  ];
}

/** Conditions, and the expressions of computed columns. @param {Model} operator */
export const expressionsOf = (operator) => partsOf(operator).filter(({ model }) => typeof model.exprString === "string").map(({ member, model, owner }) => {
  const isCondition = /condition/i.test(member);
  const name = owner === operator ? "" : owner.name;
  return { isCondition, name: isCondition ? name || capital(nounOf(member)) : name || "Expression", type: isCondition ? "" : typeName(owner.type), text: model.exprString };
});

/** The columns that a design or a data entity states. Those inside a nested column are left out. @param {Model} model @returns {Model[]} */
export function columnsOf(model) {
  const fields = partsOf(model).map((part) => part.model).filter((one) => one.modelType === "SHAPE_FIELD" && one.name);
  const nested = new Set(fields.flatMap((field) => partsOf(field).map((part) => part.model)));
  const columns = fields.filter((field) => !nested.has(field)).map(({ name, type, nativeShapeField }) => ({ name, type: typeName(nativeShapeField?.type) || typeName(type) }));
  return [...new Map(columns.map((column) => [column.name, column])).values()];
}

/** The parts of the CreateEntityShape call for what a source reads, if that is one file or one table. @param {Model} operator */
export function shapeCallOf({ modelType, entity, opConfigValues, readOperationConfig }) {
  const [, connectionKey, schemaResourceName] = /^dataref:([^/]+)\/([^/]+)/.exec(opConfigValues?.configParamValues?.schemaParam?.refValue?.key ?? entity?.key ?? "") ?? [];
  const resourceName = entity?.resourceName ?? entity?.name;
  const dataFormat = readOperationConfig?.dataFormat ?? entity?.dataFormat;
  return modelType === "SOURCE_OPERATOR" && connectionKey && /^(FILE|TABLE)_ENTITY$/.test(entity?.modelType) && resourceName && !/[*?$]|\/$/.test(resourceName)
    ? { path: { connectionKey, schemaResourceName }, body: { modelType: entity.modelType, resourceName, dataFormat } }
    : undefined;
}

/** What selects, renames, groups, sorts or maps columns. @param {Model} operator @returns {{ rule: string, columns: string }[]} */
export const rulesOf = (operator) => partsOf(operator).flatMap(({ member, model, top }) => {
  if (member === "sortRules") {
    return [{ rule: model.isAscending === false ? "Sort descending" : "Sort ascending", columns: targetOf(model.wrappedRule ?? {}) }];
  }
  if (member === "fieldMaps" && (model.sourceFieldName ?? model.fromPattern)) {
    return [{ rule: "Map", columns: `${model.sourceFieldName ?? model.fromPattern} to ${model.targetFieldName ?? model.toPattern}` }];
  }
  if (member !== "projectionRules") {
    return [];
  }
  const rule = /groupBy/i.test(top) && model.ruleType !== "EXCLUDE" ? "Group by" : model.toName ? "Rename" : spelt(model.ruleType ?? "include");
  const target = [".*", "*"].includes(targetOf(model)) ? "every column" : targetOf(model);
  return [{ rule, columns: model.toName ? `${target} to ${model.toName}` : target }];
}).filter((one, index, all) => index === all.findIndex(({ rule, columns }) => rule === one.rule && columns === one.columns));

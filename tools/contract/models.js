import { readDeclaration, readEnum } from "./declarations.js";

/** @typedef {import("./types.js").Model} Model */
/** @typedef {import("./sdk-package.js").SdkPackage} SdkPackage */

/**
 * Reads every model that the given types reach, through members, base models and subtypes.
 * @param {SdkPackage} sdk @param {import("./types.js").Type[]} roots
 */
export function readModels(sdk, roots) {
  /** @type {Map<string, Model>} */
  const models = new Map();
  const pending = new Set(roots.flatMap(modelsIn));
  for (const name of pending) {
    const model = readModel(sdk, name);
    models.set(name, model);
    const reached = [model.extends ?? "any", ...Object.values(model.members), ...Object.values(model.subtypes ?? {})];
    reached.flatMap(modelsIn).forEach((other) => pending.add(other));
  }
  return models;
}

/** @param {import("./types.js").Type} type @returns {string[]} */
function modelsIn(type) {
  if (typeof type === "string") {
    return /^[A-Z]/.test(type) ? [type] : [];
  }
  return "enum" in type ? [] : modelsIn("list" in type ? type.list : type.map);
}

/** @param {SdkPackage} sdk @param {string} name @returns {Model} */
function readModel(sdk, name) {
  const code = sdk.read("model", name, ".js");
  const serializer = code.slice(0, code.indexOf("function getDeserializedJsonObj"));
  const { parent, members, required } = readDeclaration(
    sdk.read("model", name, ".d.ts"),
    (member) => new RegExp(`"${member}": obj\\.${member}\\s+\\?[^:]*?model\\.(\\w+)\\.getJsonObj`).exec(serializer)?.[1],
    (enumName) => readEnum(sdk, enumName),
  );
  const cases = [...serializer.matchAll(/case "(\w+)":\s+return model\.(\w+)\.getJsonObj/g)];
  const [, inherited, discriminatorValue] = new RegExp(`^\\s+${name}\\.(\\w+) = "(\\w+)";`, "m").exec(code) ?? [];
  delete members[inherited];
  const ownRequired = required.filter((member) => member !== inherited);
  return {
    extends: parent,
    discriminatorValue,
    members,
    required: ownRequired.length > 0 ? ownRequired : undefined,
    discriminator: /switch \(obj\.(\w+)\)/.exec(serializer)?.[1],
    subtypes: cases.length > 0 ? Object.fromEntries(cases.map(([, value, subtype]) => [value, subtype]).sort()) : undefined,
  };
}

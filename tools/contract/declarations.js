import ts from "typescript";
import { numberType } from "./numbers.js";

/** @typedef {import("./types.js").Type} Type */

/** @type {Record<string, string>} */
const primitives = { string: "string", boolean: "boolean", any: "any", Date: "timestamp" };

/**
 * Reads the one interface of a .d.ts file.
 * @param {string} text
 * @param {(member: string) => string | undefined} modelOf The model that a member really holds. The declarations name one
 *   subtype, or a union of some, where any subtype of a base model may stand.
 * @param {(name: string) => string[] | undefined} enumNamed An enum that is declared in another file.
 * @returns {import("./types.js").Declaration}
 */
export function readDeclaration(text, modelOf, enumNamed) {
  const file = parse(text);
  const declaration = file.statements.find(ts.isInterfaceDeclaration);
  if (declaration === undefined) {
    throw new Error(`expected an interface in:\n${text}`);
  }

  /** @param {ts.TypeNode | undefined} node @param {string} member @returns {Type} */
  function typeOf(node, member) {
    const written = node?.getText() ?? "";
    if (written === "number") {
      return numberType(member);
    }
    // TypeScript has one type for both, but the Go SDK cannot read a time where a day is due. Only the comment tells.
    if (written === "Date" && node?.parent.getFullText().includes("(YYYY-MM-DD)")) {
      return "date";
    }
    if (Object.hasOwn(primitives, written)) {
      return primitives[written];
    }
    if (node && ts.isTypeLiteralNode(node) && ts.isIndexSignatureDeclaration(node.members[0])) {
      return { map: typeOf(node.members[0].type, member) };
    }
    if (node && ts.isTypeReferenceNode(node) && node.typeArguments) {
      return { list: typeOf(node.typeArguments[0], member) };
    }
    // An object's bytes and the range of them to read: neither is JSON or part of the query.
    if (written.includes("ReadableStream") || written === "common.Range") {
      return "any";
    }
    const values = written.startsWith("model.") ? enumNamed(written.slice("model.".length)) : enumIn(file, written);
    const type = values ? { enum: values } : (modelOf(member) ?? /^model\.(\w+)$/.exec(written)?.[1]);
    if (type === undefined) {
      throw new Error(`cannot read the type of ${member}: ${written}`);
    }
    return type;
  }

  const properties = declaration.members.filter(ts.isPropertySignature);
  const nameOf = (/** @type {ts.PropertySignature} */ property) => property.name.getText().replaceAll('"', "");
  return {
    parent: /^model\.(\w+)$/.exec(declaration.heritageClauses?.[0].types[0].getText() ?? "")?.[1],
    members: Object.fromEntries(properties.map((property) => [nameOf(property), typeOf(property.type, nameOf(property))])),
    required: properties.filter((property) => !property.questionToken).map(nameOf),
  };
}

/**
 * The values of the enum that a name such as `Workspace.LifecycleState` or `StorageTier` stands for.
 * @param {import("./sdk-package.js").SdkPackage} sdk @param {string} name
 */
export function readEnum(sdk, name) {
  return /^[\w.]+$/.test(name) ? enumIn(parse(sdk.read("model", name.split(".")[0], ".d.ts")), name) : undefined;
}

/** @param {string} text */
function parse(text) {
  return ts.createSourceFile("declaration.d.ts", text, ts.ScriptTarget.Latest, true);
}

/** @param {ts.SourceFile} file @param {string} name */
function enumIn(file, name) {
  const [outer, inner] = name.split(".");
  const body = file.statements.filter(ts.isModuleDeclaration).find((space) => space.name.text === outer)?.body;
  const statements = inner && body && ts.isModuleBlock(body) ? body.statements : file.statements;
  return statements
    .filter(ts.isEnumDeclaration)
    .find((declaration) => declaration.name.text === (inner ?? outer))
    ?.members.map((member) => String(JSON.parse(member.initializer?.getText() ?? "")))
    // The SDK's stand-in for values that are newer than itself.
    .filter((value) => value !== "UNKNOWN_VALUE");
}

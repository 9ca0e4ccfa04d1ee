import { readDeclaration, readEnum } from "./declarations.js";

/** @typedef {import("./types.js").Operation} Operation */
/** @typedef {import("./sdk-package.js").SdkPackage} SdkPackage */

/**
 * Reads a service's operations from the methods of its client, which all follow one template.
 * @param {SdkPackage} sdk @param {import("./types.js").Service} service
 */
export function readOperations(sdk, service) {
  /** @type {Map<string, Operation>} */
  const operations = new Map();
  for (const [code, method] of sdk.client().matchAll(/const operationName = "(\w+)";[^]*?return sdkResponse;/g)) {
    const name = method[0].toUpperCase() + method.slice(1);
    if (service.operations?.includes(name) ?? true) {
      operations.set(name, readOperation(sdk, service.basePath, name, code));
    }
  }
  const missing = service.operations?.filter((name) => !operations.has(name)) ?? [];
  if (missing.length > 0) {
    throw new Error(`${service.packageName} has no operation named ${missing.join(", ")}`);
  }
  return operations;
}

/** @param {SdkPackage} sdk @param {string} basePath @param {string} name @param {string} code @returns {Operation} */
function readOperation(sdk, basePath, name, code) {
  const [, bodyMember, body] = /ObjectSerializer\.serialize\(\w+\.(\w+), "(\w+)"/.exec(code) ?? [];
  const request = readDeclaration(
    sdk.read("request", `${name}Request`, ".d.ts"),
    (member) => (member === bodyMember ? body : undefined),
    (enumName) => readEnum(sdk, enumName),
  );
  const query = [...find(code, /const queryParams = (\{[^}]*\})/).matchAll(/"([^"]+)": \w+\.(\w+)/g)];
  const requiredQuery = query.filter(([, , member]) => request.required.includes(member)).map(([, parameter]) => parameter);
  return {
    method: find(code, /method: "(\w+)"/),
    path: basePath + find(code, /path: "([^"]+)"/),
    query: query.length > 0 ? Object.fromEntries(query.map(([, key, member]) => [key, request.members[member]])) : undefined,
    requiredQuery: requiredQuery.length > 0 ? requiredQuery : undefined,
    headers: headerNames(find(code, /let headerParams = (\{[^}]*\})/), /"([^"]+)": \w+Request\./g),
    body,
    bodyIsRequired: request.required.includes(bodyMember) || undefined,
    response: responseType(code),
    responseHeaders: headerNames(code, /response\.headers\.get\("([^"]+)"\)/g),
  };
}

/** @param {string} code */
function responseType(code) {
  const [, list, name] = /\stype: "(Array<)?(?:model\.)?(\w+)>?"/.exec(code) ?? [];
  return list ? { list: name } : name;
}

/** @param {string} code @param {RegExp} pattern */
function headerNames(code, pattern) {
  return [...code.matchAll(pattern)].map(([, header]) => header.toLowerCase()).sort();
}

/** @param {string} code @param {RegExp} pattern */
function find(code, pattern) {
  const found = pattern.exec(code)?.[1];
  if (found === undefined) {
    throw new Error(`the SDK's template has changed: nothing matches ${pattern} in:\n${code}`);
  }
  return found;
}

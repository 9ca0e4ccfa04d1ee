/** @typedef {import("./types.js").Type} Type */

/**
 * Where a request takes the enum of the resource that it returns, the npm SDK declares a plain string. This restores the enum.
 * @param {import("./types.js").Operation} operation @param {Map<string, import("./types.js").Model>} models
 */
export function restoreBorrowedEnums(operation, models) {
  /** @param {Type | undefined} type @returns {Record<string, Type>} */
  function membersOf(type) {
    if (typeof type === "object") {
      return "list" in type ? membersOf(type.list) : {};
    }
    const members = models.get(type ?? "")?.members ?? {};
    return members.items ? membersOf(members.items) : members;
  }

  /** @param {Record<string, Type>} taken @param {string} name */
  function restore(taken, name) {
    const type = membersOf(operation.response)[name];
    if (taken[name] === "string" && typeof type === "object" && "enum" in type) {
      taken[name] = type;
    }
  }

  const body = membersOf(operation.body);
  Object.keys(body).forEach((name) => restore(body, name));
  // Other parameters that share a member's name, such as "type", take values of their own.
  restore(operation.query ?? {}, "lifecycleState");
}

/** @typedef {import("./types.js").Type} Type */

/**
 * Where a request or a summary takes the enum of its resource, the npm SDK declares a plain string. This restores the enum.
 * @param {import("./types.js").Operation} operation @param {Map<string, import("./types.js").Model>} models
 */
export function restoreBorrowedEnums(operation, models) {
  /** @param {Type | undefined} type @returns {string} the model, or that of a list's items */
  function modelOf(type) {
    if (typeof type === "object") {
      return "list" in type ? modelOf(type.list) : "";
    }
    const items = models.get(type ?? "")?.members.items;
    return items ? modelOf(items) : (type ?? "");
  }

  const membersOf = (/** @type {string} */ name) => models.get(name)?.members ?? {};
  const returned = modelOf(operation.response);
  restore(membersOf(returned), membersOf(returned.replace(/Summary$/, "")));
  restore(membersOf(modelOf(operation.body)), membersOf(returned));
  // Other parameters that share a member's name, such as "type", take values of their own.
  restore(operation.query ?? {}, { lifecycleState: membersOf(returned).lifecycleState });
}

/** @param {Record<string, Type>} borrower @param {Record<string, Type>} owner */
function restore(borrower, owner) {
  for (const [name, type] of Object.entries(owner)) {
    if (borrower[name] === "string" && typeof type === "object" && "enum" in type) {
      borrower[name] = type;
    }
  }
}

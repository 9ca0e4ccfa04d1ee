// Questions about the tenancy that is shown.

/** @param {Directory} directory */
export const usersOf = (directory) => directory.principals.filter((principal) => principal.kind === "user");

/** Who acts unless someone else is chosen. @param {Directory} directory */
export const administratorOf = (directory) => (directory.principals.find((one) => one.isAdministrator) ?? directory.principals.at(0))?.label ?? "";

/** @param {Directory} directory @param {string | null | undefined} id */
export const pathOf = (directory, id) => directory.compartments.find((compartment) => compartment.id === id)?.path ?? "";

/** Where there is most likely something to see. @param {Directory} directory */
export const busiestCompartment = (directory) => directory.workspaces.at(0)?.compartmentId ?? directory.id;

// What was typed and not saved, by lab and tenancy. It outlasts a look at another page, another lab and a reload.
const prefix = "dis-emulator.unsaved ";

/** A copy that serves where the browser's storage is full. @type {Map<string, string>} */
const typed = new Map();

/** @param {string} lab @param {string} tenancyId */
const keyOf = (lab, tenancyId) => `${prefix}${lab} ${tenancyId}`;

/** @param {string} lab @param {string} tenancyId */
export const unsavedText = (lab, tenancyId) => typed.get(keyOf(lab, tenancyId)) ?? sessionStorage.getItem(keyOf(lab, tenancyId));

/** @param {string} lab @param {string} tenancyId @param {string} text */
export function keepUnsaved(lab, tenancyId, text) {
  typed.set(keyOf(lab, tenancyId), text);
  try {
    sessionStorage.setItem(keyOf(lab, tenancyId), text);
  } catch {
    sessionStorage.removeItem(keyOf(lab, tenancyId));
  }
}

/** @param {string} lab @param {string[]} tenancyIds */
export function forgetUnsaved(lab, tenancyIds) {
  for (const key of tenancyIds.map((id) => keyOf(lab, id))) {
    typed.delete(key);
    sessionStorage.removeItem(key);
  }
}

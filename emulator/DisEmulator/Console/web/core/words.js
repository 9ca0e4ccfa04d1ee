/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** INTEGRATION_TASK as "Integration task". @param {string} constant */
export const spelt = (constant = "") => capital(constant.toLowerCase().replaceAll("_", " ")).replace(/^(Rest|Sql|Oci)\b/, (word) => word.toUpperCase());

/** A name without the prefix of the tenancy that is shown. @param {string} label @param {Directory} directory */
export const local = (label, directory) => (label.startsWith(`${directory.name}/`) ? label.slice(directory.name.length + 1) : label);

/** @param {string} time */
export const timeOfDay = (time) => new Date(time).toLocaleTimeString([], { hourCycle: "h23" });

/** @param {string | number | null | undefined} time */
export const dateAndTime = (time) => (time ? new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium", hourCycle: "h23" }) : "");

/** @param {number} milliseconds */
export function duration(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  return seconds < 120 ? `${seconds} s` : seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  return power === 0 ? count(bytes, "byte") : `${(bytes / 1024 ** power).toFixed(1)} ${"KMG"[power - 1]}iB`;
}

/** Whether any of the texts holds what was typed into a filter. @param {string | null | undefined} filter @param {string[]} texts */
export const matches = (filter, ...texts) => texts.some((text) => text.toLowerCase().includes((filter ?? "").trim().toLowerCase()));

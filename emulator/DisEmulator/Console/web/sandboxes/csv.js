import { download } from "../core/transfer.js";

/** A spreadsheet would run a cell that begins as a formula does. One that splits at semicolons or tabs begins a cell there too. @param {string | number} value */
const cell = (value) => `"${String(value).replace(/(?<=^|[;\t\r\n])[ "]*[=+\-@]/g, "'$&").replaceAll('"', '""')}"`;

/** The byte order mark makes Excel read names that are not ASCII. @param {string} name @param {string} heading @param {(string | number)[][]} rows */
export const downloadCsv = (name, heading, rows) => download(name, `\uFEFF${[heading, ...rows.map((row) => row.map(cell).join(",")), ""].join("\r\n")}`);

// A file for spreadsheets.

import { element } from "./dom.js";

/**
 * A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe stops that.
 * Where the separator is a semicolon, it also starts a cell after one.
 * @param {string | number} cell
 */
function csvCell(cell) {
  const text = String(cell);
  if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text)) return text;
  const inert = text.replace(/(^|[;\t\r\n])(?=[ "]*[-=+@＝＋－＠])/g, "$1'");
  return `"${inert.replace(/^\s/, "'$&").replaceAll('"', '""')}"`;
}

/**
 * @param {string} name
 * @param {(string | number)[][]} rows
 */
export function downloadCsv(name, rows) {
  const lines = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`);
  // Without the byte-order mark, Excel does not read UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @import { Result } from "../../calls/server.js" */
import { h } from "./dom.js";
import { count, decimalsFor, display } from "./format.js";
import { hint } from "./panel.js";

const SHOWN_ROWS = 60;
const SHOWN_COLUMNS = 40;

/** The rows of a result below its header, as objects keyed by that header. */
export function records(/** @type {Result["value"]} */ [header, ...rows]) {
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

/** True if the result begins with a row of names, over origins or other labels. */
export function hasHeader(/** @type {Result["value"]} */ rows) {
  const [first] = rows;
  const isName = (/** @type {unknown} */ cell) => typeof cell === "string" && cell !== "";
  return rows.length > 1 && first.length > 1 && (first[0] === "origin" || first.every(isName));
}

/**
 * The decimals that suit each column's largest fraction. There are none to give for whole or tiny
 * numbers, nor for names beside values, which have nothing in common.
 *
 * @param {Result["value"]} rows
 */
export function columnDecimals(rows) {
  const isNamesAndValues =
    rows[0].length === 2 && typeof rows[0][0] === "string" && !hasHeader(rows);
  return rows[0].map((_, column) => {
    const fractions = rows.map((row) => Number(row[column])).filter((number) => number % 1);
    const largest = d3.max(fractions, (number) => Math.abs(number)) ?? 0;
    return largest < 0.001 || isNamesAndValues ? undefined : decimalsFor(largest);
  });
}

/** A result as it would lie on the sheet; of a large one, only the top left. */
export function resultTable(/** @type {Result["value"]} */ rows, /** @type {string} */ label) {
  const labelled = hasHeader(rows);
  const decimals = columnDecimals(rows);
  const shown = rows.slice(0, SHOWN_ROWS).map((cells, row) =>
    h(
      "tr",
      { class: cells[0] === "Total" && "total" },
      cells.slice(0, SHOWN_COLUMNS).map((cell, column) => {
        const align = typeof rows[row || Number(labelled)][column] === "string" && "text";
        return labelled && (row === 0 || column === 0)
          ? h("th", { scope: row === 0 ? "col" : "row", class: align }, String(cell))
          : h("td", { class: align }, display(cell, decimals[column]));
      }),
    ),
  );
  const isCut = rows.length > SHOWN_ROWS || rows[0].length > SHOWN_COLUMNS;
  const size = `${count(rows.length, "row")} and ${count(rows[0].length, "column")}`;
  return h(
    "div",
    {},
    h(
      "div",
      { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
      h("table", { class: "result" }, h("tbody", {}, shown)),
    ),
    isCut && hint(`This is the start of ${size}.`),
  );
}

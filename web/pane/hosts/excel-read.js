/** Reads ranges of the open workbook. */

/** @import { Cell } from "../../calls/server.js" */
/** @import { Source } from "./host.js" */
import { display } from "../parts/format.js";
import { Area } from "./area.js";
import { NoSuchRange } from "./host.js";

/** Office on the web fails on answers over 5 MB. Formulas have no such limit. */
const MOST_CELLS = 100_000;

/** Waits while the user is typing in a cell, where Excel would otherwise refuse. */
export const AFTER_CELL_EDIT = { delayForCellEdit: true };

const SHEET_AND_CELLS = /^(?:'((?:[^']|'')+)'|([^!]+))!([^!]+)$/;
const CELLS = /^(\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3})$/i;

/**
 * @param {string} text an address or a defined name
 * @param {string} purpose what the range is for
 * @returns {Promise<Source>}
 */
export function readRange(text, purpose) {
  return Excel.run(AFTER_CELL_EDIT, async (context) => {
    const isName = SHEET_AND_CELLS.test(text) ? /!\p{L}[\p{L}\d_.]*$/u.test(text) : true;
    const name = isName && !isAddress(text) ? text : undefined;
    const { sheet, rest } = split(text);
    const { names } = sheet ? context.workbook.worksheets.getItem(sheet) : context.workbook;
    const range = name ? names.getItem(rest).getRange() : locate(context, text);
    const area = await measure(range).catch(() => {
      throw new NoSuchRange(
        `${purpose}: there is no range "${text}". Select it, or type its address.`,
      );
    });
    return { ...(await readCells(range, area, purpose)), name };
  });
}

/**
 * @param {Excel.Range} range
 * @param {Area} area where it lies
 * @param {string} purpose what the range is for
 * @returns {Promise<Source>}
 */
export async function readCells(range, area, purpose) {
  if (area.rows * area.columns > MOST_CELLS) {
    throw new Error(
      `${purpose}: ${area.address} has more than ${display(MOST_CELLS)} cells, which is the ` +
        "most that the pane reads. Select only the data, or type the formula in a cell.",
    );
  }
  range.load(["values", "valueTypes", "text"]);
  await range.context.sync();
  const cells = range.values.map((row, i) => row.map((v, j) => toCell(v, range.valueTypes[i][j])));
  return { cells, texts: range.text, area };
}

/** True for one block of cells, with or without its sheet. */
export function isAddress(/** @type {string} */ text) {
  return CELLS.test(SHEET_AND_CELLS.exec(text)?.[3] ?? text);
}

/**
 * The selection; of whole rows or columns, only the part in use.
 *
 * @param {boolean} [expand] takes one cell to mean the block of data around it
 */
export function selectedArea(expand) {
  return Excel.run(AFTER_CELL_EDIT, async (context) => {
    const range = context.workbook.getSelectedRange();
    const area = await measure(range);
    const size = area.rows * area.columns;
    if (size > MOST_CELLS) {
      return measure(range.getUsedRange(true));
    }
    return size === 1 && expand ? measure(range.getSurroundingRegion()) : area;
  });
}

/** Ties a bare address to the sheet that is showing, so that it holds when the user moves on. */
export async function withSheet(/** @type {string} */ text) {
  if (!CELLS.test(text)) {
    return text;
  }
  const found = Excel.run(AFTER_CELL_EDIT, (context) => measure(locate(context, text)));
  return found.then((area) => area.address).catch(() => text);
}

/** @param {Excel.Range} range */
export async function measure(range) {
  range.load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  const sheet = range.worksheet.load("name");
  await range.context.sync();
  return new Area(sheet.name, range.rowIndex, range.columnIndex, range.rowCount, range.columnCount);
}

/**
 * @param {Excel.RequestContext} context
 * @param {string} address
 * @param {string} [home] the sheet of an address that names none; by default the one showing
 */
export function locate({ workbook: { worksheets } }, address, home) {
  const { sheet = home, rest } = split(address);
  return (sheet ? worksheets.getItem(sheet) : worksheets.getActiveWorksheet()).getRange(rest);
}

/** @returns {{ sheet: string | undefined, rest: string }} */
function split(/** @type {string} */ reference) {
  const [, quoted, plain, rest = reference] = SHEET_AND_CELLS.exec(reference) ?? [];
  return { sheet: quoted?.replaceAll("''", "'") ?? plain, rest };
}

/**
 * Excel gives a blank as "" and an error as its text; the type tells them from real text.
 *
 * @param {any} value
 * @param {string} type
 * @returns {Cell}
 */
function toCell(value, type) {
  if (type === "Error") {
    return { error: value };
  }
  return type === "Empty" ? null : value;
}

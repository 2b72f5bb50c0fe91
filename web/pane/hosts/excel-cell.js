/** Reads the formula of the active cell, and the ranges that it names. It writes nothing. */

/** @import { Cell } from "../../calls/server.js" */
/** @import { Area } from "./area.js" */
import { runoffCalls } from "../formula-text.js";
import { AFTER_CELL_EDIT, isAddress, locate, measure, readCells } from "./excel-read.js";

/** @typedef {{ area: Area, formula: string, value: Cell }} FormulaCell */

const NAME = /^[\p{L}_\\][\p{L}\d_.\\?]*$/u;

function knowsSpills() {
  return Office.context.requirements.isSetSupported("ExcelApi", "1.12");
}

/**
 * The active cell, or the one that spills into it, if its formula calls Runoff.
 *
 * @returns {Promise<FormulaCell | undefined>}
 */
export function activeRunoffCell() {
  return Excel.run(AFTER_CELL_EDIT, async (context) => {
    const active = context.workbook.getActiveCell();
    const parent = knowsSpills() ? active.getSpillParentOrNullObject() : undefined;
    await context.sync();
    const range = !parent || parent.isNullObject ? active : parent;
    const area = await measure(range.load("formulas"));
    const formula = String(range.formulas[0][0]);
    if (!formula.startsWith("=") || runoffCalls(formula).length === 0) {
      return undefined;
    }
    const [[value]] = (await readCells(range, area, "cell")).cells;
    // Text that merely looks like a formula is its own value.
    return value === formula ? undefined : { area, formula, value };
  });
}

/**
 * The cells behind an address, a spill such as A1#, or a name, as a formula on this sheet means it.
 *
 * @param {string} text
 * @param {string} sheet
 * @param {boolean} withNames
 * @returns {Promise<Cell[][] | undefined>} nothing if it is no reference that the pane can read
 */
export async function referredCells(text, sheet, withNames) {
  const reference = text.replace(/#$/, "");
  const isName = !isAddress(reference);
  if (isName && !(withNames && NAME.test(reference))) {
    return undefined;
  }
  const read = Excel.run(AFTER_CELL_EDIT, async (context) => {
    const first = isName
      ? await namedRange(context, reference, sheet)
      : locate(context, reference, sheet);
    const range = reference === text ? first : first.getSpillingToRange();
    return (await readCells(range, await measure(range), text)).cells;
  });
  return read.catch(() => undefined);
}

/** As Ctrl+Alt+F9 does. */
export function recalculate() {
  return Excel.run(async (context) => {
    context.workbook.application.calculate("Full");
    await context.sync();
  });
}

/**
 * A sheet's own name hides the workbook's.
 *
 * @param {Excel.RequestContext} context
 * @param {string} name
 * @param {string} sheet
 */
async function namedRange(context, name, sheet) {
  const own = context.workbook.worksheets.getItem(sheet).names.getItemOrNullObject(name);
  await context.sync();
  return (own.isNullObject ? context.workbook.names.getItem(name) : own).getRange();
}

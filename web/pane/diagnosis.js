/** Finds what became of each Runoff call in a cell's formula, without changing the workbook. */

/** @import { Entry } from "../calls/journal.js" */
/** @import { Argument, Cell, Result } from "../calls/server.js" */
/** @import { WrittenCall } from "./formula-text.js" */
/** @import { FormulaCell } from "./hosts/excel-cell.js" */
import { evaluate } from "../calls/batching.js";
import { recordedCalls } from "../calls/journal.js";
import { Failure } from "../calls/server.js";
import { constant, hasVariables, runoffCalls } from "./formula-text.js";
import { referredCells } from "./hosts/excel-cell.js";

/**
 * @typedef {object} Finding
 * @property {WrittenCall} call
 * @property {boolean} isWhole the call is all of the formula, so its outcome is the cell's value
 * @property {string[]} computed the arguments that only Excel can work out
 * @property {Result | Failure} [outcome] none if Excel has not passed those arguments yet
 * @property {boolean} [isAmbiguous] calls with other messages fit the formula too
 */

/**
 * A call whose argument is a failed Runoff call is left out, since that one has the cause.
 *
 * @param {FormulaCell} cell
 * @param {AbortSignal} signal
 */
export async function diagnose(cell, signal) {
  /** @type {Map<string, Finding>} by the call's text */
  const findings = new Map();
  /** @type {Set<string>} */
  const failed = new Set();
  const withNames = !hasVariables(cell.formula);

  /** @returns {Promise<Argument | undefined>} */
  async function argumentFor(/** @type {string} */ text) {
    const inner = findings.get(text);
    if (inner) {
      return inner.isAmbiguous ? undefined : /** @type {Result=} */ (inner.outcome)?.value;
    }
    const value = constant(text);
    return value === undefined ? referredCells(text, cell.area.sheet, withNames) : value;
  }

  for (const call of runoffCalls(cell.formula)) {
    if (call.args.some((text) => failed.has(text))) {
      failed.add(call.text);
    } else if (!findings.has(call.text)) {
      const args = await Promise.all(call.args.map(argumentFor));
      const finding = await findOutcome(call, args, cell, signal);
      findings.set(call.text, finding);
      if (finding.outcome instanceof Failure) {
        failed.add(call.text);
      }
    }
  }
  return [...findings.values()];
}

/**
 * True if a cell with this outcome would hold this value. Excel may give an error in the user's
 * language, and keeps 15 digits of a number.
 *
 * @param {Result | Failure} outcome
 * @param {Cell} value
 */
export function accountsFor(outcome, value) {
  if (outcome instanceof Failure || isError(value)) {
    return outcome instanceof Failure && isError(value);
  }
  const [[first]] = outcome.value;
  return typeof first === "number" && typeof value === "number"
    ? Math.abs(first - value) <= 1e-12 * Math.abs(first)
    : first === (value ?? "");
}

/** @returns {value is { error: string }} */
export function isError(/** @type {Cell} */ value) {
  return typeof value === "object" && value !== null;
}

/**
 * Takes the outcome from the journal where it can, which spares a slow call and supplies the
 * arguments that Excel computed. Otherwise it asks the server.
 *
 * @param {WrittenCall} call
 * @param {(Argument | undefined)[]} args
 * @param {FormulaCell} cell
 * @param {AbortSignal} signal
 * @returns {Promise<Finding>}
 */
async function findOutcome(call, args, { formula, value }, signal) {
  const isWhole = formula.replace(/^=[\s+@]*/, "").trim() === call.text;
  const computed = call.args.filter((_, k) => args[k] === undefined);
  const mustFitCell = isWhole && computed.length > 0 && !isSpillError(value);
  const entries = recordedCalls(call.id, args).filter(
    ({ outcome }) => !mustFitCell || accountsFor(outcome, value),
  );
  const [latest] = entries;
  const isAmbiguous =
    computed.length > 0 && entries.some((entry) => messages(entry) !== messages(latest));
  const finding = { call, isWhole, computed, isAmbiguous };
  if (latest && !(latest.outcome instanceof Failure && latest.outcome.temporary)) {
    return { ...finding, outcome: latest.outcome };
  }
  if (!latest && computed.length > 0) {
    return finding;
  }
  const known = latest?.args ?? /** @type {Argument[]} */ (args);
  return { ...finding, outcome: await evaluate(call.id, known, signal).catch((why) => why) };
}

export function isSpillError(/** @type {Cell} */ value) {
  return isError(value) && value.error === "#SPILL!";
}

function messages(/** @type {Entry} */ { outcome }) {
  return outcome instanceof Failure ? outcome.message : [outcome.warnings, outcome.notes].join();
}

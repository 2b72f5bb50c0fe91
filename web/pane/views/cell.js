/** @import { Catalogue } from "../../calls/server.js" */
/** @import { Finding } from "../diagnosis.js" */
/** @import { FormulaCell } from "../hosts/excel-cell.js" */
/** @import { Child } from "../parts/dom.js" */
import { Failure } from "../../calls/server.js";
import { accountsFor, diagnose, isError, isSpillError } from "../diagnosis.js";
import { activeRunoffCell, recalculate } from "../hosts/excel-cell.js";
import { h } from "../parts/dom.js";
import { count } from "../parts/format.js";
import {
  folded,
  hint,
  link,
  notesList,
  Panel,
  problem,
  warning,
  warningsList,
} from "../parts/panel.js";

const ENTER_AGAIN = "Select the cell, and press F2 and Enter.";

/**
 * Explains the selected Runoff cell, since Excel may not show an error's message, and never shows a
 * warning or a note.
 *
 * @param {Catalogue} catalogue
 */
export function cellCard(catalogue) {
  const panel = new Panel({ class: "selected-cell", "aria-live": "polite" });
  const disallowed = catalogue.functions
    .filter((each) => each.inExcel === false)
    .map(({ id }) => id);

  /** @param {AbortSignal} signal */
  async function explain(signal) {
    // Excel refuses while a chart is selected.
    const cell = await activeRunoffCell().catch(() => undefined);
    if (!cell) {
      return null;
    }
    const isBusy = isError(cell.value) && /^#(BUSY!|GETTING_DATA)/.test(cell.value.error);
    const findings = isBusy ? [] : await diagnose(cell, signal);
    const retry = link("Try again", refresh);
    return h(
      "section",
      { class: "card", "aria-label": "Selected cell" },
      h("h2", {}, cell.area.address, isError(cell.value) && ` shows ${cell.value.error}`),
      isBusy && hint("It is being calculated."),
      findings.flatMap((finding) => [
        !finding.isWhole && h("h3", {}, finding.call.id),
        ...(disallowed.includes(finding.call.id)
          ? [problem(`Office does not allow the name ${finding.call.id}. Use CELL_TYPES.`)]
          : describe(finding, cell, retry)),
      ]),
      isUnexplained(findings, cell) &&
        warning(
          "Runoff's part of the formula has a result. The error comes from the rest, or the cell is out of date.",
          recalculateButton(),
        ),
    );
  }

  const refresh = () => panel.show(explain);
  return { element: panel.element, refresh };
}

/**
 * @param {Finding} finding
 * @param {FormulaCell} cell
 * @param {HTMLElement} retry
 * @returns {Child[]}
 */
function describe({ isWhole, computed, outcome, isAmbiguous }, { value }, retry) {
  const computing = `Excel works out ${new Intl.ListFormat("en").format(computed)}`;
  if (!outcome) {
    return [warning(`${computing}, so Runoff must see the cell calculate. ${ENTER_AGAIN}`)];
  }
  const ambiguity =
    isAmbiguous &&
    warning(`${computing}, and several calls fit this formula. This is the latest. ${ENTER_AGAIN}`);
  if (outcome instanceof Failure) {
    const hidden = isWhole
      ? "The cell still holds an earlier result."
      : "The formula hides this error, or does not use this call.";
    return [
      problem(outcome, outcome.temporary && retry),
      !isError(value) && !outcome.temporary && hint(hidden),
      ambiguity,
    ];
  }
  const { warnings, notes } = outcome;
  return [
    isWhole && !accountsFor(outcome, value) && mismatch(outcome.value, value),
    warningsList(outcome),
    notes.length > 0 && folded(count(notes.length, "note"), notesList(notes)),
    warnings.length + notes.length === 0 && hint("The call has no warnings or notes."),
    ambiguity,
  ];
}

/**
 * Why a cell does not hold the result that its call has.
 *
 * @param {unknown[][]} result
 * @param {FormulaCell["value"]} value
 */
function mismatch(result, value) {
  if (isSpillError(value)) {
    const size = `${count(result.length, "row")} and ${count(result[0].length, "column")}`;
    return problem(`The result needs ${size}. Clear the cells in its way, or move the formula.`);
  }
  if (isError(value) && value.error === "#NAME?") {
    return problem(`Excel has not tied this formula to the add-in. ${ENTER_AGAIN}`);
  }
  const cause = isError(value) ? "The call has a result now" : "The call gives another result now";
  return warning(`${cause}, so the cell is out of date.`, recalculateButton());
}

/**
 * @param {Finding[]} findings
 * @param {FormulaCell} cell
 */
function isUnexplained(findings, { value }) {
  return (
    isError(value) &&
    findings.length > 0 &&
    findings.every(({ isWhole, outcome }) => !isWhole && outcome && !(outcome instanceof Failure))
  );
}

/** Only on request: the user may calculate by hand, and a command can empty Excel's undo list. */
function recalculateButton() {
  const outcome = new Panel();
  const onclick = () => outcome.show(() => recalculate().then(() => null));
  return h("span", {}, link("Recalculate all", onclick), outcome.element);
}

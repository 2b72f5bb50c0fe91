package runoff.workbook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.evaluate.RunoffNames;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.FormulaText;

/**
 * What became of one formula.
 *
 * @param cell the cell that holds it, such as {@code M2}
 * @param range the cells that it fills now
 * @param formula as Excel shows it, with the {@code =}
 * @param label the text to its left or above it, or ""
 * @param oldValue what the file held: one blank cell if nothing
 * @param message why it has its status or shows an error, or ""
 * @param notes what its Runoff calls assumed
 * @param warnings those of the notes that call for care with the value
 */
public record CellReport(
    String sheet,
    String cell,
    String range,
    String formula,
    String label,
    Status status,
    Grid oldValue,
    Grid newValue,
    String message,
    List<String> notes,
    List<String> warnings) {

  /** The outcomes of a formula. */
  public enum Status {
    CALCULATED,
    /** A Runoff formula that shows an error, or an ordinary one whose error is new. */
    ERROR,
    /** Something lies in the way of its spill. */
    BLOCKED,
    /** Not calculated. Its saved value stands, since its inputs are as they were. */
    KEPT,
    /** Not calculated, and its saved value is missing or out of date. */
    STALE
  }

  /** The sheet and the cell, as a formula would write them. */
  public String address() {
    return FormulaText.quoteSheet(sheet) + "!" + cell;
  }

  static CellReport of(Formula formula, RunoffNames names) {
    Status status = statusOf(formula);
    Cell error = newError(formula);
    String message = formula.message();
    if (status == Status.ERROR && message.isEmpty() && error != null) {
      message = "the formula gives " + error.display() + ". Check its inputs.";
    }
    return new CellReport(
        formula.sheet().name(),
        Area.cellName(formula.row(), formula.column()),
        formula.extent().toString(),
        "=" + names.shown(formula.text()),
        labelOf(formula),
        status,
        formula.saved(),
        formula.value(),
        message,
        formula.notes(),
        formula.warnings());
  }

  static Status statusOf(Formula formula) {
    return switch (formula.state()) {
      case BLOCKED -> Status.BLOCKED;
      case KEPT -> Status.KEPT;
      case STALE, PENDING -> Status.STALE;
      case CALCULATED -> newError(formula) == null ? Status.CALCULATED : Status.ERROR;
    };
  }

  /** The first error that counts as a failure. One that an ordinary cell already held does not. */
  private static @Nullable Cell newError(Formula formula) {
    Area extent = formula.extent();
    boolean padded = formula.kind() == Formula.Kind.LEGACY_ARRAY;
    for (int row = extent.top(); row <= extent.bottom(); row++) {
      for (int column = extent.left(); column <= extent.right(); column++) {
        Cell value = formula.valueAt(row, column);
        boolean anchor = row == formula.row() && column == formula.column();
        // The surplus cells of a fixed array are #N/A by design.
        boolean surplus = padded && !anchor && Errors.NA.equals(value) && formula.callsRunoff();
        boolean expected =
            formula.savedAt(row, column) instanceof Cell.ErrorValue || isIntendedNa(formula, value);
        if (value instanceof Cell.ErrorValue
            && !surplus
            && (!expected || (anchor && formula.callsRunoff()))) {
          return value;
        }
      }
    }
    return null;
  }

  /**
   * A workbook that a library wrote has no saved values to compare with. There, #N/A is intended if
   * the formula calls NA().
   */
  private static boolean isIntendedNa(Formula formula, Cell value) {
    return !formula.hasSavedValue()
        && Errors.NA.equals(value)
        && formula
            .source()
            .expression()
            .contains(
                part -> part instanceof Expression.FunctionCall call && call.name().equals("NA"));
  }

  private static String labelOf(Formula formula) {
    Sheet sheet = formula.sheet();
    if (formula.column() > 0
        && sheet.value(formula.row(), formula.column() - 1) instanceof Cell.Text left) {
      return left.value();
    }
    return formula.row() > 0
            && sheet.value(formula.row() - 1, formula.column()) instanceof Cell.Text above
        ? above.value()
        : "";
  }
}

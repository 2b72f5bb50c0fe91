package runoff.report;

import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewTable;

/** Formulas that show n/a in place of a figure that cannot be had, and sums that allow for it. */
final class MissingFigures {
  /** What stands where a method has no result. Sums pass over it, and the summary counts it. */
  static final Cell MISSING_VALUE = Cell.of("n/a");

  /** The same in a formula. */
  static final String MISSING = Formulas.quoted(MISSING_VALUE.display());

  /** What stands where a method is not meant to have a result. */
  static final String NOT_GIVEN = Formulas.quoted("–");

  private MissingFigures() {}

  /** The formula, with n/a in place of any error. */
  static String guarded(String formula) {
    return "IFERROR(" + formula + "," + MISSING + ")";
  }

  /** The sum, unless there is nothing to add: then 0 would pass for a result. */
  static String sumOrMissing(String cells, String sum) {
    return "IF(COUNT(" + cells + ")=0," + MISSING + "," + sum + ")";
  }

  static NewTable.Column summed(NewTable.Column column) {
    return column.totalOf(sum(column.body()));
  }

  /** A segment has no total unless each of its origins has a figure. */
  static NewTable.Column summedInFull(NewTable.Column column) {
    return column.totalOf(
        "IF(COUNT(%1$s)=ROWS(%1$s),SUM(%1$s),%2$s)".formatted(column.body(), MISSING));
  }

  static String sum(Area cells) {
    return sum(cells.toString());
  }

  static String sum(String cells) {
    return sumOrMissing(cells, "SUM(" + cells + ")");
  }

  static String countMissing(String cells) {
    return "ROWS(" + cells + ")-COUNT(" + cells + ")";
  }
}

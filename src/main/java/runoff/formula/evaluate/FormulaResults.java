package runoff.formula.evaluate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.formula.book.Formula;
import runoff.formula.syntax.Expression;
import runoff.formula.value.Matrix;
import runoff.formula.value.UnsupportedFormula;

/** Turns an evaluation's values into what the formula's cells hold. */
final class FormulaResults {
  private FormulaResults() {}

  static void settle(Formula formula, Evaluation evaluation, Spills spills) {
    Matrix result = evaluation.result();
    boolean spilling = formula.kind() == Formula.Kind.DYNAMIC_ARRAY;
    int rows = spilling ? result.rows() : formula.saved().rows();
    int columns = spilling ? result.columns() : formula.saved().columns();
    if (!spilling && rows * columns > 1) {
      requireKnownPadding(formula, result);
    }
    String obstacle = spilling ? spills.place(formula, rows, columns) : null;
    List<Outcome> outcomes = evaluation.calls().outcomes();
    if (obstacle != null) {
      formula.settle(Formula.State.BLOCKED, Grid.of(Errors.SPILL), obstacle);
    } else {

      Grid values =
          Grid.of(
              rows,
              columns,
              (r, c) ->
                  cell(
                      result.paddedAt(r, c),
                      formula.savedAt(formula.row() + r, formula.column() + c),
                      evaluation));
      formula.settle(Formula.State.CALCULATED, values, refusal(outcomes));
    }
    if (!outcomes.isEmpty()) {
      boolean cutOff = result.rows() > rows || result.columns() > columns;
      formula.setNotes(notes(outcomes, result, cutOff), warnings(outcomes));
    }
  }

  /**
   * Gives up on a fixed array such as {@code IF(ISNA(range), …)} that has more cells than its
   * result, if Excel saved something other than #N/A in them. What Excel puts there is not known.
   */
  private static void requireKnownPadding(Formula formula, Matrix result) {
    int row = formula.saved().rows() - 1;
    int column = formula.saved().columns() - 1;
    Cell saved = formula.saved().at(row, column);
    boolean surplus =
        (result.rows() > 1 && row >= result.rows())
            || (result.columns() > 1 && column >= result.columns());
    if (surplus
        && result.paddedAt(row, column).equals(Errors.NA)
        && !(saved instanceof Cell.Blank)
        && !saved.equals(Errors.NA)
        && formula
            .source()
            .expression()
            .contains(
                part ->
                    part instanceof Expression.FunctionCall call
                        && call.name()
                            .matches("IS(NA|ERR|ERROR|NUMBER|TEXT|NONTEXT|BLANK|LOGICAL)"))) {
      throw new UnsupportedFormula("it tests an array that is smaller than the formula's cells");
    }
  }

  /** A blank shows as 0. A saved number that differs only by rounding stands, as Excel had it. */
  private static Cell cell(Cell computed, Cell saved, Evaluation evaluation) {
    if (computed instanceof Cell.Numeric number
        && saved instanceof Cell.Numeric old
        && Math.abs(number.value() - old.value()) <= evaluation.margin(number.value())) {
      return saved;
    }
    return computed instanceof Cell.Blank ? Cell.of(0) : computed;
  }

  private static String refusal(List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      if (outcome instanceof Outcome.Failure failure) {
        return failure.message();
      }
    }
    return "";
  }

  private static List<String> warnings(List<Outcome> outcomes) {
    return outcomes.stream()
        .filter(Outcome.Success.class::isInstance)
        .flatMap(outcome -> ((Outcome.Success) outcome).warnings().stream())
        .distinct()
        .toList();
  }

  private static List<String> notes(List<Outcome> outcomes, Matrix result, boolean cutOff) {
    Set<String> notes = new LinkedHashSet<>();
    for (Outcome outcome : outcomes) {
      if (outcome instanceof Outcome.Success success) {
        notes.addAll(success.notes());
      }
    }
    if (cutOff) {
      notes.add(
          "The result has "
              + result.rows()
              + " × "
              + result.columns()
              + " cells, but the formula does not spill and shows only part. Enter it again in Excel to see it all.");
    }
    return List.copyOf(notes);
  }
}

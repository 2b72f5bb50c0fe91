package runoff.formula.builtin;

import static java.util.Objects.requireNonNull;
import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.range;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.syntax.Expression;
import runoff.formula.value.Matrix;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** SUBTOTAL and AGGREGATE: another function, over the cells that are not left out. */
final class Subtotals {
  /** The functions that SUBTOTAL and AGGREGATE number from 1. */
  private static final List<String> NUMBERED =
      List.of(
          "AVERAGE",
          "COUNT",
          "COUNTA",
          "MAX",
          "MIN",
          "PRODUCT",
          "STDEV.S",
          "STDEV.P",
          "SUM",
          "VAR.S",
          "VAR.P",
          "MEDIAN",
          "MODE.SNGL",
          "LARGE",
          "SMALL",
          "PERCENTILE.INC",
          "QUARTILE.INC",
          "PERCENTILE.EXC",
          "QUARTILE.EXC");

  private static final int LAST_SUBTOTAL = 11;
  private static final int LAST_WITHOUT_K = 13;

  private Subtotals() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "SUBTOTAL" ->
          takes(single("function"), range("cells")).andMore().gives(Subtotals::subtotal);
      case "AGGREGATE" ->
          takes(single("function"), single("options"), array("values"))
              .optional(range("more_or_k"))
              .andMore()
              .gives(Subtotals::aggregate);
      default -> null;
    };
  }

  /** What SUBTOTAL and AGGREGATE leave out. */
  private record Skipping(
      boolean hiddenRows, boolean filteredRows, boolean errors, boolean subtotals) {}

  private static Value subtotal(BuiltinArguments arguments) {
    int code = arguments.integer(0);
    require(code % 100 >= 1 && code % 100 <= LAST_SUBTOTAL && code < 200, Errors.VALUE);
    Value result = subtotal(arguments, code % 100, code > 100);
    if (code < 100 && hidesRowsOutsideAFilter(arguments)) {
      // Microsoft's manual counts such rows, but some releases of Excel drop them.
      Value withoutHidden = subtotal(arguments, code, true);
      Value.Reference caller = arguments.context().caller();
      Formula own = caller.sheet().formulaAt(caller.area().top(), caller.area().left());
      Cell dropped = arguments.context().first(withoutHidden);
      if (own != null
          && own.saved().first().equals(dropped)
          && !dropped.equals(arguments.context().first(result))) {
        throw new UnsupportedFormula(
            "its saved value leaves out rows hidden by hand, as some releases of Excel do");
      }
    }
    return result;
  }

  private static Value subtotal(BuiltinArguments arguments, int function, boolean skipHidden) {
    return numbered(
        function,
        arguments,
        visible(arguments, 1, arguments.count(), new Skipping(skipHidden, true, false, true)));
  }

  private static boolean hidesRowsOutsideAFilter(BuiltinArguments arguments) {
    return IntStream.range(1, arguments.count())
        .anyMatch(
            k ->
                arguments.value(k) instanceof Value.Reference range
                    && !range.sheet().filters().isEmpty()
                    && range.sheet().hiddenRows().stream()
                        .anyMatch(
                            row ->
                                range.area().contains(row, range.area().left())
                                    && !range.sheet().isFilteredOut(row)));
  }

  private static Value aggregate(BuiltinArguments arguments) {
    int code = arguments.integer(0);
    int options = arguments.integer(1);
    require(code >= 1 && code <= NUMBERED.size() && options >= 0 && options <= 7, Errors.VALUE);
    Skipping skipping = new Skipping((options & 1) != 0, false, (options & 2) != 0, options < 4);
    if (code <= LAST_WITHOUT_K) {
      require(!(arguments.value(2) instanceof Matrix), Errors.VALUE);
      return numbered(code, arguments, visible(arguments, 2, arguments.count(), skipping));
    }
    require(arguments.count() == 4, Errors.VALUE);
    return numbered(code, arguments, visible(arguments, 2, 3, skipping), arguments.value(3));
  }

  private static Value numbered(int code, BuiltinArguments arguments, Value... values) {
    return requireNonNull(Builtins.find(NUMBERED.get(code - 1)))
        .apply(values, arguments.context(), true);
  }

  private static Matrix visible(BuiltinArguments arguments, int from, int to, Skipping skipping) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.blank()));
    for (int k = from; k < to; k++) {
      Value value = arguments.nonError(k);
      for (Value part : value instanceof Value.Union union ? union.parts() : List.of(value)) {
        Matrix matrix = arguments.context().read(part);
        for (int row = 0; row < matrix.usedRows(); row++) {
          for (int column = 0; column < matrix.usedColumns(); column++) {
            Cell cell = matrix.at(row, column);
            if (!(skipping.errors() && cell instanceof Cell.ErrorValue)
                && !(part instanceof Value.Reference range
                    && skips(range, row, column, skipping))) {
              cells.add(cell);
            }
          }
        }
      }
    }
    return Matrix.column(cells);
  }

  private static boolean skips(Value.Reference range, int down, int across, Skipping skipping) {
    Sheet sheet = range.sheet();
    int row = range.area().top() + down;
    if (sheet.hiddenRows().get(row)
        && (skipping.hiddenRows() || (skipping.filteredRows() && sheet.isFilteredOut(row)))) {
      return true;
    }
    Formula formula = sheet.formulaAt(row, range.area().left() + across);
    return skipping.subtotals()
        && formula != null
        && formula.source().expression().contains(Subtotals::isSubtotal);
  }

  private static boolean isSubtotal(Expression part) {
    return part instanceof Expression.FunctionCall call
        && (call.name().equals("SUBTOTAL") || call.name().equals("AGGREGATE"));
  }
}

package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.Value;

/** Functions that build arrays, or cut and join them by position. */
final class ReshapingFunctions {
  private ReshapingFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "SEQUENCE" ->
          takes("rows").optional("columns", "start", "step").gives(ReshapingFunctions::sequence);
      case "TRANSPOSE" -> takes(array("table")).gives(a -> a.matrix(0).transposed());
      case "VSTACK" ->
          takes(array("tables")).andMore().gives(a -> stack(a, UnaryOperator.identity()));
      case "HSTACK" ->
          takes(array("tables")).andMore().gives(a -> stack(a, Matrix::transposed).transposed());
      case "TAKE" ->
          takes(array("table"), single("rows")).optional("columns").gives(a -> cut(a, true));
      case "DROP" ->
          takes(array("table"), single("rows")).optional("columns").gives(a -> cut(a, false));
      case "CHOOSEROWS" ->
          takes(array("table"), array("rows")).andMore().gives(a -> chooseRows(a, a.array(0)));
      case "CHOOSECOLS" ->
          takes(array("table"), array("columns"))
              .andMore()
              .gives(a -> chooseRows(a, a.array(0).transposed()).transposed());
      case "TOCOL" ->
          takes(array("table")).optional("ignore", "by_column").gives(ReshapingFunctions::flatten);
      case "TOROW" ->
          takes(array("table")).optional("ignore", "by_column").gives(a -> flatten(a).transposed());
      case "WRAPROWS" ->
          takes(array("vector"), single("width"))
              .optional("padding")
              .gives(ReshapingFunctions::wrap);
      case "WRAPCOLS" ->
          takes(array("vector"), single("height"))
              .optional("padding")
              .gives(a -> wrap(a).transposed());
      case "EXPAND" ->
          takes(array("table"), single("rows"))
              .optional("columns", "padding")
              .gives(ReshapingFunctions::expand);
      default -> null;
    };
  }

  private static Matrix sequence(BuiltinArguments arguments) {
    int rows = arguments.integer(0, 1);
    int columns = arguments.integer(1, 1);
    double start = arguments.number(2, 1);
    double step = arguments.number(3, 1);
    require(rows >= 0 && columns >= 0 && rows <= Area.ROWS && columns <= Area.ROWS, Errors.VALUE);
    return Matrix.of(
        rows, columns, (r, c) -> Numbers.cell(start + ((double) r * columns + c) * step));
  }

  private static Matrix stack(BuiltinArguments arguments, UnaryOperator<Matrix> turn) {
    NavigableMap<Long, Matrix> byFirstRow = new TreeMap<>();
    long rows = 0;
    int columns = 0;
    for (int k = 0; k < arguments.count(); k++) {
      Matrix part = turn.apply(arguments.matrix(k));
      byFirstRow.put(rows, part);
      rows += part.rows();
      columns = Math.max(columns, part.columns());
    }
    return Matrix.of(
        rows,
        columns,
        (r, c) -> {
          Map.Entry<Long, Matrix> part = byFirstRow.floorEntry((long) r);
          return c < part.getValue().columns()
              ? part.getValue().at((int) (r - part.getKey()), c)
              : Errors.NA;
        });
  }

  private static Value cut(BuiltinArguments arguments, boolean take) {
    Value table = arguments.nonError(0);
    int[] rows = span(arguments, 1, table.rows(), take);
    int[] columns = span(arguments, 2, table.columns(), take);
    return ReferenceFunctions.part(
        table, new Area(rows[0], columns[0], rows[1] - 1, columns[1] - 1), arguments.context());
  }

  /** The first index that is left, and the one after the last. A negative count is from the end. */
  private static int[] span(BuiltinArguments arguments, int index, int size, boolean take) {
    int count = Math.max(-size, Math.min(size, arguments.integer(index, take ? size : 0)));
    int border = count < 0 ? size + count : count;
    int[] span = (count >= 0) == take ? new int[] {0, border} : new int[] {border, size};
    require(span[0] < span[1], Errors.CALC);
    return span;
  }

  private static Matrix chooseRows(BuiltinArguments arguments, Matrix table) {
    List<Integer> rows = new ArrayList<>();
    for (int k = 1; k < arguments.count(); k++) {
      Matrix numbers = arguments.matrix(k);
      require(numbers.rows() == 1 || numbers.columns() == 1, Errors.VALUE);
      for (Cell cell : numbers.cells()) {
        int number = (int) Numbers.of(cell, arguments.dates());
        require(number != 0 && number <= table.rows() && number >= -table.rows(), Errors.VALUE);
        rows.add(number > 0 ? number - 1 : table.rows() + number);
      }
    }
    return table.pickRows(rows);
  }

  private static Matrix flatten(BuiltinArguments arguments) {
    Matrix table = arguments.truth(2) ? arguments.matrix(0).transposed() : arguments.matrix(0);
    int ignore = arguments.integer(1);
    require(ignore >= 0 && ignore <= 3, Errors.VALUE);
    List<Cell> cells = table.cells();
    cells.removeIf(
        cell ->
            cell instanceof Cell.Blank
                ? (ignore & 1) != 0
                : cell instanceof Cell.ErrorValue && ignore >= 2);
    return Matrix.column(cells);
  }

  private static Matrix wrap(BuiltinArguments arguments) {
    Matrix vector = arguments.array(0);
    int width = arguments.integer(1);
    require(vector.rows() == 1 || vector.columns() == 1, Errors.VALUE);
    require(width >= 1, Errors.NUM);
    int size = vector.rows() * vector.columns();
    Cell padding = arguments.has(2) ? arguments.cell(2) : Errors.NA;
    if (arguments.value(0) instanceof Value.Scalar) {
      return vector;
    }
    return Matrix.of(
        (size - 1) / width + 1,
        width,
        (r, c) -> r * width + c < size ? vector.at(r * width + c) : padding);
  }

  private static Matrix expand(BuiltinArguments arguments) {
    Matrix table = arguments.array(0);
    int rows = arguments.integer(1, table.rows());
    int columns = arguments.integer(2, table.columns());
    require(rows >= table.rows() && columns >= table.columns(), Errors.VALUE);
    Cell padding = arguments.has(3) ? arguments.cell(3) : Errors.NA;
    return Matrix.of(
        rows,
        columns,
        (r, c) -> r < table.rows() && c < table.columns() ? table.at(r, c) : padding);
  }
}

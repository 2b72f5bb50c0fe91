package runoff.formula.builtin;

import static java.util.Objects.requireNonNull;
import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.CallContext;
import runoff.formula.value.Matrix;
import runoff.formula.value.Value;

/** Functions that apply a LAMBDA over an array. */
final class LambdaFunctions {
  private LambdaFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "MAP" ->
          takes(array("values"), array("more_or_lambda")).andMore().gives(LambdaFunctions::map);
      case "BYROW" -> takes(array("table"), array("lambda")).gives(a -> byLine(a, true));
      case "BYCOL" -> takes(array("table"), array("lambda")).gives(a -> byLine(a, false));
      case "MAKEARRAY" ->
          takes(single("rows"), single("columns"), array("lambda")).gives(LambdaFunctions::make);
      case "REDUCE" ->
          takes(array("start"), array("values"), array("lambda")).gives(a -> fold(a, step -> {}));
      case "SCAN" ->
          takes(array("start"), array("values"), array("lambda")).gives(LambdaFunctions::scan);
      default -> null;
    };
  }

  private static Value map(BuiltinArguments arguments) {
    int lambda = arguments.count() - 1;
    List<Matrix> arrays = IntStream.range(0, lambda).mapToObj(arguments::matrix).toList();
    int rows = arrays.stream().mapToInt(Matrix::rows).max().orElseThrow();
    int columns = arrays.stream().mapToInt(Matrix::columns).max().orElseThrow();
    return collect(
        arguments,
        rows,
        columns,
        (r, c) ->
            arguments.call(
                lambda,
                IntStream.range(0, lambda)
                    .mapToObj(k -> element(arguments, k, r, c))
                    .toArray(Value[]::new)));
  }

  /** An element of a range stays a reference, so that the LAMBDA can OFFSET from it. */
  private static Value element(BuiltinArguments arguments, int index, int row, int column) {
    Value array = arguments.value(index);
    if (row >= array.rows() || column >= array.columns()) {
      return Value.of(Errors.NA);
    }
    return array instanceof Value.Reference
        ? ReferenceFunctions.part(array, Area.cell(row, column), arguments.context())
        : Value.of(arguments.matrix(index).at(row, column));
  }

  private static Value byLine(BuiltinArguments arguments, boolean rows) {
    Value table = arguments.nonError(0);
    CallContext context = arguments.context();
    return rows
        ? collect(
            arguments,
            table.rows(),
            1,
            (r, c) -> arguments.call(1, ReferenceFunctions.row(table, r, context)))
        : collect(
            arguments,
            1,
            table.columns(),
            (r, c) -> arguments.call(1, ReferenceFunctions.column(table, c, context)));
  }

  private static Value make(BuiltinArguments arguments) {
    for (int k = 0; k < 2; k++) {
      require(arguments.number(k) >= 1 && arguments.number(k) % 1 == 0, Errors.VALUE);
    }
    return collect(
        arguments,
        arguments.integer(0),
        arguments.integer(1),
        (r, c) -> arguments.call(2, Value.of(r + 1), Value.of(c + 1)));
  }

  private static Value fold(BuiltinArguments arguments, Consumer<Value> steps) {
    Value array = arguments.value(1);
    Matrix.requireSize(array.rows(), array.columns());
    Value total = arguments.has(0) ? arguments.value(0) : null;
    for (int row = 0; row < array.rows(); row++) {
      for (int column = 0; column < array.columns(); column++) {
        Value next = element(arguments, 1, row, column);
        total = total == null ? next : arguments.call(2, total, next);
        steps.accept(total);
      }
    }
    return requireNonNull(total);
  }

  private static Value scan(BuiltinArguments arguments) {
    List<Value> steps = new ArrayList<>();
    fold(arguments, steps::add);
    int columns = arguments.value(1).columns();
    return collect(
        arguments, arguments.value(1).rows(), columns, (r, c) -> steps.get(r * columns + c));
  }

  /** An array cannot hold arrays, so one among the results makes the whole #CALC!. */
  private static Value collect(
      BuiltinArguments arguments,
      int rows,
      int columns,
      BiFunction<Integer, Integer, Value> result) {
    Matrix.requireSize(rows, columns);
    List<Cell> cells = new ArrayList<>();
    for (int k = 0; k < rows * columns; k++) {
      Value value = result.apply(k / columns, k % columns);
      require(value.isSingle(), Errors.CALC);
      cells.add(arguments.context().first(value));
    }
    return Matrix.of(rows, columns, (r, c) -> cells.get(r * columns + c));
  }
}

package runoff.formula.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import runoff.formula.syntax.Expression;
import runoff.formula.value.Matrix;
import runoff.formula.value.Value;

/**
 * Remembers the arrays that arguments such as {@code IF(Exclusions="",1,0)} give, because many
 * calls on a sheet often have the same one. Only named ranges, constants, operators and IF may be
 * in it, so that its value is the same wherever it stands.
 */
final class RepeatedArguments {
  private static final long MAX_CELLS = 2_000_000;

  private record Key(Expression argument, List<Value> ranges) {}

  private final Map<Key, Matrix> known = new HashMap<>();
  private long cells;

  /** The scope must be that of an array formula. */
  Value evaluate(Expression argument, Evaluation evaluation, Scope scope) {
    List<Value> ranges = new ArrayList<>();
    if (!isIf(argument) || !collectRanges(argument, evaluation, scope, ranges)) {
      return evaluation.evaluate(argument, scope);
    }
    Key key = new Key(argument, ranges);
    Value value = known.get(key);
    if (value == null) {
      value = evaluation.evaluate(argument, scope);
      if (value instanceof Matrix array) {
        remember(key, array);
      }
    }
    return value;
  }

  private void remember(Key key, Matrix array) {
    cells += array.usedSize();
    if (cells > MAX_CELLS) {
      known.clear();
      cells = array.usedSize();
    }
    known.put(key, array);
  }

  /** False if the value may depend on more than these ranges. */
  private static boolean collectRanges(
      Expression part, Evaluation evaluation, Scope scope, List<Value> ranges) {
    if (part instanceof Expression.Name name) {
      return evaluation.isPlainRange(name) && ranges.add(evaluation.evaluate(name, scope));
    }
    boolean pure =
        isIf(part)
            || part instanceof Expression.Constant
            || part instanceof Expression.Chain
            || part instanceof Expression.Bracketed;
    return pure
        && part.children().stream()
            .allMatch(each -> collectRanges(each, evaluation, scope, ranges));
  }

  private static boolean isIf(Expression part) {
    return part instanceof Expression.FunctionCall call && call.name().equals("IF");
  }
}

package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.range;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/**
 * Ranks, quantiles and frequencies. As in Excel, an error in a single argument is raised before one
 * in a range.
 */
final class OrderStatistics {
  private OrderStatistics() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "MEDIAN" ->
          takes(range("numbers")).andMore().givesNumber(a -> inclusive(0.5, sorted(a.numbers())));
      case "LARGE" -> takes(array("numbers"), single("rank")).givesNumber(a -> ranked(a, true));
      case "SMALL" -> takes(array("numbers"), single("rank")).givesNumber(a -> ranked(a, false));
      case "PERCENTILE", "PERCENTILE.INC" ->
          takes(array("numbers"), single("level"))
              .givesNumber(a -> inclusive(a.number(1), sorted(a.numbers(0))));
      case "PERCENTILE.EXC" ->
          takes(array("numbers"), single("level"))
              .givesNumber(a -> exclusive(a.number(1), sorted(a.numbers(0))));
      case "QUARTILE", "QUARTILE.INC" ->
          takes(array("numbers"), single("quarter"))
              .givesNumber(a -> inclusive(Math.floor(a.number(1)) / 4, sorted(a.numbers(0))));
      case "QUARTILE.EXC" ->
          takes(array("numbers"), single("quarter"))
              .givesNumber(a -> exclusive(Math.floor(a.number(1)) / 4, sorted(a.numbers(0))));
      case "RANK", "RANK.EQ" ->
          takes(single("number"), range("numbers")).optional("rising").givesNumber(a -> rank(a, 0));
      case "RANK.AVG" ->
          takes(single("number"), range("numbers"))
              .optional("rising")
              .givesNumber(a -> rank(a, 0.5));
      case "PERCENTRANK", "PERCENTRANK.INC" ->
          takes(array("numbers"), single("number"))
              .optional("digits")
              .givesNumber(a -> percentRank(a, 0));
      case "PERCENTRANK.EXC" ->
          takes(array("numbers"), single("number"))
              .optional("digits")
              .givesNumber(a -> percentRank(a, 1));
      case "MODE", "MODE.SNGL" ->
          takes(array("numbers")).andMore().givesNumber(OrderStatistics::mode);
      case "TRIMMEAN" ->
          takes(array("numbers"), single("share")).givesNumber(OrderStatistics::trimmedMean);
      case "FREQUENCY" -> takes(array("numbers"), array("bins")).gives(OrderStatistics::frequency);
      default -> null;
    };
  }

  private static double[] sorted(double[] x) {
    require(x.length > 0, Errors.NUM);
    Arrays.sort(x);
    return x;
  }

  private static double ranked(BuiltinArguments arguments, boolean fromTop) {
    double k = arguments.number(1);
    double[] x = arguments.numbers(0);
    require(k >= 1 && k <= x.length, Errors.NUM);
    return sorted(x)[(int) (fromTop ? x.length - k : k - 1)];
  }

  private static double inclusive(double level, double[] sorted) {
    return interpolate(sorted, level * (sorted.length - 1), level >= 0 && level <= 1);
  }

  private static double exclusive(double level, double[] sorted) {
    double position = level * (sorted.length + 1) - 1;
    return interpolate(sorted, position, position >= 0 && position <= sorted.length - 1);
  }

  private static double interpolate(double[] sorted, double position, boolean valid) {
    require(valid, Errors.NUM);
    int below = (int) position;
    return below == position
        ? sorted[below]
        : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  }

  private static double rank(BuiltinArguments arguments, double weightOfTies) {
    double value = arguments.number(0);
    DoubleStream.Builder numbers = DoubleStream.builder();
    arguments.forEach(
        1,
        2,
        FormulaError::raiseIfError,
        cell -> numbers.add(cell instanceof Cell.Numeric number ? number.value() : Double.NaN));
    double[] x = numbers.build().toArray();
    boolean rising = arguments.truth(2);
    double ties = Aggregates.sumOf(x, other -> other == value ? 1 : 0);
    require(ties > 0, Errors.NA);
    return 1
        + Aggregates.sumOf(x, other -> (rising ? other < value : other > value) ? 1 : 0)
        + weightOfTies * (ties - 1);
  }

  /** The exclusive rank counts one more place at each end. */
  private static double percentRank(BuiltinArguments arguments, int placesAtEnds) {
    double value = arguments.number(1);
    int digits = arguments.integer(2, 3);
    double[] x = arguments.numbers(0);
    require(digits >= 1, Errors.NUM);
    require(x.length > 0 && value >= sorted(x)[0] && value <= x[x.length - 1], Errors.NA);
    int below = (int) Aggregates.sumOf(x, other -> other < value ? 1 : 0);
    double rank =
        x[below] == value ? below : below - (x[below] - value) / (x[below] - x[below - 1]);
    return x.length == 1
        ? 1
        : Numbers.round(
            (rank + placesAtEnds) / (x.length - 1 + 2 * placesAtEnds), digits, RoundingMode.DOWN);
  }

  private static double mode(BuiltinArguments arguments) {
    for (int k = 0; k < arguments.count(); k++) {
      if (arguments.value(k).isSingle()
          && !(arguments.value(k) instanceof Value.Union)
          && !(FormulaError.raiseIfError(arguments.cell(k)) instanceof Cell.Numeric)) {
        throw new UnsupportedFormula(
            "releases of Excel differ on a single value in MODE that is no number");
      }
    }
    double[] x = arguments.numbers();
    Map<Double, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(x).forEach(value -> counts.merge(value, 1, Integer::sum));
    require(counts.size() < x.length, Errors.NA);
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static double trimmedMean(BuiltinArguments arguments) {
    double share = arguments.number(1);
    double[] x = sorted(arguments.numbers(0));
    require(share >= 0 && share < 1, Errors.NUM);
    int dropped = (int) (x.length * share / 2);
    return Aggregates.mean(Arrays.copyOfRange(x, dropped, x.length - dropped));
  }

  /** Each value counts for the first of the lowest bins that is not below it. */
  private static Value frequency(BuiltinArguments arguments) {
    double[] x = arguments.numbers(0);
    double[] given = arguments.numbers(1);
    double[] bins = given.length == 0 ? new double[] {0} : given;
    NavigableMap<Double, Integer> positions = new TreeMap<>();
    for (int k = 0; k < bins.length; k++) {
      positions.putIfAbsent(bins[k], k);
    }
    double[] counts = new double[bins.length + 1];
    for (double value : x) {
      Map.Entry<Double, Integer> bin = positions.ceilingEntry(value);
      counts[bin == null ? bins.length : bin.getValue()]++;
    }
    return Matrix.of(Grid.column(counts));
  }
}

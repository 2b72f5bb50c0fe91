package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.range;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.Numbers;
import runoff.formula.value.TextCoercion;

/** Sums, counts, means and moments of any number of arguments. */
final class Aggregates {
  private static final double TOLERANCE = 1e-12;

  private Aggregates() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "SUM" -> of(Aggregates::sum);
      case "PRODUCT" -> of(x -> x.length == 0 ? 0 : Arrays.stream(x).reduce(1, (a, b) -> a * b));
      case "SUMSQ" -> of(x -> sumOf(x, value -> value * value));
      case "AVERAGE" -> of(Aggregates::mean);
      case "MIN" -> of(x -> Arrays.stream(x).min().orElse(0));
      case "MAX" -> of(x -> Arrays.stream(x).max().orElse(0));
      case "AVERAGEA" -> ofValues(Aggregates::mean);
      case "MINA" -> ofValues(x -> Arrays.stream(x).min().orElse(0));
      case "MAXA" -> ofValues(x -> Arrays.stream(x).max().orElse(0));
      case "VARA" -> ofValues(x -> variance(x, 1)).within(TOLERANCE);
      case "VARPA" -> ofValues(x -> variance(x, 0)).within(TOLERANCE);
      case "STDEVA" -> ofValues(x -> Math.sqrt(variance(x, 1))).within(TOLERANCE);
      case "STDEVPA" -> ofValues(x -> Math.sqrt(variance(x, 0))).within(TOLERANCE);
      case "COUNT" -> takes(range("values")).andMore().givesNumber(Aggregates::count);
      case "COUNTA" -> takes(range("values")).andMore().givesNumber(Aggregates::countValues);
      case "VAR", "VAR.S" -> of(x -> variance(x, 1)).within(TOLERANCE);
      case "VARP", "VAR.P" -> of(x -> variance(x, 0)).within(TOLERANCE);
      case "STDEV", "STDEV.S" -> of(x -> Math.sqrt(variance(x, 1))).within(TOLERANCE);
      case "STDEVP", "STDEV.P" -> of(x -> Math.sqrt(variance(x, 0))).within(TOLERANCE);
      case "DEVSQ" ->
          of(x -> x.length == 0 ? Double.NaN : deviations(x, d -> d * d)).within(TOLERANCE);
      case "AVEDEV" ->
          of(x -> x.length == 0 ? Double.NaN : deviations(x, Math::abs) / x.length)
              .within(TOLERANCE);
      case "GEOMEAN" ->
          of(x -> Math.exp(sumOf(positive(x), Math::log) / x.length)).within(TOLERANCE);
      case "HARMEAN" ->
          of(x -> x.length / sumOf(positive(x), value -> 1 / value)).within(TOLERANCE);
      case "SKEW" -> ofShape(Aggregates::skewness);
      case "KURT" -> ofShape(Aggregates::kurtosis);
      default -> null;
    };
  }

  private static Builtin of(ToDoubleFunction<double[]> statistic) {
    return takes(range("numbers"))
        .andMore()
        .givesNumber(arguments -> statistic.applyAsDouble(arguments.numbers()));
  }

  /** A measure of shape has no unit, and is rounding noise where it should be 0. */
  private static Builtin ofShape(ToDoubleFunction<double[]> statistic) {
    return takes(range("numbers"))
        .andMore()
        .givesNumber(
            a -> {
              a.allowNoise(TOLERANCE);
              return statistic.applyAsDouble(a.numbers());
            })
        .within(TOLERANCE);
  }

  /** For these, text in a range counts as 0 and a boolean as 0 or 1. */
  private static Builtin ofValues(ToDoubleFunction<double[]> statistic) {
    return takes(range("numbers"))
        .andMore()
        .givesNumber(
            a -> {
              DoubleStream.Builder x = DoubleStream.builder();
              a.forEach(
                  0,
                  a.count(),
                  cell -> x.add(Numbers.of(cell, a.dates())),
                  cell -> {
                    if (!(cell instanceof Cell.Blank)) {
                      x.add(cell instanceof Cell.Text ? 0 : Numbers.of(cell, a.dates()));
                    }
                  });
              return statistic.applyAsDouble(x.build().toArray());
            });
  }

  /** From left to right and uncompensated, as Excel adds. */
  static double sum(double[] x) {
    double sum = 0;
    for (int k = 0; k < x.length - 1; k++) {
      sum += x[k];
    }
    return x.length == 0 ? 0 : Numbers.finalSum(sum, x[x.length - 1]);
  }

  static double sumOf(double[] x, DoubleUnaryOperator term) {
    double sum = 0;
    for (double value : x) {
      sum += term.applyAsDouble(value);
    }
    return sum;
  }

  static double mean(double[] x) {
    return Numbers.divide(sum(x), x.length);
  }

  static double deviations(double[] x, DoubleUnaryOperator term) {
    double mean = mean(x);
    return sumOf(x, value -> term.applyAsDouble(value - mean));
  }

  private static double variance(double[] x, int lostDegrees) {
    return Numbers.divide(deviations(x, d -> d * d), x.length - lostDegrees);
  }

  private static double standardisedSum(double[] x, int power) {
    double deviation = Math.sqrt(variance(x, 1));
    require(x.length >= power && deviation > 0, Errors.DIV0);
    return deviations(x, d -> Math.pow(d / deviation, power));
  }

  private static double skewness(double[] x) {
    double n = x.length;
    return standardisedSum(x, 3) * n / ((n - 1) * (n - 2));
  }

  private static double kurtosis(double[] x) {
    double n = x.length;
    return (standardisedSum(x, 4) * n * (n + 1) / (n - 1) - 3 * (n - 1) * (n - 1))
        / ((n - 2) * (n - 3));
  }

  private static double[] positive(double[] x) {
    require(x.length > 0 && Arrays.stream(x).allMatch(value -> value > 0), Errors.NUM);
    return x;
  }

  private static double count(BuiltinArguments arguments) {
    return count(
        arguments,
        cell ->
            cell instanceof Cell.Text text
                ? !Double.isNaN(TextCoercion.parse(text.value(), arguments.dates()))
                : !(cell instanceof Cell.ErrorValue),
        cell -> cell instanceof Cell.Numeric);
  }

  private static double countValues(BuiltinArguments arguments) {
    return count(arguments, cell -> true, cell -> !(cell instanceof Cell.Blank));
  }

  private static double count(
      BuiltinArguments arguments, Predicate<Cell> direct, Predicate<Cell> listed) {
    long[] count = {0};
    arguments.forEach(
        0,
        arguments.count(),
        cell -> count[0] += direct.test(cell) ? 1 : 0,
        cell -> count[0] += listed.test(cell) ? 1 : 0);
    return (double) count[0];
  }
}

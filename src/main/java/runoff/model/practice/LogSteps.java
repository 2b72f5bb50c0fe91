package runoff.model.practice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.development.SigmaExtrapolation;
import runoff.model.development.SigmaRule;
import runoff.triangle.Triangle;

/** The logarithms of a triangle's link ratios: their number, mean and variance from each age. */
final class LogSteps {
  /** A standard deviation below this is rounding, or would be divided by. */
  private static final double LEAST_SIGMA = 1e-6;

  private final int[] counts;
  private final double[] means;
  private final double[] sigma;

  /** The sum of the variances of the steps from each age on. */
  private final double[] varianceAfter;

  /**
   * Estimates the steps.
   *
   * @param withFirstAmounts whether the spread of the first age's amounts helps to extrapolate a
   *     sigma, as it does for paid claims, whose first amount is a step of the model
   */
  LogSteps(String name, Triangle triangle, boolean withFirstAmounts, SigmaRule rule, Notes notes) {
    int steps = triangle.ages() - 1;
    this.counts = new int[steps];
    this.means = new double[steps];
    double[] estimates = new double[steps];
    for (int age = 0; age < steps; age++) {
      double[] logs = logs(triangle, age, (i, j) -> ratio(triangle, i, j));
      counts[age] = logs.length;
      means[age] = logs.length == 0 ? 0 : Vectors.sum(logs) / logs.length;
      estimates[age] = deviation(logs);
    }
    if (Vectors.isAllNaN(estimates) && !(rule instanceof SigmaRule.Fixed)) {
      throw new FitException(
          "No age of "
              + name
              + " has two different link ratios between positive amounts, so there is no variance to"
              + " weigh it by. Give sigma_rule as a number, such as 0.01, or use CL_RESERVE.");
    }
    Notes about = notes.about(name);
    double first =
        withFirstAmounts ? deviation(logs(triangle, 0, triangle::cumulative)) : Double.NaN;
    this.sigma = complete(estimates, first, rule, triangle, about);
    this.varianceAfter = new double[steps + 1];
    for (int age = steps - 1; age >= 0; age--) {
      varianceAfter[age] = varianceAfter[age + 1] + sigma[age] * sigma[age];
    }
    checkGaps(triangle, about);
  }

  int steps() {
    return means.length;
  }

  double mean(int age) {
    return means[age];
  }

  /** The inverse of the variance of the mean. A step without a ratio counts as one ratio of 1. */
  double precision(int age) {
    return Math.max(1, counts[age]) / (sigma[age] * sigma[age]);
  }

  /** The variance of the sum of the steps from this age to the last. */
  double varianceAfter(int age) {
    return varianceAfter[age];
  }

  double[] sigma() {
    return sigma.clone();
  }

  private static double ratio(Triangle triangle, int origin, int age) {
    double from = triangle.cumulative(origin, age);
    return from > 0 ? triangle.cumulative(origin, age + 1) / from : Double.NaN;
  }

  private static double[] logs(Triangle triangle, int age, Triangle.Amounts value) {
    return Arrays.stream(Vectors.of(triangle.origins(), origin -> value.at(origin, age)))
        .filter(x -> x > 0 && Double.isFinite(x))
        .map(Math::log)
        .toArray();
  }

  /** The sample standard deviation, or NaN if the values show no spread. */
  private static double deviation(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    double[] centred = Vectors.of(values.length, k -> values[k] - mean);
    double deviation = Math.sqrt(Vectors.dot(centred, centred) / (values.length - 1));
    return deviation > LEAST_SIGMA ? deviation : Double.NaN;
  }

  /** A rising line would grow without limit, so no extrapolation exceeds the largest estimate. */
  private static double[] complete(
      double[] estimates, double first, SigmaRule rule, Triangle triangle, Notes notes) {
    // Position j of this row is the step into age j; the notes name a step by the age it leaves.
    double[] row = Vectors.of(estimates.length + 1, j -> j == 0 ? first : estimates[j - 1]);
    double[] filled = SigmaExtrapolation.complete(row, rule, triangle, new Notes());
    double largest =
        rule instanceof SigmaRule.Fixed
            ? Double.POSITIVE_INFINITY
            : Arrays.stream(estimates).filter(x -> x > 0).max().orElseThrow();
    notes.addFor(
        MeasureChecks.ages(triangle, j -> j < estimates.length && Double.isNaN(estimates[j])),
        "Where the link ratios are too few or all alike, sigma follows sigma_rule");
    notes.warnFor(
        MeasureChecks.ages(triangle, j -> j < estimates.length && !(filled[j + 1] <= largest)),
        "Sigma cannot be extrapolated within the estimates, and is set to the largest of them");
    return Vectors.of(
        estimates.length,
        j -> Math.max(LEAST_SIGMA, filled[j + 1] <= largest ? filled[j + 1] : largest));
  }

  private void checkGaps(Triangle triangle, Notes notes) {
    int youngest = triangle.ages();
    for (int origin = 0; origin < triangle.origins(); origin++) {
      youngest = Math.min(youngest, triangle.observed(origin) - 1);
    }
    List<String> empty = new ArrayList<>();
    for (int age = youngest; age < counts.length; age++) {
      int j = age;
      if (MeasureChecks.newest(triangle, 1, i -> !Double.isNaN(triangle.increment(i, j + 1)))
          .isEmpty()) {
        throw MeasureChecks.unobserved(triangle, age);
      }
      if (counts[age] == 0) {
        empty.add("age " + triangle.ageLabel(age));
      }
    }
    notes.warnFor(
        empty, "An age with no link ratio between positive amounts is given a ratio of 1");
    notes.warnFor(
        triangle.describeWhere(
            (i, j) -> {
              double from = triangle.cumulative(i, j);
              double to = j < counts.length ? triangle.cumulative(i, j + 1) : Double.NaN;
              return Math.min(from, to) <= 0 && (from != 0 || to != 0);
            }),
        "A link ratio to or from an amount of 0 or less has no logarithm, and is left out");
  }
}

package runoff.model.simulation;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import runoff.ArgumentException;
import runoff.model.Vectors;

/** Simulated amounts, one for each run: by origin, and their totals. */
public final class Samples {
  private final double[][] byOrigin;
  private final double[] totals;

  /**
   * The last value that was sought in each column, since a quantile and its TVaR often share it.
   */
  private final Map<double[], Ranked> lastSought =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private record Ranked(int rank, OrderStatistic statistic) {}

  Samples(int origins, int runs) {
    this.byOrigin = new double[origins][runs];
    this.totals = new double[runs];
  }

  /** Threads may record at the same time, as long as their runs differ. */
  void record(int run, double[] amounts) {
    double total = 0;
    for (int origin = 0; origin < amounts.length; origin++) {
      byOrigin[origin][run] = amounts[origin];
      total += amounts[origin];
    }
    totals[run] = total;
  }

  double at(int origin, int run) {
    return byOrigin[origin][run];
  }

  /** {@return the number of runs} */
  public int runs() {
    return totals.length;
  }

  /**
   * {@return the origin's amount in each run}
   *
   * @param origin the origin, counted from 0
   */
  public double[] of(int origin) {
    return byOrigin[origin].clone();
  }

  /** {@return the total of each run} */
  public double[] totals() {
    return totals.clone();
  }

  /** {@return each origin's sample variance, with the divisor runs − 1} */
  public double[] variances() {
    return perOrigin(Samples::variance);
  }

  /** {@return the sample variance of the totals} */
  public double totalVariance() {
    return variance(totals);
  }

  /**
   * {@return each origin's quantile, interpolated as by Excel's PERCENTILE.INC and R's default}
   *
   * @param level a probability, above 0 and below 1
   * @throws ArgumentException unless the level is above 0 and below 1
   */
  public double[] quantiles(double level) {
    return perOrigin(values -> quantile(values, level));
  }

  /**
   * {@return the quantile of the totals, interpolated as in {@link #quantiles}}
   *
   * @param level a probability, above 0 and below 1
   * @throws ArgumentException unless the level is above 0 and below 1
   */
  public double totalQuantile(double level) {
    return quantile(totals, level);
  }

  /**
   * {@return each origin's tail value at risk: the mean of its worst 1 − level of the runs}
   *
   * @param level a probability, above 0 and below 1
   * @throws ArgumentException unless the level is above 0 and below 1
   */
  public double[] tailValuesAtRisk(double level) {
    return perOrigin(values -> tailValueAtRisk(values, level));
  }

  /**
   * {@return the mean of the worst 1 − level of the totals: VaR + E[(X − VaR)⁺]/(1 − level)}
   *
   * @param level a probability, above 0 and below 1
   * @throws ArgumentException unless the level is above 0 and below 1
   */
  public double totalTailValueAtRisk(double level) {
    return tailValueAtRisk(totals, level);
  }

  /** The share of the totals' variance that comes from the one most extreme run. */
  double largestShareOfVariance() {
    double mean = mean(totals);
    double largest = 0;
    for (double total : totals) {
      largest = Math.max(largest, Math.abs(total - mean));
    }
    return largest * largest / (variance(totals) * (runs() - 1));
  }

  private double[] perOrigin(ToDoubleFunction<double[]> statistic) {
    List<Double> results =
        ParallelTasks.map(
            byOrigin.length,
            ParallelTasks.CORES,
            origin -> statistic.applyAsDouble(byOrigin[origin]));
    return Vectors.of(results.size(), results::get);
  }

  /** Summed around the first value, so that equal values have exactly that mean. */
  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return squares / (values.length - 1);
  }

  private double quantile(double[] values, double level) {
    double position = checked(level) * (values.length - 1);
    int below = Math.min((int) position, values.length - 2);
    OrderStatistic lower = atRank(values, below);
    return lower.next() == lower.value()
        ? lower.value()
        : lower.value() + (position - below) * (lower.next() - lower.value());
  }

  /** VaR + E[(X − VaR)⁺] / (1 − level), which also holds with ties. */
  private double tailValueAtRisk(double[] values, double level) {
    int rank = (int) Math.ceil(checked(level) * values.length) - 1;
    double valueAtRisk = atRank(values, rank).value();
    double excess = 0;
    for (double value : values) {
      excess += Math.max(0, value - valueAtRisk);
    }
    return valueAtRisk + excess / (values.length * (1 - level));
  }

  private OrderStatistic atRank(double[] values, int rank) {
    Ranked found = lastSought.get(values);
    if (found == null || found.rank() != rank) {
      found = new Ranked(rank, OrderStatistic.of(values, rank));
      lastSought.put(values, found);
    }
    return found.statistic();
  }

  private static double checked(double level) {
    if (!(level > 0 && level < 1)) {
      throw new ArgumentException("level must be above 0 and below 1, such as 0.995.");
    }
    return level;
  }
}

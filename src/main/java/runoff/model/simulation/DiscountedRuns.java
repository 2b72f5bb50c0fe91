package runoff.model.simulation;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import runoff.model.Discount;
import runoff.model.Projection;
import runoff.triangle.Triangle;

/**
 * Turns the payments of each run into present values. No run's payments are kept, so the model
 * repeats its draws. The values at the last rates are kept for the next result that needs them.
 */
final class DiscountedRuns {
  private final Triangle triangle;
  private final int periods;
  private final int runs;

  /** By period, then origin. A period past the last age is the whole tail. */
  private double[][] lastFactors = {};

  private @Nullable Samples last;

  /** Records the present values of one run's payments. */
  @FunctionalInterface
  interface Valuer {
    void record(int run, RunPayments payments);
  }

  /**
   * @param periods the periods of one run's payments
   */
  DiscountedRuns(Triangle triangle, int periods, int runs) {
    this.triangle = triangle;
    this.periods = periods;
    this.runs = runs;
  }

  /**
   * @param mean the runs' mean payments, which say when a tail is paid
   * @param repeat repeats the runs, and records their values
   */
  Samples at(Discount discount, Projection mean, Consumer<Valuer> repeat) {
    double[][] factors = factors(discount, mean);
    if (last == null || !Arrays.deepEquals(factors, lastFactors)) {
      last = null;
      Samples samples = new Samples(triangle.origins(), runs);
      repeat.accept((run, payments) -> samples.record(run, values(factors, payments)));
      lastFactors = factors;
      last = samples;
    }
    return last;
  }

  private double[][] factors(Discount discount, Projection mean) {
    double[][] factors = new double[periods][];
    int ages = triangle.ages();
    for (int period = 0; period < ages; period++) {
      int paidAt = period;
      factors[period] =
          discount.presentValue(
              Projection.ofPayments(triangle, ages, (origin, age) -> age == paidAt ? 1 : 0));
    }
    if (periods > ages) {
      factors[ages] =
          discount.meanFactors(
              Projection.ofPayments(
                  triangle, mean.periods(), (i, age) -> age < ages ? 0 : mean.payment(i, age)));
    }
    return factors;
  }

  private double[] values(double[][] factors, RunPayments payments) {
    double[] values = new double[triangle.origins()];
    for (int origin = 0; origin < values.length; origin++) {
      double value = 0;
      for (int period = triangle.observed(origin); period < factors.length; period++) {
        value += payments.amounts[payments.place(origin, period)] * factors[period][origin];
      }
      values[origin] = value;
    }
    return values;
  }
}

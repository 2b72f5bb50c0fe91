package runoff.model.simulation;

import runoff.triangle.Triangle;

/** The future payments of one run. A model fills them in anew for each run. */
final class RunPayments {
  /** By origin and then period, each at its {@link #place}. */
  final double[] amounts;

  /** By origin: the sum of its payments. */
  final double[] reserves;

  /** By origin: the sum that was to be expected from the run's parameters. */
  final double[] expected;

  /** By origin: the place that its period 0 would have. */
  private final int[] offsets;

  /**
   * @param periods the number of an origin's periods, past and future
   */
  RunPayments(Triangle triangle, int periods) {
    this.reserves = new double[triangle.origins()];
    this.expected = new double[triangle.origins()];
    this.offsets = new int[triangle.origins()];
    int count = 0;
    for (int origin = 0; origin < offsets.length; origin++) {
      offsets[origin] = count - triangle.observed(origin);
      count += periods - triangle.observed(origin);
    }
    this.amounts = new double[count];
  }

  /** Where the origin's payment in a future period stands among the amounts. */
  int place(int origin, int period) {
    return offsets[origin] + period;
  }
}

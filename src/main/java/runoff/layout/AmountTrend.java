package runoff.layout;

import java.util.List;
import java.util.stream.Stream;

/**
 * How the amounts of each origin move with age, which tells cumulative amounts from incremental
 * ones: the first seldom fall, and the second mostly do. Zeros are ignored.
 *
 * @param origins the number of origins with enough amounts to tell
 * @param steepOrigins how many of them end far below their largest amount
 * @param steps the number of steps from one of their amounts to the next
 * @param falls how many of the steps go down
 * @param steepFalls how many of the steps go far down
 * @param levelSteps how many of the steps leave the amount as it was
 */
public record AmountTrend(
    int origins, int steepOrigins, int steps, int falls, int steepFalls, int levelSteps) {
  /** An amount below this share of an earlier one has fallen steeply. */
  private static final double STEEP = 0.6;

  /** Counts the origins with three amounts or more. If there are few, those with two count too. */
  public static AmountTrend of(Stream<double[]> amounts) {
    List<double[]> amountsByOrigin = amounts.toList();
    AmountTrend longer = of(amountsByOrigin, 3);
    return longer.origins > 2 ? longer : of(amountsByOrigin, 2);
  }

  private static AmountTrend of(List<double[]> amountsByOrigin, int leastAmounts) {
    AmountTrend all = new AmountTrend(0, 0, 0, 0, 0, 0);
    for (double[] amounts : amountsByOrigin) {
      AmountTrend one = ofOrigin(amounts);
      if (one.steps + 1 >= leastAmounts) {
        all =
            new AmountTrend(
                all.origins + 1,
                all.steepOrigins + one.steepOrigins,
                all.steps + one.steps,
                all.falls + one.falls,
                all.steepFalls + one.steepFalls,
                all.levelSteps + one.levelSteps);
      }
    }
    return all;
  }

  private static AmountTrend ofOrigin(double[] amounts) {
    int steps = 0;
    int falls = 0;
    int steepFalls = 0;
    int levelSteps = 0;
    double peak = 0;
    double last = 0;
    for (double amount : amounts) {
      double size = Math.abs(amount);
      if (size > 0) {
        steps += last > 0 ? 1 : 0;
        falls += size < last ? 1 : 0;
        steepFalls += size < STEEP * last ? 1 : 0;
        levelSteps += size == last ? 1 : 0;
        peak = Math.max(peak, size);
        last = size;
      }
    }
    return new AmountTrend(1, last < STEEP * peak ? 1 : 0, steps, falls, steepFalls, levelSteps);
  }

  /** True if most origins fall steeply. */
  public boolean isIncremental() {
    return steepOrigins > 1 && 2 * steepOrigins > origins;
  }

  /**
   * True if the amounts fall, and seldom stay level. Incurred claims may fall too, but then often
   * stay level.
   *
   * @param mayDrift as for {@link #isCumulative}
   */
  public boolean isClearlyIncremental(boolean mayDrift) {
    return (2 * steepOrigins > origins || (steepOrigins > 0 && !mayDrift && 4 * falls > 3 * steps))
        && 5 * levelSteps <= steps;
  }

  /**
   * True if few origins fall steeply, and few steps fall at all. Amounts that are neither this nor
   * incremental could be either.
   *
   * @param mayDrift true if they may be incurred claims, which often fall a little
   */
  public boolean isCumulative(boolean mayDrift) {
    return 5 * steepOrigins <= origins && (mayDrift || 3 * falls <= steps);
  }

  /** True if a fifth of the steps fall steeply, as those of erratic payments do. */
  public boolean oftenFallsSteeply() {
    return steepFalls > 2 && 5 * steepFalls >= steps;
  }
}

package runoff.backtest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.triangle.Triangle;

/**
 * A triangle at an earlier valuation, with what became of it. Payments after its last age do not
 * count, since no method can see that far without a tail.
 */
final class Hindsight {
  private final Triangle then;
  private final Triangle now;

  /** Each origin's row in the later triangle, which may have gained older origins too. */
  private final int[] rows;

  Hindsight(Triangle then, Triangle now) {
    Map<String, Integer> byLabel = new HashMap<>();
    IntStream.range(0, now.origins()).forEach(row -> byLabel.put(now.originLabel(row), row));
    this.then = then;
    this.now = now;
    this.rows = new int[then.origins()];
    Arrays.setAll(rows, origin -> byLabel.getOrDefault(then.originLabel(origin), origin));
  }

  /** The last age, of the first so many, at which the origin's amount is known by now. */
  int lastKnownAge(int origin, int ages) {
    int age = Math.min(ages, now.observed(rows[origin])) - 1;
    while (age > 0 && !now.isKnown(rows[origin], age)) {
      age--;
    }
    return age;
  }

  /** True if some origin has been seen at a later age. */
  boolean knowsMore() {
    return origins().anyMatch(origin -> lastKnownAge(origin, then.ages()) >= then.observed(origin));
  }

  /**
   * How many ages can be scored in full. At the last of them, every origin that had not reached it
   * at the valuation has a known amount by now.
   */
  int agesKnownForAll() {
    int ages = then.ages();
    while (ages > 1 && !isKnownForAll(ages - 1)) {
      ages--;
    }
    return ages;
  }

  /** What was paid since the valuation, within the first so many ages. */
  double paid(int ages) {
    return increase(ages, (origin, age) -> now.cumulative(rows[origin], age));
  }

  /** What a completed triangle expected for the same cells. */
  double increase(int ages, Triangle.Amounts completed) {
    return origins()
        .filter(origin -> lastKnownAge(origin, ages) >= then.observed(origin))
        .mapToDouble(
            origin -> completed.at(origin, lastKnownAge(origin, ages)) - then.latest(origin))
        .sum();
  }

  private boolean isKnownForAll(int age) {
    return origins()
        .allMatch(origin -> age < then.observed(origin) || now.isKnown(rows[origin], age));
  }

  private IntStream origins() {
    return IntStream.range(0, then.origins());
  }
}

package runoff.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import runoff.model.Notes;
import runoff.triangle.Triangle;

/**
 * Decides which zeros of a cumulative triangle stand for amounts that are not known. In a range a
 * blank and a 0 are the same, so the rest of the triangle has to tell.
 */
final class HoleFinder {
  /** A whole amount of this size or less is easily rounded to zero, or recovered. */
  private static final double TINY = 5;

  /**
   * This many empty diagonals at the start are taken as missing records, however sparse the
   * triangle is.
   */
  private static final int MANY_EMPTY_DIAGONALS = 3;

  private final Triangle triangle;

  // Each origin's first and last age with an amount other than 0. Without one, its first is -1.
  private final int[] first;
  private final int[] last;

  /** The calendar periods in which some origin has an amount. */
  private final BitSet recorded = new BitSet();

  private HoleFinder(Triangle triangle) {
    this.triangle = triangle;
    this.first = new int[triangle.origins()];
    this.last = new int[triangle.origins()];
    Arrays.fill(first, -1);
    for (int origin = 0; origin < triangle.origins(); origin++) {
      for (int age = 0; age < triangle.observed(origin); age++) {
        if (Math.abs(triangle.cumulative(origin, age)) > 0) {
          first[origin] = first[origin] < 0 ? age : first[origin];
          last[origin] = age;
          recorded.set(triangle.calendar(origin, age));
        }
      }
    }
  }

  /**
   * Turns those zeros into holes, and warns of a zero that may be one too.
   *
   * @param isReal true for a cell whose zero is known to be an amount
   */
  static Triangle mark(Triangle triangle, Range.CellTest isReal, Notes notes) {
    for (int origin = 0; origin < triangle.origins(); origin++) {
      for (int age = 0; age < triangle.observed(origin); age++) {
        if (triangle.cumulative(origin, age) == 0) {
          return new HoleFinder(triangle).mark(isReal, notes);
        }
      }
    }
    return triangle;
  }

  private Triangle mark(Range.CellTest isReal, Notes notes) {
    int firstRecorded =
        recorded.nextSetBit(0) > triangle.agesPerOrigin() ? recorded.nextSetBit(0) : 0;
    boolean sparse = hasRealZeros(firstRecorded);
    boolean unrecorded =
        recordsBeginOn(firstRecorded)
            && (!sparse || firstRecorded >= MANY_EMPTY_DIAGONALS * triangle.agesPerOrigin());
    List<String> holes = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    List<String> fallsToZero = new ArrayList<>();
    Triangle marked =
        triangle.withAmounts(
            (origin, age) -> {
              double amount = triangle.cumulative(origin, age);
              int period = triangle.calendar(origin, age);
              if (amount != 0
                  || first[origin] < 0
                  || isReal.holds(origin, age)
                  || (age < first[origin] && period >= firstRecorded)) {
                return amount;
              }
              if (age > last[origin]) {
                if (age == last[origin] + 1) {
                  fallsToZero.add(triangle.describe(origin, age));
                }
                return amount;
              }
              boolean hole =
                  age < first[origin] ? unrecorded : !sparse || isMissedValuation(period);
              (hole ? holes : doubtful).add(triangle.describe(origin, age));
              return hole ? Double.NaN : amount;
            });
    notes.addFor(
        holes,
        "A blank or zero is taken for a hole, and is left out (add \"zeros\", \"real\" if it is an amount)");
    notes.warnFor(
        doubtful,
        "A zero is taken for an amount, as the triangle has others (enter NA if it is not known)");
    notes.warnFor(
        fallsToZero,
        "A cumulative amount falls to zero, and is used so (enter NA if it is not known)");
    return marked;
  }

  /** True for a zero that no hole explains, or one that lies beside a tiny amount. */
  private boolean hasRealZeros(int firstRecorded) {
    for (int origin = 0; origin < triangle.origins() && triangle.observed(origin) > 1; origin++) {
      for (int age = 0; age < triangle.observed(origin); age++) {
        boolean mayBeHole =
            first[origin] >= 0
                && age < last[origin]
                && (age > first[origin] || triangle.calendar(origin, age) < firstRecorded);
        if (triangle.cumulative(origin, age) == 0
            && (!mayBeHole || isTiny(origin, age + 1) || (age > 0 && isTiny(origin, age - 1)))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isTiny(int origin, int age) {
    double size = Math.abs(triangle.cumulative(origin, age));
    return size > 0 && size <= TINY && size % 1 == 0;
  }

  /**
   * True if every older origin has its first amount on this diagonal, as when the records begin
   * there.
   */
  private boolean recordsBeginOn(int firstRecorded) {
    return IntStream.range(0, triangle.origins())
        .filter(origin -> triangle.calendar(origin, 0) < firstRecorded)
        .allMatch(
            origin ->
                first[origin] >= 0
                    && triangle.calendar(origin, first[origin]) == firstRecorded
                    && !isTiny(origin, first[origin]));
  }

  /**
   * True if no origin has an amount in this period, though several have one before and after it.
   */
  private boolean isMissedValuation(int period) {
    return !recorded.get(period)
        && IntStream.range(0, triangle.origins())
                .filter(
                    i ->
                        first[i] >= 0
                            && triangle.calendar(i, first[i]) < period
                            && triangle.calendar(i, last[i]) > period)
                .count()
            > 1;
  }
}

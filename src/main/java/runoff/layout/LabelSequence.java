package runoff.layout;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.DateOrPeriod;
import runoff.cell.Period;

/**
 * Labels of one shape that run down a column of a range. A header is a column of the transposed
 * range. Every call of a function reads its labels, so what is known of them is worked out once.
 */
final class LabelSequence {
  /** Ages in months seldom start later than this. */
  private static final int LATEST_FIRST_AGE = 24;

  private final int line;
  private final List<Label> labels;
  private final double[] values;
  private final @Nullable DateOrPeriod first;
  private final int[] others;
  private final int[] positions;
  private int start = Integer.MAX_VALUE;
  private int end;
  private int texts;
  private int rises;
  private double step = Double.POSITIVE_INFINITY;

  /**
   * Takes two labels or more.
   *
   * @param line the column
   * @param labels in the order of their values
   * @param values the months of dates, counted as {@link DateOrPeriod#month} counts them, or else
   *     the numbers
   * @param first the earliest date, or null if the labels are numbers
   * @param others the positions of further labels of this shape, as another triangle would have
   */
  LabelSequence(
      int line, List<Label> labels, double[] values, @Nullable DateOrPeriod first, int[] others) {
    this.line = line;
    this.labels = labels;
    this.values = values;
    this.first = first;
    this.others = others;
    this.positions = new int[values.length];
    for (int k = 0; k < values.length; k++) {
      positions[k] = labels.get(k).position();
      start = Math.min(start, positions[k]);
      end = Math.max(end, positions[k]);
      texts += labels.get(k).isText() ? 1 : 0;
      if (k > 0) {
        rises += positions[k] > positions[k - 1] ? 1 : 0;
        step = Math.min(step, values[k] - values[k - 1]);
      }
    }
  }

  int line() {
    return line;
  }

  /** What the labels have in common. */
  String shape() {
    return labels.get(0).shape();
  }

  double[] values() {
    return values;
  }

  @Nullable DateOrPeriod first() {
    return first;
  }

  int[] others() {
    return others;
  }

  int size() {
    return values.length;
  }

  /** The size, with one more for an empty cell before the first label that may be the label 0. */
  int sizeWithZero(Range range) {
    boolean zero =
        start > 0
            && values[0] == step
            && range.isEmpty(start - 1, line)
            && range.hasNumbers(start - 1);
    return size() + (zero ? 1 : 0);
  }

  int[] positions() {
    return positions;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  boolean isDated() {
    return first != null;
  }

  /** True for text such as "AY 1" or "2021 Q3", which no amount looks like. */
  boolean isText() {
    return 2 * texts > size();
  }

  /** True for bare small numbers, which could be amounts as well. */
  boolean isBareCount() {
    return !isDated() && !isText();
  }

  /** The words around the values. */
  String words() {
    return shape() + " " + labels.get(1).suffix();
  }

  /** The least difference between two neighbours. */
  double step() {
    return step;
  }

  boolean isEven() {
    return values[size() - 1] - values[0] == step * (size() - 1);
  }

  /** True if the values are evenly spaced, but for a few gaps. Labels of text may have more. */
  private boolean isNearlyEven() {
    int mayLack = isText() ? size() : size() / 4;
    return step > 0
        && (values[size() - 1] - values[0]) / step + 1 <= size() + mayLack
        && (isEven() || DoubleStream.of(values).allMatch(value -> (value - values[0]) % step == 0));
  }

  /** True if hardly any other cells stand among the labels. */
  boolean isUnbroken() {
    return end - start < size() + size() / 4;
  }

  boolean isAscending() {
    return rises == size() - 1;
  }

  boolean isMonotone() {
    return isAscending() || rises == 0;
  }

  /** True for periods that follow each other, and for a count in steps of one. */
  boolean couldBeOrigins() {
    if (!isNearlyEven()) {
      return false;
    }
    if (!isDated()) {
      return step == 1 && values[0] % 1 == 0 && (isText() || isEven());
    }
    return Period.ofMonths((int) step).isPresent() || (step % 12 == 0 && (isText() || size() > 3));
  }

  /**
   * True for 0, 1, 2… or 1, 2, 3…; months such as 3, 6, 9… or 15, 27, 39…; years such as 0.25,
   * 0.5….
   */
  boolean areUsualAges() {
    return areEvenAges()
        && (step != 3 || values[0] % 3 == 0)
        && (values[0] <= step || (step == 12 && size() > 2 && values[0] < LATEST_FIRST_AGE));
  }

  boolean areEvenAges() {
    boolean usualStep =
        step == 0.25 || step == 0.5 || step == 1 || step == 3 || step == 6 || step == 12;
    return !isDated() && isEven() && (usualStep || isText());
  }

  /** True for ages such as 3, 6, 9, 12, 24 or 1, 2, 3, 5, but not for totals or factors. */
  boolean areUnevenAges() {
    return !isDated()
        && size() > 2
        && values[0] <= LATEST_FIRST_AGE
        && labels.stream().map(Label::suffix).distinct().count() == 1
        && (isText()
            || DoubleStream.of(values).allMatch(age -> age % 3 == 0)
            || (isAscending() && values[1] <= 2))
        && DoubleStream.of(values).allMatch(age -> age % 1 == 0)
        && IntStream.range(1, size())
            .allMatch(
                k -> values[k] > values[k - 1] && values[k] <= 4 * Math.max(3, values[k - 1]));
  }
}

package runoff.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.cell.DateOrPeriod;
import runoff.cell.DateOrder;
import runoff.cell.Period;
import runoff.model.Vectors;

/** Finds the sequences of labels in a column, by their form alone. */
final class LabelSequenceFinder {
  /**
   * The ways to read a column of dates. Only the right one gives periods that follow each other.
   */
  private static final List<Function<Label, @Nullable DateOrPeriod>> DATE_READINGS =
      List.of(
          label -> label.number() % 1 == 0 || label.isText() ? date(label, DateOrder.DMY) : null,
          label -> label.isText() ? date(label, DateOrder.MDY) : null,
          label -> label.isText() ? change(label, DateOrPeriod::asSplitYear) : null,
          label -> change(label, month -> month.asPartOfYear(Period.QUARTER)),
          label -> change(label, month -> month.asPartOfYear(Period.HALF_YEAR)),
          label -> fraction(label, Period.QUARTER, 10, 0),
          label -> fraction(label, Period.HALF_YEAR, 10, 0),
          label -> fraction(label, Period.QUARTER, 4, 1),
          label -> fraction(label, Period.MONTH, 100, 0));

  /** One label that does not fit is ignored only if there are at least this many. */
  private static final int ENOUGH_TO_SPARE_ONE = 4;

  /** A column of codes must not be searched from each of its cells. */
  private static final int MOST_TRIES = 8;

  private LabelSequenceFinder() {}

  /** Every run of labels in the column that could name origins. */
  static List<LabelSequence> ofOrigins(Range range, int column) {
    List<LabelSequence> found = new ArrayList<>();
    for (List<Label> sameShape : groupByShape(range, column, 0)) {
      for (int from = 0, misses = 0; from + 1 < sameShape.size() && misses < MOST_TRIES; ) {
        LabelSequence run = longestRun(column, sameShape, from, LabelSequence::couldBeOrigins);
        Label head = sameShape.get(from);
        // The first of them may be a title, such as the year of the valuation.
        if (run == null
            || !run.isMonotone()
            || sameShape.get(from + 1).position() > head.position() + 1) {
          LabelSequence rest =
              longestRun(column, sameShape, from + 1, LabelSequence::couldBeOrigins);
          Stream.ofNullable(rest).forEach(found::add);
          Stream.ofNullable(run).forEach(found::add);
          run = rest == null ? run : rest;
        } else {
          found.add(run);
        }
        misses += run == null ? 1 : 0;
        int end = run == null ? head.position() : run.end();
        // Another triangle's origins begin after a break in the column.
        do {
          from++;
        } while (from < sameShape.size()
            && (sameShape.get(from).position() <= end
                || sameShape.get(from - 1).position() == sameShape.get(from).position() - 1
                || range.hasNumber(sameShape.get(from).position() - 1, column)));
      }
    }
    return found;
  }

  /** The longest run from this position on that could name ages or valuation dates, or null. */
  static @Nullable LabelSequence ofAges(Range range, int column, int from) {
    LabelSequence longest = null;
    for (List<Label> sameShape : groupByShape(range, column, from)) {
      LabelSequence run =
          sameShape.get(0).date() == null
              ? longestRun(column, sameShape, 0, ages -> ages.areEvenAges() || ages.areUnevenAges())
              : dates(column, sameShape);
      if (run != null && (longest == null || run.size() > longest.size())) {
        longest = run;
      }
    }
    return longest;
  }

  /** Valuation dates are all taken, even one that is off the cycle, so that it can be refused. */
  private static @Nullable LabelSequence dates(int column, List<Label> sameShape) {
    List<Label> labels = untilRepeat(sameShape, 0);
    LabelSequence regular = read(column, labels, sameShape, LabelSequence::couldBeOrigins);
    return regular != null
        ? regular
        : read(
            column,
            labels,
            sameShape,
            dates ->
                dates.step() > 0
                    && dates.isMonotone()
                    && (dates.isText() || requireNonNull(dates.first()).isDay()));
  }

  private static Collection<List<Label>> groupByShape(Range range, int column, int from) {
    Map<String, List<Label>> byShape = new LinkedHashMap<>();
    for (int row = from; row < range.rows(); row++) {
      Label label = Label.of(range, row, column);
      if (label != null) {
        byShape.computeIfAbsent(label.shape(), shape -> new ArrayList<>()).add(label);
      }
    }
    return byShape.values();
  }

  /**
   * The most labels from this one on that pass the test. If they fail as a whole, it tries them
   * without those that have another suffix, then without the largest or the smallest, and then up
   * to each gap in the column.
   */
  private static @Nullable LabelSequence longestRun(
      int column, List<Label> sameShape, int from, Predicate<LabelSequence> test) {
    List<Label> labels = untilRepeat(sameShape, from);
    if (labels.size() < 2) {
      return null;
    }
    List<Label> rest = sameShape.subList(from, sameShape.size());
    LabelSequence run = read(column, labels, rest, test);
    if (run != null) {
      return run;
    }
    String suffix = labels.get(labels.size() / 2).suffix();
    List<Label> alike = labels.stream().filter(label -> label.suffix().equals(suffix)).toList();
    if (alike.size() < labels.size()) {
      run = read(column, alike, rest, test);
    }
    for (int k = 0; run == null && k < 2 && alike.size() >= ENOUGH_TO_SPARE_ONE; k++) {
      Comparator<Label> bySize = Comparator.comparingDouble(Label::number);
      Label odd = Collections.max(alike, k == 0 ? bySize : bySize.reversed());
      run = read(column, without(alike, odd), without(rest, odd), test);
    }
    for (int end = 2, cuts = 0; run == null && end < alike.size() && cuts < MOST_TRIES; end++) {
      if (alike.get(end).position() > alike.get(end - 1).position() + 1) {
        run = read(column, alike.subList(0, end), rest, test);
        cuts++;
      }
    }
    return run;
  }

  /** A label with another suffix, such as "2019 Total", is no repeat but a row of another kind. */
  private static List<Label> untilRepeat(List<Label> sameShape, int from) {
    Map<Object, Label> seen = new LinkedHashMap<>();
    for (int k = from; k < sameShape.size(); k++) {
      Label label = sameShape.get(k);
      Label earlier = seen.putIfAbsent(label.value(), label);
      if (earlier != null && earlier.suffix().equals(label.suffix())) {
        // Dates that stand on several rows together name groups of rows, and not origins.
        boolean grouped = label.date() != null && earlier.position() == label.position() - 1;
        return grouped ? List.of() : List.copyOf(seen.values());
      }
    }
    return List.copyOf(seen.values());
  }

  private static List<Label> without(List<Label> labels, Label odd) {
    return labels.stream().filter(label -> label.position() != odd.position()).toList();
  }

  /** The labels as a sequence, in the first reading that passes the test. */
  private static @Nullable LabelSequence read(
      int column, List<Label> labels, List<Label> sameShape, Predicate<LabelSequence> test) {
    if (labels.size() < 2) {
      return null;
    }
    if (labels.get(0).date() == null) {
      LabelSequence counts =
          sorted(
              column,
              labels,
              sameShape,
              Vectors.of(labels.size(), k -> labels.get(k).number()),
              label -> null);
      return test.test(counts) ? counts : null;
    }
    if (!mayBeDates(labels)) {
      return null;
    }
    for (Function<Label, @Nullable DateOrPeriod> reading : DATE_READINGS) {
      double[] months = months(labels, reading);
      LabelSequence dates =
          months == null ? null : sorted(column, labels, sameShape, months, reading);
      if (dates != null && test.test(dates)) {
        return dates;
      }
    }
    return null;
  }

  /** Null unless every label can be read so. */
  private static double @Nullable [] months(
      List<Label> labels, Function<Label, @Nullable DateOrPeriod> reading) {
    double[] months = new double[labels.size()];
    for (int k = 0; k < months.length; k++) {
      DateOrPeriod date = reading.apply(labels.get(k));
      if (date == null) {
        return null;
      }
      months[k] = date.lastMonth(12);
    }
    return months;
  }

  private static LabelSequence sorted(
      int column,
      List<Label> labels,
      List<Label> sameShape,
      double[] values,
      Function<Label, @Nullable DateOrPeriod> date) {
    double[] rising = values.clone();
    Arrays.sort(rising);
    // Labels of equal value take one place, and no test passes with them.
    List<Label> sorted = new ArrayList<>(labels);
    for (int k = 0; k < values.length; k++) {
      sorted.set(Arrays.binarySearch(rising, values[k]), labels.get(k));
    }
    int end = labels.get(labels.size() - 1).position();
    String suffix = labels.get(labels.size() / 2).suffix();
    int[] others =
        sameShape.size() == labels.size()
            ? new int[0]
            : sameShape.stream()
                .filter(label -> label.position() > end && label.suffix().equals(suffix))
                .mapToInt(Label::position)
                .toArray();
    return new LabelSequence(column, sorted, rising, date.apply(sorted.get(0)), others);
  }

  /**
   * Bare numbers are dates only if they all lie the same number of days from a month's start or
   * end, which holds in either date system. Years with fractions count only if there are at least
   * {@link #ENOUGH_TO_SPARE_ONE} of them.
   */
  private static boolean mayBeDates(List<Label> labels) {
    DateOrPeriod first = date(labels.get(0), DateOrder.DMY);
    boolean fromStart = true;
    boolean fromEnd = true;
    for (Label label : labels) {
      DateOrPeriod day = date(label, DateOrder.DMY);
      if (label.isText() || day == null || first == null) {
        return true;
      }
      if (label.number() % 1 != 0 && labels.size() < ENOUGH_TO_SPARE_ONE) {
        return false;
      }
      fromStart &= day.day() == first.day();
      fromEnd &= day.isDay() && day.daysToMonthEnd() == first.daysToMonthEnd();
    }
    return fromStart || fromEnd;
  }

  private static @Nullable DateOrPeriod date(Label label, DateOrder order) {
    return requireNonNull(label.date()).value(order);
  }

  private static @Nullable DateOrPeriod change(
      Label label, Function<DateOrPeriod, @Nullable DateOrPeriod> reading) {
    DateOrPeriod date = date(label, DateOrder.DMY);
    return date == null ? null : reading.apply(date);
  }

  /** 2019.3 as the third quarter, 2019.5 as the quarter that starts then, or 2019.07 as July. */
  private static @Nullable DateOrPeriod fraction(
      Label label, Period period, int parts, int offset) {
    double part = label.number() % 1 * parts;
    DateOrPeriod year = date(label, DateOrder.DMY);
    boolean fits =
        year != null && year.period() == Period.YEAR && Math.abs(part - Math.rint(part)) < 1e-6;
    return fits
        ? DateOrPeriod.ofPeriod((int) label.number(), period, (int) Math.rint(part) + offset)
        : null;
  }
}

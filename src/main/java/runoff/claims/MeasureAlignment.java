package runoff.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import runoff.cell.Money;
import runoff.layout.PeriodCalendar;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/**
 * Puts the measures of a segment on one shape, by origin and age, so that each origin's latest
 * amounts have one date.
 */
final class MeasureAlignment {
  /** Why the measures cannot be set side by side. */
  private static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;

    Mismatch(String message) {
      super(message);
    }
  }

  private final List<String> key;
  private final Map<Measure, SegmentAmounts> measures;

  /** Those that have a triangle. */
  private final List<SegmentAmounts> stated;

  private final SegmentAmounts widest;
  private final PeriodCalendar periods;
  private final int first;
  private final int monthsOffCycle;

  /** The ages that each origin has reached on the cycle; 0 for one that has begun since. */
  private final int[] lengths;

  private MeasureAlignment(
      Map<Measure, SegmentAmounts> measures, List<SegmentAmounts> stated, PeriodCalendar periods) {
    this.key = stated.get(0).key();
    this.measures = measures;
    this.stated = stated;
    this.periods = periods;
    this.widest =
        stated.stream()
            .max(Comparator.comparingInt(each -> each.requireTriangle().ages()))
            .orElseThrow();
    this.first = stated.stream().mapToInt(SegmentAmounts::firstOrigin).min().orElseThrow();
    this.monthsOffCycle = Math.max(0, widest.month() - periods.closing());
    int last = first;
    for (SegmentAmounts each : stated) {
      last = each.offCycle().keySet().stream().reduce(Math.max(last, each.lastOrigin()), Math::max);
    }
    this.lengths = new int[last + 1 - first];
    for (int row = lengths.length - 1; row >= 0; row--) {
      lengths[row] = row + 1 < lengths.length ? lengths[row + 1] : 0;
      for (SegmentAmounts each : stated) {
        lengths[row] = Math.max(lengths[row], each.ages(first + row));
      }
    }
  }

  /** The segment with all of its measures, or with the reason why it cannot have them. */
  static Segment of(
      List<String> key, Map<Measure, SegmentAmounts> measures, PeriodCalendar periods) {
    List<SegmentAmounts> stated =
        measures.values().stream().filter(each -> each.triangle() != null).toList();
    for (var entry : measures.entrySet()) {
      String problem = entry.getValue().problem();
      boolean empty = problem.equals(Segment.NO_AMOUNTS);
      if (!problem.isEmpty()
          && !(empty && (stated.isEmpty() || entry.getValue().listsMovements()))) {
        return Segment.without(
            key, measures.size() == 1 ? problem : entry.getKey().title() + ": " + problem);
      }
    }
    try {
      return stated.isEmpty()
          ? Segment.without(key, Segment.NO_AMOUNTS)
          : new MeasureAlignment(measures, stated, periods).segment();
    } catch (Mismatch mismatch) {
      return Segment.without(key, String.valueOf(mismatch.getMessage()));
    }
  }

  private Segment segment() throws Mismatch {
    requireSameAges();
    Map<Measure, double[][]> rows = new EnumMap<>(Measure.class);
    measures.forEach((measure, amounts) -> rows.put(measure, laidOut(measure, amounts)));
    int[] ends = new int[lengths.length];
    for (int row = 0; row < ends.length; row++) {
      ends[row] = endTogether(rows, row);
    }
    derive(rows, Measure.INCURRED, Measure.CASE, 1);
    derive(rows, Measure.CASE, Measure.INCURRED, -1);

    Map<Measure, Triangle> triangles = new EnumMap<>(Measure.class);
    Map<Measure, double[]> amounts = new EnumMap<>(Measure.class);
    int width = width(rows);
    for (var entry : rows.entrySet()) {
      double[][] own = entry.getValue();
      triangles.put(entry.getKey(), triangle(own, width));
      amounts.put(entry.getKey(), Vectors.of(ends.length, row -> own[row][ends[row] - 1]));
    }
    LatestDiagonal latest =
        new LatestDiagonal(
            IntStream.range(0, ends.length).mapToObj(this::originLabel).toList(),
            Vectors.of(ends.length, row -> elapsed(row, ends[row] - 1)),
            Vectors.of(ends.length, row -> 1),
            amounts,
            volume(ColumnRole.PREMIUM),
            volume(ColumnRole.PREMIUM),
            volume(ColumnRole.PRIOR),
            monthsOffCycle);
    Notes notes = notes(latest, ends);
    return new Segment(key, triangles, latest, "", notes.lines(), notes.warnings());
  }

  private void requireSameAges() throws Mismatch {
    Triangle wide = widest.requireTriangle();
    for (var entry : measures.entrySet()) {
      Triangle own = entry.getValue().triangle();
      if (own != null && entry.getValue().month() != widest.month()) {
        throw new Mismatch(
            "The %s amounts end at %s, and others at %s. Give every measure up to one date, or give --valuation."
                .formatted(
                    entry.getKey().word(),
                    periods.valuationLabel(entry.getValue().month()),
                    periods.valuationLabel(widest.month())));
      }
      for (int age = 0; own != null && age < own.ages(); age++) {
        if (Math.abs(own.elapsed(age) - wide.elapsed(age)) > 1e-9) {
          throw new Mismatch(
              "The %s triangle has the age %s where another has %s. Give every measure at the same ages."
                  .formatted(entry.getKey().word(), own.ageLabel(age), wide.ageLabel(age)));
        }
      }
    }
  }

  /**
   * A row for each origin, with one more cell if the valuation is off the cycle. An amount that is
   * not stated stays as it was if the file lists movements, and so does a case balance of 0.
   */
  private double[][] laidOut(Measure measure, SegmentAmounts amounts) {
    double[][] rows = new double[lengths.length][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new double[lengths[row] + (monthsOffCycle > 0 ? 1 : 0)];
      double before = amounts.listsMovements() ? 0 : Double.NaN;
      for (int age = 0; age < rows[row].length; age++) {
        double amount =
            age < lengths[row]
                ? amounts.cumulative(first + row, age)
                : amounts.offCycle().getOrDefault(first + row, Double.NaN);
        boolean holds = amounts.listsMovements() || (measure == Measure.CASE && before == 0);
        rows[row][age] = Double.isNaN(amount) && holds ? before : amount;
        before = rows[row][age];
      }
    }
    return rows;
  }

  /**
   * Ends an origin's rows at the last age that every measure has. No measure may move after that.
   *
   * @return the number of cells up to there
   */
  private int endTogether(Map<Measure, double[][]> rows, int row) throws Mismatch {
    Measure shortest = Measure.PAID;
    int end = Integer.MAX_VALUE;
    for (var entry : rows.entrySet()) {
      if (known(entry.getValue()[row]) < end) {
        shortest = entry.getKey();
        end = known(entry.getValue()[row]);
      }
    }
    for (var entry : rows.entrySet()) {
      double[] amounts = entry.getValue()[row];
      double latest = end == 0 ? 0 : amounts[end - 1];
      for (int age = amounts.length - 1; age >= end; age--) {
        if (!Double.isNaN(amounts[age]) && amounts[age] != latest) {
          throw new Mismatch(
              "Origin %s has %s at %s, but no %s. Add the missing amount, with 0 if there is none."
                  .formatted(
                      originLabel(row),
                      entry.getKey().word(),
                      age < lengths[row]
                          ? "age " + widest.requireTriangle().ageLabel(age)
                          : periods.valuationLabel(widest.month()),
                      shortest.word()));
        }
        amounts[age] = end == 0 ? 0 : Double.NaN;
      }
    }
    return end == 0 ? lengths[row] + (monthsOffCycle > 0 ? 1 : 0) : end;
  }

  /** The number of cells up to the last that is known. */
  private static int known(double[] amounts) {
    int end = amounts.length;
    while (end > 0 && Double.isNaN(amounts[end - 1])) {
      end--;
    }
    return end;
  }

  /** Incurred is case plus paid, and case is incurred less paid. */
  private static void derive(
      Map<Measure, double[][]> rows, Measure wanted, Measure from, int sign) {
    double[][] paid = rows.get(Measure.PAID);
    double[][] other = rows.get(from);
    if (paid != null && other != null && !rows.containsKey(wanted)) {
      double[][] sums = new double[paid.length][];
      Arrays.setAll(
          sums, i -> Vectors.of(paid[i].length, j -> Money.add(other[i][j], sign * paid[i][j])));
      rows.put(wanted, sums);
    }
  }

  /** The ages up to the last that every measure has on the cycle. */
  private int width(Map<Measure, double[][]> rows) throws Mismatch {
    int width = widest.requireTriangle().ages();
    for (var entry : rows.entrySet()) {
      int own = 0;
      for (int row = 0; row < lengths.length && lengths[row] > 0; row++) {
        int end = known(Arrays.copyOf(entry.getValue()[row], lengths[row]));
        if (end == 0) {
          throw new Mismatch(
              "Origin %s has no %s up to %s. Add the missing amount, with 0 if there is none."
                  .formatted(
                      originLabel(row),
                      entry.getKey().word(),
                      periods.valuationLabel(periods.closing())));
        }
        own = Math.max(own, end);
      }
      width = Math.min(width, own);
    }
    return width;
  }

  private Triangle triangle(double[][] rows, int width) {
    Triangle wide = widest.requireTriangle();
    if (measures.size() == 1) {
      return wide;
    }
    double[][] onCycle =
        IntStream.range(0, rows.length)
            .filter(row -> lengths[row] > 0)
            .mapToObj(row -> Arrays.copyOf(rows[row], Math.min(width, lengths[row])))
            .toArray(double[][]::new);
    return Triangle.ofCumulative(wide.agesPerOrigin(), onCycle)
        .withLabels(
            IntStream.range(0, onCycle.length).mapToObj(this::originLabel).toList(),
            IntStream.range(0, width).mapToObj(wide::ageLabel).toList())
        .withElapsed(Vectors.of(width, wide::elapsed));
  }

  private double elapsed(int row, int age) {
    return age < lengths[row]
        ? widest.requireTriangle().elapsed(age)
        : (widest.month() + 1.0 - periods.firstMonth(first + row)) / periods.origin().months();
  }

  private String originLabel(int row) {
    int origin = first + row;
    for (SegmentAmounts each : stated) {
      if (each.ages(origin) > 0) {
        return each.requireTriangle().originLabel(origin - each.firstOrigin());
      }
    }
    return periods.originLabel(origin);
  }

  private double[] volume(ColumnRole role) {
    Optional<Map<Integer, Double>> values =
        stated.stream().map(each -> each.volumes().get(role)).filter(Objects::nonNull).findFirst();
    return values
        .map(byOrigin -> Vectors.of(lengths.length, row -> byOrigin.getOrDefault(first + row, 0.0)))
        .orElse(new double[0]);
  }

  /** A note that is not true of every measure names its own. */
  private Notes notes(LatestDiagonal latest, int[] ends) {
    Notes notes = new Notes();
    measures.forEach(
        (measure, amounts) -> {
          for (String line : amounts.notes().lines()) {
            Notes target =
                stated.stream().allMatch(each -> each.notes().lines().contains(line))
                    ? notes
                    : notes.about(measure.title());
            if (amounts.notes().warnings().contains(line)) {
              target.warn(line);
            } else {
              target.add(line);
            }
          }
        });
    List<String> stale = new ArrayList<>();
    for (int row = 0; row < ends.length; row++) {
      if (latest.isOffCycle() && ends[row] <= lengths[row] && ends[row] < lengths[0]) {
        stale.add(originLabel(row));
      }
    }
    notes.warnFor(
        stale, "These origins have no amount at the valuation, and start from their last");
    notes.warnFor(above(latest, Measure.PAID, Measure.INCURRED), "Paid is above incurred");
    notes.warnFor(
        above(latest, Measure.CLOSED_COUNTS, Measure.REPORTED_COUNTS),
        "More claims are closed than reported");
    return notes;
  }

  /** The origins in which a part is more than its whole, by more than rounding. */
  private static List<String> above(LatestDiagonal latest, Measure part, Measure whole) {
    if (!latest.amounts().keySet().containsAll(List.of(part, whole))) {
      return List.of();
    }
    double[] parts = latest.amounts(part);
    double[] wholes = latest.amounts(whole);
    double rounding = 1e-4 * DoubleStream.of(wholes).map(Math::abs).max().orElse(0);
    return IntStream.range(0, parts.length)
        .filter(origin -> parts[origin] > wholes[origin] + rounding)
        .mapToObj(latest.origins()::get)
        .toList();
  }
}

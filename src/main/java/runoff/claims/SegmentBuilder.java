package runoff.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import runoff.cell.Money;
import runoff.layout.CellSums;
import runoff.layout.PeriodCalendar;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/** Builds one measure of a segment at a valuation, and says where each of its rows went. */
final class SegmentBuilder {
  /**
   * What all segments share.
   *
   * @param periods those of the triangles, closing with their last diagonal
   * @param month that of the valuation, which may be after that diagonal
   * @param measure the place of the measure among the ledger's
   * @param lastOrigin the youngest origin that a segment without rows for it still gets
   * @param oldestAge the most months from an origin's start that the file covers
   */
  record Plan(
      Timeline timeline,
      PeriodCalendar periods,
      int month,
      int measure,
      AmountColumnSummary tally,
      AmountForm form,
      boolean sumRepeats,
      int lastOrigin,
      int oldestAge) {}

  private final Plan plan;
  private PeriodCalendar periods;
  private int month;
  private final SegmentAccount account;
  private final ReconciliationSums destinations;
  private final CellSums cells = new CellSums();

  /**
   * The amounts after the last diagonal, at a valuation that is off the cycle: one cell an origin.
   */
  private final CellSums offCycle = new CellSums();

  private final Notes notes = new Notes();

  SegmentBuilder(Plan plan, SegmentAccount account, ReconciliationSums destinations) {
    this.plan = plan;
    this.periods = plan.periods();
    this.month = plan.month();
    this.account = account;
    this.destinations = destinations;
  }

  SegmentAmounts build() {
    account.amounts()[plan.measure()].forEach(this::regroup);
    if (cells.origins().isEmpty()) {
      return without(
          offCycle.origins().isEmpty()
              ? Segment.NO_AMOUNTS
              : "The segment has no valuation on the cycle of the others, and so no link ratios.");
    }
    closeWithOwnDiagonal();
    Optional<String> problem =
        isCumulative()
            ? otherCycle().or(() -> plan.sumRepeats() ? Optional.empty() : unevenRepeats())
            : Optional.empty();
    if (problem.isPresent()) {
      return without(problem.get());
    }
    cells.forEach(
        (origin, age, sum, rows) ->
            (isCumulative() && (age + 1 < cells.ages(origin) || offCycle.ages(origin) > 0)
                    ? destinations.earlier()
                    : destinations.latest())
                .add(rows, sum));
    offCycle.forEach((origin, age, sum, rows) -> destinations.latest().add(rows, sum));
    int first = offCycle.origins().stream().reduce(cells.origins().first(), Math::min);
    int last = lastOrigin();
    double[][] totals = rows(first, Math.min(last, periods.originOf(periods.closing())));
    if (Arrays.stream(totals).anyMatch(Vectors::isAllNaN)) {
      return SegmentAmounts.without(
          account.key(),
          "It is blank at the valuation. Fill it in, with 0 if there is none.",
          false);
    }
    Triangle triangle = periods.triangle(first, totals);
    Map<ColumnRole, Map<Integer, Double>> volumes = new EnumMap<>(ColumnRole.class);
    for (ColumnRole role :
        plan.measure() == 0 ? account.volumes().keySet() : Set.<ColumnRole>of()) {
      volume(role, first, last).ifPresent(values -> volumes.put(role, values));
    }
    return new SegmentAmounts(
        account.key(),
        triangle,
        "",
        first,
        month,
        offCycleTotals(triangle, first, last),
        !isCumulative(),
        volumes,
        notes);
  }

  private SegmentAmounts without(String problem) {
    for (CellSums sums : List.of(cells, offCycle)) {
      sums.forEach((origin, age, sum, rows) -> destinations.withoutTriangle().add(rows, sum));
    }
    return SegmentAmounts.without(account.key(), problem, !isCumulative());
  }

  /** Each origin's total at a valuation that is off the cycle, where the file gives one. */
  private Map<Integer, Double> offCycleTotals(Triangle triangle, int first, int last) {
    Map<Integer, Double> totals = new HashMap<>();
    for (int origin = first; origin <= last && month > periods.closing(); origin++) {
      boolean isNew = origin - first >= triangle.origins();
      if (!isCumulative() && !isNew) {
        totals.put(origin, Money.add(triangle.latest(origin - first), offCycle.sum(origin, 0)));
      } else if (offCycle.ages(origin) > 0 || cells.ages(origin) == 0) {
        totals.put(origin, isStated(month) ? offCycle.sum(origin, 0) : Double.NaN);
      }
    }
    return totals;
  }

  /** False for a valuation at which every case reserve is blank. */
  private boolean isStated(int valued) {
    return plan.tally().role != ColumnRole.CASE
        || !isCumulative()
        || plan.tally().statedMonths.contains(valued);
  }

  /** Moves a cell of the file's own periods into the triangle's. */
  private void regroup(int ownOrigin, int ownAge, double sum, int rows) {
    int origin = originOf(ownOrigin);
    int end = plan.timeline().periods().lastMonth(ownOrigin, ownAge);
    if (end > month) {
      destinations.later().add(rows, sum);
    } else if (isCumulative() && end != Math.min(month, periods.closeOf(end))) {
      destinations.withinPeriods().add(rows, sum);
    } else if (end > periods.closing()) {
      offCycle.add(origin, 0, sum, rows);
    } else {
      cells.add(origin, periods.age(origin, end), sum, rows);
    }
  }

  /**
   * A table that has a row for every cell of a whole triangle, and none after it, was drawn up at
   * that diagonal. Its later payments are not known, and are not zeros.
   */
  private void closeWithOwnDiagonal() {
    int first = cells.origins().first();
    int end = periods.lastMonth(first, cells.ages(first) - 1);
    boolean whole =
        !plan.timeline().isList()
            && end < month
            && offCycle.origins().isEmpty()
            && cells.origins().size() > 1
            && cells.origins().size() == periods.originOf(end) + 1 - first
            && cells.origins().stream()
                .allMatch(
                    origin ->
                        cells.ages(origin) == periods.age(origin, end) + 1
                            && cells.rowsOfCells(origin).length == cells.ages(origin));
    if (whole) {
      notes.warn(
          "The segment's rows end at %s, before those of the others, so it is valued then."
              .formatted(periods.valuationLabel(end)));
      periods = periods.closingIn(end);
      month = end;
    }
  }

  /**
   * The refusal for a segment that is never valued on two diagonals in a row, such as a yearly one
   * in a quarterly file.
   */
  private Optional<String> otherCycle() {
    boolean several =
        cells.origins().stream().anyMatch(origin -> cells.rowsOfCells(origin).length > 1);
    boolean adjacent =
        cells.origins().stream()
            .anyMatch(
                origin ->
                    IntStream.range(1, cells.ages(origin))
                        .anyMatch(
                            age -> cells.rows(origin, age - 1) > 0 && cells.rows(origin, age) > 0));
    return several && !adjacent
        ? Optional.of(
            "The segment is not valued every %s, as the file's dates together are. Reserve it from a file of its own, with valuations on one cycle."
                .formatted(periods.development().word()))
        : Optional.empty();
  }

  private int originOf(int ownOrigin) {
    return periods.originOf(plan.timeline().periods().firstMonth(ownOrigin));
  }

  private int lastOrigin() {
    return Math.max(
        offCycle.origins().stream().reduce(cells.origins().last(), Math::max),
        isCumulative() ? lastWithVolume() : Math.min(plan.lastOrigin(), periods.originOf(month)));
  }

  private double[][] rows(int first, int last) {
    int ages =
        isCumulative()
            ? cells.origins().stream().mapToInt(cells::ages).max().orElseThrow()
            : periods.age(
                    first,
                    Math.min(periods.closing(), periods.firstMonth(first) + plan.oldestAge() - 1))
                + 1;
    double[][] rows = new double[last + 1 - first][];
    List<String> empty = new ArrayList<>();
    for (int origin = first; origin <= last; origin++) {
      int length = Math.min(ages, periods.age(origin, periods.closing()) + 1);
      boolean hasRows = cells.ages(origin) > 0;
      rows[origin - first] =
          isCumulative() && hasRows ? stated(origin, length) : cells.runningTotals(origin, length);
      if (!hasRows && offCycle.ages(origin) == 0) {
        empty.add(periods.originLabel(origin));
      }
    }
    notes.addFor(empty, "An origin without amounts is taken to have no claims");
    if (last < periods.originOf(periods.closing()) && rows[last - first].length < ages) {
      notes.warn(
          "The origins end at %s, before the valuation. A later one needs a row, with 0 if it has no claims."
              .formatted(periods.originLabel(last)));
    }
    return rows;
  }

  /** An origin with a premium or a prior has business to reserve for, even before any claim. */
  private int lastWithVolume() {
    int last = cells.origins().last();
    for (VolumeColumn column : account.volumes().values()) {
      for (int ownOrigin : column.origins()) {
        int origin = originOf(ownOrigin);
        last = origin <= periods.originOf(month) ? Math.max(last, origin) : last;
      }
    }
    return last;
  }

  /** A cumulative amount that has no row is not known. */
  private double[] stated(int origin, int length) {
    double[] amounts = new double[length];
    Arrays.setAll(
        amounts,
        age ->
            cells.rows(origin, age) > 0 && isStated(periods.lastMonth(origin, age))
                ? cells.sum(origin, age)
                : Double.NaN);
    boolean closed =
        plan.tally().role == ColumnRole.CASE && cells.sum(origin, cells.ages(origin) - 1) == 0;
    if (cells.ages(origin) < length && !closed) {
      notes.warn("Some origins have no row on the latest diagonal, and start from their last one.");
    }
    return amounts;
  }

  /**
   * Several cumulative rows may fall in one cell, as those of several lines do. That is refused if
   * an origin has fewer rows at a later age, or if most cells have just one.
   */
  private Optional<String> unevenRepeats() {
    int singlesLessOthers = 0;
    for (int origin : cells.origins()) {
      for (int rows : cells.rowsOfCells(origin)) {
        singlesLessOthers += rows == 1 ? 1 : -1;
      }
    }
    boolean mostlySingle = singlesLessOthers > 0;
    boolean regrouped = periods.origin() != plan.timeline().periods().origin();
    for (int origin : cells.origins()) {
      int[] rows = cells.rowsOfCells(origin);
      for (int k = 0; k < rows.length; k++) {
        if ((k > 0 && rows[k] < rows[k - 1]) || (rows[k] > 1 && mostlySingle && !regrouped)) {
          return Optional.of(
              "Cumulative rows are repeated or missing: the cells of origin %s have %s rows. If each row is one claim, name that column with --claim. Otherwise remove the duplicates, split the file with --by, or add them up with --sum-duplicates."
                  .formatted(
                      periods.originLabel(origin),
                      Arrays.toString(rows).replaceAll("[\\[\\]]", "")));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Map<Integer, Double>> volume(ColumnRole role, int first, int last) {
    VolumeColumn column = account.volume(role);
    PeriodCalendar own = plan.timeline().periods();
    Map<Integer, Double> values = new HashMap<>();
    for (int ownOrigin : column.origins()) {
      int origin = originOf(ownOrigin);
      boolean payments =
          plan.timeline().isList() || (!isCumulative() && column.hasUnevenRows(ownOrigin));
      double value =
          payments
              ? column.ofPayments(ownOrigin)
              : column.ofTable(ownOrigin, own.age(ownOrigin, month));
      if (!Double.isNaN(value)) {
        values.merge(origin, value, Money::add);
      } else if (origin >= first && origin <= last) {
        notes.warn(
            "The %s is not used: the rows of origin %s give different ones. Split the file with --by, or give %s a file of its own."
                .formatted(role.word(), periods.originLabel(origin), role.flag()));
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  private boolean isCumulative() {
    return plan.form() == AmountForm.CUMULATIVE;
  }
}

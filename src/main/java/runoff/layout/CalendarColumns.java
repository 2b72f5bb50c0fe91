package runoff.layout;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.model.Notes;
import runoff.model.Vectors;

/** A triangle whose columns are calendar periods or valuation dates, and its amounts by age. */
final class CalendarColumns {
  private final Range range;
  private final LabelSequence origins;
  private final LabelSequence valuations;
  private final int originMonths;
  private final int step;

  /** The months from an origin's start to the month that its label names. */
  private final int labelLag;

  CalendarColumns(LabelPlacement placement) {
    this.range = placement.range();
    this.origins = requireNonNull(placement.origins());
    this.valuations = requireNonNull(placement.ages());
    this.originMonths = (int) origins.step();
    this.step = (int) valuations.step();
    this.labelLag = requireNonNull(origins.first()).day() == 1 ? 0 : originMonths - 1;
  }

  /** True if no origin has an amount before it began. With the axes swapped, some would. */
  boolean fitsAmounts() {
    return firstTooEarly().isEmpty();
  }

  /** Moves each origin's amounts to their ages. An age before the first column is not known. */
  Layout byAge(Axis rows, boolean across, Notes notes) {
    requireOneCycle();
    int[] columns = valuations.positions();
    int[] firstAges =
        DoubleStream.of(rows.values())
            .mapToInt(origin -> Math.floorDiv(monthsOld(origin, 0) - 1, step))
            .toArray();
    int skipped = agesBeforeAny(range.select(rows.positions(), columns), firstAges);
    int width = Math.max(1, firstAges[0] + columns.length - skipped);
    TriangleReader.requireWithinLimit(range.name(), rows.size(), width / 2);
    Range body =
        range.view(
            rows.size(),
            width,
            (origin, age) -> {
              int column = age + skipped - firstAges[origin];
              if (column < 0) {
                return range.missingIndex();
              }
              return column < columns.length
                  ? range.index(rows.positions()[origin], columns[column])
                  : range.emptyIndex();
            });
    // The first of a month may name the period that starts then, or a valuation on the day before.
    int firstAge =
        requireNonNull(valuations.first()).day() == 1 || skipped > 0
            ? step
            : Math.floorMod(monthsOld(rows.values()[0], 0) - 1, step) + 1;
    double[] ages = Vectors.of(width, age -> firstAge + age * step);
    notes.add(
        "The columns are calendar periods, so each origin's amounts are moved to their ages.");
    return new Layout(
        body,
        rows.labels(range),
        DoubleStream.of(ages).mapToObj(Cell::of).toList(),
        new OriginOrder(rows.positions(), range.rows(), across),
        new Layout.Timing(rows.values(), originMonths, ages, originMonths / step, true));
  }

  /** Labels can put the start of an origin too early, which leaves ages that no origin has. */
  private static int agesBeforeAny(Range amounts, int[] firstAges) {
    int latest = IntStream.of(amounts.ends()).max().orElseThrow();
    int youngest = Integer.MAX_VALUE;
    for (int origin = 0; origin < amounts.rows(); origin++) {
      int age = firstAges[origin] + Math.min(latest, amounts.first(origin, amounts::hasNumber));
      youngest = age >= 0 ? Math.min(youngest, age) : youngest;
    }
    return youngest == Integer.MAX_VALUE ? 0 : youngest;
  }

  private int monthsOld(double origin, int valuation) {
    return (int) (valuations.values()[valuation] - origin) + labelLag + 1;
  }

  private Optional<String> firstTooEarly() {
    int[] rows = origins.positions();
    int[] columns = valuations.positions();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length && monthsOld(origins.values()[i], j) <= 0; j++) {
        if (range.hasNumber(rows[i], columns[j])) {
          return Optional.of(range.where(rows[i], columns[j]));
        }
      }
    }
    return Optional.empty();
  }

  private void requireOneCycle() {
    Optional<String> early = firstTooEarly();
    if (early.isPresent()) {
      throw new ArgumentException(
          early.get()
              + " holds an amount that is dated before its origin began. If the amounts are by age, head them with"
              + " ages such as 12, 24, 36 in place of dates.");
    }
    if (!valuations.isEven() || originMonths % step != 0) {
      throw new ArgumentException(
          range.name()
              + ": the valuation dates do not follow one cycle that divides the origin period, so the link ratios"
              + " would span different times. Leave out the dates that are off the cycle.");
    }
  }
}

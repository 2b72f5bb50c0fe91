package runoff.layout;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;

/**
 * One way in which labels may place a triangle in a range.
 *
 * @param range turned, if need be, so that the origins are its rows
 * @param across true if it was turned
 * @param origins null if no sequence names them
 * @param ages the ages or the valuation dates; null if no sequence names them
 */
record LabelPlacement(
    Range range, boolean across, @Nullable LabelSequence origins, @Nullable LabelSequence ages) {
  /** Two counts from 1 have the same form, so the words around them may tell which is which. */
  private static final Pattern AGE_WORDS =
      Pattern.compile("\\b(d[eé]v|lag|[aâ]ge|dy|abw|desarr|mon|mois|mes)");

  private static final Pattern ORIGIN_WORDS = Pattern.compile("\\b(ay|uy|aj|acc|ori|coh|anf|surv)");

  /** The better of two placements explains more of the range. */
  static final Comparator<LabelPlacement> WORST_TO_BEST =
      Comparator.comparing(LabelPlacement::isDated)
          .thenComparing(LabelPlacement::hasBoth)
          .thenComparing(LabelPlacement::fitsAmounts)
          .thenComparing(LabelPlacement::hasAgesInMonthsButNoDates)
          .thenComparingInt(LabelPlacement::cells)
          .thenComparing(LabelPlacement::isCalendar)
          .thenComparing(LabelPlacement::showsDirection)
          .thenComparing(placement -> !placement.across())
          .thenComparingDouble(placement -> placement.ages() == null ? 0 : placement.ages().step());

  boolean isDated() {
    return origins != null && origins.isDated();
  }

  boolean hasBoth() {
    return origins != null && ages != null;
  }

  /** True if the columns are valuation dates, and not ages. */
  boolean isCalendar() {
    return ages != null && ages.isDated();
  }

  /** True if the labels could not be read the other way round. */
  boolean showsDirection() {
    return isDated()
        || (ages != null
            && ((ages.step() != 1 && (ages.areUsualAges() || ages.isText()))
                || AGE_WORDS.matcher(ages.words()).find()))
        || (origins != null
            && ((ages != null && origins.values()[0] > 1)
                || ORIGIN_WORDS.matcher(origins.words()).find()));
  }

  /** The rectangle around the labels, as the user has it. Both sequences must be there. */
  Area area() {
    LabelSequence rows = requireNonNull(origins);
    LabelSequence columns = requireNonNull(ages);
    return across
        ? new Area(rows.line(), columns.line(), columns.end(), rows.end())
        : new Area(columns.line(), rows.line(), rows.end(), columns.end());
  }

  /** Where no labels are dates, a sequence such as 12, 24, 36 is surely the ages. */
  private boolean hasAgesInMonthsButNoDates() {
    return !isDated() && ages != null && ages.size() > 2 && ages.step() > 1 && ages.areUsualAges();
  }

  private boolean fitsAmounts() {
    return !isCalendar() || new CalendarColumns(this).fitsAmounts();
  }

  private int cells() {
    return size(origins, ages, range) * size(ages, origins, range.transposed());
  }

  /** The number of labels. A blank before them may be the label 0, unless it is the corner. */
  private static int size(
      @Nullable LabelSequence labels, @Nullable LabelSequence cross, Range lines) {
    if (labels == null) {
      return 1;
    }
    return cross != null && labels.start() == cross.line() + 1
        ? labels.size()
        : labels.sizeWithZero(lines);
  }
}

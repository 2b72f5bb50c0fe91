package runoff.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.cell.DateOrPeriod;

/**
 * Finds every way in which a range's labels may place a triangle. Dates and text are labels
 * wherever they stand. Bare counts such as 1, 2, 3 may be amounts. They are labels only if the
 * corner has a heading, or if they stand at the range's edge and would not fit the triangle's shape
 * as amounts.
 */
final class LabelPlacementFinder {
  /**
   * The most rows from a header to the oldest origin, with captions, units or further headers
   * between.
   */
  private static final int HEADER_REACH = 8;

  /** A range with more cells of text is a list of some kind, and too slow to search. */
  private static final int MOST_TEXTS = 20_000;

  /** Amounts that are this many times their neighbours are of another kind. */
  private static final double DISSIMILAR_RATIO = 5;

  /** The longest count 1, 2, 3, … that amounts are assumed to form by chance. */
  private static final int LONGEST_BY_CHANCE = 4;

  private final Range range;
  private final Range transposed;
  private final boolean across;
  private final List<LabelPlacement> found = new ArrayList<>();

  /** The first cell of a count that could be either labels or amounts. */
  private @Nullable String ambiguousCell;

  private LabelPlacementFinder(Range range, Range transposed, boolean across) {
    this.range = range;
    this.transposed = transposed;
    this.across = across;
  }

  /** The placements that agree with what the user has said of the labels. */
  static List<LabelPlacement> of(Range range, SelectedLabels stated) {
    if (range.rows() * range.columns() > MOST_TEXTS
        && IntStream.range(0, range.rows()).map(row -> range.count(row, 0, range::hasText)).sum()
            > MOST_TEXTS) {
      return List.of();
    }
    Range transposed = range.transposed();
    LabelPlacementFinder down = new LabelPlacementFinder(range, transposed, false);
    List<LabelPlacement> all = down.find();
    new LabelPlacementFinder(transposed, range, true)
        .find().stream().filter(LabelPlacement::showsDirection).forEach(all::add);
    if (stated == SelectedLabels.AUTO
        && down.ambiguousCell != null
        && all.stream().noneMatch(each -> each.isDated() || each.hasBoth())) {
      throw new ArgumentException(
          down.ambiguousCell
              + " starts a count that may be labels or amounts. Select both the origins and the ages, or set labels.");
    }
    return all.stream()
        .filter(
            each ->
                stated == SelectedLabels.AUTO
                    || (each.across()
                        ? stated == SelectedLabels.BOTH && each.hasBoth()
                        : (each.origins() == null || stated.namesOrigins())
                            && (each.ages() == null || stated.namesAges())))
        .toList();
  }

  private List<LabelPlacement> find() {
    boolean atEdge = true;
    for (int column = 0; column + 1 < range.columns(); column++) {
      boolean labels = false;
      if (atEdge || mayHoldLabels(column)) {
        for (LabelSequence origins : LabelSequenceFinder.ofOrigins(range, column)) {
          labels |= addHeaders(origins, atEdge) || (atEdge && addOriginsAlone(origins));
        }
      }
      atEdge &= labels || transposed.countNumbers(column) < 2;
    }
    for (int row = 0;
        row + 1 < range.rows() && found.stream().noneMatch(each -> each.origins() != null);
        row++) {
      if (!addAgesAlone(row) && range.countNumbers(row) > 1) {
        break;
      }
    }
    return found;
  }

  /**
   * Inside the range, a column of origins has text in it or starts with a date. Other columns hold
   * amounts, and are not searched.
   */
  private boolean mayHoldLabels(int column) {
    int top = transposed.first(column, transposed::isFilled);
    return transposed.first(column, transposed::hasText) < range.rows() - 1
        || (top > 0 && top < range.rows() && range.peek(top, column) >= DateOrPeriod.FIRST_YEAR);
  }

  private boolean addHeaders(LabelSequence origins, boolean atEdge) {
    int before = found.size();
    for (int row = origins.start() - 1; row >= Math.max(0, origins.start() - HEADER_REACH); row--) {
      LabelSequence ages = LabelSequenceFinder.ofAges(transposed, row, origins.line() + 1);
      if (ages != null && isHeader(origins, ages, atEdge)) {
        found.add(new LabelPlacement(range, across, origins, ages));
      }
      Label above = Label.of(range, row, origins.line());
      if (above != null && above.shape().equals(origins.shape())) {
        break;
      }
    }
    return found.size() > before;
  }

  private boolean isHeader(LabelSequence origins, LabelSequence ages, boolean atEdge) {
    int row = ages.line();
    int column = origins.line();
    if ((ages.size() < 3 && !ages.isUnbroken()) || (!origins.isDated() && repeats(origins, ages))) {
      return false;
    }
    boolean fillsColumn =
        transposed.count(column, row + 1, transposed::hasNumber) <= origins.size();
    if (range.hasNumber(row, column)
        && !origins.isText()
        && !ages.isText()
        && !(atEdge && isAtTop(row, column) && fillsColumn)) {
      return false;
    }
    if (ages.isDated()) {
      return origins.isDated();
    }
    Label corner = Label.of(range, row, column);
    if (corner != null && corner.shape().equals(ages.shape())) {
      boolean isAnAge =
          corner.number() >= ages.values()[0] - ages.step()
              && corner.number() <= ages.values()[ages.size() - 1] + ages.step();
      if (isAnAge || !origins.isDated()) {
        return false;
      }
    }
    if (ages.isText()) {
      return true;
    }
    boolean fillsRow = range.count(row, column + 1, range::hasNumber) <= ages.size();
    boolean fromZero = origins.sizeWithZero(range) > origins.size() && origins.start() > row + 1;
    boolean isOrigin = !fromZero && fitsAsOldestOrigin(ages, origins.positions());
    if (IrregularLabels.namesEarlierOrigins(range.cell(row, column))) {
      return ages.areUsualAges() && !isOrigin && fillsRow;
    }
    if (range.hasText(row, column) || !origins.isBareCount()) {
      return ages.areUsualAges() || !isOrigin;
    }
    return atEdge
        && ages.areUsualAges()
        && isAtTop(row, column)
        && origins.isUnbroken()
        && fillsRow
        && fillsColumn
        && !(isOrigin && areSimilarInSize(range, row, origins.start(), ages.positions()))
        && !(fitsAsFirstAge(origins)
            && areSimilarInSize(transposed, column, ages.start(), origins.positions()));
  }

  /** True if no amounts stand above this row, but at most titles and other headers. */
  private boolean isAtTop(int row, int column) {
    return IntStream.range(0, row)
        .allMatch(
            above ->
                range.countNumbers(above) < 2
                    || LabelSequenceFinder.ofAges(transposed, above, column + 1) != null);
  }

  /** Counts that come again, as quarters do in each year, do not name the origins. */
  private boolean repeats(LabelSequence origins, LabelSequence ages) {
    return range.select(origins.others(), ages.positions()).hasNumbers();
  }

  private boolean addOriginsAlone(LabelSequence origins) {
    int otherNumbers = transposed.countNumbers(origins.line()) - origins.size();
    boolean labels =
        origins.isText()
            || (origins.isDated()
                ? otherNumbers <= (origins.size() > 2 ? 2 : 0)
                : otherNumbers == 0 && origins.isAscending() && origins.isUnbroken());
    Range amounts = beside(range, origins.positions(), origins.line());
    if (!labels
        || (origins.sizeWithZero(range) < 3
            && (across
                || (origins.isBareCount() && !isHeaded(origins))
                || !amounts.hasNumbers()))) {
      return false;
    }
    if (!origins.isDated() && beside(range, origins.others(), origins.line()).hasNumbers()) {
      return false;
    }
    if (!origins.isText() && (across || !origins.isDated()) && !standsApart(origins)) {
      return false;
    }
    return found.add(new LabelPlacement(range, across, origins, null));
  }

  /** False for a column of amounts that happen to count up. */
  private boolean standsApart(LabelSequence origins) {
    int line = origins.line();
    boolean small = !origins.isDated() && origins.values()[0] < 100;
    if (fitsAsFirstAge(origins) || !origins.isEven()) {
      if (small
          && origins.isEven()
          && !areSimilarInSize(transposed, line, line + 1, origins.positions())) {
        ambiguousCell = range.where(origins.start(), line);
      }
      return false;
    }
    if (small && origins.values()[0] > 1 && !isHeaded(origins)) {
      ambiguousCell = range.where(origins.start(), line);
      return false;
    }
    return origins.isDated() || small;
  }

  /** True if a row of text heads the column and those beside it. */
  private boolean isHeaded(LabelSequence origins) {
    int header = UnlabelledAxes.textHeader(range, origins.start(), origins.line());
    return header != Axis.NONE && range.hasText(header, origins.line());
  }

  private boolean addAgesAlone(int row) {
    LabelSequence ages = LabelSequenceFinder.ofAges(transposed, row, 0);
    if (ages == null || ages.isDated() || (across && ages.size() < 3)) {
      return false;
    }
    if (!ages.isText()) {
      boolean months = ages.step() >= 3 && ages.size() > 3;
      boolean usual =
          ages.areUsualAges()
              && (ages.sizeWithZero(transposed) > 2
                  || (ages.step() == 12 && ages.values()[0] == 12))
              && (ages.isAscending() || months);
      boolean headed =
          ages.start() > 0
              && range.hasText(row, ages.start() - 1)
              && !UnlabelledAxes.isLikeNext(range, row, ages.start() - 1);
      if (range.countNumbers(row) > ages.size() || !(usual || (headed && ages.isAscending()))) {
        return false;
      }
      if (fitsAsOldestOrigin(ages, IntStream.range(row + 1, range.rows()).toArray())) {
        if (usual
            && (ages.size() > LONGEST_BY_CHANCE
                || !areSimilarInSize(range, row, row + 1, ages.positions()))) {
          ambiguousCell = range.where(row, ages.start());
        }
        return false;
      }
    }
    return found.add(new LabelPlacement(range, across, null, ages));
  }

  /** True if the supposed header would also fit as the amounts of an origin above these rows. */
  private boolean fitsAsOldestOrigin(LabelSequence ages, int[] rows) {
    Range amounts = range.select(rows, ages.positions());
    int last = ages.size() - 1;
    return ages.isAscending()
        && IntStream.of(amounts.ends()).allMatch(end -> end < last)
        && CandidateDiagonal.infer(amounts).columnAt(-1) == last;
  }

  /** True if the supposed labels would also fit as the amounts of the first age. */
  private boolean fitsAsFirstAge(LabelSequence origins) {
    Range amounts = beside(range, origins.positions(), origins.line());
    return CandidateDiagonal.infer(amounts).columnAt(origins.size() - 1) < 0;
  }

  private static Range beside(Range range, int[] rows, int column) {
    return range.select(rows, IntStream.range(column + 1, range.columns()).toArray());
  }

  /** True unless the numbers of the next row are far larger than those of this one. */
  private static boolean areSimilarInSize(Range range, int row, int next, int[] columns) {
    double own = 0;
    double others = 0;
    for (int column : columns) {
      own += range.hasNumber(next, column) ? Math.abs(range.peek(row, column)) : 0;
      others += Math.abs(range.peek(next, column));
    }
    return others <= DISSIMILAR_RATIO * (own + columns.length + 2);
  }
}

package runoff.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.layout.CandidateDiagonal.Spacing;
import runoff.model.Notes;

/** Decides which of a layout's rows are origins, and how far each one runs. */
final class StaircaseFinder {
  /** If this many origins end on one diagonal, it is clearly the valuation. */
  private static final int ENOUGH_ON_DIAGONAL = 3;

  private static final String CURE =
      " Select the triangle with its origins and ages, or clear what is no part of it. If the empty cells are real zeros, set valuation_diagonal.";

  private final Layout layout;
  private final Range body;
  private final TriangleFormat format;
  private final boolean incremental;
  private final Notes notes;
  private final int[] ends;
  private final int firstRow;
  private final int lastRow;
  private final int firstColumn;
  private final int lastColumn;
  private CandidateDiagonal diagonal;

  StaircaseFinder(Layout layout, TriangleFormat format, Notes notes) {
    this.layout = layout;
    this.body = layout.body();
    this.format = format;
    this.incremental = format.isIncremental();
    this.notes = notes;
    this.ends = body.ends();
    int top = -1;
    int bottom = -1;
    int left = 0;
    int right = -1;
    for (int row = 0; row < ends.length; row++) {
      if (ends[row] >= 0) {
        int start = body.first(row, body::hasNumber);
        left = top < 0 ? start : Math.min(left, start);
        right = Math.max(right, ends[row]);
        top = top < 0 ? row : top;
        bottom = row;
      }
    }
    this.firstRow = top;
    this.lastRow = bottom;
    this.firstColumn = left;
    this.lastColumn = right;
    this.diagonal = bestDiagonal();
    if (lastRow > firstRow && format.diagonals() == 0 && isBeyondNewestOrigin()) {
      refuseYoungOriginAtLastAge();
    }
    if (agesPerOrigin() > 1 && format.agesPerOrigin() == 0) {
      notes.add(
          "Each origin period spans " + agesPerOrigin() + " ages; ages_per_origin overrides it.");
    }
  }

  /**
   * Finds the cells up to the valuation date.
   *
   * @param keepMargins true to count all empty rows above the amounts, and columns before them
   */
  Staircase find(boolean keepMargins) {
    if (format.diagonals() > 0) {
      return upTo(format.diagonals());
    }
    if (lastRow < 0) {
      return withoutClaims();
    }
    if (!incremental && diagonal.endingShort() > 1 && isUneven()) {
      return uneven();
    }
    refuseLongerRow();
    if (incremental) {
      requireValuation();
    } else if (!amountsShowValuation() && cornersGiveLaterDiagonal()) {
      diagonal = diagonal.startingIn(layout.width() - 1);
      notes.warn(
          "The latest diagonal holds no amount, so the range's corners give the valuation date. Set valuation_diagonal if it is earlier.");
    } else {
      refuseStrayAmount();
    }
    boolean marginAllRound = !keepMargins && hasMarginAllRound();
    int top = keepMargins ? 0 : oldestOrigin(marginAllRound);
    int first = firstAge(marginAllRound, keepMargins);
    int bottom = lastRow;
    for (int row = lastRow + 1; row < layout.height(); row++) {
      bottom = diagonal.columnAt(row) >= first || layout.hasOriginLabel(row) ? row : bottom;
    }
    if (diagonal.columnAt(bottom) < first) {
      notes.warn(
          "Labelled origins after the valuation diagonal count as one age old, without claims.");
    }
    int last = lastAge(top);
    int[] lengths = new int[bottom + 1 - top];
    Arrays.setAll(
        lengths, i -> Math.max(1, Math.min(last, diagonal.columnAt(top + i)) + 1 - first));
    if (top > 0 || first > 0 || bottom < layout.height() - 1 || last < layout.width() - 1) {
      notes.add("Empty rows and columns around the triangle are left out.");
    }
    return staircase(top, first, lengths, agesPerOrigin());
  }

  /**
   * The diagonal that the fewest origins fall short of. In a tie, one that follows the labels'
   * times is preferred to one that follows the cells' positions.
   */
  private CandidateDiagonal bestDiagonal() {
    if (format.agesPerOrigin() > 0) {
      return CandidateDiagonal.over(ends, Spacing.EVEN, format.agesPerOrigin());
    }
    Layout.Timing timing = layout.timing();
    int[] origins = timing.originOffsets(layout.height());
    int given = incremental ? timing.agesPerOrigin() : 0;
    List<CandidateDiagonal> candidates = new ArrayList<>();
    if (timing.hasUnevenAges() && format.diagonals() == 0) {
      Spacing byAges =
          new Spacing(origins, DoubleStream.of(timing.ages()).mapToInt(age -> (int) age).toArray());
      IntStream.of(timing.originMonths(), 12, 1, 4, 3)
          .filter(step -> step > 0)
          .forEach(step -> candidates.add(CandidateDiagonal.over(ends, byAges, step)));
    }
    for (Spacing spacing : List.of(new Spacing(origins, new int[0]), Spacing.EVEN)) {
      candidates.add(
          given > 0
              ? CandidateDiagonal.over(ends, spacing, given)
              : CandidateDiagonal.infer(
                  ends, layout.width(), spacing, Math.max(1, timing.agesPerOrigin()), incremental));
    }
    return Collections.min(candidates, Comparator.comparingInt(CandidateDiagonal::endingShort));
  }

  private int agesPerOrigin() {
    return diagonal.followsAges() ? 1 : diagonal.step();
  }

  private Staircase staircase(int top, int first, int[] lengths, int agesPerOrigin) {
    Layout.Timing timing = layout.timing();
    double[] ages = timing.ages();
    double units = ages.length < 2 ? 0 : (ages[1] - ages[0]) * agesPerOrigin;
    if (timing.hasUnevenAges()) {
      boolean months = DoubleStream.of(ages).allMatch(age -> age % 3 == 0);
      int originMonths = timing.originMonths() > 0 ? timing.originMonths() : 12;
      units = months ? originMonths : diagonal.step();
    }
    return new Staircase(top, first, lengths, agesPerOrigin, units);
  }

  /** The past up to a diagonal that the user names: every row and column that it reaches. */
  private Staircase upTo(int diagonals) {
    int step = diagonal.step();
    for (int row = 0; row <= lastRow; row++) {
      if (ends[row] >= 0 && row * step + ends[row] >= diagonals) {
        if (!ProjectedSquare.isProjectedFrom(body, step, diagonals)) {
          throw new ArgumentException(
              "%s holds an amount after valuation_diagonal %s. Raise that option, or cut the triangle back with AS_AT."
                  .formatted(endOf(row), diagonals));
        }
        notes.add("The projections after the valuation diagonal are left out.");
        break;
      }
    }
    int[] lengths = new int[Math.min(layout.height(), (diagonals - 1) / step + 1)];
    Arrays.setAll(lengths, row -> Math.min(layout.width(), diagonals - row * step));
    return staircase(0, 0, lengths, step);
  }

  /** True if there are no labels and all four sides are empty, as in a selection made too wide. */
  private boolean hasMarginAllRound() {
    return firstRow > 0
        && firstColumn > 0
        && lastRow < layout.height() - 1
        && lastColumn < layout.width() - 1
        && layout.ageLabels().isEmpty()
        && layout.originLabels().isEmpty();
  }

  /** True if the amounts show the valuation date: most origins end on it. */
  private boolean amountsShowValuation() {
    int endingOn = diagonal.endingOn();
    if (incremental && diagonal.endingShort() > 0) {
      return diagonal.step() == 1
          && endingOn > Math.max(ENOUGH_ON_DIAGONAL, diagonal.endingShort());
    }
    int enough =
        incremental && cornersGiveLaterDiagonal()
            ? Math.max(ENOUGH_ON_DIAGONAL, (lastRow + 3) / 2)
            : 2;
    return endingOn >= enough && endingOn > diagonal.endingShort();
  }

  /** True if the rows and columns would hold a whole triangle with a later diagonal. */
  private boolean cornersGiveLaterDiagonal() {
    CandidateDiagonal byCorners = diagonal.startingIn(layout.width() - 1);
    int newest = byCorners.columnAt(layout.height() - 1);
    return byCorners.position() > diagonal.position()
        && newest >= 0
        && newest < diagonal.step()
        && !hasMarginAllRound();
  }

  private int oldestOrigin(boolean marginAllRound) {
    for (int row = 0; row < firstRow; row++) {
      if (layout.hasOriginLabel(row)
          || (!marginAllRound && diagonal.columnAt(row) < layout.width())) {
        return row;
      }
    }
    return firstRow;
  }

  /** An empty first column is an age if it has a label, or the diagonal ends in it. */
  private int firstAge(boolean marginAllRound, boolean keepMargins) {
    int corner = diagonal.columnAt(layout.height() - 1);
    boolean headed = !layout.ageLabels().isEmpty();
    for (int column = 0; column < firstColumn; column++) {
      boolean reached = column >= corner && (corner >= 0 || (incremental && !headed));
      if (layout.hasAgeLabel(column) || (keepMargins && !headed) || (reached && !marginAllRound)) {
        return column;
      }
    }
    return firstColumn;
  }

  /**
   * Empty columns on the right of cumulative amounts are a margin, not ages. The exceptions are a
   * sparse triangle whose diagonal runs from corner to corner, and an origin without claims, which
   * has every age.
   */
  private int lastAge(int top) {
    int reach = Math.min(layout.width() - 1, diagonal.columnAt(top));
    while (reach > lastColumn && !layout.ageLabels().isEmpty() && !layout.hasAgeLabel(reach)) {
      reach--;
    }
    boolean sparse =
        IntStream.range(0, lastRow).anyMatch(row -> !body.hasNumber(row, 0))
            || diagonal.endingOn() < 2;
    return incremental
            || diagonal.columnAt(firstRow) <= lastColumn
            || (runsCornerToCorner() && sparse)
        ? reach
        : lastColumn;
  }

  /**
   * True if no diagonal fits but the rows still get shorter, as when two origins share an age. Most
   * origins, or the oldest that is not fully developed, then end short of the diagonal. That is not
   * so if just a few origins have fallen to zero through recoveries.
   */
  private boolean isUneven() {
    int oldestOpen = lastRow;
    for (int row = lastRow; row > firstRow; row--) {
      if (ends[row] < 0 || ends[row] > ends[row - 1]) {
        return false;
      }
      oldestOpen = ends[row] < lastColumn ? row : oldestOpen;
    }
    return !runsCornerToCorner()
        && (diagonal.endingShort() >= diagonal.endingOn()
            || ends[oldestOpen] < diagonal.columnAt(oldestOpen));
  }

  private Staircase uneven() {
    notes.warn("The origins do not end on one diagonal, so each ends at its last amount.");
    int top = firstRow;
    while (top > 0 && layout.hasOriginLabel(top - 1)) {
      top--;
    }
    int bottom = lastRow;
    while (bottom + 1 < layout.height() && layout.hasOriginLabel(bottom + 1)) {
      bottom++;
    }
    int oldest = top;
    int[] lengths = new int[bottom + 1 - top];
    Arrays.setAll(
        lengths, i -> Math.max(1, ends[Math.max(firstRow, oldest + i)] + 1 - firstColumn));
    return staircase(top, firstColumn, lengths, 1);
  }

  /** Without amounts, the range's own corners give the diagonal. */
  private Staircase withoutClaims() {
    int[] lengths = new int[layout.height()];
    int diagonals = Math.max(layout.height(), layout.width());
    Arrays.setAll(lengths, row -> Math.min(layout.width(), diagonals - row));
    notes.warn("The triangle holds no claims.");
    return staircase(0, 0, lengths, 1);
  }

  private boolean runsCornerToCorner() {
    return diagonal.columnAt(0) == layout.width() - 1
        && diagonal.columnAt(layout.height() - 1) == 0;
  }

  /** True if the last row would be older than a newest origin can be. */
  private boolean isBeyondNewestOrigin() {
    return diagonal.columnAt(layout.height() - 1) - firstColumn >= diagonal.step();
  }

  /**
   * Refuses a young origin with an amount in the last column, which would count as fully developed.
   * The usual causes are a column beside the triangle, columns by calendar period, ages in reverse
   * order, and projections.
   */
  private void refuseYoungOriginAtLastAge() {
    int row =
        IntStream.rangeClosed(0, lastRow)
            .filter(each -> ends[each] == lastColumn)
            .max()
            .orElseThrow();
    int gap = gapIn(row);
    boolean unnamed = layout.timing().ages().length == 0;
    if (unnamed
        ? gap > 0 && row > firstRow && (row == lastRow || gap > 1)
        : row == lastRow && gap > gapIn(firstRow) + 1) {
      throw new ArgumentException(
          endOf(row)
              + " lies beyond the diagonal, after empty cells of a young origin, so the amounts are no staircase. A"
              + " column beside the triangle, or columns of calendar periods, would look so."
              + CURE);
    }
    if (!incremental && row == lastRow) {
      ProjectedSquare.refuse(
          body.view(lastRow + 1, lastColumn + 1, body::index),
          format.agesPerOrigin() > 0 ? format.agesPerOrigin() : layout.timing().agesPerOrigin());
    }
  }

  /** The empty cells before the row's last amount. */
  private int gapIn(int row) {
    return body.count(row, firstColumn, (i, j) -> j < ends[row] && body.isEmpty(i, j));
  }

  /** One number in the future would move the diagonal, and make most origins end at zero. */
  private void refuseStrayAmount() {
    int withClaims = (int) Arrays.stream(ends).filter(end -> end >= 0).count();
    // If several origins reach the diagonal and the others end far before it, those others fell to
    // zero.
    boolean recovered =
        diagonal.endingOn() > 1
            && diagonal.emptyCells() > 2 * diagonal.step() * diagonal.endingShort();
    boolean stray =
        isBeyondNewestOrigin()
            ? diagonal.endingShort() >= diagonal.endingOn()
            : diagonal.endingShort() > diagonal.endingOn()
                && 2 * diagonal.endingShort() >= withClaims
                && !recovered
                && diagonal.emptyCells() < 2 * diagonal.endingShort();
    if (stray) {
      throw new ArgumentException(
          endOf(newestOnDiagonal())
              + " holds an amount beyond the diagonal of the other origins, whose cumulative claims would all fall to"
              + " zero. Without labels, the oldest origin must be on top."
              + CURE);
    }
  }

  /** Without labels, a row that is longer than one above it may hold averages or the like. */
  private void refuseLongerRow() {
    int row = newestOnDiagonal();
    boolean longer =
        IntStream.range(firstRow, row)
            .anyMatch(above -> ends[above] >= 0 && ends[above] < ends[row]);
    if (longer
        && layout.timing().origins().length == 0
        && isBeyondNewestOrigin()
        && (!incremental || row == lastRow)) {
      throw new ArgumentException(
          endOf(row)
              + " ends a row that is longer than one above it, so the amounts are no staircase. Without labels,"
              + " the oldest origin must be on top."
              + CURE);
    }
  }

  /**
   * Incremental amounts may be 0 on a whole diagonal, so the last payment need not show the
   * valuation date.
   */
  private void requireValuation() {
    if (!amountsShowValuation()
        && (diagonal.columnAt(layout.height() - 1) < 0 || cornersGiveLaterDiagonal())
        && !hasMarginAllRound()) {
      throw new ArgumentException(
          "%s has too few payments on its latest diagonals to show the valuation date. The last is on diagonal %s. Set valuation_diagonal to the number of diagonals that are past."
              .formatted(body.name(), diagonal.position() + 1));
    }
    int row = newestOnDiagonal();
    int[] otherEnds = ends.clone();
    otherEnds[row] = -1;
    CandidateDiagonal others =
        CandidateDiagonal.over(otherEnds, diagonal.spacing(), diagonal.step());
    if (diagonal.endingOn() == 1
        && others.endingOn() >= Math.max(ENOUGH_ON_DIAGONAL, others.endingShort())) {
      notes.warn(
          "One origin sets the valuation diagonal, and the others paid nothing on it. Clear that payment if it is in the future: %s."
              .formatted(endOf(row)));
    }
  }

  private int newestOnDiagonal() {
    int row = lastRow;
    while (ends[row] < 0 || diagonal.columnAt(row) != ends[row]) {
      row--;
    }
    return row;
  }

  private String endOf(int row) {
    return body.where(row, ends[row]);
  }
}

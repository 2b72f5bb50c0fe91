package runoff.layout;

import static java.util.Objects.requireNonNull;
import static runoff.layout.Axis.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.cell.Area;
import runoff.cell.Names;
import runoff.layout.CandidateDiagonal.Spacing;
import runoff.model.Notes;

/**
 * Finds a triangle's rows and columns. Labels decide: whatever has a label outside their sequence
 * is left out. Where there is no sequence, {@link UnlabelledAxes} takes the amounts as they stand.
 */
final class LayoutFinder {
  private final List<LabelPlacement> candidates;
  private final LabelPlacement placement;
  private final Range range;
  private final SelectedLabels stated;
  private final Notes notes;
  private Axis origins = Axis.between(NONE, 0, 0);
  private Axis ages = Axis.between(NONE, 0, 0);

  /**
   * Finds the origins and the ages.
   *
   * @param countedOrigins the length of a vector that goes with the triangle, or 0; it may show
   *     that empty rows are origins
   */
  LayoutFinder(Range given, TriangleFormat format, int countedOrigins, Notes notes) {
    this.stated = format.labels();
    this.notes = notes;
    this.candidates =
        stated == SelectedLabels.NONE ? List.of() : LabelPlacementFinder.of(given, stated);
    this.placement =
        candidates.stream()
            .max(LabelPlacement.WORST_TO_BEST)
            .orElse(new LabelPlacement(given, false, null, null));
    this.range = placement.range();
    requireOneTriangle();
    findAxes();
    IrregularLabels completed = new IrregularLabels(placement, origins, ages, notes);
    origins = completed.origins();
    ages = completed.ages();
    if (origins.line() == NONE && countedOrigins != origins.size() && format.diagonals() == 0) {
      removeSpacers(format.isIncremental());
    }
  }

  Layout layout() {
    if (placement.origins() != null) {
      leaveOutOthers(range, origins, ages);
    }
    if (placement.ages() != null) {
      leaveOutOthers(range.transposed(), ages, origins);
    }
    noteText(0, ages.line() == NONE ? origins.lowest() : ages.line(), "above");
    noteText(origins.highest() + 1, range.rows(), "below");
    OriginOrder originOrder =
        new OriginOrder(origins.positions(), range.rows(), placement.across());
    if (!originOrder.isOldestFirstInRows()) {
      notes.add(
          "The labels give the order of the origins. Vectors and results by origin follow the range; a table is oldest first.");
    }
    if (placement.isCalendar()) {
      return new CalendarColumns(placement).byAge(origins, placement.across(), notes);
    }
    int originMonths = placement.isDated() ? (int) requireNonNull(placement.origins()).step() : 0;
    double ageMonths =
        placement.ages() != null && placement.ages().isEven() ? placement.ages().step() : 0;
    boolean inMonths = ageMonths == 3 || ageMonths == 6 || ageMonths == 12;
    return new Layout(
        range.select(origins.positions(), ages.positions()),
        origins.labels(range),
        ages.labels(range.transposed()),
        originOrder,
        new Layout.Timing(
            origins.values(),
            originMonths,
            ages.values(),
            inMonths && originMonths % ageMonths == 0 ? (int) (originMonths / ageMonths) : 0,
            placement.showsDirection()));
  }

  /**
   * Refuses text in exactly the cells that the next origin would fill. It is that origin's amounts,
   * mistyped, and must not be left out as a footnote.
   */
  void refuseTextBeneath(int firstAge, int reachedAges) {
    int row = origins.highest() + 1;
    int[] columns = ages.positions();
    if (placement.origins() == null
        && row < range.rows()
        && reachedAges > 0
        && IntStream.range(firstAge, firstAge + reachedAges)
            .allMatch(age -> range.hasText(row, columns[age]))) {
      throw range.unreadable(row, columns[firstAge]);
    }
  }

  /** Where the labels and the amounts lie in the range. */
  LabelledCells cells() {
    Area amounts =
        placement.across()
            ? new Area(ages.lowest(), origins.lowest(), ages.highest(), origins.highest())
            : new Area(origins.lowest(), ages.lowest(), origins.highest(), ages.highest());
    return new LabelledCells(origins.line() != NONE, ages.line() != NONE, amounts);
  }

  private void findAxes() {
    LabelSequence down = placement.origins();
    LabelSequence across = placement.ages();
    if (down != null) {
      origins = Axis.of(down);
      ages =
          across != null
              ? Axis.of(across)
              : agesBeside(
                  origins,
                  UnlabelledAxes.lastTextColumn(
                      range, origins, lastLabelLine(LabelPlacement::origins)));
      return;
    }
    int header = across != null ? lastLabelLine(LabelPlacement::ages) : NONE;
    int first = across != null ? header + 1 : UnlabelledAxes.firstBelowTitles(range);
    if (across == null
        && stated.namesAges()
        && UnlabelledAxes.textHeader(range, first, 0) == NONE) {
      header = first++;
    }
    Range upToLastAge =
        across == null ? range : range.view(range.rows(), across.end() + 1, range::index);
    Axis filled = UnlabelledAxes.rowsWithNumbers(upToLastAge, first, notes);
    requireAmounts(filled);
    int labelColumn = labelColumn(filled, across == null ? range.columns() - 1 : across.start());
    origins = new Axis(labelColumn, filled.positions(), filled.values());
    ages = across != null ? Axis.of(across) : agesBeside(origins, labelColumn, header);
    origins = UnlabelledAxes.origins(range, filled, Math.max(header, ages.line()), labelColumn);
  }

  /** The column of labels that are no sequence, such as names. It lies before this one. */
  private int labelColumn(Axis rows, int before) {
    int text = UnlabelledAxes.lastTextColumn(range, rows, NONE);
    int left =
        IntStream.of(rows.positions())
            .map(row -> range.first(row, range::isFilled))
            .min()
            .orElseThrow();
    if (stated == SelectedLabels.NONE || stated == SelectedLabels.COLUMNS || left >= before) {
      return NONE;
    }
    if (text != NONE && text < before) {
      return text;
    }
    boolean headed = placement.ages() != null && range.hasText(placement.ages().line(), left);
    return stated.namesOrigins() || headed ? left : NONE;
  }

  private Axis agesBeside(Axis rows, int labelColumn) {
    int top = rows.lowest();
    boolean firstRowIsHeader =
        stated.namesAges() && UnlabelledAxes.textHeader(range, top, labelColumn + 1) == NONE;
    return agesBeside(rows, labelColumn, firstRowIsHeader ? top - 1 : NONE);
  }

  private Axis agesBeside(Axis rows, int labelColumn, int statedHeader) {
    boolean headed = stated == SelectedLabels.AUTO || stated.namesAges();
    int header =
        statedHeader == NONE && headed
            ? UnlabelledAxes.textHeader(range, rows.lowest(), labelColumn + 1)
            : statedHeader;
    Axis all = Axis.between(header, labelColumn + 1, range.columns());
    requireAmounts(all);
    return TotalFinder.withoutTotalColumn(range, rows, all, notes);
  }

  /** Of two headers, or two columns of labels, the one next to the amounts. */
  private int lastLabelLine(Function<LabelPlacement, @Nullable LabelSequence> labels) {
    return candidates.stream()
        .filter(candidate -> candidate.across() == placement.across() && !candidate.hasBoth())
        .flatMap(candidate -> Stream.ofNullable(labels.apply(candidate)))
        .filter(
            other -> other.isAscending() == requireNonNull(labels.apply(placement)).isAscending())
        .mapToInt(LabelSequence::line)
        .max()
        .orElseThrow();
  }

  /**
   * Empty rows are spacers if they push the other rows off a diagonal that all would otherwise fit.
   */
  private void removeSpacers(boolean incremental) {
    int[] ends = range.select(origins.positions(), ages.positions()).ends();
    if (NumberUtils.min(ends) >= 0) {
      return;
    }
    int[] filled = IntStream.range(0, ends.length).filter(row -> ends[row] >= 0).toArray();
    if (filled.length == 0 || filled[filled.length - 1] - filled[0] < filled.length) {
      return;
    }
    int top = origins.lowest();
    IntPredicate inner = row -> ends[row] < 0 && row > filled[0] && row < filled[filled.length - 1];
    CandidateDiagonal closedUp =
        CandidateDiagonal.over(
            IntStream.range(0, ends.length).filter(inner.negate()).map(row -> ends[row]).toArray(),
            Spacing.EVEN,
            1);
    // Among payments, empty rows are origins if the newest is one, or if they make the range
    // square.
    boolean spacers =
        !(incremental && (ends[ends.length - 1] < 0 || ends.length == ages.size()))
            && closedUp.endingShort() == 0
            && closedUp.endingOn() > 2
            && CandidateDiagonal.over(ends, Spacing.EVEN, 1).endingShort() > 0;
    notes.addFor(
        IntStream.range(0, ends.length)
            .filter(inner)
            .mapToObj(row -> "row " + (top + row + 1))
            .toList(),
        spacers
            ? "Empty rows that only space the origins are left out"
            : "An empty row between others is an origin without claims");
    origins = origins.keep(row -> !spacers || !inner.test(row - top));
  }

  /**
   * Notes the rows with numbers that are not on the axis. Too many among the others are refused.
   */
  private void leaveOutOthers(Range lines, Axis axis, Axis cross) {
    List<String> others = new ArrayList<>();
    int among = 0;
    for (int row = cross.line() + 1; row < lines.rows(); row++) {
      if (!ArrayUtils.contains(axis.positions(), row)
          && lines.select(new int[] {row}, cross.positions()).hasNumbers()) {
        others.add(
            lines.isFilled(row, axis.line())
                ? Names.quote(lines.cell(row, axis.line()).display())
                : "one without a label");
        boolean inside = row > axis.lowest() && row < axis.highest();
        among += inside ? 1 : 0;
        if (inside && among > 1 && 2 * among >= axis.size()) {
          throw new ArgumentException(
              lines.where(row, axis.line())
                  + " is one of many rows or columns of other amounts between those of the triangle. Select one"
                  + " triangle, with a label for each origin and each age.");
        }
      }
    }
    notes.addFor(others, "A row or column whose label is no origin or age is left out");
  }

  private void noteText(int from, int to, String side) {
    for (int row = from; row < to; row++) {
      int column = range.first(row, range::isFilled);
      if (column < range.columns()
          && range.hasText(row, column)
          && (side.equals("above") || range.countNumbers(row) == 0)) {
        notes.add(
            "The text %s the triangle is left out: %s."
                .formatted(side, Names.quote(range.cell(row, column).display())));
        return;
      }
    }
  }

  private void requireOneTriangle() {
    LabelSequence down = placement.origins();
    LabelSequence across = placement.ages();
    if (down == null && across == null) {
      return;
    }
    int[] rows =
        down != null
            ? down.positions()
            : IntStream.range(across == null ? 0 : across.line() + 1, range.rows()).toArray();
    int[] columns =
        across != null
            ? across.positions()
            : IntStream.range(down == null ? 0 : down.line() + 1, range.columns()).toArray();
    if ((down != null && range.select(down.others(), columns).hasNumbers())
        || (across != null && range.select(rows, across.others()).hasNumbers())
        || (candidates.size() > 1 && TriangleSearch.distinct(candidates).size() > 1)) {
      throw new ArgumentException(
          range.name()
              + " holds more than one triangle: its origins or its ages come again. Select just one.");
    }
  }

  private void requireAmounts(Axis axis) {
    if (axis.size() == 0) {
      throw new ArgumentException(
          range.name() + " holds labels but no amounts. Select the amounts too, or set labels.");
    }
  }
}

package runoff.layout;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.model.Notes;

/**
 * Takes in the rows and columns whose label is odd, such as Prior, Ult or a mistyped year. They
 * must stand where the sequence has a place free, and their amounts must fit the staircase there.
 */
final class IrregularLabels {
  /** In a trapezoid, a row of earlier origins has the same shape as a row of totals. */
  private static final Pattern EARLIER =
      Pattern.compile(
          "prior|earlier|older|before|previous|ant[eé]rie?(?:u|o)r|avant|fr[uü]her|vorjahr|vorher|eerder|(pre|vor|bis|[<≤])\\D{0,2}\\d|\\d(\\D*\\d){2}");

  private final Range range;
  private final Range transposed;
  private final Notes notes;
  private Axis origins;
  private Axis ages;

  IrregularLabels(LabelPlacement placement, Axis origins, Axis ages, Notes notes) {
    this.range = placement.range();
    this.transposed = range.transposed();
    this.origins = origins;
    this.ages = ages;
    this.notes = notes;
    LabelSequence down = placement.origins();
    LabelSequence across = placement.isCalendar() ? null : placement.ages();
    if (across != null) {
      this.ages = fillGaps(this.ages, transposed, across.step());
      addFirstAge(across.step(), across.shape());
    }
    if (down != null) {
      this.origins = fillGaps(this.origins, range, down.step());
    }
    if (down != null && !placement.isCalendar()) {
      addOldest(down.step());
      addNewest(down.step());
    }
    if (across != null) {
      addLastAges(across.step());
    }
  }

  Axis origins() {
    return origins;
  }

  Axis ages() {
    return ages;
  }

  /** True for a label such as "Prior", "<2010" or "1990 to 2009". */
  static boolean namesEarlierOrigins(Cell label) {
    return label instanceof Cell.Text text
        && EARLIER.matcher(Names.normalise(text.value())).find()
        && !TotalFinder.isLabel(text.value());
  }

  /** Adds the rows that stand where labels are missing, such as "2O19" between 2018 and 2020. */
  private Axis fillGaps(Axis axis, Range lines, double step) {
    for (int k = axis.size() - 1; k > 0; k--) {
      int from = axis.positions()[k - 1];
      int distance = axis.positions()[k] - from;
      double value = axis.values()[k - 1];
      int free = Math.abs(distance) - 1;
      if (free > 0 && axis.values()[k] - value == (free + 1) * step) {
        for (int n = free; n > 0; n--) {
          int position = from + n * Integer.signum(distance);
          if (!ArrayUtils.contains(axis.positions(), position)
              && lines.countNumbers(position) > 0) {
            axis = axis.with(k, position, value + n * step);
            warnOf(lines, position, axis.line(), "it stands where one is missing");
          }
        }
      }
    }
    return axis;
  }

  /**
   * Adds the column before the first age if it is an age too: its label may be 0, which looks
   * blank, or "N" before "N+1". A column of premiums is not added.
   */
  private void addFirstAge(double step, String shape) {
    int column = before(ages);
    double age = ages.values()[0] - step;
    if (!isFreeColumn(column) || age < 0) {
      return;
    }
    Axis wider = ages.with(0, column, age);
    Range amounts = amounts(origins, wider);
    int newest = origins.size() - 1;
    boolean zero = age == 0 && isUnheaded(column) && !countsUp(transposed, column, origins);
    boolean completes =
        newest > 0
            && amounts.lastNumber(newest) == 0
            && diagonal().columnAt(newest) < 0
            && (isUnheaded(column)
                || (range.hasText(ages.line(), column)
                    && shape.startsWith(Names.normalise(range.cell(ages.line(), column).display())))
                || IntStream.range(0, newest)
                    .anyMatch(i -> Math.abs(amounts.peek(i, 0)) <= Math.abs(amounts.peek(i, 1))));
    if (zero || completes) {
      ages = wider;
    }
  }

  /**
   * Adds a column such as "Ult" after the last age, if only the origins that are old enough have an
   * amount in it.
   */
  private void addLastAges(double step) {
    for (int column = after(ages);
        isFreeColumn(column) && !TotalFinder.isLabel(range, ages.line(), column);
        column = after(ages)) {
      int age = ages.size();
      Axis wider =
          ages.with(
              age,
              column,
              ages.values()[age - 1]
                  + Math.max(step, ages.values()[age - 1] - ages.values()[age - 2]));
      Range amounts = amounts(origins, wider);
      CandidateDiagonal diagonal = diagonal();
      int[] ends = amounts.ends();
      if (IntStream.of(ends).noneMatch(end -> end == age)
          || (origins.values().length == 0 && diagonal.endingShort() > 0)
          || IntStream.of(ends).noneMatch(end -> end >= 0 && end < age)
          || IntStream.range(0, ends.length)
              .anyMatch(i -> ends[i] == age && diagonal.columnAt(i) < age)) {
        return;
      }
      ages = wider;
    }
  }

  private void addOldest(double step) {
    int row = before(origins);
    if (!isFreeRow(row)) {
      return;
    }
    Axis longer = origins.with(0, row, origins.values()[0] - step);
    Range amounts = amounts(longer, ages);
    int end = amounts.lastNumber(0);
    boolean zero =
        longer.values()[0] == 0
            && !range.isFilled(row, origins.line())
            && !range.hasText(row, Math.max(0, ages.lowest() - 1));
    if ((end < 0 && !(zero && range.count(row, 0, range::hasText) == 0))
        || TotalFinder.sumsOtherRows(amounts, 0)) {
      return;
    }
    int[] ends = amounts(origins, ages).ends();
    boolean extendsStaircase =
        IntStream.of(ends).allMatch(other -> other < end) && diagonal().columnAt(-1) == end;
    boolean named = namesEarlierOrigins(range.cell(row, origins.line()));
    if (named
        && !amounts.hasNumber(0, 0)
        && IntStream.range(1, amounts.rows()).allMatch(i -> amounts.hasNumber(i, 0))) {
      throw new ArgumentException(
          range.where(row, origins.line())
              + " heads a row of earlier origins that starts from 0, so it seems to hold payments since a date and"
              + " not by age. Select the triangle without it. If it is by age, enter NA for its first amount.");
    }
    if ((zero && origins.positions()[0] > row && !countsUp(range, row, ages))
        || named
        || (extendsStaircase && (zero || !countsUp(range, row, ages)))) {
      origins = longer;
    }
  }

  private void addNewest(double step) {
    int row = after(origins);
    int newest = origins.size();
    if (isFreeRow(row)) {
      Axis longer = origins.with(newest, row, origins.values()[newest - 1] + step);
      Range amounts = amounts(longer, ages);
      int end = amounts.lastNumber(newest);
      if (end >= 0
          && end < diagonal().step()
          && !TotalFinder.isLabel(range, row, origins.line())
          && !TotalFinder.sumsOtherRows(amounts, newest)
          && end == diagonal().columnAt(newest)) {
        origins = longer;
        warnOf(range, row, origins.line(), "its amounts end on the latest diagonal");
      }
    }
  }

  /** True if no row of headings has text in the column, and it is no second column of labels. */
  private boolean isUnheaded(int column) {
    int top = origins.lowest();
    return !range.isFilled(ages.line(), column)
        && IntStream.range(Math.max(0, ages.line() - 1), top)
            .noneMatch(
                row -> range.hasText(row, column) && range.count(row, column, range::isFilled) > 2)
        && !UnlabelledAxes.holdsText(range, origins, column);
  }

  /** True if the row counts up across all these columns, as a second header or an index does. */
  private static boolean countsUp(Range lines, int row, Axis cross) {
    double[] values =
        IntStream.of(cross.positions())
            .mapToDouble(column -> lines.peek(row, column))
            .sorted()
            .toArray();
    double step = values.length < 2 ? 0 : values[1] - values[0];
    return (step == 1 || step == 3 || step == 6 || step == 12)
        && (values[0] == 0 || values[0] == step)
        && IntStream.range(1, values.length).allMatch(k -> values[k] - values[k - 1] == step);
  }

  private void warnOf(Range lines, int position, int line, String reason) {
    notes.warn(
        "The label %s is not like the others, but it is taken for part of the triangle, because %s."
            .formatted(Names.quote(lines.cell(position, line).display()), reason));
  }

  private Range amounts(Axis rows, Axis columns) {
    return range.select(rows.positions(), columns.positions());
  }

  /** The diagonal of the rows and columns that are taken so far. */
  private CandidateDiagonal diagonal() {
    return CandidateDiagonal.infer(amounts(origins, ages));
  }

  private boolean isFreeRow(int row) {
    return row > ages.line() && row < range.rows();
  }

  private boolean isFreeColumn(int column) {
    return column > origins.line() && column < range.columns();
  }

  /** The position just outside the axis, at the end where its values start. */
  private static int before(Axis axis) {
    return outside(axis, !runsForward(axis));
  }

  private static int after(Axis axis) {
    return outside(axis, runsForward(axis));
  }

  private static boolean runsForward(Axis axis) {
    int[] positions = axis.positions();
    return IntStream.range(1, positions.length).anyMatch(k -> positions[k] > positions[k - 1]);
  }

  private static int outside(Axis axis, boolean atEnd) {
    return atEnd ? axis.highest() + 1 : axis.lowest() - 1;
  }
}

package runoff.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.DecimalMark;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/**
 * Reads a triangle from a range as people select it. {@link LayoutFinder} puts the amounts in
 * order, {@link StaircaseFinder} says which of them are past, and {@link HoleFinder} which zeros
 * are not known.
 */
public final class TriangleReader {
  /** The most origins, and the most ages. */
  public static final int MAX_SIZE = 600;

  /** With fewer steps than this, a run of rises may be chance. */
  private static final int ENOUGH_STEPS = 9;

  private final String name;
  private final TriangleFormat format;
  private final int countedOrigins;
  private final Notes notes;
  private final LayoutFinder finder;
  private final Layout layout;
  private final Range body;

  /**
   * Finds the triangle's labels and amounts.
   *
   * @param name the argument, as messages call it
   * @param countedOrigins the length of a vector that goes with it, or 0; it decides whether empty
   *     rows above the amounts are origins
   */
  public TriangleReader(
      String name, Grid grid, TriangleFormat format, int countedOrigins, Notes notes) {
    Range range = range(name, grid, format.decimalMark());
    if (grid.isScalar()) {
      refuseLoneCell(range);
    }
    this.name = name;
    this.format = format;
    this.countedOrigins = countedOrigins;
    this.notes = notes;
    this.finder = new LayoutFinder(range, format, countedOrigins, notes);
    this.layout = finder.layout();
    this.body = layout.body();
  }

  /** Each origin's amounts as they stand, oldest first. */
  public Stream<double[]> amounts() {
    return amountsOf(body, 0);
  }

  private static Stream<double[]> amountsOf(Range range, int firstColumn) {
    return IntStream.range(0, range.rows())
        .mapToObj(
            row ->
                Vectors.of(
                    range.columns() - firstColumn, age -> range.peek(row, firstColumn + age)));
  }

  public SelectedTriangle read() {
    body.requireNumbers();
    StaircaseFinder stairs = new StaircaseFinder(layout, format, notes);
    AmountTrend trend = format.incremental() == null ? AmountTrend.of(amounts()) : null;
    if (trend != null) {
      requireCumulative(trend);
    }
    Staircase past = stairs.find(countedOrigins == layout.height());
    int[] lengths = past.lengths();
    requireWithinLimit(name, lengths.length, lengths[0]);
    finder.refuseTextBeneath(past.first(), lengths[lengths.length - 1] - past.agesPerOrigin());
    Range amounts =
        lengths.length == body.rows() && lengths[0] == body.columns()
            ? body
            : body.view(
                lengths.length,
                lengths[0],
                (origin, age) -> body.index(past.top() + origin, past.first() + age));
    double[][] rows = new double[lengths.length][];
    Arrays.setAll(rows, origin -> readOrigin(amounts, origin, lengths[origin]));
    List<Cell> origins = labels(layout.originLabels(), past.top(), lengths.length);
    List<Cell> ages = labels(layout.ageLabels(), past.first(), lengths[0]);
    Triangle triangle =
        withTimes(
            Triangle.ofCumulative(past.agesPerOrigin(), rows)
                .withLabels(texts(origins), texts(ages)),
            past);
    notes.addFor(
        triangle.describeHoles(), "An amount that is not known (NA) is a hole, and is left out");
    if (trend != null) {
      checkFormOfAmounts(triangle, amounts, trend);
    }
    OriginOrder originOrder = layout.originOrder();
    return new SelectedTriangle(
        format.isIncremental()
            ? triangle
            : HoleFinder.mark(triangle, realZeros(amounts, lengths), notes),
        origins,
        ages,
        new OriginOrder(
            Arrays.copyOfRange(originOrder.lines(), past.top(), past.top() + lengths.length),
            originOrder.extent(),
            originOrder.across()));
  }

  /** Whole columns may be selected: what lies far beyond the data is cut off unread. */
  static Range range(String name, Grid grid, @Nullable DecimalMark mark) {
    int reach = 2 * MAX_SIZE;
    if (grid.rows() <= reach && grid.columns() <= reach) {
      return new Range(name, grid, mark);
    }
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = row < reach ? reach : 0; column < grid.columns(); column++) {
        if (!grid.at(row, column).isBlankOrZero()) {
          requireWithinLimit(name, grid.rows(), grid.columns());
        }
      }
    }
    return new Range(
        name,
        Grid.of(Math.min(reach, grid.rows()), Math.min(reach, grid.columns()), grid::at),
        mark);
  }

  static void requireWithinLimit(String name, int rows, int columns) {
    if (rows > MAX_SIZE || columns > MAX_SIZE) {
      throw new ArgumentException(
          "%s is %s × %s cells, and the limit is %s × %s. Use longer periods, such as quarters for months."
              .formatted(name, rows, columns, MAX_SIZE, MAX_SIZE));
    }
  }

  /** A lone #N/A is a formula that failed, and no hole. */
  private static void refuseLoneCell(Range range) {
    Cell cell = range.cell(0, 0);
    if (cell.isBlankOrZero()) {
      throw new ArgumentException(
          range.name() + " is empty. Select the claims: one row for each origin.");
    }
    if (cell instanceof Cell.ErrorValue) {
      throw range.unreadable(0, 0);
    }
    if (range.hasText(0, 0)) {
      throw new ArgumentException(
          "%s is the text %s. Select the cells of the claims, without quotation marks."
              .formatted(range.name(), Names.quote(cell.display())));
    }
  }

  private void requireCumulative(AmountTrend trend) {
    int[] rows = IntStream.range(0, body.rows()).filter(body::hasNumbers).toArray();
    boolean startsHigh =
        rows.length > 2
            && body.columns() > 1
            && !layout.hasAgeLabel(0)
            && body.hasNumber(body.rows() - 1, 1)
            && 4
                    * IntStream.of(rows)
                        .filter(row -> Math.abs(body.peek(row, 0)) > Math.abs(body.peek(row, 1)))
                        .count()
                > 3L * rows.length;
    if (startsHigh && !AmountTrend.of(amountsOf(body, 1)).isIncremental()) {
      throw new ArgumentException(
          body.where(rows[0], 0)
              + " starts a column that exceeds the next one for most origins, as premiums or labels do. Select the"
              + " triangle with its ages, or without that column. If it is the first age, add \"incremental\", FALSE.");
    }
    if (trend.isIncremental()) {
      throw looksIncremental("most of its rows fall steeply");
    }
  }

  /**
   * Checks for weaker signs of incremental or transposed amounts, which some real cumulative
   * triangles show too.
   */
  private void checkFormOfAmounts(Triangle triangle, Range amounts, AmountTrend across) {
    int open = 0;
    int ended = 0;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      open += amounts.hasNumbers(origin) ? 1 : 0;
      ended += amounts.hasNumbers(origin) && triangle.latest(origin) == 0 ? 1 : 0;
    }
    if (ended > 1 && 2 * ended >= open && across.levelSteps() == 0) {
      throw looksIncremental("half of its rows end in zeros, and no amount is carried on");
    }
    if (!layout.timing().showsDirection()
        && 5 * across.falls() >= Math.max(ENOUGH_STEPS, across.steps())
        && rises(amounts.transposed())) {
      notes.warn(
          "The amounts rise down each column, but often fall along a row. If the origins run across, select their labels too.");
    } else if (across.oftenFallsSteeply()) {
      notes.warn(
          "Many amounts fall steeply from one age to the next, and are read as cumulative. Add \"incremental\", TRUE if"
              + " they are each period's payments, or FALSE if they are not.");
    }
  }

  private static boolean rises(Range amounts) {
    AmountTrend trend = AmountTrend.of(amountsOf(amounts, 0));
    return trend.steps() >= ENOUGH_STEPS && 20 * trend.falls() <= trend.steps();
  }

  private ArgumentException looksIncremental(String sign) {
    return new ArgumentException(
        "%s looks incremental: %s. Add \"incremental\", TRUE if it holds each period's payments, or \"incremental\", FALSE if it is cumulative."
            .formatted(name, sign));
  }

  /**
   * Which zeros are known to be amounts. A file's written zeros are, unless it has zeros in its
   * future too, which shows that it writes 0 for a blank.
   */
  private Range.CellTest realZeros(Range amounts, int[] lengths) {
    Range.CellTest written = (origin, age) -> !(amounts.cell(origin, age) instanceof Cell.Blank);
    return switch (format.zeros()) {
      case AUTO -> (origin, age) -> false;
      case REAL -> (origin, age) -> true;
      case STATED ->
          IntStream.range(0, lengths.length)
                  .anyMatch(
                      i ->
                          amounts.count(
                                  i,
                                  lengths[i],
                                  (o, a) -> written.holds(o, a) && amounts.isEmpty(o, a))
                              > 0)
              ? (origin, age) -> false
              : written;
    };
  }

  /** Ages that start from 0 are lags: the first of them ends one step after the origin's start. */
  private Triangle withTimes(Triangle triangle, Staircase past) {
    double[] ages = layout.timing().ages();
    if (ages.length < 2) {
      return triangle;
    }
    double start = ages[past.first()] == 0 ? ages[1] : 0;
    boolean usual =
        !layout.timing().hasUnevenAges() && ages[past.first()] + start == ages[1] - ages[0];
    return usual
        ? triangle
        : triangle.withElapsed(
            Vectors.of(
                triangle.ages(),
                age -> (start + ages[past.first() + age]) / past.unitsPerOrigin()));
  }

  /** One origin's cumulative amounts. */
  private double[] readOrigin(Range range, int row, int length) {
    double[] amounts = new double[length];
    int holes = 0;
    for (int age = 0; age < length; age++) {
      amounts[age] = range.numberOrHole(row, age);
      if (Double.isNaN(amounts[age])) {
        holes++;
      } else if (format.isIncremental() && holes > 0 && amounts[age] != 0) {
        throw new ArgumentException(
            range.where(row, age)
                + " follows a payment that is not known, so the origin has no total to date. Enter"
                + " 0 or an estimate in place of NA, or give cumulative amounts.");
      }
      if (format.isIncremental() && age > 0) {
        amounts[age] += amounts[age - 1];
      }
    }
    if (holes == length) {
      notes.warn(
          range.where(row, 0)
              + " starts a row with no known amount, which counts as an origin without claims.");
      return new double[length];
    }
    return amounts;
  }

  /** A blank label is 0, as it arrives from some Excel builds. */
  private static List<Cell> labels(List<Cell> all, int from, int count) {
    if (all.isEmpty()) {
      return all;
    }
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                !all.get(from + k).isBlankOrZero()
                    ? all.get(from + k)
                    : k == 0 ? Cell.of(0) : Cell.undefined())
        .toList();
  }

  private static List<String> texts(List<Cell> labels) {
    return labels.isEmpty() ? List.of() : labels.stream().map(Cell::display).toList();
  }
}

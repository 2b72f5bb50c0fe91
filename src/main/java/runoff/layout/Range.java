package runoff.layout;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.DecimalMark;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.cell.NumberText;

/** An argument's cells, each with its {@link Kind}. Numbers that were typed as text are read. */
public final class Range {
  /** What a cell is to a reader. */
  enum Kind {
    /** A blank, 0, empty text or a dash. */
    EMPTY,
    /** A number other than 0. */
    NUMBER,
    /** Text that is a number, but not the same one with either decimal mark. */
    AMBIGUOUS,
    /** NA or #N/A. */
    MISSING,
    /** #DIV/0!, which a ratio of two triangles has in its future. */
    UNDEFINED,
    /** Any other text, a boolean or an error. */
    TEXT
  }

  /** A question about the cell in a row and a column. */
  @FunctionalInterface
  interface CellTest {
    boolean holds(int row, int column);
  }

  /** Sums of squares of such numbers, and their products with counts, still fit a double. */
  private static final double LARGEST = 1e100;

  private static final Set<String> DASHES = Set.of("", "_", "__", "–", "—", "−", "$_", "$__");
  private static final Set<String> MISSING = Set.of("na", "n/a", "n.a.", "#n/a");

  private final String name;
  private final Grid grid;
  private final Kind[] kinds;
  private final double[] values;
  private final int rows;
  private final int columns;

  /** For each cell of a view, its index in the grid. Null if this is the whole grid. */
  private final int @Nullable [] source;

  private @Nullable Range transposed;

  /**
   * Reads the cells.
   *
   * @param name the argument, as messages call it
   * @param mark the decimal mark, or null to let the range settle it
   */
  public Range(String name, Grid grid, @Nullable DecimalMark mark) {
    this.name = name;
    this.grid = grid;
    this.rows = grid.rows();
    this.columns = grid.columns();
    this.source = null;
    this.kinds = new Kind[rows * columns + 2];
    this.values = new double[kinds.length];
    kinds[emptyIndex()] = Kind.EMPTY;
    kinds[missingIndex()] = Kind.MISSING;
    Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    for (int row = 0, at = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++, at++) {
        kinds[at] = classify(grid.at(row, column), at, mark, proven);
      }
    }
    if (proven.size() == 1) {
      readAmbiguousWith(proven.iterator().next());
    }
  }

  private Range(Range whole, int rows, int columns, int[] source) {
    this.name = whole.name;
    this.grid = whole.grid;
    this.kinds = whole.kinds;
    this.values = whole.values;
    this.rows = rows;
    this.columns = columns;
    this.source = source;
  }

  /** The same cells in another arrangement. Messages still name them where the user has them. */
  Range view(int height, int width, IntBinaryOperator index) {
    int[] picked = new int[height * width];
    for (int row = 0, at = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        picked[at++] = index.applyAsInt(row, column);
      }
    }
    return new Range(this, height, width, picked);
  }

  Range transposed() {
    if (transposed == null) {
      int[] picked = new int[rows * columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          picked[column * rows + row] = index(row, column);
        }
      }
      transposed = new Range(this, columns, rows, picked);
      transposed.transposed = this;
    }
    return transposed;
  }

  /** The cell's index in the whole grid, which is how a {@link #view} picks it. */
  int index(int row, int column) {
    return source == null ? row * columns + column : source[row * columns + column];
  }

  /** The index of an empty cell that is not in the range. */
  int emptyIndex() {
    return kinds.length - 2;
  }

  /** The index of an NA that is not in the range. */
  int missingIndex() {
    return kinds.length - 1;
  }

  /** True for the dash that stands for nil, and for empty text. */
  public static boolean isDash(String text) {
    return DASHES.contains(Names.normalise(text));
  }

  /** True for NA and its other spellings. */
  public static boolean isMissing(String text) {
    return MISSING.contains(Names.normalise(text));
  }

  public String name() {
    return name;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public Cell cell(int row, int column) {
    int at = index(row, column);
    return at < emptyIndex() ? grid.at(at / grid.columns(), at % grid.columns()) : Cell.blank();
  }

  /** The cell's number: 0 if it is empty. Anything else is refused by its position. */
  public double number(int row, int column) {
    Kind kind = kind(row, column);
    if ((kind == Kind.EMPTY || kind == Kind.NUMBER) && Math.abs(peek(row, column)) <= LARGEST) {
      return peek(row, column);
    }
    throw unreadable(row, column);
  }

  /** Says why the cell gives no number, and what to do. */
  ArgumentException unreadable(int row, int column) {
    String held = where(row, column) + " holds " + Names.quote(cell(row, column).display());
    if (kind(row, column) == Kind.NUMBER) {
      return new ArgumentException(
          held + ", and the limit is 1E+100. Check it, or use a larger unit.");
    }
    if (kind(row, column) == Kind.AMBIGUOUS) {
      return new ArgumentException(
          held
              + " as text, and the range does not settle which mark is the decimal one. Enter it"
              + " as a number, or set the option decimal to point or comma.");
    }
    return new ArgumentException(
        cell(row, column) instanceof Cell.ErrorValue
            ? held + ". Mend the formula that gives this error."
            : held + ", which is not a number. Enter a number there, or select the data alone.");
  }

  /** As {@link #number}, but NaN for NA and #N/A. */
  public double numberOrHole(int row, int column) {
    return kind(row, column) == Kind.MISSING ? Double.NaN : number(row, column);
  }

  /** A cell as messages name it: "triangle: row 3, column 2". */
  public String where(int row, int column) {
    int at = index(row, column);
    return grid.isScalar() || at >= emptyIndex()
        ? name
        : name + ": row " + (at / grid.columns() + 1) + ", column " + (at % grid.columns() + 1);
  }

  Kind kind(int row, int column) {
    return kinds[index(row, column)];
  }

  /** The cell's number without any check, or 0 if it has none. */
  double peek(int row, int column) {
    return values[index(row, column)];
  }

  /** True for a number other than 0, even if its size is in doubt. */
  boolean hasNumber(int row, int column) {
    Kind kind = kind(row, column);
    return kind == Kind.NUMBER || kind == Kind.AMBIGUOUS;
  }

  boolean hasText(int row, int column) {
    return kind(row, column) == Kind.TEXT;
  }

  boolean isFilled(int row, int column) {
    return hasNumber(row, column) || hasText(row, column);
  }

  boolean isEmpty(int row, int column) {
    return kind(row, column) == Kind.EMPTY;
  }

  boolean hasNumbers(int row) {
    return lastNumber(row) >= 0;
  }

  boolean hasNumbers() {
    int row = 0;
    while (row < rows && !hasNumbers(row)) {
      row++;
    }
    return row < rows;
  }

  /** Refuses any cell that is neither a number nor fit for a triangle's future. */
  void requireNumbers() {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (kind(row, column) != Kind.UNDEFINED) {
          numberOrHole(row, column);
        }
      }
    }
  }

  int countNumbers(int row) {
    int count = 0;
    for (int column = 0; column < columns; column++) {
      count += hasNumber(row, column) ? 1 : 0;
    }
    return count;
  }

  /** The row's cells from this column on that pass the test. */
  int count(int row, int from, CellTest test) {
    int count = 0;
    for (int column = from; column < columns; column++) {
      count += test.holds(row, column) ? 1 : 0;
    }
    return count;
  }

  /** The row's first column that passes the test, or the width if none does. */
  int first(int row, CellTest test) {
    int column = 0;
    while (column < columns && !test.holds(row, column)) {
      column++;
    }
    return column;
  }

  /** The row's last column with a number, or -1. */
  int lastNumber(int row) {
    int column = columns - 1;
    while (column >= 0 && !hasNumber(row, column)) {
      column--;
    }
    return column;
  }

  /** Each row's {@link #lastNumber}. */
  int[] ends() {
    int[] ends = new int[rows];
    Arrays.setAll(ends, this::lastNumber);
    return ends;
  }

  /** These rows and columns, in this order. */
  Range select(int[] pickedRows, int[] pickedColumns) {
    int[] picked = new int[pickedRows.length * pickedColumns.length];
    int at = 0;
    for (int row : pickedRows) {
      for (int column : pickedColumns) {
        picked[at++] = index(row, column);
      }
    }
    return new Range(this, pickedRows.length, pickedColumns.length, picked);
  }

  private Kind classify(Cell cell, int at, @Nullable DecimalMark mark, Set<DecimalMark> proven) {
    if (cell instanceof Cell.Numeric number) {
      return store(number.value(), at);
    }
    if (cell instanceof Cell.Blank) {
      return Kind.EMPTY;
    }
    if (isDash(cell.display())) {
      return Kind.EMPTY;
    }
    if (cell instanceof Cell.ErrorValue error && error.code().equals("#DIV/0!")) {
      return Kind.UNDEFINED;
    }
    if (isMissing(cell.display())) {
      return Kind.MISSING;
    }
    Optional<NumberText> typed = NumberText.parse(cell.display());
    if (typed.isEmpty()) {
      return Kind.TEXT;
    }
    if (mark != null) {
      return store(typed.get().value(mark), at);
    }
    typed.get().provenMark().ifPresent(proven::add);
    if (Double.isNaN(typed.get().certainValue())) {
      values[at] = typed.get().withPoint();
      return Kind.AMBIGUOUS;
    }
    return store(typed.get().certainValue(), at);
  }

  private Kind store(double value, int at) {
    if (!Double.isFinite(value)) {
      return Kind.TEXT;
    }
    values[at] = value + 0.0;
    return value == 0 ? Kind.EMPTY : Kind.NUMBER;
  }

  private void readAmbiguousWith(DecimalMark mark) {
    Arrays.setAll(
        kinds,
        at -> {
          if (kinds[at] != Kind.AMBIGUOUS) {
            return kinds[at];
          }
          String text = cell(at / columns(), at % columns()).display();
          return store(NumberText.parse(text).orElseThrow().value(mark), at);
        });
  }
}

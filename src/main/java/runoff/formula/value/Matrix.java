package runoff.formula.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.book.Sheet;

/** A rectangle of values that can be read: a computed array, or a range whose cells are final. */
public final class Matrix implements Value {
  /** The most elements of a computed array: a few whole columns. */
  private static final int MAX_SIZE = 10_000_000;

  private static final int INDEX_FROM = 32;
  private static final int[] NOWHERE = {};

  private final int rows;
  private final int columns;
  private final int usedRows;
  private final int usedColumns;
  private Grid.CellSource source;
  private Cell padding = Errors.NA;
  private double noise;
  private int searches;
  private @Nullable Map<Object, int[]> index;

  private Matrix(int rows, int columns, int usedRows, int usedColumns, Grid.CellSource source) {
    this.rows = rows;
    this.columns = columns;
    this.usedRows = usedRows;
    this.usedColumns = usedColumns;
    this.source = source;
  }

  public static Matrix of(Grid grid) {
    return new Matrix(grid.rows(), grid.columns(), grid.rows(), grid.columns(), grid::at);
  }

  /**
   * Computes every element now. An element that raises an error holds it. An empty shape is #CALC!.
   */
  public static Matrix of(long rows, long columns, Grid.CellSource source) {
    if (rows <= 0 || columns <= 0) {
      throw new FormulaError(Errors.CALC);
    }
    requireSize(rows, columns);
    return of(
        Grid.of(
            (int) rows,
            (int) columns,
            (row, column) -> {
              try {
                return source.at(row, column);
              } catch (FormulaError error) {
                return error.value();
              }
            }));
  }

  public static Matrix column(List<Cell> cells) {
    return of(cells.size(), 1, (row, column) -> cells.get(row));
  }

  /** Computes an array that is as tall and as wide as the largest of the operands. */
  public static Matrix stretched(List<Matrix> operands, Grid.CellSource source) {
    int rows = 0;
    int columns = 0;
    for (Matrix operand : operands) {
      rows = Math.max(rows, operand.rows);
      columns = Math.max(columns, operand.columns);
    }
    return of(rows, columns, source);
  }

  public static void requireSize(long rows, long columns) {
    if (rows > MAX_SIZE || columns > MAX_SIZE || rows * columns > MAX_SIZE) {
      throw new UnsupportedFormula(
          "it needs an array of over " + MAX_SIZE / 1_000_000 + " million values");
    }
  }

  /** A view of a sheet's cells. */
  public static Matrix of(Reference range) {
    Sheet sheet = range.sheet();
    Area area = range.area();
    return new Matrix(
        area.rows(),
        area.columns(),
        Math.max(0, Math.min(area.rows(), sheet.rowCount() - area.top())),
        Math.max(0, Math.min(area.columns(), sheet.columnCount() - area.left())),
        (row, column) -> known(sheet.value(area.top() + row, area.left() + column)));
  }

  /** The cell, unless it is one whose value only Excel knows. */
  public static Cell known(Cell cell) {
    if (cell instanceof Cell.ErrorValue && cell.equals(Errors.RICH_VALUE)) {
      throw new UnsupportedFormula("it reads a linked data type or a picture");
    }
    return cell;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double noise() {
    return noise;
  }

  /** The same elements, each of which may lie this far from Excel's. */
  public Matrix withNoise(double amount) {
    Matrix noisy = new Matrix(rows, columns, usedRows, usedColumns, source);
    noisy.noise = amount;
    return noisy;
  }

  /** Every row from this one on is blank, which makes a whole column cheap. */
  public int usedRows() {
    return usedRows;
  }

  public int usedColumns() {
    return usedColumns;
  }

  public long usedSize() {
    return (long) usedRows * usedColumns;
  }

  public Cell at(int row, int column) {
    return row < usedRows && column < usedColumns ? source.at(row, column) : Cell.blank();
  }

  /** An element of a single row or column. */
  public Cell at(int position) {
    return columns == 1 ? at(position, 0) : at(0, position);
  }

  /** The element as Excel stretches an array: one row or column repeats, and the rest is #N/A. */
  public Cell stretchedAt(int row, int column) {
    int r = rows == 1 ? 0 : row;
    int c = columns == 1 ? 0 : column;
    return r < rows && c < columns ? at(r, c) : Errors.NA;
  }

  /** As {@link #stretchedAt}, for the cells of a fixed-size array formula that gives this. */
  public Cell paddedAt(int row, int column) {
    return (row < rows || rows == 1) && (column < columns || columns == 1)
        ? stretchedAt(row, column)
        : padding;
  }

  /** The same elements, with this in place of #N/A in the surplus cells of a fixed-size formula. */
  public Matrix withPadding(Cell surplus) {
    Matrix padded = new Matrix(rows, columns, usedRows, usedColumns, source);
    padded.padding = surplus;
    return padded;
  }

  /** Visits the used elements, row by row. */
  public void forEach(Consumer<Cell> visitor) {
    for (int row = 0; row < usedRows; row++) {
      for (int column = 0; column < usedColumns; column++) {
        visitor.accept(source.at(row, column));
      }
    }
  }

  /** Every element, blanks too, row by row. */
  public List<Cell> cells() {
    Matrix all = of(rows, columns, this::at);
    List<Cell> cells = new ArrayList<>();
    all.forEach(cells::add);
    return cells;
  }

  public Matrix pickRows(List<Integer> picked) {
    return of(picked.size(), columns, (row, column) -> at(picked.get(row), column));
  }

  public Matrix transposed() {
    return new Matrix(columns, rows, usedColumns, usedRows, (row, column) -> at(column, row));
  }

  /** Copies the elements side by side in memory, for a range that is read again and again. */
  public void compact() {
    source = Grid.of(usedRows, usedColumns, source)::at;
  }

  /**
   * The positions in a single row or column that may equal the value, in rising order. Null means
   * any: the index is built only once a long vector is searched a third time.
   */
  public int @Nullable [] candidates(Cell value) {
    if (index == null
        && (rows == 1 || columns == 1)
        && usedSize() >= INDEX_FROM
        && ++searches > 2) {
      Map<Object, IntStream.Builder> positions = new HashMap<>();
      for (int position = 0; position < usedSize(); position++) {
        positions.computeIfAbsent(looseKey(at(position)), key -> IntStream.builder()).add(position);
      }
      Map<Object, int[]> built = new HashMap<>();
      positions.forEach((key, found) -> built.put(key, found.build().toArray()));
      index = built;
    }
    return index == null ? null : index.getOrDefault(looseKey(value), NOWHERE);
  }

  /** The same for all values that a lookup or a criterion could take as equal. */
  private static Object looseKey(Cell cell) {
    double number =
        cell instanceof Cell.Text text
            ? TextCoercion.plain(text.value())
            : cell instanceof Cell.Numeric numeric ? numeric.value() : Double.NaN;
    return Ordering.key(Double.isNaN(number) ? cell : Cell.of(Numbers.throughText(number)));
  }
}

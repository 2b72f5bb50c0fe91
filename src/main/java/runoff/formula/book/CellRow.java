package runoff.formula.book;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;

/**
 * The cells of one row that hold something, in column order. Each holds a {@link Cell}, an {@link
 * EnteredValue} input, or the {@link Formula} that fills it or once filled it.
 */
public final class CellRow {
  static final CellRow EMPTY = new CellRow(0);

  private char[] columns;
  private Object[] contents;
  private int size;
  private boolean hasNonConstants;

  CellRow(int capacity) {
    columns = new char[capacity];
    contents = new Object[capacity];
  }

  public int size() {
    return size;
  }

  public int column(int index) {
    return columns[index];
  }

  public Object content(int index) {
    return contents[index];
  }

  /** True if the row holds a formula, a spill or a new input. */
  public boolean hasNonConstants() {
    return hasNonConstants;
  }

  /** The index of the first cell at or after this column. */
  public int indexFrom(int column) {
    int index = search(column);
    return index < 0 ? -index - 1 : index;
  }

  @Nullable Object get(int column) {
    int index = search(column);
    return index < 0 ? null : contents[index];
  }

  void put(int column, Object content) {
    hasNonConstants |= !(content instanceof Cell);
    int index = size == 0 || column > columns[size - 1] ? -size - 1 : search(column);
    if (index < 0) {
      index = -index - 1;
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, size + size / 2 + 2);
        contents = Arrays.copyOf(contents, columns.length);
      }
      System.arraycopy(columns, index, columns, index + 1, size - index);
      System.arraycopy(contents, index, contents, index + 1, size - index);
      columns[index] = (char) column;
      size++;
    }
    contents[index] = content;
  }

  private int search(int column) {
    int guess = size == 0 ? -1 : column - columns[0];
    return guess >= 0 && guess < size && columns[guess] == column
        ? guess
        : Arrays.binarySearch(columns, 0, size, (char) column);
  }
}

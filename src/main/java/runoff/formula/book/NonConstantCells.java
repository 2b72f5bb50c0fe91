package runoff.formula.book;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;

/** Walks the cells of an area that hold more than a saved constant. */
final class NonConstantCells implements Iterator<Object> {
  private final Sheet sheet;
  private final Area area;
  private int row;
  private int column;
  private @Nullable Object found;

  NonConstantCells(Sheet sheet, Area area) {
    this.sheet = sheet;
    this.area = area;
    this.row = area.top();
    this.column = area.left();
  }

  @Override
  public boolean hasNext() {
    while (found == null && row <= area.bottom() && row < sheet.rowCount()) {
      found = nextInRow(sheet.row(row));
      if (found == null) {
        row++;
        column = area.left();
      }
    }
    return found != null;
  }

  @Override
  public Object next() {
    Object next = hasNext() ? found : null;
    if (next == null) {
      throw new NoSuchElementException();
    }
    found = null;
    return next;
  }

  /** Resumes by column, not by index, since a spill may have added cells meanwhile. */
  private @Nullable Object nextInRow(CellRow cells) {
    if (cells.hasNonConstants()) {
      for (int k = cells.indexFrom(column);
          k < cells.size() && cells.column(k) <= area.right();
          k++) {
        if (!(cells.content(k) instanceof Cell)) {
          column = cells.column(k) + 1;
          return cells.content(k);
        }
      }
    }
    return null;
  }
}

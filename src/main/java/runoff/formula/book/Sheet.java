package runoff.formula.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.formula.syntax.FormulaText;

/** The values and formulas of one sheet, without their styles. */
public final class Sheet {
  private final String name;
  private final int index;
  private final String part;
  private final List<Formula> formulas = new ArrayList<>();
  private final List<Formula> dropped = new ArrayList<>();
  private final List<Area> merged = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Area> filters = new ArrayList<>();
  private final BitSet hiddenRows = new BitSet();
  private final BitSet nonConstantColumns = new BitSet();
  private @Nullable CellRow[] rows = new CellRow[16];
  private int rowCount;
  private int columnCount;
  private boolean hasInputs;

  public Sheet(String name, int index, String part) {
    this.name = name;
    this.index = index;
    this.part = part;
  }

  public String name() {
    return name;
  }

  /** The position of its tab, from 0. */
  public int index() {
    return index;
  }

  /** False for a chart's or a macro's tab. */
  public boolean isWorksheet() {
    return !part.isEmpty();
  }

  public String part() {
    return part;
  }

  public String address(Area area) {
    return FormulaText.quoteSheet(name) + "!" + area;
  }

  /** One more than the last row that holds something. */
  public int rowCount() {
    return rowCount;
  }

  public int columnCount() {
    return columnCount;
  }

  public CellRow row(int row) {
    CellRow found = row < rowCount ? rows[row] : null;
    return found == null ? CellRow.EMPTY : found;
  }

  /** What {@link CellRow} holds for the cell, or null. */
  public @Nullable Object content(int row, int column) {
    return row(row).get(column);
  }

  /** The formula that is written in this cell, as opposed to spilling into it. */
  public @Nullable Formula formulaAt(int row, int column) {
    return content(row, column) instanceof Formula formula
            && formula.row() == row
            && formula.column() == column
        ? formula
        : null;
  }

  public Cell value(int row, int column) {
    Object content = content(row, column);
    if (content instanceof Formula formula) {
      return formula.valueAt(row, column);
    }
    if (content instanceof EnteredValue input) {
      return input.value();
    }
    return content == null ? Cell.blank() : (Cell) content;
  }

  public void putConstant(int row, int column, Cell value) {
    put(row, column, value);
  }

  public void enter(int row, int column, Cell value) {
    hasInputs = true;
    put(row, column, new EnteredValue(value));
  }

  /** Puts in a formula that the file does not hold. {@link #sortFormulas} must follow. */
  public void enter(Formula formula) {
    hasInputs = true;
    formula.markEntered();
    formulas.add(formula);
    Area extent = formula.savedExtent();
    for (int row = extent.top(); row <= extent.bottom(); row++) {
      for (int column = extent.left(); column <= extent.right(); column++) {
        // An input that was put into a spill stays in its way.
        boolean anchor = row == extent.top() && column == extent.left();
        if (anchor || !(content(row, column) instanceof EnteredValue)) {
          claim(row, column, formula);
        }
      }
    }
  }

  /** Takes out formulas whose cells get something else. */
  public void drop(List<Formula> old) {
    formulas.removeAll(new HashSet<>(old));
    dropped.addAll(old);
  }

  public List<Formula> dropped() {
    return dropped;
  }

  /** Orders the formulas row by row. */
  public void sortFormulas() {
    formulas.sort(Comparator.comparingInt(Formula::row).thenComparingInt(Formula::column));
  }

  public void add(Formula formula) {
    formulas.add(formula);
    claim(formula.row(), formula.column(), formula);
  }

  /** Gives the cell to a formula that spills into it. */
  public void claim(int row, int column, Formula formula) {
    put(row, column, formula);
  }

  private void put(int row, int column, Object content) {
    if (row >= rows.length) {
      rows = Arrays.copyOf(rows, Math.min(Area.ROWS, Math.max(row + 1, 2 * rows.length)));
    }
    CellRow cells = rows[row];
    if (cells == null) {
      // Rows tend to be as long as the one above.
      cells = new CellRow(row == 0 ? 0 : row(row - 1).size());
      rows[row] = cells;
    }
    cells.put(column, content);
    rowCount = Math.max(rowCount, row + 1);
    columnCount = Math.max(columnCount, column + 1);
    if (!(content instanceof Cell)) {
      nonConstantColumns.set(column);
    }
  }

  /** The formulas and new inputs in the area, by rows. A spill comes once for each of its cells. */
  public Iterator<Object> nonConstantsIn(Area area) {
    int column = nonConstantColumns.nextSetBit(area.left());
    return column < 0 || column > area.right()
        ? Collections.emptyIterator()
        : new NonConstantCells(this, area);
  }

  public List<Formula> formulas() {
    return formulas;
  }

  public boolean hasInputs() {
    return hasInputs;
  }

  public List<Area> merged() {
    return merged;
  }

  public List<Table> tables() {
    return tables;
  }

  public BitSet hiddenRows() {
    return hiddenRows;
  }

  /** The ranges of the filters that are in force, each with its row of headings. */
  public List<Area> filters() {
    return filters;
  }

  /** Excel takes every hidden row in the range of a filter in force as filtered out. */
  public boolean isFilteredOut(int row) {
    return hiddenRows.get(row)
        && filters.stream().anyMatch(range -> row > range.top() && row <= range.bottom());
  }
}

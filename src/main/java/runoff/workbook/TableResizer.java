package runoff.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.formula.book.Book;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.book.Table;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.FormulaText;
import runoff.formula.syntax.Parser;
import runoff.workbook.patch.ResizedTable;
import runoff.workbook.read.TablePart;

/** Gives a table another number of rows. No cell outside the table moves. */
final class TableResizer {
  private final Sheet sheet;
  private final TablePart saved;
  private final ResizedTable resized;
  private final Area oldData;
  private final Area newData;
  private final Function<String, InputException> refusal;

  private TableResizer(
      Table table, TablePart saved, int rows, Function<String, InputException> refusal) {
    this.sheet = table.sheet();
    this.saved = saved;
    this.resized = new ResizedTable(saved.part(), table, table.withDataRows(rows));
    this.oldData = table.data();
    this.newData = resized.after().data();
    this.refusal = refusal;
  }

  /** New rows are empty but for their calculated columns. */
  static ResizedTable resize(
      Book book, Table table, TablePart saved, int rows, Function<String, InputException> refusal) {
    TableResizer resizer = new TableResizer(table, saved, rows, refusal);
    resizer.requireRoom();
    TableReferences.follow(book, resizer.resized, refusal);
    resizer.moveCells();
    book.replace(table, resizer.resized.after());
    return resizer.resized;
  }

  private void requireRoom() {
    Area old = resized.before().area();
    Area area = resized.after().area();
    if (!area.isOnSheet() || area.size() > Book.MAX_CELLS || oldData.rows() < 1) {
      throw refusal.apply("the table cannot hold " + newData.rows() + " rows. Split the list.");
    }
    if (resized.gain() < 0) {
      return;
    }
    Area gained = new Area(old.bottom() + 1, old.left(), area.bottom(), old.right());
    for (Table other : sheet.tables()) {
      if (other.area().overlaps(gained)) {
        throw inTheWay("the table " + other.name());
      }
    }
    for (Area merged : sheet.merged()) {
      if (merged.overlaps(gained)) {
        throw inTheWay("the merged cell " + merged);
      }
    }
    for (int row = gained.top(); row <= gained.bottom(); row++) {
      if (sheet.hiddenRows().get(row)) {
        throw inTheWay("the hidden row " + (row + 1));
      }
      for (int column = old.left(); row < sheet.rowCount() && column <= old.right(); column++) {
        if (sheet.content(row, column) instanceof Formula formula) {
          throw inTheWay("the formula in " + formula.savedExtent());
        }
        if (!(sheet.value(row, column) instanceof Cell.Blank)) {
          throw inTheWay("the value in " + Area.cellName(row, column));
        }
      }
    }
  }

  private InputException inTheWay(String obstacle) {
    return refusal.apply(
        "for %s rows the table needs %s, but %s is in the way. Make room for it in Excel."
            .formatted(newData.rows(), sheet.address(resized.after().area()), obstacle));
  }

  private void moveCells() {
    Area changed = resized.changedCells();
    List<Formula> dropped = new ArrayList<>();
    List<Runnable> steps = new ArrayList<>();
    for (int column = changed.left(); column <= changed.right(); column++) {
      planColumn(column, steps);
    }
    // What is left of a shorter table is entered anew, so that a kept formula that reads the table
    // sees a change even if its first rows are the same.
    int top = resized.gain() < 0 ? newData.bottom() : changed.top();
    for (int row = top; row <= changed.bottom(); row++) {
      for (int column = changed.left(); column <= changed.right(); column++) {
        if (sheet.content(row, column) instanceof Formula formula) {
          if (!formula.savedExtent().isCell()) {
            throw inTheWay("the formula in " + formula.savedExtent());
          }
          dropped.add(formula);
        }
        sheet.enter(row, column, Cell.blank());
      }
    }
    sheet.drop(dropped);
    steps.forEach(Runnable::run);
    sheet.sortFormulas();
  }

  /** Adds the steps that will fill the column, while its old cells can still be read. */
  private void planColumn(int column, List<Runnable> steps) {
    if (resized.gain() < 0) {
      steps.add(move(newData.bottom(), column, 0));
    } else {
      Formula model = columnFormula(column);
      if (model != null) {
        steps.add(() -> fillDown(model));
      }
    }
    for (int row = oldData.bottom() + 1; row <= resized.before().area().bottom(); row++) {
      steps.add(move(row, column, resized.gain()));
    }
  }

  /** A formula that is moved keeps its text, as it does when it is cut and pasted. */
  private Runnable move(int row, int column, int down) {
    Formula formula = sheet.formulaAt(row, column);
    Cell value = sheet.value(row, column);
    return formula == null
        ? () -> sheet.enter(row + down, column, value)
        : () -> sheet.enter(unsaved(formula.text(), row + down, column, formula.kind()));
  }

  private void fillDown(Formula model) {
    String text = model.text();
    for (int row = oldData.bottom() + 1; row <= newData.bottom(); row++) {
      Formula.Source source =
          new Formula.Source(
              FormulaText.shift(text, row - model.row(), 0),
              row,
              model.column(),
              model.source().expression(),
              false);
      sheet.enter(
          new Formula(sheet, row, model.column(), source, model.kind(), Grid.of(Cell.blank())));
    }
  }

  /**
   * The formula for the new rows of a column, or null if it holds values. It is the one that the
   * last two rows agree on, or else the one that the table declares.
   */
  private @Nullable Formula columnFormula(int column) {
    Formula last = sheet.formulaAt(oldData.bottom(), column);
    Formula above = oldData.rows() == 1 ? last : sheet.formulaAt(oldData.bottom() - 1, column);
    if (last != null
        && above != null
        && last.source().expression().equals(above.source().expression())) {
      return last;
    }
    if (!resized.before().hasFormulas(column)) {
      return null;
    }
    String declared = saved.columnFormula(column);
    if (!declared.isBlank()) {
      Formula.Kind kind = last == null ? Formula.Kind.PLAIN : last.kind();
      return unsaved(
          resized.follow(declared, sheet, oldData.top(), column), oldData.top(), column, kind);
    }
    throw refusal.apply(
        "the last two cells of %s hold different formulas, so it is not clear what its new rows should hold. Fill that column with one formula, or with values."
            .formatted(sheet.address(oldData.column(column - oldData.left()))));
  }

  private Formula unsaved(String text, int row, int column, Formula.Kind kind) {
    Expression parsed;
    try {
      parsed = Parser.parse(text, row, column);
    } catch (Parser.LimitException past) {
      throw refusal.apply("a formula of the table " + past.getMessage() + ". Split it into steps.");
    }
    Formula.Source source = new Formula.Source(text, row, column, parsed, false);
    return new Formula(sheet, row, column, source, kind, Grid.of(Cell.blank()));
  }
}

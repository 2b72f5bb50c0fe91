package runoff.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.formula.book.Book;
import runoff.formula.book.DefinedName;
import runoff.formula.book.EnteredValue;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.evaluate.Calculator;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.Parser;
import runoff.function.catalogue.Catalogue;
import runoff.workbook.archive.Archive;
import runoff.workbook.read.BookReader;
import runoff.workbook.read.SavedValues;
import runoff.workbook.read.WorkbookPart;

/** A workbook that is read through its defined names. Its file is never written. */
public final class NamedCells {
  private Book book;

  /** Reads the book again with its formulas parsed; null once that has been done. */
  private @Nullable Supplier<Book> withFormulas;

  private NamedCells(Book book, @Nullable Supplier<Book> withFormulas) {
    this.book = book;
    this.withFormulas = withFormulas;
  }

  static NamedCells of(Book book) {
    return new NamedCells(book, null);
  }

  /** Reads the workbook, with the values that it has saved. */
  public static NamedCells open(Path file, @Nullable Password password) throws IOException {
    Archive archive = WorkbookFile.read(file, password).openArchive();
    WorkbookPart workbook = WorkbookPart.read(archive);
    SavedValues values = SavedValues.read(archive, workbook);
    return new NamedCells(
        BookReader.read(archive, workbook, values, false),
        () -> BookReader.read(archive, workbook, values, true));
  }

  /** The values of an array constant such as {1,2;3,4}, or of a number. Any other text is text. */
  public static Grid constant(String text) {
    if (text.startsWith("{") && Parser.parse(text, 0, 0) instanceof Expression.ArrayConstant list) {
      return list.values();
    }
    try {
      return Grid.of(Double.parseDouble(text));
    } catch (NumberFormatException noNumber) {
      return Grid.of(text);
    }
  }

  /** Calculates every formula anew, in memory. */
  public void recalculate() {
    Calculator.recalculate(parsedBook(), Catalogue.sharingFits(), null);
  }

  /** The sheets that define this name for themselves. */
  public List<String> sheetsDefining(String name) {
    return book.sheets().stream().map(Sheet::name).filter(sheet -> defines(sheet, name)).toList();
  }

  /** True if the sheet has this name of its own, even if its cells have been deleted. */
  public boolean defines(String sheet, String name) {
    return own(sheet, name) != null;
  }

  /** The cells of a name of the whole workbook. */
  public Optional<Block> find(String name) {
    return cellsOf(book.name(name, DefinedName.WORKBOOK), "");
  }

  /**
   * The cells of a sheet's own name. Empty if it has none, or it is no plain range. Some libraries
   * rename a sheet and leave the old name in its ranges, which then still mean that sheet.
   */
  public Optional<Block> find(String sheet, String name) {
    return cellsOf(own(sheet, name), sheet);
  }

  /** True if a formula on another sheet uses this one's cells. */
  public boolean isUsedElsewhere(String sheet) {
    return parsedBook().formulas().stream()
        .filter(formula -> !formula.sheet().name().equals(sheet))
        .anyMatch(
            formula ->
                formula
                    .source()
                    .expression()
                    .contains(
                        part ->
                            (part instanceof Expression.Cells cells
                                    && cells.sheet().equalsIgnoreCase(sheet))
                                || (part instanceof Expression.Name name
                                    && name.sheet().equalsIgnoreCase(sheet))));
  }

  private Book parsedBook() {
    if (withFormulas != null) {
      book = withFormulas.get();
      withFormulas = null;
    }
    return book;
  }

  private @Nullable DefinedName own(String sheetName, String name) {
    Sheet sheet = book.sheet(sheetName);
    DefinedName found = sheet == null ? null : book.name(name, sheet.index());
    return found == null || found.scope() == DefinedName.WORKBOOK ? null : found;
  }

  private Optional<Block> cellsOf(@Nullable DefinedName name, String usualSheet) {
    if (name == null || !(name.expression() instanceof Expression.Cells cells)) {
      return Optional.empty();
    }
    return Optional.ofNullable(book.sheet(cells.sheet()))
        .or(() -> Optional.ofNullable(book.sheet(usualSheet)))
        .map(sheet -> new Block(sheet, cells.area(0, 0)));
  }

  /** A named range. Rows and columns count from its sheet's corner, and may lie outside it. */
  public static final class Block {
    private final Sheet sheet;
    private final Area area;

    Block(Sheet sheet, Area area) {
      this.sheet = sheet;
      // A name may take in whole rows or columns.
      this.area =
          new Area(
              area.top(),
              area.left(),
              Math.max(area.top(), Math.min(area.bottom(), sheet.rowCount())),
              Math.max(area.left(), Math.min(area.right(), sheet.columnCount())));
    }

    public Area area() {
      return area;
    }

    /** All the cells of its sheet that are in use. */
    public Block wholeSheet() {
      return new Block(sheet, Area.sized(0, 0, Area.ROWS, Area.COLUMNS));
    }

    public Cell at(int row, int column) {
      return row < 0 || column < 0 ? Cell.blank() : sheet.value(row, column);
    }

    /** The value in the file, whatever a recalculation has made of it. */
    public Cell saved(int row, int column) {
      return sheet.content(row, column) instanceof Formula formula
          ? formula.savedAt(row, column)
          : at(row, column);
    }

    public Grid values() {
      return Grid.of(area.rows(), area.columns(), (i, j) -> at(area.top() + i, area.left() + j));
    }

    public boolean hasFormulas() {
      return holds(Formula.class);
    }

    /** True if one of its cells has been given a new value. */
    public boolean hasInputs() {
      return holds(EnteredValue.class);
    }

    private boolean holds(Class<?> content) {
      for (int row = area.top(); row <= area.bottom(); row++) {
        for (int column = area.left(); column <= area.right(); column++) {
          if (content.isInstance(sheet.content(row, column))) {
            return true;
          }
        }
      }
      return false;
    }
  }
}

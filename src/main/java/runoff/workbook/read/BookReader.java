package runoff.workbook.read;

import java.util.ArrayList;
import java.util.List;
import runoff.formula.book.Book;
import runoff.formula.book.Sheet;
import runoff.formula.book.Table;
import runoff.workbook.archive.Archive;

/** Reads a package into a {@link Book}. */
public final class BookReader {
  private BookReader() {}

  /**
   * Reads the package, with or without the meaning of its formulas.
   *
   * @param parseFormulas false to save time if only the saved values are wanted. Every formula is
   *     then there, but unreadable.
   */
  public static Book read(
      Archive archive, WorkbookPart workbook, SavedValues values, boolean parseFormulas) {
    CellBudget budget = new CellBudget(archive);
    List<Sheet> sheets = new ArrayList<>();
    for (WorkbookPart.SheetEntry entry : workbook.sheets()) {
      Sheet sheet = new Sheet(entry.name(), sheets.size(), entry.isWorksheet() ? entry.part() : "");
      if (entry.isWorksheet()) {
        TablePart.readAll(archive, entry.part()).forEach(table -> add(table, sheet));
        new SheetReader(archive, sheet, budget, parseFormulas).read(values);
      }
      sheets.add(sheet);
    }
    return new Book(sheets, workbook.names(), workbook.settings(), workbook.hasMacros());
  }

  private static void add(TablePart saved, Sheet sheet) {
    Table table =
        new Table(
            saved.name(),
            sheet,
            saved.area(),
            saved.headerRows(),
            saved.totalRows(),
            saved.columns());
    sheet.tables().add(table);
    if (saved.filtered()) {
      sheet.filters().add(table.withoutTotals());
    }
  }
}

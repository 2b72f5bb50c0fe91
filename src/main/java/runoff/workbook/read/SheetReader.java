package runoff.workbook.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.formula.book.Book;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.Parser;
import runoff.workbook.archive.Archive;
import runoff.workbook.read.SheetCursor.SavedFormula;

/** Fills one {@link Sheet} from its part. */
final class SheetReader {
  /**
   * From this many formulas on, one that parses like the one above it shares that one's expression,
   * to save memory.
   */
  private static final int SHARE_TREES_FROM = 2_000;

  /** A formula that cannot be made until the rest of the sheet has been read. */
  private record DeferredFormula(int row, int column, SavedFormula formula) {}

  private final Archive archive;
  private final Sheet sheet;
  private final CellBudget budget;
  private final boolean parseFormulas;
  private final Map<Integer, Formula.Source> groups = new HashMap<>();
  private final Map<Integer, Expression> lastInColumn = new HashMap<>();
  private final List<DeferredFormula> deferred = new ArrayList<>();

  SheetReader(Archive archive, Sheet sheet, CellBudget budget, boolean parseFormulas) {
    this.archive = archive;
    this.sheet = sheet;
    this.budget = budget;
    this.parseFormulas = parseFormulas;
  }

  void read(SavedValues values) {
    SheetCursor cursor = new SheetCursor(archive.scan(sheet.part()), values);
    while (cursor.nextRow()) {
      if (cursor.isRowHidden()) {
        sheet.hiddenRows().set(cursor.row());
      }
      while (cursor.nextCell()) {
        readCell(cursor.row(), cursor.column(), cursor.value(), cursor.formula());
      }
    }
    sheet.merged().addAll(cursor.merged());
    Area filter = cursor.filter();
    if (filter != null) {
      sheet.filters().add(filter);
    } else if (cursor.isInFilterMode() && sheet.filters().isEmpty()) {
      // An advanced filter does not say which rows it covers.
      sheet.filters().add(new Area(-1, 0, Area.ROWS - 1, 0));
    }
    // Backwards, so that an array's range never takes in a later formula.
    for (int k = deferred.size() - 1; k >= 0; k--) {
      add(deferred.get(k).row(), deferred.get(k).column(), deferred.get(k).formula());
    }
    sheet.sortFormulas();
  }

  private void readCell(int row, int column, @Nullable Cell value, @Nullable SavedFormula formula) {
    if (value == null && formula == null) {
      return;
    }
    budget.spend(1);
    if (value != null) {
      sheet.putConstant(row, column, value);
    }
    if (formula == null) {
      return;
    }
    if (formula.type().equals("shared") && !formula.text().isBlank()) {
      groups.put(formula.group(), source(formula.text(), row, column, true));
    }
    boolean lacksText = formula.type().equals("shared") && !groups.containsKey(formula.group());
    if (lacksText || formula.extent() != null) {
      deferred.add(new DeferredFormula(row, column, formula));
    } else {
      add(row, column, formula);
    }
  }

  private void add(int row, int column, SavedFormula saved) {
    Area stated = saved.extent();
    Area extent =
        stated != null && stated.top() == row && stated.left() == column
            ? stated
            : Area.cell(row, column);
    budget.spend(uncounted(extent));
    Grid values =
        Grid.of(
            extent.rows(),
            extent.columns(),
            (down, across) ->
                sheet.content(row + down, column + across) instanceof Cell cell
                    ? cell
                    : Cell.blank());
    Formula.Source group = saved.type().equals("shared") ? groups.get(saved.group()) : null;
    Formula.Source source = group != null ? group : source(saved.text(), row, column, false);
    Formula formula = new Formula(sheet, row, column, source, kind(saved), values);
    sheet.add(formula);
    for (int r = extent.top(); r <= extent.bottom(); r++) {
      for (int c = extent.left(); c <= extent.right(); c++) {
        if (!(sheet.content(r, c) instanceof Formula)) {
          sheet.claim(r, c, formula);
        }
      }
    }
  }

  /** The cells of an array but its anchor and its saved values, which were counted when read. */
  private long uncounted(Area extent) {
    long count = extent.size() - 1;
    if (count > Book.MAX_CELLS) {
      return count;
    }
    for (int row = extent.top(); row <= extent.bottom(); row++) {
      int from = row == extent.top() ? extent.left() + 1 : extent.left();
      for (int column = from; column <= extent.right(); column++) {
        count -= sheet.content(row, column) instanceof Cell ? 1 : 0;
      }
    }
    return count;
  }

  private static Formula.Kind kind(SavedFormula saved) {
    return switch (saved.type()) {
      case "array" -> saved.dynamic() ? Formula.Kind.DYNAMIC_ARRAY : Formula.Kind.LEGACY_ARRAY;
      case "dataTable" -> Formula.Kind.DATA_TABLE;
      default -> Formula.Kind.PLAIN;
    };
  }

  private Formula.Source source(String text, int row, int column, boolean shared) {
    if (!parseFormulas) {
      return new Formula.Source(text, row, column, new Expression.Unreadable(), shared);
    }
    try {
      Expression parsed = Parser.parse(text, row, column);
      if (sheet.formulas().size() >= SHARE_TREES_FROM) {
        parsed =
            lastInColumn.merge(column, parsed, (above, own) -> above.equals(own) ? above : own);
      }
      return new Formula.Source(text, row, column, parsed, shared);
    } catch (Parser.LimitException past) {
      throw archive.pastLimit(
          "the formula in " + sheet.address(Area.cell(row, column)), past.getMessage());
    }
  }
}

package runoff.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.cell.StoredText;
import runoff.formula.book.Book;
import runoff.formula.book.DefinedName;
import runoff.formula.book.EnteredValue;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.book.Table;
import runoff.formula.syntax.Expression;
import runoff.formula.value.Texts;
import runoff.workbook.archive.Archive;
import runoff.workbook.patch.ResizedTable;
import runoff.workbook.read.TablePart;

/** Puts new inputs into a book, or refuses if that would harm it. */
final class InputWriter {
  private final Archive archive;
  private final Book book;
  private final Input input;
  private final Effects effects;
  private final InputTargets targets;

  /** What the inputs have done beyond their cells, and what the user is to be told of that. */
  record Effects(List<ResizedTable> tables, List<String> notices) {}

  private InputWriter(Archive archive, Book book, Input input, Effects effects) {
    this.archive = archive;
    this.book = book;
    this.input = input;
    this.effects = effects;
    this.targets = new InputTargets(book, this::refusal);
  }

  static Effects enter(Archive archive, Book book, List<Input> inputs) {
    Effects effects = new Effects(new ArrayList<>(), new ArrayList<>());
    inputs.forEach(input -> new InputWriter(archive, book, input, effects).enter());
    return effects;
  }

  private void enter() {
    Expression target = SheetRange.parse(input.target());
    if (target instanceof Expression.Name named) {
      enterByName(named);
    } else if (target instanceof Expression.Cells cells) {
      fillRange(targets.sheet(cells.sheet()), cells.area(0, 0));
    } else {
      throw refusal("it is neither a name nor a cell. Write a name, or a cell such as Data!B2.");
    }
  }

  private void enterByName(Expression.Name named) {
    Table table = book.table(named.name());
    if (table != null) {
      fillTable(table);
      return;
    }
    DefinedName name = targets.definedName(named);
    if (name.expression() instanceof Expression.Cells cells && cells.lastSheet().isEmpty()) {
      fillRange(targets.sheet(cells.sheet()), cells.area(0, 0));
    } else if (!name.expression().contains(InputWriter::isComputed) && input.values().isScalar()) {
      redefine(name, input.values().first());
    } else {
      throw refusal(
          "it stands for =" + name.formula() + ", not for cells. Set the cells that it reads.");
    }
  }

  /** A bare triangle goes under the labels of the old one, if it has the same size. */
  private void fillRange(Sheet sheet, Area target) {
    Grid values = input.values();
    Area covered =
        target.isCell()
            ? Area.sized(target.top(), target.left(), values.rows(), values.columns())
            : target;
    Area amounts = TriangleLabels.amountsUnderLostLabels(sheet, covered, values).orElse(null);
    if (amounts != null) {
      if (amounts.rows() != values.rows()
          || amounts.columns() != values.columns()
          || !TriangleLabels.isBare(values)) {
        throw refusal(
            "%s holds a triangle with labels, but the %s × %s values lack them, so amounts would be read as labels. Give the triangle with its origins and ages, in a range that is large enough, or just the amounts for %s."
                .formatted(sheet.address(covered), values.rows(), values.columns(), amounts));
      }
      tell(
          "The amounts for %s have no labels, so they went into %s, under the old ones."
              .formatted(input.target(), sheet.address(amounts)));
    }
    Input placed = amounts == null ? input.placedIn(target, !holdsData(sheet, target)) : input;
    fill(sheet, amounts == null ? target : amounts, placed, column -> Cell.blank());
  }

  /** True if most rows begin with a value. An empty line above such data is a stray one. */
  private static boolean holdsData(Sheet sheet, Area range) {
    int bottom = Math.min(range.bottom(), sheet.rowCount() - 1);
    long filled =
        IntStream.rangeClosed(range.top(), bottom)
            .filter(row -> !(sheet.value(row, range.left()) instanceof Cell.Blank))
            .count();
    return 2 * filled > bottom + 1 - range.top();
  }

  /** The table takes as many rows as there are. */
  private void fillTable(Table table) {
    Input rows =
        input.values().isScalar()
            ? input
            : new TableRows(table, input.values(), this::tell, this::refusal).select(input);
    Sheet sheet = table.sheet();
    List<Cell> firstValues =
        IntStream.rangeClosed(table.area().left(), table.area().right())
            .mapToObj(column -> firstValue(table, column))
            .toList();
    boolean fits = input.values().isScalar() || rows.values().rows() == table.data().rows();
    Table filled = fits ? table : resize(table, rows.values().rows());
    Area data = filled.data();
    fill(sheet, data, rows, firstValues::get);
    int hidden = sheet.hiddenRows().nextSetBit(data.top());
    int end = Math.max(data.bottom(), table.data().bottom()) + 1;
    // The rows that a filter hid were chosen by the old values, and SUBTOTAL would leave them out.
    if (sheet.hasInputs()
        && sheet.filters().contains(filled.withoutTotals())
        && hidden >= 0
        && hidden < end) {
      sheet.hiddenRows().clear(data.top(), end);
      tell(
          "The table %s now shows all its rows. To filter it again, choose Data > Reapply in Excel."
              .formatted(table.name()));
    }
    for (int k = 0; k < firstValues.size(); k++) {
      if (firstValues.get(k) instanceof Cell.Numeric) {
        tellOfTextAmongNumbers(sheet, data.column(k));
      }
    }
  }

  /**
   * Shows what kind of value the column takes. An empty column counts as numeric, so that it takes
   * dates as dates.
   */
  private static Cell firstValue(Table table, int column) {
    return IntStream.rangeClosed(table.data().top(), table.data().bottom())
        .mapToObj(row -> table.sheet().value(row, column))
        .filter(value -> !(value instanceof Cell.Blank))
        .findFirst()
        .orElse(Cell.of(0));
  }

  private void tellOfTextAmongNumbers(Sheet sheet, Area column) {
    int left = column.left();
    int[] texts =
        IntStream.rangeClosed(column.top(), column.bottom())
            .filter(
                row ->
                    sheet.content(row, left) instanceof EnteredValue given
                        && given.value() instanceof Cell.Text)
            .toArray();
    if (texts.length > 0
        && IntStream.rangeClosed(column.top(), column.bottom())
            .anyMatch(row -> sheet.value(row, left) instanceof Cell.Numeric)) {
      tell(
          "%s has text among its numbers, which sums pass over: first %s, in row %s."
              .formatted(
                  sheet.address(column),
                  Names.quote(sheet.value(texts[0], left).display()),
                  texts[0] + 1));
    }
  }

  private void tell(String notice) {
    effects.notices().add(notice);
  }

  private Table resize(Table table, int rows) {
    if (effects.tables().stream().anyMatch(done -> done.after().equals(table))) {
      throw refusal("the table is set twice. Give its rows in one file.");
    }
    TablePart saved =
        TablePart.readAll(archive, table.sheet().part()).stream()
            .filter(part -> part.name().equals(table.name()))
            .findFirst()
            .orElseThrow();
    ResizedTable resized = TableResizer.resize(book, table, saved, rows, this::refusal);
    effects.tables().add(resized);
    tell(
        "The table %s had %s rows of data, and now has %s, in %s."
            .formatted(
                table.name(),
                table.data().rows(),
                rows,
                table.sheet().address(resized.after().area())));
    return resized.after();
  }

  private static boolean isComputed(Expression part) {
    return !(part instanceof Expression.Constant || part instanceof Expression.Unary);
  }

  private void redefine(DefinedName name, Cell value) {
    String formula =
        value instanceof Cell.Numeric || value instanceof Cell.Logical
            ? value.display()
            : '"' + StoredText.encode(value.display()).replace("\"", "\"\"") + '"';
    if (formula.length() > 255) {
      throw refusal("a name holds at most 255 characters. Put the text in a cell.");
    }
    if (!formula.equals(name.formula())) {
      book.define(DefinedName.of(name.name(), name.scope(), formula, true));
    }
  }

  /**
   * The cells of a range that the values do not cover are cleared, so that no old figure remains.
   *
   * @param usual for each column of the range, what an empty cell is taken to have held. It decides
   *     whether text is read as a date.
   */
  private void fill(Sheet sheet, Area target, Input given, IntFunction<Cell> usual) {
    Grid values = given.values();
    Area filled = Area.sized(target.top(), target.left(), values.rows(), values.columns());
    if (!filled.isOnSheet()) {
      throw refusal("the values run off the sheet. Start further up or to the left.");
    }
    requireInsideTables(sheet, filled);
    boolean fits =
        !values.isScalar()
            && values.rows() <= target.rows()
            && values.columns() <= target.columns();
    if (!target.isCell() && !fits) {
      throw refusal(
          "%s has %s × %s cells, but %s × %s values were given. %s"
              .formatted(
                  sheet.address(target),
                  target.rows(),
                  target.columns(),
                  values.rows(),
                  values.columns(),
                  cure(target, values)));
    }
    Grid replaced =
        Grid.of(
            values.rows(),
            values.columns(),
            (down, across) -> {
              Cell old = sheet.value(target.top() + down, target.left() + across);
              return old instanceof Cell.Blank ? usual.apply(across) : old;
            });
    Grid entered = new InputDates(given, replaced, book.settings().dates(), this::refusal).values();
    int bottom = Math.max(filled.bottom(), Math.min(target.bottom(), sheet.rowCount() - 1));
    int right = Math.max(filled.right(), Math.min(target.right(), sheet.columnCount() - 1));
    for (int row = target.top(); row <= bottom; row++) {
      for (int column = target.left(); column <= right; column++) {
        Cell value =
            filled.contains(row, column)
                ? entered.at(row - target.top(), column - target.left())
                : Cell.blank();
        put(sheet, row, column, value);
      }
    }
  }

  private String cure(Area target, Grid values) {
    if (!values.isScalar()) {
      return "Give values that fit, or name a single cell to start from.";
    }
    return "Give a file with %s%s, as %s=@file.csv, or set one cell by its address."
        .formatted(
            target.rows() == 1 ? "one line" : target.rows() + " lines",
            target.columns() == 1 ? "" : " of " + target.columns() + " values",
            input.target());
  }

  /** Formulas that use a table would not see rows below it, and would look up to date. */
  private void requireInsideTables(Sheet sheet, Area filled) {
    for (Table table : sheet.tables()) {
      if (filled.overlaps(table.data()) && filled.bottom() > table.data().bottom()) {
        throw refusal(
            "the values run to row %s, but the table %s ends at row %s. Set the table by its name, %s, and it grows."
                .formatted(
                    filled.bottom() + 1, table.name(), table.data().bottom() + 1, table.name()));
      }
    }
  }

  private void put(Sheet sheet, int row, int column, Cell given) {
    Cell old = sheet.value(row, column);
    Cell value = given instanceof Cell.Text text && text.value().isEmpty() ? Cell.blank() : given;
    Object content = sheet.content(row, column);
    if (content instanceof Formula ? value instanceof Cell.Blank : value.equals(old)) {
      return;
    }
    String address = sheet.address(Area.cell(row, column));
    if (content instanceof Formula formula
        && (formula.kind() != Formula.Kind.DYNAMIC_ARRAY || sheet.formulaAt(row, column) != null)) {
      throw refusal(
          address + " holds a formula, which would be lost. Set the cells that it reads.");
    }
    for (Table table : sheet.tables()) {
      if (table.area().contains(row, column) && row < table.data().top()) {
        if (table.column(value.display()) == column) {
          return;
        }
        throw refusal(
            address
                + " is a heading of the table "
                + table.name()
                + ": it reads '%s', not '%s'".formatted(old.display(), value.display())
                + ". Start below it, or keep the headings as they are.");
      }
    }
    if (value instanceof Cell.Text text && text.value().length() > Texts.MAX_LENGTH) {
      throw refusal("the text for " + address + " is longer than a cell can hold. Shorten it.");
    }
    sheet.enter(row, column, value);
  }

  private InputException refusal(String why) {
    return new InputException(
        "cannot set " + input.target() + " in " + archive.name() + ": " + why);
  }
}

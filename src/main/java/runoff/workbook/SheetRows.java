package runoff.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.syntax.Expression;
import runoff.workbook.archive.Archive;
import runoff.workbook.archive.FileKind;

/** Streams the saved values of a workbook's sheets, a row at a time, whatever its format. */
public abstract sealed class SheetRows permits XlsxRows, XlsbRows, XlsRows {
  private static final int MAX_LISTED = 20;

  /**
   * A row that holds something.
   *
   * @param number its number as Excel shows it, from 1
   * @param cells its values from column A to the last that is not blank
   * @param dates the columns, from 0, that hold a number formatted as a date
   * @param uncalculated the columns that hold a formula without a saved value; they read as blank
   */
  public record Row(int number, List<Cell> cells, BitSet dates, BitSet uncalculated) {
    static Row empty(int index) {
      return new Row(index + 1, new ArrayList<>(), new BitSet(), new BitSet());
    }

    void put(int column, Cell value, boolean formattedAsDate) {
      while (cells.size() <= column) {
        cells.add(Cell.blank());
      }
      cells.set(column, value);
      if (formattedAsDate && value instanceof Cell.Numeric) {
        dates.set(column);
      }
    }
  }

  /** A worksheet, and the part that holds it if the format has parts. */
  record Tab(String name, String part, boolean hidden) {}

  /**
   * A defined name or a table.
   *
   * @param scope the sheet that it belongs to, or "" for the workbook
   * @param formula what it stands for, or "" if that cannot be told
   */
  record NamedRange(String name, String scope, String formula) {
    /** A total is no data, so the totals row is left out. */
    static NamedRange ofTable(String name, String sheet, Area area, int totalRows) {
      Area cells = new Area(area.top(), area.left(), area.bottom() - totalRows, area.right());
      return new NamedRange(name, "", new SheetRange(sheet, cells).formula());
    }
  }

  private final String name;

  SheetRows(String name) {
    this.name = name;
  }

  /** Opens the file, or throws an {@link InputException} that says what it is instead. */
  public static SheetRows open(Path path, @Nullable Password password) throws IOException {
    WorkbookFile file = WorkbookFile.read(path, password);
    String name = file.name();
    if (file.protection() == null && FileKind.isCompound(file.bytes())) {
      return FileKind.read(name, () -> XlsRows.open(name, file.bytes(), password));
    }
    Archive archive = file.openArchive();
    return archive.isBinary()
        ? FileKind.read(name, () -> new XlsbRows(archive))
        : new XlsxRows(archive);
  }

  /** True if date numbers count from 1904 rather than from 1900. */
  public abstract boolean date1904();

  abstract List<Tab> tabs();

  abstract List<NamedRange> namedRanges();

  /** Gives the sheet's rows in turn, empty ones too, and then null. */
  abstract Supplier<@Nullable Row> read(Tab tab);

  /** The file as the user named it. */
  public String name() {
    return name;
  }

  /** The worksheets, in the order of their tabs. */
  public List<String> sheetNames() {
    return tabs().stream().map(Tab::name).toList();
  }

  public boolean isHidden(String sheetName) {
    return tab(sheetName).hidden();
  }

  /** The rows of a sheet, top to bottom. Empty rows are left out. */
  public Iterator<Row> rows(String sheetName) {
    return Stream.generate(read(tab(sheetName)))
        .takeWhile(Objects::nonNull)
        .filter(row -> !row.cells().isEmpty())
        .iterator();
  }

  /**
   * The cells that the user means by {@code Sheet!A1:K11}, {@code A1:K11}, a defined name or a
   * table's name. A table comes with its headings and without its totals row.
   *
   * @param sheet the sheet that the user chose, or null
   */
  public SheetRange find(String range, @Nullable String sheet) {
    Expression typed = SheetRange.parse(range);
    if (typed instanceof Expression.Cells cells && cells.lastSheet().isEmpty()) {
      return new SheetRange(cells.sheet(), cells.area(0, 0));
    }
    NamedRange named =
        typed instanceof Expression.Name own
            ? lookUp(range, own.name(), own.sheet().isEmpty() ? sheet : tab(own.sheet()).name())
            : lookUp(range, "", sheet);
    // A name without $ signs moves with the active cell, and so stands for no cells in particular.
    if (SheetRange.parse(named.formula()) instanceof Expression.Cells cells
        && cells.lastSheet().isEmpty()
        && cells.area(0, 0).equals(cells.area(1, 1))) {
      return new SheetRange(cells.sheet(), cells.area(0, 0));
    }
    throw new InputException(
        "in %s, the name %s stands for %s, not for one fixed range. Give the range as Sheet!A1:K11."
            .formatted(
                name,
                named.name(),
                named.formula().isEmpty() ? "a formula" : "=" + named.formula()));
  }

  /**
   * Prefers the chosen sheet's own name to the workbook's. If no sheet was chosen, a name that just
   * one sheet has will do.
   */
  private NamedRange lookUp(String typed, String wanted, @Nullable String sheet) {
    List<NamedRange> all = FileKind.read(name, this::namedRanges);
    List<NamedRange> same = all.stream().filter(n -> n.name().equalsIgnoreCase(wanted)).toList();
    return Stream.concat(
            same.stream().filter(named -> named.scope().equalsIgnoreCase(sheet)),
            same.stream()
                .filter(named -> named.scope().isEmpty() || (same.size() == 1 && sheet == null)))
        .findFirst()
        .orElseThrow(() -> notFound(typed, same.isEmpty() ? all : same));
  }

  private InputException notFound(String typed, List<NamedRange> candidates) {
    List<String> known =
        candidates.stream()
            .filter(named -> !named.name().startsWith("_"))
            .map(named -> (named.scope().isEmpty() ? "" : named.scope() + "!") + named.name())
            .limit(MAX_LISTED)
            .toList();
    return new InputException(
        "%s has no one range called %s. Give cells such as %s%s."
            .formatted(
                name,
                typed,
                new SheetRange(
                    tabs().isEmpty() ? "" : tabs().get(0).name(), new Area(0, 0, 10, 10)),
                known.isEmpty() ? "" : ", or a name: " + String.join(", ", known)));
  }

  private Tab tab(String sheetName) {
    return tabs().stream()
        .filter(tab -> tab.name().equalsIgnoreCase(sheetName))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no sheet '%s'. Its sheets are: %s."
                        .formatted(name, sheetName, String.join(", ", sheetNames()))));
  }

  static Cell number(double saved) {
    return Double.isFinite(saved) ? Cell.of(saved) : Errors.NUM;
  }

  /** The error that the binary formats store as this byte. */
  static Cell error(byte code) {
    return FormulaError.isValidCode(code)
        ? new Cell.ErrorValue(FormulaError.forInt(code).getString())
        : Errors.VALUE;
  }

  /** Takes a number format's id, and its code if the workbook or POI has one. */
  static boolean isDateFormat(int id, @Nullable String code) {
    // 27 to 36 and 50 to 58 are the built-in East Asian date formats.
    return (code == null || code.startsWith("reserved-"))
        ? DateUtil.isInternalDateFormat(id) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
        : DateUtil.isADateFormat(id, code);
  }
}

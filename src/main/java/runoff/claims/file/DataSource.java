package runoff.claims.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.layout.TriangleSearch;
import runoff.workbook.Password;

/**
 * A file to read data from, with all that the user has said about it.
 *
 * @param range the cells to read, as {@code --range} takes them, or null for all
 */
public record DataSource(
    Path file, FileFormat format, @Nullable String range, @Nullable Password password) {
  /** Triangles are looked for in this corner of each sheet. */
  private static final Area SEARCHED = Area.sized(0, 0, 5_000, 700);

  /** A long table that fills these rows is taken to fill its sheet. */
  private static final Area TOP = Area.sized(0, 0, 100, SEARCHED.columns());

  private static final int MOST_LISTED = 30;

  public TableFile open() {
    return TableFile.open(file, format, range, password);
  }

  /** A second file is not the workbook whose sheet was named, and may have been saved otherwise. */
  public DataSource withoutSheetOrDelimiter() {
    return new DataSource(
        file, new FileFormat(format.encoding(), null, format.decimalMark(), null), range, password);
  }

  /** The cells as a range, with the numbers in its text read. */
  public Grid grid() {
    return GridReader.read(open(), format.decimalMark()).grid();
  }

  /** Does some reading. If that is refused, the message also lists the file's triangles. */
  public <T> T listingTriangles(Supplier<T> reading) {
    return listingTriangles(reading, sheet -> false);
  }

  /** The same, but a sheet that is known for a long table is spared most of the search. */
  public <T> T listingTriangles(Supplier<T> reading, Predicate<TableFile> isLongTable) {
    try {
      return reading.get();
    } catch (InputException refusal) {
      String choices = choices(isLongTable);
      throw choices.isEmpty()
          ? refusal
          : new InputException(refusal.getMessage() + choices, refusal);
    }
  }

  /** Lines that offer each labelled triangle for {@code --range}, or "" if that would not help. */
  public String choices() {
    return choices(sheet -> false);
  }

  private String choices(Predicate<TableFile> isLongTable) {
    if (range != null) {
      return "";
    }
    List<String> lines = new ArrayList<>();
    boolean wholeFile = false;
    try {
      List<TableFile> sheets = TableFile.sheets(file, format, password);
      for (TableFile sheet : sheets) {
        if (isLongTable.test(sheet) && runsOnWithoutTriangle(sheet)) {
          continue;
        }
        GridReader.Sheet cells = cellsOf(sheet, SEARCHED);
        for (TriangleSearch.Found found : TriangleSearch.in(cells.grid())) {
          Area area = found.area();
          wholeFile =
              sheets.size() == 1
                  && area.size() == (long) cells.grid().rows() * cells.grid().columns();
          lines.add(
              "\n  --range \"%s\"  %s origins, %s ages%s"
                  .formatted(
                      sheet.address(
                          Area.sized(
                              area.top() + (int) cells.firstRow() - 1,
                              area.left() + cells.firstColumn(),
                              area.rows(),
                              area.columns())),
                      found.origins(),
                      found.ages(),
                      found.title().isEmpty() ? "" : ": " + Names.quote(found.title())));
        }
      }
    } catch (InputException unreadable) {
      return "";
    }
    if (lines.isEmpty() || wholeFile) {
      return "";
    }
    return "\nThese triangles are in "
        + file
        + ". Choose one:"
        + String.join("", lines.subList(0, Math.min(MOST_LISTED, lines.size())))
        + (lines.size() > MOST_LISTED ? "\n  and " + (lines.size() - MOST_LISTED) + " more" : "");
  }

  private boolean runsOnWithoutTriangle(TableFile sheet) {
    GridReader.Sheet top = cellsOf(sheet, TOP);
    return top.firstRow() + top.grid().rows() > TOP.rows()
        && TriangleSearch.in(top.grid()).isEmpty();
  }

  /** A sheet that is empty, or cannot be read, has no triangle to offer. */
  private GridReader.Sheet cellsOf(TableFile sheet, Area area) {
    try {
      return GridReader.read(sheet.within(area), format.decimalMark());
    } catch (InputException unreadable) {
      return new GridReader.Sheet(Grid.OMITTED, 1, 0);
    }
  }
}

package runoff.claims.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.DecimalMark;
import runoff.cell.Grid;
import runoff.workbook.Password;
import runoff.workbook.SheetRange;
import runoff.workbook.SheetRows;

/**
 * A CSV file or one sheet of a workbook, whose rows can be read any number of times. A failure to
 * read is an {@link InputException} or an {@link UncheckedIOException}.
 */
public sealed interface TableFile permits TextTable, SheetTable, RangeTable {
  /**
   * A small file as a range: numbers as numbers, and labels and titles as text. A number whose
   * decimal mark the file leaves open stays text.
   */
  static Grid readGrid(Path file, FileFormat format) {
    return GridReader.read(open(file, format), format.decimalMark()).grid();
  }

  static TableFile open(Path file, FileFormat format) {
    return open(file, format, null, null);
  }

  /**
   * Tells the kind of file by its first bytes, whatever its name says.
   *
   * @param range the cells to read, as {@link SheetRows#find} takes them, or null for all
   */
  static TableFile open(
      Path file, FileFormat format, @Nullable String range, @Nullable Password password) {
    try {
      if (isWorkbook(file)) {
        return SheetTable.open(SheetRows.open(file, password), format.sheet(), range);
      }
      TableFile text = TextTable.open(file, format);
      Area cells = range == null ? null : SheetRange.parseCells(range);
      if (range != null && cells == null) {
        throw new InputException(
            file + " is a text file, which has no sheets or names. Give a range such as A1:K11.");
      }
      return cells == null ? text : text.within(cells);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Each visible sheet of a workbook, or a text file alone. */
  static List<TableFile> sheets(Path file, FileFormat format, @Nullable Password password) {
    try {
      return isWorkbook(file)
          ? List.copyOf(SheetTable.visible(SheetRows.open(file, password)))
          : List.of(TextTable.open(file, format));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Only the cells in the area, whose rows and columns count from the file's first. */
  default TableFile within(Area area) {
    return new RangeTable(this, area);
  }

  /** Cells of this file as {@code --range} takes them: {@code 'My sheet'!A1:K11}. */
  default String address(Area cells) {
    return cells.toString();
  }

  /** The file as the user named it. */
  String name();

  /** How it is read: "UTF-8 text, separated by semicolons". */
  String description();

  /** A row as messages name it: "line 12" or "row 12". */
  String place(Row row);

  /** The decimal mark that this kind of file has unless its numbers prove otherwise. */
  Optional<DecimalMark> usualDecimalMark();

  RowReader rows();

  /** Frees the memory of any rows that were kept for another pass. They can still be read again. */
  default void forgetRows() {}

  /** A refusal that names the file and the row. */
  default InputException refusal(Row row, String problem) {
    return new InputException(name() + ", " + place(row) + ": " + problem);
  }

  /** A zip file or a compound file. */
  private static boolean isWorkbook(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          file + " is a folder, a pipe or a device. Give the name of a CSV or .xlsx file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = HexFormat.of().formatHex(in.readNBytes(4));
      return List.of("504b0304", "504b0506", "d0cf11e0").contains(start);
    }
  }
}

package runoff.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import runoff.InputException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.review.CsvFile;
import runoff.review.LiabilityNames;
import runoff.workbook.Recalculation;

/** {@code recalc --liability}: the ledger's file, from a review as it now stands. */
final class LiabilityExport {
  @Option(
      names = "--liability",
      paramLabel = "FILE.csv",
      description =
          "Write a review's liability and its movement for the ledger, with the workbook's selections. It needs no -o.")
  private @Nullable Path file;

  @Nullable Path file() {
    return file;
  }

  void requireUsable(int workbooks) {
    OverwriteGuard.requireCsv("--liability", file);
    if (file != null && workbooks > 1) {
      throw new InputException("--liability writes the file of one review. Give one workbook.");
    }
  }

  /** The ledger's cells, or null if no file is wanted. Inserted rows and columns are left out. */
  @Nullable Grid read(Recalculation result) {
    if (file == null) {
      return null;
    }
    Grid all =
        result
            .cells()
            .find(LiabilityNames.LEDGER)
            .orElseThrow(LiabilityExport::noLiability)
            .values();
    int[] columns =
        IntStream.range(0, all.columns()).filter(j -> !all.at(0, j).display().isEmpty()).toArray();
    int[] rows =
        IntStream.range(0, all.rows())
            .filter(i -> IntStream.of(columns).anyMatch(j -> !all.at(i, j).display().isEmpty()))
            .toArray();
    int keys =
        IntStream.of(columns).mapToObj(j -> all.at(0, j).display()).toList().lastIndexOf("unpaid");
    if (keys < 0) {
      throw noLiability();
    }
    return Grid.of(
        rows.length,
        columns.length,
        (i, j) -> {
          Cell cell = all.at(rows[i], columns[j]);
          return i == 0 || j < keys || cell instanceof Cell.Numeric ? cell : Cell.undefined();
        });
  }

  /** Writes the file, if one is wanted, and gives true if it lacks a figure. */
  boolean write(@Nullable Grid ledger, PrintWriter out) throws IOException {
    if (file == null || ledger == null) {
      return false;
    }
    CsvFile.write(ledger, file);
    out.println("Wrote " + file + ".");
    boolean hasGaps = ledger.cells().contains(Cell.undefined());
    if (hasGaps) {
      out.println("Some of its figures are empty. The workbook's sheet Claims liability says why.");
    }
    return hasGaps;
  }

  private static InputException noLiability() {
    return new InputException(
        "it has no table named %s, so --liability has nothing to write. Give a report that runoff reserve wrote with the sheet Claims liability."
            .formatted(LiabilityNames.LEDGER));
  }
}

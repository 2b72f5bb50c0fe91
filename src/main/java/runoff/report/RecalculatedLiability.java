package runoff.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import runoff.cell.Cell;
import runoff.model.Notes;
import runoff.review.LiabilityNames;
import runoff.review.RangeMethods;
import runoff.review.StatedBasis;
import runoff.workbook.CellReport;
import runoff.workbook.NamedCells;

/** What is to be said of a report's liability once it has been recalculated. */
public final class RecalculatedLiability {
  private final NamedCells cells;
  private final List<String> written;

  /** Takes the rows of the liability's sheet, without their empty cells. */
  RecalculatedLiability(NamedCells cells, List<List<Cell>> sheet) {
    this.cells = cells;
    this.written =
        sheet.stream()
            .dropWhile(row -> !row.equals(List.of(Cell.of(LiabilitySheet.WRITTEN_WARNINGS))))
            .skip(1)
            .takeWhile(row -> row.size() == 1)
            .map(row -> row.get(0).display())
            .toList();
  }

  /** Empty if an input is lost or cannot be used. */
  public Optional<StatedBasis> basis() {
    return StatedBasis.of(cells);
  }

  /** The warnings that the report was written with, but for those that are worked out anew. */
  public List<String> writtenWarnings() {
    return written.stream()
        .filter(text -> !StatedBasis.isWarning(text) && !RangeMethods.isWarning(text))
        .toList();
  }

  /**
   * What the methods that now give the ranges warn of. Only the chosen one is calculated.
   *
   * @param said the review's own warnings, each after its sheet's name, which are not repeated
   */
  public List<String> rangeWarnings(List<CellReport> calculated, List<String> said) {
    Map<String, Set<String>> sheets = new LinkedHashMap<>();
    for (CellReport cell : calculated) {
      if (cell.warnings().isEmpty() || !cell.formula().contains(LiabilityNames.RANGE_METHOD)) {
        continue;
      }
      String sheet = cell.sheet();
      String title =
          cells
              .find(sheet, LiabilityNames.RANGE_METHOD)
              .map(block -> block.values().first().display())
              .orElse("");
      for (String text : cell.warnings()) {
        if (!title.isEmpty()
            && said.stream().noneMatch(own -> own.startsWith(sheet + ": ") && own.contains(text))) {
          sheets
              .computeIfAbsent(RangeMethods.warning(title, text), key -> new LinkedHashSet<>())
              .add(sheet);
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    sheets.forEach((text, names) -> warnings.add(Notes.abridge(List.copyOf(names)) + ": " + text));
    return warnings;
  }

  /** True for the summary's line that gives the first of the written warnings. */
  boolean repeatsWarning(String remark) {
    return !written.isEmpty() && remark.startsWith(written.get(0));
  }
}

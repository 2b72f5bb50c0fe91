package runoff.report;

import static runoff.report.MissingFigures.MISSING_VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.model.Notes;
import runoff.review.Headline;
import runoff.review.LiabilityNames;
import runoff.review.ReportNames;
import runoff.workbook.NamedCells;
import runoff.workbook.NamedCells.Block;

/**
 * What a report shows once it has been recalculated. Users may have moved its rows and columns, so
 * cells are found by their defined names. The summary's tables have no names, and are found by the
 * headings that they were written with.
 */
public final class RecalculatedReview {

  private final NamedCells cells;
  private final List<String> segments;
  private final List<List<Cell>> summary;

  private RecalculatedReview(NamedCells cells) {
    this.cells = cells;
    this.segments = cells.sheetsDefining(ReportNames.SELECTED_METHOD);
    this.summary =
        cells.find(ReportNames.PREPARED_BY).map(RecalculatedReview::rows).orElse(List.of());
  }

  /** Empty for any other workbook, and for a report of the first release. */
  public static Optional<RecalculatedReview> of(NamedCells cells) {
    return cells.find(ReportNames.RECORD).map(record -> new RecalculatedReview(cells));
  }

  /** The table that opens the summary, with its headings. Empty if it was deleted. */
  public List<List<Cell>> selected() {
    Cell ultimate = Cell.of(Headline.Column.ULTIMATE.title());
    return summary.stream()
        .dropWhile(row -> !row.contains(ultimate))
        .takeWhile(row -> row.size() > 1)
        .toList();
  }

  /** What the summary says under that table. */
  public List<String> selectedRemarks() {
    return summary.stream()
        .filter(row -> row.size() == 1)
        .map(row -> row.get(0).display())
        .filter(
            text ->
                text.startsWith(SummarySheet.DISCOUNTED) || text.startsWith(SummarySheet.LEFT_OUT))
        .toList();
  }

  /** The total under one of the liability's names, if the report has a liability. */
  public Optional<Cell> total(String name) {
    return cells.find(name).map(block -> block.values().first());
  }

  /** Empty if the report has no liability. */
  public Optional<RecalculatedLiability> liability() {
    return cells
        .find(LiabilityNames.CLOSING)
        .map(block -> new RecalculatedLiability(cells, rows(block)));
  }

  /** What the summary says under its table of the liability, but for the warning. */
  public List<String> liabilityRemarks() {
    Optional<RecalculatedLiability> liability = liability();
    return summaryBelow(LiabilitySheet.NAME).stream()
        .takeWhile(row -> !isHeading(row, WarningsSheet.NAME))
        .filter(row -> row.size() == 1)
        .map(row -> row.get(0).display())
        .filter(text -> liability.filter(own -> own.repeatsWarning(text)).isEmpty())
        .toList();
  }

  /** Those on the review as a whole, and on each segment's data and selected methods. */
  public List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(texts(summaryBelow(WarningsSheet.NAME), SummarySheet.WHOLE_REVIEW));
    for (String sheet : segments) {
      cells.find(sheet, ReportNames.SELECTED_METHOD).stream()
          .flatMap(block -> texts(rows(block), WarningsSheet.NAME).stream())
          .filter(SegmentWarnings::concernsSelection)
          .forEach(text -> warnings.add(sheet + ": " + text));
    }
    return warnings;
  }

  /** A sentence for each kind of figure that some segments had in the file, and no longer have. */
  public List<String> losses() {
    List<String> losses = new ArrayList<>();
    List<String> noUltimate = segments.stream().filter(this::hasLostUltimate).toList();
    addLoss(losses, "selected ultimate", noUltimate, "method, weights, factors and overrides");
    List<String> noLiability = lostAbove(LiabilityNames.CLOSING);
    String inputs = "range, expense ratio and ceded shares, and the inputs of all segments";
    addLoss(losses, "liability", noLiability, inputs);
    List<String> noNet = new ArrayList<>(lostAbove(LiabilityNames.NET));
    noNet.removeAll(noLiability);
    addLoss(losses, "net liability", noNet, "ceded shares");
    return losses;
  }

  private static void addLoss(List<String> losses, String figure, List<String> of, String inputs) {
    if (!of.isEmpty()) {
      losses.add(
          "These segments no longer have a %s, so the totals leave them out: %s. Check their %s."
              .formatted(figure, Notes.abridge(of), inputs));
    }
  }

  private boolean hasLostUltimate(String sheet) {
    Block block = cells.find(sheet, ReportNames.ULTIMATE).orElse(null);
    if (block == null) {
      return false;
    }
    Area area = block.area();
    return IntStream.rangeClosed(area.top(), area.bottom())
        .anyMatch(row -> isLost(block, row, area.left()));
  }

  /** The labels of the lost figures in the column that ends in this total. */
  private List<String> lostAbove(String total) {
    List<String> labels = new ArrayList<>();
    Block block = cells.find(total).orElse(null);
    for (int row = block == null ? -1 : block.area().top() - 1; block != null && row >= 0; row--) {
      Cell cell = block.at(row, block.area().left());
      if (cell instanceof Cell.Text && !cell.equals(MISSING_VALUE)) {
        break;
      }
      if (isLost(block, row, block.area().left())) {
        labels.add(0, row(block, row).get(0).display());
      }
    }
    return labels;
  }

  /** A file without saved values does not show that a figure was missing, so it counts as lost. */
  private static boolean isLost(Block block, int row, int column) {
    Cell now = block.at(row, column);
    return (now.equals(MISSING_VALUE) || now instanceof Cell.ErrorValue)
        && !block.saved(row, column).equals(MISSING_VALUE);
  }

  /** The lines of the text beside each such label. */
  private static List<String> texts(List<List<Cell>> rows, String label) {
    return rows.stream()
        .filter(row -> row.size() > 1 && row.get(0).display().equals(label))
        .flatMap(row -> row.get(1).display().lines())
        .toList();
  }

  private List<List<Cell>> summaryBelow(String heading) {
    return summary.stream().dropWhile(row -> !isHeading(row, heading)).skip(1).toList();
  }

  /** A heading is alone on its row, so a segment of the same name is not taken for it. */
  private static boolean isHeading(List<Cell> row, String heading) {
    return row.equals(List.of(Cell.of(heading)));
  }

  /** Each row of the block's sheet, without its empty cells. */
  private static List<List<Cell>> rows(Block block) {
    return IntStream.rangeClosed(0, block.wholeSheet().area().bottom())
        .mapToObj(row -> row(block, row))
        .toList();
  }

  private static List<Cell> row(Block block, int row) {
    return IntStream.rangeClosed(0, block.wholeSheet().area().right())
        .mapToObj(column -> block.at(row, column))
        .filter(cell -> !(cell instanceof Cell.Blank || cell.equals(Cell.of(""))))
        .toList();
  }
}

package runoff.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Segment;
import runoff.review.Result.Total;

/** The totals of a review: a row for each segment and analysis. */
public record Summary(Valuation valuation, List<Entry> entries) {
  /** One analysis's result for one segment. */
  public record Entry(Segment segment, Analysis analysis, Result result) {}

  public static Summary of(Valuation valuation) {
    Map<List<String>, SegmentReview> reviews = new HashMap<>();
    valuation.segments().forEach(review -> reviews.put(review.segment().key(), review));
    List<Analysis> analyses = valuation.review().analyses().all();
    List<Entry> entries = new ArrayList<>();
    for (Segment segment : valuation.review().portfolio().segments()) {
      SegmentReview review = reviews.get(segment.key());
      for (int k = 0; k < analyses.size(); k++) {
        Result result =
            review == null
                ? Result.failed(segment.problem())
                : review.projections().get(k).result();
        entries.add(new Entry(segment, analyses.get(k), result));
      }
    }
    return new Summary(valuation, entries);
  }

  public List<Entry> failures() {
    return entries.stream().filter(entry -> !entry.result().isFitted()).toList();
  }

  /**
   * With a header row. A total that the method does not give is empty. If the user named the
   * measures, a last column gives each row's.
   */
  public Grid cells() {
    boolean named = valuation.review().portfolio().namesMeasures();
    List<String> header = new ArrayList<>(valuation.review().portfolio().keyNames());
    header.add("method");
    Stream.of(Total.values()).forEach(total -> header.add(total.word()));
    header.addAll(List.of("error", "notes", "warnings"));
    if (named) {
      header.add("measure");
    }
    List<String> warnings = valuation.warnings();
    List<List<Cell>> rows = new ArrayList<>(List.of(Cell.texts(header)));
    for (Entry entry : entries) {
      Result result = entry.result();
      List<Cell> row = Cell.texts(entry.segment().key());
      row.add(Cell.of(entry.analysis().method().word()));
      for (Total total : Total.values()) {
        row.add(Cell.of(result.total(total)));
      }
      row.add(Cell.of(result.problem()));
      row.add(Cell.of(String.join(" ", result.notes())));
      List<String> allWarnings = new ArrayList<>(warnings);
      allWarnings.addAll(result.warnings());
      row.add(Cell.of(String.join(" ", allWarnings)));
      if (named) {
        row.add(Cell.of(entry.analysis().measure().word()));
      }
      rows.add(row);
    }
    return Grid.ofRows(rows, Cell.undefined());
  }
}

package runoff.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.review.Change;
import runoff.review.ChangeStep;
import runoff.review.Headline;
import runoff.review.PreviousReview;
import runoff.review.SegmentReview;
import runoff.review.Valuation;

/**
 * Prints what the report's first page shows: the selected figures, and how they have moved.
 *
 * @param inFull false if an output file has what a long list leaves out
 */
record HeadlineReport(Valuation valuation, boolean inFull, PrintWriter out) {
  private static final int MOST_LINES = 24;

  /** An amount as it is printed in a table whose total is of this size. */
  static Cell rounded(double amount, double size) {
    double unit = size >= Headline.SMALL_TOTAL ? 1 : 0.01;
    return Cell.of(Math.round(amount / unit) * unit);
  }

  void printTables() {
    if (valuation.segments().isEmpty()) {
      return;
    }
    Map<String, ToDoubleFunction<SegmentReview>> selected = new LinkedHashMap<>();
    Headline.of(valuation).columns().forEach(column -> selected.put(column.title(), column::of));
    boolean partYear = valuation.segments().stream().anyMatch(SegmentReview::hasPartYear);
    print("Selected" + (partYear ? ", for the claims that have occurred" : ""), selected);
    PreviousReview previous = valuation.previous();
    if (previous != null) {
      String since = previous.valuation().isEmpty() ? previous.file() : previous.valuation();
      print("Change in the ultimate since " + since, steps());
      print("Actual against expected, without new origins", emergence());
    }
  }

  /** The lines that follow the tables. */
  List<String> remarks() {
    List<String> warnings = new ArrayList<>(valuation.warnings());
    warnings.removeAll(valuation.review().portfolio().warnings());
    List<String> names = valuation.withoutUltimate().stream().map(s -> s.segment().name()).toList();
    if (!names.isEmpty()) {
      warnings.add("These segments have no selected ultimate: " + Notes.abridge(names) + ".");
    }
    List<String> lines = new ArrayList<>();
    warnings.forEach(warning -> lines.add("Warning: " + warning));
    PreviousReview previous = valuation.previous();
    if (previous != null && !previous.remarks().isEmpty()) {
      lines.add("To look at again:");
      previous.remarks().forEach(each -> lines.add("  " + each.line()));
    }
    return lines;
  }

  private static Map<String, ToDoubleFunction<SegmentReview>> steps() {
    Map<String, ToDoubleFunction<SegmentReview>> columns = new LinkedHashMap<>();
    for (ChangeStep step : ChangeStep.values()) {
      columns.put(step.title(), segment -> Vectors.sum(change(segment).step(step)));
    }
    columns.put("Change", Headline.Column.CHANGE::of);
    return columns;
  }

  private Map<String, ToDoubleFunction<SegmentReview>> emergence() {
    Map<String, ToDoubleFunction<SegmentReview>> columns = new LinkedHashMap<>();
    for (Measure measure : valuation.review().analyses().measures()) {
      columns.put("Expected " + measure.word(), total(change -> change.expected(measure)));
      columns.put("Actual " + measure.word(), total(change -> change.actual(measure)));
    }
    return columns;
  }

  private static ToDoubleFunction<SegmentReview> total(Function<Change, double[]> byOrigin) {
    return segment -> Headline.total(byOrigin.apply(change(segment)));
  }

  private static Change change(SegmentReview segment) {
    return Objects.requireNonNull(segment.change());
  }

  /** A row for each segment, unless they are many, and a total if they are several. */
  private void print(String title, Map<String, ToDoubleFunction<SegmentReview>> columns) {
    List<SegmentReview> segments = valuation.segments();
    List<double[]> figures =
        columns.values().stream().map(of -> segments.stream().mapToDouble(of).toArray()).toList();
    double size =
        Headline.total(
            segments.stream().mapToDouble(Headline.Column.ULTIMATE::of).map(Math::abs).toArray());
    List<List<Cell>> rows = new ArrayList<>(List.of(Cell.texts(List.of("Segment"))));
    rows.get(0).addAll(Cell.texts(List.copyOf(columns.keySet())));
    for (int k = 0; k < segments.size() && (inFull || segments.size() <= MOST_LINES); k++) {
      int index = k;
      rows.add(row(segments.get(k).segment().name(), figures, column -> column[index], size));
    }
    if (segments.size() > 1) {
      rows.add(row("Total", figures, Headline::total, size));
    }
    out.println(AlignedText.printable(title + ":"));
    AlignedText.print(Grid.ofRows(rows, Cell.undefined()), out);
    out.println();
  }

  private static List<Cell> row(
      String label, List<double[]> columns, ToDoubleFunction<double[]> figure, double size) {
    List<Cell> row = Cell.texts(List.of(label));
    for (double[] column : columns) {
      double amount = figure.applyAsDouble(column);
      row.add(Double.isNaN(amount) ? Cell.of("n/a") : rounded(amount, size));
    }
    return row;
  }
}

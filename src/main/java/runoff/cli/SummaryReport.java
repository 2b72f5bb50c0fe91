package runoff.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.Notes;
import runoff.review.Analysis;
import runoff.review.Result.Total;
import runoff.review.Summary;
import runoff.review.Summary.Entry;

/** Prints a review's totals, their warnings, and the reason for each that is missing. */
final class SummaryReport {
  /** With an output file, a longer list is left to that file. */
  private static final int MOST_LINES = 24;

  private static final int MOST_REASONS = 10;

  private final Summary summary;
  private final boolean inFull;
  private final PrintWriter out;

  SummaryReport(Summary summary, boolean inFull, PrintWriter out) {
    this.summary = summary;
    this.inFull = inFull;
    this.out = out;
  }

  void print() {
    if (inFull || summary.entries().size() <= MOST_LINES) {
      AlignedText.print(bySegment(), out);
      out.println();
    }
    if (summary.valuation().review().portfolio().segments().size() > 1) {
      AlignedText.print(byMethod(), out);
      out.println();
    }
    HeadlineReport headline = new HeadlineReport(summary.valuation(), inFull, out);
    headline.printTables();
    List<String> remarks = new ArrayList<>(negativeUltimates());
    remarks.addAll(grouped("Warning", entry -> entry.result().warnings()));
    remarks.addAll(
        grouped(
            "Not fitted",
            entry -> entry.result().isFitted() ? List.of() : List.of(entry.result().problem())));
    remarks.addAll(headline.remarks());
    remarks.forEach(line -> out.println(AlignedText.printable(line)));
    if (!remarks.isEmpty()) {
      out.println();
    }
  }

  /** One such segment can dominate the totals, so it is shown even among hundreds. */
  private List<String> negativeUltimates() {
    List<String> names =
        summary.entries().stream()
            .filter(entry -> entry.result().total(Total.ULTIMATE) < 0)
            .sorted(Comparator.comparingDouble(entry -> entry.result().total(Total.ULTIMATE)))
            .map(entry -> entry.segment().name())
            .distinct()
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of("Check the segments whose ultimate is negative: " + Notes.abridge(names) + ".");
  }

  private Grid bySegment() {
    Set<Total> totals = EnumSet.complementOf(EnumSet.of(Total.CV));
    totals.removeIf(
        total ->
            summary.entries().stream()
                .noneMatch(entry -> entry.result().totals().containsKey(total)));
    List<List<Cell>> rows = new ArrayList<>(List.of(Cell.texts(List.of("segment", "method"))));
    totals.forEach(total -> rows.get(0).add(Cell.of(total.word())));
    for (Entry entry : summary.entries()) {
      List<Cell> row = Cell.texts(List.of(entry.segment().name(), word(entry.analysis())));
      totals.forEach(total -> row.add(Cell.of(entry.result().total(total))));
      rows.add(row);
    }
    return Grid.ofRows(rows, Cell.undefined());
  }

  private Grid byMethod() {
    List<List<Cell>> rows =
        new ArrayList<>(
            List.of(
                Cell.texts(List.of("method", "segments fitted", "latest", "ultimate", "reserve"))));
    for (Analysis analysis : summary.valuation().review().analyses().all()) {
      List<Entry> fitted =
          summary.entries().stream()
              .filter(entry -> entry.analysis().equals(analysis) && entry.result().isFitted())
              .toList();
      List<Cell> row = Cell.texts(List.of(word(analysis)));
      row.add(Cell.of(fitted.size()));
      for (Total total : List.of(Total.LATEST, Total.ULTIMATE, Total.RESERVE)) {
        row.add(Cell.of(fitted.stream().mapToDouble(entry -> entry.result().total(total)).sum()));
      }
      rows.add(row);
    }
    return Grid.ofRows(rows, Cell.undefined());
  }

  /** "bf", or "paid bf" if the user named the measures. */
  private String word(Analysis analysis) {
    boolean named = summary.valuation().review().portfolio().namesMeasures();
    return (named ? analysis.measure().word() + " " : "") + analysis.method().word();
  }

  /** The methods that say the same of one segment share a line. */
  private List<String> grouped(String heading, Function<Entry, List<String>> sentences) {
    Map<List<String>, List<String>> methods = new LinkedHashMap<>();
    for (Entry entry : summary.entries()) {
      for (String sentence : sentences.apply(entry)) {
        methods
            .computeIfAbsent(List.of(entry.segment().name(), sentence), key -> new ArrayList<>())
            .add(word(entry.analysis()));
      }
    }
    int shown = inFull ? methods.size() : Math.min(MOST_REASONS, methods.size());
    List<String> lines = new ArrayList<>();
    methods.entrySet().stream()
        .limit(shown)
        .map(
            each ->
                "%s: %s (%s): %s"
                    .formatted(
                        heading,
                        each.getKey().get(0),
                        String.join(", ", each.getValue()),
                        each.getKey().get(1)))
        .forEach(lines::add);
    if (shown < methods.size()) {
      lines.add("The output file gives these and " + (methods.size() - shown) + " more.");
    }
    return lines;
  }
}

package runoff.report;

import static runoff.report.MissingFigures.guarded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.review.Change;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * Actual against expected: every segment's on one sheet, and on the summary the origins where they
 * differ most. No input moves either figure, so they are ranked as the report is written.
 */
record EmergenceTable(
    NewSheet sheet,
    Report report,
    List<ListedSegment> listed,
    NewTable.Column names,
    Map<Measure, Figures> columns,
    String scope) {
  private static final int ORIGINS_ON_SUMMARY = 3;
  private static final int SEGMENTS_DRAWN = 8;

  /** One measure's columns. */
  record Figures(NewTable.Column expected, NewTable.Column actual, NewTable.Column difference) {}

  private record Origin(ListedSegment segment, int index) {}

  /** Many segments are listed from the largest difference down, and the first are drawn. */
  static EmergenceTable write(
      NewSheet sheet, Report report, List<ListedSegment> all, String scope) {
    List<ListedSegment> listed = new ArrayList<>(all);
    if (listed.size() > SEGMENTS_DRAWN) {
      listed.sort(
          Comparator.comparingDouble(each -> -gap(each, 0, each.review().origins().size())));
    }
    sheet.section("Actual against expected");
    NewTable table = sheet.tableWithTotals(listed.size());
    NewTable.Column names = ListedSegment.names(sheet, table, listed);
    Map<Measure, Figures> columns = new EnumMap<>(Measure.class);
    for (Measure measure : report.analyses().measures()) {
      Figures figures =
          add(
              table,
              report,
              measure,
              row -> listed.get(row).result(cells -> change(cells).expected().get(measure)),
              row -> listed.get(row).result(cells -> change(cells).actual().get(measure)));
      List.of(figures.expected(), figures.actual(), figures.difference())
          .forEach(MissingFigures::summed);
      columns.put(measure, figures);
    }
    sheet.paragraph(
        "Expected is on the previous review's selected pattern and ultimate. " + scope,
        Style.REMARK);
    return new EmergenceTable(sheet, report, listed, names, columns, scope);
  }

  Chart chart() {
    int last = Math.min(SEGMENTS_DRAWN, listed.size()) - 1;
    return new Chart(
        Chart.Kind.COLUMNS,
        "Actual less expected"
            + (listed.size() > SEGMENTS_DRAWN ? ", where they differ most" : ", by segment"),
        report.amount().format(),
        sheet,
        names.at(0).span(names.at(last)),
        columns.values().stream()
            .map(Figures::difference)
            .map(each -> new Chart.Series(each.header(), each.at(0).span(each.at(last))))
            .toList());
  }

  void writeOnSummary(NewSheet summary) {
    List<Origin> origins =
        listed.stream()
            .flatMap(
                each ->
                    IntStream.range(0, each.review().origins().size())
                        .mapToObj(i -> new Origin(each, i)))
            .filter(origin -> gap(origin) > 0)
            .sorted(Comparator.comparingDouble(origin -> -gap(origin)))
            .limit(ORIGINS_ON_SUMMARY)
            .toList();
    if (origins.isEmpty()) {
      return;
    }
    summary.section("Where actual differed most from expected");
    NewTable table = summary.tableWithTotals(origins.size());
    ListedSegment.names(summary, table, origins.stream().map(Origin::segment).toList())
        .totalOf(Cell.of("All segments and origins"));
    table
        .column("Origin", Style.number("General"))
        .texts(
            origins.stream()
                .map(each -> each.segment().review().origins().get(each.index()))
                .toList());
    columns.forEach(
        (measure, all) -> {
          Figures figures =
              add(
                  table,
                  report,
                  measure,
                  row -> cell(origins.get(row), change -> change.expected().get(measure)),
                  row -> cell(origins.get(row), change -> change.actual().get(measure)));
          figures.expected().totalOf(sheet.reference(all.expected().total()));
          figures.actual().totalOf(sheet.reference(all.actual().total()));
          figures.difference().totalOf(sheet.reference(all.difference().total()));
        });
    summary.paragraph(scope, Style.REMARK);
  }

  private static Figures add(
      NewTable table,
      Report report,
      Measure measure,
      IntFunction<String> due,
      IntFunction<String> seen) {
    NewTable.Column expected =
        table.column("Expected " + measure.word(), report.amount()).formulas(due);
    NewTable.Column actual =
        table.column("Actual " + measure.word(), report.amount()).formulas(seen);
    return new Figures(
        expected,
        actual,
        table
            .column(measure.title() + " less expected", report.amount())
            .formulas(row -> guarded(actual.at(row) + "-" + expected.at(row))));
  }

  /** An origin's cell, in the column that has this total. */
  private static String cell(Origin origin, Function<ChangeExhibit, @Nullable Area> total) {
    int up = origin.index() - origin.segment().review().origins().size();
    return origin
        .segment()
        .result(
            cells -> {
              Area found = total.apply(change(cells));
              return found == null ? null : found.row(up);
            });
  }

  private static double gap(Origin origin) {
    return gap(origin.segment(), origin.index(), origin.index() + 1);
  }

  /** The size of the difference over these origins, in the measure where it is largest. */
  private static double gap(ListedSegment segment, int from, int to) {
    Change change = Objects.requireNonNull(segment.review().change());
    return change.emergence().values().stream()
        .mapToDouble(
            each ->
                IntStream.range(from, to)
                    .mapToDouble(i -> each.actual()[i] - each.expected()[i])
                    .filter(Double::isFinite)
                    .sum())
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  private static ChangeExhibit change(SegmentSheet.Cells cells) {
    return Objects.requireNonNull(cells.change());
  }
}

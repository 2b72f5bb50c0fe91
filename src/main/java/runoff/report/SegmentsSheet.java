package runoff.report;

import static runoff.report.MissingFigures.countMissing;
import static runoff.report.MissingFigures.sumOrMissing;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.review.Analysis;
import runoff.review.Headline;
import runoff.review.ReportNames;
import runoff.workbook.create.Chart;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * Every segment's selected figures and each method's, in a list that can be sorted and filtered.
 */
final class SegmentsSheet {
  /**
   * The list's columns, as other sheets refer to them.
   *
   * @param groups each segment's first key
   * @param figures those of {@link Report#headline}
   * @param discounted null if the report has no cash flows
   * @param reserves in the order of the methods
   * @param fitted how many methods give the segment a reserve; "" if all do
   * @param spread its highest reserve less its lowest; "" if there is one method
   */
  record Columns(
      String names,
      String groups,
      Map<Headline.Column, String> figures,
      @Nullable String discounted,
      List<String> reserves,
      Map<Analysis, String> errors,
      String fitted,
      String spread) {
    String figure(Headline.Column figure) {
      return Objects.requireNonNull(figures.get(figure));
    }
  }

  private final NewSheet sheet;
  private final Report report;
  private final List<ListedSegment> listed;
  private final int totalRow;
  private final boolean countsGaps;
  private final NewTable table;

  private SegmentsSheet(NewSheet sheet, Report report, List<ListedSegment> listed) {
    this.sheet = sheet;
    this.report = report;
    this.listed = listed;
    this.countsGaps = listed.stream().anyMatch(segment -> !segment.gaps().isEmpty());
    sheet.title(
        "Reserve by segment and method",
        report.valuedAt()
            + "Under each method is its %s. A name leads to the segment's sheet."
                .formatted(report.reserveWord()));
    this.totalRow = sheet.take(countsGaps ? 3 : 2) + 1;
    this.table = sheet.table(listed.size());
  }

  static Columns write(NewSheet sheet, Report report, List<ListedSegment> listed) {
    return new SegmentsSheet(sheet, report, listed).write();
  }

  private Columns write() {
    NewTable.Column names = column("Segment", Style.TEXT, Report.LABEL_WIDTH);
    NewTable.Column groups = writeNames(names);
    Map<Headline.Column, String> figures = new EnumMap<>(Headline.Column.class);
    for (Headline.Column figure : report.headline()) {
      figures.put(figure, reference(totalled(figure.title(), cells -> cells.total(figure))));
    }
    String discounted =
        report.periods() == 0
            ? null
            : reference(
                totalled(
                    "Discounted",
                    cells -> at(cells.methods().discounted(), report.methods().size())));
    List<NewTable.Column> reserves = new ArrayList<>();
    for (Analysis method : report.methods()) {
      reserves.add(
          totalled(method.title(), cells -> cells.methods().reserves().at(indexOf(method))));
    }
    NewTable.Column last = reserves.get(reserves.size() - 1);
    Map<Analysis, String> errors = new HashMap<>();
    for (Analysis method : report.methodsWithErrors()) {
      String header = method.title() + ": standard error";
      errors.put(
          method,
          reference(amounts(header, cells -> at(cells.methods().errors(), indexOf(method)))));
    }
    IntFunction<Area> across = row -> reserves.get(0).at(row).span(last.at(row));
    String fitted =
        !countsGaps
            ? ""
            : reference(
                column("Methods fitted", Style.WHOLE, report.amountWidth())
                    .formulas(row -> "COUNT(" + across.apply(row) + ")"));
    String spread =
        reserves.size() == 1
            ? ""
            : reference(
                column("Spread of the methods", report.amount(), report.amountWidth())
                    .formulas(row -> "MAX(%1$s)-MIN(%1$s)".formatted(across.apply(row))));
    column("Selected method", Style.TEXT.indented().wrapped(), 22)
        .formulas(
            row ->
                listed.get(row).result(cells -> cells.sheet().named(ReportNames.SELECTED_METHOD)));
    WarningsSheet.addCounts(sheet, column("Warnings", Style.WHOLE, 11), listed);
    sheet.page().filter(table.area());
    sheet.page().freeze(report.hasFewSegments() ? 2 : table.area().top() + 1, 1);
    if (report.hasFewSegments() && listed.size() > 1 && reserves.size() > 1) {
      Chart byMethod =
          new Chart(
              Chart.Kind.COLUMNS,
              report.reserve().title() + " by segment and method",
              report.amount().format(),
              sheet,
              names.body(),
              reserves.stream().map(NewTable.Column::series).toList());
      sheet.place(sheet.takeChartRows(), List.of(byMethod));
    }
    return new Columns(
        reference(names),
        reference(groups),
        figures,
        discounted,
        reserves.stream().map(this::reference).toList(),
        errors,
        fitted,
        spread);
  }

  private static @Nullable Area at(NewTable.@Nullable Column column, int row) {
    return column == null ? null : column.at(row);
  }

  /** Gives the column of the first key. */
  private NewTable.Column writeNames(NewTable.Column names) {
    for (int row = 0; row < listed.size(); row++) {
      listed.get(row).writeName(sheet, names.at(row));
    }
    sheet.text(totalRow, 0, "Total of the rows shown", Style.TEXT.as(Style.Role.TOTAL));
    if (countsGaps) {
      sheet.text(totalRow + 1, 0, "Segments without a figure", Style.TEXT);
    }
    List<String> keyNames = report.portfolio().keyNames();
    List<NewTable.Column> keys = new ArrayList<>();
    for (int k = 0; k < keyNames.size() && keyNames.size() > 1; k++) {
      int key = k;
      List<String> values = listed.stream().map(l -> l.segment().key().get(key)).toList();
      int longest = values.stream().mapToInt(String::length).max().orElse(0);
      int width = Math.min(Report.LABEL_WIDTH, Math.max(report.amountWidth(), longest + 1));
      keys.add(column(keyNames.get(k), Style.TEXT, width).texts(values));
    }
    return keys.isEmpty() ? names : keys.get(0);
  }

  private NewTable.Column column(String header, Style style, int width) {
    sheet.page().columns(1, width);
    NewTable.Column column = table.column(header, style);
    sheet.format(Area.cell(totalRow, column.header().left()), style.as(Style.Role.TOTAL));
    return column;
  }

  private NewTable.Column amounts(
      String header, Function<SegmentSheet.Cells, @Nullable Area> cell) {
    NewTable.Column column =
        column(header, report.amount(), report.amountWidth())
            .formulas(row -> listed.get(row).result(cell));
    if (countsGaps) {
      String body = Formulas.fixed(column.body());
      sheet.formula(totalRow + 1, column.header().left(), countMissing(body), Style.WHOLE);
    }
    return column;
  }

  /** The totals stand above the header, where they stay in view. */
  private NewTable.Column totalled(
      String header, Function<SegmentSheet.Cells, @Nullable Area> cell) {
    NewTable.Column column = amounts(header, cell);
    String body = Formulas.fixed(column.body());
    sheet.formula(
        totalRow,
        column.header().left(),
        sumOrMissing(body, "SUBTOTAL(109," + body + ")"),
        report.amount().as(Style.Role.TOTAL));
    return column;
  }

  private int indexOf(Analysis method) {
    return report.methods().indexOf(method);
  }

  private String reference(NewTable.Column column) {
    return sheet.reference(column.body());
  }
}

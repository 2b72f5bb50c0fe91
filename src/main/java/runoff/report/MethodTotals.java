package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.NOT_GIVEN;
import static runoff.report.MissingFigures.sumOrMissing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * The portfolio by each method. A total passes over the segments that lack its figure, so it stands
 * beside a count of them if there are any.
 */
record MethodTotals(NewSheet sheet, Report report, SegmentsSheet.Columns segments) {
  private static final int WIDEST_SPREADS = 3;

  /** Gives a chart of the totals. With a few segments, the sheet is that of their list. */
  static Chart write(
      NewSheet sheet, Report report, SegmentsSheet.Columns segments, boolean hasGaps) {
    if (!report.hasFewSegments()) {
      int columns = Math.max(8, report.methods().size() + 2);
      sheet
          .page()
          .columns(1, Report.LABEL_WIDTH)
          .columns(columns, Math.max(17, report.amountWidth()));
      sheet.title("The methods compared", report.valuedAt());
    }
    return new MethodTotals(sheet, report, segments).write(hasGaps);
  }

  /** For a first review's first page, if the table says more than its chart. */
  static void writeOnSummary(
      NewSheet summary, Report report, SegmentsSheet.Columns segments, boolean hasGaps) {
    if (hasGaps || !report.methodsWithErrors().isEmpty()) {
      new MethodTotals(summary, report, segments).writeTotals(hasGaps);
    }
  }

  private Chart write(boolean hasGaps) {
    Chart totals = writeTotals(hasGaps);
    if (report.portfolio().keyNames().size() > 1) {
      SegmentGroups.of(report, segments).ifPresent(this::writeGroups);
    }
    if (report.portfolio().segments().size() > WIDEST_SPREADS && report.methods().size() > 1) {
      writeWidestSpreads();
    }
    return totals;
  }

  private Chart writeTotals(boolean hasGaps) {
    sheet.section(report.reserve().title() + " by method");
    NewTable table = sheet.table(report.methods().size());
    NewTable.Column names = table.column("Method", Style.TEXT).texts(report.methodTitles());
    NewTable.Column drawn =
        table
            .column(report.reserve().title(), report.amount())
            .formulas(ofReserves(MissingFigures::sum));
    boolean several = report.portfolio().segments().size() > 1;
    if (several && hasGaps) {
      drawn = writeCoverage(table);
    }
    if (!report.methodsWithErrors().isEmpty()) {
      writeErrors(table, several, hasGaps);
    }
    return new Chart(
        Chart.Kind.COLUMNS,
        report.reserve().title() + " by method" + (several && hasGaps ? ", like for like" : ""),
        report.amount().format(),
        sheet,
        names.body(),
        List.of(drawn.series()));
  }

  /** Gives the column of the reserves that can be compared. */
  private NewTable.Column writeCoverage(NewTable table) {
    String latest = segments.figure(report.latest());
    table
        .column("Segments not fitted", Style.WHOLE)
        .formulas(ofReserves(MissingFigures::countMissing));
    table
        .column(report.latest().title() + " of those segments", report.amount())
        .formulas(ofReserves(each -> "SUMIF(%s,%s,%s)".formatted(each, MISSING, latest)));
    String complete = segments.fitted() + "," + report.methods().size();
    sheet.paragraph(
        "A method's total leaves out the segments that it cannot fit. Like for like, all methods"
            + " cover the same segments: those that every one fits.",
        Style.REMARK);
    return table
        .column("Like for like", report.amount())
        .formulas(
            ofReserves(
                each ->
                    "IF(COUNTIF(%1$s)=0,%2$s,SUMIF(%1$s,%3$s))"
                        .formatted(complete, MISSING, each)));
  }

  private void writeErrors(NewTable table, boolean several, boolean hasGaps) {
    if (!several) {
      table.column("Standard error", report.amount()).formulas(ofErrors(MissingFigures::sum));
      return;
    }
    table
        .column("Standard error, if independent", report.amount())
        .formulas(ofErrors(errors -> sumOrMissing(errors, "SQRT(SUMSQ(" + errors + "))")));
    table.column("If fully correlated", report.amount()).formulas(ofErrors(MissingFigures::sum));
    if (hasGaps) {
      table
          .column("Segments without an error", Style.WHOLE)
          .formulas(ofErrors(MissingFigures::countMissing));
    }
  }

  private void writeGroups(SegmentGroups groups) {
    sheet.section(report.reserve().title() + " by " + groups.keyName() + " and method");
    NewTable table = sheet.tableWithTotals(groups.names().size());
    NewTable.Column names = table.column(groups.keyName(), Style.TEXT).texts(groups.names());
    addByMethod(table, amounts -> row -> groups.sum(names.at(row), amounts))
        .forEach(MissingFigures::summed);
  }

  /** One unstable triangle can distort a total. It shows as a wide spread between the methods. */
  private void writeWidestSpreads() {
    sheet.section("Where the methods differ most");
    NewTable table = sheet.table(WIDEST_SPREADS);
    NewTable.Column names = table.column("Segment", Style.TEXT);
    NewTable.Column spreads =
        table
            .column("Spread", report.amount())
            .formulas(rank -> "LARGE(" + segments.spread() + "," + (rank + 1) + ")");
    Function<String, IntFunction<String>> entry =
        column ->
            rank ->
                "INDEX(%s,MATCH(%s,%s,0))".formatted(column, spreads.at(rank), segments.spread());
    names.formulas(entry.apply(segments.names()));
    addByMethod(table, entry);
  }

  /** Adds a column for each method, and one for the selection. */
  private List<NewTable.Column> addByMethod(
      NewTable table, Function<String, IntFunction<String>> entry) {
    List<NewTable.Column> columns = new ArrayList<>();
    for (int k = 0; k < report.methods().size(); k++) {
      columns.add(
          table
              .column(report.methodTitles().get(k), report.amount())
              .formulas(entry.apply(segments.reserves().get(k))));
    }
    columns.add(
        table
            .column("Selected", report.amount())
            .formulas(entry.apply(segments.figure(report.reserve()))));
    return columns;
  }

  private IntFunction<String> ofReserves(UnaryOperator<String> formula) {
    return method -> formula.apply(segments.reserves().get(method));
  }

  private IntFunction<String> ofErrors(UnaryOperator<String> formula) {
    return method -> {
      String errors = segments.errors().get(report.methods().get(method));
      return errors == null ? NOT_GIVEN : formula.apply(errors);
    };
  }
}

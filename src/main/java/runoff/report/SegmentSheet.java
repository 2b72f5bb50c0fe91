package runoff.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.claims.Measure;
import runoff.review.Change;
import runoff.review.Headline;
import runoff.review.ReportNames;
import runoff.review.SegmentReview;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** One segment's sheet: its result, and then the work that leads to it, in order. */
final class SegmentSheet {
  /** The least room for a comment. */
  static final int COMMENT_COLUMNS = 3;

  /** Enough for the tables of fixed width. */
  private static final int FEWEST_COLUMNS = 12;

  /**
   * Where the other sheets find a segment's results.
   *
   * @param totals those of {@link Report#headline}
   * @param payments the selected cash flow, or null if the report shows none
   * @param change null in a first review
   */
  record Cells(
      NewSheet sheet,
      Map<Headline.Column, Area> totals,
      MethodsExhibit methods,
      @Nullable Area payments,
      @Nullable ChangeExhibit change,
      SegmentWarnings warnings,
      Chart byOrigin) {
    Area total(Headline.Column figure) {
      return Objects.requireNonNull(totals.get(figure));
    }
  }

  private SegmentSheet() {}

  /** Writes the sheet, with a link back to the list of segments. */
  static Cells write(
      NewSheet sheet,
      Report report,
      SegmentReview review,
      SegmentGaps gaps,
      NewSheet list,
      @Nullable LiabilitySheet liability) {
    SegmentPage page = new SegmentPage(sheet, report, review, new SegmentFormulas(review, report));
    writeTitle(page, list);
    sheet.take(1);
    NewTable headline = sheet.table(1);
    int warningRow = sheet.take(2) + 1;
    boolean drawn = review.projections().stream().anyMatch(each -> each.result().isFitted());
    int chartRow = drawn ? sheet.takeChartRows() : 0;

    NewTable sideBySide = MethodsExhibit.setAside(page, gaps);
    Chart development = TriangleExhibit.write(page);
    Map<Measure, Chart.Series> factors = new EnumMap<>(Measure.class);
    page.measures().forEach(m -> factors.put(m, DevelopmentExhibit.write(page, m)));
    TailExhibit.write(page, factors);
    PositionExhibit.write(page);
    UltimatesExhibit ultimates = UltimatesExhibit.write(page);
    Area blend = SelectionExhibit.write(page, ultimates);
    ResultExhibit result = ResultExhibit.write(page, ultimates, blend);
    Map<Headline.Column, Area> totals = new EnumMap<>(result.totals());
    Change since = review.change();
    ChangeExhibit change = since == null ? null : ChangeExhibit.write(page, since, ultimates);
    if (change != null) {
      totals.put(Headline.Column.PREVIOUS, change.previous());
      totals.put(Headline.Column.CHANGE, change.change());
    }
    MethodsExhibit methods = MethodsExhibit.write(page, sideBySide, ultimates);
    Area payments = report.periods() > 0 ? SegmentPayments.write(page, methods) : null;
    if (liability != null) {
      liability.writeSegment(page);
    }
    SegmentWarnings warnings = SegmentWarnings.write(page, warningRow, methods.shares().body());
    SegmentNotes.write(page, gaps);

    Cells cells =
        new Cells(sheet, totals, methods, payments, change, warnings, result.charts().get(0));
    writeHeadline(page, headline, cells);
    if (drawn) {
      List<Chart> charts = new ArrayList<>(result.charts());
      charts.add(report.analyses().namesMeasures() ? charts.size() : 1, development);
      sheet.place(chartRow, charts.subList(0, 2));
    }
    return cells;
  }

  private static void writeTitle(SegmentPage page, NewSheet list) {
    NewSheet sheet = page.sheet();
    Report report = page.report();
    int columns =
        Collections.max(
            List.of(
                FEWEST_COLUMNS,
                page.review().ages().length,
                report.futurePeriods().size() + 1,
                report.methods().size() + 3 + COMMENT_COLUMNS,
                2 * report.methodsWithErrors().size()));
    sheet
        .page()
        .columns(1, Report.LABEL_WIDTH)
        .columns(columns, report.amountWidth(page.review()))
        .freeze(2, 1);
    sheet.title(page.segment().name(), report.valuedAt());
    sheet.link(1, sheet.page().columns() - 1, "All segments", list);
  }

  private static void writeHeadline(SegmentPage page, NewTable table, Cells cells) {
    table
        .column("Selected by", Style.TEXT.as(Style.Role.TOTAL))
        .formulas(
            row ->
                "%s&IF(COUNT(%s)>0,\", with overrides\",\"\")"
                    .formatted(ReportNames.SELECTED_METHOD, ReportNames.OVERRIDE));
    for (Headline.Column figure : page.report().headline()) {
      table
          .column(figure.title(), page.amount().as(Style.Role.TOTAL))
          .formulas(row -> cells.total(figure).toString());
    }
  }
}

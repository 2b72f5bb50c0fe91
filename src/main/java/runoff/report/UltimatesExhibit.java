package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.ReportNames.DEVELOPED;
import static runoff.review.ReportNames.LATEST;
import static runoff.review.ReportNames.LOSS_RATIO;
import static runoff.review.ReportNames.OCCURRED;

import java.util.Objects;
import runoff.cell.Area;
import runoff.claims.Measure;
import runoff.review.Analysis;
import runoff.review.MethodCall;
import runoff.workbook.create.NewTable;

/**
 * Each method's ultimates, by origin. The areas have a column for each method, and their totals lie
 * on the row below.
 *
 * @param whole for whole origin periods
 * @param occurred for the claims that have occurred: the same cells, unless an origin is open
 */
record UltimatesExhibit(Area whole, Area occurred) {
  static UltimatesExhibit write(SegmentPage page) {
    if (!page.review().hasPartYear()) {
      Area whole = writeWhole(page, "Ultimate by method");
      return new UltimatesExhibit(whole, whole);
    }
    Area whole = writeWhole(page, "Projection of whole origin periods, by method");
    NewTable table = page.byOrigin("Ultimate by method");
    for (int k = 0; k < whole.columns(); k++) {
      Analysis analysis = page.report().methods().get(k);
      Area column = whole.column(k);
      summedInFull(
          table
              .column(analysis.title(), page.amount())
              .formulas(i -> occurred(page, analysis.measure(), column.row(i), i)));
    }
    page.remark(
        "These are for the claims that have occurred. An open origin keeps, of its development to"
            + " come, the part (occurred − developed) ÷ (1 − developed).");
    return new UltimatesExhibit(whole, body(table));
  }

  /** A method's total for the claims that have occurred. */
  Area total(int method) {
    return occurred.row(occurred.rows()).column(method);
  }

  private static Area writeWhole(SegmentPage page, String heading) {
    NewTable table = page.byOrigin(heading);
    for (Analysis analysis : page.report().methods()) {
      NewTable.Column column = table.column(analysis.title(), page.amount());
      if (page.isOffCycle()) {
        summedInFull(column.formulas(i -> offCycle(page, analysis, i)));
      } else if (page.formulas().call(analysis).isEmpty()) {
        column.formulas(i -> MISSING).totalOf(MISSING);
      } else {
        page.sheet()
            .array(
                column.body(),
                page.formulas().ultimates(analysis, SegmentPage.labels(column.body())),
                page.amount());
        column.totalOf(page.formulas().of(analysis, "total_ultimate"));
      }
    }
    return body(table);
  }

  private static Area body(NewTable table) {
    Area all = table.area();
    return new Area(all.top() + 1, 1, all.bottom(), all.right());
  }

  private static String occurred(SegmentPage page, Measure measure, Area whole, int origin) {
    if (page.segment().latest().occurred()[origin] == 1) {
      return whole.toString();
    }
    return guarded(
        "%1$s+(%2$s-%1$s)*IF(%3$s=1,%4$s,(%4$s-%3$s)/(1-%3$s))"
            .formatted(
                page.cell(page.name(measure, LATEST), origin),
                whole,
                page.cell(page.name(measure, DEVELOPED), origin),
                page.cell(OCCURRED, origin)));
  }

  /** The functions project a triangle's own last diagonal, so here the methods are spelt out. */
  private static String offCycle(SegmentPage page, Analysis analysis, int origin) {
    MethodCall call = page.formulas().call(analysis).orElse(null);
    if (call == null || analysis.form() == Analysis.Form.OTHER) {
      return MISSING;
    }
    String latest = page.name(analysis.measure(), LATEST);
    String developed = page.name(analysis.measure(), DEVELOPED);
    String volume = Objects.requireNonNullElse(SegmentFormulas.volume(call), latest);
    String prior =
        page.cell(volume, origin)
            + (call.selected().contains("loss_ratio") ? "*" + page.cell(LOSS_RATIO, origin) : "");
    String form =
        switch (analysis.form()) {
          case BF -> "%1$s+(1-%2$s)*%3$s";
          case BENKTANDER -> "%1$s+(1-%2$s)*(%1$s+(1-%2$s)*%3$s)";
          case CAPE_COD -> "%1$s+(1-%2$s)*%3$s*SUM(%4$s)/SUMPRODUCT(%5$s,%6$s)";
          default -> "%1$s/%2$s";
        };
    String formula =
        form.formatted(
            page.cell(latest, origin),
            page.cell(developed, origin),
            prior,
            latest,
            volume,
            developed);
    return guarded(
        call.selected().contains("loss_ratio")
            ? "IF(COUNT(" + LOSS_RATIO + ")=0,NA()," + formula + ")"
            : formula);
  }
}

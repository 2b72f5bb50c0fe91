package runoff.report;

import static runoff.report.MissingFigures.guarded;

import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * A segment's cash flow by each method. What a tail curve pays after the last column is one sum.
 */
final class SegmentPayments {
  private SegmentPayments() {}

  /** Gives the selected row. */
  static Area write(SegmentPage page, MethodsExhibit methods) {
    NewSheet sheet = page.sheet();
    Report report = page.report();
    sheet.section("Expected payments by future " + report.periodName());
    int count = report.methods().size();
    NewTable table = sheet.tableWithTotals(count);
    table.column("Method", Style.TEXT).texts(report.methodTitles()).totalOf(Cell.of("Selected"));
    Area flows = table.columns(report.futurePeriods(), report.amount());
    for (int k = 0; k < count; k++) {
      Area shown = Area.sized(flows.top() + k, flows.left(), 1, report.periods());
      String payments = page.formulas().of(report.methods().get(k), "cashflow");
      if (report.paysLater()) {
        payments = "_xlfn.TAKE(" + payments + ",," + report.periods() + ")";
        String rest = "ROUND(" + methods.reserves().at(k) + "-SUM(" + shown + "),6)";
        sheet.formula(shown.top(), flows.right(), guarded(rest), report.amount());
      }
      sheet.spill(shown, payments, report.amount());
    }
    table
        .column("Total", report.amount())
        .formulas(k -> MissingFigures.sum(flows.row(k)))
        .totalOf(MissingFigures.sum(flows.row(count)));
    for (int period = 0; period < flows.columns(); period++) {
      sheet.formula(
          flows.bottom() + 1,
          flows.left() + period,
          methods.spread(flows.column(period)),
          report.amount().as(Style.Role.TOTAL));
    }
    page.remark(
        "With weights or an override, the selected unpaid is spread and discounted in the same"
            + " proportions as the methods' payments, under their shares of the weights.");
    return flows.row(count);
  }
}

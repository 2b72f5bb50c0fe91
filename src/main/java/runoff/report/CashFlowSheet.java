package runoff.report;

import java.util.List;
import java.util.Objects;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** The expected payments of every segment, by its selection. */
final class CashFlowSheet {
  private CashFlowSheet() {}

  static void write(NewSheet sheet, Report report, List<ListedSegment> listed) {
    List<Cell> periods = report.futurePeriods();
    String title = "Expected payments by future " + report.periodName();
    sheet.page().columns(1, Report.LABEL_WIDTH).columns(periods.size() + 2, report.amountWidth());
    sheet.title(title, report.valuedAt() + "By each segment's selection, not discounted.");
    sheet.take(1);
    NewTable table = sheet.tableWithTotals(listed.size());
    NewTable.Column names = ListedSegment.names(sheet, table, listed);
    for (int k = 0; k < periods.size(); k++) {
      int period = k;
      MissingFigures.summed(
          table
              .column(periods.get(k), report.amount())
              .formulas(
                  row ->
                      listed
                          .get(row)
                          .result(
                              cells -> Objects.requireNonNull(cells.payments()).column(period))));
    }
    Area flows = Area.sized(names.body().top(), 1, listed.size(), periods.size());
    MissingFigures.summed(
        table.column("Total", report.amount()).formulas(row -> MissingFigures.sum(flows.row(row))));
    WarningsSheet.addCounts(sheet, table.column("Warnings", Style.WHOLE), listed);
    sheet.page().freeze(flows.top(), 1);
    Chart total =
        new Chart(
            Chart.Kind.COLUMNS,
            title,
            report.amount().format(),
            sheet,
            flows.row(-1),
            List.of(new Chart.Series(names.total(), flows.row(listed.size()))));
    sheet.place(sheet.takeChartRows(), List.of(total));
  }
}

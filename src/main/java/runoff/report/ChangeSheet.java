package runoff.report;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.review.PreviousReview;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * How every segment has moved since the previous review, and what should be looked at again.
 *
 * @param waterfall of the total
 */
record ChangeSheet(Chart waterfall, EmergenceTable emergence) {
  static final String NAME = "Change";

  static ChangeSheet write(
      NewSheet sheet, Report report, PreviousReview previous, List<ListedSegment> all) {
    sheet.page().columns(1, Report.LABEL_WIDTH).columns(10, report.amountWidth() + 1).freeze(2, 1);
    sheet.title(
        "Change since the previous review",
        report.valuedAt()
            + "The previous review is "
            + previous.file()
            + (previous.valuation().isEmpty() ? "." : ", valued at " + previous.valuation() + "."));
    if (!previous.remarks().isEmpty()) {
      sheet.section("To look at again");
      for (PreviousReview.Remark remark : previous.remarks()) {
        int row = sheet.take(1);
        sheet.text(
            row, 0, remark.segment().isEmpty() ? "The review" : remark.segment(), Style.TEXT);
        sheet.paragraph(row, 1, remark.text(), Style.TEXT);
      }
    }
    List<ListedSegment> listed = all.stream().filter(each -> each.cells() != null).toList();
    List<Waterfall.Bar> bars = new ReserveMovement(sheet, report, previous, listed).write();
    String since = ReserveMovement.since(report);
    String scope =
        "The actual amounts leave out new origins and restated amounts"
            + (bars.stream().anyMatch(bar -> bar.label().equals(since))
                ? ". \"" + since + "\" includes both."
                : ".");
    EmergenceTable emergence = EmergenceTable.write(sheet, report, listed, scope);
    sheet.endPrint();
    sheet.section("The figures of the summary's waterfall");
    String title = bars.get(bars.size() - 1).label() + ": from the previous review to this one";
    return new ChangeSheet(Waterfall.write(sheet, title, report.amount(), bars), emergence);
  }

  /** A column of one figure of each segment's change, with its total. */
  static NewTable.Column add(
      NewTable table,
      String header,
      Report report,
      List<ListedSegment> listed,
      Function<ChangeExhibit, @Nullable Area> figure) {
    return MissingFigures.summed(
        table
            .column(header, report.amount())
            .formulas(
                row ->
                    listed
                        .get(row)
                        .result(cells -> figure.apply(Objects.requireNonNull(cells.change())))));
  }
}

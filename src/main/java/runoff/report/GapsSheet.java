package runoff.report;

import java.util.List;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** Every reserve and standard error that could not be had, with the reason. */
final class GapsSheet {
  static final String NAME = "Not fitted";

  private record Row(ListedSegment segment, SegmentGaps.Gap gap) {}

  private GapsSheet() {}

  static void write(NewSheet sheet, Report report, List<ListedSegment> listed) {
    List<Row> rows =
        listed.stream()
            .flatMap(segment -> segment.gaps().stream().map(gap -> new Row(segment, gap)))
            .toList();
    sheet.page().columns(1, Report.LABEL_WIDTH).columns(1, 14).columns(1, 36).columns(1, 100);
    sheet.title(
        "What could not be fitted, and why",
        report.valuedAt() + "As the report was written: this list does not follow the inputs.");
    sheet.take(1);
    NewTable table = sheet.table(rows.size());
    NewTable.Column names = table.column("Segment", Style.TEXT);
    for (int row = 0; row < rows.size(); row++) {
      rows.get(row).segment().writeName(sheet, names.at(row));
    }
    Style wrapped = Style.TEXT.wrapped();
    table
        .column("Missing", Style.TEXT)
        .texts(rows.stream().map(row -> row.gap().figure()).toList());
    table
        .column("Methods", wrapped)
        .texts(rows.stream().map(row -> String.join(", ", row.gap().methods())).toList());
    table.column("Reason", wrapped).texts(rows.stream().map(row -> row.gap().reason()).toList());
    sheet.page().filter(table.area());
    sheet.page().freeze(names.body().top(), 0);
  }
}

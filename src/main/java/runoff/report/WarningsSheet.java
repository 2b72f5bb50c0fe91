package runoff.report;

import java.util.List;
import runoff.cell.Area;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * Every segment's warnings in one live list, and those of the largest segments on the summary. The
 * components are the list's columns, as the summary refers to them.
 */
record WarningsSheet(String names, String sizes, String texts, int segments, String sheetName) {
  static final String NAME = "Warnings";

  private static final int MOST_ON_SUMMARY = 3;

  static WarningsSheet write(NewSheet sheet, Report report, List<ListedSegment> listed) {
    // With a few segments, the sheet is that of their list.
    boolean shared = report.hasFewSegments();
    if (shared) {
      sheet.section(NAME);
    } else {
      sheet.page().columns(1, Report.LABEL_WIDTH).columns(1, report.amountWidth()).columns(1, 130);
      sheet.title(
          NAME,
          report.valuedAt()
              + "On each segment's data and selected methods. Its sheet has those of every method.");
      sheet.take(1);
    }
    NewTable table = sheet.table(listed.size());
    NewTable.Column names = ListedSegment.names(sheet, table, listed);
    NewTable.Column sizes =
        table
            .column(report.latest().title(), report.amount())
            .formulas(row -> listed.get(row).result(cells -> cells.total(report.latest())));
    NewTable.Column texts =
        table
            .column(NAME, Style.TEXT.indented().wrapped())
            .formulas(row -> listed.get(row).warnings());
    SegmentWarnings.highlight(sheet, texts.body());
    if (shared) {
      for (int row = -1; row < listed.size(); row++) {
        sheet.mergeToEdge(texts.at(row).top(), texts.header().left());
      }
    } else {
      sheet.page().filter(table.area());
      sheet.page().freeze(names.body().top(), 0);
    }
    return new WarningsSheet(
        sheet.reference(names.body()),
        sheet.reference(sizes.body()),
        sheet.reference(texts.body()),
        listed.size(),
        shared ? "Segments" : NAME);
  }

  /** Adds a column to a list of the segments, which counts each one's warnings. */
  static void addCounts(NewSheet sheet, NewTable.Column column, List<ListedSegment> listed) {
    column.formulas(row -> listed.get(row).warningCount());
    sheet.highlight(column.body(), ConditionalStyle.WARNING, column.at(0) + ">0");
  }

  /** With no warning, the line must not seem to deny those above it, which may name a segment. */
  void writeOnSummary(NewSheet summary, boolean afterOthers) {
    String count = "SUMPRODUCT(" + SegmentWarnings.warned(texts) + ")";
    summary.liveParagraph(
        summary.take(1),
        0,
        """
        IF(%1$s=0,"%5$s","Segments with warnings: "&%1$s&" of %2$s."\
        &IF(%1$s>%3$s," These are the largest, and the sheet %4$s has them all.",""))"""
            .formatted(
                count,
                segments,
                MOST_ON_SUMMARY,
                sheetName,
                afterOthers ? "There are no other warnings." : "No segment has a warning."),
        Style.TEXT);
    int top = summary.take(Math.min(MOST_ON_SUMMARY, segments));
    for (int rank = 1; rank <= Math.min(MOST_ON_SUMMARY, segments); rank++) {
      int row = top + rank - 1;
      summary.array(Area.cell(row, 0), ranked(names, count, rank), Style.TEXT);
      summary.mergeToEdge(row, 1);
      Area text =
          summary.array(Area.cell(row, 1), ranked(texts, count, rank), Style.TEXT.wrapped());
      summary.highlight(text, ConditionalStyle.WARNING, text + "<>\"\"");
    }
  }

  /** The row's number breaks ties, so that the summary names no segment twice. */
  private String ranked(String column, String count, int rank) {
    String keys =
        "%s*(IFERROR(ABS(%2$s),0)+1-ROW(%2$s)/10^4)"
            .formatted(SegmentWarnings.warned(texts), sizes);
    return "IF(%1$s<%2$s,\"\",INDEX(%3$s,MATCH(LARGE(%4$s,%2$s),%4$s,0)))"
        .formatted(count, rank, column, keys);
  }
}

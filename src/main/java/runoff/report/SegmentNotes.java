package runoff.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import runoff.cell.Area;
import runoff.cell.Outcome;
import runoff.claims.Measure;
import runoff.review.AnalysisResult;
import runoff.review.ReportNames;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.Style;

/** Which segment a sheet is for, and what its methods assumed, each note once. */
final class SegmentNotes {
  private SegmentNotes() {}

  /** The patterns' notes change with the selections, so they are live. */
  static void write(SegmentPage page, SegmentGaps gaps) {
    NewSheet sheet = page.sheet();
    sheet.section("Notes");
    sheet.keepWithPrevious();
    List<String> key = page.segment().key();
    if (!key.isEmpty()) {
      int top = sheet.take(key.size());
      for (int k = 0; k < key.size(); k++) {
        sheet.text(top + k, 0, page.report().portfolio().keyNames().get(k), Style.TEXT);
        sheet.text(top + k, 1, key.get(k), Style.TEXT);
      }
      sheet.define(ReportNames.KEY, Area.sized(top, 1, key.size(), 1));
    }
    for (Measure measure : page.measures()) {
      int row = sheet.take(1);
      sheet.text(row, 0, page.heading(measure, "development pattern"), Style.TEXT);
      String notes = page.formulas().ofSelectedPattern(measure, "notes");
      sheet.liveParagraph(row, 1, "_xlfn.TEXTJOIN(CHAR(10),TRUE," + notes + ")", Style.TEXT);
    }
    List<String> lines = asWritten(page, gaps);
    for (int k = 0; k < lines.size(); k++) {
      int row = sheet.take(1);
      sheet.text(row, 0, k == 0 ? "As the report was written" : "", Style.TEXT);
      sheet.paragraph(row, 1, lines.get(k), Style.TEXT);
    }
  }

  private static List<String> asWritten(SegmentPage page, SegmentGaps gaps) {
    Map<String, List<String>> methodsByNote = new LinkedHashMap<>();
    for (AnalysisResult each : page.review().projections()) {
      for (String note : each.result().notes()) {
        methodsByNote
            .computeIfAbsent(note, first -> new ArrayList<>())
            .add(each.analysis().title());
      }
    }
    page.segment().notes().forEach(methodsByNote::remove);
    for (Measure measure : page.measures()) {
      if (page.formulas().pattern(measure).evaluate("factors") instanceof Outcome.Success pattern) {
        pattern.notes().forEach(methodsByNote::remove);
      }
    }
    // The loss ratios, the missing figures and the warnings have places of their own.
    methodsByNote.remove(page.review().selections().lossRatioNote());
    for (SegmentGaps.Gap gap : gaps.all()) {
      methodsByNote.keySet().removeIf(note -> note.endsWith(gap.reason()));
    }
    page.review().projections().forEach(p -> p.result().warnings().forEach(methodsByNote::remove));
    List<String> lines = new ArrayList<>(page.segment().notes());
    lines.removeAll(page.segment().warnings());
    int all = page.report().methods().size();
    methodsByNote.forEach(
        (note, methods) ->
            lines.add(methods.size() == all ? note : String.join(", ", methods) + ": " + note));
    return lines;
  }
}

package runoff.report;

import static runoff.report.MissingFigures.MISSING;

import java.util.ArrayList;
import java.util.List;
import runoff.cell.Area;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.review.Analysis;
import runoff.review.AnalysisResult;
import runoff.review.ReportNames;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.Style;

/**
 * The warnings on a segment's figures: a row for its data, then a live one for each method.
 *
 * @param texts the column of the warnings
 * @param digest the cell that joins those on the data and on the methods that are selected
 */
record SegmentWarnings(NewSheet sheet, Area texts, Area digest) {
  /** What a function shows if it has no warning. */
  private static final String NO_WARNING = "None.";

  private static final String NOT_SELECTED = "A method that is not selected has a warning.";

  private static final String NO_ULTIMATE =
      "An origin has no selected ultimate, so the totals leave this segment out.";

  static final String NONE = Formulas.quoted(NO_WARNING);

  /**
   * Writes the rows below all others, and their digest on a row that was set aside.
   *
   * @param shares each method's part in the selection
   */
  static SegmentWarnings write(SegmentPage page, int digestRow, Area shares) {
    NewSheet sheet = page.sheet();
    List<Analysis> methods = page.report().methods();
    sheet.section("Warnings by method");
    int top = sheet.take(1);
    List<String> ofData = ofData(page);
    sheet.text(top, 0, "The data", Style.TEXT);
    sheet.paragraph(top, 1, ofData.isEmpty() ? NO_WARNING : String.join("\n", ofData), Style.TEXT);
    for (Analysis analysis : methods) {
      int row = sheet.take(1);
      sheet.text(row, 0, analysis.title(), Style.TEXT);
      sheet.liveParagraph(row, 1, page.formulas().warnings(analysis), Style.TEXT);
    }
    Area texts = Area.sized(top, 1, methods.size() + 1, 1);
    highlight(sheet, texts);
    Area digest = Area.cell(digestRow, 1);
    sheet.text(digestRow, 0, "Warnings", Style.TEXT);
    sheet.mergeToEdge(digestRow, 1);
    sheet.array(digest, digest(page, texts, shares), Style.TEXT.wrapped());
    highlight(sheet, digest);
    return new SegmentWarnings(sheet, texts, digest);
  }

  /** Off the cycle no function projects, so the review's own warnings stand with the data's. */
  private static List<String> ofData(SegmentPage page) {
    List<String> warnings = new ArrayList<>(page.segment().warnings());
    if (page.isOffCycle()) {
      for (AnalysisResult each : page.review().projections()) {
        if (page.formulas().pattern(each.analysis().measure()).evaluate("factors")
            instanceof Outcome.Success pattern) {
          each.result().warnings().stream()
              .filter(warning -> !pattern.warnings().contains(warning))
              .forEach(warnings::add);
        }
      }
    }
    return warnings.stream().distinct().toList();
  }

  private static String digest(SegmentPage page, Area texts, Area shares) {
    Area ofMethods = new Area(texts.top() + 1, 1, texts.bottom(), 1);
    List<String> measures =
        page.report().methods().stream().map(each -> each.measure().title() + ": ").toList();
    String prefix = page.measures().size() > 1 ? Formulas.constant(Grid.lines(measures)) + "&" : "";
    return """
        IF(%1$s+%6$s=0,%2$s,IF(AND(%6$s=0,%3$s=%2$s,SUMPRODUCT(%4$s)=0),%7$s,\
        _xlfn.TEXTJOIN(CHAR(10),TRUE,IF(%6$s=0,"",%8$s),IF(%3$s=%2$s,"",%3$s),\
        _xlfn.UNIQUE(IF(%4$s,%5$s,"")))))"""
        .formatted(
            count(texts.toString()),
            NONE,
            texts.row(0),
            "(" + shares + "<>0)*" + warned(ofMethods.toString()),
            prefix + ofMethods,
            "COUNTIF(%s,%s)".formatted(ReportNames.ULTIMATE, MISSING),
            Formulas.quoted(NOT_SELECTED),
            Formulas.quoted(NO_ULTIMATE));
  }

  /**
   * False for the two lines that the digest shows when no warning concerns the selected figures.
   */
  static boolean concernsSelection(String line) {
    return !line.equals(NO_WARNING) && !line.equals(NOT_SELECTED);
  }

  /** Shades those of a column of texts that are warnings. */
  static void highlight(NewSheet sheet, Area texts) {
    sheet.highlight(texts, ConditionalStyle.WARNING, warned(texts.row(0).toString()));
  }

  /** A formula for another sheet: how many of the rows hold a warning. */
  String count() {
    return count(sheet.reference(texts));
  }

  private static String count(String cells) {
    return "SUMPRODUCT(" + warned(cells) + ")";
  }

  static String warned(String cells) {
    return "(%1$s<>%2$s)*(%1$s<>%3$s)".formatted(cells, NONE, MISSING);
  }
}

package runoff.report;

import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.sumOrMissing;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import runoff.cell.Area;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** A table of the liability's sheet, with a row for each segment and a total. */
record LiabilityTable(NewTable table, List<LiabilityExhibit> segments, Style amount) {
  /**
   * Starts one under a heading.
   *
   * @param vanished the names of further rows, which have no sheet
   */
  static LiabilityTable start(
      NewSheet sheet,
      Report report,
      String heading,
      List<LiabilityExhibit> segments,
      List<String> vanished) {
    sheet.section(heading);
    NewTable table = sheet.tableWithTotals(segments.size() + vanished.size());
    int top = table.column("Segment", Style.TEXT).body().top();
    for (LiabilityExhibit each : segments) {
      sheet.link(top++, 0, each.figures().name(), each.sheet());
    }
    for (String name : vanished) {
      sheet.text(top++, 0, name + " (vanished)", Style.TEXT);
    }
    return new LiabilityTable(table, segments, report.amount());
  }

  /** A column of one cell of each segment's sheet. */
  NewTable.Column from(String header, Style style, Function<LiabilityExhibit, Area> cell) {
    return table
        .column(header, style)
        .formulas(k -> segments.get(k).at(cell.apply(segments.get(k))));
  }

  NewTable.Column from(String header, Function<LiabilityExhibit, Area> cell) {
    return from(header, amount, cell);
  }

  /** A column of amounts, with n/a where one cannot be worked out. */
  NewTable.Column amounts(String header, IntFunction<String> formula) {
    return table.column(header, amount).formulas(k -> guarded(formula.apply(k)));
  }

  /** So that the totals add up across, they are of the rows that have a result. */
  static void totalWhere(NewTable.Column result, List<NewTable.Column> columns) {
    String body = result.body().toString();
    for (NewTable.Column column : columns) {
      column.totalOf(
          sumOrMissing(body, "SUMPRODUCT(--ISNUMBER(%s),%s)".formatted(body, column.body())));
    }
  }
}

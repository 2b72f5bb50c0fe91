package runoff.report;

import static runoff.report.MissingFigures.MISSING;

import java.util.List;
import java.util.function.BiFunction;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** A chart that leads from one level to another in steps, and the cells that it is drawn from. */
final class Waterfall {
  /** A label, and a formula for its amount. */
  record Bar(String label, String amount) {}

  private Waterfall() {}

  /** The first and the last bar are levels, and those between are steps. */
  static Chart write(NewSheet sheet, String title, Style style, List<Bar> bars) {
    int last = bars.size() - 1;
    NewTable table = sheet.table(bars.size());
    NewTable.Column names =
        table.column("Step", Style.TEXT).texts(bars.stream().map(Bar::label).toList());
    NewTable.Column amounts = table.column("Amount", style).formulas(k -> bars.get(k).amount());
    NewTable.Column from = table.column("From", style);
    NewTable.Column to =
        table.column("To", style).formulas(k -> from.at(k) + "+N(" + amounts.at(k) + ")");
    from.formulas(k -> k == 0 || k == last ? "0" : to.at(k - 1).toString());
    BiFunction<String, String, Chart.Series> ofSteps =
        (header, formula) ->
            table
                .column(header, style)
                .formulas(k -> k == 0 || k == last ? "" : formula.formatted(from.at(k), to.at(k)))
                .series();
    // A step that crosses 0 is drawn in two parts, since columns are stacked outwards from 0.
    List<Chart.Series> series =
        List.of(
            ofSteps.apply("Base", "MAX(0,MIN(%1$s,%2$s))+MIN(0,MAX(%1$s,%2$s))"),
            table
                .column("Level", style)
                .formulas(k -> k == 0 || k == last ? to.at(k).toString() : "")
                .series(),
            ofSteps.apply("Rise", "MAX(0,%2$s-MAX(0,%1$s))"),
            ofSteps.apply("Fall", "MAX(0,%1$s-MAX(0,%2$s))"),
            ofSteps.apply("Rise below 0", "MIN(0,%1$s-MIN(0,%2$s))"),
            ofSteps.apply("Fall below 0", "MIN(0,%2$s-MIN(0,%1$s))"));
    int decimals = style.equals(Style.WHOLE) ? 0 : 2;
    NewTable.Column labels =
        table
            .column("Label", Style.TEXT.indented().wrapped())
            .formulas(
                k ->
                    "%s&\" \"&CHAR(10)&IFERROR(FIXED(%s,%d),%s)"
                        .formatted(names.at(k), amounts.at(k), decimals, MISSING));
    return new Chart(Chart.Kind.WATERFALL, title, style.format(), sheet, labels.body(), series);
  }
}

package runoff.report;

import static runoff.report.MissingFigures.guarded;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** The curves that could give a measure its tail, each fitted to the selected factors. */
final class TailExhibit {
  private static final List<String> CURVES = List.of("exponential", "inverse_power", "weibull");

  /** A curve has two parameters, so with fewer factors there is no fit to judge. */
  private static final int FEWEST_FACTORS = 4;

  private TailExhibit() {}

  /**
   * A run on one amount without a tail has not asked for one, and may have many segments.
   *
   * @param selected each measure's selected factors
   */
  static void write(SegmentPage page, Map<Measure, Chart.Series> selected) {
    if (page.steps().size() < FEWEST_FACTORS
        || !(page.report().analyses().namesMeasures()
            || page.report().review().assumptions().options().containsKey("tail"))) {
      return;
    }
    List<Chart> charts = new ArrayList<>();
    selected.forEach(
        (measure, factors) -> {
          if (page.review().patterns().containsKey(measure)) {
            charts.add(write(page, measure, factors, charts.isEmpty()));
          }
        });
    if (!charts.isEmpty()) {
      page.sheet().place(page.sheet().takeChartRows(), charts);
      page.sheet().keepWithPrevious();
    }
  }

  private static Chart write(
      SegmentPage page, Measure measure, Chart.Series selected, boolean isFirst) {
    List<Cell> steps = page.steps();
    NewSheet sheet = page.sheet();
    sheet.section(
        page.heading(measure, "tail curves"),
        "Each is fitted to all the selected factors. To use one, type its name or its factor as the tail under Own selection.");
    if (!isFirst) {
      sheet.keepWithPrevious();
    }
    // The early factors would dwarf those that matter to a tail.
    int from = Math.max(steps.size() / 3, steps.size() - (sheet.page().columns() - 2));
    NewTable table = sheet.table(CURVES.size() + 1);
    List<String> labels = new ArrayList<>(List.of("Selected"));
    labels.addAll(CURVES);
    NewTable.Column names = table.column("Curve", Style.TEXT).texts(labels);
    NewTable.Column tails = table.column("Tail", Style.FACTOR);
    Area fitted = table.columns(steps.subList(from, steps.size()), Style.FACTOR);
    Area own = selected.values();
    sheet.array(
        fitted.row(0),
        guarded("1*" + own.column(from).span(own.column(steps.size() - 1))),
        Style.FACTOR);
    tails.formulas(k -> k == 0 ? own.column(steps.size()).toString() : "");
    Cell firstAge = page.segment().cells().at(0, from + 1);
    for (int k = 1; k <= CURVES.size(); k++) {
      Map<String, Grid> curve = new LinkedHashMap<>(Map.of("tail", Grid.of(labels.get(k))));
      sheet.spill(
          tails.at(k), page.formulas().ofVariedPattern(measure, "tail", curve), Style.FACTOR);
      curve.put("tail_from", Grid.of(firstAge));
      String factors = page.formulas().ofVariedPattern(measure, "factors", curve);
      sheet.spill(
          fitted.row(k),
          guarded(
              "INDEX(%s,1,_xlfn.SEQUENCE(1,%d,%d))".formatted(factors, fitted.columns(), from + 1)),
          Style.FACTOR);
    }
    return new Chart(
        Chart.Kind.LINES,
        page.heading(measure, "the later factors by age, and the curves"),
        "0.000",
        sheet,
        fitted.row(-1),
        IntStream.rangeClosed(0, CURVES.size())
            .mapToObj(k -> new Chart.Series(names.at(k), fitted.row(k)))
            .toList());
  }
}

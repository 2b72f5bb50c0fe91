package runoff.report;

import static runoff.report.MissingFigures.guarded;
import static runoff.review.ReportNames.AGES;
import static runoff.review.ReportNames.EXCLUSIONS;
import static runoff.review.ReportNames.FACTORS;
import static runoff.review.ReportNames.RATIOS;
import static runoff.review.ReportNames.TAIL;
import static runoff.review.ReportNames.TO_ULTIMATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.review.Analysis;
import runoff.review.Change;
import runoff.review.PatternSelections;
import runoff.triangle.Triangle;
import runoff.workbook.create.Chart;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** A measure's link ratios, their exclusions, and the factors that are selected from them. */
record DevelopmentExhibit(SegmentPage page, NewSheet sheet, Measure measure) {
  private static final Style INPUT = Style.FACTOR.as(Style.Role.INPUT);

  private record Average(String label, Map<String, Grid> options) {}

  private static final List<Average> AVERAGES =
      List.of(
          new Average("Volume-weighted", Map.of()),
          new Average("Volume-weighted, latest 5", Map.of("periods", Grid.of(5))),
          new Average("Volume-weighted, latest 3", Map.of("periods", Grid.of(3))),
          new Average("Simple", Map.of("average", Grid.of("simple"))),
          new Average("Median", Map.of("average", Grid.of("median"))));

  /** Gives the row of the selected factors, without the tail. */
  static Chart.Series write(SegmentPage page, Measure measure) {
    DevelopmentExhibit exhibit = new DevelopmentExhibit(page, page.sheet(), measure);
    if (!page.steps().isEmpty()) {
      exhibit.writeRatios();
    }
    return exhibit.writeFactors();
  }

  private void writeRatios() {
    Area ratios =
        page.byOriginOfTriangle(
                page.heading(measure, "link ratios"),
                "Orange is more than a standard deviation above the mean of its column, and blue as far"
                    + " below. Grey is excluded.")
            .columns(page.steps(), Style.FACTOR);
    sheet.spill(ratios, page.formulas().ratios(measure), Style.FACTOR);
    sheet.define(page.name(measure, RATIOS), ratios);
    if (page.formulas().pattern(measure).selected().contains("weights")) {
      Area excluded = first(writeExclusions());
      sheet.highlight(
          ratios, ConditionalStyle.SET_ASIDE, "AND(%1$s<>\"\",%1$s<>0)".formatted(excluded));
    }
    String column = "B$%d:B$%d".formatted(ratios.top() + 1, ratios.bottom() + 1);
    String far = "IF(ISNUMBER(%1$s),%3$s(%1$s-AVERAGE(%2$s))>STDEV(%2$s)+0.00005)";
    sheet.highlight(ratios, ConditionalStyle.HIGH, far.formatted(first(ratios), column, ""));
    sheet.highlight(ratios, ConditionalStyle.LOW, far.formatted(first(ratios), column, "-"));
  }

  private Area writeExclusions() {
    Style style = Style.number("General").as(Style.Role.INPUT);
    Area cells =
        page.byOriginOfTriangle(
                page.heading(measure, "exclusions"),
                "A 1 leaves the link ratio out of the averages.")
            .columns(page.steps(), Style.FACTOR);
    sheet.keepWithPrevious();
    boolean[][] excluded = page.review().selections().pattern(measure).exclusions();
    Triangle triangle = page.segment().triangle(measure);
    for (int i = 0; i < cells.rows(); i++) {
      for (int j = 0; j < cells.columns(); j++) {
        if (excluded[i][j] || j + 1 < triangle.observed(i)) {
          sheet.value(
              cells.top() + i, cells.left() + j, excluded[i][j] ? Cell.of(1) : Cell.blank(), style);
        }
      }
    }
    sheet.define(page.name(measure, EXCLUSIONS), cells);

    return cells;
  }

  private Chart.Series writeFactors() {
    sheet.section(
        page.heading(measure, "selected factors"),
        "A factor typed under Own selection replaces the estimate; a blank keeps it. The tail is a"
            + " factor, or the name of a curve.");
    sheet.keepWithPrevious();
    Change change = page.review().change();
    double[] previous = change == null ? new double[0] : change.previousFactors(measure);
    boolean hasSteps = !page.steps().isEmpty();
    boolean isFirst = measure == page.report().firstMeasure();
    List<String> labels = new ArrayList<>();
    if (hasSteps) {
      AVERAGES.forEach(average -> labels.add(average.label()));
    }
    if (previous.length > 0) {
      labels.add("Selected last time");
    }
    int own = labels.size();
    labels.addAll(List.of("Own selection", "Selected", "To ultimate", "Share of ultimate"));
    if (isFirst) {
      labels.add("From age, in months");
    }
    NewTable table = sheet.table(labels.size());
    NewTable.Column names = table.column("Factor", Style.TEXT).texts(labels);
    Area factors = table.columns(page.steps(), Style.FACTOR);
    NewTable.Column tail = table.column("Tail", Style.FACTOR);
    Area withTail = new Area(factors.top(), factors.left(), factors.bottom(), tail.header().left());
    SegmentFormulas formulas = page.formulas();
    PatternSelections given = page.review().selections().pattern(measure);
    Style selected = Style.FACTOR.as(Style.Role.TOTAL);
    if (hasSteps) {
      for (int k = 0; k < AVERAGES.size(); k++) {
        sheet.spill(
            factors.row(k), formulas.average(measure, AVERAGES.get(k).options()), Style.FACTOR);
      }
      page.numbers(factors.row(own), given.factors(), INPUT);
      sheet.define(page.name(measure, FACTORS), validated(factors.row(own)));
      sheet.spill(factors.row(own + 1), formulas.ofSelectedPattern(measure, "factors"), selected);
    }
    page.numbers(withTail.row(own - 1), previous, Style.FACTOR.as(Style.Role.DATA));
    // A fitted curve is named by a word, so the tail's cell takes any value.
    sheet.define(
        page.name(measure, TAIL),
        sheet.value(tail.at(own).top(), tail.at(own).left(), given.tail(), INPUT));
    sheet.format(names.at(own + 1), Style.TEXT.as(Style.Role.TOTAL));
    sheet.spill(tail.at(own + 1), formulas.ofSelectedPattern(measure, "tail"), selected);
    sheet.define(
        page.name(measure, TO_ULTIMATE),
        sheet.spill(
            withTail.row(own + 2),
            formulas.ofSelectedPattern(measure, "cumulative_factors"),
            Style.FACTOR));
    sheet.array(
        withTail.row(own + 3), guarded("1/" + page.name(measure, TO_ULTIMATE)), Style.PERCENT);
    if (isFirst) {
      page.numbers(
          withTail.row(own + 4), page.review().ages(), Style.number("General").as(Style.Role.DATA));
      sheet.define(AGES, withTail.row(own + 4));
    }
    remarkOnUnaffected();
    return new Chart.Series(names.at(own + 1), factors.row(own + 1));
  }

  private Area validated(Area cells) {
    sheet.validate(Validation.between(cells, 0.001, 1e6, "Enter a factor above 0, such as 1.05."));
    return cells;
  }

  private void remarkOnUnaffected() {
    List<String> titles =
        page.report().methods().stream()
            .filter(each -> each.measure() == measure && !each.method().takes("factors"))
            .map(Analysis::title)
            .toList();
    if (!titles.isEmpty()) {
      sheet.paragraph(
          sheet.take(1),
          1,
          "These do not use selected factors: " + String.join(", ", titles) + ".",
          Style.REMARK);
    }
  }

  private static Area first(Area cells) {
    return Area.cell(cells.top(), cells.left());
  }
}

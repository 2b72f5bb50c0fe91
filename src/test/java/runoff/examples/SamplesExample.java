package runoff.examples;

import java.util.Set;
import runoff.cell.Grid;
import runoff.function.declare.Sample;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;

/** Every range that the manual's formulas name, so that a reader can type them as they stand. */
final class SamplesExample {
  private static final Set<Sample> DATES =
      Set.of(Sample.OCCURRED, Sample.SETTLED, Sample.RATE_DATES);
  private static final Set<Sample> UNROUNDED =
      Set.of(Sample.YEARS, Sample.RATE_CHANGES, Sample.TO_ULTIMATE);

  private SamplesExample() {}

  static NewWorkbook create() {
    NewWorkbook workbook = new NewWorkbook();
    NewSheet formulas = workbook.sheet("Formulas");
    formulas.page().columns(1, 30).columns(10, 15);
    formulas.title(
        "The manual's sample data",
        "Type any formula of the manual below. The sheet Data holds the ranges that it names.");
    formulas.take(1);
    int row = formulas.take(1);
    formulas.text(row, 0, "Cape Cod's reserve", Style.TEXT);
    formulas.formula(row, 1, "RUNOFF.CAPECOD(Paid, Premium)", Style.WHOLE);

    NewSheet data = new DataSheet(workbook, 1).sheet;
    data.paragraph("The other ranges are made up to go with them.", Style.REMARK);
    for (Sample sample : Sample.values()) {
      data.section(sample.rangeName() + ": " + sample.description());
      Grid grid = sample.grid();
      workbook.define(
          sample.rangeName(),
          data,
          data.values(data.take(grid.rows()), 0, grid, style(sample).as(Style.Role.DATA)));
    }
    return workbook;
  }

  private static Style style(Sample sample) {
    if (DATES.contains(sample)) {
      return Style.number("yyyy-mm-dd");
    }
    return UNROUNDED.contains(sample) ? Style.number("General") : Style.WHOLE;
  }
}

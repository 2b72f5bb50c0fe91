package runoff.report;

import static runoff.report.MissingFigures.MISSING_VALUE;
import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.ReportNames.ULTIMATE;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.review.Change;
import runoff.review.ChangeStep;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * How a segment's ultimates have moved since the previous review. The first three steps are values,
 * and the last two follow the selections. The components are the cells of the totals.
 *
 * @param expected for each measure, as is {@code actual}
 */
record ChangeExhibit(
    Area previous,
    Map<ChangeStep, Area> steps,
    Area change,
    Map<Measure, Area> expected,
    Map<Measure, Area> actual) {
  static ChangeExhibit write(SegmentPage page, Change since, UltimatesExhibit ultimates) {
    Style given = page.amount().as(Style.Role.DATA);
    NewTable table = page.byOrigin("Change in the ultimate since the previous review");
    page.remark(meanings(page.report()));
    Map<Measure, Area> expected = new EnumMap<>(Measure.class);
    Map<Measure, Area> actual = new EnumMap<>(Measure.class);
    if (page.measures().stream().anyMatch(since.emergence()::containsKey)) {
      writeEmergence(page, since, expected, actual);
    }
    Area held = writeHeld(page, since, ultimates);
    NewTable.Column previous = given(table.column("Previous ultimate", given), since.previous());
    Map<ChangeStep, Area> steps = new EnumMap<>(ChangeStep.class);
    for (ChangeStep step : page.report().steps()) {
      boolean live = isLive(step);
      NewTable.Column column = table.column(step.title(), live ? page.amount() : given);
      if (live) {
        column.formulas(
            i -> {
              Area earlier = previous.at(i).span(column.at(i).column(-1));
              return guarded(
                  step == ChangeStep.SELECTION
                      ? page.cell(ULTIMATE, i) + "-" + held.row(i)
                      : "IF(COUNT(%1$s)=%2$d,%3$s-SUM(%1$s),NA())"
                          .formatted(earlier, earlier.columns(), held.row(i)));
            });
        summedInFull(column);
      } else {
        given(column, since.step(step));
      }
      steps.put(step, column.total());
    }
    NewTable.Column ultimate =
        summedInFull(
            table
                .column("Ultimate", page.amount())
                .formulas(i -> page.cell(ULTIMATE, i).toString()));
    NewTable.Column change =
        summedInFull(
            table
                .column("Change", page.amount())
                .formulas(i -> guarded(ultimate.at(i) + "-" + previous.at(i))));
    return new ChangeExhibit(previous.total(), steps, change.total(), expected, actual);
  }

  static boolean isLive(ChangeStep step) {
    return step == ChangeStep.ASSUMPTIONS || step == ChangeStep.SELECTION;
  }

  private static String meaning(ChangeStep step) {
    return step.title()
        + ": "
        + switch (step) {
          case DATA -> "amounts that were restated.";
          case EXPERIENCE -> "the new diagonals, under the previous selections.";
          case EXPOSURE -> "new origins and newly earned parts.";
          case ASSUMPTIONS -> "factors, tails and loss ratios.";
          case SELECTION -> "weights and overrides.";
        };
  }

  /** What the steps of a report mean. */
  static String meanings(Report report) {
    return report.steps().stream().map(ChangeExhibit::meaning).collect(Collectors.joining(" "))
        + " The last two follow the inputs.";
  }

  private static NewTable.Column given(NewTable.Column column, double[] amounts) {
    return summedInFull(
        column.values(
            Arrays.stream(amounts)
                .mapToObj(amount -> Double.isFinite(amount) ? Cell.of(amount) : MISSING_VALUE)
                .toList()));
  }

  private static void writeEmergence(
      SegmentPage page, Change since, Map<Measure, Area> expected, Map<Measure, Area> actual) {
    Style given = page.amount().as(Style.Role.DATA);
    NewTable table = page.byOrigin("Actual against expected");
    for (Measure measure : page.measures()) {
      if (since.emergence().containsKey(measure)) {
        NewTable.Column due =
            MissingFigures.summed(
                table.column("Expected " + measure.word(), given).numbers(since.expected(measure)));
        NewTable.Column seen =
            MissingFigures.summed(
                table.column("Actual " + measure.word(), given).numbers(since.actual(measure)));
        MissingFigures.summed(
            table
                .column("Difference", page.amount())
                .formulas(
                    i ->
                        Double.isNaN(since.actual(measure)[i] - since.expected(measure)[i])
                            ? ""
                            : seen.at(i) + "-" + due.at(i)));
        expected.put(measure, due.total());
        actual.put(measure, seen.total());
      }
    }
    page.remark("Expected is on the previous review's selected pattern and ultimate.");
  }

  /** Gives the column of the ultimates that today's methods give under the previous selection. */
  private static Area writeHeld(SegmentPage page, Change since, UltimatesExhibit ultimates) {
    NewTable table = page.byOrigin("The previous weights and overrides, on today's methods");
    Style share = Style.number("0.00;-0.00;–").as(Style.Role.DATA);
    Area weights = table.columns(Cell.texts(page.report().methodTitles()), share);
    for (int i = 0; i < page.origins(); i++) {
      page.numbers(weights.row(i), since.heldWeights()[i], share);
    }
    NewTable.Column amounts =
        Arrays.stream(since.heldAmount()).allMatch(amount -> amount == 0)
            ? null
            : given(
                table.column("Fixed amount", page.amount().as(Style.Role.DATA)),
                since.heldAmount());
    NewTable.Column held =
        table
            .column("Ultimate", page.amount())
            .formulas(
                i ->
                    guarded(
                        SelectionExhibit.weighted(
                            weights.row(i),
                            ultimates.occurred().row(i),
                            amounts == null ? "" : "+" + amounts.at(i))));
    page.remark(
        "The steps up to Assumptions lead to this ultimate, and Selection leads on from it.");
    return summedInFull(held).body();
  }
}

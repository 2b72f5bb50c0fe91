package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.ReportNames.COMMENTS;
import static runoff.review.ReportNames.OVERRIDE;
import static runoff.review.ReportNames.SELECTED_METHOD;
import static runoff.review.ReportNames.ULTIMATE;
import static runoff.review.ReportNames.WEIGHTS;
import static runoff.review.ReportNames.WEIGHT_METHODS;

import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.review.Selections;
import runoff.review.StartingSelections;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** The weights, overrides and comments, and the ultimates that follow from them. */
final class SelectionExhibit {
  static final String BY_WEIGHTS = SELECTED_METHOD + "=" + Formulas.quoted(Selections.BY_WEIGHTS);

  private static final Style WEIGHT = Style.number("0.00;-0.00;–").as(Style.Role.INPUT);

  private SelectionExhibit() {}

  /** Gives the column of the blend. */
  static Area write(SegmentPage page, UltimatesExhibit ultimates) {
    NewSheet sheet = page.sheet();
    Selections selections = page.review().selections();
    sheet.section("Selection");
    sheet.keepWithPrevious();
    int row = sheet.take(1);
    sheet.text(row, 0, "Selected method", Style.TEXT);
    sheet.text(row, 1, selections.selectedMethod(), Style.TEXT);
    Area choice = sheet.merge(Area.sized(row, 1, 1, 3), Style.TEXT.as(Style.Role.INPUT));
    sheet.define(SELECTED_METHOD, choice);
    NewTable table =
        page.labelled(sheet.tableWithTotals(page.origins()), Selections.BY_WEIGHTS, page.origins());
    Area weights = table.columns(Cell.texts(page.report().methodTitles()), WEIGHT);
    for (int i = 0; i < page.origins(); i++) {
      page.numbers(weights.row(i), selections.weights()[i], WEIGHT);
    }
    sheet.define(WEIGHTS, weights);
    sheet.define(WEIGHT_METHODS, weights.row(-1));
    sheet.validate(Validation.oneOf(choice, table.area().row(0)));
    sheet.validate(Validation.between(weights, 0, 1e9, "Enter a weight of 0 or more."));
    sheet.highlight(weights, ConditionalStyle.SET_ASIDE, "NOT(" + BY_WEIGHTS + ")");
    NewTable.Column blend =
        summedInFull(
            table
                .column("Blend", page.amount())
                .formulas(i -> blend(page, ultimates.occurred(), i)));
    NewTable.Column overrides =
        table
            .column("Override", page.amount().as(Style.Role.INPUT))
            .numbers(selections.overrides());
    sheet.define(OVERRIDE, overrides.body());
    sheet.validate(
        Validation.between(overrides.body(), -1e15, 1e15, "Enter an ultimate, or leave it blank."));
    // Text in place of an override is a mistake, which must not pass for a blank.
    NewTable.Column selected =
        table
            .column("Selected ultimate", page.amount())
            .formulas(
                i ->
                    "IF(ISNUMBER(%1$s),%1$s,IF(TRIM(%1$s)=\"\",%2$s,%3$s))"
                        .formatted(overrides.at(i), blend.at(i), MISSING));
    sheet.define(ULTIMATE, summedInFull(selected).body());
    writeComments(page, table);
    page.remark(
        "The selected method is one method for every origin, or Weights. Each row of weights is"
            + " divided by its sum. An override replaces the blend."
            + (page.report().analyses().namesMeasures()
                ? " " + StartingSelections.WEIGHTS_RULE
                : ""));
    return blend.body();
  }

  /** An origin's figures, one for each method, under its weights or the selected method. */
  static String blend(SegmentPage page, Area byMethod, int origin) {
    Area weights = page.cell(WEIGHTS, origin);
    Area figures = byMethod.row(origin);
    return guarded(
        "IF(%s,%s,INDEX(%s,MATCH(%s,%s,0)))"
            .formatted(
                BY_WEIGHTS,
                weighted(weights, figures, "/SUM(" + weights + ")"),
                figures,
                SELECTED_METHOD,
                WEIGHT_METHODS));
  }

  /** The sum of products and what follows it, or n/a if a figure with a weight is missing. */
  static String weighted(Area weights, Area figures, String rest) {
    return "IF(SUMPRODUCT((%1$s<>0)*ISTEXT(%2$s))=0,SUMPRODUCT(%1$s,%2$s)%3$s,%4$s)"
        .formatted(weights, figures, rest, MISSING);
  }

  private static void writeComments(SegmentPage page, NewTable table) {
    NewSheet sheet = page.sheet();
    Style style = Style.TEXT.as(Style.Role.INPUT).indented().wrapped();
    NewTable.Column comments =
        table
            .column("Comment", style)
            .values(
                page.review().selections().comments().stream()
                    .map(text -> text.isEmpty() ? Cell.blank() : Cell.of(text))
                    .toList());
    int left = comments.header().left();
    int columns = Math.max(SegmentSheet.COMMENT_COLUMNS, sheet.page().columns() - left);
    for (int i = -1; i <= page.origins(); i++) {
      sheet.merge(
          Area.sized(comments.at(i).top(), left, 1, columns),
          i < 0 ? style.header() : i < page.origins() ? style : style.as(Style.Role.TOTAL));
    }
    sheet.define(COMMENTS, comments.body());
  }
}

package runoff.report;

import static runoff.report.MissingFigures.NOT_GIVEN;
import static runoff.report.MissingFigures.guarded;
import static runoff.review.LiabilityNames.RANGE_METHOD;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import runoff.cell.Area;
import runoff.review.Analysis;
import runoff.review.LiabilityNames;
import runoff.review.RangeMethods;
import runoff.review.ReportNames;
import runoff.review.SegmentLiability;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** On a segment's sheet: the range around its selected unpaid claims, from the chosen method. */
final class LiabilityRange {
  private final SegmentPage page;
  private final NewSheet sheet;
  private final List<Analysis> methods;
  private final NewTable.Column names;
  private final NewTable.Column errors;
  private final NewTable.Column margins;

  /** True if the methods' formulas are known to give a result. */
  private final boolean works;

  final Area method;
  final Area discountedError;

  LiabilityRange(SegmentPage page, SegmentLiability figures, Area unpaid, Area discounted) {
    this.page = page;
    this.sheet = page.sheet();
    this.methods = RangeMethods.of(page.report().analyses());
    this.works = !figures.hasGap() && figures.unpaid() > 0 && figures.discounted() > 0;
    sheet.section("Range around the selected unpaid claims");
    int row = sheet.text(sheet.take(1), 0, "Method that gives its width", Style.TEXT).top();
    sheet.text(row, 1, figures.rangeMethod().title(), Style.TEXT);
    this.method = sheet.merge(Area.sized(row, 1, 1, 2), Style.TEXT.as(Style.Role.INPUT));
    sheet.define(RANGE_METHOD, method);

    NewTable table = sheet.table(methods.size());
    this.names =
        table.column("Method", Style.TEXT).texts(methods.stream().map(Analysis::title).toList());
    sheet.validate(Validation.oneOf(method, names.body()));
    this.errors = ifChosen(table, "Its standard error", each -> total(each, "se", Map.of()));
    String width = chosen(errors);
    if (RangeMethods.isScaled(page.review())) {
      NewTable.Column whole = ifChosen(table, "Its unpaid, for whole periods", this::ownUnpaid);
      width = "IF(%1$s=0,0,IF(%2$s>0,%1$s*%3$s/%2$s,NA()))".formatted(width, chosen(whole), unpaid);
    }
    Area error =
        line(
            "Standard error of the unpaid",
            "IF(MIN(1*%s,1*%s)>0,1*%s,0)".formatted(unpaid, discounted, width),
            page.amount());
    Area cv =
        line("Error ÷ unpaid", "IF(%1$s=0,0,%1$s/%2$s)".formatted(error, unpaid), Style.PERCENT);
    this.discountedError =
        line("Error, discounted with expenses", cv + "*" + discounted, page.amount());

    List<String> levels = new ArrayList<>(ReportNames.LEVELS);
    levels.add(LiabilityNames.CAPITAL_LEVEL);
    sheet.take(1);
    NewTable range = sheet.table(levels.size());
    range
        .column("Quantile", Style.TEXT)
        .texts(List.of("At the confidence level", "At level 2", "At level 3", "For the capital"));
    NewTable.Column level = range.column("Level", Style.PERCENT).formulas(levels::get);
    NewTable.Column multiples =
        range
            .column("Margin ÷ standard error", Style.FACTOR)
            .formulas(k -> guarded(multiple(level.at(k), cv)));
    range
        .column("Unpaid", page.amount())
        .formulas(k -> guarded(unpaid + "+" + multiples.at(k) + "*" + error));
    this.margins =
        range
            .column("Margin, discounted", page.amount())
            .formulas(k -> guarded(multiples.at(k) + "*" + discountedError));
    page.remark(
        "The range is lognormal, but the consensus and the simulations keep their own shapes."
            + (RangeMethods.isScaled(page.review())
                ? " A method projects whole periods on the triangle's cycle, so its error is scaled to the selected unpaid."
                : ""));
  }

  /** The discounted quantile less the mean, at the confidence level. */
  Area margin() {
    return margins.at(0);
  }

  /** The same at the level up to which capital is held. */
  Area capital() {
    return margins.at(ReportNames.LEVELS.size());
  }

  /** A lognormal's quantile over its mean, less 1. */
  static String lognormal(String cv, String level) {
    return "(EXP(NORMSINV(%2$s)*SQRT(LN(1+%1$s^2)))/SQRT(1+%1$s^2)-1)".formatted(cv, level);
  }

  private String multiple(Area level, Area cv) {
    String formula = lognormal(cv.toString(), level.toString()) + "/" + cv;
    for (int k = 0; k < methods.size(); k++) {
      Analysis each = methods.get(k);
      if (RangeMethods.hasOwnShape(each)) {
        formula =
            "IF(%s=%s,(%s-%s)/%s,%s)"
                .formatted(
                    RANGE_METHOD,
                    names.at(k),
                    total(each, "quantile", Map.of("level", level.toString())),
                    total(each, "reserve", Map.of()),
                    errors.at(k),
                    formula);
      }
    }
    return "IF(%s=0,0,%s)".formatted(cv, formula);
  }

  /** The ultimate of whole periods, less what had been paid by the triangle's last diagonal. */
  private String ownUnpaid(Analysis analysis) {
    return total(analysis, "ultimate", Map.of())
        + "-SUM("
        + page.formulas().latest(page.report().firstMeasure())
        + ")";
  }

  /** Only the chosen method is fitted. */
  private NewTable.Column ifChosen(
      NewTable table, String header, Function<Analysis, String> figure) {
    return table
        .column(header, page.amount())
        .formulas(
            k -> {
              String formula = figure.apply(methods.get(k));
              return "IF(%s=%s,%s,%s)"
                  .formatted(
                      RANGE_METHOD, names.at(k), works ? formula : guarded(formula), NOT_GIVEN);
            });
  }

  private String chosen(NewTable.Column column) {
    return "INDEX(%s,MATCH(%s,%s,0))".formatted(column.body(), RANGE_METHOD, names.body());
  }

  private String total(Analysis analysis, String name, Map<String, String> options) {
    return page.formulas().ofAny(analysis, "total_" + name, options);
  }

  private Area line(String label, String formula, Style style) {
    int row = sheet.text(sheet.take(1), 0, label, Style.TEXT).top();
    return sheet.formula(row, 1, guarded(formula), style);
  }
}

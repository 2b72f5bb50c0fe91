package runoff.report;

import static runoff.report.MissingFigures.NOT_GIVEN;
import static runoff.report.MissingFigures.guarded;
import static runoff.review.ReportNames.LATEST;
import static runoff.review.ReportNames.METHODS;
import static runoff.review.ReportNames.OCCURRED;
import static runoff.review.ReportNames.OVERRIDE;
import static runoff.review.ReportNames.PREMIUM;
import static runoff.review.ReportNames.SELECTED_METHOD;
import static runoff.review.ReportNames.ULTIMATE;
import static runoff.review.ReportNames.WEIGHTS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.review.Analysis;
import runoff.review.ReportNames;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * A segment's totals by each method, with the selected figures on the row below.
 *
 * @param shares each method's part in the selection
 * @param reserves the ultimate less the first measure
 * @param discounted null if the report discounts nothing
 * @param errors null if no method has any
 */
record MethodsExhibit(
    NewTable.Column shares,
    NewTable.Column reserves,
    NewTable.@Nullable Column discounted,
    NewTable.@Nullable Column errors) {
  private static final String ONE_METHOD =
      "AND(NOT(" + SelectionExhibit.BY_WEIGHTS + "),COUNT(" + OVERRIDE + ")=0)";

  /** Sets aside the table's rows, with the reasons for its gaps below them. */
  static NewTable setAside(SegmentPage page, SegmentGaps gaps) {
    page.sheet().section("Methods side by side");
    NewTable table = page.sheet().tableWithTotals(page.report().methods().size());
    if (isStochastic(page) && page.review().hasPartYear()) {
      page.remark("The standard errors are those of whole origin periods.");
    }
    for (SegmentGaps.Gap gap : gaps.all()) {
      page.remark(
          "As the report was written, there was no %s from %s. %s"
              .formatted(gap.figure(), String.join(", ", gap.methods()), gap.reason()));
    }
    return table;
  }

  private static boolean isStochastic(SegmentPage page) {
    return !page.report().methodsWithErrors().isEmpty() && !page.isOffCycle();
  }

  /** Fills the table that was set aside, and adds the errors by origin below all other rows. */
  static MethodsExhibit write(SegmentPage page, NewTable table, UltimatesExhibit ultimates) {
    NewSheet sheet = page.sheet();
    Report report = page.report();
    NewTable.Column names =
        table
            .column("Method", Style.TEXT)
            .texts(report.methodTitles())
            .totalOf(Cell.of("Selected"));
    sheet.define(METHODS, names.body());
    NewTable.Column shares =
        table
            .column("Share of the weights", Style.number("0%;-0%;–"))
            .formulas(
                k ->
                    "IF(%s,IFERROR(SUM(%s)/SUM(%s),0),IF(%s=%s,1,0))"
                        .formatted(
                            SelectionExhibit.BY_WEIGHTS,
                            sheet.named(WEIGHTS).column(k),
                            WEIGHTS,
                            SELECTED_METHOD,
                            names.at(k)));
    NewTable.Column ultimate =
        table
            .column("Ultimate", page.amount())
            .formulas(k -> guarded(ultimates.total(k).toString()))
            .totalOf(page.cell(ULTIMATE, page.origins()).toString());
    List<NewTable.Column> reserves = new ArrayList<>();
    for (Measure measure : page.measures()) {
      String less = "-SUM(" + page.name(measure, LATEST) + ")";
      reserves.add(
          derived(
              table.column(measure == Measure.PAID ? "Unpaid" : "IBNR", page.amount()),
              k -> ultimate.at(k) + less));
    }
    if (page.segment().hasPremium()) {
      String premium =
          page.review().hasPartYear()
              ? "/SUMPRODUCT(" + PREMIUM + "," + OCCURRED + ")"
              : "/SUM(" + PREMIUM + ")";
      derived(table.column("Loss ratio", Style.PERCENT), k -> ultimate.at(k) + premium);
    }
    NewTable.Column discounted = report.discounts() ? writeDiscounted(page, table) : null;
    boolean stochastic = isStochastic(page);
    MethodsExhibit exhibit =
        new MethodsExhibit(
            shares, reserves.get(0), discounted, stochastic ? writeErrors(page, table) : null);
    if (discounted != null && report.periods() > 0) {
      discounted.totalOf(exhibit.spread(discounted.body()));
    }
    if (stochastic) {
      writeErrorsByOrigin(page);
    }
    return exhibit;
  }

  /**
   * The selected method's entry. A blend or an override has none, so there the selected reserve
   * takes the part that the weighted methods give.
   */
  String spread(Area byMethod) {
    return guarded(
        "IF(%1$s,%2$s+0*%3$s,%3$s*SUMPRODUCT(%4$s,%5$s)/SUMPRODUCT(%4$s,%6$s))"
            .formatted(
                ONE_METHOD,
                chosen(byMethod),
                reserves.total(),
                shares.body(),
                byMethod,
                reserves.body()));
  }

  private static String chosen(Area byMethod) {
    return "INDEX(%s,MATCH(%s,%s,0))".formatted(byMethod, SELECTED_METHOD, METHODS);
  }

  private static NewTable.Column derived(NewTable.Column column, IntFunction<String> formula) {
    return column
        .formulas(k -> guarded(formula.apply(k)))
        .totalOf(guarded(formula.apply(column.body().rows())));
  }

  private static NewTable.Column writeDiscounted(SegmentPage page, NewTable table) {
    List<Analysis> methods = page.report().methods();
    return table
        .column("Discounted", page.amount())
        .formulas(
            k ->
                methods.get(k).measure() == Measure.PAID
                    ? page.formulas().of(methods.get(k), "total_discounted")
                    : NOT_GIVEN);
  }

  private static NewTable.Column writeErrors(SegmentPage page, NewTable table) {
    SegmentFormulas formulas = page.formulas();
    NewTable.Column errors =
        stochastic(
            page, table.column("Standard error", page.amount()), a -> formulas.of(a, "total_se"));
    if (page.review().hasPartYear()) {
      return errors;
    }
    List<Analysis> methods = page.report().methods();
    stochastic(
        page,
        table.column("Error ÷ reserve", Style.PERCENT),
        each -> {
          Area row = errors.at(methods.indexOf(each));
          // The reserves of the measures follow the name, the share and the ultimate.
          Area reserve = Area.cell(row.top(), 3 + page.measures().indexOf(each.measure()));
          return guarded(row + "/" + reserve);
        });
    for (String level : ReportNames.LEVELS) {
      stochastic(
              page,
              table.column("Quantile at 99.5%", page.amount()),
              each -> formulas.of(each, "total_quantile", level))
          .headedBy("\"Quantile at \"&" + percent(level));
    }
    return errors;
  }

  private static NewTable.Column stochastic(
      SegmentPage page, NewTable.Column column, Function<Analysis, String> formula) {
    List<Analysis> methods = page.report().methods();
    return column
        .formulas(k -> Report.hasErrors(methods.get(k)) ? formula.apply(methods.get(k)) : NOT_GIVEN)
        .totalOf(guarded("IF(%s,%s,%s)".formatted(ONE_METHOD, chosen(column.body()), NOT_GIVEN)));
  }

  private static void writeErrorsByOrigin(SegmentPage page) {
    NewTable table = page.byOrigin("Standard errors and quantiles by origin");
    for (Analysis each : page.report().methodsWithErrors()) {
      addWithTotal(page, table, each, each.title() + ": error", "se");
      if (!page.review().hasPartYear()) {
        addWithTotal(page, table, each, each.title() + ": 99.5%", "quantile")
            .headedBy('"' + each.title() + ": \"&" + percent(ReportNames.LEVELS.get(0)));
      }
    }
    page.remark(
        "Errors and quantiles do not add up: the total row holds those of the total reserve.");
  }

  private static NewTable.Column addWithTotal(
      SegmentPage page, NewTable table, Analysis analysis, String header, String show) {
    return table
        .column(header, page.amount())
        .spill(page.formulas().of(analysis, show))
        .totalOf(page.formulas().of(analysis, "total_" + show));
  }

  private static String percent(String level) {
    return "100*" + level + "&\"%\"";
  }
}

package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.NOT_GIVEN;
import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.LiabilityNames.CEDED;
import static runoff.review.LiabilityNames.EXPENSE_RATIO;
import static runoff.review.LiabilityNames.PERIODS_PER_YEAR;
import static runoff.review.ReportNames.AGE;
import static runoff.review.ReportNames.AGES;
import static runoff.review.ReportNames.TO_ULTIMATE;
import static runoff.review.ReportNames.UNPAID;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.review.LiabilityBasis;
import runoff.review.LiabilityMovement;
import runoff.review.LiabilityNames;
import runoff.review.ReportNames;
import runoff.review.SegmentLiability;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** On a segment's sheet: its selected unpaid claims, paid out and discounted. */
final class LiabilityExhibit {
  /** The years whose payments are listed one by one, however short the triangle is. */
  static final int YEARS = 5;

  private static final int MOST_PERIODS = 40;

  private final SegmentPage page;
  private final NewSheet sheet;
  private final SegmentLiability figures;

  /** 1 + the expense ratio. */
  final Area loading;

  final Area unpaid;
  final Area expenses;
  final Area discounted;
  final Area ceded;
  final Area capitalYears;

  /** The claims paid in each future period, without expenses. */
  final Area payments;

  final LiabilityRange range;

  private final NewTable.Column factors;

  LiabilityExhibit(SegmentPage page, SegmentLiability figures, LiabilityBasis basis) {
    this.page = page;
    this.sheet = page.sheet();
    this.figures = figures;
    sheet.section("Liability");
    Area ratio = sheet.value(label("Expense ratio"), 1, Cell.of(figures.expenseRatio()), input());
    sheet.define(EXPENSE_RATIO, share(ratio));
    this.loading =
        sheet.formula(
            label("Loading for expenses"), 1, ifShare(ratio, "1+" + EXPENSE_RATIO), Style.FACTOR);

    NewTable table = page.labelled(sheet.tableWithTotals(page.origins()), "Origin", page.origins());
    NewTable.Column claims = amounts(table, "Unpaid", i -> page.cell(UNPAID, i).toString());
    this.unpaid = claims.total();
    String loaded = Formulas.fixed(loading);
    this.expenses = amounts(table, "Expenses", i -> claims.at(i) + "*(" + loaded + "-1)").total();
    this.factors = factors(table, "Discount factor", BasisSheet.discount(page.report()));
    this.discounted =
        amounts(table, "Both, discounted", i -> claims.at(i) + "*" + loaded + "*" + factors.at(i))
            .total();
    NewTable.Column shares = table.column("Ceded share", input()).numbers(figures.ceded());
    sheet.define(CEDED, share(shares.body()));
    this.ceded =
        amounts(
                table,
                "Ceded claims, discounted",
                i -> ifShare(shares.at(i), claims.at(i) + "*" + shares.at(i) + "*" + factors.at(i)))
            .total();
    page.remark(
        "Each origin's unpaid claims are paid out from its age on the selected paid pattern, in the"
            + " middle of each period. Expenses are paid with the claims, and are not ceded.");

    this.payments = writePayments(basis.periodsPerYear());
    this.capitalYears =
        sheet.formula(
            label("Years of capital, discounted"),
            1,
            "IF(%s=%s,%s,%s)"
                .formatted(
                    LiabilityNames.RISK_METHOD,
                    Formulas.quoted(LiabilityBasis.BY_COST_OF_CAPITAL),
                    payout("capital_years", BasisSheet.discount(page.report())),
                    NOT_GIVEN),
            Style.FACTOR);
    this.range = new LiabilityRange(page, figures, unpaid, discounted);
  }

  /** Today's value of what is unpaid on old claims, with expenses, on two sets of rates. */
  record OldClaims(Area today, Area forward) {}

  /** Writes the claims that had occurred by the previous valuation. */
  OldClaims writeOldClaims(LiabilityMovement movement) {
    NewTable table = page.byOrigin("Liability for the claims that had occurred last time");
    NewTable.Column share =
        table
            .column("Share of the ultimate", Style.PERCENT.as(Style.Role.DATA))
            .numbers(movement.oldShare());
    NewTable.Column paid =
        table
            .column("Paid on them", page.amount().as(Style.Role.DATA))
            .numbers(movement.oldPaid())
            .summed();
    NewTable.Column old =
        amounts(
            table,
            "Unpaid",
            i -> share.at(i) + "*" + page.cell(ReportNames.ULTIMATE, i) + "-" + paid.at(i));
    NewTable.Column forward = factors(table, "Factor at the opening rates", LiabilitySheet.FORWARD);
    String loaded = "*" + Formulas.fixed(loading) + "*";
    Area atForward =
        amounts(table, "Value at the opening rates", i -> old.at(i) + loaded + forward.at(i))
            .total();
    return new OldClaims(
        amounts(table, "Value at today's rates", i -> old.at(i) + loaded + factors.at(i)).total(),
        atForward);
  }

  SegmentLiability figures() {
    return figures;
  }

  NewSheet sheet() {
    return sheet;
  }

  /** One of these cells, for another sheet. An error stays here, with its message. */
  String at(Area cell) {
    return guarded(sheet.reference(cell));
  }

  private Area writePayments(int periodsPerYear) {
    int periods =
        Math.max(YEARS * periodsPerYear, Math.min(MOST_PERIODS, page.review().ages().length));
    sheet.section("Payments of the selected unpaid claims");
    sheet.keepWithPrevious();
    NewTable table = sheet.tableWithTotals(periods + 1);
    Style time = new Style(Style.Role.PLAIN, "0.000", Style.Alignment.LEFT, false);
    List<NewTable.Column> columns =
        List.of(
            table.column("Years from now", time),
            MissingFigures.summed(table.column("Claims paid", page.amount())),
            table.column("Discount factor", Style.FACTOR),
            MissingFigures.summed(table.column("Value today", page.amount())));
    String discount = BasisSheet.discount(page.report());
    String listed = "_xlfn.DROP(" + call("table", discount, "\"periods\"," + periods) + ",1)";
    sheet.spill(columns.get(0).body().span(columns.get(3).body()), ifUnpaid(listed), time);
    sheet.format(columns.get(1).body().span(columns.get(3).body()), page.amount());
    sheet.format(columns.get(2).body(), Style.FACTOR);
    return columns.get(1).body();
  }

  private NewTable.Column factors(NewTable table, String header, String discount) {
    return table.column(header, Style.FACTOR).spill(payout("origin_factors", discount));
  }

  private String payout(String show, String discount) {
    return ifUnpaid(call(show, discount));
  }

  private String ifUnpaid(String formula) {
    return "IF(ISNUMBER(%s),%s,%s)"
        .formatted(
            unpaid, Double.isNaN(figures.discounted()) ? guarded(formula) : formula, MISSING);
  }

  /** Off the cycle, the pattern has one more age: that of the oldest origin. */
  private String call(String show, String discount, String... more) {
    String ages = AGES;
    String toUltimate = TO_ULTIMATE;
    int oldest = page.review().interimOrigin();
    if (oldest >= 0) {
      ages = "_xlfn.HSTACK(%s,%s)".formatted(AGES, page.cell(AGE, oldest));
      toUltimate =
          "_xlfn.HSTACK(%1$s%2$s,INDEX(%1$s,%3$s))"
              .formatted(
                  TO_ULTIMATE,
                  PositionExhibit.interimStep(page, Measure.PAID),
                  page.review().ages().length);
    }
    List<String> arguments = new ArrayList<>(List.of(UNPAID, AGE, ages, toUltimate));
    arguments.addAll(List.of(Formulas.quoted(show), "\"discount\"," + discount));
    arguments.add("\"periods_per_year\"," + PERIODS_PER_YEAR);
    arguments.add(
        "\"tail_factors\"," + page.formulas().ofSelectedPattern(Measure.PAID, "tail_factors"));
    arguments.addAll(List.of(more));
    return Formulas.call("PAYOUT", arguments);
  }

  private NewTable.Column amounts(NewTable table, String header, IntFunction<String> formula) {
    return summedInFull(
        table.column(header, page.amount()).formulas(i -> guarded(formula.apply(i))));
  }

  private int label(String text) {
    return sheet.text(sheet.take(1), 0, text, Style.TEXT).top();
  }

  private Area share(Area cells) {
    sheet.validate(Validation.between(cells, 0, 1, "Enter a share from 0% to 100%."));
    return cells;
  }

  /**
   * The formula checks the share itself, because a paste or a batch run skips the cell's
   * validation.
   */
  private static String ifShare(Area cell, String formula) {
    return "IF(AND(%1$s>=0,%1$s<=1),%2$s,%3$s)".formatted(cell, formula, MISSING);
  }

  private static Style input() {
    return Style.PERCENT.as(Style.Role.INPUT);
  }
}

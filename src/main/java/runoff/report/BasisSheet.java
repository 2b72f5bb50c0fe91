package runoff.report;

import static runoff.review.ReportNames.DISCOUNT_PER_PERIOD;
import static runoff.review.ReportNames.DISCOUNT_RATE;
import static runoff.review.ReportNames.LEVELS;
import static runoff.review.ReportNames.RECORD;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.claims.Reconciliation;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.declare.FunctionDefinition;
import runoff.review.Assumptions;
import runoff.review.LiabilityNames;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** The assumptions that all segments share, the methods, and where the data came from. */
record BasisSheet(NewWorkbook workbook, NewSheet sheet, Report report) {
  private static final Style RATE = Style.number("0.00%");

  static void write(NewWorkbook workbook, NewSheet sheet, Report report) {
    sheet.page().columns(1, 44).columns(2, report.amountWidth() + 6).columns(1, 76).freeze(2, 0);
    sheet.title(
        "Basis",
        report.valuedAt()
            + "Blue figures are given, black ones are calculated, and a cell with a yellow fill is an input.");
    BasisSheet basis = new BasisSheet(workbook, sheet, report);
    basis.writeAssumptions();
    basis.writeMethods();
    report.portfolio().reconciliations().forEach(basis::writeReconciliation);
    sheet.section("How the file was read");
    for (Portfolio.Fact fact : report.portfolio().reading()) {
      basis.line(fact.subject(), fact.text());
    }
    basis.writeRecord();
  }

  /** The name of the cells that hold the rate for a period, or the yield curve. */
  static String discount(Report report) {
    return report.review().assumptions().curve() == null
        ? DISCOUNT_PER_PERIOD
        : LiabilityNames.CURVE;
  }

  /** The options with which a method discounts. */
  static Map<String, String> discounting(Report report) {
    Map<String, String> options = new TreeMap<>(Map.of("discount", discount(report)));
    if (report.review().assumptions().curve() != null) {
      options.put("periods_per_year", LiabilityNames.PERIODS_PER_YEAR);
    }
    return options;
  }

  private void writeRate(Assumptions assumptions) {
    Area rate =
        input(
            "Discount rate a year",
            DISCOUNT_RATE,
            Objects.requireNonNullElse(assumptions.discount(), 0.0));
    sheet.validate(Validation.between(rate, -0.99, 1, "Enter a rate, such as 3%."));
    int months = report.portfolio().developmentPeriod().months();
    int row = sheet.take(1);
    sheet.text(row, 0, "Discount rate for one development period", Style.TEXT);
    String perPeriod =
        months == 12 ? DISCOUNT_RATE : "(1+" + DISCOUNT_RATE + ")^(" + months + "/12)-1";
    workbook.define(DISCOUNT_PER_PERIOD, sheet, sheet.formula(row, 1, perPeriod, RATE));
  }

  private void writeAssumptions() {
    Assumptions assumptions = report.review().assumptions();
    sheet.section("Assumptions for all segments");
    // The report of one amount has always had the cell, so scripts may set it.
    boolean takesRate = report.portfolio().has(Measure.PAID) || !report.analyses().namesMeasures();
    if (takesRate && assumptions.curve() == null) {
      writeRate(assumptions);
    } else if (report.portfolio().has(Measure.PAID)) {
      line("Discount rates", "The yield curve is on the sheet " + LiabilitySheet.NAME + ".");
    }
    sheet.paragraph(
        report.portfolio().has(Measure.PAID)
            ? "Payments fall in the middle of each " + report.periodName() + "."
            : "Nothing is discounted, because incurred claims do not show when they are paid.",
        Style.REMARK);
    List<Double> levels = Stream.of(assumptions.level(), 0.95, 0.995, 0.75).distinct().toList();
    for (int k = 0; k < LEVELS.size(); k++) {
      Area level = input("Level of quantile " + (k + 1), LEVELS.get(k), levels.get(k));
      sheet.validate(Validation.between(level, 0.001, 0.99999, "Enter a level, such as 75%."));
    }
    sheet.paragraph(
        "Quantiles come from the simulations of a method that has them, and otherwise from a"
            + " lognormal with the reserve's mean and standard error.",
        Style.REMARK);
  }

  /** A later review reads these cells. They also show the options. */
  private void writeRecord() {
    sheet.section("How this review was made");
    Grid record = report.valuation().record();
    int top = sheet.take(record.rows());
    workbook.define(RECORD, sheet, sheet.values(top, 0, record, Style.TEXT));
    for (int row = 0; row < record.rows(); row++) {
      sheet.mergeToEdge(top + row, 1);
    }
  }

  private Area input(String label, String name, double value) {
    int row = sheet.take(1);
    sheet.text(row, 0, label, Style.TEXT);
    Area cell = sheet.value(row, 1, Cell.of(value), RATE.as(Style.Role.INPUT));
    workbook.define(name, sheet, cell);
    return cell;
  }

  private void writeMethods() {
    sheet.section("Methods");
    for (ReservingMethod method : report.review().methods()) {
      line(
          method.title(),
          FunctionDefinition.NAMESPACE
              + "."
              + method.functionId()
              + ". "
              + method.function().description());
    }
  }

  private void writeReconciliation(Measure measure, Reconciliation reconciliation) {
    List<Reconciliation.Line> parts = reconciliation.parts();
    sheet.section(
        "Reconciliation to the file"
            + (report.analyses().namesMeasures() ? ": " + measure.word() : ""));
    Style rows = Style.WHOLE.as(Style.Role.DATA);
    Style amounts = report.amount().as(Style.Role.DATA);
    NewTable table = sheet.tableWithTotals(parts.size());
    table
        .column("Rows of the file", Style.TEXT.wrapped())
        .texts(parts.stream().map(Reconciliation.Line::label).toList());
    table
        .column("Rows", rows)
        .values(parts.stream().map(p -> Cell.of((double) p.rows())).toList())
        .summed();
    table
        .column("Amount", amounts)
        .values(parts.stream().map(p -> Cell.of(p.amount())).toList())
        .summed();
    int row = sheet.take(1);
    sheet.text(row, 0, reconciliation.read().label(), Style.TEXT);
    sheet.value(row, 1, Cell.of((double) reconciliation.read().rows()), rows);
    sheet.value(row, 2, Cell.of(reconciliation.read().amount()), amounts);
  }

  private void line(String subject, String text) {
    int row = sheet.take(1);
    sheet.text(row, 0, subject, Style.TEXT);
    sheet.paragraph(row, 1, text, Style.TEXT);
  }
}

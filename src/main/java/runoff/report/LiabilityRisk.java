package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.LiabilityNames.CAPITAL_LEVEL;
import static runoff.review.LiabilityNames.CORRELATIONS;
import static runoff.review.LiabilityNames.COST_OF_CAPITAL;
import static runoff.review.LiabilityNames.RISK_METHOD;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.review.LiabilityBalance;
import runoff.review.LiabilityBasis;
import runoff.review.LiabilityNames;
import runoff.review.RangeMethods;
import runoff.review.ReportNames;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;
import runoff.workbook.create.Validation;

/** On the liability's sheet: the inputs of the risk adjustment, and its working. */
final class LiabilityRisk {
  private static final String REACHED = "ConfidenceLevel";
  private static final String IS_KNOWN =
      "OR(%1$s=%2$s,%1$s=%3$s)"
          .formatted(
              RISK_METHOD,
              Formulas.quoted(LiabilityBasis.BY_LEVEL),
              Formulas.quoted(LiabilityBasis.BY_COST_OF_CAPITAL));
  private static final Style RATE = Style.number("0.00%");
  private static final Style CORRELATION = Style.number("0.00");

  private final NewWorkbook workbook;
  private final NewSheet sheet;
  private final Report report;
  private final LiabilityBalance balance;
  private final List<String> lines;

  /** 1 by confidence level, and 2 by cost of capital. */
  private final String way;

  /** Writes the inputs. */
  LiabilityRisk(NewWorkbook workbook, NewSheet sheet, Report report, LiabilityBalance balance) {
    this.workbook = workbook;
    this.sheet = sheet;
    this.report = report;
    this.balance = balance;
    this.lines = balance.lines().names();
    LiabilityBasis basis = balance.basis();
    sheet.section("Inputs");
    int row = label("Risk adjustment by");
    sheet.text(
        row,
        1,
        basis.byCostOfCapital() ? LiabilityBasis.BY_COST_OF_CAPITAL : LiabilityBasis.BY_LEVEL,
        Style.TEXT);
    Area choice = sheet.merge(Area.sized(row, 1, 1, 2), Style.TEXT.as(Style.Role.INPUT));
    workbook.define(RISK_METHOD, sheet, choice);
    sheet.formula(label(LiabilityBasis.BY_LEVEL), 1, ReportNames.LEVELS.get(0), RATE);
    help("It is set on the sheet Basis.");
    input(LiabilityBasis.BY_COST_OF_CAPITAL, COST_OF_CAPITAL, basis.costOfCapital(), 0, 0.5);
    help("A year, on capital that runs off with the discounted claims.");
    // The labels of these two rows are the choices.
    Area choices = Area.sized(row + 1, 0, 2, 1);
    sheet.validate(Validation.oneOf(choice, choices));
    this.way = "MATCH(%s,%s,0)".formatted(RISK_METHOD, Formulas.fixed(choices));
    input("Level of the capital", CAPITAL_LEVEL, basis.capitalLevel(), 0.5, 0.99999);
    help("The capital is the margin at this level, to the ultimate.");
    Cell perYear = Cell.of(basis.periodsPerYear());
    workbook.define(
        LiabilityNames.PERIODS_PER_YEAR,
        sheet,
        sheet.value(
            label("Payment periods in a year"), 1, perYear, Style.WHOLE.as(Style.Role.DATA)));
    sheet.paragraph(
        (report.review().assumptions().curve() == null
                ? "The discount rate is on the sheet Basis."
                : "The yield curve is at the foot of this sheet.")
            + " Each segment's sheet has its expense ratio, its ceded shares and the method that"
            + " gives its range a width.",
        Style.REMARK);
    if (lines.size() > 1) {
      writeCorrelations();
    }
  }

  /**
   * The results.
   *
   * @param adjustments by segment
   * @param sentence a formula for how they were set
   */
  record Results(NewTable.Column adjustments, String sentence) {}

  Results write(List<LiabilityExhibit> segments) {
    LiabilityTable table =
        LiabilityTable.start(sheet, report, "Risk adjustment", segments, List.of());
    NewTable.Column methods =
        table.from("Width from", Style.TEXT.wrapped(), each -> each.range.method);
    NewTable.Column line =
        table
            .table()
            .column("Line", Style.WHOLE.as(Style.Role.DATA))
            .numbers(Arrays.stream(balance.lines().lineOf()).mapToDouble(k -> k + 1).toArray());
    NewTable.Column means = table.from("Discounted", each -> each.discounted);
    NewTable.Column errors = table.from("Standard error", each -> each.range.discountedError);
    NewTable.Column alone =
        table.amounts(
            "Margin alone",
            k -> {
              LiabilityExhibit each = segments.get(k);
              NewSheet own = each.sheet();
              return choose(
                  own.reference(each.range.margin()), own.reference(each.range.capital()));
            });
    NewTable.Column saving = table.table().column("Diversification", report.amount());
    NewTable.Column margin = table.amounts("Margin", k -> alone.at(k) + "-" + saving.at(k));
    NewTable.Column years = table.from("Years of capital", Style.FACTOR, each -> each.capitalYears);
    NewTable.Column adjustments =
        table.amounts(
            "Risk adjustment",
            k -> margin.at(k) + "*" + choose("1", COST_OF_CAPITAL + "*" + years.at(k)));
    LiabilityTable.totalWhere(adjustments, List.of(means, alone, saving, margin, adjustments));
    String total = Formulas.fixed(adjustments.total());
    MissingFigures.summed(
        table
            .table()
            .column("Share", Style.PERCENT)
            .formulas(k -> guarded(adjustments.at(k) + "/" + total)));
    sheet.paragraph(
        "A margin is a quantile less the mean. By confidence level it is the risk adjustment. By"
            + " cost of capital it is today's capital, which is multiplied by its cost and its years.",
        Style.REMARK);

    sheet.section("Diversification");
    NewTable byLine = sheet.tableWithTotals(lines.size());
    byLine.column("Line", Style.TEXT).texts(lines);
    NewTable.Column number = byLine.column("Number", Style.WHOLE).formulas(k -> "" + (k + 1));
    String ofLine =
        "SUMIFS(%s,"
            + Formulas.fixed(line.body())
            + ",%s,"
            + Formulas.fixed(errors.body())
            + ",\">0\")";
    NewTable.Column lineMeans =
        byLine
            .column("Discounted, of segments with an error", report.amount())
            .formulas(k -> ofLine.formatted(Formulas.fixed(means.body()), number.at(k)))
            .summed();
    NewTable.Column lineErrors =
        byLine
            .column("Standard error", report.amount())
            .formulas(k -> ofLine.formatted(Formulas.fixed(errors.body()), number.at(k)));
    NewTable.Column lineMargins = byLine.column("Margin, if lognormal", report.amount());
    Area level =
        line(
            "Level of the margins",
            guarded(choose(ReportNames.LEVELS.get(0), CAPITAL_LEVEL)),
            RATE);
    summedInFull(
        lineMargins.formulas(
            k -> {
              String cv = "(" + lineErrors.at(k) + "/" + lineMeans.at(k) + ")";
              return guarded(
                  "IF(%s=0,0,%s*%s)"
                      .formatted(
                          lineErrors.at(k),
                          lineMeans.at(k),
                          LiabilityRange.lognormal(cv, Formulas.fixed(level))));
            }));
    String data =
        lineMeans.body() + "," + lineErrors.body() + "," + (lines.size() > 1 ? CORRELATIONS : "1");
    Area saved =
        line(
            "Saved by the correlations",
            lines.size() > 1 ? combined(data, "\"diversification\",\"level\"," + level) : "0",
            report.amount());
    String sizes = "SUMPRODUCT(ABS(" + lineMargins.body() + "))";
    Area part =
        line(
            "As a part of the margins",
            guarded("IF(%1$s=0,0,MAX(-1,MIN(1,%2$s/%1$s)))".formatted(sizes, saved)),
            Style.PERCENT);
    saving.formulas(k -> guarded(Formulas.fixed(part) + "*ABS(" + alone.at(k) + ")"));
    Area reached =
        line(
            "Confidence level of the total",
            guarded(
                choose(
                    ReportNames.LEVELS.get(0),
                    combined(data, "\"confidence\",\"adjustment\"," + total))),
            RATE);
    workbook.define(REACHED, sheet, reached);
    sheet.paragraph(
        "The segments of one line move together, so their errors add up. Every segment's margin is"
            + " lowered by the same part.",
        Style.REMARK);
    return new Results(adjustments, sentence(sheet.reference(methods.body())));
  }

  /** It uses only functions that every spreadsheet program has, since it is on the summary. */
  private String sentence(String methods) {
    String used =
        RangeMethods.of(report.analyses()).stream()
            .map(
                each ->
                    "IF(COUNTIF(%s,%s)>0,%s,\"\")"
                        .formatted(
                            methods,
                            Formulas.quoted(each.title()),
                            Formulas.quoted(" and " + RangeMethods.inSentence(each.title()))))
            .collect(Collectors.joining("&"));
    String level =
        guarded(
            """
            "The risk adjustment "&IF(%s=%s,"is a cost of capital, and reaches","is at")&\
            " a confidence level of "&FIXED(100*%s,1)&"%%, on the range of "&MID(%s,6,999)&".\""""
                .formatted(
                    RISK_METHOD,
                    Formulas.quoted(LiabilityBasis.BY_COST_OF_CAPITAL),
                    REACHED,
                    used));
    String unknown =
        "There is no risk adjustment, because %s is neither %s nor %s. Choose one of them."
            .formatted(RISK_METHOD, LiabilityBasis.BY_LEVEL, LiabilityBasis.BY_COST_OF_CAPITAL);
    return "IF(%s,%s,%s)".formatted(IS_KNOWN, level, Formulas.quoted(unknown));
  }

  /** Below the diagonal only, so that a pair is typed once. */
  private void writeCorrelations() {
    sheet.section("Correlations");
    NewTable table = sheet.table(lines.size());
    Area labels = table.column("Line", Style.TEXT).texts(lines).body();
    Area matrix = table.columns(Cell.texts(lines), CORRELATION);
    sheet.format(matrix, CORRELATION);
    for (int i = 0; i < lines.size(); i++) {
      for (int l = 0; l <= i; l++) {
        sheet.value(
            matrix.top() + i,
            matrix.left() + l,
            Cell.of(balance.correlations().between(i, l)),
            CORRELATION.as(l < i ? Style.Role.INPUT : Style.Role.DATA));
      }
    }
    sheet.validate(Validation.between(matrix, -1, 1, "Enter a correlation from -1 to 1."));
    workbook.define(CORRELATIONS, sheet, matrix);
    workbook.define(LiabilityNames.CORRELATION_LINES, sheet, labels);
    sheet.paragraph(
        "Lines with a correlation of 1 move together. A lower one lowers the risk adjustment. The blank side mirrors the other.",
        Style.REMARK);
  }

  private String combined(String data, String rest) {
    String call = Formulas.call("COMBINE_LINES", List.of(data, rest));
    return "IF(%s,%s,%s)"
        .formatted(IS_KNOWN, balance.problem().isEmpty() ? call : guarded(call), MISSING);
  }

  private String choose(String byLevel, String byCost) {
    return "CHOOSE(%s,%s,%s)".formatted(way, byLevel, byCost);
  }

  private void input(String label, String name, double value, double lowest, double highest) {
    Area cell = sheet.value(label(label), 1, Cell.of(value), RATE.as(Style.Role.INPUT));
    workbook.define(name, sheet, cell);
    sheet.validate(
        Validation.between(cell, lowest, highest, "Enter per cent, such as 6% or 99.5%."));
  }

  private Area line(String label, String formula, Style style) {
    return sheet.formula(label(label), 1, formula, style);
  }

  /** Beside the last row. */
  private void help(String text) {
    sheet.text(sheet.take(0) - 1, 3, text, Style.REMARK);
  }

  private int label(String text) {
    return sheet.text(sheet.take(1), 0, text, Style.TEXT).top();
  }
}

package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;

import java.util.ArrayList;
import java.util.List;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.YieldCurve;
import runoff.review.Liability;
import runoff.review.LiabilityBasis;
import runoff.review.LiabilityNames;
import runoff.review.OpeningLiability;
import runoff.review.ReportNames;
import runoff.review.SegmentLiability;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;

/** The liability of every segment, with its inputs, its risk adjustment and its movement. */
final class LiabilitySheet {
  /** A segment is often called Liability, and its sheet keeps that name. */
  static final String NAME = "Claims liability";

  static final String FORWARD = "OpeningForwardCurve";

  static final String WRITTEN_WARNINGS = "Warnings, as the report was written";

  private static final int COLUMNS = 10;

  /** Rows for the terms of a longer curve. */
  private static final int SPARE_TERMS = 10;

  private static final List<String> TOTALS =
      List.of("Unpaid", "Expenses", "Discounting", "Risk adjustment", "Liability", "Net of ceded");

  private final NewWorkbook workbook;
  private final NewSheet sheet;
  private final Report report;
  private final Liability liability;
  private final List<LiabilityExhibit> segments = new ArrayList<>();
  private final List<LiabilityExhibit.OldClaims> oldClaims = new ArrayList<>();

  /** Adds the sheet, which is written after those of the segments. */
  LiabilitySheet(NewWorkbook workbook, Report report, Liability liability) {
    this.workbook = workbook;
    this.sheet = workbook.sheet(NAME);
    this.report = report;
    this.liability = liability;
  }

  /** Writes the next segment's part on its own sheet. */
  void writeSegment(SegmentPage page) {
    SegmentLiability figures = liability.closing().segments().get(segments.size());
    LiabilityExhibit exhibit = new LiabilityExhibit(page, figures, liability.closing().basis());
    segments.add(exhibit);
    OpeningLiability opening = liability.opening();
    if (opening != null) {
      oldClaims.add(exhibit.writeOldClaims(opening.movementTo(figures)));
    }
  }

  /** Writes the sheet, and its totals on the summary. */
  void write(NewSheet summary) {
    int columns = Math.max(COLUMNS, liability.closing().lines().names().size());
    sheet
        .page()
        .columns(1, Report.LABEL_WIDTH)
        .columns(columns, Math.max(17, report.amountWidth()));
    sheet.page().freeze(2, 1);
    sheet.title(
        "Liability for incurred claims",
        report.valuedAt()
            + "The selected unpaid claims with their expenses, discounted, and a risk adjustment.");
    // A long list of segments would bury the inputs.
    NewTable top = report.hasFewSegments() ? null : startTotals(sheet);
    LiabilityRisk risk = report.hasFewSegments() ? null : inputs();
    LiabilityTable table = LiabilityTable.start(sheet, report, "By segment", segments, List.of());
    int sentenceRow = sheet.take(2);
    OpeningLiability opening = liability.opening();
    LiabilityChange change =
        opening == null ? null : new LiabilityChange(sheet, report, segments, opening);
    LiabilityRisk.Results results = (risk == null ? inputs() : risk).write(segments);

    NewTable.Column unpaid = table.from("Unpaid", each -> each.unpaid);
    NewTable.Column expenses = table.from("Expenses", each -> each.expenses);
    NewTable.Column effect = table.table().column("Discounting", report.amount());
    NewTable.Column discounted = table.from("Discounted", each -> each.discounted);
    effect.formulas(k -> guarded(discounted.at(k) + "-" + unpaid.at(k) + "-" + expenses.at(k)));
    NewTable.Column adjustment =
        table.amounts("Risk adjustment", k -> results.adjustments().at(k).toString());
    NewTable.Column closing =
        table.amounts("Liability", k -> discounted.at(k) + "+" + adjustment.at(k));
    NewTable.Column ceded = table.from("Ceded claims, discounted", each -> each.ceded);
    NewTable.Column cededRisk =
        table.amounts(
            "Ceded risk adjustment",
            k ->
                "IF(%1$s=0,0,%2$s*%1$s/%3$s)"
                    .formatted(ceded.at(k), adjustment.at(k), discounted.at(k)));
    NewTable.Column net =
        table.amounts(
            "Net of ceded", k -> closing.at(k) + "-" + ceded.at(k) + "-" + cededRisk.at(k));
    LiabilityTable.totalWhere(
        closing, List.of(unpaid, expenses, effect, discounted, adjustment, closing));
    LiabilityTable.totalWhere(net, List.of(ceded, cededRisk, net));
    workbook.define(LiabilityNames.CLOSING, sheet, closing.total());
    workbook.define(LiabilityNames.NET, sheet, net.total());
    List<NewTable.Column> totals = List.of(unpaid, expenses, effect, adjustment, closing, net);
    String sentence = results.sentence() + reasonsForZeros(expenses);
    writeRemarks(sheet, sentenceRow, sentence, closing, net);
    if (top != null) {
      fillTotals(top, totals);
    }
    fillTotals(startTotals(summary), totals);
    summary.link(summary.take(0) - 1, 0, "All segments", sheet);
    writeRemarks(summary, summary.take(2), sentence, closing, net);
    if (!liability.warnings().isEmpty()) {
      int more = liability.warnings().size() - 1;
      warn(
          summary,
          liability.warnings().get(0) + (more == 0 ? "" : " Its sheet has " + more + " more."));
    }

    writeMaturities();
    List<NewTable.Column> steps =
        change == null ? List.of() : change.write(oldClaims, discounted, adjustment);
    YieldCurve curve = report.review().assumptions().curve();
    if (curve != null) {
      String file = liability.choices().curveFile();
      String source =
          file == null ? ", carried over from the previous review" : ", read from " + file;
      writeCurve("Yield curve" + source, LiabilityNames.CURVE, curve, Style.Role.INPUT);
    } else {
      sheet.endPrint();
    }
    writeLedger(List.of(unpaid, expenses, discounted, adjustment, closing), steps);
    writeFlags();
    if (opening != null) {
      writeCurve(
          "The opening rates, as they would stand today",
          FORWARD,
          opening.forward(),
          Style.Role.DATA);
    }
    if (change != null) {
      change.draw();
    }
  }

  /** The file of {@code --liability}, with a formula for each figure that the sheet works out. */
  private void writeLedger(List<NewTable.Column> balances, List<NewTable.Column> steps) {
    sheet.section("The file for the ledger");
    Grid cells = liability.cells();
    int top = sheet.take(cells.rows());
    int keys = cells.columns() - liability.columns().size();
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < cells.columns(); column++) {
        int figure = column - keys;
        NewTable.Column source =
            row == 0 || figure < 0 || figure >= balances.size() + steps.size()
                ? null
                : figure < balances.size()
                    ? balances.get(figure)
                    : steps.get(figure - balances.size());
        if (source != null && row <= source.body().rows()) {
          sheet.formula(top + row, column, source.at(row - 1).toString(), Style.TEXT);
        } else if (!cells.at(row, column).display().isEmpty()) {
          sheet.value(
              top + row,
              column,
              cells.at(row, column),
              row == 0 ? Style.TEXT.header() : Style.TEXT);
        } else if (figure >= 0) {
          sheet.formula(top + row, column, MISSING, Style.TEXT);
        }
      }
    }
    workbook.define(
        LiabilityNames.LEDGER, sheet, Area.sized(top, 0, cells.rows(), cells.columns()));
  }

  /** The next review tells a repeated flag from a new one by these. */
  private void writeFlags() {
    List<List<Cell>> rows = new ArrayList<>();
    liability
        .choices()
        .flags()
        .forEach((flag, value) -> rows.add(Cell.texts(List.of(flag, value))));
    if (!rows.isEmpty()) {
      sheet.section("The flags that this review was given");
      Area area =
          sheet.values(sheet.take(rows.size()), 0, Grid.ofRows(rows, Cell.undefined()), Style.TEXT);
      workbook.define(LiabilityNames.FLAGS, sheet, area);
    }
  }

  /** The warnings and the inputs. */
  private LiabilityRisk inputs() {
    if (!liability.warnings().isEmpty()) {
      sheet.section(WRITTEN_WARNINGS);
      liability.warnings().forEach(warning -> warn(sheet, warning));
    }
    return new LiabilityRisk(workbook, sheet, report, liability.closing());
  }

  private static void warn(NewSheet on, String text) {
    int row = on.take(1);
    on.paragraph(row, 0, text, Style.TEXT);
    on.highlight(Area.cell(row, 0), ConditionalStyle.WARNING, "TRUE");
  }

  private NewTable startTotals(NewSheet on) {
    on.section(NAME);
    NewTable table = on.table(1);
    table.column("Portfolio", Style.TEXT).texts(List.of("All segments"));
    return table;
  }

  private void fillTotals(NewTable table, List<NewTable.Column> totals) {
    for (int k = 0; k < totals.size(); k++) {
      String total = sheet.reference(totals.get(k).total());
      table.column(TOTALS.get(k), report.amount()).formulas(row -> total);
    }
  }

  /** Columns of zeros stay, since an input can fill them, so the text says why they are 0. */
  private String reasonsForZeros(NewTable.Column expenses) {
    String undiscounted =
        report.review().assumptions().curve() != null
            ? ""
            : "&IF(%s=0,\" The liability is not discounted.\",\"\")"
                .formatted(ReportNames.DISCOUNT_RATE);
    return undiscounted
        + "&IF(%s=0,\" No claims-handling expenses are included.\",\"\")"
            .formatted(sheet.reference(expenses.total()));
  }

  /** On two rows: the confidence level, and what the totals leave out. */
  private void writeRemarks(
      NewSheet on, int row, String sentence, NewTable.Column closing, NewTable.Column net) {
    on.liveParagraph(row, 0, sentence, Style.TEXT);
    int all = report.portfolio().segments().size();
    Area line =
        on.liveParagraph(
            row + 1,
            0,
            """
            IF(COUNT(%2$s)=%3$s,"","Segments that the totals leave out, because a figure is \
            missing or an input cannot be used: "&(%3$s-COUNT(%1$s))&" of %3$s, and in the net \
            figures "&(%3$s-COUNT(%2$s))&".")"""
                .formatted(sheet.reference(closing.body()), sheet.reference(net.body()), all),
            Style.TEXT);
    on.highlight(line, ConditionalStyle.WARNING, line + "<>\"\"");
  }

  private void writeMaturities() {
    LiabilityTable table =
        LiabilityTable.start(
            sheet,
            report,
            "When the claims and expenses are paid, not discounted",
            segments,
            List.of());
    // The last tables are short, and one of them alone would be a nearly empty page.
    sheet.keepWithPrevious();
    int perYear = liability.closing().basis().periodsPerYear();
    List<NewTable.Column> years = new ArrayList<>();
    for (int year = 0; year <= LiabilityExhibit.YEARS; year++) {
      int first = year * perYear;
      boolean later = year == LiabilityExhibit.YEARS;
      years.add(
          table.amounts(
              later ? "Later" : "Year " + (year + 1),
              k -> {
                LiabilityExhibit each = segments.get(k);
                int last = later ? each.payments.rows() - 1 : first + perYear - 1;
                String paid =
                    each.sheet().reference(each.payments.row(first).span(each.payments.row(last)));
                return MissingFigures.sum(paid) + "*" + each.sheet().reference(each.loading);
              }));
    }
    NewTable.Column last = years.get(LiabilityExhibit.YEARS);
    years.add(table.amounts("Total", k -> MissingFigures.sum(years.get(0).at(k).span(last.at(k)))));
    years.forEach(MissingFigures::summed);
  }

  /** The name takes in the headings, which say that the terms are years. */
  private void writeCurve(String heading, String name, YieldCurve curve, Style.Role role) {
    sheet.section(heading);
    sheet.keepWithPrevious();
    Grid cells = LiabilityBasis.cells(curve);
    Area area = sheet.values(sheet.take(cells.rows()), 0, cells, Style.TEXT);
    int spare = role == Style.Role.INPUT ? SPARE_TERMS : 0;
    if (spare > 0) {
      // The empty rows would take the curve to a page of its own.
      sheet.endPrint();
      sheet.take(spare);
    }
    Area body = Area.sized(area.top() + 1, 0, cells.rows() - 1 + spare, 2);
    sheet.format(area.row(0), Style.WHOLE.header());
    sheet.format(body.column(0), Style.number("0.00").as(role));
    sheet.format(body.column(1), Style.number("0.000%").as(role));
    workbook.define(name, sheet, area.span(body));
  }
}

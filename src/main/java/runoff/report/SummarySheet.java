package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.countMissing;
import static runoff.report.MissingFigures.sumOrMissing;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.review.Headline;
import runoff.review.PreviousReview;
import runoff.review.ReportNames;
import runoff.workbook.create.Chart;
import runoff.workbook.create.ConditionalStyle;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;

/** The first page: the selected figures, the warnings and the sign-off. */
record SummarySheet(NewSheet sheet, Report report, SegmentsSheet.Columns segments) {
  // RecalculatedReview finds its lines in stored reports by these texts, so they stay. The last two
  // begin the live lines under the headline table.
  static final String WHOLE_REVIEW = "The review";
  static final String DISCOUNTED = "Discounted at ";
  static final String LEFT_OUT = "Segments without a reserve, which the totals leave out: ";

  private static final int COLUMNS = 8;
  private static final int MOST_REMARKS = 3;
  private static final int LARGEST = 12;

  /** The headline has a row for each group, or for each named segment and then one for the rest. */
  private record Rows(
      NewTable table,
      NewTable.Column names,
      List<ListedSegment> named,
      @Nullable SegmentGroups groups) {}

  /** Writes the title and the headline table, and gives a chart of it, or of its one segment. */
  Chart writeHeadline(List<ListedSegment> listed, boolean values) {
    sheet
        .page()
        .columns(1, Report.LABEL_WIDTH)
        .columns(COLUMNS, Math.max(17, report.amountWidth()));
    sheet.page().freeze(2, 0);
    sheet.page().keepOnOnePage();
    int count = listed.size();
    PreviousReview previous = report.valuation().previous();
    sheet.title(
        "Reserve review",
        report.valuedAt()
            + (previous == null || previous.valuation().isEmpty()
                ? ""
                : "The previous review was at " + previous.valuation() + ". ")
            + count
            + (count == 1 ? " segment" : " segments")
            + ". Amounts are in the units of the claims file."
            + (values ? " This copy holds values only: nothing in it recalculates." : ""));
    SegmentGroups groups =
        report.hasFewSegments() ? null : SegmentGroups.of(report, segments).orElse(null);
    List<ListedSegment> named =
        report.hasFewSegments() ? listed : groups == null ? largest(listed) : List.of();
    int rows = groups != null ? groups.names().size() : Math.min(count, named.size() + 1);
    sheet.section("Selected " + report.reserveWord());
    NewTable table = rows > 1 ? sheet.tableWithTotals(rows) : sheet.table(1);
    NewTable.Column names = ListedSegment.names(sheet, table, named);
    if (groups != null) {
      sheet.text(names.header().top(), 0, groups.keyName(), Style.TEXT.header());
      names.texts(groups.names());
    } else if (rows > named.size()) {
      sheet.text(
          names.at(rows - 1).top(),
          0,
          "The other " + (count - named.size()) + " segments",
          Style.TEXT);
    }
    Rows layout = new Rows(table, names, named, groups);

    // The list of segments may be sorted, so a segment's row is found on its own sheet.
    Map<Headline.Column, NewTable.Column> columns = new EnumMap<>(Headline.Column.class);
    for (Headline.Column figure : report.headline()) {
      columns.put(
          figure,
          add(layout, figure.title(), cells -> cells.total(figure), segments.figure(figure)));
    }
    String discounted = segments.discounted();
    if (discounted != null && !report.review().assumptions().discounts()) {
      writeDiscountedIfAsked(discounted);
    } else if (discounted != null) {
      add(
              layout,
              "Unpaid, discounted at 0%",
              cells -> Objects.requireNonNull(cells.methods().discounted()).total(),
              discounted)
          .headedBy(
              report.review().assumptions().curve() != null
                  ? "\"Unpaid, discounted\""
                  : "\"Unpaid, discounted at \"&100*" + ReportNames.DISCOUNT_RATE + "&\"%\"");
    }
    writeCoverage(rows > 1);
    SegmentSheet.Cells only = count == 1 ? listed.get(0).cells() : null;
    if (only != null) {
      return only.byOrigin();
    }
    List<Headline.Column> parts =
        columns.containsKey(Headline.Column.CASE)
            ? List.of(Headline.Column.CASE, Headline.Column.IBNR)
            : List.of(report.reserve());
    return new Chart(
        Chart.Kind.STACKED,
        "Selected "
            + report.reserveWord()
            + " by "
            + (groups != null ? groups.keyName() : "segment"),
        report.amount().format(),
        sheet,
        names.body(),
        parts.stream().map(part -> Objects.requireNonNull(columns.get(part)).series()).toList());
  }

  /** Without a rate, a column would repeat the unpaid. This line appears once a rate is typed. */
  private void writeDiscountedIfAsked(String amounts) {
    sheet.liveParagraph(
        sheet.take(1),
        0,
        "IF(%1$s=0,\"\",\"%4$s\"&100*%1$s&\"%%, the unpaid is \"&FIXED(SUM(%2$s),%3$d)&\".\")"
            .formatted(
                ReportNames.DISCOUNT_RATE,
                amounts,
                report.amount().equals(Style.WHOLE) ? 0 : 2,
                DISCOUNTED),
        Style.TEXT);
  }

  /** By the claims to date, which no selection changes. */
  private List<ListedSegment> largest(List<ListedSegment> listed) {
    return listed.stream()
        .filter(each -> each.cells() != null)
        .sorted(Comparator.comparingDouble(each -> -report.latest().of(each.review())))
        .limit(LARGEST)
        .toList();
  }

  /** A column of one figure, which has these cells in the list of all segments. */
  private NewTable.Column add(
      Rows rows, String header, Function<SegmentSheet.Cells, @Nullable Area> cell, String amounts) {
    NewTable.Column column = rows.table().column(header, report.amount());
    SegmentGroups groups = rows.groups();
    column.formulas(
        row -> {
          if (groups != null) {
            return groups.sum(rows.names().at(row), amounts);
          }
          if (row < rows.named().size()) {
            return rows.named().get(row).result(cell);
          }
          return sumOrMissing(
              amounts,
              "SUM(%s)-SUM(%s)".formatted(amounts, column.header().span(column.at(row - 1))));
        });
    return column.body().rows() > 1 ? MissingFigures.summed(column) : column;
  }

  /**
   * A total passes over a segment without a figure, which an input can bring about at any time. The
   * claims to date stay in their totals, so that those still agree with the ledger.
   */
  private void writeCoverage(boolean hasTotals) {
    String reserves = segments.figure(report.reserve());
    String missing = countMissing(reserves);
    String claims =
        "SUMIF(%s,%s,%s)".formatted(reserves, MISSING, segments.figure(report.latest()));
    String text =
        "\"%s\"&%s&\". Their %s claims are \"&FIXED(%s,0)&\".\""
            .formatted(LEFT_OUT, missing, report.firstMeasure().word(), claims);
    if (hasTotals) {
      String included =
          report.headline().contains(Headline.Column.CASE)
              ? "The totals of Paid and Case still include"
              : "The total of " + report.latest().title() + " still includes";
      text +=
          "&IF(%s=0,\"\",\" %s them, so the row does not add across.\")"
              .formatted(claims, included);
    }
    Area line =
        sheet.liveParagraph(
            sheet.take(1), 0, "IF(%s=0,\"\",%s)".formatted(missing, text), Style.TEXT);
    sheet.highlight(line, ConditionalStyle.WARNING, line + "<>\"\"");
  }

  /**
   * What concerns the review as a whole, under the heading of the warnings. False if nothing does.
   */
  boolean writeGeneralWarnings() {
    for (String warning : report.valuation().warnings()) {
      line(WHOLE_REVIEW, warning);
    }
    PreviousReview previous = report.valuation().previous();
    List<PreviousReview.Remark> remarks = previous == null ? List.of() : previous.remarks();
    remarks.stream().limit(MOST_REMARKS).forEach(remark -> line("To look at again", remark.line()));
    if (remarks.size() > MOST_REMARKS) {
      line(
          "To look at again",
          "The sheet %s lists all %d points.".formatted(ChangeSheet.NAME, remarks.size()));
    }
    return !remarks.isEmpty() || !report.valuation().warnings().isEmpty();
  }

  private void line(String label, String text) {
    int row = sheet.take(1);
    sheet.text(row, 0, label, Style.TEXT);
    sheet.paragraph(row, 1, text, Style.TEXT);
    sheet.highlight(Area.cell(row, 1), ConditionalStyle.WARNING, "TRUE");
  }

  void writeSignOff(NewWorkbook workbook) {
    sheet.section("Sign-off");
    signature(workbook, "Prepared by", ReportNames.PREPARED_BY, ReportNames.PREPARED_ON);
    signature(workbook, "Reviewed by", ReportNames.REVIEWED_BY, ReportNames.REVIEWED_ON);
  }

  private void signature(
      NewWorkbook workbook, String label, String nameOfSigner, String nameOfDate) {
    int row = sheet.take(1);
    sheet.text(row, 0, label, Style.TEXT);
    workbook.define(
        nameOfSigner,
        sheet,
        sheet.merge(Area.sized(row, 1, 1, 3), Style.TEXT.as(Style.Role.INPUT)));
    sheet.text(row, 4, "Date", Style.TEXT.indented());
    Style date = Style.number("yyyy-mm-dd").as(Style.Role.INPUT);
    workbook.define(nameOfDate, sheet, sheet.format(Area.cell(row, 5), date));
  }
}

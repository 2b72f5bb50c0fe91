package runoff.report;

import static runoff.report.MissingFigures.guarded;
import static runoff.report.MissingFigures.summedInFull;
import static runoff.review.ReportNames.IBNR;
import static runoff.review.ReportNames.LATEST;
import static runoff.review.ReportNames.LOSS_RATIO;
import static runoff.review.ReportNames.OCCURRED;
import static runoff.review.ReportNames.PREMIUM;
import static runoff.review.ReportNames.ULTIMATE;
import static runoff.review.ReportNames.UNPAID;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import runoff.cell.Area;
import runoff.claims.Measure;
import runoff.review.Headline;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * The selected ultimate of each origin, as paid, case and IBNR, and as a loss ratio.
 *
 * @param totals the segment's figures
 * @param charts of the ultimates, and then of the loss ratios if there is a premium
 */
record ResultExhibit(Map<Headline.Column, Area> totals, List<Chart> charts) {
  static ResultExhibit write(SegmentPage page, UltimatesExhibit ultimates, Area blend) {
    NewTable table = page.byOrigin("Result by origin");
    Map<Headline.Column, NewTable.Column> columns = new EnumMap<>(Headline.Column.class);
    for (Headline.Column figure : page.report().headline()) {
      if (figure != Headline.Column.PREVIOUS && figure != Headline.Column.CHANGE) {
        NewTable.Column column =
            table.column(figure.title(), page.amount()).formulas(i -> formula(page, figure, i));
        columns.put(figure, summedInFull(column));
        if (figure == Headline.Column.UNPAID || figure == Headline.Column.IBNR) {
          page.sheet().define(figure == Headline.Column.IBNR ? IBNR : UNPAID, column.body());
        }
      }
    }
    NewTable.Column ultimate = Objects.requireNonNull(columns.get(Headline.Column.ULTIMATE));
    Area labels = SegmentPage.labels(ultimate.body());
    List<Chart> charts = new ArrayList<>(List.of(parts(page, columns, labels)));
    if (page.segment().hasPremium()) {
      charts.add(writeLossRatios(page, table, ultimate, labels));
    }
    if (page.review().hasPartYear()) {
      summedInFull(
          table
              .column("Whole period's ultimate", page.amount())
              .formulas(i -> whole(page, ultimates, blend, i)));
      page.remark(
          "The whole period's ultimate adds the claims that are yet to occur. They are in no other"
              + " figure.");
    }
    Map<Headline.Column, Area> totals = new EnumMap<>(Headline.Column.class);
    columns.forEach((figure, column) -> totals.put(figure, column.total()));
    return new ResultExhibit(totals, charts);
  }

  private static String formula(SegmentPage page, Headline.Column figure, int origin) {
    Function<Measure, Area> latest = measure -> page.cell(page.name(measure, LATEST), origin);
    Area ultimate = page.cell(ULTIMATE, origin);
    return switch (figure) {
      case PAID -> latest.apply(Measure.PAID).toString();
      case INCURRED -> latest.apply(Measure.INCURRED).toString();
      case CASE -> guarded(latest.apply(Measure.INCURRED) + "-" + latest.apply(Measure.PAID));
      case IBNR -> guarded(ultimate + "-" + latest.apply(Measure.INCURRED));
      case UNPAID -> guarded(ultimate + "-" + latest.apply(Measure.PAID));
      default -> ultimate.toString();
    };
  }

  private static String whole(
      SegmentPage page, UltimatesExhibit ultimates, Area blend, int origin) {
    Area ultimate = page.cell(ULTIMATE, origin);
    return page.segment().latest().occurred()[origin] == 1
        ? ultimate.toString()
        : guarded(
            ultimate
                + "-"
                + blend.row(origin)
                + "+"
                + SelectionExhibit.blend(page, ultimates.whole(), origin));
  }

  private static Chart parts(
      SegmentPage page, Map<Headline.Column, NewTable.Column> columns, Area labels) {
    Map<Headline.Column, NewTable.Column> parts = new EnumMap<>(columns);
    parts.remove(Headline.Column.ULTIMATE);
    if (parts.containsKey(Headline.Column.CASE)) {
      parts.remove(Headline.Column.UNPAID);
    }
    return new Chart(
        Chart.Kind.STACKED,
        "Selected ultimate by origin",
        page.amount().format(),
        page.sheet(),
        labels,
        parts.values().stream().map(NewTable.Column::series).toList());
  }

  private static Chart writeLossRatios(
      SegmentPage page, NewTable table, NewTable.Column ultimate, Area labels) {
    boolean open = page.review().hasPartYear();
    NewTable.Column premium =
        table
            .column(open ? "Earned premium" : "Premium", page.amount())
            .formulas(i -> page.cell(PREMIUM, i) + (open ? "*" + page.cell(OCCURRED, i) : ""))
            .summed();
    IntFunction<String> ratio = i -> guarded(ultimate.at(i) + "/" + premium.at(i));
    NewTable.Column ratios =
        table
            .column("Loss ratio", Style.PERCENT)
            .formulas(ratio)
            .totalOf(ratio.apply(page.origins()));
    List<Chart.Series> series = new ArrayList<>(List.of(ratios.series()));
    if (page.formulas().usesLossRatio()) {
      Area priors = page.sheet().named(LOSS_RATIO);
      series.add(new Chart.Series(priors.row(-1), priors));
    }
    return new Chart(
        Chart.Kind.COLUMNS, "Loss ratio by origin", "0%", page.sheet(), labels, series);
  }
}

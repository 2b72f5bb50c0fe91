package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import runoff.review.LiabilityMovement;
import runoff.review.OpeningLiability;
import runoff.review.SegmentLiability;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** On the liability's sheet: the movement from the opening liability to the closing one. */
final class LiabilityChange {
  private final NewSheet sheet;
  private final Report report;
  private final List<LiabilityExhibit> segments;
  private final List<String> vanished;
  private final List<LiabilityMovement> movements = new ArrayList<>();
  private final List<Waterfall.Bar> bars = new ArrayList<>();
  private final LiabilityTable steps;
  private final int chartRow;

  /** Sets aside the room of the steps, which stand above their working. */
  LiabilityChange(
      NewSheet sheet, Report report, List<LiabilityExhibit> segments, OpeningLiability opening) {
    this.sheet = sheet;
    this.report = report;
    this.segments = segments;
    this.vanished = opening.vanished().stream().map(SegmentLiability::name).toList();
    segments.forEach(each -> movements.add(opening.movementTo(each.figures())));
    opening.vanished().forEach(gone -> movements.add(opening.release(gone)));
    this.steps = LiabilityTable.start(sheet, report, "From opening to closing", segments, vanished);
    sheet.paragraph(
        "What was paid is taken off, and the other steps are added. Past service is the change in"
            + " the cost of claims that had occurred by the previous valuation, at its forward rates.",
        Style.REMARK);
    this.chartRow = sheet.takeChartRows();
  }

  /** Writes the working, and the steps that follow from it, whose columns it gives. */
  List<NewTable.Column> write(
      List<LiabilityExhibit.OldClaims> old, NewTable.Column discounted, NewTable.Column risk) {
    LiabilityTable working =
        LiabilityTable.start(sheet, report, "Working of the movement", segments, vanished);
    sheet.keepWithPrevious();
    NewTable.Column opening = given(working, "Opening, discounted", LiabilityMovement::opening);
    NewTable.Column openingRisk =
        given(working, "Opening risk adjustment", LiabilityMovement::openingRisk);
    NewTable.Column expected =
        given(working, "Old claims' expected cost", LiabilityMovement::expectedCost);
    NewTable.Column paidOnOld =
        given(working, "Paid on old claims, with expenses", LiabilityMovement::oldCash);
    NewTable.Column claims =
        given(working, "Paid on new claims, without expenses", LiabilityMovement::paidOnNew);
    NewTable.Column paidOnNew =
        working.amounts(
            "Paid on new claims, with expenses",
            today(
                k ->
                    claims.at(k)
                        + "*"
                        + segments.get(k).sheet().reference(segments.get(k).loading)));
    NewTable.Column forward =
        working.amounts(
            "Old claims unpaid, at the opening rates",
            today(k -> segments.get(k).sheet().reference(old.get(k).forward())));
    NewTable.Column now =
        working.amounts(
            "Old claims unpaid, at today's rates",
            today(k -> segments.get(k).sheet().reference(old.get(k).today())));
    List.of(paidOnNew, forward, now).forEach(MissingFigures::summed);
    sheet.paragraph(
        "Blue figures follow from the previous review and the data. The expected cost is what that"
            + " review expected to be paid since, and the value today, at its forward rates, of what it"
            + " expected to be left.",
        Style.REMARK);

    IntFunction<String> closing = today(k -> discounted.at(k).toString());
    IntFunction<String> closingRisk = today(k -> risk.at(k).toString());
    List<String> headers = LiabilityMovement.TITLES;
    List<IntFunction<String>> formulas =
        List.of(
            k -> opening.at(k) + "+" + openingRisk.at(k),
            k -> paidOnOld.at(k) + "+" + paidOnNew.at(k),
            k -> paidOnNew.at(k) + "+" + closing.apply(k) + "-" + now.at(k),
            k -> paidOnOld.at(k) + "+" + forward.at(k) + "-" + expected.at(k),
            k -> expected.at(k) + "-" + opening.at(k),
            k -> now.at(k) + "-" + forward.at(k),
            k -> closingRisk.apply(k) + "-" + openingRisk.at(k));
    List<NewTable.Column> columns = new ArrayList<>();
    for (int step = 0; step < headers.size(); step++) {
      columns.add(steps.amounts(headers.get(step), formulas.get(step)));
      String amount = (step == 1 ? "-" : "") + columns.get(step).total();
      bars.add(new Waterfall.Bar(headers.get(step), guarded(amount)));
    }
    NewTable.Column total =
        steps.amounts(
            "Closing",
            k ->
                columns.get(0).at(k)
                    + "-"
                    + columns.stream()
                        .skip(1)
                        .map(column -> column.at(k).toString())
                        .collect(Collectors.joining("+")));
    columns.add(total);
    LiabilityTable.totalWhere(total, columns);
    bars.add(new Waterfall.Bar("Closing", total.total().toString()));
    return columns.subList(0, headers.size());
  }

  /** Draws the steps. The chart's own figures end the sheet. */
  void draw() {
    sheet.section("The figures of the waterfall");
    sheet.place(
        chartRow,
        List.of(
            Waterfall.write(sheet, "Liability: from opening to closing", report.amount(), bars)));
  }

  /** A segment that has vanished has nothing today. */
  private IntFunction<String> today(IntFunction<String> formula) {
    return k -> k < segments.size() ? formula.apply(k) : "0";
  }

  /** A blank would pass for 0, so a figure that is missing is n/a. */
  private NewTable.Column given(
      LiabilityTable table, String header, ToDoubleFunction<LiabilityMovement> figure) {
    double[] figures = movements.stream().mapToDouble(figure).toArray();
    return MissingFigures.summed(
        table
            .table()
            .column(header, report.amount().as(Style.Role.DATA))
            .numbers(figures)
            .formulas(k -> Double.isNaN(figures[k]) ? MISSING : ""));
  }
}

package runoff.report;

import static runoff.report.MissingFigures.guarded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.review.Change;
import runoff.review.ChangeStep;
import runoff.review.Headline;
import runoff.review.PreviousReview;
import runoff.review.SegmentReview;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/**
 * How each segment's previous reserve becomes today's: add the steps of its ultimate, and take off
 * what was paid or incurred since. If the previous review lacked the measure, the table shows how
 * the ultimate itself has moved.
 */
record ReserveMovement(
    NewSheet sheet, Report report, PreviousReview previous, List<ListedSegment> listed) {
  /** Writes the table, and gives its totals. */
  List<Waterfall.Bar> write() {
    Measure measure = report.firstMeasure();
    double[] before = listed.stream().mapToDouble(this::previousAmount).toArray();
    boolean ofReserve = Arrays.stream(before).allMatch(Double::isFinite);
    Headline.Column figure = ofReserve ? report.reserve() : Headline.Column.ULTIMATE;
    String word = ofReserve ? report.reserveWord() : "ultimate";
    sheet.section("From the previous " + word + " to today's");
    NewTable table = sheet.tableWithTotals(listed.size());
    ListedSegment.names(sheet, table, listed);
    Map<String, NewTable.Column> columns = new LinkedHashMap<>();
    NewTable.Column opening =
        ChangeSheet.add(table, "Previous ultimate", report, listed, ChangeExhibit::previous);
    NewTable.Column then = null;
    if (ofReserve) {
      NewTable.Column ultimate = opening;
      NewTable.Column toDate =
          table
              .column("Previous " + measure.word(), report.amount().as(Style.Role.DATA))
              .numbers(before)
              .summed();
      opening = add(table, "Previous " + word, row -> ultimate.at(row) + "-" + toDate.at(row));
      then = toDate;
    }
    for (ChangeStep step : report.steps()) {
      columns.put(
          step.title(),
          ChangeSheet.add(table, step.title(), report, listed, c -> c.steps().get(step)));
    }
    // The payments include those on new claims. Before the exposure, they could lead below 0.
    if (then != null) {
      Area amounts = then.body();
      String since = since(report);
      columns.put(
          since, add(table, since, row -> amounts.row(row) + "-" + total(row, report.latest())));
    }
    NewTable.Column closing = add(table, figure.title(), row -> total(row, figure));
    String steps = opening.total().span(closing.total().column(-1)).toString();
    String start = opening.total().toString();
    List<Waterfall.Bar> bars = new ArrayList<>();
    double gone = gone(ofReserve);
    if (gone != 0) {
      int row = sheet.take(1);
      sheet.text(row, 0, "Segments and origins that are gone", Style.TEXT);
      Area cell =
          sheet.value(
              row, opening.total().left(), Cell.of(gone), report.amount().as(Style.Role.DATA));
      start = "SUM(" + start + "," + cell + ")";
      bars.add(new Waterfall.Bar("Gone", "-" + cell));
    }
    bars.add(0, new Waterfall.Bar("Previous", start));
    columns.forEach(
        (label, column) -> bars.add(new Waterfall.Bar(label, column.total().toString())));
    sheet.paragraph(ChangeExhibit.meanings(report), Style.REMARK);
    if (listed.stream().anyMatch(ReserveMovement::lacksSteps)) {
      bars.add(new Waterfall.Bar("Not projected", "N(" + closing.total() + ")-SUM(" + steps + ")"));
    }
    bars.add(new Waterfall.Bar(figure.title(), closing.total().toString()));
    return bars;
  }

  /** The step that takes off what was paid, or else incurred. */
  static String since(Report report) {
    return report.firstMeasure().title() + " since";
  }

  private NewTable.Column add(NewTable table, String header, IntFunction<String> formula) {
    return MissingFigures.summed(
        table.column(header, report.amount()).formulas(row -> guarded(formula.apply(row))));
  }

  private String total(int row, Headline.Column figure) {
    SegmentSheet.Cells cells = Objects.requireNonNull(listed.get(row).cells());
    return cells.sheet().reference(cells.total(figure));
  }

  /** What the previous review had to date, of the origins that are still there. */
  private double previousAmount(ListedSegment segment) {
    SegmentReview now = segment.review();
    SegmentReview then = change(segment).before();
    return then == null
        ? 0
        : sum(then, then.latest(report.firstMeasure()), now.origins()::contains);
  }

  /** The previous figure of all that today's data do not have. */
  private double gone(boolean ofReserve) {
    Function<SegmentReview, double[]> figures =
        then -> {
          if (!ofReserve) {
            return then.ultimate();
          }
          return report.firstMeasure() == Measure.PAID ? then.unpaid() : then.ibnr();
        };
    List<Double> amounts = new ArrayList<>();
    previous
        .vanished()
        .forEach(then -> amounts.add(sum(then, figures.apply(then), origin -> true)));
    for (ListedSegment segment : listed) {
      List<String> origins = segment.review().origins();
      SegmentReview then = change(segment).before();
      if (then != null) {
        amounts.add(sum(then, figures.apply(then), origin -> !origins.contains(origin)));
      }
    }
    return amounts.stream().mapToDouble(Double::doubleValue).filter(Double::isFinite).sum();
  }

  private static boolean lacksSteps(ListedSegment segment) {
    return change(segment).steps().values().stream()
        .flatMapToDouble(Arrays::stream)
        .anyMatch(Double::isNaN);
  }

  private static Change change(ListedSegment segment) {
    return Objects.requireNonNull(segment.review().change());
  }

  private static double sum(SegmentReview review, double[] byOrigin, Predicate<String> wanted) {
    return IntStream.range(0, byOrigin.length)
        .filter(i -> wanted.test(review.origins().get(i)))
        .mapToDouble(i -> byOrigin[i])
        .sum();
  }
}

package runoff.report;

import static runoff.claims.Measure.CLOSED_COUNTS;
import static runoff.claims.Measure.INCURRED;
import static runoff.claims.Measure.PAID;
import static runoff.claims.Measure.REPORTED_COUNTS;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.review.ReportNames;
import runoff.triangle.Triangle;
import runoff.workbook.create.Chart;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewTable;
import runoff.workbook.create.Style;

/** A segment's triangles, and the diagnostics that set one against another. */
final class TriangleExhibit {
  private static final int ORIGINS_DRAWN = 10;
  private static final int AGES_DRAWN = 5;
  private static final int CHARTS_ABREAST = 2;

  /** In a book that is kept in thousands, an average claim needs its decimals. */
  private static final Style AVERAGE = Style.number("[>=100]#,##0;[<=-100]-#,##0;0.00");

  /** One triangle over another, either of which may be a measure less a second. */
  private record Diagnostic(
      String title, String meaning, boolean isShare, List<Measure> over, List<Measure> under) {}

  private static final List<Diagnostic> DIAGNOSTICS =
      List.of(
          new Diagnostic(
              "Paid to incurred", "Paid ÷ incurred.", true, List.of(PAID), List.of(INCURRED)),
          new Diagnostic(
              "Average case",
              "Case reserves ÷ open claims.",
              false,
              List.of(INCURRED, PAID),
              List.of(REPORTED_COUNTS, CLOSED_COUNTS)),
          new Diagnostic(
              "Closure rate",
              "Closed ÷ reported claims.",
              true,
              List.of(CLOSED_COUNTS),
              List.of(REPORTED_COUNTS)),
          new Diagnostic(
              "Severity",
              "Incurred ÷ reported claims.",
              false,
              List.of(INCURRED),
              List.of(REPORTED_COUNTS)),
          new Diagnostic(
              "Severity", "Paid ÷ closed claims.", false, List.of(PAID), List.of(CLOSED_COUNTS)),
          new Diagnostic(
              "Severity",
              "Paid ÷ reported claims.",
              false,
              List.of(PAID),
              List.of(REPORTED_COUNTS)));

  private final SegmentPage page;
  private final NewSheet sheet;
  private final List<Cell> ages;
  private final Map<Measure, Area> bodies = new EnumMap<>(Measure.class);

  private TriangleExhibit(SegmentPage page) {
    this.page = page;
    this.sheet = page.sheet();
    Grid cells = page.segment().cells();
    this.ages = cells.cells().subList(1, cells.columns());
  }

  /** Gives a chart of the first triangle. */
  static Chart write(SegmentPage page) {
    TriangleExhibit exhibit = new TriangleExhibit(page);
    for (Measure measure : page.segment().triangles().keySet()) {
      if (measure != Measure.CASE) {
        exhibit.writeTriangle(measure);
      }
    }
    exhibit.writeDiagnostics();
    return exhibit.chartByAge(page.report().firstMeasure());
  }

  private void writeTriangle(Measure measure) {
    Style style = measure.isProjected() ? page.amount() : Style.WHOLE;
    String heading =
        !page.report().analyses().namesMeasures()
            ? "Claims"
            : measure.title() + (measure.isProjected() ? " claims" : "");
    NewTable table = page.byOriginOfTriangle(heading, "Cumulative, by origin and age.");
    if (!bodies.isEmpty()) {
      sheet.keepWithPrevious();
    }
    Area body = table.columns(ages, style);
    Grid cells = page.segment().only(measure).cells();
    Grid amounts =
        Grid.of(
            body.rows(),
            body.columns(),
            (i, j) ->
                cells.at(i + 1, j + 1).equals(Cell.undefined())
                    ? Cell.blank()
                    : cells.at(i + 1, j + 1));
    sheet.values(body.top(), body.left(), amounts, style.as(Style.Role.DATA));
    bodies.put(measure, body);
    if (measure.isProjected()) {
      sheet.define(page.name(measure, ReportNames.TRIANGLE), table.area());
    }
  }

  private void writeDiagnostics() {
    Map<String, Chart> byTitle = new LinkedHashMap<>();
    for (Diagnostic diagnostic : DIAGNOSTICS) {
      if (!byTitle.containsKey(diagnostic.title())
          && bodies.keySet().containsAll(diagnostic.over())
          && bodies.keySet().containsAll(diagnostic.under())) {
        byTitle.put(diagnostic.title(), write(diagnostic));
        if (byTitle.size() > 1) {
          sheet.keepWithPrevious();
        }
      }
    }
    List<Chart> charts = List.copyOf(byTitle.values());
    for (int k = 0; k < charts.size(); k += CHARTS_ABREAST) {
      sheet.place(
          sheet.takeChartRows(), charts.subList(k, Math.min(charts.size(), k + CHARTS_ABREAST)));
      if (k > 0) {
        sheet.keepWithPrevious();
      }
    }
  }

  private Chart write(Diagnostic diagnostic) {
    Style style = diagnostic.isShare() ? Style.PERCENT : AVERAGE;
    Area body =
        page.byOriginOfTriangle(diagnostic.title(), diagnostic.meaning()).columns(ages, style);
    for (int i = 0; i < body.rows(); i++) {
      sheet.array(
          row(body, i, observed(i)),
          "IFERROR(%s/%s,\"\")"
              .formatted(difference(diagnostic.over(), i), difference(diagnostic.under(), i)),
          style);
    }
    return chartByOrigin(diagnostic, body);
  }

  private String difference(List<Measure> measures, int origin) {
    String terms =
        measures.stream()
            .map(measure -> row(body(measure), origin, observed(origin)).toString())
            .collect(Collectors.joining("-"));
    return measures.size() > 1 ? "(" + terms + ")" : terms;
  }

  /**
   * A change of practice shows down the columns. The ages are a year apart, if there are enough,
   * and each line ends on the latest diagonal.
   */
  private Chart chartByOrigin(Diagnostic diagnostic, Area body) {
    int perYear = 12 / page.report().portfolio().developmentPeriod().months();
    int step = body.columns() > perYear ? perYear : 1;
    int youngest = (observed(body.rows() - 1) - 1) % step;
    List<Chart.Series> lines =
        IntStream.iterate(youngest, age -> age < body.columns(), age -> age + step)
            .filter(age -> age == youngest || hasDivisors(diagnostic, age))
            .limit(AGES_DRAWN)
            .mapToObj(
                age ->
                    new Chart.Series(
                        body.row(-1).column(age),
                        Area.sized(body.top(), body.left() + age, originsAt(age), 1)))
            .toList();
    return new Chart(
        Chart.Kind.LINES,
        diagnostic.title() + " by origin, with a line for each age",
        diagnostic.isShare() ? "0%" : "[>=100]#,##0;General",
        sheet,
        SegmentPage.labels(body),
        lines);
  }

  /** A chart would draw an empty cell as 0. */
  private boolean hasDivisors(Diagnostic diagnostic, int age) {
    List<Triangle> terms = diagnostic.under().stream().map(page.segment()::triangle).toList();
    return IntStream.range(0, originsAt(age))
        .allMatch(
            i ->
                terms.stream().allMatch(term -> term.isKnown(i, age))
                    && terms.get(0).cumulative(i, age)
                        != (terms.size() > 1 ? terms.get(1).cumulative(i, age) : 0));
  }

  private Chart chartByAge(Measure measure) {
    Area body = body(measure);
    int first = Math.max(0, body.rows() - ORIGINS_DRAWN);
    return new Chart(
        Chart.Kind.LINES,
        page.heading(measure, "cumulative claims by age, for ")
            + (first == 0 ? "each origin" : "the latest " + ORIGINS_DRAWN + " origins"),
        page.amount().format(),
        sheet,
        row(body, -1, observed(first)),
        IntStream.range(first, body.rows())
            .mapToObj(
                i -> new Chart.Series(SegmentPage.labels(body).row(i), row(body, i, observed(i))))
            .toList());
  }

  /** Up to the youngest origin that has reached the age. */
  private int originsAt(int age) {
    int origins = page.segment().requireTriangle().origins();
    return 1 + IntStream.range(0, origins).filter(i -> observed(i) > age).max().orElse(0);
  }

  private int observed(int origin) {
    return Math.max(1, page.segment().requireTriangle().observed(origin));
  }

  private static Area row(Area body, int origin, int length) {
    return Area.sized(body.top() + origin, body.left(), 1, length);
  }

  private Area body(Measure measure) {
    return Objects.requireNonNull(bodies.get(measure));
  }
}

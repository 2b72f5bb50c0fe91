package runoff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.catalogue.ReservingMethod.BF;
import static runoff.function.catalogue.ReservingMethod.BSCR;
import static runoff.function.catalogue.ReservingMethod.CAPE_COD;
import static runoff.function.catalogue.ReservingMethod.CHAIN_LADDER;
import static runoff.function.catalogue.ReservingMethod.MACK;
import static runoff.report.Portfolios.paper;
import static runoff.report.Portfolios.segment;
import static runoff.report.Portfolios.small;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.InputException;
import runoff.cell.Grid;
import runoff.cell.Period;
import runoff.claims.Portfolio;
import runoff.claims.Segment;
import runoff.function.catalogue.ReservingMethod;
import runoff.review.Assumptions;
import runoff.review.Progress;
import runoff.review.Result;
import runoff.review.Result.Total;
import runoff.review.Review;
import runoff.review.Summary;
import runoff.review.Valuation;
import runoff.testing.Calls;
import runoff.testing.Ooxml;
import runoff.testing.Recalculations;
import runoff.testing.SavedSheet;
import runoff.testing.ScheduleP;
import runoff.triangle.Triangle;
import runoff.workbook.Input;
import runoff.workbook.Recalculation;
import runoff.workbook.RecalculationReport;

/** Expected values are the credibility paper's, or worked out in the test from a small triangle. */
class ReportWorkbookTest {
  private static final List<ReservingMethod> METHODS =
      List.of(CHAIN_LADDER, MACK, BF, CAPE_COD, BSCR);
  private static final String TOTALS = "Methods side by side";
  private static final String HEADLINE = "Selected unpaid";
  private static final String LEFT_OUT = "Segments without a reserve, which the totals leave out: ";
  private static final String LIST = "Reserve by segment and method";

  @TempDir Path folder;

  @Test
  void showsThePapersFiguresAsLiveFormulas() throws IOException {
    XSSFWorkbook report = write(review(new Assumptions(1.0, null, 0.75, Map.of()), paper("Motor")));
    SavedSheet sheet = SavedSheet.of(report, "Motor");
    Map.of(CHAIN_LADDER, 6_047_064, BF, 7_356_584, CAPE_COD, 6_503_021, BSCR, 6_413_076)
        .forEach(
            (method, reserve) -> {
              assertThat(sheet.cell("Ultimate by method", "Total", method.title()).getCellFormula())
                  .startsWith("_xldudf_RUNOFF_" + method.functionId() + "(Triangle");
              assertThat(sheet.number(TOTALS, method.title(), "Unpaid"))
                  .isCloseTo(reserve, within(1.0));
              assertThat(sheet.number("Expected payments by future year", method.title(), "Total"))
                  .isCloseTo(reserve, within(1.0));
              assertThat(byMethod(report, method.title(), "Unpaid"))
                  .isCloseTo(reserve, within(1.0));
            });
    assertThat(sheet.number(TOTALS, BSCR.title(), "Standard error"))
        .isCloseTo(326_040, within(1.0));
    assertThat(sheet.sheet().getDrawingPatriarch().getCharts()).hasSize(2);
    assertThat(sheet.sheet().getPaneInformation().isFreezePane()).isTrue();
    Ooxml.assertValid(report);
  }

  @Test
  void aSelectedFactorAndTheTailFlowToTheSummary() throws IOException {
    SavedSheet sheet = SavedSheet.of(write(review(small("A"), small("B"))), "A");
    XSSFWorkbook changed =
        change(
            input(sheet.cell("Selected factors", "Own selection", "1–2"), Grid.of(3)),
            input(sheet.cell("Selected factors", "Own selection", "Tail"), Grid.of(1.1)));
    double reserve = 1.1 * (300 + 200 * 1.5 + 100 * 3 * 1.5) - 600;
    assertThat(summary(changed, HEADLINE, "Total", "Unpaid"))
        .isCloseTo(reserve + 300, within(1e-9));
    assertThat(SavedSheet.of(changed, "Segments").number(LIST, "A", "Mack"))
        .isCloseTo(reserve, within(1e-9));
    assertThat(
            SavedSheet.of(changed, "Cash flows")
                .number("Expected payments by future year", "A", "Total"))
        .isCloseTo(reserve, within(1e-9));
  }

  @Test
  void aLossRatioAMethodAndTheRateFlowToTheSummary() throws IOException {
    SavedSheet sheet = SavedSheet.of(write(review(small("A"))), "A");
    XSSFWorkbook changed =
        change(
            input(sheet.cell("Latest position by origin", 3.0, "Prior loss ratio"), Grid.of(0.9)),
            new Input("A!SelectedMethod", Grid.of(BF.title())),
            new Input("DiscountRate", Grid.of(0.21)));
    // Each age pays a third: of 500 × 60% in origin 2, and twice of 500 × 90% in origin 3.
    assertThat(summary(changed, HEADLINE, "A", "Unpaid")).isCloseTo(400, within(1e-9));
    assertThat(SavedSheet.of(changed, "Segments").number(LIST, "A", "Discounted"))
        .isCloseTo(250 / 1.1 + 150 / 1.331, within(1e-9));
    assertThat(SavedSheet.of(changed, "Summary").values())
        .contains("Discounted at 21%, the unpaid is 339.97.");
  }

  @Test
  void totalsSayWhichSegmentsTheyLeaveOut() throws IOException {
    double[][] claims = {{10, 20, 30}, {10, 20}, {10}};
    XSSFWorkbook report =
        write(
            review(
                small("Fits"),
                segment(List.of("No premium"), new double[0], claims),
                segment(List.of("No claims"), new double[] {5, 5}, new double[][] {{0, 0}, {0}}),
                Segment.without(List.of("No rows"), "Every row is after the valuation date.")));
    assertThat(summary(report, HEADLINE, "Total", "Unpaid")).isEqualTo(330);
    assertThat(SavedSheet.of(report, "Summary").values())
        .contains(LEFT_OUT + "2. Their paid claims are 0.");
    assertThat(byMethod(report, "Chain ladder", "Like for like")).isEqualTo(300);
    assertThat(byMethod(report, "Cape Cod", "Segments not fitted")).isEqualTo(3);
    assertThat(SavedSheet.of(report, "Segments").value(LIST, "No premium", "Cape Cod"))
        .isEqualTo("n/a");
    SavedSheet gaps = SavedSheet.of(report, "Not fitted");
    String title = "What could not be fitted, and why";
    assertThat(gaps.value(title, "No premium", "Reason")).asString().contains("no premium");
    assertThat(gaps.value(title, "No claims", "Reason")).asString().contains("no claims");
    assertThat(gaps.value(title, "No rows", "Reason")).asString().contains("after the valuation");
  }

  @Test
  void aWildTriangleIsNamedAndDoesNotSetTheSelectedReserve() throws IOException {
    // The factor is −100, so the chain ladder's reserve is −101 × 1000.
    Segment wild =
        segment(List.of("Wild"), new double[] {500, 500}, new double[][] {{-1, 100}, {1000}});
    XSSFWorkbook report =
        write(
            review(
                new Assumptions(0.6, null, 0.75, Map.of()),
                small("A"),
                small("B"),
                wild,
                small("C")));
    assertThat(
            SavedSheet.of(report, "Segments")
                .number("Where the methods differ most", "Wild", "Chain ladder"))
        .isCloseTo(-101_000, within(1e-6));
    assertThat(SavedSheet.of(report, "Segments").value(LIST, "Wild", "Selected method"))
        .isEqualTo(BF.title());
  }

  @Test
  void anInputThatBreaksASegmentIsCountedInTheSummary() throws IOException {
    SavedSheet sheet = SavedSheet.of(write(review(small("A"), small("B"))), "A");
    XSSFWorkbook changed =
        change(input(sheet.cell("Selected factors", "Own selection", "1–2"), Grid.of(-1)));
    assertThat(SavedSheet.of(changed, "A").value("Ultimate by method", "Total", "Chain ladder"))
        .isEqualTo(CellType.ERROR);
    assertThat(SavedSheet.of(changed, "Summary").values()).doesNotContain(CellType.ERROR);
    assertThat(summary(changed, HEADLINE, "Total", "Unpaid")).isEqualTo(300);
    assertThat(SavedSheet.of(changed, "Summary").values())
        .contains(
            LEFT_OUT
                + "1. Their paid claims are 600. The total of Paid still includes them, so the"
                + " row does not add across.");
  }

  /** A tail of 105 is one typed in per cent. The summary has room for three of the four. */
  @Test
  void aWarningThatAnInputBringsOnShowsOnEveryPage() throws IOException {
    Portfolio portfolio =
        Portfolios.of(Period.YEAR, small("A"), small("B"), small("C"), small("D"), paper("E"));
    XSSFWorkbook report = write(new Review(portfolio, List.of(CHAIN_LADDER), Portfolios.USUAL));
    assertThat(SavedSheet.of(report, "Summary").values()).contains("No segment has a warning.");
    assertThat(warning(report, "A", "Chain ladder")).isEqualTo("None.");
    XSSFWorkbook changed =
        change(
            Stream.of("A", "C", "D", "E")
                .map(name -> new Input(name + "!Tail", Grid.of(105)))
                .toArray(Input[]::new));
    String text = warning(changed, "A", "Chain ladder");
    assertThat(text).contains("Enter 105% as 1.05");
    assertThat(warning(changed, "B", "Chain ladder")).isEqualTo("None.");
    assertThat(warning(changed, "Summary", "A")).isEqualTo(text);
    assertThat(SavedSheet.of(changed, "Summary").values())
        .containsSubsequence(
            "Segments with warnings: 4 of 5. These are the largest, and the sheet Segments has them"
                + " all.",
            "E",
            "A",
            "C",
            "Sign-off");
    assertThat(SavedSheet.of(changed, "Segments").value("Warnings", "D", "Warnings"))
        .isEqualTo(text);
    for (String name : List.of("A", "B")) {
      double count = name.equals("A") ? 1 : 0;
      assertThat(SavedSheet.of(changed, "Segments").number(LIST, name, "Warnings"))
          .isEqualTo(count);
      assertThat(
              SavedSheet.of(changed, "Cash flows")
                  .number("Expected payments by future year", name, "Warnings"))
          .isEqualTo(count);
    }
  }

  @Test
  void theSummaryGivesTheWarningsOfTheSelectedMethod() throws IOException {
    write(
        new Review(
            Portfolios.of(Period.YEAR, small("A")), List.of(CHAIN_LADDER, BF), Portfolios.USUAL));
    Input ratios = new Input("A!LossRatio", Grid.column(12, 12, 12));
    assertThat(warning(change(ratios), "Summary", "A")).contains("not selected");
    assertThat(
            warning(
                change(ratios, new Input("A!SelectedMethod", Grid.of(BF.title()))), "Summary", "A"))
        .contains("Enter 75% as 0.75");
  }

  @Test
  void warningsStandApartFromTheNotes() throws IOException {
    Segment segment =
        Portfolios.noted(
            "A",
            Triangle.ofCumulative(new double[][] {{100, 200, 300}, {100, 200}, {0}}),
            new double[0],
            "A doubt.");
    XSSFWorkbook report = assertSameAsSummaryFile(review(segment));
    String ofMethod = warning(report, "A", "Chain ladder");
    assertThat(warning(report, "Summary", "A")).isEqualTo("A doubt.\n" + ofMethod);
    assertThat(ofMethod).contains("nothing is paid");
    List<Object> values = SavedSheet.of(report, "A").values();
    assertThat(values.subList(values.indexOf("A note."), values.size()))
        .doesNotContain("A doubt.")
        .noneMatch(value -> value.toString().contains(ofMethod));
  }

  @Test
  void aBookWithoutClaimsGetsAReserveOnceItsInputsAreGiven() throws IOException {
    write(review(segment(List.of("New"), new double[] {100, 100}, new double[][] {{0, 0}, {0}})));
    XSSFWorkbook changed =
        change(
            new Input("New!SelectedFactors", Grid.of(4)),
            new Input("New!LossRatio", Grid.column(0.8, 0.8)));
    assertThat(byMethod(changed, BF.title(), "Unpaid")).isCloseTo(60, within(1e-9));
  }

  @Test
  void anyNamesStayTextAndKeepTheirSegmentsApart() throws IOException {
    List<String> names =
        List.of(
            "=1+1",
            "summary",
            "A*",
            "AB",
            "ab",
            "<5",
            "O'Neil [\"x\"] & Co",
            "007",
            "RUNOFF.X(",
            "",
            "y".repeat(40),
            "y".repeat(41));
    XSSFWorkbook report =
        write(review(names.stream().map(Portfolios::small).toArray(Segment[]::new)));
    for (String name : names) {
      assertThat(summary(report, HEADLINE, name, "Unpaid")).as(name).isEqualTo(300);
    }
    assertThat(report.getNumberOfSheets()).isEqualTo(4 + names.size());
    Ooxml.assertValid(report);
  }

  /** Each small segment has 300 unpaid. */
  @Test
  void theSummaryOfManySegmentsNamesTheLargestOrAddsUpTheirGroups() throws IOException {
    List<Segment> alone = new ArrayList<>(List.of(paper("Z")));
    List<Segment> grouped = new ArrayList<>();
    for (int k = 0; k < 21; k++) {
      alone.add(small("S" + k));
      grouped.add(small(k < 5 ? "A" : "B", "S" + k));
    }
    XSSFWorkbook report = write(byChainLadder(alone));

    assertThat(summary(report, HEADLINE, "Z", "Unpaid")).isCloseTo(6_047_064, within(1.0));
    assertThat(summary(report, HEADLINE, "The other 10 segments", "Unpaid"))
        .isCloseTo(3_000, within(1e-6));
    assertThat(summary(report, HEADLINE, "Total", "Unpaid")).isCloseTo(6_053_364, within(1.0));
    assertThat(summary(write(byChainLadder(grouped)), HEADLINE, "A", "Unpaid")).isEqualTo(1_500);
  }

  private static Review byChainLadder(List<Segment> segments) {
    return new Review(
        Portfolios.of(Period.YEAR, segments.toArray(Segment[]::new)),
        List.of(CHAIN_LADDER),
        Portfolios.USUAL);
  }

  @Test
  void aValuesReportHoldsTheSameValuesAndNoFormula() throws IOException {
    Review review = review(paper("A", "1"), small("A", "2"));
    List<SavedSheet> live = SavedSheet.all(write(review));
    Portfolios.writeReport(review, file(), true, Progress.NONE);
    List<SavedSheet> plain = SavedSheet.all(SavedSheet.open(file()));
    for (int k = 0; k < live.size(); k++) {
      assertThat(plain.get(k).cells()).noneMatch(cell -> cell.getCellType() == CellType.FORMULA);
      assertThat(belowTitle(plain.get(k))).isEqualTo(belowTitle(live.get(k)));
    }
    assertThat(plain.get(0).values().get(1)).asString().contains("values only");
  }

  @Test
  void noMethodGivesAReserveWithoutClaims() throws IOException {
    Segment empty =
        segment(List.of("A"), new double[] {5, 5, 5}, new double[][] {{0, 0, 0}, {0, 0}, {0}});
    assertSameAsSummaryFile(
        new Review(
            Portfolios.of(Period.YEAR, empty),
            List.of(ReservingMethod.values()),
            Portfolios.USUAL));
  }

  @Test
  void everyMethodMatchesTheSummaryFileWithATailCurve() throws IOException {
    Assumptions assumptions =
        new Assumptions(
            null, 0.03, 0.9, Map.of("tail", Grid.of("exponential"), "periods", Grid.of(8)));
    List<ReservingMethod> all = List.of(ReservingMethod.values());
    Review review = new Review(Portfolios.of(Period.QUARTER, paper("A")), all, assumptions);
    SavedSheet sheet = SavedSheet.of(assertSameAsSummaryFile(review), "A");
    for (Summary.Entry entry : Summary.of(Valuation.of(review, Progress.NONE)).entries()) {
      Result result = entry.result();
      String title = entry.analysis().title();
      if (result.isFitted()) {
        assertThat(sheet.number(TOTALS, title, "Discounted"))
            .isCloseTo(result.total(Total.DISCOUNTED), within(1e-6));
        assertThat(sheet.number("Expected payments by future quarter", title, "Total"))
            .isCloseTo(result.total(Total.RESERVE), within(1e-5));
      }
      if (entry.analysis().method() == MACK) {
        assertThat(sheet.number(TOTALS, title, "Quantile at 90%"))
            .isEqualTo(result.total(Total.QUANTILE));
      }
    }
  }

  /** With factors of 3 and 1.5 the reserve is 100 + 350. The list is too short for segment B. */
  @Test
  void aListOfFactorsStartsTheirCellsAndOtherListsStandInTheFormulas() throws IOException {
    Grid factors = Calls.range("3|");
    Map<String, Grid> options = Map.of("factors", factors, "average", Calls.range("simple|volume"));
    XSSFWorkbook report =
        assertSameAsSummaryFile(
            review(new Assumptions(null, null, 0.75, options), small("A"), paper("B")));
    SavedSheet sheet = SavedSheet.of(report, "A");
    assertThat(sheet.number("Selected factors", "Own selection", "1–2")).isEqualTo(3);
    assertThat(sheet.number(TOTALS, "Chain ladder", "Unpaid")).isEqualTo(450);
    assertThat(sheet.cell("Ultimate by method", "Total", "Chain ladder").getCellFormula())
        .contains("{\"simple\",\"volume\"}", "SelectedFactors");
    assertThat(SavedSheet.of(report, "B").value(TOTALS, "Chain ladder", "Unpaid")).isEqualTo("n/a");
    Map<String, Grid> tooLong = Map.of("factors", Grid.row(new double[4_000]));
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> write(review(new Assumptions(null, null, 0.75, tooLong), small("A"))))
        .withMessageContaining("too long for a formula");
  }

  @Test
  void oddShapesMatchTheSummaryFile() throws IOException {
    double hole = Double.NaN;
    assertSameAsSummaryFile(
        review(
            segment(List.of("One cell"), new double[] {9}, new double[][] {{5}}),
            segment(List.of("One age"), new double[] {9, 9}, new double[][] {{5}, {6}}),
            segment(List.of("One origin"), new double[] {9}, new double[][] {{5, 6, 7}}),
            segment(
                List.of("Holes"),
                new double[] {9, 9, 9},
                new double[][] {{1, hole, 4, 5}, {2, 3, hole}, {2, 4}}),
            segment(
                List.of("Half-years"), new double[] {9, 9}, new double[][] {{1, 2, 4, 5}, {2, 3}}),
            Portfolios.noted("Prior", small().triangle(), new double[] {4, 5, 6})));
  }

  @Test
  void realTrianglesMatchTheSummaryFile() throws IOException {
    List<Segment> segments = new ArrayList<>();
    List<ScheduleP> books = ScheduleP.all();
    for (int k = 0; k < books.size(); k += 40) {
      segments.add(
          segment(List.of(books.get(k).name()), books.get(k).premium(), books.get(k).paid()));
    }
    assertSameAsSummaryFile(review(segments.toArray(Segment[]::new)));
  }

  @Test
  void progressRunsToTheEndOfEachStage() throws IOException {
    List<String> ended = new CopyOnWriteArrayList<>();
    Portfolios.writeReport(
        review(small("A"), small("B")),
        file(),
        false,
        (stage, share) -> ended.add(share < 1 ? "" : stage + (share == 1 ? "" : " overran")));
    assertThat(ended)
        .contains("")
        .filteredOn(stage -> !stage.isEmpty())
        .containsExactly("Calculating");
  }

  @Test
  void refusesAPortfolioPastItsLimits() {
    Segment[] most =
        Collections.nCopies(ReportWorkbook.MAX_SEGMENTS, paper("A")).toArray(Segment[]::new);
    assertThatNoException()
        .isThrownBy(() -> ReportWorkbook.requireWithinLimits(Portfolios.of(Period.YEAR, most)));
    Segment large = segment(List.of("A"), new double[0], new double[600][600]);
    for (List<Segment> segments :
        List.of(Collections.nCopies(most.length + 1, small("A")), List.of(large, large))) {
      Portfolio portfolio = Portfolios.of(Period.YEAR, segments.toArray(Segment[]::new));
      assertThatExceptionOfType(InputException.class)
          .isThrownBy(() -> ReportWorkbook.requireWithinLimits(portfolio))
          .withMessageContaining("-o summary.csv");
    }
  }

  private XSSFWorkbook assertSameAsSummaryFile(Review review) throws IOException {
    XSSFWorkbook report = write(review);
    SavedSheet list = SavedSheet.of(report, "Segments");
    for (Summary.Entry entry : Summary.of(Valuation.of(review, Progress.NONE)).entries()) {
      String name = entry.segment().name();
      String title = entry.analysis().title();
      assertShows(list.value(LIST, name, title), entry.result().total(Total.RESERVE), name + title);
      if (Report.hasErrors(entry.analysis())) {
        Object error = list.value(LIST, name, title + ": standard error");
        assertShows(error, entry.result().total(Total.SE), name + title);
      }
    }
    return report;
  }

  /** The text beside a label in a sheet's section Warnings. */
  private static String warning(XSSFWorkbook report, String sheet, String label) {
    List<Object> values = SavedSheet.of(report, sheet).values();
    String heading = sheet.equals("Summary") ? "Warnings" : "Warnings by method";
    List<Object> section = values.subList(values.indexOf(heading), values.size());
    return (String) section.get(section.indexOf(label) + 1);
  }

  private static List<Object> belowTitle(SavedSheet sheet) {
    return sheet.values().stream().skip(2).map(v -> v.equals("") ? CellType.BLANK : v).toList();
  }

  static void assertShows(Object shown, double figure, String what) {
    if (Double.isNaN(figure)) {
      assertThat(shown).as(what).isEqualTo("n/a");
    } else {
      assertThat(shown).as(what).isInstanceOf(Double.class);
      assertThat((Double) shown)
          .as(what)
          .isCloseTo(figure, within(1e-7 + 1e-12 * Math.abs(figure)));
    }
  }

  /** A method's total over the segments. */
  private static double byMethod(XSSFWorkbook report, String method, String header) {
    return SavedSheet.of(report, "Segments").number("Unpaid by method", method, header);
  }

  private static Review review(Segment... segments) {
    return review(Portfolios.USUAL, segments);
  }

  private static Review review(Assumptions assumptions, Segment... segments) {
    return new Review(Portfolios.of(Period.YEAR, segments), METHODS, assumptions);
  }

  /** Every report must be up to date and free of errors. */
  private XSSFWorkbook write(Review review) throws IOException {
    Portfolios.writeReport(review, file(), false, Progress.NONE);
    RecalculationReport check =
        Recalculations.of(file(), Recalculation.Mode.CHECK, List.of()).report();
    assertThat(check.changedCells()).isEmpty();
    assertThat(check.failures()).isEmpty();
    assertThat(check.evaluatedCount()).isEqualTo(check.formulaCount());
    XSSFWorkbook report = SavedSheet.open(file());
    SavedSheet.all(report)
        .forEach(sheet -> assertThat(sheet.values()).doesNotContain(CellType.ERROR));
    return report;
  }

  private XSSFWorkbook change(Input... inputs) throws IOException {
    Path changed = folder.resolve("changed.xlsx");
    Recalculations.of(file(), Recalculation.Mode.LIVE, List.of(inputs)).saveAs(changed);
    return SavedSheet.open(changed);
  }

  private static Input input(Cell cell, Grid value) {
    assertThat(isInput(cell)).as("marked as an input").isTrue();
    return new Input(new CellReference(cell).formatAsString(), value);
  }

  /** True if the cell has Excel's own style Input, which is the workbook's second. */
  private static boolean isInput(Cell cell) {
    return ((XSSFCellStyle) cell.getCellStyle()).getCoreXf().getXfId() == 1;
  }

  private static double summary(XSSFWorkbook report, String heading, String label, String header) {
    return SavedSheet.of(report, "Summary").number(heading, label, header);
  }

  private Path file() {
    return folder.resolve("report.xlsx");
  }
}

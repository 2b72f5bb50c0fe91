package runoff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.testing.ClaimsRun;
import runoff.testing.CommandRun;
import runoff.testing.Ooxml;
import runoff.testing.Recalculations;
import runoff.testing.SavedSheet;
import runoff.workbook.Input;
import runoff.workbook.NamedCells;
import runoff.workbook.Recalculation;
import runoff.workbook.SheetRange;

/**
 * Reports of the example's book, as the command writes them. A sheet's formulas are checked against
 * the figures that the command works out without a workbook, or against the claims file itself.
 */
class ReviewReportTest {
  private static final String BOTH = "--paid Paid --case Case --premium Premium";
  private static final String ALL = BOTH + " --reported-counts Reported --closed-counts Closed";
  private static final String CHANGE = "Change in the ultimate since the previous review";
  private static final List<String> STEPS =
      List.of("Experience", "Exposure", "Assumptions", "Selection");

  @TempDir private static Path folder;
  private static Run september;
  private static Run december;

  private record Run(Path report, String printed, List<Map<String, String>> origins) {}

  @BeforeAll
  static void reviewTwoQuarters() throws IOException {
    september = run(claims("Q3"), ALL);
    december = run(claims("Q4"), ALL + " --previous", september.report());
  }

  @ParameterizedTest
  @CsvSource({
    "Q3, --amount Paid --premium Premium --discount 3%",
    "Q4, --paid Paid --closed-counts Closed",
    "Q3, --incurred Paid --premium Premium --origin-basis underwriting",
    "off cycle, " + BOTH + " --tail exponential",
    "yearly, " + BOTH + " --method mack --method cape_cod --method benktander"
  })
  void aFirstReviewIsSound(String data, String flags) throws Exception {
    assertSound(run(claims(data), flags));
  }

  @Test
  void aPartYearAndTheReviewAfterItAreSound() throws Exception {
    assertSound(september);
    assertSound(december);
  }

  @Test
  void incurredClaimsAloneHaveNoRateAndRollForward() throws Exception {
    Run first = run(claims("off cycle"), "--incurred Paid --discount 3%");
    Run next = run(claims("yearly"), "--incurred Paid --previous", first.report());

    assertThat(SavedSheet.open(first.report()).getName("DiscountRate")).isNull();
    assertSound(next);
  }

  @Test
  void theFirstPageHasTheTerminalsHeadline() {
    SavedSheet summary = SavedSheet.of(SavedSheet.open(december.report()), "Summary");
    List<String> figures = new ArrayList<>(List.of("Motor"));
    for (String column :
        List.of(
            "Paid",
            "Case",
            "IBNR",
            "Unpaid",
            "Ultimate",
            "Previous ultimate",
            "Change in ultimate")) {
      figures.add(
          String.format(Locale.ROOT, "%,.0f", summary.number("Selected unpaid", "Motor", column)));
    }

    assertThat(december.printed()).containsPattern(String.join(" +", figures));
  }

  @Test
  void theFirstPageDoesNotSeemToContradictItself() throws IOException {
    Run restated =
        run(
            Files.readString(Path.of("examples/claims-2025Q4.csv")),
            ALL + " --previous",
            september.report());

    assertThat(SavedSheet.of(SavedSheet.open(restated.report()), "Summary").values())
        .contains(
            "To look at again",
            "There are no other warnings.",
            "The actual amounts leave out new origins and restated amounts. \"Paid since\" includes both.")
        .doesNotContain("No segment has a warning.");
  }

  @Test
  void theWaterfallLeadsFromTheLastUnpaidToThisOne() {
    SavedSheet change = SavedSheet.of(SavedSheet.open(december.report()), "Change");
    String figures = "The figures of the summary's waterfall";

    assertThat(change.number(figures, "Previous", "To"))
        .isCloseTo(sum(september, "unpaid"), within(1e-4));
    assertThat(change.number(figures, "Paid since", "To"))
        .isCloseTo(sum(december, "unpaid"), within(1e-4));
    assertThat(change.number(figures, "Unpaid", "Level"))
        .isCloseTo(sum(december, "unpaid"), within(1e-4));
    assertThat(change.values()).as("nothing of Motor was restated").doesNotContain("Data");
  }

  @Test
  void theFirstPageNamesTheOriginThatDifferedMost() {
    SavedSheet summary = SavedSheet.of(SavedSheet.open(december.report()), "Summary");
    String heading = "Where actual differed most from expected";
    Map<String, String> widest =
        december.origins().stream()
            .max(
                Comparator.comparingDouble(
                    row -> Math.max(Math.abs(gap(row, "paid")), Math.abs(gap(row, "incurred")))))
            .orElseThrow();

    assertThat(summary.value(heading, "Motor", "Origin")).isEqualTo(widest.get("origin"));
    assertThat(summary.number(heading, "Motor", "Incurred less expected"))
        .isCloseTo(gap(widest, "incurred"), within(1e-4));
  }

  @Test
  void theDiagnosticsAreRatiosOfTheFilesColumns() throws IOException {
    SavedSheet sheet = SavedSheet.of(SavedSheet.open(december.report()), "Motor");
    Map<String, String> row =
        ClaimsRun.read(Path.of("examples/claims-2025Q4.csv")).stream()
            .filter(each -> each.values().containsAll(List.of("Motor", "2023", "2024-06-30")))
            .findFirst()
            .orElseThrow();
    double paid = ClaimsRun.number(row, "Paid");
    double held = ClaimsRun.number(row, "Case");
    double reported = ClaimsRun.number(row, "Reported");
    double closed = ClaimsRun.number(row, "Closed");

    Map.of(
            "Paid to incurred", paid / (paid + held),
            "Average case", held / (reported - closed),
            "Closure rate", closed / reported,
            "Severity", (paid + held) / reported)
        .forEach(
            (name, ratio) ->
                assertThat(sheet.number(name, 2023.0, 18.0))
                    .as(name)
                    .isCloseTo(ratio, within(1e-9)));
    assertThat(sheet.sheet().getDrawingPatriarch().getCharts()).hasSize(2 + 4 + 2);
  }

  @Test
  void inputsWithFlagsGiveWhatAFreshRunGives() throws IOException {
    Path changed =
        change(
            december,
            new Input("Motor!Tail", Grid.of("exponential")),
            new Input("Motor!IncurredTail", Grid.of(1.01)),
            new Input("Motor!LossRatio", Grid.column(0.8, 0.8, 0.8, 0.8, 0.8, 0.8)));
    Run fresh =
        run(
            claims("Q4"),
            ALL + " --tail exponential --incurred-tail 1.01 --loss-ratio 0.8 --previous",
            september.report());

    assertShowsOrigins(changed, fresh);
    assertThat(sum(fresh, "ultimate")).isGreaterThan(sum(december, "ultimate") + 1e5);
  }

  @Test
  void correctedDataGiveWhatAFreshRunGives() throws IOException {
    String flags = BOTH + " --loss-ratio 0.7 --open-premium whole";
    Run first = run(claims("Q3"), flags);
    String line =
        claims("Q3")
            .lines()
            .filter(each -> each.startsWith("Motor,2022,2025-09-30"))
            .findFirst()
            .orElseThrow();
    String[] fields = line.split(",", -1);
    // More is paid and as much less is held, so the incurred claims stay as they are.
    long paid = Long.parseLong(fields[3]) + 50_000;
    fields[3] = Long.toString(paid);
    fields[4] = Long.toString(Long.parseLong(fields[4]) - 50_000);
    String premium = claims("Q3").lines().reduce((a, b) -> b).orElseThrow().replaceAll(".*,", ",");
    String corrected =
        claims("Q3").replace(line, String.join(",", fields)).replace(premium, ",9000000");

    Path changed =
        change(
            first,
            entry(first, "Triangle", 3, 15, Cell.of((double) paid)),
            entry(first, "Premium", 5, 0, Cell.of(9e6)));

    assertShowsOrigins(changed, run(corrected, flags));
  }

  /** These inputs have no flag, but the next review works out the ultimates from them anew. */
  @ParameterizedTest
  @CsvSource({"Q3", "off cycle"})
  void selectionsGiveWhatTheNextReviewTakesThemToGive(String data) throws IOException {
    Run first = data.equals("Q3") ? september : run(claims(data), ALL);
    Path changed =
        change(
            first,
            entry(first, "Exclusions", 1, 1, Cell.of(1)),
            entry(first, "IncurredExclusions", 0, 2, Cell.of(1)),
            entry(first, "SelectedFactors", 0, 3, Cell.of(1.3)),
            entry(first, "IncurredSelectedFactors", 0, 0, Cell.of(2.5)),
            entry(first, "Weights", 4, 1, Cell.of(3)),
            entry(first, "Override", 2, 0, Cell.of(7e6)),
            entry(first, "Comments", 2, 0, Cell.of("=A large claim")));
    Run next = run(claims(data.equals("Q3") ? "Q4" : "yearly"), ALL + " --previous", changed);

    assertColumn(changed, "Ultimate", next, "previous_ultimate");
    assertThat(sum(next, "previous_ultimate")).isNotCloseTo(sum(first, "ultimate"), within(1e4));
    assertShowsOrigins(next.report(), next);
    assertThat(SavedSheet.of(SavedSheet.open(next.report()), "Motor").values())
        .contains("=A large claim");
  }

  @Test
  void anOverrideIsAChangeOfSelection() throws IOException {
    double blend = ClaimsRun.number(december.origins().get(4), "ultimate");
    XSSFWorkbook changed =
        SavedSheet.open(change(december, entry(december, "Override", 4, 0, Cell.of(blend + 1234))));

    assertThat(SavedSheet.of(changed, "Motor").number(CHANGE, 2024.0, "Selection"))
        .isCloseTo(1234, within(1e-6));
    assertThat(SavedSheet.of(changed, "Summary").number("Selected unpaid", "Motor", "IBNR"))
        .isCloseTo(sum(december, "ibnr") + 1234, within(1e-4));
  }

  @Test
  void anyNameStaysTextFromOneReviewToTheNext() throws Exception {
    List<String> names = List.of("=1+1", "@A1", "Change", "O'Neil, [x]!", "<b>&P");
    Run first = run(renamed("off cycle", names), BOTH);
    Run next = run(renamed("yearly", names), BOTH + " --previous", first.report());

    SavedSheet summary = SavedSheet.of(assertValid(next.report()), "Summary");
    for (String name : names) {
      assertThat(summary.cell("Selected unpaid", name, "Paid").getRow().getCell(0).getCellType())
          .isEqualTo(CellType.STRING);
      assertThat(summary.number("Selected unpaid", name, "Previous ultimate"))
          .isCloseTo(sum(first, "ultimate") / names.size(), within(1e-4));
    }
  }

  /** The 24 ages take two pages across, and the other sections one. */
  @Test
  void onlyTheWideSectionsArePrintedAcrossPages() {
    XSSFWorkbook report = SavedSheet.open(december.report());
    int sheet = report.getSheetIndex("Motor");

    assertThat(report.getSheetAt(sheet).getColumnBreaks()).containsExactly(12);
    assertThat(report.getPrintArea(sheet).replaceAll("'Motor'!\\$A\\$\\d+:\\$(\\w)\\$\\d+", "$1"))
        .isEqualTo("M,Y,M,Y,M");
  }

  private static void assertSound(Run run) throws Exception {
    assertShowsOrigins(run.report(), run);
    assertValid(run.report());
  }

  private static XSSFWorkbook assertValid(Path file) throws Exception {
    CommandRun check = CommandRun.of("recalc", file, "--check");
    assertThat(check.status()).as(check.out() + check.err()).isZero();
    XSSFWorkbook report = SavedSheet.open(file);
    SavedSheet.all(report)
        .forEach(sheet -> assertThat(sheet.values()).doesNotContain(CellType.ERROR));
    Ooxml.assertValid(report);
    Ooxml.assertSdkFindsNoError(file);
    return report;
  }

  private static void assertShowsOrigins(Path report, Run run) throws IOException {
    Map<String, String> first = run.origins().get(0);
    for (String name : List.of("Ultimate", "Unpaid", "IBNR")) {
      if (!first.get(name.toLowerCase(Locale.ROOT)).isEmpty()) {
        assertColumn(report, name, run, name.toLowerCase(Locale.ROOT));
      }
    }
    if (first.containsKey("previous_ultimate")) {
      SavedSheet sheet = SavedSheet.of(SavedSheet.open(report), "Motor");
      for (String step : STEPS) {
        assertThat(sheet.number(CHANGE, "Total", step))
            .as(step)
            .isCloseTo(sum(run, "change_" + step.toLowerCase(Locale.ROOT)), within(1e-4));
      }
    }
  }

  private static void assertColumn(Path report, String name, Run run, String column)
      throws IOException {
    Area cells = area(report, name);
    SavedSheet sheet = SavedSheet.of(SavedSheet.open(report), "Motor");
    assertThat(cells.rows()).isEqualTo(run.origins().size());
    for (int i = 0; i < cells.rows(); i++) {
      assertThat(sheet.sheet().getRow(cells.top() + i).getCell(cells.left()).getNumericCellValue())
          .as("%s %s", name, i)
          .isCloseTo(ClaimsRun.number(run.origins().get(i), column), within(1e-4));
    }
  }

  /** Motor at a quarter's end, or by year: to December, or to September, which is off the cycle. */
  private static String claims(String data) throws IOException {
    boolean september = data.equals("Q3") || data.equals("off cycle");
    List<String> lines =
        Files.readAllLines(Path.of("examples/claims-2025" + (september ? "Q3" : "Q4") + ".csv"));
    Stream<String> rows =
        lines.stream()
            .filter(line -> line.startsWith("Motor,"))
            .filter(
                line ->
                    data.startsWith("Q")
                        || line.contains("-12-31")
                        || (september && line.contains("2025-09-30")));
    return lines.get(0) + "\n" + String.join("\n", rows.toList()) + "\n";
  }

  private static String renamed(String data, List<String> names) throws IOException {
    String[] parts = claims(data).split("\n", 2);
    return parts[0]
        + "\n"
        + String.join(
            "", names.stream().map(name -> parts[1].replace("Motor", '"' + name + '"')).toList());
  }

  private static Run run(String claims, String flags, Object... more) throws IOException {
    Path own = Files.createTempDirectory(folder, "review");
    Path report = own.resolve("report.xlsx");
    Path origins = own.resolve("origins.csv");
    List<Object> words =
        new ArrayList<>(
            List.of(
                "reserve",
                ClaimsRun.save(claims, own),
                "--by",
                "Line",
                "--by-origin",
                origins,
                "-o",
                report));
    words.addAll(List.of(flags.split(" ", -1)));
    words.addAll(Arrays.asList(more));
    CommandRun command = CommandRun.of(words.toArray());
    assertThat(command.status()).as(command.err()).isZero();
    return new Run(report, command.out(), ClaimsRun.read(origins));
  }

  private static Input entry(Run run, String name, int row, int column, Cell value)
      throws IOException {
    Area cell = area(run.report(), name).row(row).column(column);
    return new Input(new SheetRange("Motor", cell).toString(), Grid.of(value));
  }

  private static Area area(Path report, String name) throws IOException {
    return NamedCells.open(report, null).find("Motor", name).orElseThrow().area();
  }

  private static Path change(Run run, Input... inputs) throws IOException {
    Path changed = Files.createTempDirectory(folder, "changed").resolve("report.xlsx");
    Recalculations.of(run.report(), Recalculation.Mode.LIVE, List.of(inputs)).saveAs(changed);
    return changed;
  }

  private static double gap(Map<String, String> row, String measure) {
    return ClaimsRun.number(row, "actual_" + measure)
        - ClaimsRun.number(row, "expected_" + measure);
  }

  private static double sum(Run run, String column) {
    return run.origins().stream().mapToDouble(row -> ClaimsRun.number(row, column)).sum();
  }
}

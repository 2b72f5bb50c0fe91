package runoff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import runoff.function.declare.Sample;
import runoff.testing.Ooxml;
import runoff.testing.SavedSheet;
import runoff.workbook.NamedCells;
import runoff.workbook.Zips;

/** The expected figures are those of the credibility paper. */
class ExamplesTest {
  private static final String STALE = "out of date: run runoff.examples.Examples";
  private static final Pattern NUMBER = Pattern.compile("(?<=v>)-?[0-9.]+(?:E-?\\d+)?(?=</)");

  @TempDir Path folder;

  static Set<String> workbooks() {
    return Examples.WORKBOOKS.keySet();
  }

  /** Numbers are compared apart from the text, since their last digits depend on the platform. */
  @ParameterizedTest
  @MethodSource("workbooks")
  void theWorkbookIsCurrent(String name) throws IOException {
    Map<String, String> kept = Zips.texts(Examples.FOLDER.resolve(name));
    Map<String, String> made = Zips.texts(Examples.writeWorkbook(name, folder));
    assertThat(kept.keySet()).as(STALE).isEqualTo(made.keySet());
    made.forEach(
        (part, xml) -> {
          assertThat(NUMBER.split(kept.get(part), -1)).as(STALE).isEqualTo(NUMBER.split(xml, -1));
          double[] expected = numbers(xml);
          double[] actual = numbers(kept.get(part));
          for (int k = 0; k < expected.length; k++) {
            assertThat(actual[k])
                .as(STALE)
                .isCloseTo(expected[k], within(1e-8 * Math.max(1, Math.abs(expected[k]))));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("workbooks")
  void theWorkbookIsValidAndShowsNoError(String name) {
    XSSFWorkbook workbook = open(name);
    Ooxml.assertValid(workbook);
    assertThat(values(workbook)).doesNotContain(CellType.ERROR);
  }

  @Test
  void theSameWorkbookHasTheSameBytes() throws IOException {
    byte[] first = Files.readAllBytes(Examples.writeWorkbook("reserving.xlsx", folder));
    assertThat(Examples.writeWorkbook("reserving.xlsx", folder)).hasBinaryContent(first);
  }

  @Test
  void theTablesAreCurrent() {
    Examples.TABLES.forEach(
        (name, sample) ->
            assertThat(Examples.FOLDER.resolve(name)).as(STALE).hasContent(Examples.csv(sample)));
  }

  @Test
  void samplesHoldsEveryRangeThatTheManualNames() throws IOException {
    NamedCells cells = NamedCells.open(Examples.FOLDER.resolve("samples.xlsx"), null);
    for (Sample sample : Sample.values()) {
      assertThat(cells.find(sample.rangeName()).orElseThrow().values().cells())
          .as(sample.rangeName())
          .isEqualTo(sample.grid().cells());
    }
  }

  @Test
  void reservingShowsThePublishedReserves() {
    SavedSheet sheet = SavedSheet.of(open("reserving.xlsx"), "Reserves");
    Map.of(
            "Chain ladder",
            6_047_064,
            "Cape Cod",
            6_503_021,
            "BSCR",
            6_413_076,
            "BSCR, homogeneous",
            6_167_268)
        .forEach(
            (method, reserve) -> {
              assertThat(sheet.number("Total", method, "Reserve")).isCloseTo(reserve, within(1.0));
              assertThat(sheet.number("Reserve by origin", "Total", method))
                  .isCloseTo(reserve, within(1.0));
            });
    assertThat(sheet.number("Total", "BSCR", "Standard error")).isCloseTo(326_040, within(1.0));
  }

  @Test
  void credibilityAgreesWithEveryPrintedColumn() {
    List<Object> values = values(open("credibility.xlsx"));
    assertThat(Collections.frequency(values, PrintedTables.DIFFERS)).isZero();
    assertThat(Collections.frequency(values, PrintedTables.AGREES)).isEqualTo(55);
  }

  @Test
  void stochasticShowsThePublishedChainLadderAndItsError() {
    SavedSheet sheet = SavedSheet.of(open("stochastic.xlsx"), "Ranges");
    String totals = "The total reserve and its prediction error";
    assertThat(sheet.number(totals, "Poisson GLM", "Reserve")).isCloseTo(6_047_064, within(1.0));
    assertThat(sheet.number(totals, "Mack, conditional estimator", "Standard error"))
        .isCloseTo(462_961, within(2.0));
    assertThat(sheet.number(totals, "Bootstrap, Mack", "Standard error"))
        .isCloseTo(462_961, withinPercentage(3));
  }

  /** The truth is that of the model from which the book was made. */
  @Test
  void theTextbooksChangesMisleadTheChainLadderAndItsAdjustmentsMendIt() {
    XSSFWorkbook workbook = open("textbook.xlsx");
    SavedSheet comparison = SavedSheet.of(workbook, "Comparison");
    for (String measure : List.of("Paid", "Incurred")) {
      String adjusted = "Adjusted " + measure.toLowerCase(Locale.ROOT);
      assertThat(comparison.number("All years", measure + " chain ladder", "Error in the unpaid"))
          .isGreaterThan(0.25);
      assertThat(comparison.number("All years", adjusted, "Error in the unpaid"))
          .isBetween(-0.03, 0.03);
    }
    assertThat(SavedSheet.of(workbook, "Expenses").number("By calendar year", "Kittel", "Ratio"))
        .isCloseTo(TextbookData.EXPENSE_RATIO, within(1e-6));
    // The premium was made as the exposure times the earned rate level, on a grid of dates.
    SavedSheet levels = SavedSheet.of(workbook, "Expected claims");
    double today =
        TextbookData.RATE_CHANGES.stream()
            .mapToDouble(r -> 1 + r.change())
            .reduce(1, (a, b) -> a * b);
    for (int origin = 0; origin < TextbookData.SIZE; origin++) {
      double year = TextbookData.FIRST_YEAR + origin;
      String table = "Loss ratios at the level of 2024";
      assertThat(
              levels.number(table, year, "Earned premium")
                  * levels.number(table, year, "On-level factor"))
          .isCloseTo(8_500_000 * Math.pow(1.03, origin) * today, withinPercentage(0.1));
    }
  }

  @Test
  void theTextbooksPageGivesItsFigures() throws IOException {
    SavedSheet comparison = SavedSheet.of(open("textbook.xlsx"), "Comparison");
    List<MatchResult> rows =
        Pattern.compile("(?m)^\\| ([^|]+) \\|[^|]+\\| ([\\d,]+) \\|")
            .matcher(Files.readString(Path.of("docs/textbook.md")))
            .results()
            .toList();
    assertThat(rows).hasSize(11);
    for (MatchResult row : rows) {
      assertThat(comparison.number("All years", row.group(1), "Unpaid") / 1000)
          .as(row.group(1))
          .isCloseTo(Double.parseDouble(row.group(2).replace(",", "")), within(0.5));
    }
  }

  private static XSSFWorkbook open(String name) {
    return SavedSheet.open(Examples.FOLDER.resolve(name));
  }

  private static List<Object> values(XSSFWorkbook workbook) {
    return SavedSheet.all(workbook).stream().flatMap(sheet -> sheet.values().stream()).toList();
  }

  private static double[] numbers(String xml) {
    return NUMBER
        .matcher(xml)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group()))
        .toArray();
  }
}

package runoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import runoff.testing.CommandRun;
import runoff.testing.SavedSheet;

/** What {@code recalc} refuses and prints if the workbook is a review. */
class RecalcReviewTest {
  @TempDir static Path shared;
  @TempDir Path folder;

  private static Path review;
  private static CommandRun reserve;

  @BeforeAll
  static void writeReview() throws IOException {
    review = shared.resolve("review.xlsx");
    Path curve = Files.writeString(shared.resolve("curve.csv"), "Term,Rate\n1,3%\n10,4%\n");
    reserve =
        reserve(
            review,
            "--paid",
            "Paid",
            "--case",
            "Case",
            "--discount",
            curve,
            "--range-method",
            "mack");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Motor!SelectedMethod=Chain ladder | one of "Weights", "Paid chain ladder",
          Motor!SelectedMethod=             | one of "Weights"
          Motor!RangeMethod=bootstrap       | "Paid Mack"
          Motor!ExpenseRatio=6              | a number from 0 to 1.
          Motor!ExpenseRatio=six            | a number from 0 to 1.
          RiskMethod=VaR                    | "Confidence level", "Cost of capital".
          PeriodsPerYear=0.5                | a whole number from 1 to 366.
          FirstLevel=75                     | such as 75%
          Motor!LossRatio=70                | a file with 6 lines, as Motor!LossRatio=@file.csv
          Tail=1.02                         | Sheet!Tail, with one of these: Liability, Motor, Property.
          DiscountRate=0.04                 | Its names include DiscountCurve,
          """)
  void aSettingThatCannotBeMeantIsRefusedWithItsCure(String setting, String cure) {
    CommandRun run = recalc(review, "--set", setting);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cure);
    assertThat(folder.resolve("out.xlsx")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Motor!Override | 100;lots            | Enter an ultimate
          Motor!Weights  | 1,-1;1,1            | Enter a weight of 0 or more
          Correlations   | 1,,;0.9,1,;0.9,-0.9,1 | cannot set Correlations
          DiscountCurve  | Term,Rate;1,high    | cannot set DiscountCurve
          """)
  void theValuesOfAFileAreCheckedToo(String name, String lines, String cure) throws IOException {
    CommandRun run = recalc(review, "--set", name + "=@" + file(lines));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cure);
  }

  @ParameterizedTest
  @CsvSource({
    "Motor!RangeMethod, consensus, Paid consensus",
    "Motor!SelectedMethod, incurred bf, Incurred Bornhuetter-Ferguson",
    "Motor!SelectedMethod, paid_chain_ladder, Paid chain ladder"
  })
  void aMethodsWordStandsForItsHeading(String name, String word, String heading) {
    CommandRun byWord = recalc(review, "--set", name + "=" + word);
    assertThat(byWord.status()).as(byWord.err()).isZero();
    assertThat(byWord.out())
        .contains("is set to \"" + heading + "\".")
        .startsWith(recalc(review, "--set", name + "=" + heading).out());
  }

  @Test
  void aSegmentThatLosesItsFiguresFailsTheRun() throws IOException {
    Path audit = folder.resolve("audit.json");
    CommandRun run =
        recalc(review, "--set", "Motor!Weights=@" + file("0,0;0,0"), "--report", audit);
    assertThat(run.status()).isEqualTo(1);
    String loss = "no longer have a selected ultimate, so the totals leave them out: Motor.";
    assertThat(run.out())
        .contains(loss, "no longer have a liability", "Motor: An origin has no selected ultimate");
    assertThat(audit).content().contains(loss, "RUNOFF.");

    CommandRun again = CommandRun.of("recalc", folder.resolve("out.xlsx"), "--check");
    assertThat(again.status()).isZero();
    assertThat(again.out())
        .contains("which the totals leave out: 1.", "Motor: An origin has no selected ultimate")
        .contains(
            "The totals of Paid and Case still include them, so the row does not add across.");
  }

  @Test
  void theLiabilitySaysWhyAColumnIsZeroUntilAnInputFillsIt() {
    Path flat = folder.resolve("flat.xlsx");
    reserve(flat, "--paid", "Paid");
    String[] reasons = {"is not discounted", "No claims-handling expenses"};

    assertThat(recalc(flat).out()).contains(reasons);
    assertThat(recalc(flat, "--set", "DiscountRate=3%", "--set", "Motor!ExpenseRatio=5%").out())
        .contains("The risk adjustment is at")
        .doesNotContain(reasons);
  }

  @Test
  void theLedgersFileComesWithTheBasisAndWarningsOfReserve() {
    Path flat = folder.resolve("flat.xlsx");
    Path ledger = folder.resolve("ledger.csv");
    String first =
        reserve(
                flat,
                "--paid",
                "Paid",
                "--expense-ratio",
                "30%",
                "--ceded",
                "25%",
                "--range-method",
                "consensus")
            .out();
    String[] said = {
      "Basis: discounted at 0% a year, expenses of 30%, 25% ceded.",
      "Warning: The liability is not discounted.",
      "Warning: An expense ratio of 30% is unusual.",
      "on the range of the consensus.",
      "Warning: Liability; Motor; Property: The range is from the consensus."
    };
    assertThat(first).contains(said);

    CommandRun booked = CommandRun.of("recalc", flat, "--liability", ledger);
    assertThat(booked.status()).isZero();
    assertThat(said).allSatisfy(text -> assertThat(booked.out()).containsOnlyOnce(text));

    CommandRun changed =
        recalc(
            flat,
            "--set",
            "DiscountRate=0.5",
            "--set",
            "Motor!ExpenseRatio=5%",
            "--set",
            "Motor!RangeMethod=mack",
            "--set",
            "RiskMethod=Cost of capital",
            "--liability",
            ledger);
    assertThat(changed.status()).isZero();
    assertThat(changed.out())
        .contains(
            "Basis: discounted at 50% a year, expenses of 5% to 30%, 25% ceded, capital costing 6%.",
            "Warning: A discount rate of 50% is unusual.",
            "Warning: Liability; Property: The range is from the consensus.")
        .doesNotContain("not discounted", "Liability; Motor");
  }

  @Test
  void theWarningsThatNoInputDecidesArePassedOn() {
    Path next = folder.resolve("next.xlsx");
    String carried = "The discount rates are those of the previous review.";
    String first = reserve(next, "--paid", "Paid", "--case", "Case", "--previous", review).out();

    String out = CommandRun.of("recalc", next, "--liability", folder.resolve("ledger.csv")).out();
    assertThat(out)
        .contains("Basis: discounted at 3% to 4% a year, expenses of 0%.")
        .containsOnlyOnce(carried);
    String written = "When the report was written: ";
    assertThat(
            out.lines()
                .filter(line -> line.contains(written))
                .map(line -> line.replace(written, "")))
        .anyMatch(line -> line.contains(carried))
        .isSubsetOf(first.lines().toList());
  }

  @Test
  void anInputThatCannotBeUsedLeavesTheBasisUnstated() throws IOException {
    Path typed = folder.resolve("typed.xlsx");
    try (XSSFWorkbook workbook = SavedSheet.open(review);
        OutputStream file = Files.newOutputStream(typed)) {
      CellReference ratio =
          new CellReference(workbook.getNames("ExpenseRatio").get(0).getRefersToFormula());
      workbook
          .getSheet(ratio.getSheetName())
          .getRow(ratio.getRow())
          .getCell(ratio.getCol())
          .setCellValue("some");
      workbook.write(file);
    }
    CommandRun run = recalc(typed);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("The basis cannot be stated").doesNotContain("Basis:");
  }

  @Test
  void aLedgersFileFromInputsThatAreNotSavedIsNotForBooking() {
    Path ledger = folder.resolve("ledger.csv");
    CommandRun run =
        CommandRun.of(
            "recalc", review, "--set", "Motor!Tail=1.02", "--liability", ledger, "--check");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("Warning: No workbook holds the new inputs");
    assertThat(ledger).exists();
  }

  @Test
  void itPrintsTheFiguresThatReservePrinted() {
    List<String> table =
        reserve
            .out()
            .lines()
            .dropWhile(line -> !line.startsWith("Selected"))
            .skip(1)
            .limit(5)
            .toList();
    String closing =
        reserve
            .out()
            .lines()
            .filter(line -> line.matches("Liability +[\\d,]+"))
            .findFirst()
            .orElseThrow();
    String out = recalc(review).out();
    assertThat(table).hasSize(5);
    assertThat(out.lines()).anyMatch(line -> line.startsWith("Selected"));
    table.forEach(line -> assertThat(out).containsIgnoringWhitespaces(line));
    assertThat(out)
        .contains("The closing liability is " + closing.replace("Liability", "").strip() + ".")
        .doesNotContain("RUNOFF.", "Warning");
  }

  @Test
  void aSegmentIsNotTakenForAHeadingOfTheSummary() throws IOException {
    Path claims =
        file(
            "Line,Origin,Lag,Paid;The review,2020,1,100;The review,2020,2,150;The review,2021,1,110");
    Path report = folder.resolve("named.xlsx");
    CommandRun.of(
        "reserve",
        claims,
        "--by",
        "Line",
        "--cumulative",
        "--method",
        "chain_ladder",
        "-o",
        report);

    assertThat(recalc(report).out()).contains("The review").doesNotContain("Warning: 260");
  }

  @Test
  void theFirstReleasesSettingsStillWork() {
    Path ofOneAmount = folder.resolve("amount.xlsx");
    reserve(ofOneAmount, "--amount", "Paid");
    for (Path report :
        List.of(ofOneAmount, Path.of("src/test/resources/review/report-1.0.0.xlsx"))) {
      CommandRun run = recalc(report, "--set", "DiscountRate=1.5");
      assertThat(run.status()).as(run.err()).isZero();
    }
  }

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("values.csv"), lines.replace(';', '\n'));
  }

  private CommandRun recalc(Path workbook, Object... flags) {
    return run(Stream.of("recalc", workbook, "-o", folder.resolve("out.xlsx")), flags);
  }

  private static CommandRun reserve(Path report, Object... flags) {
    CommandRun run =
        run(
            Stream.of(
                "reserve",
                "examples/claims-2025Q4.csv",
                "--by",
                "Line",
                "--premium",
                "Premium",
                "-o",
                report),
            flags);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private static CommandRun run(Stream<Object> command, Object... flags) {
    return CommandRun.of(Stream.concat(command, Stream.of(flags)).toArray());
  }
}

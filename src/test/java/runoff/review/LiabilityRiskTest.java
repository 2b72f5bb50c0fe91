package runoff.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.review.Ledgers.Ledger;
import runoff.testing.Calls;
import runoff.testing.ClaimsRun;
import runoff.testing.CommandRun;
import runoff.testing.Ooxml;
import runoff.testing.PlainMack;
import runoff.workbook.Input;
import runoff.workbook.NamedCells;

/**
 * The risk adjustment and the sheet's inputs, on simulated triangles. The expected values come from
 * {@link PlainMack}, Commons Math's lognormal and a plain simulation.
 */
class LiabilityRiskTest {
  private static final String PAID =
      "--by Line --paid Paid --cumulative --method mack --option sigma_rule=mack";
  private static final List<String> LINES = List.of("Home", "Motor", "Pets");
  private static final int ORIGINS = 8;

  private Ledgers ledgers;

  @BeforeEach
  void start(@TempDir Path folder) {
    ledgers = new Ledgers(folder);
  }

  @Test
  void withoutDiversificationEachSegmentHasItsOwnQuantile() throws IOException {
    Ledger ledger = ledgers.figures(claims(3, 0), PAID + " --discount 3% --level 90%");
    for (int line = 0; line < 3; line++) {
      double mean = ledger.column("discounted")[line];
      assertThat(ledger.column("closing")[line])
          .isCloseTo(range(ledger, line).inverseCumulativeProbability(0.9), within(1e-6 * mean));
    }
  }

  @Test
  void theRangeIsCentredOnTheSelectedUnpaid() throws IOException {
    Ledger draft = ledgers.report(claims(1, 0), PAID);
    double[] newest = triangle(0)[ORIGINS - 1];
    draft.run().with(draft.run().entry("Home", "Override", ORIGINS - 1, 0, 20 * newest[0]));
    Ledger selected = ledgers.figures(claims(1, 0), PAID, "--previous", draft.run().report());
    assertThat(selected.get("unpaid")).isGreaterThan(1.5 * draft.get("unpaid"));
    assertThat(selected.get("closing"))
        .isCloseTo(range(selected, 0).inverseCumulativeProbability(0.75), withinPercentage(1e-5));
  }

  @Test
  void correlatedSegmentsReachTheLevelTogether() throws IOException {
    Path matrix = ledgers.save(",Motor,Home\nMotor,1,0.3\nHome,0.3,1\n");
    Ledger ledger = ledgers.figures(claims(2, 0), PAID + " --level 90%", "--correlation", matrix);
    double total = Arrays.stream(ledger.column("closing")).sum();
    LogNormalDistribution[] ranges = {range(ledger, 0), range(ledger, 1)};
    Random random = new Random(1);
    int runs = 400_000;
    int enough = 0;
    for (int run = 0; run < runs; run++) {
      double first = random.nextGaussian();
      double[] normals = {first, 0.3 * first + Math.sqrt(1 - 0.09) * random.nextGaussian()};
      double outcome = 0;
      for (int k = 0; k < 2; k++) {
        outcome += Math.exp(ranges[k].getScale() + ranges[k].getShape() * normals[k]);
      }
      enough += outcome <= total ? 1 : 0;
    }
    assertThat((double) enough / runs).isCloseTo(0.9, within(0.003));
  }

  @Test
  void theCostOfCapitalFollowsThePaymentsAndStatesItsLevel() throws IOException {
    Ledger ledger = ledgers.report(claims(1, 0), PAID + " --discount 3% --cost-of-capital 5%");
    double[] payments = Calls.numbers("CL_RESERVE", grid(triangle(0)), "cashflow");
    LogNormalDistribution range = range(ledger, 0);
    double best = ledger.get("discounted");
    double capital = range.inverseCumulativeProbability(0.995) - best;
    double cost = 0;
    for (int year = 0; year < payments.length; year++) {
      for (int later = year; later < payments.length; later++) {
        double value = payments[later] * Math.pow(1.03, year - later - 0.5);
        cost += 0.05 * capital * value / best * Math.pow(1.03, -year - 1);
      }
    }
    assertThat(ledger.get("risk_adjustment")).isCloseTo(cost, withinPercentage(1e-4));
    assertThat(ledger.named("ConfidenceLevel"))
        .isCloseTo(range.cumulativeProbability(best + cost), within(1e-6));
  }

  @Test
  void theConsensusGivesItsOwnWidthAndShape() throws IOException {
    Ledger ledger = ledgers.figures(claims(1, 0), PAID + " --range-method consensus --level 95%");
    Grid paid = grid(triangle(0));
    double premium = 5 * triangle(0)[0][0];
    assertThat(ledger.get("risk_adjustment"))
        .isCloseTo(
            Calls.number(
                    "CONSENSUS_RESERVE", paid, "total_quantile", "level", 0.95, "premium", premium)
                - Calls.number("CONSENSUS_RESERVE", paid, "total_reserve", "premium", premium),
            withinPercentage(1e-6));
  }

  @Test
  void everyInputActsAsItsFlagDoesAndIsCarriedOver() throws IOException {
    Path first = ledgers.save("Years,Rate\n1,0.01\n2,0.012\n3,0.015\n5,0.02\n");
    Ledger edited = ledgers.report(claims(2, 1), PAID, "--discount", first);
    Path curve = ledgers.save("Years,Rate\n1,0.03\n4,0.04\n10,0.045\n");
    for (String line : LINES.subList(0, 2)) {
      edited
          .run()
          .with(
              new Input(line + "!ExpenseRatio", Grid.of(0.04)),
              new Input(line + "!Ceded", Grid.column(new double[] {.2, .2, .2, .2, .2, .2, .2})),
              new Input(line + "!RangeMethod", Grid.of("Consensus")));
    }
    Path report = edited.run().report();
    CommandRun set =
        CommandRun.of(
            "recalc",
            report,
            "-o",
            report.resolveSibling("set.xlsx"),
            "--set",
            "DiscountCurve=@" + curve,
            "--set",
            "Correlations=@" + ledgers.save("1,0.4\n0.4,1\n"),
            "--set",
            "RiskMethod=Cost of capital",
            "--set",
            "CostOfCapital=0.04");
    assertThat(set.status()).as(set.err()).isZero();
    Files.move(report.resolveSibling("set.xlsx"), report, StandardCopyOption.REPLACE_EXISTING);
    String flags =
        PAID
            + " --expense-ratio 4% --ceded 20% --range-method consensus --correlation 0.4"
            + " --cost-of-capital 4%";
    Ledger fresh = ledgers.report(claims(2, 1), flags, "--discount", curve);
    edited.assertSheetEquals(fresh);
    assertThat(edited.named("NetLiability")).isCloseTo(fresh.named("NetLiability"), within(1e-6));
    assertThat(fresh.named("NetLiability"))
        .isCloseTo(fresh.named("ClosingLiability") * (1 - 0.2 / 1.04), within(1e-6));

    Ledger carried = ledgers.report(claims(2, 0), PAID, "--previous", report);
    assertThat(carried.column("opening")).containsExactly(fresh.column("closing"), within(1e-6));
    assertThat(carried.column("closing"))
        .containsExactly(
            ledgers.figures(claims(2, 0), flags, "--discount", curve).column("closing"),
            within(1e-6));
    assertThat(carried.run().numbers("Home", "Ceded")).hasSize(ORIGINS).containsOnly(0.2);
    assertThat(carried.run().command().out()).contains("rates are those of the previous review");
    LiabilityFiguresTest.assertAddsUp(carried);
    carried.assertSheetEquals(carried);
    assertThat(CommandRun.of("recalc", carried.run().report(), "--check").out())
        .contains("; 0 out of date");
  }

  @Test
  void theRateAndTheLevelAreLiveAndCarriedOver() throws IOException {
    Ledger edited = ledgers.report(claims(2, 0), PAID);
    edited
        .run()
        .with(new Input("DiscountRate", Grid.of(0.05)), new Input("FirstLevel", Grid.of(0.8)));
    edited.assertSheetEquals(ledgers.figures(claims(2, 0), PAID + " --discount 5% --level 0.8"));
    Ledger carried = ledgers.figures(claims(2, 0), PAID, "--previous", edited.run().report());
    assertThat(carried.column("closing")).containsExactly(edited.onSheet("closing"), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --range-method consensus --cost-of-capital 6% --correlation 0.5"})
  void offTheCycleWithATailCurveTheSheetEqualsTheFile(String more) throws IOException {
    StringBuilder claims = new StringBuilder(claims(2, 0));
    for (int line = 0; line < 2; line++) {
      double[][] rows = triangle(line);
      for (int origin = 0; origin <= ORIGINS; origin++) {
        double amount =
            origin < ORIGINS ? 1.02 * rows[origin][ORIGINS - 1 - origin] : rows[0][0] / 2;
        claims.append(
            "%s,%s,2018-09-30,%s,%s\n"
                .formatted(LINES.get(line), 2010 + origin, amount, 5 * rows[0][0]));
      }
    }
    Ledger ledger =
        ledgers.report(
            claims.toString(), PAID + " --premium Premium --tail exponential --discount 3%" + more);
    assertThat(ledger.get("risk_adjustment")).isPositive();
    ledger.assertSheetEquals(ledger);
  }

  @Test
  void manySegmentsAreCorrelatedByTheirFirstColumn() throws IOException {
    StringBuilder claims = new StringBuilder("Company,Line,Origin,Valuation,Paid,Premium\n");
    for (int company = 0; company < 11; company++) {
      for (String row : claims(2, 4).lines().skip(1).toList()) {
        claims.append("C" + company + "," + row + "\n");
      }
    }
    String flags = PAID.replace("Line", "Line,Company") + " --correlation 0.2";
    Ledger many = ledgers.figures(claims.toString(), flags);
    double[] two = ledgers.figures(claims(2, 4), PAID + " --correlation 0.2").column("closing");
    assertThat(Arrays.stream(many.column("closing")).sum())
        .isCloseTo(11 * (two[0] + two[1]), withinPercentage(1e-6));
  }

  @Test
  void microsoftsValidatorAcceptsTheSheet() throws Exception {
    Ooxml.requireSdk();
    String flags = PAID + " --correlation 0.5 --discount 3%";
    Path previous =
        ledgers.report(claims(2, 1).replace("Home", "O'Neil & <Co>"), flags).run().report();
    Ledger ledger = ledgers.report(claims(3, 0), flags, "--previous", previous);
    Ooxml.assertSdkFindsNoError(ledger.run().report());
    assertThat(ledger.onSheet("paid")).containsExactly(ledger.column("paid"), within(1e-6));
  }

  @Test
  void anInputThatCannotBeUsedGivesNoFigure() throws IOException {
    Ledger ledger = ledgers.report(claims(1, 0), PAID);
    ledger.run().with(new Input("ExpenseRatio", Grid.of(5)));
    assertThat(ledger.named("ClosingLiability")).isNaN();
    assertThat(
            ledgers
                .figures(claims(1, 0), PAID, "--previous", ledger.run().report())
                .run()
                .refusal())
        .contains("ExpenseRatio", "from 0 to 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--correlation|1,0.5,0/0.2,1,0/0,0,1|not symmetric: Home and Motor",
        "--correlation|1,0.9,0.9/0.9,1,-0.9/0.9,-0.9,1|not positive semi-definite",
        "--correlation|,Home,Motor,Farm/Home,1,0,0/Motor,0,1,0/Farm,0,0,1|Farm",
        "--discount|1,0.02/2,3.1/3,0.03|some rates in per cent",
        "--discount|Years,Forward/1,0.02/2,0.03/3,0.03|Give spot rates"
      })
  void aFileThatCannotBeRightIsRefusedWithTheCause(String flag, String lines, String cause)
      throws IOException {
    Path file = ledgers.save(lines.replace('/', '\n'));
    assertThat(ledgers.figures(claims(3, 0), PAID, flag, file).run().refusal()).contains(cause);
  }

  @Test
  void aRepeatedFlagKeepsWhatWasTypedAndAChangedOneReplacesIt() throws IOException {
    String flags =
        PAID
            + " --expense-ratio 5% --ceded 10% --correlation 0.5 --level 80% --range-method mack --cost-of-capital 0";
    Ledger typed = ledgers.report(claims(2, 1), flags);
    typed
        .run()
        .with(
            new Input("Motor!ExpenseRatio", Grid.of(0.07)),
            new Input("Motor!RangeMethod", Grid.of("Consensus")),
            typed.run().entry("Motor", "Ceded", 3, 0, 0.3),
            new Input("FirstLevel", Grid.of(0.9)),
            new Input("RiskMethod", Grid.of("Cost of capital")),
            new Input("Correlations", Grid.ofNumbers(new double[][] {{1, 0.2}, {0.2, 1}})));
    Path previous = typed.run().report();
    Ledger repeated = ledgers.report(claims(2, 0), flags, "--previous", previous);
    Ledger carried = ledgers.report(claims(2, 0), PAID, "--previous", previous);
    repeated.assertSheetEquals(carried);
    assertThat(repeated.named("NetLiability")).isEqualTo(carried.named("NetLiability"));
    assertThat(repeated.named("FirstLevel")).isEqualTo(0.9);
    assertThat(repeated.out())
        .contains("stays: 7% for Motor.", "stays: 0.2 for Home with Motor.")
        .doesNotContain("replaces");

    Ledger grown = ledgers.report(claims(3, 0), flags, "--previous", previous);
    assertThat(grown.run().numbers("Pets", "ExpenseRatio")).containsExactly(0.05);
    Grid matrix =
        NamedCells.open(grown.run().report(), null).find("Correlations").orElseThrow().values();
    assertThat(List.of(matrix.at(1, 0), matrix.at(2, 0)))
        .containsExactly(Cell.of(0.2), Cell.of(0.5));

    Ledger changed =
        ledgers.figures(
            claims(2, 0), PAID + " --expense-ratio 6% --correlation 0.4", "--previous", previous);
    assertThat(changed.column("expenses")[1])
        .isCloseTo(0.06 * changed.column("unpaid")[1], within(1e-6));
    assertThat(changed.out())
        .contains(
            "--expense-ratio 6% replaces what the previous workbook holds: 5% for Home; 7% for Motor.",
            "--correlation 0.4 replaces what the previous workbook holds: 0.2 for Home with Motor.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--discount 0.5|A discount rate of 50% is unusual",
        "--discount 3% --expense-ratio 1|An expense ratio of 100% is unusual",
        "--discount 3% --cost-of-capital 0.4|A cost of capital of 40% is unusual",
        "--expense-ratio 4%|The liability is not discounted",
        "--discount 3% --ceded 0.2|Basis: discounted at 3% a year, expenses of 0%, 20% ceded."
      })
  void theBasisIsStatedAndAnUnusualOneGetsAWarning(String flags, String text) throws IOException {
    String out = ledgers.figures(claims(1, 0), PAID + " " + flags).out();
    assertThat(out).contains(text);
    assertThat(out.contains("is unusual")).isEqualTo(text.contains("is unusual"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--range-method", "--method"})
  void theWarningsOfTheRangesMethodAreShownOnce(String flag) throws IOException {
    String claims = Files.readString(Path.of("examples/claims-2025Q3.csv"));
    String out =
        ledgers.figures(claims, "--by Line --paid Paid --premium Premium", flag, "consensus").out();
    assertThat(out.lines().filter(line -> line.matches("Warning: .*Motor.*annual.*"))).hasSize(1);
  }

  @Test
  void anUnknownKindOfRiskAdjustmentIsNamedAndLeavesTheLedgerEmpty() throws IOException {
    Ledger ledger = ledgers.report(claims(2, 0), PAID + " --correlation 0.5");
    assertThat(texts(ledger))
        .contains(
            "The risk adjustment is at a confidence level of 75.0%, on the range of Mack."
                + " The liability is not discounted. No claims-handling expenses are included.");
    ledger.run().with(new Input("RiskMethod", Grid.of("CoC")));
    assertThat(texts(ledger)).anyMatch(text -> text.contains("RiskMethod is neither"));
    Ledger exported = ledger.exported();
    assertThat(exported.run().command().status()).isEqualTo(1);
    assertThat(exported.out()).contains("figures are empty").doesNotContain("COMBINE_LINES:");
    assertThat(exported.rows().get(0).get("closing")).isEmpty();
  }

  private static List<String> texts(Ledger ledger) throws IOException {
    return NamedCells.open(ledger.run().report(), null)
        .find("ClosingLiability")
        .orElseThrow()
        .wholeSheet()
        .values()
        .cells()
        .stream()
        .map(Cell::display)
        .toList();
  }

  @Test
  void aLedgersFileIsRefusedWithoutALiabilityOrAWorkbookToShowIt() throws IOException {
    Path file = ledgers.save("kept");
    assertThat(CommandRun.of("recalc", "examples/reserving.xlsx", "--liability", file).err())
        .contains("has no table named LedgerFile");
    assertThat(
            CommandRun.of(
                    "recalc", "examples/reserving.xlsx", "--set", "Tail=1", "--liability", file)
                .err())
        .contains("Say where the result goes");
    assertThat(file).hasContent("kept");
  }

  @Test
  void incurredClaimsAloneHaveNoLiability() throws IOException {
    String claims = claims(1, 0).replace("Paid", "Incurred");
    assertThat(
            ledgers.figures(claims, "--by Line --incurred Incurred --cumulative").run().refusal())
        .contains("Add the payments with --paid");
  }

  @Test
  void aCurveDiscountsEachMethodInTheSummaryAsARateDoes() throws IOException {
    Path claims = ledgers.save(claims(1, 0));
    Path curve = ledgers.save("Years,Rate\n1,0.03\n5,0.03\n10,0.03\n");
    Path summary = claims.resolveSibling("summary.csv");
    CommandRun.of(
        "reserve",
        claims,
        "--by",
        "Line",
        "--amount",
        "Paid",
        "--cumulative",
        "--discount",
        curve,
        "-o",
        summary);
    Map<String, String> chainLadder = ClaimsRun.read(summary).get(0);
    assertThat(ClaimsRun.number(chainLadder, "discounted"))
        .isCloseTo(
            Calls.number("CL_RESERVE", grid(triangle(0)), "total_discounted", "discount", 0.03),
            within(1e-6));
  }

  /** Lognormal around the discounted claims, with Mack's error in proportion. */
  private static LogNormalDistribution range(Ledger ledger, int line) throws IOException {
    double cv = Math.sqrt(PlainMack.totalMsep(triangle(line))) / ledger.column("unpaid")[line];
    double variance = Math.log1p(cv * cv);
    return new LogNormalDistribution(
        Math.log(ledger.column("discounted")[line]) - variance / 2, Math.sqrt(variance));
  }

  private static double[][] triangle(int line) {
    return PlainMack.simulate(ORIGINS, new Random(line));
  }

  private static Grid grid(double[][] rows) {
    return Grid.of(
        ORIGINS, ORIGINS, (i, j) -> i + j < ORIGINS ? Cell.of(rows[i][j]) : Cell.blank());
  }

  /** So many lines, as they stood some years before the end of 2017. */
  private static String claims(int lines, int yearsEarlier) {
    StringBuilder csv = new StringBuilder("Line,Origin,Valuation,Paid,Premium\n");
    for (int line = 0; line < lines; line++) {
      double[][] rows = triangle(line);
      for (int origin = 0; origin < ORIGINS; origin++) {
        for (int age = 0; origin + age < ORIGINS - yearsEarlier; age++) {
          csv.append(
              "%s,%s,%s-12-31,%s,%s\n"
                  .formatted(
                      LINES.get(line),
                      2010 + origin,
                      2010 + origin + age,
                      rows[origin][age],
                      5 * rows[0][0]));
        }
      }
    }
    return csv.toString();
  }
}

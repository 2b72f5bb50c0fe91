package runoff.function.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.declare.Sample.PAID;
import static runoff.testing.Calls.csv;
import static runoff.testing.Calls.failure;
import static runoff.testing.Calls.number;
import static runoff.testing.Calls.numbers;
import static runoff.testing.Calls.range;
import static runoff.testing.Calls.success;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.model.Vectors;
import runoff.testing.Calls;
import runoff.testing.Shared;

/** A number that the data cannot support is refused, or bounded with a warning. */
class UnsupportedNumbersTest {
  /** No origin is known at both its second and third age. */
  private static final Grid GAP = range("100|#N/A|180|190 / 110|#N/A|200 / 120|170 / 130");

  private static final Grid FLAT =
      range(
          "1000|1004|1005|1001|1004|1006 / 1100|1103|1106|1104|1108 / 1200|1205|1204|1210"
              + " / 1300|1302|1306 / 1400|1405 / 1500");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CL_RESERVE",
        "DEV_FACTORS",
        "MACK_MSEP",
        "CDR_MSEP",
        "BOOTSTRAP",
        "TREND_CL",
        "LONDON_CHAIN",
        "LONDON_PIVOT",
        "SEPARATION",
        "GLM_RESERVE",
        "GEE_RESERVE",
        "LOGNORMAL_RESERVE",
        "DEVYLDER"
      })
  void anAgeThatNoOriginShowsIsRefused(String function) {
    assertThat(failure(function, GAP).message()).containsPattern("age [23]").contains("factors");
    assertThat(failure(function, range("245 / 270 / 150")).message()).contains("one age");
  }

  @Test
  void aSelectionOrATailStandsInForWhatIsMissing() {
    assertThat(numbers("CL_RESERVE", GAP, "ultimate", "factors", range("|1.2|"))[2])
        .isCloseTo(170 * 1.2 * 190 / 180, within(1e-9));
    assertThat(number("CL_RESERVE", range("200 / 300"), "tail", 1.5)).isEqualTo(250);
    assertThat(numbers("DEV_FACTORS", GAP, "ratios")).contains(190.0 / 180);
    assertThat(failure("BF_RESERVE", GAP, 200, "pattern", "additive").message()).contains("age 3");
  }

  @Test
  void anAgeThatEveryOriginHasPassedIsNotNeeded() {
    Grid late = range("100|#N/A|150|165 / 120|#N/A|200");
    assertThat(number("CL_RESERVE", late)).isCloseTo(20, within(1e-9));
    assertThat(failure("DEV_FACTORS", late).message()).contains("age 1");
  }

  @Test
  void anAgeWhoseVolumeIsZeroKeepsItsFactorOfOne() {
    Outcome.Success result = success("DEV_FACTORS", range("|| / 100|150 / 200"));
    assertThat(numbers(result.value())).containsExactly(1.5, 1);
    assertThat(result.warnings()).anyMatch(line -> line.contains("no volume"));
  }

  @Test
  void extremesGoAtBothEndsOrAtNeither() {
    Grid paid = range("100|180|200|240|245 / 110|205|250|255 / 125|220|275 / 130|250 / 150");
    assertThat(numbers("DEV_FACTORS", paid, "drop_high", 1, "drop_low", 1))
        .containsExactly(
            new double[] {385.0 / 210, 250.0 / 205, 495.0 / 450, 245.0 / 240}, within(1e-12));
    assertThat(numbers("DEV_FACTORS", paid, "drop_high", 2, "drop_low", 2))
        .containsExactly(numbers("DEV_FACTORS", paid));
  }

  @Test
  void aFactorBarelyAboveOneDoesNotSteerTheTail() {
    // The growth halves from age to age, but for the fourth factor.
    assertThat(
            number(
                "DEV_FACTORS",
                withFourth(1.00001),
                "tail",
                "tail",
                "exponential",
                "tail_periods",
                1))
        .isCloseTo(1.025, within(1e-9));
    assertThat(success("DEV_FACTORS", withFourth(1.00002), "tail", "exponential").warnings())
        .singleElement()
        .asString()
        .contains("age 4", "steers", "tail_fit");
  }

  @Test
  void aTailCurveThatRunsAwayIsRefused() {
    Grid slow = Grid.row(new double[] {1000, 1050, 1102.4, 1157.3});
    assertThat(failure("CL_RESERVE", slow, "tail", "exponential").message()).contains("runs away");
    assertThat(success("CL_RESERVE", slow, "tail", "exponential", "tail_periods", 10).warnings())
        .anyMatch(line -> line.contains("all the development"));
  }

  @Test
  void theErrorOfATailOnAFlatTriangleIsBounded() {
    Outcome.Success result = success("MACK_MSEP", FLAT, "total_se", "tail", 1.02);
    assertThat(result.warnings()).anyMatch(line -> line.contains("tail_se"));
    double error = numbers(result.value())[0];
    assertThat(error).isBetween(number("MACK_MSEP", FLAT, "total_se"), 0.02 * 7500);
    assertThat(number("BOOTSTRAP", FLAT, "total_se", "tail", 1.02, "model", "mack"))
        .isCloseTo(error, within(0.05 * error));
    assertThat(number("CDR_MSEP", FLAT, "total_se", "tail", 1.02)).isBetween(1.0, error);
  }

  @Test
  void onAnyFlatTriangleATailHasAnErrorOfTheAgesSizeOrNone() {
    Random random = new Random(1);
    int answered = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[][] rows = new double[6][];
      for (int origin = 0; origin < rows.length; origin++) {
        rows[origin] = Vectors.of(6 - origin, age -> 1000 + 3 * age + 4 * random.nextDouble());
      }
      double tail = trial % 2 == 0 ? 1.02 : 1.001;
      if (Calls.outcome("MACK_MSEP", rows, "tail_se", "tail", tail)
          instanceof Outcome.Success result) {
        answered++;
        assertThat(numbers(result.value())[0]).isBetween(1e-8, 0.02);
      }
    }
    assertThat(answered).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBootstrapWarnsWhateverTheSeed(int seed) {
    Grid incurred = csv(Shared.path("cases/next/xyz-incurred.csv"));
    Grid paid = csv(Shared.path("cases/next/xyz-paid.csv"));
    assertThat(success("BOOTSTRAP", incurred, "seed", seed, "simulations", 500).warnings())
        .anyMatch(line -> line.contains("unstable") && line.contains("age 10"));
    assertThat(
            success("BOOTSTRAP", paid, "periods", 2, "seed", seed, "simulations", 500).warnings())
        .anyMatch(line -> line.contains("the chain ladder's reserve"));
    assertThat(success("BOOTSTRAP", paid, "seed", seed, "simulations", 500).warnings()).isEmpty();
    assertThat(
            success("BOOTSTRAP", incurred, "seed", seed, "simulations", 500, "model", "mack")
                .warnings())
        .isEmpty();
  }

  /** With many runs the bootstrap may do without its pilot, which must not change the verdict. */
  @Test
  void theBootstrapWarnsOfBiasWhateverTheNumberOfRuns() {
    Grid paid = csv(Shared.path("cases/next/xyz-paid.csv"));
    assertThat(success("BOOTSTRAP", paid, "periods", 2, "simulations", 10_000).warnings())
        .anyMatch(line -> line.contains("the chain ladder's reserve"));
    assertThat(success("BOOTSTRAP", paid, "simulations", 10_000).warnings()).isEmpty();
  }

  @Test
  void aSimulationThatCannotReachItsVarianceSaysSo() {
    assertThat(
            success(
                    "BOOTSTRAP",
                    FLAT,
                    "model",
                    "mack",
                    "tail",
                    1.02,
                    "tail_se",
                    0,
                    "tail_sigma",
                    1e6)
                .warnings())
        .anyMatch(line -> line.contains("unstable"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CL_RESERVE",
        "MACK_MSEP",
        "CDR_MSEP",
        "BOOTSTRAP",
        "LONDON_CHAIN",
        "SEPARATION",
        "GLM_RESERVE",
        "GAM_RESERVE",
        "LOGNORMAL_RESERVE",
        "DEVYLDER",
        "CLARK_RESERVE"
      })
  void aCleanTriangleGivesNoWarning(String function) {
    assertThat(success(function, PAID, "table").warnings()).isEmpty();
    assertThat(
            success(function, csv(Shared.path("cases/public/taylor-ashe.csv")), "table").warnings())
        .isEmpty();
  }

  private static Grid withFourth(double factor) {
    double[] factors = {1.8, 1.4, 1.2, factor, 1.05};
    double[] row = Vectors.of(6, age -> 1e6);
    for (int age = 1; age < row.length; age++) {
      row[age] = row[age - 1] * factors[age - 1];
    }
    return Grid.row(row);
  }
}

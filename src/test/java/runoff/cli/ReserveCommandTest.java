package runoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.declare.Sample.PAID;
import static runoff.function.declare.Sample.PRIOR;
import static runoff.testing.Calls.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import runoff.testing.ClaimsRun;
import runoff.testing.CommandRun;
import runoff.testing.Shared;

class ReserveCommandTest {
  private static final Path TRIANGLE = Path.of("examples/paid.csv");
  private static final Path PAYMENTS = Path.of("examples/payments.csv");

  @TempDir Path folder;

  @Test
  void givesWhatTheWorksheetFunctionsGive() throws IOException {
    ClaimsRun run =
        reserve(
            TRIANGLE,
            "--prior examples/prior.csv --method Mack,BF_RESERVE --tail 1.05 --level 99.5% --discount 0.03 --option periods=5");

    assertThat(run.number("mack", "quantile"))
        .isEqualTo(
            number(
                "MACK_MSEP", PAID, "total_quantile", "tail", 1.05, "level", 0.995, "periods", 5));
    assertThat(run.number("bf", "discounted"))
        .isEqualTo(
            number(
                "BF_RESERVE",
                PAID,
                PRIOR,
                "total_discounted",
                "tail",
                1.05,
                "discount",
                0.03,
                "periods",
                5));
    assertThat(Files.readString(run.output()))
        .startsWith(
            "method,latest,ultimate,reserve,se,cv,quantile,discounted,error,notes,warnings\n")
        .doesNotContain("paid.csv");
  }

  /** The reserve of 50 falls due in the middle of the next quarter. */
  @Test
  void startsFromALatestDiagonalOfZeros() throws IOException {
    Path file =
        ClaimsRun.save("origin,lag,cumulative paid\n2020,1,5\n2020,2,0\n2021,1,0\n", folder);

    assertThat(reserve(file, "--method cl").number("chain_ladder", "latest")).isZero();
  }

  @Test
  void discountsQuartersAtTheAnnualRate() throws IOException {
    Path file = ClaimsRun.save("origin,3,6\n2020Q1,100,150\n2020Q2,100\n", folder);

    assertThat(reserve(file, "--discount 10%").number("chain_ladder", "discounted"))
        .isCloseTo(50 / Math.pow(1.1, 0.125), within(1e-9));
  }

  @Test
  void listsASegmentThatCannotBeFittedAndKeepsUsersTextInert() throws IOException {
    Path file =
        ClaimsRun.save(
            "line,origin,lag,paid\n10,2020,1,0\n=1+1,2020,1,4\n=1+1,2020,2,5\n9,2020,1,2\n9,2020,2,3\n9,2021,1,2\n",
            folder);
    ClaimsRun run = reserve(file, "--by LINE --method cl");

    assertThat(run.rows())
        .extracting(row -> row.get("line") + " " + row.get("reserve"))
        .containsExactly("9 1", "10 ", "'=1+1 0");
    assertThat(run.command().out())
        .contains("Not fitted: 10 (chain_ladder): The segment has no claims");
    assertThat(run.command().status()).isEqualTo(1);
  }

  @Test
  void writesAReportThatIsUpToDate() {
    Path report = folder.resolve("report.xlsx");
    CommandRun run =
        CommandRun.of(
            "reserve",
            PAYMENTS,
            "--by",
            "Line",
            "--premium",
            "examples/payments-premium.csv",
            "-o",
            report);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(CommandRun.of("recalc", "--check", report).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method mak|Did you mean \"mack\"?",
        "--method csr|--premium",
        "--loss-ratio 0.7|--premium",
        "--discount 3|0.05 or 5%",
        "--tail steep|tail must be",
        "--option period=5|Did you mean \"periods\"?",
        "--option incremental=1|cannot set incremental",
        "--valuation 03/04/2021|--valuation must be a date",
        "--year-end 13|--year-end must be a month",
        "--origin-period week|year, half-year, quarter, month",
        "--cumulative --incremental|not both",
        "--encoding klingon|--encoding does not know"
      })
  void refusesAWrongFlag(String flags, String said) throws IOException {
    assertThat(reserve(TRIANGLE, flags).refusal()).contains(said);
  }

  @Test
  void neverOverwritesItsInput() throws IOException {
    Path file = Files.copy(TRIANGLE, folder.resolve("paid.csv"));

    assertThat(CommandRun.of("reserve", file, "-o", file).err()).contains("is an input");
    assertThat(file).hasSameBinaryContentAs(TRIANGLE);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a link needs a privilege there")
  void twoOutputsAreOneFileIfALinkJoinsTheirFolders() throws IOException {
    Path real = Files.createDirectory(folder.resolve("real"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);

    CommandRun run =
        CommandRun.of(
            "reserve", TRIANGLE, "-o", real.resolve("a.csv"), "--by-origin", link.resolve("a.csv"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("-o and --by-origin would both end up as");
    assertThat(real).isEmptyDirectory();
  }

  @Test
  void givesAReserveOrAReasonForEveryScheduleTriangle() throws IOException {
    List<Map<String, String>> rows =
        reserve(
                Shared.path("data/schedule-p/claims.csv"),
                ClaimsRun.SCHEDULE_P + " --method mack,cape_cod")
            .rows();

    assertThat(rows)
        .hasSize(2 * 779)
        .allMatch(row -> "".equals(row.get("reserve")) != "".equals(row.get("error")));
    assertThat(rows).filteredOn(row -> !"".equals(row.get("se"))).hasSizeGreaterThanOrEqualTo(630);
    assertThat(rows)
        .filteredOn(row -> "cape_cod".equals(row.get("method")) && "".equals(row.get("error")))
        .hasSizeGreaterThanOrEqualTo(650);
  }

  private ClaimsRun reserve(Path file, String flags) throws IOException {
    return ClaimsRun.of("reserve", file, flags, folder);
  }
}

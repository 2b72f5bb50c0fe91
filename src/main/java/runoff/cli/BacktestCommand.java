package runoff.cli;

import static runoff.function.catalogue.ReservingMethod.ADR;
import static runoff.function.catalogue.ReservingMethod.BENKTANDER;
import static runoff.function.catalogue.ReservingMethod.BF;
import static runoff.function.catalogue.ReservingMethod.BOOTSTRAP;
import static runoff.function.catalogue.ReservingMethod.BSCR;
import static runoff.function.catalogue.ReservingMethod.CAPE_COD;
import static runoff.function.catalogue.ReservingMethod.CHAIN_LADDER;
import static runoff.function.catalogue.ReservingMethod.CSR;
import static runoff.function.catalogue.ReservingMethod.MACK;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import runoff.InputException;
import runoff.backtest.Backtest;
import runoff.backtest.Forecast;
import runoff.backtest.Schedule;
import runoff.cell.Grid;
import runoff.claims.ClaimsFile;
import runoff.claims.Portfolio;
import runoff.function.catalogue.ReservingMethod;
import runoff.review.Assumptions;
import runoff.review.CsvFile;
import runoff.review.Progress;
import runoff.review.Review;

/** {@code runoff backtest}: which method would have been right. */
@Command(
    name = "backtest",
    description = {
      "Fits each method at an earlier valuation, and scores it on what was paid later.",
      "The usual methods are chain_ladder, mack and bootstrap, and with a premium bf, benktander,"
          + " cape_cod, bscr, adr and csr. The method consensus also uses the premium and the"
          + " incurred claims, where they are given."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  runoff backtest payments.csv --by Line --valuation 2021",
      "  runoff backtest paid.csv --diagonals \"2,3,4\" --method \"mack,bootstrap\" -o scores.csv"
    })
final class BacktestCommand implements Callable<Integer> {
  private static final List<ReservingMethod> USUAL =
      List.of(CHAIN_LADDER, MACK, BOOTSTRAP, BF, BENKTANDER, CAPE_COD, BSCR, ADR, CSR);

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the scores as CSV, a row for each method.")
  private @Nullable Path output;

  @Option(
      names = "--details",
      paramLabel = "FILE",
      description = "Write each segment's forecast, outcome, percentile and warnings as CSV.")
  private @Nullable Path details;

  @Mixin private ClaimsFlags claimsFlags = new ClaimsFlags();
  @Mixin private MethodFlags methodFlags = new MethodFlags();

  @Option(
      names = "--diagonals",
      paramLabel = "N",
      split = ",",
      description =
          "In place of --valuation: go back so many diagonals. Several are scored together.")
  private List<Integer> diagonals = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description = "The probability of the central interval. Default: 0.9.")
  private String level = "0.9";

  @Option(
      names = "--floor",
      paramLabel = "AMOUNT",
      description = "Raise every cumulative amount to at least this, as some published tests do.")
  private @Nullable Double floor;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Progress progress = new ProgressLines(spec.commandLine().getErr());
    double interval = MethodFlags.share("--level", level, 0, 1);
    Assumptions assumptions = methodFlags.assumptions(null, Assumptions.DEFAULT_LEVEL, null);
    requireUsable(assumptions);
    ClaimsFile claims = claimsFlags.read(methodFlags, progress);
    Schedule schedule = Schedule.of(claims, diagonals);
    List<Review> earlier =
        schedule.valuations().stream()
            .map(month -> methodFlags.review(floored(claims.at(month)), USUAL, assumptions))
            .toList();
    ReadingReport.print(earlier.get(0).portfolio(), out);
    Portfolio now = floored(claims.at(schedule.outcome()));
    Backtest backtest = Backtest.run(earlier, now, progress);
    if (backtest.cases() == 0) {
      throw new InputException(
          "no segment has both claims at the valuation and later amounts for its ages. Give another --valuation.");
    }
    new ScoreReport(backtest, interval, out).print(earlier, now);
    write(backtest.scores(interval), output);
    write(backtest.details(), details);
    if (claims.isFaulty()) {
      ReadingReport.warnOfFaults(spec.commandLine().getErr());
    }
    return claims.isFaulty() || !backtest.forecasts().stream().allMatch(Forecast::isFitted)
        ? ExitStatus.SOME_FAILED
        : ExitStatus.OK;
  }

  private void requireUsable(Assumptions assumptions) throws IOException {
    if (assumptions.options().containsKey("tail")) {
      throw new InputException("a tail lies beyond the ages that are scored. Leave it out.");
    }
    if (floor != null && !Double.isFinite(floor)) {
      throw new InputException("--floor must be an amount, such as 1.");
    }
    OverwriteGuard.requireCsv("-o", output);
    OverwriteGuard.requireCsv("--details", details);
    OverwriteGuard guard = new OverwriteGuard(claimsFlags.inputs());
    guard.writes("-o", output);
    guard.writes("--details", details);
  }

  private Portfolio floored(Portfolio portfolio) {
    return floor == null ? portfolio : portfolio.withFloor(floor);
  }

  private void write(Grid cells, @Nullable Path file) throws IOException {
    if (file != null) {
      CsvFile.write(cells, file);
      spec.commandLine().getOut().println("Wrote " + file + ".");
    }
  }
}

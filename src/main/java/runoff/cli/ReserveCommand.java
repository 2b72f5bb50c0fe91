package runoff.cli;

import static runoff.function.catalogue.ReservingMethod.BF;
import static runoff.function.catalogue.ReservingMethod.CAPE_COD;
import static runoff.function.catalogue.ReservingMethod.CHAIN_LADDER;
import static runoff.function.catalogue.ReservingMethod.MACK;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import runoff.InputException;
import runoff.claims.ClaimsFile;
import runoff.claims.Portfolio;
import runoff.function.catalogue.ReservingMethod;
import runoff.install.AddInStore;
import runoff.model.Notes;
import runoff.report.ReportWorkbook;
import runoff.review.Assumptions;
import runoff.review.CsvFile;
import runoff.review.Liability;
import runoff.review.LiabilityChoices;
import runoff.review.OriginTable;
import runoff.review.Progress;
import runoff.review.Review;
import runoff.review.RollForward;
import runoff.review.StoredReview;
import runoff.review.Summary;
import runoff.review.Valuation;
import runoff.server.host.UserAccount;
import runoff.workbook.create.AddInReference;

/** {@code runoff reserve}: from a claims file to a reserve review. */
@Command(
    name = "reserve",
    description = {
      "Builds the triangles of a claims file, fits the methods to each, and writes a review.",
      "With --paid or --incurred the usual methods are chain_ladder and, with a premium, bf, on"
          + " each measure. With one amount they are chain_ladder and mack, and with a premium bf"
          + " and cape_cod."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  runoff reserve claims.csv --by Line --paid Paid --incurred Incurred --premium Premium -o Q3.xlsx",
      "  runoff reserve claims.csv --by Line --paid Paid --incurred Incurred --premium Premium --previous Q3.xlsx -o Q4.xlsx",
      "  runoff reserve payments.csv --by Line --premium payments-premium.csv -o report.xlsx",
      "  runoff reserve payments.csv --origin-period quarter --valuation 2023-06-30 -o summary.csv",
      "  runoff reserve paid.csv --method \"mack,bootstrap\" --level 99.5%% --discount 3%%",
      "  runoff reserve claims.csv --origin AccidentYear --development Lag --amount CumPaid"
    })
final class ReserveCommand implements Callable<Integer> {
  private static final double LEAST_TAIL = 0.5;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "A report (.xlsx), or the summary alone (.csv). Without it, the totals are printed.")
  private @Nullable Path output;

  @Option(
      names = "--values",
      description = "Write plain values into the report, in place of formulas.")
  private boolean values;

  @Option(
      names = "--by-origin",
      paramLabel = "FILE",
      description = "Write the selected figures of each segment and origin as CSV.")
  private @Nullable Path byOrigin;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description =
          "The report of the last review. Its selections are carried over, and the change since is explained.")
  private @Nullable Path previous;

  @Mixin private ClaimsFlags claimsFlags = new ClaimsFlags();
  @Mixin private MethodFlags methodFlags = new MethodFlags();

  @Option(
      names = "--tail",
      paramLabel = "TAIL",
      description =
          "A tail factor, or exponential, inverse_power, weibull or bondy. With paid and incurred claims it is for the paid.")
  private @Nullable String tail;

  @Option(
      names = "--incurred-tail",
      paramLabel = "TAIL",
      description = "The tail of incurred claims, when there are paid ones too. Default: 1.")
  private @Nullable String incurredTail;

  @Option(
      names = "--level",
      paramLabel = "LEVEL",
      description =
          "The probability level of the quantile and of the liability. Default: as last time, or 0.75.")
  private @Nullable String level;

  @Mixin private LiabilityFlags liabilityFlags = new LiabilityFlags();

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Progress progress = new ProgressLines(spec.commandLine().getErr());
    Notes notes = new Notes();
    Assumptions assumptions = assumptions(notes);
    LiabilityChoices choices = liabilityFlags.choices(level == null ? null : assumptions.level());
    boolean workbook = output != null && isWorkbook(output);
    AddInReference addIn =
        workbook ? AddInStore.of(UserAccount.current()) : AddInReference.REGISTERED;
    requireSafeOutputs();
    StoredReview stored =
        previous == null ? null : StoredReview.open(previous, claimsFlags.password());
    ClaimsFile claims = claimsFlags.read(methodFlags, progress);
    Portfolio portfolio = claims.at(claims.valuationMonth());
    ReadingReport.print(portfolio, out);
    checkTail("--tail", tail != null ? tail : methodFlags.typed("tail"), portfolio);
    checkTail("--incurred-tail", incurredTail, portfolio);
    liabilityFlags.requirePayments(portfolio);
    if (stored != null) {
      assumptions = Liability.carry(assumptions, choices, stored, notes);
    }
    Review review = methodFlags.review(portfolio, usualMethods(portfolio, stored), assumptions);
    if (workbook) {
      ReportWorkbook.requireWithinLimits(portfolio);
    }
    Valuation valuation =
        stored == null
            ? Valuation.of(review, progress)
            : new RollForward(review, stored, claims::asAt).valuation(progress);
    Liability liability = liabilityFlags.liability(valuation, workbook, choices, notes, progress);
    Summary summary = Summary.of(valuation);
    new SummaryReport(summary, output == null, out).print();
    liabilityFlags.print(liability, notes, out);
    if (output != null) {
      if (workbook) {
        Optional<Path> kept =
            ReportWorkbook.write(valuation, liability, output, values, addIn, progress);
        if (kept.isPresent()) {
          out.printf(
              "The earlier %s may hold your work, so it is kept as %s.%n", output, kept.get());
        }
      } else {
        CsvFile.write(summary.cells(), output);
      }
      out.println("Wrote " + output + ".");
    }
    if (byOrigin != null) {
      CsvFile.write(OriginTable.of(valuation), byOrigin);
      out.println("Wrote " + byOrigin + ".");
    }
    boolean ledgerHasGaps = liabilityFlags.write(liability, out);
    if (claims.isFaulty()) {
      ReadingReport.warnOfFaults(spec.commandLine().getErr());
    }
    return claims.isFaulty()
            || ledgerHasGaps
            || !summary.failures().isEmpty()
            || !valuation.withoutUltimate().isEmpty()
        ? ExitStatus.SOME_FAILED
        : ExitStatus.OK;
  }

  private Assumptions assumptions(Notes notes) {
    double chosen =
        level == null ? Assumptions.DEFAULT_LEVEL : MethodFlags.share("--level", level, 0, 1);
    Assumptions assumptions =
        methodFlags
            .assumptions(null, chosen, tail)
            .withRatesAndLevel(liabilityFlags.rate(), liabilityFlags.curve(notes), chosen);
    return incurredTail == null
        ? assumptions
        : assumptions.with(Assumptions.INCURRED_TAIL, TypedValue.of(incurredTail, () -> false));
  }

  /**
   * A tail of 3% or 0.03 is meant as 1.03. The first release took it as typed, so a review of one
   * amount is only warned.
   */
  private void checkTail(String flag, @Nullable String typed, Portfolio portfolio) {
    double factor = typed == null ? Double.NaN : TypedValue.number(typed);
    if (typed != null && factor > 0 && factor < (typed.contains("%") ? 1 : LEAST_TAIL)) {
      String doubt =
          "%s is a factor, so %s would cut the ultimate to that share. To add that much, write %s."
              .formatted(
                  flag,
                  typed,
                  BigDecimal.ONE
                      .add(BigDecimal.valueOf(factor), MathContext.DECIMAL32)
                      .stripTrailingZeros());
      if (portfolio.namesMeasures()) {
        throw new InputException(
            doubt
                + (factor < LEAST_TAIL
                    ? ""
                    : " Write a factor below 1 without the per-cent sign."));
      }
      spec.commandLine().getErr().println("runoff: " + doubt);
    }
  }

  /** A review keeps the methods of the last, or at least those that it selected. */
  private static List<ReservingMethod> usualMethods(
      Portfolio portfolio, @Nullable StoredReview stored) {
    List<ReservingMethod> usual =
        portfolio.namesMeasures()
            ? List.of(CHAIN_LADDER, BF)
            : List.of(CHAIN_LADDER, MACK, BF, CAPE_COD);
    if (stored == null) {
      return usual;
    }
    boolean alike =
        stored.namesMeasures() == portfolio.namesMeasures()
            && stored.methods().stream().anyMatch(method -> MethodFlags.allows(portfolio, method));
    return alike
        ? stored.methods()
        : Stream.concat(usual.stream(), stored.selectedMethods().stream()).distinct().toList();
  }

  private void requireSafeOutputs() throws IOException {
    OverwriteGuard.requireCsv("--by-origin", byOrigin);
    OverwriteGuard.requireCsv("--liability", liabilityFlags.file());
    List<Path> inputs = new ArrayList<>(claimsFlags.inputs());
    inputs.addAll(liabilityFlags.inputs());
    if (previous != null) {
      inputs.add(previous);
    }
    OverwriteGuard guard = new OverwriteGuard(inputs);
    guard.writes("-o", output);
    guard.writes("--by-origin", byOrigin);
    guard.writes("--liability", liabilityFlags.file());
  }

  private static boolean isWorkbook(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".xlsx") && !name.endsWith(".csv")) {
      throw new InputException(
          "-o must end in .xlsx for a report or in .csv for the summary, but it is " + file + ".");
    }
    return name.endsWith(".xlsx");
  }
}

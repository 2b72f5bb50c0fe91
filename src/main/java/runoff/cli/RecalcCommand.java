package runoff.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import runoff.InputException;
import runoff.cell.Grid;
import runoff.report.RecalculatedReview;
import runoff.review.ReviewInputs;
import runoff.workbook.Password;
import runoff.workbook.Recalculation;
import runoff.workbook.Recalculation.Mode;
import runoff.workbook.RecalculationReport;

/** {@code runoff recalc}: workbooks without Excel. */
@Command(
    name = "recalc",
    description = "Recalculates workbooks without Excel, and changes nothing else in them.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  runoff recalc reserving.xlsx -o out.xlsx",
      "  runoff recalc reserving.xlsx --values -o for-the-auditor.xlsx",
      "  runoff recalc q3.xlsx --set Tail=1.05 --set Paid=@paid.csv -o q4.xlsx",
      "  runoff recalc q3.xlsx --set Claims=@extract.xlsb --range Payments -o q4.xlsx",
      "  runoff recalc review.xlsx --liability ledger.csv",
      "  runoff recalc workbooks/ --in-place --report audit.json",
      "  runoff recalc workbooks/ --check"
    })
final class RecalcCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Workbooks (.xlsx, .xlsm), or folders of them.")
  private List<Path> sources = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The file to write, or the folder for several.")
  private @Nullable String output;

  @Option(names = "--in-place", description = "Replace each workbook.")
  private boolean inPlace;

  @Option(
      names = "--check",
      description = "Write no workbook, and exit with 1 if a saved value is out of date.")
  private boolean check;

  @Option(
      names = "--values",
      description = "Turn Runoff's formulas into plain values, for a reader without the add-in.")
  private boolean values;

  @Option(
      names = "--set",
      paramLabel = "TARGET=VALUE",
      description =
          "Put in a new input first. TARGET is a name or Sheet!B2. VALUE is a number, text, or @FILE for a table.")
  private List<String> settings = List.of();

  @Option(
      names = "--range",
      paramLabel = "RANGE",
      description =
          "The cells to take from the file of the --set before it: Sheet!A1:K11, a name or a table.")
  private List<String> ranges = List.of();

  @Option(names = "--report", paramLabel = "FILE.json", description = "Write an audit trail.")
  private @Nullable Path report;

  @Option(
      names = {"-r", "--recursive"},
      description = "Take in the folders inside a folder too.")
  private boolean recursive;

  @Mixin private LiabilityExport ledger = new LiabilityExport();

  @Mixin private PasswordFlags passwordFlags = new PasswordFlags();

  @Mixin private FileFlags fileFlags = new FileFlags();

  @Override
  public Integer call() throws IOException {
    requireOneDestination();
    List<RecalcJob> jobs = RecalcJob.plan(sources, recursive, output, inPlace);
    requireNothingLost(jobs);
    ledger.requireUsable(jobs.size());
    List<RecalcInput> inputs = readInputs();
    requireSafeOutputs(jobs, inputs);
    RecalcAudit audit = report == null ? null : new RecalcAudit(mode(), inputs);
    int[] counts = new int[ExitStatus.REFUSED + 1];
    int status = ExitStatus.OK;
    try (RecalcProgress progress = new RecalcProgress(jobs.size(), spec.commandLine().getErr())) {
      for (RecalcJob job : jobs) {
        int own = run(job, inputs, audit, progress);
        counts[own]++;
        status = Math.max(status, own);
      }
    }
    if (jobs.size() > 1) {
      new RecalcSummary(spec.commandLine().getOut()).printTotals(counts);
    }
    if (audit != null) {
      audit.saveAs(requireNonNull(report), status);
    }
    return status;
  }

  /** A range belongs to the last {@code --set} before it, or else to the only one with a file. */
  private List<RecalcInput> readInputs() {
    List<Integer> withFile =
        IntStream.range(0, settings.size())
            .filter(k -> RecalcInput.namesFile(settings.get(k)))
            .boxed()
            .toList();
    Map<Integer, String> rangeOf = new HashMap<>();
    int last = -1;
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (option.longestName().equals("--set")) {
        last++;
      } else if (option.longestName().equals("--range")) {
        int owner = withFile.size() == 1 ? withFile.get(0) : last;
        if (!withFile.contains(owner) || rangeOf.put(owner, ranges.get(rangeOf.size())) != null) {
          throw new ParameterException(
              spec.commandLine(),
              "Put each --range straight after its own --set TARGET=@FILE, as in --set"
                  + " Paid=@data.xlsx --range PaidClaims.");
        }
      }
    }
    Password password = passwordFlags.password();
    return IntStream.range(0, settings.size())
        .mapToObj(
            k -> RecalcInput.parse(settings.get(k), fileFlags.format(), rangeOf.get(k), password))
        .toList();
  }

  /** One bad file does not stop the others. */
  private int run(
      RecalcJob job, List<RecalcInput> inputs, @Nullable RecalcAudit audit, RecalcProgress progress)
      throws IOException {
    try {
      Recalculation result =
          Recalculation.of(
              job.source(),
              mode(),
              inputs.stream().map(RecalcInput::input).toList(),
              passwordFlags.password(),
              ReviewInputs::check);
      Grid figures = ledger.read(result);
      job.save(result);
      RecalculationReport cells = result.report();
      boolean outOfDate = check && !cells.changedCells().isEmpty();
      RecalculatedReview review = RecalculatedReview.of(result.cells()).orElse(null);
      List<String> losses = review == null ? List.of() : review.losses();
      int status =
          cells.hasFailures() || outOfDate || !losses.isEmpty()
              ? ExitStatus.SOME_FAILED
              : ExitStatus.OK;
      progress.clear();
      new RecalcSummary(spec.commandLine().getOut()).print(job, cells, review, figures != null);
      if (ledger.write(figures, spec.commandLine().getOut())) {
        status = ExitStatus.SOME_FAILED;
      }
      if (figures != null && check && !inputs.isEmpty()) {
        spec.commandLine()
            .getOut()
            .println(
                "Warning: No workbook holds the new inputs behind that file. To book its figures, give -o PATH or --in-place in place of --check.");
      }
      if (audit != null) {
        audit.add(job, result, losses, status);
      }
      return status;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      String cause = Failures.describe(failure);
      String message =
          cause.contains(job.source().toString()) ? cause : job.source() + ": " + cause;
      if (audit != null) {
        audit.addRefusal(job, message);
      }
      progress.clear();
      spec.commandLine().getErr().println("runoff: " + AlignedText.printable(message));
      return ExitStatus.REFUSED;
    } finally {
      progress.step();
    }
  }

  private Mode mode() {
    return output == null && !inPlace ? Mode.CHECK : values ? Mode.VALUES : Mode.LIVE;
  }

  private void requireOneDestination() {
    int destinations = Collections.frequency(List.of(output != null, inPlace, check), true);
    String problem = null;
    if (values && (check || destinations == 0)) {
      problem = "--values makes a copy. Give -o PATH" + (check ? ", not --check." : ".");
    } else if (destinations > 1 || (destinations == 0 && ledger.file() == null)) {
      problem = "Say where the result goes, with exactly one of -o PATH, --in-place and --check.";
    } else if (destinations == 0 && !settings.isEmpty()) {
      problem =
          "Say where the result goes, with -o PATH or --in-place, so that a workbook holds the new"
              + " inputs behind the ledger's file.";
    }
    if (problem != null) {
      throw new ParameterException(spec.commandLine(), problem);
    }
  }

  private void requireNothingLost(List<RecalcJob> jobs) throws IOException {
    for (RecalcJob job : jobs) {
      if (values && job.replacesSource()) {
        throw new InputException(
            "--values would remove Runoff's formulas from "
                + job.source()
                + " for good. Give -o with another file.");
      }
    }
    if (report != null && RecalcJob.looksLikeWorkbook(report)) {
      throw new InputException(
          "--report writes JSON, but "
              + report
              + " is a workbook's name. Give one that ends in .json.");
    }
  }

  private void requireSafeOutputs(List<RecalcJob> jobs, List<RecalcInput> inputs)
      throws IOException {
    OverwriteGuard guard =
        new OverwriteGuard(
            Stream.concat(Stream.of(passwordFlags.file()), inputs.stream().map(RecalcInput::file))
                .filter(Objects::nonNull)
                .toList());
    for (RecalcJob job : jobs) {
      guard.keep(job.source());
    }
    for (RecalcJob job : jobs) {
      // A workbook may take new inputs from another of its own sheets, and be replaced.
      if (job.target() != null && !job.replacesSource()) {
        guard.claim(job.source().toString(), job.target());
      }
    }
    requireSafe("--report", report, jobs, guard);
    requireSafe("--liability", ledger.file(), jobs, guard);
  }

  /** The file may lie in an output folder that is still to be made. */
  private static void requireSafe(
      String flag, @Nullable Path file, List<RecalcJob> jobs, OverwriteGuard guard)
      throws IOException {
    if (file != null && jobs.stream().anyMatch(job -> job.createsFolderOf(file))) {
      guard.claim(flag, file);
    } else {
      guard.writes(flag, file);
    }
  }
}

package runoff.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import runoff.InputException;
import runoff.claims.AmountForm;
import runoff.claims.ClaimsFile;
import runoff.claims.ClaimsSettings;
import runoff.claims.ColumnRole;
import runoff.claims.file.DataSource;
import runoff.review.Progress;
import runoff.workbook.Password;

/** The claims file, and the flags that override each guess about it. */
final class ClaimsFlags {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "CSV or a workbook: a list of payments, a long table of amounts, or a plain triangle.")
  private @Nullable Path file;

  @Option(
      names = "--origin",
      paramLabel = "COLUMN",
      description =
          "The accident or underwriting period, or its date. A column is named by its heading or its letter.")
  private @Nullable String origin;

  @Option(
      names = "--development",
      paramLabel = "COLUMN",
      description = "The lag, the age in months, the calendar period or the payment date.")
  private @Nullable String development;

  @Option(
      names = "--amount",
      paramLabel = "COLUMN",
      description = "The claims, if there is one measure.")
  private @Nullable String amount;

  @Option(
      names = "--paid",
      paramLabel = "COLUMN|FILE",
      description = "The paid claims: a column, or a .csv or .xlsx file that holds their triangle.")
  private @Nullable String paid;

  @Option(
      names = "--incurred",
      paramLabel = "COLUMN|FILE",
      description = "The paid claims plus the case reserves; likewise.")
  private @Nullable String incurred;

  @Option(
      names = "--case",
      paramLabel = "COLUMN|FILE",
      description = "The case reserves, in place of --incurred; likewise.")
  private @Nullable String caseReserves;

  @Option(
      names = "--reported-counts",
      paramLabel = "COLUMN|FILE",
      description = "The number of claims reported; likewise.")
  private @Nullable String reportedCounts;

  @Option(
      names = "--closed-counts",
      paramLabel = "COLUMN|FILE",
      description = "The number of claims closed; likewise.")
  private @Nullable String closedCounts;

  @Option(
      names = "--premium",
      paramLabel = "COLUMN|FILE",
      description = "The premium of each origin: a column, or a .csv or .xlsx file of its own.")
  private @Nullable String premium;

  @Option(
      names = "--prior",
      paramLabel = "COLUMN|FILE",
      description = "The ultimate of each origin that was expected beforehand; likewise.")
  private @Nullable String prior;

  @Option(
      names = "--claim",
      paramLabel = "COLUMN",
      description =
          "In a list of totals by claim: the claim's number. A claim that drops out keeps its last total.")
  private @Nullable String claim;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      split = ",",
      description = "The columns that split the file into segments.")
  private List<String> by = new ArrayList<>();

  @Option(names = "--cumulative", description = "The amounts are totals to date.")
  private boolean cumulative;

  @Option(names = "--incremental", description = "The amounts are each period's payments.")
  private boolean incremental;

  @Option(
      names = "--form",
      paramLabel = "MEASURE=FORM",
      split = ",",
      description =
          "cumulative or incremental, for one measure: paid=incremental. A case balance is cumulative.")
  private List<String> forms = new ArrayList<>();

  @Option(
      names = "--sum-duplicates",
      description =
          "Add up cumulative rows that share a cell, even where they look like duplicates.")
  private boolean sumDuplicates;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private PeriodFlags periodFlags = new PeriodFlags();
  @Mixin private SourceFlags sourceFlags = new SourceFlags();

  /** Reads the file. A plain triangle takes the options for reading a range. */
  ClaimsFile read(MethodFlags methodFlags, Progress progress) {
    if (cumulative && incremental) {
      throw new InputException("give --cumulative or --incremental, not both.");
    }
    Map<ColumnRole, Path> files = ownFiles();
    Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
    Stream.of(ColumnRole.values())
        .filter(role -> given(role) != null && !files.containsKey(role))
        .forEach(role -> columns.put(role, given(role)));
    Set<ColumnRole> inFile = measuresInFile(files.keySet());
    Map<ColumnRole, DataSource> measures = new EnumMap<>(ColumnRole.class);
    Map<ColumnRole, DataSource> volumes = new EnumMap<>(ColumnRole.class);
    List<DataSource> sources = sourceFlags.sources(inputs());
    inFile.forEach(role -> measures.put(role, sources.get(0)));
    int next = inFile.isEmpty() ? 0 : 1;
    for (ColumnRole role : files.keySet()) {
      DataSource source = sources.get(next++);
      boolean likeFirst = role.isMeasure() && source.file().equals(sources.get(0).file());
      (role.isMeasure() ? measures : volumes)
          .put(role, likeFirst ? source : source.withoutSheetOrDelimiter());
    }
    AmountForm form =
        cumulative ? AmountForm.CUMULATIVE : incremental ? AmountForm.INCREMENTAL : null;
    return ClaimsFile.read(
        new ClaimsSettings(
            measures.values().iterator().next(),
            columns,
            volumes,
            by,
            form,
            sumDuplicates,
            periodFlags.timing(),
            methodFlags.shape(),
            new ClaimsSettings.Measures(measures, forms(measures.keySet())),
            periodFlags.exposure()),
        share -> progress.report("Reading", share));
  }

  /** The measures that FILE holds: those named by a column, and the paid if no flag gives it. */
  private Set<ColumnRole> measuresInFile(Set<ColumnRole> withFiles) {
    if (amount != null && (paid != null || incurred != null || caseReserves != null)) {
      throw new InputException(
          "--amount is for a file with one measure. Beside --paid, --incurred or --case, name the paid claims with --paid.");
    }
    if (incurred != null && caseReserves != null) {
      throw new InputException("give --incurred or --case, not both: each follows from the other.");
    }
    Set<ColumnRole> roles = EnumSet.allOf(ColumnRole.class);
    roles.removeIf(role -> !role.isMeasure() || given(role) == null || withFiles.contains(role));
    if (paid == null && incurred == null) {
      roles.add(caseReserves == null ? ColumnRole.AMOUNT : ColumnRole.PAID);
    } else if (paid == null && file != null && !roles.contains(ColumnRole.INCURRED)) {
      roles.add(ColumnRole.PAID);
    }
    if (file == null && !roles.isEmpty()) {
      ColumnRole first = roles.iterator().next();
      throw new InputException(
          given(first) != null
              ? "%s names a column, so give the FILE that has it. A file of its own ends in .csv or .xlsx."
                  .formatted(first.flag())
              : "give the claims FILE, or the paid claims as --paid FILE.");
    }
    if (file != null && roles.isEmpty()) {
      throw new InputException(
          "every measure has a file of its own, so nothing is read from %s. Leave it out."
              .formatted(file));
    }
    return roles;
  }

  private Map<ColumnRole, AmountForm> forms(Set<ColumnRole> measures) {
    Map<ColumnRole, AmountForm> given = new EnumMap<>(ColumnRole.class);
    for (String typed : forms) {
      String[] parts = typed.split("=", 2);
      String form = parts.length < 2 ? "" : parts[1].strip();
      given.put(
          PeriodFlags.choice(
              "the measure of --form", parts[0], measures.toArray(ColumnRole[]::new)),
          PeriodFlags.choice(
              "the form after " + parts[0] + "=",
              form.replaceFirst("(?i)^balances?$", "cumulative")
                  .replaceFirst("(?i)^movements?$", "incremental"),
              AmountForm.values()));
    }
    return given;
  }

  @Nullable Password password() {
    return sourceFlags.password();
  }

  /** Every file that these flags name. */
  List<Path> inputs() {
    return Stream.concat(
            Stream.of(file, sourceFlags.passwordFile()).filter(Objects::nonNull),
            ownFiles().values().stream())
        .toList();
  }

  /**
   * The flags that name files, in the order in which they take the ranges: as they were typed, or
   * the premium and then the prior if no measure has a file.
   */
  private Map<ColumnRole, Path> ownFiles() {
    List<ColumnRole> roles =
        Stream.of(ColumnRole.values())
            .filter(role -> role.isVolume() || role.isMeasure())
            .filter(role -> SourceFlags.namesFile(requireNonNullElse(given(role), "")))
            .collect(toCollection(ArrayList::new));
    if (roles.stream().anyMatch(ColumnRole::isMeasure)) {
      List<String> typed =
          command.commandLine().getParseResult().matchedOptions().stream()
              .map(OptionSpec::longestName)
              .toList();
      roles.sort(Comparator.comparingInt(role -> typed.indexOf(role.flag())));
    }
    Map<ColumnRole, Path> files = new LinkedHashMap<>();
    roles.forEach(role -> files.put(role, Path.of(given(role))));
    return files;
  }

  private @Nullable String given(ColumnRole role) {
    return switch (role) {
      case ORIGIN -> origin;
      case DEVELOPMENT -> development;
      case AMOUNT -> amount;
      case PAID -> paid;
      case INCURRED -> incurred;
      case CASE -> caseReserves;
      case REPORTED_COUNTS -> reportedCounts;
      case CLOSED_COUNTS -> closedCounts;
      case PREMIUM -> premium;
      case PRIOR -> prior;
      case CLAIM -> claim;
    };
  }
}

package runoff.claims;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.DateOrPeriod;
import runoff.claims.Portfolio.Fact;
import runoff.claims.file.DataSource;
import runoff.claims.file.TableFile;
import runoff.layout.PeriodCalendar;
import runoff.layout.TriangleFormat;
import runoff.model.Notes;

/** The claims that have been read, with any measure, premium and prior from files of their own. */
public final class ClaimsFile {
  private final ClaimsSettings settings;

  /** By the first measure that each holds. */
  private final Map<ColumnRole, ClaimsLayout> files;

  private final ClaimsLayout claims;
  private final Map<ColumnRole, VolumeFile> volumes = new EnumMap<>(ColumnRole.class);

  private final int valuationMonth;

  private ClaimsFile(
      ClaimsSettings settings, Map<ColumnRole, ClaimsLayout> files, @Nullable Integer month) {
    this.settings = settings;
    this.files = files;
    this.claims = files.values().iterator().next();
    this.valuationMonth = month != null ? month : valuationMonth(claims);
  }

  /**
   * Reads long tables, lists of payments or plain triangles.
   *
   * @param progress is told the share of a long file that is done
   */
  public static ClaimsFile read(ClaimsSettings settings, DoubleConsumer progress) {
    Map<DataSource, List<Header>> tops = new LinkedHashMap<>();
    for (DataSource source : settings.measures().sources().values()) {
      tops.computeIfAbsent(
          source, unused -> source.listingTriangles(() -> Header.candidates(source.open())));
    }
    Map<ColumnRole, ClaimsLayout> files = new EnumMap<>(ColumnRole.class);
    tops.forEach(
        (source, candidates) -> {
          ClaimsSettings own =
              settings.forFile(
                  source,
                  name ->
                      has(candidates, name)
                          || tops.values().stream().noneMatch(other -> has(other, name)));
          files.put(
              own.amountRoles().get(0),
              source.listingTriangles(
                  () -> claims(candidates, own, tops.size() == 1, progress),
                  sheet -> isLongTable(sheet, candidates, own)));
        });
    ClaimsFile read = new ClaimsFile(settings, files, null);
    read.requireOneCalendar();
    DiagonalMonths diagonals = read.diagonals();
    if (!settings.measures().areNamed()
        && !settings.columns().containsKey(ColumnRole.AMOUNT)
        && read.valuationMonth > diagonals.latest()
        && !read.hasValuation()) {
      throw new InputException(
          "the last valuation is off the cycle of the others. Name the measure with --paid, or give --valuation %s."
              .formatted(diagonals.periods().valuationLabel(diagonals.latest())));
    }
    settings
        .volumeFiles()
        .forEach(
            (role, source) ->
                read.volumes.put(role, VolumeFile.read(source, role, settings, read)));
    return read;
  }

  /** When the diagonals end that all measures have. They follow one cycle. */
  public DiagonalMonths diagonals() {
    return files.values().stream()
        .map(ClaimsLayout::diagonals)
        .reduce(DiagonalMonths::shared)
        .orElseThrow();
  }

  /** True if the user gave a valuation date. */
  public boolean hasValuation() {
    return settings.timing().valuation() != null;
  }

  /**
   * The month of the last valuation up to the user's date; of the latest if there is none. It may
   * be off the cycle of the diagonals.
   */
  public int valuationMonth() {
    return valuationMonth;
  }

  /** True if an amount is in no triangle because its row is wrong. */
  public boolean isFaulty() {
    return files.values().stream().anyMatch(ClaimsLayout::isFaulty);
  }

  /** The triangles as they stood at the end of a month that is a valuation of every file. */
  public Portfolio at(int month) {
    List<FileAmounts> read = files.values().stream().map(file -> file.at(month)).toList();
    FileAmounts first = read.get(0);
    PeriodCalendar periods = first.periods();
    if (read.stream().anyMatch(file -> file.periods().closing() != periods.closing())) {
      throw new InputException(
          "the valuation is on the cycle of one measure's diagonals, and off that of another's. Give every measure at the same dates.");
    }
    Map<Measure, List<SegmentAmounts>> amounts = new EnumMap<>(Measure.class);
    Map<Measure, Reconciliation> reconciliations = new EnumMap<>(Measure.class);
    List<Fact> facts = new ArrayList<>();
    for (FileAmounts file : read) {
      file.segments().forEach((role, segments) -> amounts.put(measure(role), segments));
      file.reconciliations().forEach((role, rows) -> reconciliations.put(measure(role), rows));
      file.facts().stream().filter(fact -> !facts.contains(fact)).forEach(facts::add);
    }
    List<Segment> segments = align(amounts, periods).stream().map(this::withVolumes).toList();
    if (amounts.size() > 1 && month == valuationMonth) {
      requireComparable(segments);
      checkColumns(segments).ifPresent(warning -> facts.add(Fact.warning(warning)));
    }
    OpenOrigin open =
        new OpenOrigin(segments, periods, originBasis(), settings.exposure().premiumIsEarned());
    volumes.keySet().forEach(role -> facts.add(new Fact(role.title(), "from a file of its own")));
    facts.add(new Fact("Periods", periods.description()));
    facts.add(new Fact("Valuation", periods.valuationLabel(month)));
    facts.add(
        new Fact(
            "Segments",
            segments.size()
                + (first.keyNames().isEmpty()
                    ? " (--by splits the file)"
                    : ", by " + String.join(", ", first.keyNames()))));
    warnings(periods, month).forEach(warning -> facts.add(Fact.warning(warning)));
    open.warning().ifPresent(warning -> facts.add(Fact.warning(warning)));
    facts.sort(Comparator.comparing(Fact::isWarning));
    return new Portfolio(
        first.keyNames(),
        segments.stream().map(open::apply).toList(),
        periods,
        month,
        originBasis(),
        settings.measures().areNamed(),
        facts,
        reconciliations);
  }

  /**
   * The triangles as they stood at the end of an earlier month, such as that of the last review. It
   * need not be on the cycle of the diagonals; a list of payments is then read once more. Empty if
   * some measure has no amounts as at that month.
   */
  public Optional<Portfolio> asAt(int month) {
    Map<ColumnRole, ClaimsLayout> then = new EnumMap<>(ColumnRole.class);
    files.forEach((role, file) -> file.valuedIn(month).ifPresent(found -> then.put(role, found)));
    if (then.size() < files.size()) {
      return Optional.empty();
    }
    ClaimsFile earlier = new ClaimsFile(settings, then, valuationMonth);
    earlier.volumes.putAll(volumes);
    return Optional.of(earlier.at(month));
  }

  boolean isOldestFirst() {
    return files.values().stream().allMatch(ClaimsLayout::isOldestFirst);
  }

  /** The last month at which every measure is valued, whatever the user's valuation. */
  int lastMonth() {
    return files.values().stream().mapToInt(ClaimsLayout::lastMonth).min().orElseThrow();
  }

  private int valuationMonth(ClaimsLayout file) {
    DateOrPeriod valuation = settings.timing().valuation();
    if (valuation == null) {
      return file.lastMonth();
    }
    // A bare number counts origins, whatever their length.
    int year = valuation.month() / 12;
    return file.monthOf(
        year < DateOrPeriod.FIRST_YEAR
            ? DateOrPeriod.numbered(year, file.diagonals().periods().origin())
            : valuation);
  }

  private static boolean has(List<Header> candidates, String name) {
    return candidates.stream().anyMatch(header -> header.has(name));
  }

  /** True if the candidates are from this sheet, and one of them heads origins and ages. */
  private static boolean isLongTable(
      TableFile sheet, List<Header> candidates, ClaimsSettings settings) {
    return Header.ofLongTable(candidates, settings)
        .filter(header -> header.table().description().equals(sheet.description()))
        .filter(header -> header.mentions(ColumnRole.ORIGIN, settings))
        .filter(header -> header.mentions(ColumnRole.DEVELOPMENT, settings))
        .isPresent();
  }

  private static ClaimsLayout claims(
      List<Header> candidates, ClaimsSettings settings, boolean alone, DoubleConsumer progress) {
    Optional<Header> header = Header.ofLongTable(candidates, settings);
    if (header.isPresent() && alone && !settings.shape().equals(TriangleFormat.DEFAULT)) {
      throw new InputException(
          "the options labels, zeros, ages_per_origin and valuation_diagonal are for a plain triangle, but the file is a long table. Leave them out.");
    }
    if (header.isPresent()) {
      return new LongTable(header.get(), settings, progress);
    }
    String name = candidates.get(0).table().name();
    List<ColumnRole> roles = settings.amountRoles();
    if (settings.columns().containsKey(ColumnRole.DEVELOPMENT)
        || roles.stream().anyMatch(settings.columns()::containsKey)) {
      throw new InputException(
          name
              + " has no row of headings for a long table. Add one, check --delimiter, or for a"
              + " plain triangle leave out --development and "
              + (roles.contains(ColumnRole.AMOUNT) ? "--amount." : "give each measure as a file."));
    }
    if (roles.size() > 1) {
      throw new InputException(
          "%s is one triangle, so it cannot be both the %s and the %s. Give each its own file or --range."
              .formatted(name, roles.get(0).word(), roles.get(1).word()));
    }
    return new PlainTriangles(candidates, settings);
  }

  private void requireOneCalendar() {
    ColumnRole lead = settings.measures().first();
    PeriodCalendar periods = claims.diagonals().periods();
    files.forEach(
        (role, file) -> {
          PeriodCalendar own = file.diagonals().periods();
          if (!own.description().equals(periods.description())) {
            throw new InputException(
                "the %s has %s, but the %s has %s. Give them in the same periods, or regroup a long table with --origin-period and --development-period."
                    .formatted(lead.word(), periods.description(), role.word(), own.description()));
          }
          if (file != claims && valuationMonth(file) != valuationMonth()) {
            throw new InputException(
                "the %s is valued at %s, but the %s at %s. Give a --valuation that both files have, and label their origins and ages alike."
                    .formatted(
                        lead.word(),
                        periods.valuationLabel(valuationMonth()),
                        role.word(),
                        periods.valuationLabel(valuationMonth(file))));
          }
        });
  }

  /** Matches the segments of the measures by their keys. */
  private static List<Segment> align(
      Map<Measure, List<SegmentAmounts>> amounts, PeriodCalendar periods) {
    Map<List<String>, Map<Measure, SegmentAmounts>> byKey = new LinkedHashMap<>();
    amounts.forEach(
        (measure, segments) ->
            segments.forEach(
                own ->
                    byKey
                        .computeIfAbsent(
                            SegmentKeys.folded(own.key()), key -> new EnumMap<>(Measure.class))
                        .put(measure, own)));
    List<Segment> segments = new ArrayList<>();
    for (Map<Measure, SegmentAmounts> measures : byKey.values()) {
      List<String> key = measures.values().iterator().next().key();
      SegmentAmounts missing =
          SegmentAmounts.without(
              key, "Its file does not have this segment. Add it, spelt as in the others.", false);
      amounts.keySet().forEach(measure -> measures.putIfAbsent(measure, missing));
      segments.add(MeasureAlignment.of(key, measures, periods));
    }
    segments.sort(Comparator.comparing(Segment::key, SegmentKeys.ORDER));
    return segments;
  }

  /** Refuses measures that fit together in no segment. */
  private void requireComparable(List<Segment> segments) {
    if (segments.stream().allMatch(segment -> segment.triangle() == null)) {
      Segment first = segments.get(0);
      throw new InputException(
          "the measures cannot be set side by side%s. %s"
              .formatted(first.key().isEmpty() ? "" : ", as in " + first.name(), first.problem()));
    }
  }

  /**
   * Refuses or warns of columns that look mixed up. A user who states the form has checked them.
   */
  private Optional<String> checkColumns(List<Segment> segments) {
    ColumnRole second =
        settings.measures().sources().containsKey(ColumnRole.CASE)
            ? ColumnRole.CASE
            : ColumnRole.INCURRED;
    MixedColumns columns = new MixedColumns(segments, second);
    if (!settings.measures().forms().containsKey(second)) {
      columns.refuseIfClear();
    }
    return columns.warning();
  }

  private Measure measure(ColumnRole role) {
    return role.measure(claims.captions(role));
  }

  private OriginBasis originBasis() {
    OriginBasis given = settings.exposure().basis();
    if (given != null) {
      return given;
    }
    boolean written =
        claims.captions(ColumnRole.ORIGIN).stream()
            .anyMatch(
                heading ->
                    heading.matches(
                        ".*(underwriting|\\b(uwy?|u w|uy|yoa)\\b|policy|inception|year of account|souscription|zeichnung|suscripcion).*"));
    return settings.measures().areNamed() && !written
        ? OriginBasis.ACCIDENT
        : OriginBasis.UNDERWRITING;
  }

  private List<String> warnings(PeriodCalendar periods, int month) {
    List<String> warnings = new ArrayList<>();
    if (month > periods.closing()) {
      warnings.add(
          "The valuations are a %s apart up to %s, and the latest is off that cycle. Its amounts are projected with interpolated factors."
              .formatted(periods.development().word(), periods.valuationLabel(periods.closing())));
    }
    if (files.containsKey(ColumnRole.AMOUNT) && measure(ColumnRole.AMOUNT) == Measure.INCURRED) {
      warnings.add(
          "The amounts are named as incurred, so their development is IBNR, and leaves out the case reserves. Give --paid and --incurred to get what is unpaid.");
    }
    return warnings;
  }

  private Segment withVolumes(Segment segment) {
    if (volumes.isEmpty() || segment.triangle() == null) {
      return segment;
    }
    Notes notes = segment.startNotes();
    LatestDiagonal latest = segment.latest();
    VolumeFile premiums = volumes.get(ColumnRole.PREMIUM);
    VolumeFile priors = volumes.get(ColumnRole.PRIOR);
    double[] premium = premiums == null ? latest.premium() : premiums.valuesFor(segment, notes);
    double[] prior = priors == null ? latest.prior() : priors.valuesFor(segment, notes);
    return segment.with(latest.withExposure(latest.occurred(), premium, prior), notes);
  }
}

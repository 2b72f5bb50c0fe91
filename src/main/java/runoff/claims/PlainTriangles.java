package runoff.claims;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.InputException;
import runoff.cell.DateOrPeriod;
import runoff.cell.Grid;
import runoff.claims.Portfolio.Fact;
import runoff.claims.TriangleBlocks.Block;
import runoff.claims.file.DataSource;
import runoff.claims.file.GridReader;
import runoff.claims.file.TableFile;
import runoff.layout.AmountTrend;
import runoff.layout.PeriodCalendar;
import runoff.layout.Range;
import runoff.layout.SelectedTriangle;
import runoff.layout.TriangleFormat;
import runoff.layout.TriangleReader;
import runoff.model.Notes;
import runoff.triangle.Triangle;

/** A file with origins in rows and ages in columns: one triangle, or one for each segment. */
final class PlainTriangles implements ClaimsLayout {
  /** A triangle as it is read, with the premium and the prior by origin number. */
  private record Placed(
      List<String> key,
      Triangle triangle,
      TriangleDates place,
      Map<ColumnRole, Map<Integer, Double>> volumes,
      Notes notes,
      boolean oldestFirst) {
    int lastOrigin() {
      return place.firstOrigin() + triangle.origins() - 1;
    }
  }

  private static final int MOST_REMARKS = 20;

  private final TableFile table;
  private final ClaimsSettings settings;
  private final Optional<ColumnAssignment> columns;
  private final List<Heading> captions;
  private final AmountFormFinder finder;
  private final AmountForm.Choice form;
  private final List<Placed> triangles;
  private final PeriodCalendar periods;

  /** How the cells were read, which is no part of a result. */
  private final Notes remarks = new Notes();

  PlainTriangles(List<Header> candidates, ClaimsSettings settings) {
    this.table = candidates.get(0).table();
    this.settings = settings;
    this.columns = findColumns(candidates);
    GridReader.Sheet sheet = GridReader.read(table, settings.format().decimalMark());
    List<Block> blocks =
        columns
            .map(
                found ->
                    TriangleBlocks.split(
                        sheet.grid(),
                        (int) (found.header().row().number() - sheet.firstRow()),
                        sheet.firstColumn(),
                        found))
            .orElseGet(() -> List.of(new Block(List.of(), sheet.grid(), Map.of())));
    this.captions = captions(candidates);
    this.finder =
        new AmountFormFinder(
            settings, settings.amountRoles().get(0), table.name(), Optional.empty());
    this.form = finder.find(() -> guessForm(blocks));
    this.triangles = blocks.stream().map(block -> read(block, blocks.size() == 1)).toList();
    this.periods =
        triangles.stream()
            .map(each -> each.place().periods())
            .max(Comparator.comparingInt(PeriodCalendar::closing))
            .orElseThrow(
                () ->
                    new InputException(
                        table.name() + " has nothing below its header. Add the claims."));
    if (triangles.stream()
        .anyMatch(each -> each.place().periods().development() != periods.development())) {
      throw new InputException(
          table.name() + " has triangles with different periods. Put them in files of their own.");
    }
  }

  @Override
  public DiagonalMonths diagonals() {
    int oldest =
        triangles.stream().mapToInt(each -> each.place().firstOrigin()).min().orElseThrow();
    int youngest = triangles.stream().mapToInt(Placed::lastOrigin).max().orElseThrow();
    return new DiagonalMonths(
        periods,
        periods.lastMonth(oldest, 0),
        periods.lastMonth(youngest, 0),
        periods.closing(),
        periods.closing());
  }

  @Override
  public int lastMonth() {
    return periods.closing();
  }

  @Override
  public int monthOf(DateOrPeriod valuation) {
    return ValuationCycle.lastBy(
        valuation, valuation.lastMonth(periods.yearEnd()), periods, lastMonth(), new TreeSet<>());
  }

  @Override
  public Optional<ClaimsLayout> valuedIn(int month) {
    boolean within = month >= diagonals().earliest() && month <= lastMonth();
    return within && periods.closeOf(month) == month ? Optional.of(this) : Optional.empty();
  }

  @Override
  public List<Heading> captions(ColumnRole role) {
    return captions;
  }

  @Override
  public boolean isFaulty() {
    return false;
  }

  @Override
  public boolean isOldestFirst() {
    return triangles.stream().allMatch(Placed::oldestFirst);
  }

  @Override
  public FileAmounts at(int month) {
    ValuationCycle.requireAmountsBy(month, diagonals().earliest(), periods);
    RowSum read = new RowSum();
    ReconciliationSums destinations = new ReconciliationSums();
    List<SegmentAmounts> segments = new ArrayList<>();
    for (Placed each : triangles) {
      int back =
          Math.max(0, each.place().periods().closing() - month) / periods.development().months();
      segments.add(earlier(each, back));
      count(each.triangle(), back, read, destinations);
    }
    return new FileAmounts(
        columns.map(ColumnAssignment::keyNames).orElse(List.of()),
        periods.closingIn(month),
        facts(),
        Map.of(finder.role(), segments),
        Map.of(finder.role(), destinations.reconcile(read, Map.of(), new RowSum())));
  }

  /** The texts down to the row of ages, or failing those the name of the file and the range. */
  private List<Heading> captions(List<Header> candidates) {
    List<Heading> texts = new ArrayList<>();
    for (Header header : candidates) {
      texts.addAll(header.headings());
      if (header.headings().size() > 2) {
        break;
      }
    }
    if (ColumnRole.PAID.candidates(texts).isEmpty()
        && ColumnRole.INCURRED.candidates(texts).isEmpty()) {
      DataSource source = settings.source();
      texts.add(
          Heading.of(
              0, source.file().getFileName() + " " + requireNonNullElse(source.range(), "")));
    }
    return texts;
  }

  /** The first row that has the columns that were named, or else one headed as a premium is. */
  private Optional<ColumnAssignment> findColumns(List<Header> candidates) {
    Set<ColumnRole> wanted = settings.ownRoles(ColumnRole.PREMIUM, ColumnRole.PRIOR);
    List<String> named = new ArrayList<>(settings.by());
    named.addAll(settings.columns().values());
    List<Header> wide = candidates.stream().filter(header -> header.headings().size() > 2).toList();
    return wide.stream()
        .filter(
            header ->
                named.isEmpty()
                    ? wanted.stream().anyMatch(role -> headsColumn(header, role))
                        && header.coversNextRow()
                    : named.stream().allMatch(header::has))
        .findFirst()
        .or(
            () ->
                named.isEmpty()
                    ? Optional.empty()
                    : Optional.of(wide.isEmpty() ? candidates.get(0) : wide.get(0)))
        .map(header -> ColumnAssignment.find(header, settings.by(), settings.columns(), wanted));
  }

  /** At the start of a row, "Premium" labels that row, unless the origins' heading follows it. */
  private boolean headsColumn(Header header, ColumnRole role) {
    List<Heading> named = role.candidates(header.headings());
    boolean startsRow =
        header.headings().stream()
            .filter(each -> !each.text().equals("0"))
            .limit(1)
            .anyMatch(named::contains);
    return !named.isEmpty() && (!startsRow || header.mentions(ColumnRole.ORIGIN, settings));
  }

  /**
   * Amounts that do not clearly fall are cumulative, unless {@link TriangleReader} finds signs that
   * they are incremental.
   */
  private Optional<AmountForm.Choice> guessForm(List<Block> blocks) {
    List<double[]> rows =
        blocks.stream()
            .flatMap(block -> withReader(block, null, new Notes(), TriangleReader::amounts))
            .toList();
    if (finder.role() == ColumnRole.CASE) {
      return AmountFormFinder.bySigns(
          rows.stream().flatMapToDouble(Arrays::stream).filter(amount -> amount > 0).sum(),
          -rows.stream().flatMapToDouble(Arrays::stream).filter(amount -> amount < 0).sum());
    }
    if (!finder.isFirst()) {
      return finder.byTrend(rows, true);
    }
    AmountTrend trend = AmountTrend.of(rows.stream());
    return Optional.of(
        trend.isIncremental() && trend.isClearlyIncremental(true)
            ? AmountForm.Choice.FALLING
            : AmountForm.Choice.HOLDING);
  }

  private Placed read(Block block, boolean alone) {
    Notes own = new Notes();
    // Among several triangles, one that falls does not put the form of all in doubt.
    Boolean incremental =
        (form.equals(AmountForm.Choice.HOLDING) && alone && finder.isFirst())
            ? null
            : form.form() == AmountForm.INCREMENTAL;
    SelectedTriangle selected =
        finder.role() == ColumnRole.CASE && form.form() == AmountForm.CUMULATIVE
            ? balances(block, own)
            : withReader(block, incremental, own, TriangleReader::read);
    Notes notes = new Notes();
    own.warnings().forEach(warning -> notes.warn(inFlags(warning)));
    Notes reading = block.key().isEmpty() ? remarks : remarks.about(String.join(" ", block.key()));
    own.lines().stream().filter(note -> !own.warnings().contains(note)).forEach(reading::add);
    TriangleDates place = TriangleDates.of(selected, settings.timing());
    Map<ColumnRole, Map<Integer, Double>> volumes = new EnumMap<>(ColumnRole.class);
    if (!selected.originOrder().across()) {
      block
          .volumes()
          .forEach((role, cells) -> volumes.put(role, volume(role, cells, selected, place)));
    }
    return new Placed(
        block.key(),
        selected.triangle(),
        place,
        volumes,
        notes,
        selected.originOrder().isOldestFirstInRows());
  }

  /** Balances run down to 0 as increments do, and totals do not, so they are found like those. */
  private SelectedTriangle balances(Block block, Notes notes) {
    SelectedTriangle read = withReader(block, true, notes, TriangleReader::read);
    Triangle sums = read.triangle();
    return new SelectedTriangle(
        sums.withAmounts(sums::increment),
        read.originLabels(),
        read.ageLabels(),
        read.originOrder());
  }

  private <T> T withReader(
      Block block, @Nullable Boolean incremental, Notes notes, Function<TriangleReader, T> wanted) {
    String key = String.join(" ", block.key());
    TriangleFormat shape = settings.shape();
    TriangleFormat format =
        new TriangleFormat(
            incremental,
            shape.labels(),
            shape.agesPerOrigin(),
            shape.diagonals(),
            shape.zeros() == TriangleFormat.Zeros.AUTO
                ? TriangleFormat.Zeros.STATED
                : shape.zeros(),
            settings.format().decimalMark());
    try {
      return wanted.apply(
          new TriangleReader(
              table.name() + (key.isEmpty() ? "" : ", segment " + key),
              block.triangle(),
              format,
              0,
              notes));
    } catch (ArgumentException unreadable) {
      throw new InputException(
          inFlags(String.valueOf(unreadable.getMessage()))
              + " (The file is read as a plain triangle. A long table needs a row of headings, and several triangles need --by or --range.)",
          unreadable);
    }
  }

  /**
   * The reader's messages name a function's options, so this puts the command's flags in their
   * place.
   */
  private static String inFlags(String message) {
    return message
        .replace("the option decimal to point or comma", "--decimal point or --decimal comma")
        .replace("\"incremental\", TRUE", "--incremental")
        .replaceAll("(\"incremental\", |(?<=or ))FALSE", "--cumulative")
        .replace("\"zeros\", \"real\"", "--option zeros=real")
        .replaceAll("(?<=[Ss]et )(valuation_diagonal|labels)", "--option $1");
  }

  /** The premium or the prior that stands on each origin's row. */
  private Map<Integer, Double> volume(
      ColumnRole role, Grid cells, SelectedTriangle selected, TriangleDates place) {
    Range range = new Range(role.word(), cells, settings.format().decimalMark());
    Map<Integer, Double> values = new HashMap<>();
    for (int row : selected.originOrder().lines()) {
      values.put(place.firstOrigin() + values.size(), range.number(row, 0));
    }
    return values;
  }

  private SegmentAmounts earlier(Placed full, int back) {
    if (back > full.triangle().valuation()) {
      return SegmentAmounts.without(full.key(), Segment.NO_AMOUNTS, false);
    }
    return new SegmentAmounts(
        full.key(),
        full.triangle().asAt(back),
        "",
        full.place().firstOrigin(),
        full.place().periods().closing() - back * periods.development().months(),
        Map.of(),
        false,
        full.volumes(),
        full.notes());
  }

  /** Here a cell counts as a row. */
  private void count(Triangle triangle, int back, RowSum read, ReconciliationSums destinations) {
    boolean cumulative = form.form() == AmountForm.CUMULATIVE;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      boolean superseded = false;
      for (int age = triangle.observed(origin) - 1; age >= 0; age--) {
        if (triangle.isKnown(origin, age)) {
          double amount =
              cumulative ? triangle.cumulative(origin, age) : triangle.increment(origin, age);
          boolean later = triangle.calendar(origin, age) > triangle.valuation() - back;
          read.add(1, amount);
          (later
                  ? destinations.later()
                  : superseded ? destinations.earlier() : destinations.latest())
              .add(1, amount);
          superseded |= cumulative && !later;
        }
      }
    }
  }

  private List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("File", table.description()));
    facts.add(new Fact("Layout", "a plain triangle; each cell counts as a row below"));
    facts.add(new Fact(finder.role().title(), finder.describe(form)));
    columns.ifPresent(found -> facts.addAll(found.volumeFacts()));
    List<String> lines = remarks.lines();
    lines.stream().limit(MOST_REMARKS).forEach(line -> facts.add(new Fact("Note", line)));
    if (lines.size() > MOST_REMARKS) {
      facts.add(new Fact("Note", "There are " + (lines.size() - MOST_REMARKS) + " more of these."));
    }
    return facts;
  }
}

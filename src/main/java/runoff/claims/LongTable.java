package runoff.claims;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import runoff.InputException;
import runoff.cell.DateOrPeriod;
import runoff.cell.Period;
import runoff.claims.Portfolio.Fact;
import runoff.layout.CellSums;
import runoff.layout.PeriodCalendar;

/** A file with a row for each amount: a list of payments, or a table by origin and development. */
final class LongTable implements ClaimsLayout {
  private final ClaimsSettings settings;
  private final ColumnAssignment columns;
  private final NumberFields numbers;
  private final DateFields dates;
  private final Timeline timeline;

  /** The file's own periods, less any valuations that are off their cycle. */
  private final PeriodCalendar cycle;

  /** The months of the valuations that are off the cycle. */
  private final NavigableSet<Integer> interim = new TreeSet<>();

  private final PeriodCalendar periods;
  private final Ledger ledger;
  private final List<SegmentAccount> accounts;
  private final List<AmountFormFinder> finders;

  /** One for each measure, in their order. */
  private final List<AmountForm.Choice> forms = new ArrayList<>();

  /** The months in which the origins that have amounts begin. */
  private final IntSummaryStatistics originStarts = new IntSummaryStatistics();

  private int oldestAge;
  private int lastOwnAge;
  private final BitSet sharesCells = new BitSet();

  LongTable(Header header, ClaimsSettings settings, DoubleConsumer progress) {
    ClaimsSettings.Timing timing = settings.timing();
    this.settings = settings;
    this.columns =
        ColumnAssignment.find(
            header, settings.by(), settings.columns(), settings.ownRoles(ColumnRole.values()));
    List<ColumnRole> measures = settings.amountRoles();
    List<Heading> numeric = new ArrayList<>(headings(ColumnRole.PREMIUM, ColumnRole.PRIOR));
    numeric.addAll(0, measures.stream().map(columns::get).toList());
    this.numbers = new NumberFields(header, numeric, settings.format().decimalMark());
    this.dates =
        new DateFields(
            header, headings(ColumnRole.ORIGIN, ColumnRole.DEVELOPMENT), timing.dateOrder());
    this.finders =
        measures.stream()
            .map(
                role ->
                    new AmountFormFinder(
                        settings,
                        role,
                        columns.get(role).quoted(),
                        AmountForm.byHeading(columns.get(role), role)))
            .toList();
    Optional<AmountForm.Choice> stated = finders.get(0).stated();
    TimeColumnSurvey survey = TimeColumnSurvey.of(columns, dates, timing.namedYearEnd());
    this.timeline =
        new TimelineFinder(survey, columns.get(ColumnRole.DEVELOPMENT), timing)
            .find(stated.filter(choice -> choice.form() == AmountForm.CUMULATIVE).isPresent());
    this.ledger =
        new Ledger(
            columns, measures, numbers, dates, timeline, timing.valuation(), survey.sumsRow());
    ledger.readAll(progress);
    header.table().forgetRows();
    this.cycle = ValuationCycle.cycle(timeline, ledger.months(), timing);
    this.periods = TimelineFinder.regrouped(cycle, timing);
    this.accounts = ledger.accounts();
    if (cycle.development() != timeline.periods().development()) {
      ledger.months().stream()
          .map(timeline.periods()::closeOf)
          .filter(month -> cycle.closeOf(month) != month)
          .forEach(interim::add);
    }
    for (int m = 0; m < measures.size(); m++) {
      int measure = m;
      accounts.forEach(
          account ->
              account.amounts()[measure].forEach(
                  (origin, age, sum, rows) -> survey(measure, origin, age, rows)));
      forms.add(form(m));
    }
    ledger
        .claims()
        .carryForward(
            ledger.tallies(),
            forms.stream().map(AmountForm.Choice::form).toList(),
            timeline.periods(),
            ledger.months(),
            lastOwnAge);
  }

  @Override
  public DiagonalMonths diagonals() {
    boolean offCycle = cycle.development() != timeline.periods().development();
    PeriodCalendar latest =
        periods.closingIn(offCycle ? cycle.closing() : cycle.closeOf(ledger.months().last()));
    return new DiagonalMonths(
        latest,
        latest.closeOf(ledger.months().first()),
        latest.lastMonth(latest.originOf(originStarts.getMax()), 0),
        latest.closing(),
        timeline.isList() ? ledger.months().last() : latest.closing());
  }

  @Override
  public int lastMonth() {
    return Math.max(diagonals().latest(), interim.isEmpty() ? 0 : interim.last());
  }

  @Override
  public Optional<ClaimsLayout> valuedIn(int month) {
    if (month < ledger.months().first() || month > Math.max(lastMonth(), cycle.closing())) {
      return Optional.empty();
    }
    if (cycle.closeOf(month) == month || interim.contains(month)) {
      return Optional.of(this);
    }
    // A list is summed into diagonals that end with its valuation.
    return timeline.isList()
        ? Optional.of(
            new LongTable(
                columns.header(),
                settings.valuedAt(new DateOrPeriod(Period.MONTH, month, 0)),
                share -> {}))
        : Optional.empty();
  }

  @Override
  public List<Heading> captions(ColumnRole role) {
    return headings(role);
  }

  @Override
  public int monthOf(DateOrPeriod valuation) {
    int month = valuation.lastMonth(timeline.namedYearEnd());
    return timeline.isList()
        ? month
        : ValuationCycle.lastBy(valuation, month, cycle, lastMonth(), interim);
  }

  @Override
  public boolean isFaulty() {
    return ledger.isFaulty();
  }

  @Override
  public FileAmounts at(int month) {
    ValuationCycle.requireAmountsBy(month, ledger.months().first(), periods);
    int lastOrigin =
        periods.originOf(timeline.isList() ? month : Math.min(month, originStarts.getMax()));
    PeriodCalendar valued =
        periods.closingIn(
            interim.contains(month) ? cycle.closeOf(month) - cycle.development().months() : month);
    Map<ColumnRole, List<SegmentAmounts>> segments = new EnumMap<>(ColumnRole.class);
    Map<ColumnRole, Reconciliation> reconciliations = new EnumMap<>(ColumnRole.class);
    for (int m = 0; m < forms.size(); m++) {
      AmountColumnSummary tally = ledger.tallies().get(m);
      SegmentBuilder.Plan plan =
          new SegmentBuilder.Plan(
              timeline,
              valued,
              month,
              m,
              tally,
              forms.get(m).form(),
              settings.sumRepeats() || !ledger.claims().isEmpty(),
              lastOrigin,
              timeline.isList() ? month + 1 : oldestAge);
      ReconciliationSums destinations = new ReconciliationSums();
      segments.put(
          tally.role,
          accounts.stream()
              .map(account -> new SegmentBuilder(plan, account, destinations).build())
              .toList());
      reconciliations.put(
          tally.role, destinations.reconcile(tally.read, tally.omissions, tally.carried));
    }
    return new FileAmounts(columns.keyNames(), valued, facts(valued), segments, reconciliations);
  }

  private List<Heading> headings(ColumnRole... roles) {
    return Stream.of(roles).flatMap(role -> columns.optional(role).stream()).toList();
  }

  private void survey(int measure, int origin, int age, int rows) {
    PeriodCalendar own = timeline.periods();
    originStarts.accept(own.firstMonth(origin));
    oldestAge =
        Math.max(
            oldestAge,
            own.lastMonth(origin, age)
                + 1
                - periods.firstMonth(periods.originOf(own.firstMonth(origin))));
    lastOwnAge = Math.max(lastOwnAge, age);
    if (rows > 1 && ledger.claims().isEmpty()) {
      sharesCells.set(measure);
    }
  }

  private AmountForm.Choice form(int measure) {
    AmountFormFinder finder = finders.get(measure);
    AmountForm.Choice form =
        finder.find(() -> timeline.isList() ? ofList(measure) : ofTable(measure));
    if (timeline.isList() && form.form() == AmountForm.CUMULATIVE) {
      throw new InputException(
          "the rows are dated transactions, so %s cannot be added up if it holds each claim's balance or total to date. Give its movements with %s, or give a table by valuation date."
              .formatted(finder.place(), finder.flag(AmountForm.INCREMENTAL)));
    }
    Optional<String> blank = ledger.missingTotal(measure);
    if (form.form() == AmountForm.CUMULATIVE && blank.isPresent() && !settings.sumRepeats()) {
      throw new InputException(
          "%s, %s: %s has no total, so the sum for that origin and age would be too low. Fill it in, or add --sum-duplicates if such rows have nothing to add."
              .formatted(columns.header().table().name(), blank.get(), finder.place()));
    }
    return form;
  }

  /** Reserves that never go down may be each claim's balance after the transaction. */
  private Optional<AmountForm.Choice> ofList(int measure) {
    AmountColumnSummary tally = ledger.tallies().get(measure);
    boolean reserves = tally.role == ColumnRole.CASE || tally.role == ColumnRole.INCURRED;
    return reserves && tally.falls == 0 && tally.rises > 0
        ? Optional.empty()
        : Optional.of(
            new AmountForm.Choice(
                AmountForm.INCREMENTAL,
                "the rows are dated " + (measure == 0 ? entry() + "s" : "transactions")));
  }

  private Optional<AmountForm.Choice> ofTable(int measure) {
    AmountColumnSummary tally = ledger.tallies().get(measure);
    if (tally.role == ColumnRole.CASE) {
      return AmountFormFinder.bySigns(tally.rises, tally.falls);
    }
    Stream<double[]> amounts =
        ledger.claims().isEmpty()
            ? accounts.stream()
                .map(account -> account.amounts()[measure])
                .flatMap(sums -> sums.origins().stream().map(origin -> stated(sums, origin)))
            : ledger.claims().amounts(measure);
    boolean mayDrift =
        tally.role == ColumnRole.INCURRED
            || tally.heading.matches(".*(incur|reported|charge|aufwand).*");
    boolean besideTotals =
        measure > 0 && forms.get(0).form() == AmountForm.CUMULATIVE && tally.falls == 0;
    return finders
        .get(measure)
        .byTrend(amounts.toList(), mayDrift)
        .or(
            () ->
                Optional.of(
                        new AmountForm.Choice(AmountForm.CUMULATIVE, "the amounts beside them are"))
                    .filter(unused -> besideTotals));
  }

  /** What a row of a list is. The movements of incurred claims are no payments. */
  private String entry() {
    AmountColumnSummary first = ledger.tallies().get(0);
    return first.role.measure(List.of(first.heading)) == Measure.PAID ? "payment" : "transaction";
  }

  private static double[] stated(CellSums sums, int origin) {
    return IntStream.range(0, sums.ages(origin))
        .filter(age -> sums.rows(origin, age) > 0)
        .mapToDouble(age -> sums.sum(origin, age))
        .toArray();
  }

  private List<Fact> facts(PeriodCalendar valued) {
    List<Fact> facts = new ArrayList<>();
    Header header = columns.header();
    facts.add(new Fact("File", header.table().description()));
    facts.add(
        new Fact(
            "Layout",
            (timeline.isList() ? "a list of " + entry() + "s" : "a long table")
                + ", with its header in "
                + header.table().place(header.row())));
    facts.add(new Fact("Origin", columns.get(ColumnRole.ORIGIN).text()));
    facts.add(
        new Fact(
            "Development",
            columns.get(ColumnRole.DEVELOPMENT).text()
                + ": "
                + timeline.describeDevelopment(entry())));
    for (int m = 0; m < forms.size(); m++) {
      ColumnRole role = finders.get(m).role();
      facts.add(
          new Fact(
              role.title(),
              columns.get(role).text() + ": " + finders.get(m).describe(forms.get(m))));
    }
    if (ledger.tallies().stream().anyMatch(tally -> tally.carried.rows() > 0)) {
      facts.add(
          new Fact(
              "Claim",
              columns.get(ColumnRole.CLAIM).text()
                  + ": a claim that drops out keeps its last "
                  + (columns.roles().containsKey(ColumnRole.PAID)
                      ? "paid, and has no case reserve"
                      : "total")));
    }
    columns.secondMeasure().ifPresent(facts::add);
    facts.addAll(columns.volumeFacts());
    numbers.description().ifPresent(text -> facts.add(new Fact("Numbers", text)));
    dates.description().ifPresent(text -> facts.add(new Fact("Dates", text)));
    warnings(valued).forEach(warning -> facts.add(Fact.warning(warning)));
    return facts;
  }

  private List<String> warnings(PeriodCalendar valued) {
    List<String> warnings = new ArrayList<>();
    if (sharesCells.stream().anyMatch(m -> forms.get(m).form() == AmountForm.CUMULATIVE)) {
      warnings.add(
          "Cumulative rows that share an origin and an age are added up. If they are different lines of business, split them with --by.");
    }
    if (ledger.earlyInPeriod().rows() > 0) {
      warnings.add(
          ledger
                  .earlyInPeriod()
                  .located(
                      "Amounts dated before their claim, but within its origin period, are kept")
              + ".");
    }
    if (forms.get(0).form() == AmountForm.INCREMENTAL
        && periods.originOf(ledger.months().first())
            > periods.originOf(originStarts.getMin()) + 1) {
      warnings.add(
          "The amounts begin long after the oldest origin. If earlier ones are missing, the totals to date are too low and the factors too high.");
    }
    DateOrPeriod valuation = timeline.isList() ? settings.timing().valuation() : null;
    if (valuation != null && valuation.isMidMonth()) {
      valued.partPeriodNote(valuation).ifPresent(warnings::add);
    }
    warnings.addAll(ValuationCycle.doubts(valued, ledger.months(), timeline.isList()));
    return warnings;
  }
}

package runoff.claims;

import static runoff.claims.Timeline.NOWHERE;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.InputException;
import runoff.cell.Cell;
import runoff.cell.DateOrPeriod;
import runoff.claims.DateFields.Dated;
import runoff.claims.DateFields.Stamp;
import runoff.claims.file.Row;
import runoff.claims.file.TableFile;
import runoff.layout.CellSums;
import runoff.layout.PeriodCalendar;
import runoff.layout.TotalFinder;
import runoff.model.Vectors;

/** Sums every row of a long table into its segment's account, or records why it cannot. */
final class Ledger {
  /**
   * A cell of one measure for which a row has no amount.
   *
   * @param claim the row's claim if it has an amount of another measure, or else ""
   * @param mayBeZero true if the field is empty, as the paid of a new claim often is
   */
  private record BlankCell(
      CellSums[] segment, int measure, int origin, int age, String claim, boolean mayBeZero) {}

  private static final int ROWS_A_REPORT = 50_000;

  private final TableFile table;
  private final ColumnAssignment columns;
  private final NumberFields numbers;

  /** Made once, since making it for each row is slow in a short run. */
  private final ToDoubleBiFunction<Row, Heading> requiredNumber;

  private final DateFields dates;
  private final Timeline timeline;
  private final @Nullable DateOrPeriod valuation;
  private final List<ColumnRole> volumes;

  // The same accounts, by their folded keys and by their keys as first spelt.
  private final Map<List<String>, SegmentAccount> accounts = new LinkedHashMap<>();
  private final Map<List<String>, SegmentAccount> bySpelling = new HashMap<>();

  private final List<AmountColumnSummary> tallies;
  private final Map<BlankCell, String> blanks = new LinkedHashMap<>();
  private final RowSum earlyInPeriod = new RowSum();
  private final NavigableSet<Integer> months = new TreeSet<>();
  private final long sumsRow;
  private final @Nullable Heading claimColumn;
  private final ClaimTotals claims = new ClaimTotals();
  private boolean faulty;

  Ledger(
      ColumnAssignment columns,
      List<ColumnRole> measures,
      NumberFields numbers,
      DateFields dates,
      Timeline timeline,
      @Nullable DateOrPeriod valuation,
      long sumsRow) {
    this.table = columns.header().table();
    this.columns = columns;
    this.tallies =
        measures.stream().map(role -> new AmountColumnSummary(role, columns.get(role))).toList();
    this.numbers = numbers;
    this.requiredNumber = numbers::require;
    this.sumsRow = sumsRow;
    this.claimColumn = timeline.isList() ? null : columns.optional(ColumnRole.CLAIM).orElse(null);
    this.dates = dates;
    this.timeline = timeline;
    this.valuation = timeline.isList() ? valuation : null;
    this.volumes =
        Stream.of(ColumnRole.PREMIUM, ColumnRole.PRIOR)
            .filter(columns.roles()::containsKey)
            .toList();
  }

  /** Reads the file, and reports the share that is done from time to time. */
  void readAll(DoubleConsumer progress) {
    try (DataRows reader = columns.header().rowsBelow()) {
      for (Row row = reader.next(); row != null; row = reader.next()) {
        if (reader.isAtTotal() || row.number() == sumsRow) {
          omit(row, OmissionReason.TOTAL, amounts(row, numbers::read));
        } else {
          enter(row);
        }
        if (tallies.get(0).read.rows() % ROWS_A_REPORT == 0) {
          progress.accept(reader.progress());
        }
      }
    }
    if (months.isEmpty()) {
      throw new InputException(
          table.name()
              + " has no row that can be used: "
              + String.join(
                  "; ",
                  tallies.get(0).omissions.entrySet().stream()
                      .map(e -> e.getValue().located(e.getKey().reason()))
                      .toList())
              + ". Check --origin, --development and "
              + tallies.get(0).role.flag()
              + ".");
    }
  }

  /** The accounts, in the order of their keys. */
  List<SegmentAccount> accounts() {
    return accounts.values().stream()
        .sorted(Comparator.comparing(SegmentAccount::key, SegmentKeys.ORDER))
        .toList();
  }

  /** Empty unless a column names the claims. */
  ClaimTotals claims() {
    return claims;
  }

  /** One for each measure, in their order. */
  List<AmountColumnSummary> tallies() {
    return tallies;
  }

  /** The place of the first row without an amount that would make a sum of totals too low. */
  Optional<String> missingTotal(int measure) {
    return blanks.entrySet().stream()
        .filter(blank -> blank.getKey().measure() == measure && isMissed(blank.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** A cell whose only row has no amount is a hole, which does no harm. */
  private boolean isMissed(BlankCell cell) {
    if (cell.mayBeZero()) {
      return claims.totalBefore(
              cell.segment(), cell.origin(), cell.claim(), cell.age(), cell.measure())
          != 0;
    }
    return !cell.claim().isEmpty()
        || cell.segment()[cell.measure()].sum(cell.origin(), cell.age()) != 0;
  }

  /** The payments that are dated before their claim, but within its origin period. */
  RowSum earlyInPeriod() {
    return earlyInPeriod;
  }

  /**
   * The months that have amounts. Zeros do not count, since some files fill the future with them.
   */
  NavigableSet<Integer> months() {
    return months;
  }

  /** True if an amount was left out because its row is wrong. */
  boolean isFaulty() {
    return faulty;
  }

  private void enter(Row row) {
    if (row.fields() > columns.header().row().fields()
        && row.width() > columns.header().row().width()) {
      throw table.refusal(
          row,
          "there are more fields than the header has, so the columns do not line up. Put quotation"
              + " marks around any value that holds the delimiter, such as \"1,200\".");
    }
    try {
      Stamp origin = dates.read(row, columns.get(ColumnRole.ORIGIN));
      int originMonth = timeline.originMonth(origin);
      if (originMonth == NOWHERE) {
        omitUndated(row, OmissionReason.NO_ORIGIN, amounts(row, numbers::read));
      } else {
        enter(row, origin, timeline.periods().originOf(originMonth));
      }
    } catch (ArgumentException unfit) {
      throw table.refusal(row, String.valueOf(unfit.getMessage()));
    }
  }

  private void enter(Row row, Stamp originDate, int origin) {
    PeriodCalendar periods = timeline.periods();
    Stamp development = dates.read(row, columns.get(ColumnRole.DEVELOPMENT));
    int month = timeline.month(origin, development);
    double[] amounts = amounts(row, requiredNumber);
    boolean placed = month >= periods.firstMonth(origin);
    if (Vectors.isAllNaN(amounts)) {
      enterVolumes(row, account(row), origin, placed ? periods.age(origin, month) : 0);
      omit(row, OmissionReason.NO_AMOUNT, amounts);
      for (int m = 0; placed && m < amounts.length; m++) {
        blanks.putIfAbsent(
            new BlankCell(account(row).amounts(), m, origin, periods.age(origin, month), "", false),
            table.place(row));
      }
    } else if (month == NOWHERE) {
      omitUndated(row, OmissionReason.NO_DEVELOPMENT, amounts);
    } else if (!placed) {
      omit(row, OmissionReason.BEFORE_ORIGIN, amounts);
    } else {
      int age = periods.age(origin, isPastValuationDay(development) ? month + 1 : month);
      SegmentAccount account = account(row);
      enterAmounts(row, account, origin, age, month, amounts);
      enterVolumes(row, account, origin, age);
      if (!claim(row).isEmpty()) {
        claims.add(account, origin, claim(row), age, amounts);
      }
      if (isBefore(development, originDate)) {
        earlyInPeriod.addAt(table.place(row), 0);
      }
    }
  }

  private String claim(Row row) {
    return claimColumn == null ? "" : row.text(claimColumn.column());
  }

  /** A case reserve that is empty beside another amount is 0, as it is for a closed claim. */
  private void enterAmounts(
      Row row, SegmentAccount account, int origin, int age, int month, double[] amounts) {
    for (int m = 0; m < amounts.length; m++) {
      AmountColumnSummary tally = tallies.get(m);
      boolean empty = row.cell(tally.heading.column()) instanceof Cell.Blank;
      if (tally.role == ColumnRole.CASE && empty) {
        amounts[m] = 0;
      } else if (tally.role == ColumnRole.CASE && !Double.isNaN(amounts[m])) {
        tally.statedMonths.add(timeline.periods().closeOf(month));
      }
      if (Double.isNaN(amounts[m])) {
        tally.omit(table.place(row), OmissionReason.NO_AMOUNT, 0);
        boolean mayBeZero = empty && tally.role != ColumnRole.INCURRED;
        blanks.putIfAbsent(
            new BlankCell(account.amounts(), m, origin, age, claim(row), mayBeZero),
            table.place(row));
      } else {
        account.amounts()[m].add(origin, age, amounts[m], 1);
        tally.enter(amounts[m]);
        if (amounts[m] != 0 || age == 0) {
          months.add(month);
        }
      }
    }
  }

  private double[] amounts(Row row, ToDoubleBiFunction<Row, Heading> reader) {
    double[] amounts = new double[tallies.size()];
    for (int m = 0; m < amounts.length; m++) {
      amounts[m] = reader.applyAsDouble(row, tallies.get(m).heading);
    }
    return amounts;
  }

  private void enterVolumes(Row row, SegmentAccount account, int origin, int age) {
    for (ColumnRole role : volumes) {
      account.volume(role).add(origin, age, numbers.require(row, columns.get(role)));
    }
  }

  private SegmentAccount account(Row row) {
    List<String> key = columns.key(row);
    SegmentAccount account = bySpelling.get(key);
    if (account == null) {
      List<String> folded = SegmentKeys.folded(key);
      account = accounts.get(folded);
      if (account == null) {
        SegmentKeys.requireRoom(accounts.size());
        account = new SegmentAccount(key, tallies.size());
        accounts.put(folded, account);
        bySpelling.put(key, account);
      }
    }
    return account;
  }

  /** A row without a date is a footnote, a total or a fault. */
  private void omitUndated(Row row, OmissionReason fault, double[] amounts) {
    RowSum read = tallies.get(0).read;
    if (Vectors.isAllNaN(amounts)) {
      omit(row, OmissionReason.NO_AMOUNT, amounts);
      return;
    }
    boolean total =
        row.cells().stream().anyMatch(cell -> TotalFinder.isLabel(cell.display()))
            || (read.rows() > 1 && TotalFinder.agrees(amounts[0], read.amount()));
    omit(row, total ? OmissionReason.TOTAL : fault, amounts);
  }

  private void omit(Row row, OmissionReason reason, double[] amounts) {
    for (int m = 0; m < amounts.length; m++) {
      double amount = Double.isNaN(amounts[m]) ? 0 : amounts[m];
      tallies.get(m).omit(table.place(row), reason, amount);
      faulty |= reason.isFault() && amount != 0;
    }
  }

  private boolean isPastValuationDay(Stamp paid) {
    return valuation != null
        && paid instanceof Dated date
        && date.when().isLaterInMonthOf(valuation);
  }

  private boolean isBefore(Stamp paid, Stamp origin) {
    return timeline.isList()
        && paid instanceof Dated payment
        && origin instanceof Dated claim
        && payment.when().isDay()
        && (payment.when().month() < claim.when().month()
            || claim.when().isLaterInMonthOf(payment.when()));
  }
}

package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.YieldCurve;

/**
 * The liability for the balance sheet: the selected unpaid claims with their expenses, discounted,
 * and a risk adjustment.
 *
 * @param opening null without a previous review of payments
 * @param warnings what is missing, and what should be looked at
 */
public record Liability(
    Valuation valuation,
    LiabilityBalance closing,
    @Nullable OpeningLiability opening,
    LiabilityChoices choices,
    List<String> warnings) {
  /** Why a review of incurred claims alone has no liability. */
  public static final String NO_PAYMENTS =
      "incurred claims alone do not show what is unpaid or when it is paid, so there are no payments"
          + " to discount and no liability. Add the payments with --paid.";

  private static final List<String> COLUMNS =
      List.of("unpaid", "expenses", "discounted", "risk_adjustment", "closing");

  /** True if the review has payments, and at least one triangle. */
  public static boolean isPossible(Valuation valuation) {
    return valuation.review().portfolio().has(Measure.PAID) && !valuation.segments().isEmpty();
  }

  /**
   * True if the report has a liability without being asked. That of one amount without a name stays
   * as it was released, and that of many segments stays small unless it is discounted.
   */
  public static boolean isUsual(Valuation valuation) {
    PreviousReview previous = valuation.previous();
    Assumptions assumptions = valuation.review().assumptions();
    boolean few = valuation.segments().size() <= RiskLines.FEW;
    return isPossible(valuation)
        && ((valuation.review().portfolio().namesMeasures() && (few || assumptions.discounts()))
            || assumptions.curve() != null
            || (previous != null && new StoredLiability(previous.workbook()).hasLiability()));
  }

  /** The assumptions, with the previous liability's rates and level where the user gave none. */
  public static Assumptions carry(
      Assumptions given, LiabilityChoices choices, StoredReview previous, Notes notes) {
    StoredLiability stored = new StoredLiability(previous);
    if (!stored.hasLiability()) {
      return given;
    }
    LiabilityBasis before = stored.basis(1);
    boolean hasLevel =
        choices.level() != null && !choices.repeats(LiabilityChoices.LEVEL, stored.flags());
    double level = hasLevel ? given.level() : before.level();
    double[] rates = before.curve().rates();
    if (given.discounts() || Arrays.stream(rates).allMatch(rate -> rate == 0)) {
      return given.withRatesAndLevel(given.discount(), given.curve(), level);
    }
    notes.warn(
        "The discount rates are those of the previous review. Give today's with --discount.");
    return rates.length == 1
        ? given.withRatesAndLevel(rates[0], null, level)
        : given.withRatesAndLevel(null, before.curve(), level);
  }

  /**
   * Works it out, if it {@link #isPossible}.
   *
   * @param notes hold any warnings from reading the curve
   * @throws runoff.InputException if a choice or an input of the previous review cannot be used
   */
  public static Liability of(
      Valuation valuation, LiabilityChoices choices, Notes notes, Progress progress) {
    PreviousReview previous = valuation.previous();
    StoredLiability stored = previous == null ? null : new StoredLiability(previous.workbook());
    LiabilityInputs inputs =
        new LiabilityInputs(
            valuation.review(), choices, stored == null ? Map.of() : stored.flags());
    OpeningLiability opening =
        OpeningLiability.of(valuation, inputs.periodsPerYear(), progress, notes);
    LiabilityBasis basis = inputs.basis(opening == null ? null : opening.basis());
    RiskLines lines = RiskLines.of(valuation.segments());
    LiabilityBalance closing =
        new LiabilityBalance(
            basis,
            progress.map(
                "Discounting",
                valuation.segments(),
                today -> inputs.segment(today, basis, opening == null ? null : opening.of(today))),
            lines,
            inputs.correlations(
                lines.names(), opening == null ? null : opening.correlations(), notes));
    if (opening != null) {
      opening.compareWith(closing, choices, notes);
      if (stored != null && stored.hasLiability()) {
        inputs.compareWith(opening, valuation.segments(), notes);
      }
    }
    StatedBasis.of(closing).warnings().forEach(notes::warn);
    if (!closing.problem().isEmpty()) {
      notes.warn(closing.problem());
    }
    if (valuation.segments().stream().anyMatch(Liability::hasFutureClaims)) {
      notes.warn(
          "The newest origin is still open but is projected in full, so the liability includes"
              + " claims that have not occurred. For accident periods, add --origin-basis accident.");
    }
    warnBySentence(closing, each -> List.of(each.problem()), notes);
    notes.warnFor(
        valuation.withoutTriangle().stream().map(Segment::name).toList(),
        "These segments have no triangle, and so no liability");
    warnBySentence(closing, SegmentLiability::rangeWarnings, notes);
    return new Liability(valuation, closing, opening, choices, notes.warnings());
  }

  /** The segments of which the same is said share a warning. */
  private static void warnBySentence(
      LiabilityBalance closing, Function<SegmentLiability, List<String>> sentences, Notes notes) {
    Map<String, List<String>> segments = new LinkedHashMap<>();
    for (SegmentLiability each : closing.segments()) {
      for (String sentence : sentences.apply(each)) {
        segments.computeIfAbsent(sentence, text -> new ArrayList<>()).add(each.name());
      }
    }
    segments.remove("");
    segments.forEach((text, names) -> notes.warn(Notes.abridge(names) + ": " + text));
  }

  private static boolean hasFutureClaims(SegmentReview segment) {
    double[] ages = segment.latestAges();
    return !segment.hasPartYear()
        && ages[ages.length - 1] < segment.analyses().originMonths() - SelectedPattern.SAME_AGE;
  }

  /** True if some segment lacks a figure. */
  public boolean hasGaps() {
    int filled = opening == null ? COLUMNS.size() : columns().size();
    return rows().stream().anyMatch(row -> !row.isComplete(0, filled));
  }

  /**
   * The total of each column. So that they add up across, a segment that lacks a figure of the
   * liability, or of its movement, is in no total of that part.
   */
  public double[] totals() {
    List<Row> rows = rows();
    int all = columns().size();
    int own = COLUMNS.size();
    return Vectors.of(
        all,
        k ->
            Headline.total(
                rows.stream()
                    .filter(row -> k < own ? row.isComplete(0, own) : row.isComplete(own, all))
                    .mapToDouble(row -> row.figures()[k])
                    .toArray()));
  }

  /** One row of the ledger's file. NaN is a figure that is missing. */
  public record Row(Segment segment, double[] figures) {
    private boolean isComplete(int from, int to) {
      return Arrays.stream(figures, from, to).allMatch(Double::isFinite);
    }
  }

  /** The headings of a row's figures. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>(COLUMNS);
    if (valuation.previous() != null) {
      columns.addAll(LiabilityMovement.COLUMNS);
    }
    return columns;
  }

  /** Today's segments, then those that have vanished and those without a triangle. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    YieldCurve now = closing.basis().curve();
    for (int k = 0; k < closing.segments().size(); k++) {
      SegmentLiability each = closing.segments().get(k);
      double risk = closing.riskAdjustment(k);
      double[] figures = {
        each.unpaid(), each.expenses(), each.discounted(), risk, closing.closing(k)
      };
      rows.add(
          row(
              each.review().segment(),
              figures,
              opening == null
                  ? new double[0]
                  : opening.movementTo(each).steps(each, risk, now, opening.forward())));
    }
    List<List<String>> gone = new ArrayList<>();
    if (opening != null) {
      for (SegmentLiability before : opening.vanished()) {
        double[] steps = opening.release(before).steps(null, 0, now, now);
        rows.add(row(before.review().segment(), new double[COLUMNS.size()], steps));
        gone.add(before.review().segment().key());
      }
    }
    valuation.withoutTriangle().stream()
        .filter(segment -> !gone.contains(segment.key()))
        .forEach(segment -> rows.add(row(segment, new double[0], new double[0])));
    return rows;
  }

  /** The ledger's file, with a header row. A figure that is missing is empty. */
  public Grid cells() {
    List<String> keys = valuation.review().portfolio().keyNames();
    List<List<Cell>> cells = new ArrayList<>(List.of(Cell.texts(keys)));
    cells.get(0).addAll(Cell.texts(columns()));
    for (Row row : rows()) {
      // A vanished segment of the first release has its key joined into one text.
      List<String> key = new ArrayList<>(row.segment().key());
      key.addAll(Collections.nCopies(keys.size(), ""));
      List<Cell> line = Cell.texts(key.subList(0, keys.size()));
      line.addAll(Grid.row(row.figures()).cells());
      cells.add(line);
    }
    return Grid.ofRows(cells, Cell.undefined());
  }

  private Row row(Segment segment, double[] figures, double[] steps) {
    double[] all = SegmentReview.blanks(columns().size());
    System.arraycopy(figures, 0, all, 0, figures.length);
    System.arraycopy(steps, 0, all, figures.length, steps.length);
    return new Row(segment, all);
  }
}

package runoff.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.function.catalogue.Refusals;
import runoff.function.catalogue.ReservingMethod;
import runoff.layout.CorrelationReader;
import runoff.layout.Range;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.YieldCurve;
import runoff.model.finance.Correlations;

/**
 * Settles each input of the liability: as the user gave it in this run, or else as the previous
 * review had it, or else at its starting value. A flag that is the same as last time replaces
 * nothing, so that the last command can be repeated.
 *
 * @param lastFlags those that the previous review was given
 */
record LiabilityInputs(Review review, LiabilityChoices choices, Map<String, String> lastFlags) {
  /** No diversification is taken until the actuary gives correlations. */
  static final double STARTING_CORRELATION = 1;

  int periodsPerYear() {
    return 12 / review.portfolio().developmentPeriod().months();
  }

  /** The flag's value, or null if it leaves a previous input as it is. */
  private <T> @Nullable T given(String flag, @Nullable T value, @Nullable Object before) {
    return before != null && choices.repeats(flag, lastFlags) ? null : value;
  }

  /** The rates and the level are the whole review's: see {@link Liability#carry}. */
  LiabilityBasis basis(@Nullable LiabilityBasis before) {
    Assumptions assumptions = review.assumptions();
    YieldCurve curve = assumptions.curve();
    Double cost = given(LiabilityChoices.COST_OF_CAPITAL, choices.costOfCapital(), before);
    double lastCost = before == null ? LiabilityBasis.STARTING_COST : before.costOfCapital();
    return new LiabilityBasis(
        curve != null
            ? curve
            : LiabilityBasis.flat(Objects.requireNonNullElse(assumptions.discount(), 0.0)),
        periodsPerYear(),
        cost == null ? before != null && before.byCostOfCapital() : cost > 0,
        assumptions.level(),
        cost != null && cost > 0 ? cost : lastCost,
        before == null ? LiabilityBasis.STARTING_CAPITAL_LEVEL : before.capitalLevel());
  }

  /** A new origin has the ceded share of the one before it. */
  SegmentLiability segment(
      SegmentReview today, LiabilityBasis basis, @Nullable SegmentLiability before) {
    Double given = given(LiabilityChoices.CEDED, choices.ceded(), before);
    double[] ceded = Vectors.of(today.origins().size(), i -> given == null ? 0 : given);
    if (given == null && before != null) {
      OriginMatch match = new OriginMatch(before.review().origins(), today.origins());
      double[] last = before.ceded();
      ceded =
          Vectors.of(ceded.length, i -> match.sameOrOlder(i) < 0 ? 0 : last[match.sameOrOlder(i)]);
    }
    return new SegmentLiability(
        today,
        basis,
        Objects.requireNonNullElse(
            given(LiabilityChoices.EXPENSE_RATIO, choices.expenseRatio(), before),
            before == null ? 0 : before.expenseRatio()),
        ceded,
        rangeMethods(today.analyses(), before));
  }

  /** The user's, or else those of the previous review. */
  Correlations correlations(List<String> lines, @Nullable Correlations before, Notes notes) {
    Grid cells = choices.correlation();
    if (cells == null) {
      return carried(lines, before, notes);
    }
    Correlations given = read(new Range(choices.correlationSource(), cells, null), lines, notes);
    if (before == null) {
      return given;
    }
    int[] was = places(lines, before);
    Correlations settled = given;
    boolean repeats = choices.repeats(LiabilityChoices.CORRELATION, lastFlags);
    if (repeats) {
      try {
        settled = new Correlations(lines, matrix(before, was, given::between));
      } catch (IllegalArgumentException impossible) {
        settled = carried(lines, before, notes);
      }
    }
    List<String> held = new ArrayList<>();
    for (int i = 0; i < was.length; i++) {
      for (int l = 0; l < i; l++) {
        if (was[i] >= 0 && was[l] >= 0 && before.between(was[i], was[l]) != given.between(i, l)) {
          held.add(
              "%s for %s with %s"
                  .formatted(
                      Cell.of(before.between(was[i], was[l])).display(),
                      lines.get(l),
                      lines.get(i)));
        }
      }
    }
    tell(LiabilityChoices.CORRELATION, held, notes);
    return settled;
  }

  /** Says where a flag and the previous workbook differ, and which of them holds. */
  void compareWith(OpeningLiability opening, List<SegmentReview> segments, Notes notes) {
    List<SegmentLiability> before =
        segments.stream().map(opening::of).filter(Objects::nonNull).toList();
    compare(
        LiabilityChoices.EXPENSE_RATIO,
        before,
        each -> LiabilityBasis.percents(each.expenseRatio()),
        notes);
    compare(LiabilityChoices.CEDED, before, each -> LiabilityBasis.percents(each.ceded()), notes);
    compare(
        LiabilityChoices.RANGE_METHOD, before, each -> each.rangeMethod().method().word(), notes);
    LiabilityBasis basis = opening.basis();
    Double cost = choices.costOfCapital();
    if (cost != null && cost != (basis.byCostOfCapital() ? basis.costOfCapital() : 0)) {
      String held =
          basis.byCostOfCapital()
              ? "a cost of capital of " + LiabilityBasis.percent(basis.costOfCapital())
              : "a confidence level of " + LiabilityBasis.percent(basis.level());
      tell(LiabilityChoices.COST_OF_CAPITAL, List.of(held), notes);
    }
    Double level = choices.level();
    if (level != null
        && level != basis.level()
        && choices.repeats(LiabilityChoices.LEVEL, lastFlags)) {
      tell(LiabilityChoices.LEVEL, List.of(LiabilityBasis.percent(basis.level())), notes);
    }
  }

  private void compare(
      String flag,
      List<SegmentLiability> before,
      Function<SegmentLiability, String> value,
      Notes notes) {
    String given = choices.flags().get(flag);
    if (given != null) {
      tell(
          flag,
          before.stream()
              .filter(each -> !value.apply(each).equals(given))
              .map(each -> value.apply(each) + " for " + each.name())
              .toList(),
          notes);
    }
  }

  private void tell(String flag, List<String> held, Notes notes) {
    if (!held.isEmpty()) {
      notes.warn(
          "%s %s %s: %s."
              .formatted(
                  flag,
                  choices.flags().get(flag),
                  choices.repeats(flag, lastFlags)
                      ? "is the same as last time, so what was typed in the previous workbook stays"
                      : "replaces what the previous workbook holds",
                  Notes.abridge(held)));
    }
  }

  private static Correlations read(Range given, List<String> lines, Notes notes) {
    try {
      Correlations read =
          Refusals.explained(() -> CorrelationReader.read(given, lines.size(), lines, notes));
      if (lines.size() > 2 && given.rows() == lines.size() && given.columns() == lines.size()) {
        notes.warn(
            "The correlations have no labels, and are taken in this order: %s."
                .formatted(String.join(", ", lines)));
      }
      return read;
    } catch (FitException refused) {
      throw new InputException(
          "--correlation cannot be used for the lines %s. %s"
              .formatted(Notes.abridge(lines), refused.getMessage()));
    }
  }

  /**
   * A new line gets one correlation with all the others: the highest of 1, 0.75, 0.5, 0.25 and 0
   * that keeps the matrix valid.
   */
  static Correlations carried(List<String> lines, @Nullable Correlations before, Notes notes) {
    if (before == null) {
      return Correlations.uniform(lines, STARTING_CORRELATION);
    }
    int[] was = places(lines, before);
    List<String> added =
        IntStream.range(0, was.length).filter(i -> was[i] < 0).mapToObj(lines::get).toList();
    for (int quarters = 4; ; quarters--) {
      double usual = quarters / 4.0;
      try {
        Correlations all = new Correlations(lines, matrix(before, was, (i, l) -> usual));
        if (!added.isEmpty()) {
          notes.warn(
              "These lines had no correlations, and start at %s with every other: %s."
                  .formatted(Cell.of(usual).display(), Notes.abridge(added)));
        }
        return all;
      } catch (IllegalArgumentException impossible) {
        if (quarters == 0) {
          throw impossible;
        }
      }
    }
  }

  /** Where each line was in the previous matrix, or -1. */
  private static int[] places(List<String> lines, Correlations before) {
    List<String> known = before.names().stream().map(Names::normalise).toList();
    return lines.stream().map(Names::normalise).mapToInt(known::indexOf).toArray();
  }

  private static double[][] matrix(
      Correlations before, int[] was, ToDoubleBiFunction<Integer, Integer> ofNew) {
    double[][] matrix = new double[was.length][was.length];
    for (int i = 0; i < was.length; i++) {
      for (int l = 0; l < was.length; l++) {
        matrix[i][l] =
            was[i] < 0 || was[l] < 0 ? ofNew.applyAsDouble(i, l) : before.between(was[i], was[l]);
      }
      matrix[i][i] = 1;
    }
    return matrix;
  }

  private List<Analysis> rangeMethods(Analyses analyses, @Nullable SegmentLiability before) {
    List<Analysis> all = RangeMethods.of(analyses);
    ReservingMethod given = choices.rangeMethod();
    Optional<Analysis> kept =
        Optional.ofNullable(before)
            .map(SegmentLiability::rangeMethod)
            .flatMap(last -> RangeMethods.find(all, last.measure(), last.method()));
    if (given != null) {
      Analysis named = RangeMethods.find(all, Measure.PAID, given).orElseThrow(() -> unknown(all));
      return List.of(
          choices.repeats(LiabilityChoices.RANGE_METHOD, lastFlags) ? kept.orElse(named) : named);
    }
    kept.ifPresent(last -> all.add(0, last));
    return all.stream().distinct().toList();
  }

  private static InputException unknown(List<Analysis> all) {
    return new InputException(
        "--range-method takes %s here. Another method with an error must be in --method too."
            .formatted(
                all.stream()
                    .map(analysis -> analysis.method().word())
                    .distinct()
                    .collect(Collectors.joining(" or "))));
  }
}

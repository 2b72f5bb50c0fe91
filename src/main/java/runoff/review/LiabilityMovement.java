package runoff.review;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import runoff.claims.Measure;
import runoff.model.Vectors;
import runoff.model.YieldCurve;

/**
 * How one segment's opening liability becomes the closing one. Old claims are those that had
 * occurred by the previous valuation. All that is held here is fixed by the previous review and the
 * data; the steps follow from it and today's selections.
 *
 * @param opening the previous discounted claims and expenses
 * @param expectedCost the old claims' expected payments since, and the value today of their
 *     expected unpaid on the opening forward rates, with expenses
 * @param oldShare by origin: the share of today's ultimate that is for old claims
 * @param oldPaid by origin: all that has been paid on old claims
 * @param oldCash what was paid since on old claims, with expenses at the opening ratio
 * @param paidOnNew what has been paid on new claims, without expenses
 */
public record LiabilityMovement(
    double opening,
    double openingRisk,
    double expectedCost,
    double[] oldShare,
    double[] oldPaid,
    double oldCash,
    double paidOnNew) {
  /** The opening liability and the steps, as the ledger's file heads them. */
  public static final List<String> COLUMNS =
      List.of(
          "opening",
          "paid",
          "new_claims",
          "past_service",
          "unwind",
          "rate_change",
          "risk_adjustment_change");

  /** The same for a reader. */
  public static final List<String> TITLES =
      List.of(
          "Opening",
          "Less paid",
          "New claims",
          "Past service",
          "Unwind",
          "Rate change",
          "Change in risk adjustment");

  /** All the claims of a new segment are new. */
  static LiabilityMovement ofNew(SegmentLiability today) {
    double[] paid = today.review().latest(Measure.PAID);
    double[] none = new double[paid.length];
    return new LiabilityMovement(0, 0, 0, none, none, 0, Vectors.sum(paid));
  }

  /**
   * @param today null if the segment has vanished
   * @param months since the previous valuation
   * @param forward the opening curve as it would stand today
   */
  static LiabilityMovement of(
      SegmentLiability before,
      double openingRisk,
      @Nullable SegmentLiability today,
      double months,
      YieldCurve forward) {
    SegmentReview then = before.review();
    double[] occurredThen = then.segment().latest().occurred();
    double[] paidThen = then.latest(Measure.PAID);
    double[] expected = Vectors.of(paidThen.length, was -> before.paymentsWithin(was, months));
    double[] agesNow = Arrays.stream(before.ages()).map(age -> age + months).toArray();
    int origins = today == null ? 0 : today.review().origins().size();
    double[] oldShare = new double[origins];
    double[] oldPaid = new double[origins];
    double paidOnOld = 0;
    double paidOnNew = 0;
    if (today != null) {
      SegmentReview now = today.review();
      OriginMatch match = new OriginMatch(then.origins(), now.origins());
      double[] paid = now.latest(Measure.PAID);
      double[] asReported = Objects.requireNonNull(now.change()).expected(Measure.PAID);
      SelectedPattern pattern = then.patterns().get(Measure.PAID);
      double lastAge = pattern == null ? 0 : pattern.ages()[pattern.ages().length - 1];
      for (int i = 0; i < origins; i++) {
        int was = match.same(i);
        if (was >= 0) {
          oldShare[i] = Math.min(1, occurredThen[was] / now.segment().latest().occurred()[i]);
          agesNow[was] = today.ages()[i];
          // The review expects nothing where the pattern has ended, but the opening figure pays
          // there.
          boolean onPattern =
              agesNow[was] < lastAge + SelectedPattern.SAME_AGE && asReported[i] != 0;
          if (oldShare[i] == 1 && onPattern && Double.isFinite(asReported[i])) {
            expected[was] = asReported[i];
          }
          // The data do not say which claims of an open origin were paid: the old ones as expected.
          oldPaid[i] = oldShare[i] == 1 ? paid[i] : paidThen[was] + expected[was];
          paidOnOld += oldPaid[i] - paidThen[was];
        }
        paidOnNew += paid[i] - oldPaid[i];
      }
    }
    double[] unpaid = then.unpaid();
    double cost = 0;
    for (int was = 0; was < unpaid.length; was++) {
      cost += expected[was] + (unpaid[was] - expected[was]) * before.factor(agesNow[was], forward);
    }
    return new LiabilityMovement(
        before.discounted(),
        openingRisk,
        (1 + before.expenseRatio()) * cost,
        oldShare,
        oldPaid,
        (1 + before.expenseRatio()) * paidOnOld,
        paidOnNew);
  }

  /** The figures of {@link #COLUMNS}. A segment that has vanished has no {@code today}. */
  double[] steps(
      @Nullable SegmentLiability today, double risk, YieldCurve now, YieldCurve forward) {
    double loading = 1;
    double oldNow = 0;
    double oldForward = 0;
    if (today != null) {
      double[] ultimate = today.review().ultimate();
      double[] old = Vectors.of(ultimate.length, i -> oldShare[i] * ultimate[i] - oldPaid[i]);
      loading += today.expenseRatio();
      oldNow = loading * Vectors.dot(old, today.factors(now));
      oldForward = loading * Vectors.dot(old, today.factors(forward));
    }
    double closing = today == null ? 0 : today.discounted();
    double[] steps = {
      opening + openingRisk,
      oldCash + loading * paidOnNew,
      loading * paidOnNew + closing - oldNow,
      oldCash + oldForward - expectedCost,
      expectedCost - opening,
      oldNow - oldForward,
      risk - openingRisk
    };
    double rounding = 1e-12 * Math.abs(opening);
    return Arrays.stream(steps).map(step -> Math.abs(step) < rounding ? 0 : step).toArray();
  }
}

package runoff.review;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Vectors;
import runoff.review.HeldAnalysis.Position;

/**
 * Splits the change in a segment's ultimates. Each origin goes through six ultimates, from the
 * previous one to today's, and each {@link ChangeStep} is the difference of two neighbours.
 */
final class ChangeSplit {
  /** A step that is so small a part of the ultimate is rounding. */
  private static final double ROUNDING = 1e-12;

  private final SegmentReview today;
  private final double[] todayAges;
  private final double[] blend;

  /** By origin: the previous ultimate, and those after the data, experience and exposure steps. */
  private final double[][] ultimates;

  private final double[][] heldWeights;
  private final double[] heldAmount;

  private ChangeSplit(SegmentReview today) {
    int origins = today.origins().size();
    this.today = today;
    this.todayAges = today.latestAges();
    this.blend = today.blend();
    this.ultimates = new double[origins][4];
    this.heldWeights = new double[origins][today.projections().size()];
    this.heldAmount = new double[origins];
  }

  /** A new segment's ultimates are all exposure. */
  static Change ofNew(SegmentReview today) {
    ChangeSplit split = new ChangeSplit(today);
    for (int origin = 0; origin < today.origins().size(); origin++) {
      split.addAsItStands(origin);
    }
    return split.change(null, Map.of());
  }

  static Change of(SegmentReview before, SegmentReview today, Restatement restated) {
    ChangeSplit split = new ChangeSplit(today);
    OriginMatch origins = new OriginMatch(before.origins(), today.origins());
    double[] previous = before.ultimate();
    double[] previousAges = before.latestAges();
    for (int origin = 0; origin < today.origins().size(); origin++) {
      int previousOrigin = origins.sameOrOlder(origin);
      boolean isNew = origins.same(origin) < 0;
      if (previousOrigin < 0 || Double.isNaN(previous[previousOrigin])) {
        split.addAsItStands(origin);
      } else if (!isNew && !Double.isNaN(before.selections().overrides()[previousOrigin])) {
        Arrays.fill(split.ultimates[origin], previous[previousOrigin]);
        split.heldAmount[origin] = previous[previousOrigin];
      } else {
        split.addBlend(
            before, origin, previousOrigin, previousAges[previousOrigin], isNew ? null : restated);
      }
    }
    Map<Measure, Change.Emergence> emergence = new EnumMap<>(Measure.class);
    for (Measure measure : today.analyses().measures()) {
      if (before.analyses().measures().contains(measure)) {
        emergence.put(measure, split.emergence(before, origins, measure, restated));
      }
    }
    return split.change(before, emergence);
  }

  /** An origin of which the previous review says nothing enters at today's blend. */
  private void addAsItStands(int origin) {
    Arrays.fill(ultimates[origin], 0);
    ultimates[origin][3] = blend[origin];
    heldAmount[origin] = 0;
    heldWeights[origin] =
        Arrays.stream(today.shares(origin)).map(share -> Double.isNaN(share) ? 0 : share).toArray();
  }

  /**
   * @param previousOrigin the origin's place in the previous review, or for a new origin that of
   *     the nearest older one
   * @param restated null for a new origin
   */
  private void addBlend(
      SegmentReview before,
      int origin,
      int previousOrigin,
      double age,
      @Nullable Restatement restated) {
    double[] shares = before.shares(previousOrigin);
    for (int k = 0; k < shares.length; k++) {
      if (shares[k] == 0) {
        continue;
      }
      AnalysisResult result = before.projections().get(k);
      double[] own = heldUltimates(before, result, origin, previousOrigin, age, restated);
      for (int stage = 0; stage < own.length; stage++) {
        ultimates[origin][stage] += shares[k] * own[stage];
      }
      int column = today.analyses().indexOf(result.analysis());
      if (column >= 0 && today.projections().get(column).result().isFitted()) {
        heldWeights[origin][column] = shares[k];
      } else {
        heldAmount[origin] += shares[k] * own[3];
      }
    }
    if (restated == null && !Double.isFinite(ultimates[origin][3])) {
      addAsItStands(origin);
    }
  }

  private double[] heldUltimates(
      SegmentReview before,
      AnalysisResult result,
      int origin,
      int previousOrigin,
      double age,
      @Nullable Restatement restated) {
    Measure measure = result.analysis().measure();
    Segment segment = today.segment();
    HeldAnalysis held =
        new HeldAnalysis(before, result, previousOrigin, developed(before, measure, age));
    Position then = held.then();
    double amount = today.latest(measure)[origin];
    double developed = developed(before, measure, todayAges[origin]);
    double occurred = segment.latest().occurred()[origin];
    double volume = held.volume(before.segment(), segment, origin);
    if (restated == null) {
      return new double[] {
        0, 0, 0, held.ultimateOfNew(new Position(amount, developed, occurred, volume))
      };
    }
    double previous = result.ultimate()[previousOrigin];
    if (!segment.has(measure)) {
      return new double[] {previous, previous, previous, previous};
    }
    // A new prior is an assumption. A new premium is data, or exposure while the origin is open.
    if (Double.isNaN(volume) || held.usesPrior(before.segment())) {
      volume = then.volume();
    }
    double known = age < today.analyses().originMonths() ? then.volume() : volume;
    return new double[] {
      previous,
      held.ultimateAt(
          new Position(restated.amount(measure, origin), then.developed(), then.occurred(), known)),
      held.ultimateAt(new Position(amount, developed, then.occurred(), known)),
      held.ultimateAt(new Position(amount, developed, occurred, volume))
    };
  }

  /**
   * The share at an age on the previous pattern. That has no factor before its first age, so
   * today's pattern leads up to it. Without a pattern nothing was expected to develop.
   */
  private double developed(SegmentReview before, Measure measure, double age) {
    SelectedPattern pattern = before.patterns().get(measure);
    SelectedPattern current = today.patterns().get(measure);
    if (pattern == null) {
      return 1;
    }
    double first = Math.min(pattern.ages()[0], min(before.latestAges()));
    return current != null && age < first - SelectedPattern.SAME_AGE
        ? pattern.shareAt(first) * current.shareAt(age) / current.shareAt(first)
        : pattern.shareAt(age);
  }

  /**
   * What was still to come, times the part of it that the pattern puts between the two ages. An
   * incurred pattern that passes 100% makes that part any size. So what the selection adds to the
   * measure's own chain ladder is expected with that part limited to between 0 and 1.
   */
  private Change.Emergence emergence(
      SegmentReview before, OriginMatch origins, Measure measure, Restatement restated) {
    double[] whole = before.wholeUltimate();
    double[] ages = before.latestAges();
    double[] expected = SegmentReview.blanks(todayAges.length);
    double[] actual = SegmentReview.blanks(todayAges.length);
    SelectedPattern pattern = before.patterns().get(measure);
    for (int origin = 0; origin < todayAges.length; origin++) {
      int was = origins.same(origin);
      if (was >= 0) {
        actual[origin] = today.latest(measure)[origin] - restated.amount(measure, origin);
      }
      if (was >= 0 && pattern != null) {
        double from = pattern.shareAt(ages[was]);
        double to = pattern.shareAt(todayAges[origin]);
        double own = before.latest(measure)[was] / from;
        double part =
            Math.abs(1 - from) < HeldAnalysis.NOTHING_TO_COME ? 0 : (to - from) / (1 - from);
        expected[origin] = own * (to - from) + (whole[was] - own) * Math.max(0, Math.min(1, part));
      }
    }
    return new Change.Emergence(
        expected, actual, pattern == null ? new double[0] : pattern.factorsBetween(today.ages()));
  }

  private Change change(@Nullable SegmentReview before, Map<Measure, Change.Emergence> emergence) {
    int origins = todayAges.length;
    double[] selected = today.ultimate();
    List<ChangeStep> order = List.of(ChangeStep.values());
    Map<ChangeStep, double[]> steps = new EnumMap<>(ChangeStep.class);
    order.forEach(step -> steps.put(step, new double[origins]));
    for (int origin = 0; origin < origins; origin++) {
      int i = origin;
      double[] path = Arrays.copyOf(ultimates[origin], order.size() + 1);
      double[] current = today.projections().stream().mapToDouble(r -> r.ultimate()[i]).toArray();
      path[4] = SegmentReview.weighted(heldWeights[origin], current) + heldAmount[origin];
      path[5] = selected[origin];
      // Without a blend today, only an override gives a new origin its ultimate.
      if (Double.isNaN(path[3]) && path[2] == 0) {
        Arrays.fill(heldWeights[origin], 0);
        path[3] = path[4] = 0;
      }
      steps.forEach((step, amounts) -> amounts[i] = difference(path, order.indexOf(step)));
    }
    return new Change(
        before,
        Vectors.of(origins, i -> ultimates[i][0]),
        steps,
        heldWeights,
        heldAmount,
        emergence);
  }

  private static double difference(double[] path, int step) {
    double difference = path[step + 1] - path[step];
    return Math.abs(difference) < ROUNDING * Math.abs(path[step]) ? 0 : difference;
  }

  private static double min(double[] ages) {
    return Arrays.stream(ages).min().orElseThrow();
  }
}

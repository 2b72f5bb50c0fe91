package runoff.review;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Vectors;

/**
 * One segment with its selections, and the ultimates that follow from them. Every vector has a
 * figure for each origin of the latest diagonal, and NaN where there is none.
 *
 * @param patterns for each measure that has one
 * @param projections in the order of the analyses
 * @param change null if there is no previous review
 */
public record SegmentReview(
    Segment segment,
    Analyses analyses,
    Selections selections,
    Map<Measure, SelectedPattern> patterns,
    List<AnalysisResult> projections,
    @Nullable Change change) {

  public List<String> origins() {
    return segment.latest().origins();
  }

  /** The triangles' ages in months. */
  public double[] ages() {
    return SegmentProjector.ages(segment, analyses);
  }

  /** The age in months of each origin's latest amount. */
  public double[] latestAges() {
    return SegmentProjector.latestAges(segment, analyses);
  }

  /**
   * Off the cycle, the youngest origin that is past the triangles' last age, or else -1. Its
   * development since that age is one more factor of the pattern, before the tail.
   */
  public int interimOrigin() {
    return SegmentProjector.interimOrigin(segment);
  }

  public double[] latest(Measure measure) {
    return segment.has(measure) ? segment.latest().amounts(measure) : blanks(origins().size());
  }

  public double[] premium() {
    return segment.hasPremium() ? segment.latest().premium() : blanks(origins().size());
  }

  /** As the file gives it: for an open origin, perhaps only the part earned so far. */
  double[] statedPremium() {
    return segment.hasPremium() ? segment.latest().statedPremium() : premium();
  }

  /** True if some origin's claims have not all occurred. */
  public boolean hasPartYear() {
    return Arrays.stream(segment.latest().occurred()).anyMatch(share -> share != 1);
  }

  /** The share of each analysis in an origin's blend; all NaN if the selections give none. */
  public double[] shares(int origin) {
    int count = projections.size();
    if (!isByWeights()) {
      int chosen = analyses.indexOf(selections.selectedMethod());
      return chosen < 0 ? blanks(count) : Vectors.of(count, k -> k == chosen ? 1 : 0);
    }
    double[] weights = selections.weights()[origin];
    double sum = Vectors.sum(weights);
    return sum == 0 ? blanks(count) : Vectors.of(count, k -> weights[k] / sum);
  }

  /** The analyses' ultimates, weighted. */
  public double[] blend() {
    return blendOf(AnalysisResult::ultimate);
  }

  /** The selected ultimate of the claims that have occurred: the override, or else the blend. */
  public double[] ultimate() {
    double[] blend = blend();
    double[] overrides = selections.overrides();
    return Vectors.of(blend.length, i -> Double.isNaN(overrides[i]) ? blend[i] : overrides[i]);
  }

  /** The selected ultimate, and the blend's projection of the claims that are yet to occur. */
  public double[] wholeUltimate() {
    double[] ultimate = ultimate();
    double[] toOccur = less(blendOf(AnalysisResult::whole), blend());
    double[] occurred = segment.latest().occurred();
    return Vectors.of(ultimate.length, i -> ultimate[i] + (occurred[i] == 1 ? 0 : toOccur[i]));
  }

  /** Incurred less paid. */
  public double[] caseReserves() {
    return segment.has(Measure.CASE)
        ? latest(Measure.CASE)
        : less(latest(Measure.INCURRED), latest(Measure.PAID));
  }

  /** The ultimate less incurred. */
  public double[] ibnr() {
    return less(ultimate(), latest(Measure.INCURRED));
  }

  /** The ultimate less paid. */
  public double[] unpaid() {
    return less(ultimate(), latest(Measure.PAID));
  }

  SegmentReview withWeights(double[][] weights, String selectedMethod) {
    Selections changed = selections.withWeights(weights, selectedMethod);
    return new SegmentReview(segment, analyses, changed, patterns, projections, change);
  }

  SegmentReview with(Change since) {
    return new SegmentReview(segment, analyses, selections, patterns, projections, since);
  }

  static double[] blanks(int count) {
    return Vectors.of(count, k -> Double.NaN);
  }

  /** The weighted sum. A figure whose share is 0 is passed over, so it may be NaN. */
  static double weighted(double[] shares, double[] figures) {
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] == 0 ? 0 : shares[k] * figures[k];
    }
    return sum;
  }

  private boolean isByWeights() {
    return Selections.BY_WEIGHTS.equalsIgnoreCase(selections.selectedMethod());
  }

  private double[] blendOf(Function<AnalysisResult, double[]> figures) {
    double[] blend = new double[origins().size()];
    double[] ofOrigin = new double[projections.size()];
    double[] shares = shares(0);
    for (int origin = 0; origin < blend.length; origin++) {
      shares = isByWeights() ? shares(origin) : shares;
      for (int k = 0; k < ofOrigin.length; k++) {
        ofOrigin[k] = figures.apply(projections.get(k))[origin];
      }
      blend[origin] = weighted(shares, ofOrigin);
    }
    return blend;
  }

  private static double[] less(double[] left, double[] right) {
    return Vectors.of(left.length, i -> left[i] - right[i]);
  }
}

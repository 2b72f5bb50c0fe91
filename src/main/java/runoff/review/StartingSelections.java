package runoff.review;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.function.catalogue.Volume;
import runoff.model.FitException;
import runoff.model.Vectors;
import runoff.review.Result.Total;

/** The rules that fill a segment's selections until the actuary makes them. */
public final class StartingSelections {
  /** The rule of the weights, as a report states it. */
  public static final String WEIGHTS_RULE =
      "The weights start with equal shares for paid and incurred. Within each, an origin that is at"
          + " least half developed goes to the methods that use its claims alone, such as the chain"
          + " ladder, and a younger one to those that use a premium or prior.";

  private static final double MATURE = 0.5;

  private StartingSelections() {}

  /** The factors and tails of the options, with all else blank. */
  static Selections blank(Segment segment, Analyses analyses) {
    Map<Measure, PatternSelections> patterns = new EnumMap<>(Measure.class);
    for (Measure measure : analyses.measures()) {
      patterns.put(
          measure,
          PatternSelections.starting(
              segment.triangle(measure), analyses.pattern(measure).options()));
    }
    int origins = segment.latest().origins().size();
    return new Selections(
        patterns,
        SegmentReview.blanks(origins),
        "",
        new double[origins][analyses.all().size()],
        SegmentReview.blanks(origins),
        Collections.nCopies(origins, ""),
        Selections.BY_WEIGHTS);
  }

  /** These selections with one loss ratio for every origin, if some method takes it. */
  static Selections withLossRatio(
      Selections selections,
      Review review,
      Segment segment,
      Map<Measure, SelectedPattern> patterns) {
    if (review.methods().stream()
        .noneMatch(method -> MethodCall.isGiven(Volume.PREMIUM_AS_PRIOR, segment, method))) {
      return selections;
    }
    int origins = selections.lossRatios().length;
    boolean given = review.assumptions().lossRatio() != null;
    boolean capeCod = given || !review.portfolio().namesMeasures();
    try {
      double ratio =
          capeCod ? review.lossRatio(segment) : matureLossRatio(segment, review, patterns);
      String source =
          capeCod
              ? "the segment's Cape Cod loss ratio."
              : "the chain ladder's loss ratio of the origins that are at least half developed.";
      return selections.withLossRatios(
          Vectors.of(origins, i -> ratio), given ? "" : "The prior is the premium times " + source);
    } catch (FitException none) {
      return selections.withLossRatios(selections.lossRatios(), String.valueOf(none.getMessage()));
    }
  }

  /** The review with its first weights. One amount that is not named starts on a single method. */
  static SegmentReview withWeights(SegmentReview review) {
    List<AnalysisResult> results = review.projections();
    double[][] weights = new double[review.origins().size()][results.size()];
    if (review.analyses().namesMeasures()) {
      Arrays.setAll(weights, origin -> weights(review, origin));
      return review.withWeights(weights, Selections.BY_WEIGHTS);
    }
    int chosen = firstUsable(results);
    for (double[] ofOrigin : weights) {
      ofOrigin[chosen] = 1;
    }
    return review.withWeights(weights, results.get(chosen).analysis().title());
  }

  /**
   * The first with an ultimate of 0 or more, or else the first that is fitted, or else the first.
   */
  private static int firstUsable(List<AnalysisResult> results) {
    int fitted = -1;
    for (int k = 0; k < results.size(); k++) {
      Result result = results.get(k).result();
      if (result.total(Total.ULTIMATE) >= 0) {
        return k;
      }
      fitted = fitted < 0 && result.isFitted() ? k : fitted;
    }
    return Math.max(0, fitted);
  }

  private static double[] weights(SegmentReview review, int origin) {
    List<AnalysisResult> results = review.projections();
    boolean anyFits = results.stream().anyMatch(each -> each.result().isFitted());
    double[] weights = new double[results.size()];
    for (Measure measure : review.analyses().measures()) {
      SelectedPattern pattern = review.patterns().get(measure);
      boolean young = pattern != null && pattern.shareAt(review.latestAges()[origin]) < MATURE;
      // An origin without a premium would get no reserve from a method that rests on it.
      boolean byVolume = young && hasVolume(review.segment(), origin);
      int[] fitted =
          IntStream.range(0, results.size())
              .filter(k -> results.get(k).analysis().measure() == measure)
              .filter(k -> !anyFits || results.get(k).result().isFitted())
              .toArray();
      int[] suited =
          IntStream.of(fitted)
              .filter(k -> results.get(k).analysis().method().needsVolume() == byVolume)
              .toArray();
      int[] chosen = suited.length > 0 ? suited : fitted;
      IntStream.of(chosen).forEach(k -> weights[k] = 1.0 / chosen.length);
    }
    double sum = Vectors.sum(weights);
    return Vectors.of(weights.length, k -> weights[k] / sum);
  }

  private static boolean hasVolume(Segment segment, int origin) {
    return (segment.hasPremium() && segment.latest().premium()[origin] > 0)
        || (segment.hasPrior() && segment.latest().prior()[origin] > 0);
  }

  /** Over both measures: of the mature origins, or of all if none is mature. */
  private static double matureLossRatio(
      Segment segment, Review review, Map<Measure, SelectedPattern> patterns) {
    double[] ages = SegmentProjector.latestAges(segment, review.analyses());
    double[] premium = segment.latest().premium();
    for (double least : new double[] {MATURE, 0}) {
      double claims = 0;
      double premiums = 0;
      for (Map.Entry<Measure, SelectedPattern> pattern : patterns.entrySet()) {
        for (int i = 0; i < ages.length; i++) {
          double share = pattern.getValue().shareAt(ages[i]);
          if (premium[i] > 0 && share >= least) {
            claims += segment.latest().amounts(pattern.getKey())[i] / share;
            premiums += premium[i];
          }
        }
      }
      if (claims > 0 && Double.isFinite(claims)) {
        return claims / premiums;
      }
    }
    throw new FitException(
        "There is no prior: give --loss-ratio, because the segment's own cannot be estimated.");
  }
}

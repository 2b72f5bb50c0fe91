package runoff.review;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import runoff.claims.LatestDiagonal;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.function.declare.FittedFunction;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.review.Result.Total;
import runoff.triangle.Triangle;

/** Projects one segment to its ultimates, under the selected patterns and loss ratios. */
final class SegmentProjector {
  private final Segment segment;
  private final LatestDiagonal latest;
  private final Analyses analyses;
  private final Map<Measure, SelectedPattern> patterns = new EnumMap<>(Measure.class);
  private final Map<Measure, String> problems = new EnumMap<>(Measure.class);
  private final Map<Measure, List<String>> patternWarnings = new EnumMap<>(Measure.class);

  SegmentProjector(Segment segment, Analyses analyses, Selections selections) {
    this.segment = segment;
    this.latest = segment.latest();
    this.analyses = analyses;
    for (Measure measure : analyses.measures()) {
      try {
        patterns.put(measure, fitPattern(measure, selections));
      } catch (FitException unfit) {
        problems.put(measure, String.valueOf(unfit.getMessage()));
      }
    }
  }

  /** The triangles' ages in months. */
  static double[] ages(Segment segment, Analyses analyses) {
    Triangle triangle = segment.requireTriangle();
    return Vectors.of(triangle.ages(), age -> months(triangle.elapsed(age), analyses));
  }

  /** The age in months of each origin's latest amount. */
  static double[] latestAges(Segment segment, Analyses analyses) {
    return Arrays.stream(segment.latest().elapsed()).map(age -> months(age, analyses)).toArray();
  }

  /** Rounded, so that a third of a quarter is exactly one month. */
  private static double months(double originPeriods, Analyses analyses) {
    return Math.rint(originPeriods * analyses.originMonths() * 1e9) / 1e9;
  }

  /** Each origin's premium or prior as the method takes it, with the loss ratio if it has one. */
  static double[] volumes(Segment segment, Analysis analysis, double[] lossRatios) {
    LatestDiagonal latest = segment.latest();
    double[] premium = latest.premium();
    return switch (MethodCall.volumeOf(segment, analysis.method())) {
      case PRIOR -> latest.prior();
      case NONE, PREMIUM -> premium;
      case PREMIUM_AS_PRIOR ->
          Vectors.of(
              premium.length, i -> Double.isNaN(lossRatios[i]) ? 0 : premium[i] * lossRatios[i]);
    };
  }

  /** Those that could be fitted. */
  Map<Measure, SelectedPattern> patterns() {
    return patterns;
  }

  /**
   * Runs every analysis.
   *
   * @param notes gives the notes that an analysis starts with
   */
  SegmentReview review(Selections selections, Function<Analysis, Notes> notes) {
    List<AnalysisResult> results =
        analyses.all().stream()
            .map(analysis -> project(analysis, selections, notes.apply(analysis)))
            .toList();
    return new SegmentReview(segment, analyses, selections, patterns, results, null);
  }

  private SelectedPattern fitPattern(Measure measure, Selections selections) {
    return analyses
        .pattern(measure)
        .call(segment, selections)
        .fit(
            fit -> {
              double[] factors = SelectedPattern.numbers(fit.show("cumulative_factors"));
              patternWarnings.put(measure, fit.warnings());
              return withInterimStep(
                  new SelectedPattern(ages(segment, analyses), factors), measure);
            });
  }

  /** The youngest origin that is past the triangles' last age, or -1 as it is on the cycle. */
  static int interimOrigin(Segment segment) {
    Triangle triangle = segment.requireTriangle();
    double last = triangle.elapsed(triangle.ages() - 1) + SelectedPattern.SAME_AGE;
    return IntStream.range(0, triangle.origins())
        .filter(i -> segment.latest().isOffCycle() && segment.latest().elapsed()[i] > last)
        .max()
        .orElse(-1);
  }

  /** Adds that origin's growth since the last age as one more factor, since no other is so old. */
  private SelectedPattern withInterimStep(SelectedPattern pattern, Measure measure) {
    int origin = interimOrigin(segment);
    if (origin < 0) {
      return pattern;
    }
    double from = segment.triangle(measure).latest(origin);
    double to = latest.amounts(measure)[origin];
    return pattern.withStep(
        latestAges(segment, analyses)[origin], from > 0 && to > 0 ? to / from : 1);
  }

  private AnalysisResult project(Analysis analysis, Selections selections, Notes notes) {
    Triangle triangle = segment.triangle(analysis.measure());
    boolean typed =
        selections.pattern(analysis.measure()).factorsOption().isPresent()
            && !analysis.options().containsKey("factors");
    if (!triangle.hasClaims() && !typed) {
      return withoutPattern(analysis, "no claims");
    }
    try {
      MethodCall call = analysis.call(segment, selections);
      if (call.selected().contains("loss_ratio") && !selections.lossRatioNote().isEmpty()) {
        if (Vectors.isAllNaN(selections.lossRatios())) {
          throw new FitException(selections.lossRatioNote());
        }
        notes.add(selections.lossRatioNote());
      }
      return latest.isOffCycle()
          ? offCycle(analysis, selections, notes)
          : onCycle(analysis, call, notes);
    } catch (FitException unfit) {
      return triangle.ages() < 2
          ? withoutPattern(analysis, "only one age")
          : AnalysisResult.failed(analysis, origins(), String.valueOf(unfit.getMessage()));
    }
  }

  /** A function's own message would speak of ranges and options, which the user never chose. */
  private AnalysisResult withoutPattern(Analysis analysis, String lack) {
    return AnalysisResult.failed(
        analysis, origins(), "The segment has " + lack + ", so it has no development pattern.");
  }

  private AnalysisResult onCycle(Analysis analysis, MethodCall call, Notes notes) {
    AnalysisResult fitted =
        call.fit(
            fit -> {
              Result result = Result.of(fit, notes);
              if (!result.isFitted()) {
                throw new FitException(result.problem());
              }
              double[] whole = SelectedPattern.numbers(fit.show("ultimate"));
              return new AnalysisResult(
                  analysis, result, whole, whole, result.totals(), cashflowPeriods(fit));
            });
    if (Arrays.stream(latest.occurred()).allMatch(share -> share == 1)) {
      return fitted;
    }
    Map<Total, Double> totals = fitted.fitTotals();
    if (totals.containsKey(Total.SE)) {
      notes.add("The standard error is that of whole origin periods.");
    }
    if (totals.containsKey(Total.QUANTILE) || totals.containsKey(Total.DISCOUNTED)) {
      notes.add("The method has a quantile or a present value only for whole origin periods.");
    }
    return ofOccurredClaims(analysis, fitted.whole(), fitted.cashflowPeriods(), totals, notes);
  }

  private static int cashflowPeriods(FittedFunction fit) {
    try {
      return fit.show("cashflow").columns();
    } catch (FitException none) {
      return 0;
    }
  }

  private AnalysisResult offCycle(Analysis analysis, Selections selections, Notes notes) {
    Analysis.Form form = analysis.form();
    if (form == Analysis.Form.OTHER) {
      throw new FitException(
          "The latest diagonal is off the cycle of the others, which only chain_ladder, mack, bf,"
              + " benktander and cape_cod can project, in their plain forms. Use one of them, or"
              + " give a --valuation that is on the cycle.");
    }
    double[] amount = latest.amounts(analysis.measure());
    double[] share = shares(analysis.measure());
    double[] volume =
        analysis.method().needsVolume()
            ? volumes(segment, analysis, selections.lossRatios())
            : amount;
    double capeCodRatio = Vectors.sum(amount) / Vectors.dot(volume, share);
    double[] whole =
        Vectors.of(
            origins(),
            i ->
                switch (form) {
                  case BF -> amount[i] + (1 - share[i]) * volume[i];
                  case BENKTANDER ->
                      amount[i] + (1 - share[i]) * (amount[i] + (1 - share[i]) * volume[i]);
                  case CAPE_COD -> amount[i] + (1 - share[i]) * volume[i] * capeCodRatio;
                  default -> amount[i] / share[i];
                });
    notes.add("The latest diagonal is off the cycle, and is projected with interpolated factors.");
    patternWarnings.getOrDefault(analysis.measure(), List.of()).forEach(notes::warn);
    if (latestAges(segment, analyses)[origins() - 1] < ages(segment, analyses)[0]) {
      notes.warn(
          "Origin %s is younger than the triangle's first age, so its factor is extrapolated."
              .formatted(latest.origins().get(origins() - 1)));
    }
    return ofOccurredClaims(analysis, whole, 0, Map.of(), notes);
  }

  /**
   * Of the share 1 − s of an origin that is still to develop, e − s is for claims that have
   * occurred, if e is the share of its exposure that has passed.
   */
  private AnalysisResult ofOccurredClaims(
      Analysis analysis,
      double[] whole,
      int cashflowPeriods,
      Map<Total, Double> fitTotals,
      Notes notes) {
    double[] amount = latest.amounts(analysis.measure());
    double[] share = shares(analysis.measure());
    double[] ultimate =
        Vectors.of(
            origins(),
            i -> {
              double e = latest.occurred()[i];
              double part = share[i] == 1 ? e : (e - share[i]) / (1 - share[i]);
              return e == 1 ? whole[i] : amount[i] + (whole[i] - amount[i]) * part;
            });
    if (!Double.isFinite(Vectors.sum(ultimate))) {
      throw new FitException(
          "The selected factors give no share of the ultimate at the latest ages. Select factors"
              + " above 0.");
    }
    Map<Total, Double> totals = new HashMap<>(fitTotals);
    totals.keySet().retainAll(List.of(Total.SE));
    totals.put(Total.LATEST, Vectors.sum(amount));
    totals.put(Total.ULTIMATE, Vectors.sum(ultimate));
    totals.put(Total.RESERVE, Vectors.sum(ultimate) - Vectors.sum(amount));
    return new AnalysisResult(
        analysis,
        new Result(totals, "", notes.lines(), notes.warnings()),
        whole,
        ultimate,
        fitTotals,
        cashflowPeriods);
  }

  private double[] shares(Measure measure) {
    SelectedPattern pattern = patterns.get(measure);
    if (pattern == null) {
      throw new FitException(problems.getOrDefault(measure, ""));
    }
    return Arrays.stream(latestAges(segment, analyses)).map(pattern::shareAt).toArray();
  }

  private int origins() {
    return latest.origins().size();
  }
}

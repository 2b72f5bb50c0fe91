package runoff.backtest;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.function.catalogue.ReservingMethod;
import runoff.model.FitException;
import runoff.model.Lognormal;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.review.MethodCall;
import runoff.review.Review;
import runoff.triangle.Triangle;

/** Fits the methods to one segment at an earlier valuation, and compares them with the outcome. */
record Forecaster(Review review, Segment segment, Hindsight hindsight) {
  private record Shown(Grid value, List<String> warnings) {}

  Forecast forecast(ReservingMethod method) {
    int ages = segment.requireTriangle().ages();
    double expected = Double.NaN;
    double percentile = Double.NaN;
    String problem = "";
    List<String> warnings = List.of();
    try {
      int known = hindsight.agesKnownForAll();
      // If every origin has reached the last age, one simulation gives both the expectation and the
      // percentile.
      boolean bySamples = known == ages && method.shows("samples");
      String show = bySamples ? "samples" : "full";
      Shown result =
          review.call(segment, method).fit(fit -> new Shown(fit.show(show), fit.warnings()));
      warnings = result.warnings();
      if (bySamples) {
        double[] samples = numbers(result.value());
        expected = Vectors.sum(samples) / samples.length;
        percentile = rank(hindsight.paid(ages), samples);
      } else {
        expected = expected(result.value(), ages);
        if (method.shows("total_se")) {
          percentile = percentile(known == ages ? segment : firstAges(method, known), method);
        }
      }
    } catch (FitException unfit) {
      problem = String.valueOf(unfit.getMessage());
    }
    return new Forecast(
        segment.key(),
        review.portfolio().valuation(),
        method,
        expected,
        hindsight.paid(ages),
        percentile,
        problem,
        warnings);
  }

  private double expected(Grid full, int ages) {
    double expected = hindsight.increase(ages, (origin, age) -> number(full.at(origin, age)));
    if (Double.isNaN(expected)) {
      throw new FitException("The method does not complete the triangle.");
    }
    return expected;
  }

  /**
   * Where the outcome lies in the method's distribution. A method without simulations is given the
   * lognormal with its ultimate's mean and standard error, as in Meyers (2019).
   */
  private double percentile(Segment scored, ReservingMethod method) {
    Triangle triangle = scored.requireTriangle();
    MethodCall call = review.call(scored, method);
    if (method.takes("max_age")) {
      // A growth curve has a tail of its own, which must stay out of the error.
      call = call.with("max_age", Grid.of(triangle.ages()));
    }
    double actual = hindsight.paid(triangle.ages());
    if (method.shows("samples")) {
      return rank(actual, numbers(value(call, "samples")));
    }
    double latest = Vectors.sum(triangle.latest());
    double ultimate = latest + expected(value(call, "full"), triangle.ages());
    double error = number(value(call, "total_se").first());
    double percentile =
        error == 0
            ? rank(latest + actual, ultimate)
            : new Lognormal(ultimate, error * error).probability(latest + actual);
    if (Double.isNaN(percentile)) {
      throw new FitException("An ultimate of 0 or less has no lognormal distribution.");
    }
    return percentile;
  }

  /**
   * The segment cut to its first ages. A standard error is for a whole reserve, so it can be scored
   * only on ages that every origin has reached by now. The premium and the prior shrink to the
   * share that is paid by then.
   */
  private Segment firstAges(ReservingMethod method, int ages) {
    Map<Measure, Triangle> cut = new EnumMap<>(segment.triangles());
    cut.replaceAll((measure, whole) -> firstAges(whole, ages));
    double share =
        method.needsPrior()
            ? number(
                value(review.call(segment, ReservingMethod.CHAIN_LADDER), "pattern")
                    .at(0, ages - 1))
            : 1;
    return Segment.of(
        segment.key(),
        cut,
        scaled(segment.premium(), share),
        scaled(segment.prior(), share),
        new Notes());
  }

  private static Triangle firstAges(Triangle whole, int ages) {
    double[][] rows = new double[whole.origins()][];
    Arrays.setAll(
        rows,
        origin ->
            Vectors.of(
                Math.min(ages, whole.observed(origin) + whole.overdue(origin)),
                age -> whole.cumulative(origin, age)));
    if (ages < 2 || Arrays.stream(rows).anyMatch(Vectors::isAllNaN)) {
      throw new FitException("Too few later amounts are known to score an interval.");
    }
    return Triangle.ofCumulative(whole.agesPerOrigin(), rows)
        .withLabels(
            IntStream.range(0, rows.length).mapToObj(whole::originLabel).toList(),
            IntStream.range(0, ages).mapToObj(whole::ageLabel).toList());
  }

  private static double[] scaled(double[] values, double factor) {
    return Vectors.of(values.length, origin -> values[origin] * factor);
  }

  /** The share of the samples below the outcome. A tie counts half. */
  private static double rank(double outcome, double... samples) {
    return Arrays.stream(samples).map(sample -> (Math.signum(outcome - sample) + 1) / 2).sum()
        / samples.length;
  }

  private static Grid value(MethodCall call, String show) {
    return call.fit(fit -> fit.show(show));
  }

  private static double[] numbers(Grid grid) {
    return grid.cells().stream().mapToDouble(Forecaster::number).toArray();
  }

  private static double number(Cell cell) {
    return cell instanceof Cell.Numeric number ? number.value() : Double.NaN;
  }
}

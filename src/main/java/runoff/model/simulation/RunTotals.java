package runoff.model.simulation;

import java.util.List;
import runoff.model.Notes;
import runoff.model.PredictionError;
import runoff.model.Vectors;

/** What some runs add up to: their payments, and the two sources of their variance. */
final class RunTotals {
  /** Among fewer runs, one may stand out by chance. */
  private static final int RUNS_TO_JUDGE_EXTREMES = 1_000;

  private static final double DOMINANT_SHARE = 0.2;

  private final Samples samples;
  private final int origins;
  private final RunPayments layout;
  private final double[] paymentSums;

  // These three are by origin, with the total in one more place.
  private final double[] expectedSum;
  private final double[] expectedSquares;
  private final double[] noiseSquares;

  /** Empty totals of payments like these. The runs' reserves go into the samples. */
  RunTotals(Samples samples, RunPayments layout) {
    this.samples = samples;
    this.origins = layout.reserves.length;
    this.layout = layout;
    this.paymentSums = new double[layout.amounts.length];
    this.expectedSum = new double[origins + 1];
    this.expectedSquares = new double[origins + 1];
    this.noiseSquares = new double[origins + 1];
  }

  /** The blocks' totals added up in their order, which no thread's timing changes. */
  static RunTotals of(List<RunTotals> blocks) {
    RunTotals first = blocks.get(0);
    RunTotals all = new RunTotals(first.samples, first.layout);
    for (RunTotals block : blocks) {
      addTo(all.paymentSums, block.paymentSums);
      addTo(all.expectedSum, block.expectedSum);
      addTo(all.expectedSquares, block.expectedSquares);
      addTo(all.noiseSquares, block.noiseSquares);
    }
    return all;
  }

  void warnOfExtremes(Notes notes) {
    if (samples.runs() >= RUNS_TO_JUDGE_EXTREMES
        && samples.largestShareOfVariance() > DOMINANT_SHARE) {
      notes.warn(
          "A few extreme runs dominate the variance, so the mean and the error change with the"
              + " seed. The quantiles are steadier.");
    }
  }

  void add(int run, RunPayments payments) {
    addTo(paymentSums, payments.amounts);
    double[] expected = payments.expected;
    double[] reserves = payments.reserves;
    double totalExpected = 0;
    double totalReserve = 0;
    for (int origin = 0; origin < origins; origin++) {
      addMoments(origin, expected[origin], reserves[origin]);
      totalExpected += expected[origin];
      totalReserve += reserves[origin];
    }
    addMoments(origins, totalExpected, totalReserve);
    samples.record(run, reserves);
  }

  Samples samples() {
    return samples;
  }

  double meanPayment(int origin, int period) {
    return paymentSums[layout.place(origin, period)] / samples.runs();
  }

  /** The mean of the total reserves that were to be expected from the runs' factors. */
  double meanExpected() {
    return expectedSum[origins] / samples.runs();
  }

  /** Their standard deviation. */
  double spreadOfExpected() {
    return Math.sqrt(squaresBetween(origins) / samples.runs());
  }

  /** The samples' variance, split in the ratio of its two sources. */
  PredictionError error() {
    double[] variances = samples.variances();
    double total = samples.totalVariance();
    return new PredictionError(
        Vectors.of(origins, origin -> variances[origin] * (1 - parameterShare(origin))),
        Vectors.of(origins, origin -> variances[origin] * parameterShare(origin)),
        total * (1 - parameterShare(origins)),
        total * parameterShare(origins));
  }

  private double parameterShare(int place) {
    double between = squaresBetween(place);
    return between == 0 ? 0 : between / (between + noiseSquares[place]);
  }

  private double squaresBetween(int place) {
    return Math.max(
        0, expectedSquares[place] - expectedSum[place] * expectedSum[place] / samples.runs());
  }

  private void addMoments(int place, double expected, double reserve) {
    expectedSum[place] += expected;
    expectedSquares[place] += expected * expected;
    noiseSquares[place] += (reserve - expected) * (reserve - expected);
  }

  private static void addTo(double[] sums, double[] values) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += values[k];
    }
  }
}

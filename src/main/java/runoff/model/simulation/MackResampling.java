package runoff.model.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import runoff.model.FitException;
import runoff.model.PredictionError;
import runoff.model.development.LinkRatios;
import runoff.model.development.Mack;
import runoff.triangle.Triangle;

/**
 * Mack's model: link ratios are resampled around the observed amounts, and each future amount is
 * drawn from the one before (England and Verrall 2006).
 */
final class MackResampling implements Resampling {
  /** At this kurtosis, the error of 10,000 runs is itself uncertain by √(100/10,000)/2 = 5%. */
  private static final double LARGEST_KURTOSIS = 100;

  private final Mack mack;
  private final ChainLadderSteps steps;
  private final double[][] residuals;
  private final double[] pool;

  /** σ² by step. */
  private final double[] variances;

  /** By age: how far a residual of 1 in each link ratio moves the factor. */
  private final double[][] loadings;

  private final double tailError;

  MackResampling(Mack mack) {
    // This refuses the data that Mack's formula refuses, and makes the same notes.
    double analytic = mack.error().totalMsep();
    this.mack = mack;
    double tailSigma = mack.tailSigma();
    this.tailError = mack.tailStandardError();
    this.steps =
        new ChainLadderSteps(
            mack.development(),
            mack::variancePower,
            mack.pattern().periods() > mack.pattern().ages() || tailSigma > 0 || tailError > 0,
            tailError == 0 ? Double.POSITIVE_INFINITY : Math.pow(tailSigma / tailError, 2));
    double[] sigma = Arrays.stream(mack.sigma()).map(s -> Double.isNaN(s) ? 0 : s).toArray();
    this.variances = new double[steps.factors.length];
    Arrays.setAll(variances, j -> Math.pow(j < sigma.length ? sigma[j] : tailSigma, 2));
    LinkRatios ratios = mack.development().ratios();
    this.loadings = new double[sigma.length][];
    Arrays.setAll(loadings, age -> loadings(ratios, age, sigma[age]));
    this.residuals = mack.residuals();
    this.pool = pool(residuals, loadings);
    if (pool.length == 1 && analytic > 0 && Arrays.stream(sigma).anyMatch(s -> s > 0)) {
      throw new FitException(
          "No age has two different link ratios, so there are no residuals to resample. Use"
              + " MACK_MSEP.");
    }
  }

  @Override
  public ChainLadderSteps steps() {
    return steps;
  }

  @Override
  public double[][] residuals() {
    return residuals;
  }

  /** Each ultimate is taken as one gamma, whose excess kurtosis is 6 × variance / mean². */
  @Override
  public Optional<String> unsteadiness() {
    PredictionError error = mack.error();
    double[] process = error.processVariance();
    double[] ultimate = mack.projection().ultimate();
    double kurtosis = 0;
    for (int origin = 0; origin < process.length; origin++) {
      if (process[origin] > 0 && ultimate[origin] != 0) {
        kurtosis +=
            6
                * process[origin]
                * Math.pow(process[origin] / error.totalMsep() / ultimate[origin], 2);
      }
    }
    return kurtosis > LARGEST_KURTOSIS
        ? Optional.of(
            "An origin's standard error is many times its ultimate, so its variance lies in very"
                + " few runs. Use MACK_MSEP.")
        : Optional.empty();
  }

  @Override
  public Run start(Draws draws) {
    return new MackRun(draws);
  }

  private double[] loadings(LinkRatios ratios, int age, double sigma) {
    Triangle triangle = steps.triangle;
    return IntStream.range(0, triangle.origins())
        .filter(origin -> sigma > 0 && ratios.isUsed(origin, age))
        .mapToDouble(
            origin -> {
              double from = triangle.cumulative(origin, age);
              double spread = Math.sqrt(ratios.weight(origin, age) * steps.unitVariance(age, from));
              return sigma * spread * steps.coefficient(age, from) / steps.volumes[age];
            })
        .toArray();
  }

  /** The residuals of the ages with two or more, each age's scaled up for its fitted factor. */
  private static double[] pool(double[][] residuals, double[][] loadings) {
    double[] pool =
        IntStream.range(0, loadings.length)
            .filter(age -> loadings[age].length > 1)
            .boxed()
            .flatMapToDouble(
                age ->
                    Arrays.stream(residuals)
                        .mapToDouble(
                            row -> row[age + 1] / Math.sqrt(1 - 1.0 / loadings[age].length)))
            .filter(Double::isFinite)
            .toArray();
    double mean = Arrays.stream(pool).average().orElse(0);
    double spread =
        Math.sqrt(Arrays.stream(pool).map(r -> (r - mean) * (r - mean)).average().orElse(0));
    return spread > 0 ? Arrays.stream(pool).map(r -> (r - mean) / spread).toArray() : new double[1];
  }

  private final class MackRun implements Run {
    private final Draws draws;
    private final double[] factors = steps.factors.clone();
    private final double[] picks =
        new double[Arrays.stream(loadings).mapToInt(age -> age.length).sum()];

    MackRun(Draws draws) {
      this.draws = draws;
    }

    @Override
    public boolean refit() {
      draws.pick(pool, picks);
      int next = 0;
      boolean fits = true;
      for (int step = 0; step < factors.length; step++) {
        double factor = steps.factors[step];
        if (step < loadings.length) {
          for (double loading : loadings[step]) {
            factor += loading * picks[next++];
          }
        } else {
          factor += tailError * draws.normal();
        }
        factors[step] = factor;
        fits &= factor * steps.factors[step] >= 0;
      }
      return fits;
    }

    @Override
    public void develop(int[] yearEnds, RunPayments into) {
      for (int origin = 0; origin < yearEnds.length; origin++) {
        develop(origin, into);
      }
    }

    private void develop(int origin, RunPayments into) {
      double latest = steps.triangle.latest(origin);
      double amount = latest;
      double expected = latest;
      double reserve = 0;
      for (int period = steps.triangle.observed(origin); period < steps.periods(); period++) {
        double mean = amount * factors[period - 1];
        double variance = variances[period - 1] * steps.unitVariance(period - 1, amount);
        double next = draws.amount(mean, variance / Math.abs(mean));
        into.amounts[into.place(origin, period)] = next - amount;
        reserve += next - amount;
        amount = next;
        expected *= factors[period - 1];
      }
      into.reserves[origin] = reserve;
      into.expected[origin] = expected - latest;
    }
  }
}

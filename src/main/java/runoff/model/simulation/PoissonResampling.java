package runoff.model.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.development.Development;
import runoff.triangle.Triangle;

/**
 * The over-dispersed Poisson model: residuals are resampled into a pseudo-triangle, whose chain
 * ladder gives the means of the future payments (England and Verrall 2002).
 */
final class PoissonResampling implements Resampling {
  private final ChainLadderSteps steps;
  private final PearsonResiduals fit;
  private final double[] pool;

  // These three are by origin, then age. A weight belongs to the ratio that leads to its cell.
  private final double[][] means;
  private final double[][] spreads;
  private final double[][] weights;

  PoissonResampling(Development development, Notes notes) {
    Triangle triangle = development.triangle();
    boolean hasTail = development.pattern().periods() > triangle.ages();
    this.steps = new ChainLadderSteps(development, step -> 1, hasTail, Double.POSITIVE_INFINITY);
    this.fit = new PearsonResiduals(development, notes);
    this.pool = fit.pool();
    this.means = new double[triangle.origins()][];
    this.spreads = new double[means.length][];
    this.weights =
        triangle.tabulate((i, age) -> age == 0 ? 0 : development.ratios().weight(i, age - 1));
    for (int origin = 0; origin < means.length; origin++) {
      double[] fitted = fit.fitted(origin, 0, triangle.observed(origin) - 1);
      means[origin] = fitted;
      spreads[origin] = Vectors.of(fitted.length, age -> Math.sqrt(Math.abs(fitted[age])));
    }
    if (Arrays.stream(means).flatMapToDouble(Arrays::stream).anyMatch(mean -> mean < 0)) {
      notes.add("The variance of a negative fitted increment is taken from its size.");
    }
    if (hasTail) {
      notes.add("The tail factor is taken as known. With model mack, tail_se gives it an error.");
    }
  }

  double dispersion() {
    return fit.dispersion();
  }

  @Override
  public ChainLadderSteps steps() {
    return steps;
  }

  @Override
  public double[][] residuals() {
    return fit.standardised();
  }

  @Override
  public Optional<String> unsteadiness() {
    PseudoVolumes volumes = new PseudoVolumes(steps, means, weights, pool);
    OptionalInt age = volumes.unsteadiestAge();
    if (age.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The resampled volume at age "
            + steps.triangle.ageLabel(age.getAsInt())
            + " has a standard deviation of "
            + Math.round(100 * volumes.variation(age.getAsInt()))
            + "% of its size, so some runs divide by almost nothing. Use the quantiles, or set model"
            + " to mack, which does not resample the volumes.");
  }

  @Override
  public Run start(Draws draws) {
    return new PoissonRun(draws);
  }

  private final class PoissonRun implements Run {
    private final Draws draws;
    private final double dispersion = fit.dispersion();
    private final double[] picks =
        new double[Arrays.stream(means).mapToInt(row -> row.length).sum()];
    private final double[] latest = new double[means.length];

    // By origin: the means of the payments after the year, and of the recoveries.
    private final double[] outgoing = new double[means.length];
    private final double[] recovered = new double[means.length];

    /** The means of all that a run draws, in order, and then the draws. */
    private final double[] drawn = new double[means.length * (steps.periods() + 1)];

    // These three are by the age that a step leads to.
    private final double[] before = new double[steps.triangle.ages()];
    private final double[] paid = new double[before.length];
    private final double[] growth = new double[steps.periods()];

    /** What turns the growth of a factor's estimate into that of its selection. */
    private final double[] shifts = new double[steps.periods()];

    PoissonRun(Draws draws) {
      this.draws = draws;
      double[] estimates = fit.estimates();
      for (int step = 0; step < steps.factors.length; step++) {
        boolean estimated = step < estimates.length && !Double.isNaN(estimates[step]);
        shifts[step + 1] = steps.factors[step] - (estimated ? estimates[step] : 1);
        growth[step + 1] = steps.factors[step] - 1;
      }
    }

    @Override
    public boolean refit() {
      draws.pick(pool, picks);
      for (int origin = 0, first = 0; origin < means.length; first += means[origin++].length) {
        latest[origin] = resample(means[origin], spreads[origin], weights[origin], first);
      }
      double[] estimates = fit.estimates();
      boolean fits = true;
      for (int age = 1; age < before.length; age++) {
        if (!Double.isNaN(estimates[age - 1])) {
          double pseudo = before[age] == 0 ? estimates[age - 1] - 1 : paid[age] / before[age];
          growth[age] = pseudo + shifts[age];
          fits &=
              keepsSign(before[age], steps.volumes[age - 1])
                  && keepsSign(1 + pseudo, estimates[age - 1]);
        }
        before[age] = 0;
        paid[age] = 0;
      }
      return fits;
    }

    /** As value / observed > 0, without the division. */
    private static boolean keepsSign(double value, double observed) {
      return observed < 0 ? value < 0 : value > 0;
    }

    private double resample(double[] mean, double[] spread, double[] weight, int firstPick) {
      double amount = mean[0] + spread[0] * picks[firstPick];
      for (int age = 1; age < mean.length; age++) {
        double increment = mean[age] + spread[age] * picks[firstPick + age];
        before[age] += weight[age] * amount;
        paid[age] += weight[age] * increment;
        amount += increment;
      }
      return amount;
    }

    /**
     * Gamma or Poisson amounts of one scale add up to another. So one draw stands for all the later
     * payments and one for the recoveries, and the cells share them in the ratio of their means.
     */
    @Override
    public void develop(int[] yearEnds, RunPayments into) {
      int count = 0;
      for (int origin = 0; origin < yearEnds.length; origin++) {
        count = project(origin, yearEnds[origin], into, count);
      }
      draws.amounts(drawn, count, dispersion);
      for (int origin = 0, next = 0; origin < yearEnds.length; origin++) {
        next = shareOut(origin, yearEnds[origin], into, next);
      }
    }

    /** Lists the origin's means from this place of {@link #drawn} on, and returns the next. */
    private int project(int origin, int yearEnd, RunPayments into, int first) {
      int next = first;
      double amount = latest[origin];
      for (int period = means[origin].length; period < yearEnd; period++) {
        double mean = amount * growth[period];
        amount += mean;
        drawn[next++] = mean;
      }
      double[] payments = into.amounts;
      int offset = into.place(origin, 0);
      double out = 0;
      double back = 0;
      for (int period = yearEnd; period < growth.length; period++) {
        double mean = amount * growth[period];
        payments[offset + period] = mean;
        amount += mean;
        if (mean > 0) {
          out += mean;
        } else {
          back += mean;
        }
      }
      if (out != 0) {
        drawn[next++] = out;
      }
      if (back != 0) {
        drawn[next++] = back;
      }
      outgoing[origin] = out;
      recovered[origin] = back;
      into.expected[origin] = amount - latest[origin];
      return next;
    }

    /** Takes the origin's draws from this place of {@link #drawn} on, and returns the next. */
    private int shareOut(int origin, int yearEnd, RunPayments into, int first) {
      int next = first;
      double[] payments = into.amounts;
      int offset = into.place(origin, 0);
      double reserve = 0;
      for (int at = offset + means[origin].length; at < offset + yearEnd; at++) {
        payments[at] = drawn[next++];
        reserve += payments[at];
      }
      double outgoingRatio = outgoing[origin] == 0 ? 1 : drawn[next++] / outgoing[origin];
      double recoveredRatio = recovered[origin] == 0 ? 1 : drawn[next++] / recovered[origin];
      for (int at = offset + yearEnd; at < offset + growth.length; at++) {
        payments[at] *= payments[at] > 0 ? outgoingRatio : recoveredRatio;
        reserve += payments[at];
      }
      into.reserves[origin] = reserve;
      return next;
    }
  }
}

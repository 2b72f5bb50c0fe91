package runoff.model.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import runoff.ArgumentException;
import runoff.model.Discount;
import runoff.model.FitException;
import runoff.model.Lazy;
import runoff.model.Notes;
import runoff.model.PredictionError;
import runoff.model.Projection;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/**
 * The Bayesian model log Cᵢⱼ ~ N(log premiumᵢ + ℓ + αᵢ + βⱼ(1 − g)ⁱ, sⱼ), in which claims may
 * settle faster from one origin to the next: Meyers (2019), "Stochastic loss reserving using
 * Bayesian MCMC models", CAS Monograph 8.
 */
public final class ChangingSettlementRate implements SimulatedEstimate {
  /** The most (origins + 20) × (origins + ages)² × sweeps, which bounds the time. */
  private static final long MAX_WORK = 100_000_000_000L;

  /** With fewer effective draws, the reserve's sampling error is over a twentieth of its se. */
  private static final int ENOUGH_SAMPLES = 400;

  /** The variances' steps take logarithms, which cost as much as so many more origins. */
  private static final int LOGARITHM_COST = 20;

  private static final int LONGEST_CHAIN = 2_500;

  private final Triangle triangle;
  private final LogLossRatios data;
  private final Simulation simulation;
  private final Samples samples;
  private final double[] rates;
  private final DiscountedRuns discounted;
  private final Projection projection;
  private final Lazy<PredictionError> error;
  private final double effectiveSamples;

  private ChangingSettlementRate(
      Triangle triangle, LogLossRatios data, Simulation simulation, Notes notes) {
    this.triangle = triangle;
    this.data = data;
    this.simulation = simulation;
    this.samples = new Samples(triangle.origins(), simulation.runs());
    this.rates = new double[simulation.runs()];
    this.discounted = new DiscountedRuns(triangle, data.ages, simulation.runs());
    RunTotals tally = RunTotals.of(simulation.run(chainLength(simulation.runs()), this::runChain));
    tally.warnOfExtremes(notes);
    this.projection = Projection.ofPayments(triangle, triangle.ages(), tally::meanPayment);
    this.error = new Lazy<>(tally::error);
    this.effectiveSamples = Math.min(EffectiveSize.of(rates), EffectiveSize.of(samples.totals()));
    if (effectiveSamples < ENOUGH_SAMPLES) {
      notes.warn(
          "The draws are worth only "
              + Math.round(effectiveSamples)
              + " independent ones, so the results change with the seed. Raise simulations until"
              + " effective_samples is at least "
              + ENOUGH_SAMPLES
              + ".");
    }
  }

  /**
   * Fits the model to cumulative paid amounts, and draws the amounts at the last age.
   *
   * @param paid cumulative paid claims
   * @param premium each origin's premium
   * @param simulation the number of runs, and their seed
   * @param notes collects what is assumed, and any warnings
   * @return the fitted model
   * @throws ArgumentException unless there is a premium for each origin, or if the triangle or the
   *     simulation is too large
   * @throws FitException if no origin is known at two ages, an age or an origin has no amount above
   *     0, or an origin with claims has no positive premium
   */
  public static ChangingSettlementRate fit(
      Triangle paid, double[] premium, Simulation simulation, Notes notes) {
    checkSize(paid, simulation);

    return new ChangingSettlementRate(
        paid, new LogLossRatios(paid, premium, notes), simulation, notes);
  }

  @Override
  public Projection projection() {
    return projection;
  }

  @Override
  public PredictionError error() {
    return error.get();
  }

  @Override
  public Samples samples() {
    return samples;
  }

  /** The same chains again, with each payment discounted from its own period. */
  @Override
  public Samples discountedSamples(Discount discount) {
    return discounted.at(discount, projection, this::repeat);
  }

  private void repeat(DiscountedRuns.Valuer valuer) {
    simulation.run(
        chainLength(rates.length),
        (from, to, random) -> {
          SettlementChain chain = new SettlementChain(data, random);
          RunPayments payments = new RunPayments(triangle, data.ages);
          for (int run = from; run < to; run++) {
            draw(chain, payments);
            valuer.record(run, payments);
          }
          return to;
        });
  }

  /** {@return the posterior mean of g} Above 0, later origins settle faster. */
  public double settlementRate() {
    return Vectors.sum(rates) / rates.length;
  }

  /**
   * {@return the effective sample size of the settlement rate or the total reserve, whichever is
   * less}
   */
  public double effectiveSamples() {
    return effectiveSamples;
  }

  private RunTotals runChain(int from, int to, UniformRandomProvider random) {
    SettlementChain chain = new SettlementChain(data, random);
    RunPayments payments = new RunPayments(triangle, data.ages);
    RunTotals tally = new RunTotals(samples, payments);
    for (int run = from; run < to; run++) {
      draw(chain, payments);
      rates[run] = chain.rate();
      tally.add(run, payments);
    }
    return tally;
  }

  /** Moves the chain on by one run, and draws that run's payments. */
  private void draw(SettlementChain chain, RunPayments into) {
    chain.next();
    for (int origin = 0; origin < data.origins; origin++) {
      if (data.isOpen(origin)) {
        develop(chain, origin, into);
      }
    }
  }

  /** Draws an origin's ultimate. The ages between take their means, moved in step with the draw. */
  private void develop(SettlementChain chain, int origin, RunPayments into) {
    int last = data.ages - 1;
    double noise = Math.sqrt(chain.variance(last)) * chain.normal() - chain.variance(last) / 2;
    double before = triangle.latest(origin);
    double reserve = 0;
    for (int age = triangle.observed(origin); age <= last; age++) {
      double amount =
          data.amount(origin, chain.mean(origin, age) + chain.variance(age) / 2 + noise);
      into.amounts[into.place(origin, age)] = amount - before;
      reserve += amount - before;
      before = amount;
    }
    into.reserves[origin] = reserve;
    into.expected[origin] = before * Math.exp(-noise) - triangle.latest(origin);
  }

  /** The chains are even in number, so that two cores finish together. */
  private static int chainLength(int runs) {
    int chains = 2 * ((runs + 2 * LONGEST_CHAIN - 1) / (2 * LONGEST_CHAIN));
    return (runs + chains - 1) / chains;
  }

  private static void checkSize(Triangle triangle, Simulation simulation) {
    long most = affordableRuns(triangle);
    if (most < 2) {
      throw new ArgumentException(
          "A "
              + triangle.origins()
              + " × "
              + triangle.ages()
              + " triangle is past the limit of the settlement-rate model. Group it into longer"
              + " periods, or use BOOTSTRAP.");
    }
    simulation.checkSize(triangle, most);
  }

  /** The sweeps within {@link #MAX_WORK}, less those that warm up each pair of chains. */
  private static long affordableRuns(Triangle triangle) {
    long size = (long) triangle.origins() + triangle.ages();
    long sweeps = MAX_WORK / ((triangle.origins() + LOGARITHM_COST) * size * size);
    long pair = 2L * (SettlementChain.WARM_UP + LONGEST_CHAIN);
    return sweeps / pair * 2 * LONGEST_CHAIN
        + Math.max(0, sweeps % pair - 2L * SettlementChain.WARM_UP);
  }
}

package runoff.model.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import runoff.model.Cancellation;
import runoff.model.Discount;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Projection;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/** The runs of a bootstrap, under either model. */
final class BootstrapRuns {
  /** A block gives up after so many redraws for each of its runs, which bounds the time. */
  private static final int REDRAWS_PER_RUN = 4;

  private static final int SPARE_REDRAWS = 50;

  private static final int PILOT_RUNS = 500;

  /** The pilot's mean lies within so many of its standard errors of the true mean. */
  private static final int PILOT_ERRORS = 8;

  /** A mean that is off by this share of the reserve, and this share of its spread, misleads. */
  private static final double BIAS_OF_RESERVE = 0.05;

  private static final double BIAS_OF_SPREAD = 0.15;

  private record Block(RunTotals tally, int unfit, int negative) {}

  private final Resampling model;
  private final BootstrapSettings settings;
  private final Simulation simulation;
  private final Triangle triangle;
  private final int[] yearEnds;

  /** By origin: the reserve below which a positive latest amount ends negative. */
  private final double[] lowestReserves;

  private final Samples samples;
  private final Rereserving nextYear;
  private final RunTotals tally;
  private final DiscountedRuns discounted;

  BootstrapRuns(Resampling model, BootstrapSettings settings, Simulation simulation, Notes notes) {
    this.model = model;
    this.settings = settings;
    this.simulation = simulation;
    this.triangle = model.steps().triangle;
    int horizon = Math.min(settings.horizon().orElse(triangle.agesPerOrigin()), triangle.ages());
    this.yearEnds = new int[triangle.origins()];
    Arrays.setAll(yearEnds, origin -> model.steps().knownAfter(origin, horizon));
    this.lowestReserves =
        Arrays.stream(triangle.latest())
            .map(latest -> latest > 0 ? -latest * (1 + 1e-9) : Double.NEGATIVE_INFINITY)
            .toArray();
    this.samples = new Samples(triangle.origins(), simulation.runs());
    this.nextYear = new Rereserving(model.steps(), yearEnds, simulation.runs());
    this.discounted = new DiscountedRuns(triangle, model.steps().periods(), simulation.runs());
    List<Block> blocks = simulation.run(this::runBlock);
    noteUnfit(blocks.stream().mapToInt(Block::unfit).sum(), notes);
    int negative = blocks.stream().mapToInt(Block::negative).sum();
    if (negative > 0) {
      notes.add(
          "In "
              + negative
              + " of "
              + simulation.runs()
              + " runs an origin's ultimate falls below zero. They are kept as they are.");
    }
    Optional<String> unsteady = model.unsteadiness();
    unsteady.ifPresent(
        cause ->
            notes.warn(
                "The bootstrap is unstable: its mean and error change with the seed, and"
                    + " its mean can be far from the chain ladder's reserve. "
                    + cause));
    this.tally = RunTotals.of(blocks.stream().map(Block::tally).toList());
    // If the fit has already warned of unsteady runs, the runs' own warnings would repeat it.
    if (unsteady.isEmpty()) {
      if (model instanceof PoissonResampling && mayBeBiased()) {
        warnIfBiased(
            new Simulation(Math.min(PILOT_RUNS, simulation.runs()), 0, simulation.threads()),
            notes);
      }
      tally.warnOfExtremes(notes);
    }
  }

  RunTotals tally() {
    return tally;
  }

  Samples oneYear() {
    Samples oneYear = nextYear.costs();
    if (!Double.isFinite(oneYear.totalVariance())) {
      throw new FitException(
          "The one-year result grows too large to compute. Check the triangle and the options for"
              + " extreme values.");
    }
    return oneYear;
  }

  /** Repeats the runs, draw for draw, and keeps their present values. */
  Samples discounted(Projection mean, Discount discount) {
    return discounted.at(discount, mean, this::repeat);
  }

  private void repeat(DiscountedRuns.Valuer valuer) {
    simulation.run(
        (from, to, random) -> {
          Resampling.Run pseudo = model.start(new Draws(random, settings.process()));
          RunPayments payments = model.steps().newPayments();
          for (int run = from; run < to; run++) {
            Cancellation.check();
            // No limit is needed: the first pass made the same draws, and its redraws ended.
            refit(pseudo, Integer.MAX_VALUE);
            pseudo.develop(yearEnds, payments);
            valuer.record(run, payments);
          }
          return to;
        });
  }

  private Block runBlock(int from, int to, UniformRandomProvider random) {
    Resampling.Run pseudo = model.start(new Draws(random, settings.process()));
    Rereserving.Year year = nextYear.start(from, to);
    RunPayments payments = model.steps().newPayments();
    RunTotals sums = new RunTotals(samples, payments);
    int unfit = 0;
    int negative = 0;
    for (int run = from; run < to; run++) {
      Cancellation.check();
      unfit += refit(pseudo, REDRAWS_PER_RUN * (to - from) + SPARE_REDRAWS - unfit);
      pseudo.develop(yearEnds, payments);
      negative += endsBelowZero(payments.reserves) ? 1 : 0;
      year.record(run, payments.amounts);
      sums.add(run, payments);
    }
    year.end();
    return new Block(sums, unfit, negative);
  }

  /** Returns the number of unfit pseudo-triangles that it met. */
  private int refit(Resampling.Run pseudo, int redrawsLeft) {
    int unfit = 0;
    while (!pseudo.refit()) {
      unfit++;
      if (settings.unfit() == BootstrapSettings.Unfit.KEEP) {
        break;
      }
      if (unfit > redrawsLeft) {
        throw new FitException(
            "Most pseudo-triangles cannot be fitted: the residuals are too large for the amounts."
                + " Set unfit to keep, or use MACK_MSEP.");
      }
    }
    return unfit;
  }

  /** True if an origin's ultimate falls below zero. */
  private boolean endsBelowZero(double[] reserves) {
    for (int origin = 0; origin < reserves.length; origin++) {
      if (reserves[origin] < lowestReserves[origin]) {
        return true;
      }
    }
    return false;
  }

  /** False if many runs show a bias so far below the limit that no pilot is needed to judge it. */
  private boolean mayBeBiased() {
    double chainLadder = model.steps().reserve();
    double doubt = PILOT_ERRORS * tally.spreadOfExpected() / Math.sqrt(PILOT_RUNS);
    return simulation.runs() < 10 * PILOT_RUNS
        || Math.abs(tally.meanExpected() - chainLadder) + doubt
            > BIAS_OF_RESERVE * Math.abs(chainLadder);
  }

  /**
   * The mean of a ratio exceeds the ratio of the means, and the residuals need not average zero. A
   * pilot with a seed of its own measures both, so the warning is the same for every seed.
   */
  private void warnIfBiased(Simulation pilot, Notes notes) {
    SummaryStatistics reserves = new SummaryStatistics();
    pilot.run(this::expectedReserves).stream()
        .flatMapToDouble(Arrays::stream)
        .forEach(reserves::addValue);
    double chainLadder = model.steps().reserve();
    double bias = reserves.getMean() - chainLadder;
    double spread = reserves.getStandardDeviation();
    if (spread > 0
        && Math.abs(bias) > BIAS_OF_RESERVE * Math.abs(chainLadder)
        && Math.abs(bias) > Math.max(BIAS_OF_SPREAD, 3 / Math.sqrt(pilot.runs())) * spread) {
      notes.warn(
          "The bootstrap's mean is well "
              + (bias > 0 ? "above" : "below")
              + " the chain ladder's reserve, because the residuals are large beside the amounts that the"
              + " factors rest on. Take the reserve from CL_RESERVE, or set model to mack.");
    }
  }

  private double[] expectedReserves(int from, int to, UniformRandomProvider random) {
    Resampling.Run pseudo = model.start(new Draws(random, settings.process()));
    RunPayments payments = model.steps().newPayments();
    int[] today = IntStream.range(0, triangle.origins()).map(triangle::observed).toArray();
    double[] reserves = new double[to - from];
    for (int run = 0; run < reserves.length; run++) {
      Cancellation.check();
      pseudo.refit();
      pseudo.develop(today, payments);
      reserves[run] = Vectors.sum(payments.expected);
    }
    return reserves;
  }

  private void noteUnfit(int unfit, Notes notes) {
    if (unfit == 0) {
      return;
    }
    boolean kept = settings.unfit() == BootstrapSettings.Unfit.KEEP;
    String count =
        unfit
            + " of "
            + (kept ? samples.runs() : samples.runs() + unfit)
            + " pseudo-triangles cannot be fitted, as an age's volume or factor changes sign. ";
    if (kept) {
      notes.add(
          count
              + "They are kept as they are. Set unfit to redraw, or compare with the other model.");
    } else {
      notes.warn(count + "They are redrawn, which narrows the range.");
    }
  }
}

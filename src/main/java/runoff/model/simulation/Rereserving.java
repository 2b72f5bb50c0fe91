package runoff.model.simulation;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.model.Cancellation;

/**
 * The chain ladder as it will be fitted a year from now, on the observed triangle and a run's new
 * payments. Each factor moves by Σ a (y − f x) over the new pairs, divided by its new volume.
 */
final class Rereserving {
  private final ChainLadderSteps steps;
  private final int[] yearEnds;
  private final int runs;

  // The origin, the period and the place among a run's payments of each cell that the year adds.
  private final int[] origins;
  private final int[] periods;
  private final int[] places;

  private final Queue<Year> waiting = new ConcurrentLinkedQueue<>();
  private @Nullable Samples costs;

  Rereserving(ChainLadderSteps steps, int[] yearEnds, int runs) {
    this.steps = steps;
    this.yearEnds = yearEnds;
    this.runs = runs;
    IntStream.Builder origins = IntStream.builder();
    IntStream.Builder periods = IntStream.builder();
    for (int origin = 0; origin < yearEnds.length; origin++) {
      for (int period = steps.triangle.observed(origin); period < yearEnds[origin]; period++) {
        origins.add(origin);
        periods.add(period);
      }
    }
    this.origins = origins.build().toArray();
    this.periods = periods.build().toArray();
    this.places = new int[this.origins.length];
    RunPayments layout = steps.newPayments();
    Arrays.setAll(places, cell -> layout.place(this.origins[cell], this.periods[cell]));
  }

  /** Takes the year's payments of the runs from one index up to another. */
  Year start(int from, int to) {
    return new Year(from, to);
  }

  /** For each run, each origin's payments in the year plus its reserve at the end. */
  Samples costs() {
    for (Year year = waiting.peek(); year != null; year = waiting.peek()) {
      Cancellation.check();
      year.rereserve();
      waiting.remove();
    }
    return samples();
  }

  private synchronized Samples samples() {
    if (costs == null) {
      costs = new Samples(yearEnds.length, runs);
    }
    return costs;
  }

  /** The year's payments in one block of runs. */
  final class Year {
    private final int from;
    private final int to;

    /** By run, then cell. */
    private final double[] paid;

    private Year(int from, int to) {
      this.from = from;
      this.to = to;
      this.paid = new double[(to - from) * origins.length];
    }

    void record(int run, double[] payments) {
      int first = (run - from) * origins.length;
      for (int cell = 0; cell < origins.length; cell++) {
        paid[first + cell] = payments[places[cell]];
      }
    }

    /** The work waits until it is asked for, unless the payments take more room than its result. */
    void end() {
      if (origins.length > yearEnds.length) {
        rereserve();
      } else {
        waiting.add(this);
      }
    }

    private void rereserve() {
      Samples samples = samples();
      double[] latest = steps.triangle.latest();
      double[] amounts = new double[latest.length];
      double[] deviations = new double[steps.factors.length];
      double[] addedVolumes = new double[steps.factors.length];
      double[] toUltimate = new double[steps.periods()];
      toUltimate[toUltimate.length - 1] = 1;
      for (int run = from, at = 0; run < to; run++) {
        System.arraycopy(latest, 0, amounts, 0, latest.length);
        for (int cell = 0; cell < origins.length; cell++) {
          int step = periods[cell] - 1;
          double amount = amounts[origins[cell]];
          double coefficient = steps.coefficient(step, amount);
          double next = amount + paid[at++];
          deviations[step] += coefficient * (next - steps.factors[step] * amount);
          addedVolumes[step] += coefficient * amount;
          amounts[origins[cell]] = next;
        }
        refit(deviations, addedVolumes, toUltimate);
        for (int origin = 0; origin < amounts.length; origin++) {
          amounts[origin] = amounts[origin] * toUltimate[yearEnds[origin] - 1] - latest[origin];
        }
        samples.record(run, amounts);
      }
    }

    /** Turns a run's sums into its factors to the ultimate, and clears them for the next. */
    private void refit(double[] deviations, double[] addedVolumes, double[] toUltimate) {
      for (int step = deviations.length - 1; step >= 0; step--) {
        double volume = steps.volumes[step] + addedVolumes[step];
        double factor = steps.factors[step] + (volume == 0 ? 0 : deviations[step] / volume);
        toUltimate[step] = toUltimate[step + 1] * factor;
        deviations[step] = 0;
        addedVolumes[step] = 0;
      }
    }
  }
}

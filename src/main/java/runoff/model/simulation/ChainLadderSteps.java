package runoff.model.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import runoff.model.Vectors;
import runoff.model.development.Development;
import runoff.model.development.LinkRatios;
import runoff.triangle.Triangle;

/**
 * The chain ladder that a bootstrap repeats. A step leads from one age to the next, and the whole
 * tail is one more.
 */
final class ChainLadderSteps {
  final Triangle triangle;

  /** The factors in use: selected ones where there are any. */
  final double[] factors;

  /** What each factor's weighted mean divides by: Σ weight × coefficient × amount. */
  final double[] volumes;

  /** Each step's δ of Var(next amount) = σ² × |amount|^δ. */
  private final double[] variancePowers;

  /**
   * @param hasTail whether there is a step beyond the last age
   * @param tailVolume the volume that the tail factor is worth; infinite if it is known
   */
  ChainLadderSteps(
      Development development,
      IntToDoubleFunction variancePower,
      boolean hasTail,
      double tailVolume) {
    this.triangle = development.triangle();
    this.variancePowers = Vectors.of(triangle.ages(), variancePower);
    int inside = triangle.ages() - 1;
    this.factors = Arrays.copyOf(development.pattern().factors(), hasTail ? inside + 1 : inside);
    if (hasTail) {
      factors[inside] = development.pattern().tail();
    }
    this.volumes =
        Vectors.of(factors.length, j -> j == inside ? tailVolume : volume(development.ratios(), j));
  }

  /** The ages, and one more for a tail. */
  int periods() {
    return factors.length + 1;
  }

  RunPayments newPayments() {
    return new RunPayments(triangle, periods());
  }

  /** The number of the origin's periods that are known so many periods after the valuation. */
  int knownAfter(int origin, int horizon) {
    return Math.min(periods(), triangle.observed(origin) + triangle.overdue(origin) + horizon);
  }

  /** The chain ladder's total reserve. */
  double reserve() {
    double reserve = 0;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      double ultimate = triangle.latest(origin);
      for (int step = triangle.observed(origin) - 1; step < factors.length; step++) {
        ultimate *= factors[step];
      }
      reserve += ultimate - triangle.latest(origin);
    }
    return reserve;
  }

  /** The a of the factor Σ a·y / Σ a·x, for a pair that starts at this amount. */
  double coefficient(int step, double amount) {
    double variancePower = variancePowers[step];
    if (variancePower == 1) {
      return 1;
    }
    return amount == 0 ? 0 : Math.copySign(Math.pow(Math.abs(amount), 1 - variancePower), amount);
  }

  /** The variance of the amount after this one, for σ = 1. */
  double unitVariance(int step, double amount) {
    return Vectors.absolutePower(amount, variancePowers[step]);
  }

  private double volume(LinkRatios ratios, int age) {
    double volume = 0;
    for (int origin = 0; origin < triangle.origins(); origin++) {
      if (ratios.isUsed(origin, age)) {
        double from = triangle.cumulative(origin, age);
        volume += ratios.weight(origin, age) * coefficient(age, from) * from;
      }
    }
    return volume;
  }
}

package runoff.review;

import java.util.Arrays;
import java.util.List;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.development.FactorInterpolation;

/**
 * A measure's selected development, as numbers, at any age.
 *
 * @param ages in months since the origin began
 * @param toUltimate the factor from each age to the ultimate; the last is the tail
 */
public record SelectedPattern(double[] ages, double[] toUltimate) {
  /** Ages in months that differ by less than this are the same. */
  static final double SAME_AGE = 1e-6;

  static double[] numbers(Grid cells) {
    List<Cell> all = cells.cells();
    return Vectors.of(
        all.size(), k -> all.get(k) instanceof Cell.Numeric n ? n.value() : Double.NaN);
  }

  /** The place of an age among these, or -1. */
  static int indexOf(double[] ages, double age) {
    for (int k = 0; k < ages.length; k++) {
      if (Math.abs(ages[k] - age) < SAME_AGE) {
        return k;
      }
    }
    return -1;
  }

  public double tail() {
    return toUltimate[toUltimate.length - 1];
  }

  /**
   * The factor to the ultimate of the whole origin period. Between two ages it lies on the Weibull
   * curve through both, as in FACTORS_AT. From the last age on it is the tail. Before the first age
   * it is on the curve of the first two, but the share developed is at most proportional to time.
   */
  public double factorAt(double age) {
    int found = indexOf(ages, Math.min(age, ages[ages.length - 1]));
    if (found >= 0) {
      return toUltimate[found];
    }
    double onCurve = onCurve(age);
    return age > ages[0]
        ? onCurve
        : Math.max(Double.isNaN(onCurve) ? 0 : onCurve, toUltimate[0] * ages[0] / age);
  }

  /** The share of the ultimate that has developed by the age. */
  public double shareAt(double age) {
    return 1 / factorAt(age);
  }

  /** This pattern with one more age before the tail, which this factor leads to. */
  SelectedPattern withStep(double age, double factor) {
    int last = ages.length;
    return new SelectedPattern(
        Vectors.of(last + 1, k -> k < last ? ages[k] : age),
        Vectors.of(last + 1, k -> k < last ? toUltimate[k] * factor : tail()));
  }

  /** The factor from each of these ages to the next, and from the last to the ultimate. */
  double[] factorsBetween(double[] otherAges) {
    double[] at = Arrays.stream(otherAges).map(this::factorAt).toArray();
    return Vectors.of(at.length, k -> k + 1 < at.length ? at[k] / at[k + 1] : at[k]);
  }

  /** NaN where FACTORS_AT gives an error. */
  private double onCurve(double age) {
    try {
      return FactorInterpolation.through(ages, toUltimate, FactorInterpolation.Curve.WEIBULL)
          .factorAt(age, new Notes());
    } catch (FitException | ArgumentException noCurve) {
      return Double.NaN;
    }
  }
}

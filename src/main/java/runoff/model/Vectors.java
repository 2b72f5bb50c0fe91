package runoff.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import runoff.ArgumentException;
import runoff.Internal;
import runoff.triangle.Triangle;

/** Arithmetic on one value per origin or age. */
@Internal
public final class Vectors {
  private Vectors() {}

  public static double[] of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    for (int k = 0; k < length; k++) {
      values[k] = value.applyAsDouble(k);
    }
    return values;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** True if none of the values is a number. */
  public static boolean isAllNaN(double[] values) {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }

  /** value − mean, or 0 if that is only rounding, so that an exact fit has no variance. */
  public static double deviation(double value, double mean) {
    return Math.abs(value - mean) <= 1e-11 * Math.abs(mean) ? 0 : value - mean;
  }

  /** |amount|^exponent, quickly for the usual exponent. */
  public static double absolutePower(double amount, double exponent) {
    return exponent == 1 ? Math.abs(amount) : Math.pow(Math.abs(amount), exponent);
  }

  public static double[] sqrt(double[] values) {
    return of(values.length, k -> Math.sqrt(values[k]));
  }

  /** The values up to the last that is not 0, but at least one. */
  public static double[] withoutTrailingZeros(double[] values) {
    int end = values.length;
    while (end > 1 && values[end - 1] == 0) {
      end--;
    }
    return Arrays.copyOf(values, end);
  }

  /** A copy of the values, which must be finite and one for each origin. */
  public static double[] perOrigin(String name, double[] values, Triangle triangle) {
    if (values.length != triangle.origins()) {
      throw new ArgumentException(
          name
              + " has "
              + values.length
              + " values, but the triangle has "
              + triangle.origins()
              + " origins.");
    }
    if (!Double.isFinite(sum(values))) {
      throw new ArgumentException(name + " is too large to compute with.");
    }
    return values.clone();
  }
}

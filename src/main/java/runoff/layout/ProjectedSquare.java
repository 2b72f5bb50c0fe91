package runoff.layout;

import java.util.stream.IntStream;
import runoff.ArgumentException;

/**
 * Recognises a triangle whose future cells were filled in with projections, which would otherwise
 * be read as fully developed. Projections have one link ratio down each column. It is 1 if the
 * latest amounts were just repeated.
 */
final class ProjectedSquare {
  private static final int MOST_DECIMALS = 6;
  private static final int[] STEPS = {1, 2, 3, 4, 6, 12};

  private ProjectedSquare() {}

  /** Refuses cumulative amounts in which the newest origin reaches the last age by projection. */
  static void refuse(Range square, int usualStep) {
    int newest = square.rows() - 1;
    for (int step : usualStep > 0 ? new int[] {usualStep} : STEPS) {
      for (int diagonals = newest * step + 1; diagonals <= (newest + 1) * step; diagonals++) {
        if (isProjectedFrom(square, step, diagonals)) {
          throw new ArgumentException(
              ("%s seems to hold projections: after diagonal %s, all origins grow by the same ratios or not at all. Clear"
                      + " those cells, or set valuation_diagonal to %s%s. If they are real amounts, set it to %s.")
                  .formatted(
                      square.name(),
                      diagonals,
                      diagonals,
                      step > 1 ? " and ages_per_origin to " + step : "",
                      newest * step + square.columns()));
        }
      }
    }
  }

  /**
   * True if the amounts after so many diagonals share their link ratios, to within their rounding.
   */
  static boolean isProjectedFrom(Range square, int step, int diagonals) {
    double unit = Double.NaN;
    boolean compared = false;
    for (int age = square.columns() - 1; age > 0; age--) {
      int first = Math.max(0, Math.floorDiv(diagonals - age + step - 1, step));
      // The bounds of the ratios that could have given every amount of the column so far.
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      for (int origin = first; origin < square.rows(); origin++) {
        double from = square.peek(origin, age - 1);
        double to = square.peek(origin, age);
        if ((from == 0) != (to == 0)) {
          return false;
        }
        if (from != 0) {
          unit = Double.isNaN(unit) ? roundingUnit(square) : unit;
          double room = unit * (1 + Math.abs(to / from)) / (2 * Math.abs(from)) + 1e-9;
          compared |= least > Double.NEGATIVE_INFINITY;
          least = Math.max(least, to / from - room);
          most = Math.min(most, to / from + room);
        }
      }
      if (least > most) {
        return false;
      }
    }
    return compared;
  }

  /** 1 if the last column holds whole amounts, 0.1 if they have one decimal, and so on. */
  private static double roundingUnit(Range square) {
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scale = Math.pow(10, decimals);
      if (IntStream.range(0, square.rows())
          .mapToDouble(row -> square.peek(row, square.columns() - 1) * scale)
          .allMatch(amount -> Math.abs(amount - Math.rint(amount)) < 1e-6)) {
        return 1 / scale;
      }
    }
    return 0;
  }
}

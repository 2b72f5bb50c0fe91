package runoff.layout;

import java.util.Arrays;

/**
 * A candidate for the valuation diagonal: the earliest that covers every amount other than 0.
 *
 * @param step the time from one origin to the next, in the ages' unit
 * @param position its time since the oldest origin began
 * @param endingOn the number of origins whose last amount lies on it
 * @param endingShort the number of origins whose last amount lies before it
 * @param emptyCells the number of cells between those origins' last amounts and the diagonal
 */
record CandidateDiagonal(
    Spacing spacing, int step, int position, int endingOn, int endingShort, int emptyCells) {
  private static final int[] STEPS = {2, 3, 4, 6, 12};

  /**
   * The times of the rows and the columns. An empty array stands for 0, 1, 2 and so on.
   *
   * @param origins in origin periods
   * @param ages in any unit
   */
  record Spacing(int[] origins, int[] ages) {
    static final Spacing EVEN = new Spacing(new int[0], new int[0]);

    int origin(int row) {
      return origins.length == 0 ? row : origins[row];
    }

    int age(int column) {
      return ages.length == 0 ? column : ages[column];
    }

    /** The last column that an origin of this age has reached; negative if there is none. */
    int columnOf(int age) {
      if (ages.length == 0) {
        return age;
      }
      int found = Arrays.binarySearch(ages, age);
      return found >= 0 ? found : -found - 2;
    }
  }

  /**
   * The earliest diagonal of this step that covers every row's amounts.
   *
   * @param ends each row's last column with an amount, or -1
   */
  static CandidateDiagonal over(int[] ends, Spacing spacing, int step) {
    int position = -1;
    int lastColumn = -1;
    for (int row = 0; row < ends.length; row++) {
      if (ends[row] >= 0) {
        position = Math.max(position, spacing.origin(row) * step + spacing.age(ends[row]));
        lastColumn = Math.max(lastColumn, ends[row]);
      }
    }
    int endingOn = 0;
    int endingShort = 0;
    int emptyCells = 0;
    for (int row = 0; row < ends.length; row++) {
      if (ends[row] >= 0) {
        int reach = spacing.columnOf(position - spacing.origin(row) * step);
        int missing = Math.min(lastColumn, reach) - ends[row];
        endingOn += reach == ends[row] ? 1 : 0;
        endingShort += missing > 0 ? 1 : 0;
        emptyCells += missing;
      }
    }
    return new CandidateDiagonal(spacing, step, position, endingOn, endingShort, emptyCells);
  }

  /** The diagonal of cumulative amounts that are expected to have one age for each origin. */
  static CandidateDiagonal infer(Range amounts) {
    return infer(amounts.ends(), amounts.columns(), Spacing.EVEN, 1, false);
  }

  /**
   * The diagonal of the usual step, unless the amounts clearly follow one with a larger step.
   * Yearly origins with quarterly ages have the step 4.
   */
  static CandidateDiagonal infer(
      int[] ends, int width, Spacing spacing, int usualStep, boolean incremental) {
    CandidateDiagonal usual = over(ends, spacing, usualStep);
    // Sparse payments may not show the step, so it is tried from the range's width and height.
    for (int k = STEPS.length - 1;
        k >= 0 && incremental && usual.endingShort > 0 && ends.length > 2;
        k--) {
      int newest = width - 1 - spacing.origin(ends.length - 1) * STEPS[k];
      if (newest >= 0 && newest < STEPS[k] && over(ends, spacing, STEPS[k]).position < width) {
        return over(ends, spacing, STEPS[k]);
      }
    }
    CandidateDiagonal best = usual;
    for (int step : STEPS) {
      if (best.endingShort == 0) {
        break;
      }
      CandidateDiagonal steeper = over(ends, spacing, step);
      boolean better =
          incremental
              ? steeper.emptyCells < best.emptyCells
              : steeper.endingShort < best.endingShort;
      if (better && steeper.replaces(usual, ends, width > ends.length, incremental)) {
        best = steeper;
      }
    }
    return best;
  }

  int columnAt(int row) {
    return spacing.columnOf(position - spacing.origin(row) * step);
  }

  /** True if it runs by the ages' own times, as it must when they are uneven. */
  boolean followsAges() {
    return spacing.ages().length > 0;
  }

  /** The diagonal of this step that starts in a column of the first row. */
  CandidateDiagonal startingIn(int column) {
    return new CandidateDiagonal(spacing, step, spacing.age(column), 0, 0, 0);
  }

  /**
   * Zeros are ordinary in an incremental triangle, so a steeper diagonal needs more evidence there.
   */
  private boolean replaces(CandidateDiagonal usual, int[] ends, boolean wide, boolean incremental) {
    if (!incremental) {
      return endingOn > 1
          && endingShort < endingOn
          && (wide || usual.endingShort - endingShort > 1);
    }
    boolean exact = emptyCells == 0 && endingOn > 1;
    if (wide) {
      int newest = ends.length - 1;
      while (newest > 0 && ends[newest] < 0) {
        newest--;
      }
      return exact || (2 * emptyCells < usual.emptyCells && columnAt(newest) < step);
    }
    return exact && endingOn > 2 && columnAt(ends.length - 1) >= 0;
  }
}

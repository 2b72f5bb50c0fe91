package runoff.triangle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.Internal;

/**
 * Cumulative claims by origin (rows, oldest first) and development age (columns), counted from 0.
 *
 * <p>Any staircase is a triangle. Every row runs up to the valuation date or the last age, and NaN
 * marks a hole: an amount in the past that is not known.
 */
public final class Triangle {
  private final double[][] rows;
  private final int agesPerOrigin;
  private final int[] observed;
  private final int[] firstPeriod;
  private final List<String> originLabels;
  private final List<String> ageLabels;
  private final double[] elapsed;

  private Triangle(
      double[][] rows,
      int agesPerOrigin,
      List<String> origins,
      List<String> ages,
      double[] elapsed) {
    this.rows = rows;
    this.agesPerOrigin = agesPerOrigin;
    this.observed = countObserved(rows);
    this.firstPeriod = placeInCalendar(rows, agesPerOrigin);
    this.originLabels = origins;
    this.ageLabels = ages;
    this.elapsed = elapsed;
  }

  /**
   * A triangle of cumulative amounts, whose rows' lengths give the ages per origin period.
   *
   * @param rows each origin's amounts by age, oldest origin first, with NaN for a hole
   * @return the triangle
   * @throws ArgumentException if there is no row, or one is longer than the one before, has no
   *     known amount, or has an infinite one
   */
  public static Triangle ofCumulative(double[]... rows) {
    return ofCumulative(inferAgesPerOrigin(rows), rows);
  }

  /**
   * A triangle of cumulative amounts.
   *
   * @param agesPerOrigin development periods in one origin period: 4 for years by quarters
   * @param rows each origin's amounts by age, oldest origin first, with NaN for a hole
   * @return the triangle
   * @throws ArgumentException if agesPerOrigin is below 1, or as {@link #ofCumulative(double[][])}
   */
  public static Triangle ofCumulative(int agesPerOrigin, double[]... rows) {
    if (rows.length == 0 || agesPerOrigin < 1) {
      throw new ArgumentException(
          "A triangle needs at least one origin, and at least one age per origin period.");
    }
    return new Triangle(copy(rows), agesPerOrigin, List.of(), List.of(), new double[0]);
  }

  /**
   * A triangle of the amounts paid in each period. After a hole, the origin's cumulative amounts
   * are not known.
   *
   * @param rows each origin's amounts by age, oldest origin first, with NaN for a hole
   * @return the triangle
   * @throws ArgumentException as {@link #ofCumulative(double[][])}
   */
  public static Triangle ofIncremental(double[]... rows) {
    double[][] cumulative = copy(rows);
    for (double[] row : cumulative) {
      for (int age = 1; age < row.length; age++) {
        row[age] += row[age - 1];
      }
    }
    return ofCumulative(cumulative);
  }

  /**
   * This triangle with names for its origins and ages. An empty list numbers them from 1.
   *
   * @param origins one for each origin, or none
   * @param ages one for each age, or none
   * @return a changed copy
   * @throws ArgumentException if a list has another length
   */
  public Triangle withLabels(List<String> origins, List<String> ages) {
    if ((!origins.isEmpty() && origins.size() != origins())
        || (!ages.isEmpty() && ages.size() != ages())) {
      throw new ArgumentException("Give one label for each origin and for each age.");
    }
    return new Triangle(rows, agesPerOrigin, List.copyOf(origins), List.copyOf(ages), elapsed);
  }

  /**
   * This triangle with the time at which each age is valued.
   *
   * @param originPeriods for each age, the time since its origin began, in origin periods: 0.5, 1.5
   *     and 2.5 for accident years at 6, 18 and 30 months
   * @return a changed copy
   * @throws ArgumentException unless there is one for each age, and they rise from above 0
   */
  public Triangle withElapsed(double... originPeriods) {
    if (originPeriods.length != ages()
        || !IntStream.range(0, ages())
            .allMatch(
                j ->
                    Double.isFinite(originPeriods[j])
                        && originPeriods[j] > (j == 0 ? 0 : originPeriods[j - 1]))) {
      throw new ArgumentException("Give one time for each age, rising from above 0.");
    }
    return new Triangle(rows, agesPerOrigin, originLabels, ageLabels, originPeriods.clone());
  }

  /**
   * A triangle with this one's shape and labels, and the given cumulative amounts.
   *
   * @param amounts gives each cell up to the valuation date
   * @return a changed copy
   * @throws ArgumentException if an amount is infinite, or an origin has no known amount
   */
  public Triangle withAmounts(Amounts amounts) {
    double[][] changed = new double[rows.length][];
    for (int origin = 0; origin < rows.length; origin++) {
      int row = origin;
      changed[origin] = new double[rows[origin].length];
      Arrays.setAll(changed[origin], age -> amounts.at(row, age));
    }
    return new Triangle(changed, agesPerOrigin, originLabels, ageLabels, elapsed);
  }

  /** An amount for each cell. */
  @FunctionalInterface
  public interface Amounts {
    /**
     * {@return the amount in one cell}
     *
     * @param origin the origin, counted from 0
     * @param age the age, counted from 0
     */
    double at(int origin, int age);
  }

  /**
   * {@return the triangle as it stood so many development periods ago}
   *
   * @param diagonalsBack how many of the latest diagonals are removed
   * @throws ArgumentException if that is negative, or leaves an origin or the triangle no known
   *     amount
   */
  public Triangle asAt(int diagonalsBack) {
    if (diagonalsBack < 0 || diagonalsBack > valuation()) {
      throw new ArgumentException(
          "The triangle has "
              + (valuation() + 1)
              + " diagonals, so it can go back 0 to "
              + valuation()
              + " of them, not "
              + diagonalsBack
              + ".");
    }
    int then = valuation() - diagonalsBack;
    double[][] earlier =
        IntStream.range(0, origins())
            .filter(origin -> firstPeriod[origin] <= then)
            .mapToObj(i -> Arrays.copyOf(rows[i], Math.min(ages(), then - firstPeriod[i] + 1)))
            .toArray(double[][]::new);
    return new Triangle(
        earlier,
        agesPerOrigin,
        originLabels.stream().limit(earlier.length).toList(),
        ageLabels.stream().limit(earlier[0].length).toList(),
        Arrays.stream(elapsed).limit(earlier[0].length).toArray());
  }

  /** {@return the number of origins} */
  public int origins() {
    return rows.length;
  }

  /** {@return the number of ages} */
  public int ages() {
    return rows[0].length;
  }

  /**
   * {@return the number of ages up to the origin's latest known amount} Later ages are projected.
   *
   * @param origin the origin, counted from 0
   */
  public int observed(int origin) {
    return observed[origin];
  }

  /**
   * {@return the number of holes between the origin's latest known amount and the valuation date}
   *
   * @param origin the origin, counted from 0
   */
  public int overdue(int origin) {
    return rows[origin].length - observed[origin];
  }

  /**
   * {@return false for a hole and for the future}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   */
  public boolean isKnown(int origin, int age) {
    return !Double.isNaN(cumulative(origin, age));
  }

  /**
   * {@return the cumulative amount, or NaN for a hole and for the future}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   */
  public double cumulative(int origin, int age) {
    return age < observed[origin] ? rows[origin][age] : Double.NaN;
  }

  /**
   * {@return the amount paid in one period, or NaN in a hole, just after one, and in the future}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   */
  public double increment(int origin, int age) {
    return age == 0 ? rows[origin][0] : cumulative(origin, age) - cumulative(origin, age - 1);
  }

  /**
   * {@return the origin's latest known cumulative amount}
   *
   * @param origin the origin, counted from 0
   */
  public double latest(int origin) {
    return rows[origin][observed[origin] - 1];
  }

  /** {@return the latest known cumulative amount of each origin} */
  public double[] latest() {
    double[] latest = new double[origins()];
    Arrays.setAll(latest, this::latest);
    return latest;
  }

  /**
   * {@return a value for each cell of the whole rectangle of origins and ages}
   *
   * @param amounts gives each cell's value
   */
  public double[][] tabulate(Amounts amounts) {
    double[][] table = new double[origins()][ages()];
    for (int origin = 0; origin < origins(); origin++) {
      for (int age = 0; age < ages(); age++) {
        table[origin][age] = amounts.at(origin, age);
      }
    }
    return table;
  }

  /** {@return true if some known amount is not zero} */
  public boolean hasClaims() {
    for (double[] row : rows) {
      for (double amount : row) {
        if (Math.abs(amount) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * {@return the cell's calendar period, in development periods since the oldest origin began}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   */
  public int calendar(int origin, int age) {
    return firstPeriod[origin] + age;
  }

  /** {@return the calendar period of the latest diagonal} */
  public int valuation() {
    return calendar(origins() - 1, rows[origins() - 1].length - 1);
  }

  /** {@return development periods in one origin period} */
  public int agesPerOrigin() {
    return agesPerOrigin;
  }

  /**
   * {@return the time from an origin's start to this age, in origin periods} Unless it was given,
   * the first age ends one development period after the start. Ages past the last go on at its
   * pace.
   *
   * @param age the age, counted from 0
   */
  public double elapsed(int age) {
    int last = elapsed.length - 1;
    if (last < 0) {
      return (age + 1.0) / agesPerOrigin;
    }
    double pace = last == 0 ? 1.0 / agesPerOrigin : elapsed[last] - elapsed[last - 1];
    return age <= last ? elapsed[age] : elapsed[last] + (age - last) * pace;
  }

  /**
   * {@return true if the time from one age to the next is always the same, as it is not in 3, 6,
   * 12, 24}
   */
  public boolean hasEvenAges() {
    boolean even = true;
    for (int j = 2; j < elapsed.length; j++) {
      even &= Math.abs(elapsed[j] - elapsed[j - 1] - (elapsed[1] - elapsed[0])) < 1e-9;
    }
    return even;
  }

  /** {@return true if each origin is one development period younger than the one before it} */
  public boolean hasEqualPeriods() {
    return IntStream.range(0, origins()).allMatch(origin -> firstPeriod[origin] == origin);
  }

  /**
   * {@return true if the other triangle has as many origins, each running to the same age}
   *
   * @param other the triangle to compare with
   */
  public boolean hasShapeOf(Triangle other) {
    return origins() == other.origins()
        && IntStream.range(0, origins()).allMatch(i -> rows[i].length == other.rows[i].length);
  }

  /**
   * {@return the origin's label, or without labels its number from 1}
   *
   * @param origin the origin, counted from 0
   */
  public String originLabel(int origin) {
    return originLabels.isEmpty() ? Integer.toString(origin + 1) : originLabels.get(origin);
  }

  /**
   * {@return the age's label, or without labels its number from 1}
   *
   * @param age the age, counted from 0
   */
  public String ageLabel(int age) {
    return ageLabels.isEmpty() ? Integer.toString(age + 1) : ageLabels.get(age);
  }

  /**
   * {@return a cell as messages name it: "origin 2021, age 24"}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   */
  public String describe(int origin, int age) {
    return "origin " + originLabel(origin) + ", age " + ageLabel(age);
  }

  /** Describes each cell up to the valuation date that passes the test, by origin and age. */
  @Internal
  public List<String> describeWhere(BiPredicate<Integer, Integer> test) {
    List<String> places = new ArrayList<>();
    for (int origin = 0; origin < rows.length; origin++) {
      for (int age = 0; age < rows[origin].length; age++) {
        if (test.test(origin, age)) {
          places.add(describe(origin, age));
        }
      }
    }
    return places;
  }

  @Internal
  public List<String> describeHoles() {
    return describeWhere((origin, age) -> !isKnown(origin, age));
  }

  private static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    Arrays.setAll(copy, origin -> rows[origin].clone());
    return copy;
  }

  private static int inferAgesPerOrigin(double[][] rows) {
    int open = 0;
    while (open < rows.length && rows[open].length == rows[0].length) {
      open++;
    }
    if (open == rows.length) {
      return 1;
    }
    int older = open + 1 < rows.length ? open : open - 1;
    return Math.max(1, rows[older].length - rows[older + 1].length);
  }

  private static int[] countObserved(double[][] rows) {
    int[] observed = new int[rows.length];
    for (int origin = 0; origin < rows.length; origin++) {
      for (int age = 0; age < rows[origin].length; age++) {
        if (Double.isInfinite(rows[origin][age])) {
          throw invalid(origin, "has an amount too large to hold. Use a larger unit.");
        }
        if (!Double.isNaN(rows[origin][age])) {
          observed[origin] = age + 1;
        }
      }
      if (observed[origin] == 0) {
        throw invalid(origin, "has no known amount. Enter 0 if it has no claims.");
      }
      if (origin > 0 && rows[origin].length > rows[origin - 1].length) {
        throw invalid(origin, "has more ages than the one before it. Put the oldest origin first.");
      }
    }
    return observed;
  }

  /** Open origins all end at the valuation date; closed ones lie whole origin periods earlier. */
  private static int[] placeInCalendar(double[][] rows, int agesPerOrigin) {
    int[] first = new int[rows.length];
    for (int origin = rows.length - 1; origin >= 0; origin--) {
      first[origin] = -rows[origin].length;
      if (rows[origin].length == rows[0].length && origin + 1 < rows.length) {
        first[origin] = Math.min(first[origin], first[origin + 1] - agesPerOrigin);
      }
    }
    int oldest = first[0];
    Arrays.setAll(first, origin -> first[origin] - oldest);
    return first;
  }

  private static ArgumentException invalid(int origin, String problem) {
    return new ArgumentException("Origin " + (origin + 1) + " of the triangle " + problem);
  }
}

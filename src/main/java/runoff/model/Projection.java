package runoff.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.triangle.Pattern;
import runoff.triangle.Triangle;

/** A triangle with its expected future payments. Every method's reserve is one of these. */
public final class Projection {
  /** The longest cash flow that uneven ages may give, in origin periods. */
  private static final int LONGEST_TERM = 10_000;

  private final Triangle triangle;
  private final int periods;
  private final double[][] payments;
  private final double[] reserve;

  /** False if the reserves are known, but not when they will be paid. */
  private final boolean timed;

  private Projection(Triangle triangle, int periods, double[][] payments, boolean timed) {
    this.timed = timed;
    this.triangle = triangle;
    this.periods = periods;
    this.payments = payments;
    this.reserve = Vectors.of(payments.length, origin -> Vectors.sum(payments[origin]));
    if (!Double.isFinite(totalUltimate())) {
      throw new FitException(
          "The projection grows too large to compute. Check the triangle and the options for"
              + " extreme values.");
    }
  }

  /** The cumulative amount that follows another in one origin. */
  @FunctionalInterface
  public interface Step {
    /**
     * {@return the origin's cumulative amount at this age}
     *
     * @param origin the origin, counted from 0
     * @param age the age, counted from 0
     * @param previous its cumulative amount at the age before
     */
    double next(int origin, int age, double previous);
  }

  /**
   * The projection with this expected payment in each future cell.
   *
   * @param triangle the cumulative claims
   * @param periods the triangle's ages, plus the periods of any tail
   * @param payment gives the expected payment of a future cell
   * @return the projection
   * @throws ArgumentException if there are fewer periods than ages
   * @throws FitException if the total ultimate is not finite
   */
  public static Projection ofPayments(Triangle triangle, int periods, Triangle.Amounts payment) {
    if (periods < triangle.ages()) {
      throw new ArgumentException("A projection must cover every age of its triangle.");
    }
    double[][] payments = new double[triangle.origins()][];
    for (int origin = 0; origin < payments.length; origin++) {
      int observed = triangle.observed(origin);
      payments[origin] = new double[periods - observed];
      for (int age = observed; age < periods; age++) {
        payments[origin][age - observed] = payment.at(origin, age);
      }
    }
    return new Projection(triangle, periods, payments, true);
  }

  /**
   * The projection that carries each origin's latest amount forward, one age at a time.
   *
   * @param triangle the cumulative claims
   * @param periods the triangle's ages, plus the periods of any tail
   * @param step gives each future amount from the one before
   * @return the projection
   * @throws ArgumentException if there are fewer periods than ages
   * @throws FitException if the total ultimate is not finite
   */
  public static Projection ofSteps(Triangle triangle, int periods, Step step) {
    double[] running = triangle.latest();
    return ofPayments(
        triangle,
        periods,
        (origin, age) -> {
          double previous = running[origin];
          running[origin] = step.next(origin, age, previous);
          return running[origin] - previous;
        });
  }

  /**
   * The projection that reaches these ultimates, even where an origin is at its last age. Each
   * origin's reserve, its ultimate less its latest amount, is spread over its future periods in
   * proportion to the pattern's positive increments. If there are none it falls in the origin's
   * next period, which for a mature origin is a tail of one period.
   *
   * @param triangle the cumulative claims
   * @param ultimates one for each origin
   * @param timing decides when the reserve is paid, and not how large it is
   * @return the projection
   * @throws ArgumentException unless there is a finite ultimate for each origin
   */
  public static Projection ofUltimates(Triangle triangle, double[] ultimates, Pattern timing) {
    double[] ultimate = Vectors.perOrigin("The ultimate", ultimates, triangle);
    double[] weights =
        Vectors.of(
            timing.periods(),
            age -> Double.isFinite(timing.increment(age)) ? Math.max(0, timing.increment(age)) : 0);
    double[] toCome = new double[weights.length + 1];
    for (int age = weights.length - 1; age >= 0; age--) {
      toCome[age] = toCome[age + 1] + weights[age];
    }
    boolean outlasts =
        IntStream.range(0, ultimate.length)
            .anyMatch(
                i -> triangle.observed(i) == weights.length && ultimate[i] != triangle.latest(i));
    return ofPayments(
        triangle,
        weights.length + (outlasts ? 1 : 0),
        (origin, age) -> {
          int next = triangle.observed(origin);
          double reserve = ultimate[origin] - triangle.latest(origin);
          if (toCome[next] == 0) {
            return age == next ? reserve : 0;
          }
          return age < weights.length ? reserve * (weights[age] / toCome[next]) : 0;
        });
  }

  /**
   * The projection that reaches these ultimates at an unknown pace. It gives reserves, but {@link
   * #payment}, {@link #full}, {@link #cashflow} and {@link #presentValue} throw a {@link
   * FitException}.
   *
   * @param triangle the cumulative claims
   * @param ultimates one for each origin
   * @return the projection
   * @throws ArgumentException unless there is a finite ultimate for each origin
   */
  public static Projection ofUltimates(Triangle triangle, double[] ultimates) {
    Projection atOnce = ofUltimates(triangle, ultimates, Pattern.ofShares(triangle.ages(), 1));
    return new Projection(triangle, atOnce.periods, atOnce.payments, false);
  }

  /**
   * Several lines of business together. Their origins must be observed to the same ages.
   *
   * @param lines one or more projections
   * @return the projection
   * @throws FitException if a line's payments have no timing
   */
  public static Projection sum(List<Projection> lines) {
    Triangle total =
        lines
            .get(0)
            .triangle
            .withAmounts(
                (i, j) -> lines.stream().mapToDouble(l -> l.triangle.cumulative(i, j)).sum());
    int periods = lines.stream().mapToInt(Projection::periods).max().orElseThrow();
    return ofPayments(
        total, periods, (i, j) -> lines.stream().mapToDouble(line -> line.payment(i, j)).sum());
  }

  /** {@return the triangle of claims to date} */
  public Triangle triangle() {
    return triangle;
  }

  /** {@return the triangle's ages, plus the periods of any tail} */
  public int periods() {
    return periods;
  }

  /**
   * {@return the expected payment in a future cell; 0 in any other}
   *
   * @param origin the origin, counted from 0
   * @param age the age, counted from 0
   * @throws FitException if it is not known when the reserve is paid
   */
  public double payment(int origin, int age) {
    requireTiming();
    int ahead = age - triangle.observed(origin);
    return ahead >= 0 && age < periods ? payments[origin][ahead] : 0;
  }

  /** {@return the sum of each origin's future payments} */
  public double[] reserve() {
    return reserve.clone();
  }

  /** {@return the sum of the origins' reserves} */
  public double totalReserve() {
    return Vectors.sum(reserve);
  }

  /** {@return each origin's latest amount plus its reserve} */
  public double[] ultimate() {
    return Vectors.of(reserve.length, origin -> triangle.latest(origin) + reserve[origin]);
  }

  /** {@return the sum of the origins' ultimates} */
  public double totalUltimate() {
    return Vectors.sum(ultimate());
  }

  /**
   * {@return the completed cumulative triangle, with NaN in its holes} A tail adds one column, so
   * that the last column is always the ultimate.
   *
   * @throws FitException if it is not known when the reserve is paid
   */
  public double[][] full() {
    requireTiming();
    int ages = triangle.ages();
    double[] ultimate = ultimate();
    double[][] full = new double[reserve.length][periods > ages ? ages + 1 : ages];
    for (int origin = 0; origin < full.length; origin++) {
      double[] row = full[origin];
      for (int age = 0; age < ages; age++) {
        row[age] =
            age < triangle.observed(origin)
                ? triangle.cumulative(origin, age)
                : row[age - 1] + payment(origin, age);
      }
      row[row.length - 1] = ultimate[origin];
    }
    return full;
  }

  /**
   * {@return expected payments by future period} It sums to the total reserve. A period is the time
   * from one age to the next. If the ages are uneven it is an origin period instead, and each
   * payment is spread evenly over the time between its two ages.
   *
   * @throws FitException if it is not known when the reserve is paid, or uneven ages reach more
   *     than 10,000 origin periods ahead
   */
  public double[] cashflow() {
    double[] cashflow = new double[term()];
    schedule((origin, period, amount) -> cashflow[period] += amount);
    return cashflow;
  }

  /**
   * {@return each origin's discounted reserve: Σ paymentₖ × (1 + rₖ)^−(k + ½), over the future
   * periods k = 0, 1, …}
   *
   * @param spotRates r, per period of {@link #cashflow}, for terms of 1, 2, … periods; the last one
   *     holds for all longer terms
   * @throws ArgumentException if there is no rate, or one is −1 or less
   * @throws FitException if there is no {@link #cashflow}, or the value is too large
   */
  public double[] presentValue(double... spotRates) {
    if (spotRates.length == 0 || Arrays.stream(spotRates).anyMatch(rate -> !(rate > -1))) {
      throw new ArgumentException("Each discount rate must be above -1, such as 0.03.");
    }
    double[] discount =
        Vectors.of(
            term(), k -> Math.pow(1 + spotRates[Math.min(k, spotRates.length - 1)], -k - 0.5));
    double[] value = new double[payments.length];
    schedule((origin, period, amount) -> value[origin] += amount * discount[period]);
    if (!Double.isFinite(Vectors.sum(value))) {
      throw new FitException("The discounted reserve is too large to compute. Check the rates.");
    }
    return value;
  }

  private void requireTiming() {
    if (!timed) {
      throw new FitException(
          "The triangle gives no development pattern, so it is not known when the reserve is paid."
              + " Give a row of cumulative shares as the option pattern.");
    }
  }

  @FunctionalInterface
  private interface Instalments {
    void add(int origin, int period, double amount);
  }

  /** Puts every payment into its future periods. */
  private void schedule(Instalments instalments) {
    requireTiming();
    boolean even = triangle.hasEvenAges();
    for (int origin = 0; origin < payments.length; origin++) {
      for (int age = triangle.observed(origin); age < periods; age++) {
        double from = timeUntil(origin, age - 1, even);
        double to = timeUntil(origin, age, even);
        if (to <= Math.floor(from) + 1) {
          instalments.add(origin, (int) Math.max(0, Math.ceil(to) - 1), payment(origin, age));
          continue;
        }
        for (int period = (int) from; period < to; period++) {
          double overlap = Math.min(to, period + 1) - Math.max(from, period);
          instalments.add(origin, period, payment(origin, age) * overlap / (to - from));
        }
      }
    }
  }

  /** The number of future periods in which something may be paid, and at least 1. */
  private int term() {
    boolean even = triangle.hasEvenAges();
    double longest = 1;
    for (int origin = 0; origin < payments.length; origin++) {
      longest = Math.max(longest, Math.ceil(timeUntil(origin, periods - 1, even)));
    }
    if (!even && longest > LONGEST_TERM) {
      throw new FitException(
          "The ages reach more than 10,000 origin periods ahead, which is too far for a cash flow."
              + " Check their labels, or shorten the tail.");
    }
    return (int) longest;
  }

  /**
   * The periods from the valuation date until the origin reaches this age. It is 0 for an age that
   * has passed, so that what fell into holes on the latest diagonal is counted in the next period.
   */
  private double timeUntil(int origin, int age, boolean even) {
    if (even) {
      return Math.max(0, age - lastAge(origin));
    }
    double time = triangle.elapsed(age) - elapsedNow(origin);
    return Math.max(0, Math.abs(time - Math.rint(time)) < 1e-9 ? Math.rint(time) : time);
  }

  private int lastAge(int origin) {
    return triangle.observed(origin) + triangle.overdue(origin) - 1;
  }

  /** With ages of 12, 24 and 48 months, an origin that was last seen at 24 may now be at 36. */
  private double elapsedNow(int origin) {
    int newest = triangle.origins() - 1;
    int age = lastAge(origin);
    double now = triangle.elapsed(lastAge(newest)) + newest - origin;
    boolean between = age + 1 < triangle.ages() && now < triangle.elapsed(age + 1);
    return between ? Math.max(now, triangle.elapsed(age)) : triangle.elapsed(age);
  }
}

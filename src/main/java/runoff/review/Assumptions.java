package runoff.review;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.cell.Grid;
import runoff.model.YieldCurve;

/**
 * What the user has chosen for every segment.
 *
 * @param lossRatio turns the premium into a prior; null for a ratio from each segment's own claims
 * @param discount the interest rate a year, or null for no discounting
 * @param curve takes the place of that rate, or is null
 * @param level the probability level of the quantile
 * @param options further options by name, such as tail, for each method that takes them
 */
public record Assumptions(
    @Nullable Double lossRatio,
    @Nullable Double discount,
    @Nullable YieldCurve curve,
    double level,
    Map<String, Grid> options) {
  public static final double DEFAULT_LEVEL = 0.75;

  /** The key in {@code options} of the tail of incurred claims, when there are paid ones too. */
  public static final String INCURRED_TAIL = "incurred_tail";

  /** Without a curve. */
  public Assumptions(
      @Nullable Double lossRatio,
      @Nullable Double discount,
      double level,
      Map<String, Grid> options) {
    this(lossRatio, discount, null, level, options);
  }

  public boolean discounts() {
    return discount != null || curve != null;
  }

  public Assumptions withRatesAndLevel(
      @Nullable Double rate, @Nullable YieldCurve rates, double otherLevel) {
    return new Assumptions(lossRatio, rate, rates, otherLevel, options);
  }

  public Assumptions with(String option, Grid value) {
    Map<String, Grid> changed = new LinkedHashMap<>(options);
    changed.put(option, value);
    return new Assumptions(lossRatio, discount, curve, level, changed);
  }
}

package runoff.model.development;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import runoff.ArgumentException;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Observations;
import runoff.triangle.Pattern;
import runoff.triangle.Triangle;

/** A triangle's development pattern, with the link ratios and choices that led to it. */
public final class Development {
  private final DevelopmentSettings settings;
  private final LinkRatios ratios;
  private final double[] factorsBeforeTail;
  private final Pattern pattern;

  private Development(
      DevelopmentSettings settings,
      LinkRatios ratios,
      double[] factorsBeforeTail,
      Pattern pattern) {
    this.settings = settings;
    this.ratios = ratios;
    this.factorsBeforeTail = factorsBeforeTail;
    this.pattern = pattern;
  }

  /**
   * Chooses the link ratios and averages them, then applies the floor, the selections and the tail.
   *
   * @param triangle the cumulative claims
   * @param settings the choices of link ratios, average, selections and tail
   * @param notes collects what is assumed, and any warnings
   * @return the pattern, with what led to it
   * @throws ArgumentException if the settings do not fit the triangle, or each other
   * @throws FitException if an origin has yet to pass an age that has neither a link ratio nor a
   *     selected factor, or if the tail curve cannot be fitted
   */
  public static Development fit(Triangle triangle, DevelopmentSettings settings, Notes notes) {
    LinkRatios ratios = LinkRatios.select(triangle, settings, notes);
    Pattern body = withinTriangle(ratios, settings, notes);
    double[] factors = TailFactors.extend(body.factors(), triangle, settings, notes);
    double[] tail = Arrays.copyOfRange(factors, ratios.ages(), factors.length);
    if (tail.length > 0 && body.periods() > body.ages()) {
      throw new ArgumentException(
          "The pattern is not complete at the last age, so it has a tail of its own. Leave out"
              + " tail, or end the pattern at 1.");
    }
    Pattern inside =
        settings.tailFrom < ratios.ages()
            ? Pattern.ofFactors(Arrays.copyOf(factors, ratios.ages()))
            : body;
    return new Development(
        settings, ratios, body.factors(), tail.length == 0 ? inside : inside.withTail(tail));
  }

  /** {@return the triangle of claims to date} */
  public Triangle triangle() {
    return ratios.triangle();
  }

  /** {@return the choices that the pattern was fitted with} */
  public DevelopmentSettings settings() {
    return settings;
  }

  /** {@return the link ratios, with their weights after all exclusions} */
  public LinkRatios ratios() {
    return ratios;
  }

  /** {@return the pattern, with its selections and its tail} */
  public Pattern pattern() {
    return pattern;
  }

  /**
   * {@return the factor that an average gives each age from the selected link ratios} It is NaN at
   * an age with no volume.
   *
   * @param average how an age's link ratios become its factor
   */
  public double[] averaged(Average average) {
    return ratios.averaged(average);
  }

  /**
   * {@return true if a selection, the floor or the tail curve stands in place of this age's
   * average}
   *
   * @param age the age, counted from 0
   */
  public boolean isReplaced(int age) {
    return settings.isSelected(age)
        || settings.isFromCurve(age)
        || factorsBeforeTail[age] == settings.minFactor;
  }

  /** The factors that a tail curve is fitted to, before it replaces any. */
  double[] factorsBeforeTail() {
    return factorsBeforeTail;
  }

  private static Pattern withinTriangle(
      LinkRatios ratios, DevelopmentSettings settings, Notes notes) {
    Triangle triangle = ratios.triangle();
    if (settings.shares != null) {
      return Pattern.ofShares(triangle.ages(), settings.shares);
    }
    if (!triangle.hasClaims() && settings.selectedFactors == null) {
      throw new FitException(
          "The triangle holds no claims, so it has no development pattern. Check the range, or give"
              + " BF_RESERVE or CAPECOD a row of cumulative shares as the option pattern.");
    }
    if (settings.tail.equals(DevelopmentSettings.DEFAULT.tail)) {
      Observations.requireTwoAges(triangle);
    }
    if (settings.additiveVolume != null) {
      return AdditivePattern.estimate(triangle, settings.additiveVolume, notes);
    }
    noteUnusableRatios(ratios, settings.average, notes);
    return Pattern.ofFactors(chooseFactors(ratios, settings, notes));
  }

  private static double[] chooseFactors(
      LinkRatios ratios, DevelopmentSettings settings, Notes notes) {
    Triangle triangle = ratios.triangle();
    ratios.requirePairs(
        age ->
            !settings.isSelected(age)
                && !settings.isFromCurve(age)
                && Observations.isAhead(triangle, age + 1),
        "select it with the option factors.");
    double[] factors = ratios.averaged(settings.average);
    double[] selected = settings.selectedFactors;
    List<String> replaced = new ArrayList<>();
    List<String> raised = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    List<String> passed = new ArrayList<>();
    for (int age = 0; age < factors.length; age++) {
      if (selected != null && selected[age] != 0) {
        factors[age] = selected[age];
        replaced.add("age " + triangle.ageLabel(age));
      } else if (!settings.isFromCurve(age)) {
        if (Double.isNaN(factors[age])) {
          factors[age] = 1;
          (ratios.hasPair(age) ? empty : passed).add("age " + triangle.ageLabel(age));
        }
        if (factors[age] < settings.minFactor) {
          factors[age] = settings.minFactor;
          raised.add("age " + triangle.ageLabel(age));
        }
      }
    }
    notes.addFor(replaced, "Selected factors replace the estimates");
    notes.warnFor(raised, "Factors below min_factor are raised to it");
    notes.warnFor(empty, "An age with no volume has a factor of 1");
    notes.warnFor(
        passed, "An age with no link ratio, which every origin has passed, is given a factor of 1");
    return factors;
  }

  private static void noteUnusableRatios(LinkRatios ratios, Average average, Notes notes) {
    Triangle triangle = ratios.triangle();
    List<String> fromZero = new ArrayList<>();
    List<String> inSums = new ArrayList<>();
    List<String> negative = new ArrayList<>();
    List<String> belowZero = new ArrayList<>();
    for (int age = 0; age < ratios.ages(); age++) {
      for (int origin = 0; origin < triangle.origins(); origin++) {
        if (ratios.weight(origin, age) == 0) {
          continue;
        }
        if (Math.min(triangle.cumulative(origin, age), triangle.cumulative(origin, age + 1)) < 0) {
          belowZero.add(triangle.describe(origin, age));
        }
        if (!ratios.isUsed(origin, age) && triangle.cumulative(origin, age + 1) != 0) {
          (average.at(age).equals(Average.volume()) ? inSums : fromZero)
              .add(triangle.describe(origin, age));
        } else if (average.at(age) instanceof Average.Geometric && ratios.ratio(origin, age) <= 0) {
          negative.add(triangle.describe(origin, age));
        }
      }
    }
    notes.addFor(
        inSums,
        "No link ratio can start at zero, but the amounts stay in the volume-weighted sums");
    notes.addFor(fromZero, "Link ratios that would start at zero are left out");
    notes.warnFor(
        belowZero, "Link ratios to or from a negative cumulative amount can distort a factor");
    notes.warnFor(negative, "The geometric mean leaves out link ratios of 0 or less");
  }
}

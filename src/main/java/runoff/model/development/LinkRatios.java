package runoff.model.development;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.Internal;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/** A triangle's age-to-age ratios, and the weight that each has after all exclusions. */
public final class LinkRatios {
  private final Triangle triangle;

  /** By age, then origin: every average runs down one age. */
  private final double[][] weights;

  private LinkRatios(Triangle triangle) {
    this.triangle = triangle;
    this.weights = new double[triangle.ages() - 1][triangle.origins()];
  }

  /**
   * Applies the weights, the exclusions and the window of latest periods, then drops the extremes.
   *
   * @param triangle the cumulative claims
   * @param settings the weights and exclusions
   * @param notes collects what is assumed, and any warnings
   * @return the link ratios
   * @throws ArgumentException if a setting by age or origin does not fit the triangle
   */
  public static LinkRatios select(Triangle triangle, DevelopmentSettings settings, Notes notes) {
    LinkRatios ratios = new LinkRatios(triangle);
    settings.checkRows(ratios.ages());
    if (settings.weights != null) {
      ratios.checkShape(settings.weights);
    }
    new RatioSelection(ratios, ratios.weights, settings).apply(notes);
    return ratios;
  }

  /** {@return the triangle of claims to date} */
  public Triangle triangle() {
    return triangle;
  }

  /** {@return the number of ages at which a ratio starts: all but the triangle's last} */
  public int ages() {
    return weights.length;
  }

  /**
   * {@return Cᵢ,ⱼ₊₁/Cᵢⱼ, or NaN if it cannot be formed}
   *
   * @param origin the origin, counted from 0
   * @param age the age at which the ratio starts, counted from 0
   */
  public double ratio(int origin, int age) {
    double from = triangle.cumulative(origin, age);
    return from == 0 ? Double.NaN : triangle.cumulative(origin, age + 1) / from;
  }

  /**
   * {@return the weight of the pair of amounts; one that starts at zero keeps its weight}
   *
   * @param origin the origin, counted from 0
   * @param age the age at which the ratio starts, counted from 0
   */
  public double weight(int origin, int age) {
    return weights[age][origin];
  }

  /**
   * {@return true if the ratio can be formed and is not excluded}
   *
   * @param origin the origin, counted from 0
   * @param age the age at which the ratio starts, counted from 0
   */
  public boolean isUsed(int origin, int age) {
    return weights[age][origin] > 0 && triangle.cumulative(origin, age) != 0;
  }

  /** {@return every ratio, used or not, by origin and starting age} */
  public double[][] table() {
    double[][] table = new double[triangle.origins()][ages()];
    for (int origin = 0; origin < table.length; origin++) {
      for (int age = 0; age < ages(); age++) {
        table[origin][age] = ratio(origin, age);
      }
    }
    return table;
  }

  /**
   * {@return the factor that an average gives each age} It is NaN at an age with no volume.
   *
   * @param average how an age's link ratios become its factor
   */
  public double[] averaged(Average average) {
    return Vectors.of(ages(), new Averaging(this, average)::factor);
  }

  /**
   * {@return true if some pair of amounts from this age is known and not excluded} It may start at
   * zero.
   *
   * @param age the age at which the ratio starts, counted from 0
   */
  boolean hasPair(int age) {
    return Vectors.sum(weights[age]) > 0;
  }

  /**
   * Refuses if one of these ages has no pair of amounts to estimate its factor from.
   *
   * @param cure what else the user can do, as the end of a sentence
   */
  @Internal
  public void requirePairs(IntPredicate needed, String cure) {
    int[] lacking = IntStream.range(0, ages()).filter(j -> !hasPair(j) && needed.test(j)).toArray();
    if (lacking.length == 0) {
      return;
    }
    boolean excluded = IntStream.range(0, triangle.origins()).anyMatch(i -> isPair(i, lacking[0]));
    throw new FitException(
        "There is no link ratio to estimate the factor from "
            + Notes.abridge(
                Arrays.stream(lacking).mapToObj(j -> "age " + triangle.ageLabel(j)).toList())
            + (excluded
                ? ": weights excludes every one that is in use. Keep one, or "
                : ": no origin is known both there and at the next age. Add earlier valuations, or ")
            + cure);
  }

  /** The origins whose ratio at this age is used, from the lowest ratio to the highest. */
  List<Integer> ranked(int age) {
    List<Integer> origins = new ArrayList<>();
    for (int origin = 0; origin < triangle.origins(); origin++) {
      if (isUsed(origin, age)) {
        origins.add(origin);
      }
    }
    origins.sort(Comparator.comparingDouble(origin -> ratio(origin, age)));
    return origins;
  }

  boolean isPair(int origin, int age) {
    return triangle.isKnown(origin, age) && triangle.isKnown(origin, age + 1);
  }

  /** The origins that have no ratio may be left off, and the triangle's last column added. */
  private void checkShape(double[][] given) {
    int needed = 0;
    while (needed < triangle.origins()
        && triangle.observed(needed) + triangle.overdue(needed) > 1) {
      needed++;
    }
    for (double[] row : given) {
      if (given.length < needed
          || given.length > triangle.origins()
          || row.length < ages()
          || row.length > triangle.ages()) {
        throw new ArgumentException(
            "weights is "
                + given.length
                + " × "
                + row.length
                + ", but the link ratios are "
                + triangle.origins()
                + " × "
                + ages()
                + ". Select one weight for each link ratio, without labels.");
      }
      for (double weight : row) {
        if (!(weight >= 0)) {
          throw new ArgumentException(
              "weights holds " + weight + ". Use 0 to exclude a link ratio and 1 to keep it.");
        }
      }
    }
  }
}

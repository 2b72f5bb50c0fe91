package runoff.review;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import runoff.cell.Call;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.function.catalogue.Catalogue;
import runoff.model.Vectors;
import runoff.model.finance.Correlations;

/**
 * The liability of all segments at one date.
 *
 * <p>Alone, a segment's margin is its quantile less its mean. The lines, taken as lognormal, give
 * the part of their margins that their correlations save, and every segment's margin is lowered by
 * that part. What is left is the risk adjustment, or else the capital whose cost it is.
 */
public final class LiabilityBalance {
  private final LiabilityBasis basis;
  private final List<SegmentLiability> segments;
  private final RiskLines lines;
  private final Correlations correlations;
  private final double[] riskAdjustments;
  private String problem = "";

  LiabilityBalance(
      LiabilityBasis basis,
      List<SegmentLiability> segments,
      RiskLines lines,
      Correlations correlations) {
    this.basis = basis;
    this.segments = segments;
    this.lines = lines;
    this.correlations = correlations;
    double saved = savedPart();
    this.riskAdjustments =
        Vectors.of(
            segments.size(),
            k -> {
              SegmentLiability segment = segments.get(k);
              double alone = segment.margin();
              double cost =
                  basis.byCostOfCapital() ? basis.costOfCapital() * segment.capitalYears() : 1;
              return cost * (alone - saved * Math.abs(alone));
            });
  }

  public LiabilityBasis basis() {
    return basis;
  }

  public List<SegmentLiability> segments() {
    return segments;
  }

  public RiskLines lines() {
    return lines;
  }

  public Correlations correlations() {
    return correlations;
  }

  public double riskAdjustment(int segment) {
    return riskAdjustments[segment];
  }

  public double closing(int segment) {
    return segments.get(segment).discounted() + riskAdjustments[segment];
  }

  /** The liability less the ceded claims, and less the same share of the risk adjustment. */
  public double net(int segment) {
    double ceded = segments.get(segment).cededDiscounted();
    return closing(segment) * (ceded == 0 ? 1 : 1 - ceded / segments.get(segment).discounted());
  }

  /** The probability that the total suffices. */
  public double levelReached() {
    return basis.byCostOfCapital()
        ? combined("confidence", "adjustment", Headline.total(riskAdjustments))
        : basis.level();
  }

  /** Why the lines could not be combined, or "". */
  public String problem() {
    return problem;
  }

  /** A margin is negative at a low level, or in a very skewed range, so their sizes are used. */
  private double savedPart() {
    double level = basis.quantileLevel();
    double[] means = byLine(SegmentLiability::discounted);
    double[] errors = byLine(SegmentLiability::discountedError);
    double sizes =
        Vectors.sum(
            Vectors.of(
                means.length,
                i -> Math.abs(errors[i] * RangeMethods.lognormal(means[i], errors[i], level))));
    return means.length == 1 || sizes == 0
        ? 0
        : Math.max(-1, Math.min(1, combined("diversification", "level", level) / sizes));
  }

  /** Through the catalogue, so that the simulation is the workbook's. */
  private double combined(String show, String option, double value) {
    int count = lines.names().size();
    List<Grid> arguments = new ArrayList<>();
    arguments.add(Grid.column(byLine(SegmentLiability::discounted)));
    arguments.add(Grid.column(byLine(SegmentLiability::discountedError)));
    arguments.add(
        Grid.ofNumbers(
            IntStream.range(0, count)
                .mapToObj(i -> Vectors.of(count, l -> correlations.between(i, l)))
                .toArray(double[][]::new)));
    arguments.addAll(List.of(Grid.of(show), Grid.of(option), Grid.of(value)));
    Outcome outcome = Catalogue.evaluate(new Call("COMBINE_LINES", arguments));
    if (outcome instanceof Outcome.Success success) {
      return SelectedPattern.numbers(success.value())[0];
    }
    problem = "There is no risk adjustment. " + ((Outcome.Failure) outcome).message();
    return Double.NaN;
  }

  /** The sum over each line's segments that have a range. */
  private double[] byLine(ToDoubleFunction<SegmentLiability> figure) {
    double[] sums = new double[lines.names().size()];
    for (int k = 0; k < segments.size(); k++) {
      if (segments.get(k).discountedError() > 0) {
        sums[lines.lineOf()[k]] += figure.applyAsDouble(segments.get(k));
      }
    }
    return sums;
  }
}

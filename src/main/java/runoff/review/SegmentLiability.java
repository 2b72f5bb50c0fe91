package runoff.review;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.function.catalogue.Catalogue;
import runoff.function.catalogue.Refusals;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.layout.SelectedTriangle;
import runoff.model.Discount;
import runoff.model.FitException;
import runoff.model.Vectors;
import runoff.model.YieldCurve;
import runoff.model.finance.Payout;
import runoff.review.RangeMethods.Width;

/** One segment's selected unpaid claims, paid out and discounted. NaN is a missing figure. */
public final class SegmentLiability {
  private final SegmentReview review;
  private final LiabilityBasis basis;
  private final double expenseRatio;
  private final double[] ceded;
  private final double[] unpaid;
  private final double[] factors;
  private @Nullable Payout payout;
  private Analysis rangeMethod;
  private Width width = new Width(Double.NaN, Double.NaN, List.of());
  private String problem = "";

  /**
   * @param ceded the reinsurers' share of each origin
   * @param rangeMethods the first of these that has an error gives the range its width
   */
  SegmentLiability(
      SegmentReview review,
      LiabilityBasis basis,
      double expenseRatio,
      double[] ceded,
      List<Analysis> rangeMethods) {
    this.review = review;
    this.basis = basis;
    this.expenseRatio = expenseRatio;
    this.ceded = ceded;
    this.unpaid = review.unpaid();
    this.rangeMethod = rangeMethods.get(0);
    if (Double.isNaN(unpaid())) {
      problem = "Some origin has no selected ultimate, so there is no liability.";
    } else {
      fitPayout();
    }
    this.factors = factors(basis.curve());
    if (discounted() > 0 && unpaid() > 0) {
      fitError(rangeMethods);
    } else if (problem.isEmpty()) {
      width = new Width(0, 0, List.of());
      problem = unpaid() < 0 ? "The unpaid claims are negative, so they have no range." : "";
    }
  }

  public SegmentReview review() {
    return review;
  }

  public String name() {
    return review.segment().name();
  }

  public double expenseRatio() {
    return expenseRatio;
  }

  public double[] ceded() {
    return ceded.clone();
  }

  public Analysis rangeMethod() {
    return rangeMethod;
  }

  /** The age in months from which each origin is paid out. */
  double[] ages() {
    return review.latestAges();
  }

  public double unpaid() {
    return Vectors.sum(unpaid);
  }

  public double expenses() {
    return expenseRatio * unpaid();
  }

  /** Today's value of the claims and their expenses. */
  public double discounted() {
    return (1 + expenseRatio) * Vectors.dot(unpaid, factors);
  }

  /** Today's value of the reinsurers' share of the claims. Expenses are not ceded. */
  double cededDiscounted() {
    return Vectors.dot(Vectors.of(unpaid.length, i -> ceded[i] * unpaid[i]), factors);
  }

  /** The standard error of {@link #discounted}. */
  double discountedError() {
    return width.error() == 0 ? 0 : width.error() * discounted() / unpaid();
  }

  /** The quantile of {@link #discounted} less its mean, if the segment stood alone. */
  double margin() {
    return width.multiple() * discountedError();
  }

  /** The discounted years for which a capital is held, if it runs off with the claims. */
  double capitalYears() {
    int perYear = basis.periodsPerYear();
    return payout == null
        ? Double.NaN
        : Payout.capitalYears(
            payout.cashflow(unpaid, ages()), Discount.ofCurve(basis.curve(), perYear), perYear);
  }

  /** Today's value of 1 of each origin's unpaid claims. */
  double[] factors(YieldCurve curve) {
    return Arrays.stream(ages()).map(age -> factor(age, curve)).toArray();
  }

  double factor(double age, YieldCurve curve) {
    Discount discount = Discount.ofCurve(curve, basis.periodsPerYear());
    return payout == null ? Double.NaN : payout.discountFactor(age, discount);
  }

  /** What an origin is expected to pay in so many months. */
  double paymentsWithin(int origin, double months) {
    return payout == null ? Double.NaN : unpaid[origin] * payout.partWithin(ages()[origin], months);
  }

  /** True if a figure is missing that the report's formulas would show as an error. */
  public boolean hasGap() {
    return Double.isNaN(discounted() + margin());
  }

  /** Why a figure is missing, or "". */
  String problem() {
    return problem;
  }

  /** What the range's method warns of, unless one of the review's own methods has said it. */
  List<String> rangeWarnings() {
    return width.warnings().stream()
        .filter(
            text ->
                review.projections().stream()
                    .noneMatch(own -> own.result().warnings().contains(text)))
        .map(text -> RangeMethods.warning(rangeMethod.title(), text))
        .toList();
  }

  private void fitPayout() {
    try {
      SelectedPattern pattern = review.patterns().get(Measure.PAID);
      if (pattern == null) {
        throw new FitException("Select paid factors above 0.");
      }
      payout =
          new Payout(
              pattern.ages(), pattern.toUltimate(), tailFactors(), 12.0 / basis.periodsPerYear());
    } catch (FitException | IllegalArgumentException unfit) {
      problem = "There is no liability, because there is no paid pattern. " + unfit.getMessage();
    }
  }

  /** A tail curve is paid over many periods. */
  private double[] tailFactors() {
    MethodCall call =
        review.analyses().pattern(Measure.PAID).call(review.segment(), review.selections());
    FunctionDefinition function = Catalogue.require("DEV_FACTORS");
    Map<String, Grid> options = new LinkedHashMap<>(call.options());
    options.keySet().retainAll(function.options().stream().map(Option::name).toList());
    SelectedTriangle triangle = SelectedTriangle.of(call.segment().requireTriangle());
    return Refusals.explained(
        () ->
            SelectedPattern.numbers(
                function.fit(triangle, List.of(), options).show("tail_factors")));
  }

  private void fitError(List<Analysis> rangeMethods) {
    for (Analysis analysis : rangeMethods) {
      try {
        width = RangeMethods.width(review, analysis, basis.quantileLevel());
        rangeMethod = analysis;
        problem = "";
        return;
      } catch (FitException unfit) {
        if (problem.isEmpty()) {
          problem =
              "There is no risk adjustment, because %s gives no error. %s"
                  .formatted(analysis.title(), unfit.getMessage());
        }
      }
    }
  }
}

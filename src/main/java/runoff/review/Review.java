package runoff.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.claims.Segment;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.catalogue.Volume;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.YieldCurve;

/**
 * A portfolio, the methods to fit to each of its segments, and what they assume.
 *
 * @param analyses each method on each measure that is projected
 */
public record Review(
    Portfolio portfolio,
    List<ReservingMethod> methods,
    Assumptions assumptions,
    Analyses analyses) {
  public Review(Portfolio portfolio, List<ReservingMethod> methods, Assumptions assumptions) {
    this(portfolio, methods, assumptions, analysesOf(portfolio, methods, assumptions));
  }

  private static Analyses analysesOf(
      Portfolio portfolio, List<ReservingMethod> methods, Assumptions assumptions) {
    Map<String, Grid> options = new LinkedHashMap<>(assumptions.options());
    Double annual = assumptions.discount();
    if (annual != null) {
      // The functions take the rate for one development period.
      int months = portfolio.developmentPeriod().months();
      options.put(
          "discount", Grid.of(months == 12 ? annual : Math.pow(1 + annual, months / 12.0) - 1));
    }
    YieldCurve curve = assumptions.curve();
    if (curve != null) {
      options.put("discount", LiabilityBasis.cells(curve));
      options.put("periods_per_year", Grid.of(12.0 / portfolio.developmentPeriod().months()));
    }
    options.put("level", Grid.of(assumptions.level()));
    return new Analyses(
        portfolio.measures().stream().filter(Measure::isProjected).toList(),
        portfolio.namesMeasures(),
        methods,
        options,
        portfolio.periods().origin().months());
  }

  /**
   * The method's arguments for the segment's first measure, with no selections but the assumptions.
   *
   * @throws FitException if the segment has no triangle, or lacks what the method needs
   */
  public MethodCall call(Segment segment, ReservingMethod method) {
    if (segment.triangle() == null) {
      throw new FitException(segment.problem());
    }
    Volume volume = MethodCall.volumeOf(segment, method);
    Map<String, Grid> options = new LinkedHashMap<>();
    if (volume == Volume.PREMIUM_AS_PRIOR) {
      options.put("loss_ratio", Grid.of(lossRatio(segment)));
    }
    options.putAll(FurtherData.options(segment, method));
    options.putAll(analyses.of(analyses.measures().get(0), method).options());
    return new MethodCall(method, segment, volume, options, Set.of());
  }

  /**
   * The user's loss ratio, or else the segment's by Cape Cod.
   *
   * @throws FitException if there is neither
   */
  public double lossRatio(Segment segment) {
    Double given = assumptions.lossRatio();
    if (given != null) {
      return given;
    }
    Outcome outcome = call(segment, ReservingMethod.CAPE_COD).evaluate("loss_ratio");
    if (outcome instanceof Outcome.Success success
        && success.value().first() instanceof Cell.Numeric ratio
        && ratio.value() > 0) {
      return ratio.value();
    }
    throw new FitException(
        "There is no prior: give --loss-ratio, because the segment's own cannot be estimated. "
            + (outcome instanceof Outcome.Failure failure
                ? failure.message()
                : "Its claims are not positive in total."));
  }

  /** A segment that has a triangle, under the starting selections. */
  SegmentReview start(Segment segment) {
    Selections blank = StartingSelections.blank(segment, analyses);
    SegmentProjector projector = new SegmentProjector(segment, analyses, blank);
    return StartingSelections.withWeights(
        project(
            segment,
            projector,
            StartingSelections.withLossRatio(blank, this, segment, projector.patterns())));
  }

  SegmentReview project(Segment segment, SegmentProjector projector, Selections selections) {
    return projector.review(selections, analysis -> notes(segment, analysis));
  }

  private Notes notes(Segment segment, Analysis analysis) {
    Notes notes = segment.startNotes();
    for (String option : assumptions.options().keySet()) {
      if (!analysis.method().takes(option) && !option.equals(Assumptions.INCURRED_TAIL)) {
        notes.add("This method does not take the option " + option + ".");
      }
    }
    return notes;
  }
}

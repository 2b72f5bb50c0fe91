package runoff.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.function.catalogue.ReservingMethod;
import runoff.model.Notes;
import runoff.review.RangeMethods.Width;
import runoff.review.Result.Total;
import runoff.testing.PlainMack;
import runoff.triangle.Triangle;

/** The liability's range reads the review's own fit where it can. */
class RangeMethodsTest {
  private static final double LEVEL = 0.9;

  private final Analyses analyses =
      new Analyses(
          List.of(Measure.PAID),
          true,
          List.of(ReservingMethod.BOOTSTRAP),
          Map.of("level", Grid.of(LEVEL), "simulations", Grid.of(500)),
          12);
  private final Analysis bootstrap = analyses.all().get(0);
  private final SegmentReview review = review();

  @Test
  void theReviewsFitGivesTheWidthOfANewFit() {
    assertThat(RangeMethods.width(review, bootstrap, LEVEL))
        .isEqualTo(RangeMethods.width(withFitTotals(Map.of()), bootstrap, LEVEL));
  }

  @Test
  void theMethodIsFittedAgainOnlyForAnotherLevel() {
    SegmentReview marked =
        withFitTotals(
            Map.of(
                Total.ULTIMATE,
                500.0,
                Total.RESERVE,
                100.0,
                Total.SE,
                10.0,
                Total.QUANTILE,
                130.0));
    assertThat(RangeMethods.width(marked, bootstrap, LEVEL))
        .extracting(Width::error, Width::multiple)
        .containsExactly(10.0, 3.0);
    assertThat(RangeMethods.width(marked, bootstrap, 0.995).error())
        .isEqualTo(review.projections().get(0).result().total(Total.SE));
  }

  private SegmentReview review() {
    Triangle paid = Triangle.ofCumulative(PlainMack.simulate(8, new Random(1)));
    Segment segment =
        Segment.of(
            List.of(), Map.of(Measure.PAID, paid), new double[0], new double[0], new Notes());
    Selections blank = StartingSelections.blank(segment, analyses);
    return StartingSelections.withWeights(
        new SegmentProjector(segment, analyses, blank).review(blank, analysis -> new Notes()));
  }

  private SegmentReview withFitTotals(Map<Total, Double> totals) {
    AnalysisResult own = review.projections().get(0);
    AnalysisResult changed =
        new AnalysisResult(bootstrap, own.result(), own.whole(), own.ultimate(), totals, 0);
    return new SegmentReview(
        review.segment(), analyses, review.selections(), review.patterns(), List.of(changed), null);
  }
}

package runoff.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.cell.Outcome;
import runoff.claims.Segment;
import runoff.review.Analyses;
import runoff.review.Analysis;
import runoff.review.AnalysisResult;
import runoff.review.Result;
import runoff.review.Result.Total;
import runoff.review.SegmentReview;

/**
 * The figures that a segment's methods cannot give. Their reasons are found before the sheet is
 * laid out, because a formula cannot show an error's message as text.
 *
 * @param review null if the segment has no triangle
 */
record SegmentGaps(Segment segment, @Nullable SegmentReview review, List<Gap> all) {

  /**
   * A figure that some methods cannot give, all for one reason.
   *
   * @param figure "reserve" or "standard error"
   */
  record Gap(String figure, String reason, List<String> methods) {}

  static SegmentGaps withoutTriangle(Segment segment, Analyses analyses) {
    List<String> titles = analyses.all().stream().map(Analysis::title).toList();
    return new SegmentGaps(segment, null, List.of(new Gap("reserve", segment.problem(), titles)));
  }

  static SegmentGaps of(SegmentReview review) {
    Map<String, List<String>> unfit = new LinkedHashMap<>();
    Map<String, List<String>> withoutError = new LinkedHashMap<>();

    for (AnalysisResult each : review.projections()) {
      Analysis analysis = each.analysis();
      Result result = each.result();
      if (!result.isFitted()) {
        unfit.computeIfAbsent(result.problem(), reason -> new ArrayList<>()).add(analysis.title());
        continue;
      }
      if (Report.hasErrors(analysis)
          && !review.segment().latest().isOffCycle()
          && Double.isNaN(result.total(Total.SE))
          && analysis.call(review.segment(), review.selections()).evaluate("total_se")
              instanceof Outcome.Failure failure) {
        withoutError
            .computeIfAbsent(failure.message(), r -> new ArrayList<>())
            .add(analysis.title());
      }
    }
    List<Gap> gaps = new ArrayList<>();
    unfit.forEach((reason, methods) -> gaps.add(new Gap("reserve", reason, methods)));
    withoutError.forEach((reason, methods) -> gaps.add(new Gap("standard error", reason, methods)));
    return new SegmentGaps(review.segment(), review, gaps);
  }
}

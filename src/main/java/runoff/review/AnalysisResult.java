package runoff.review;

import java.util.Arrays;
import java.util.Map;

/**
 * What one analysis gives for one segment. The vectors are by origin, and NaN if it has no result.
 *
 * @param result its totals, for the claims that have occurred
 * @param whole the ultimate of each whole origin period
 * @param ultimate the ultimate of the claims that have occurred
 * @param fitTotals those of the method's own fit, which is for whole origin periods; empty off the
 *     cycle, where no method is fitted
 * @param cashflowPeriods the length of that fit's cash flow, or 0 if there is none
 */
public record AnalysisResult(
    Analysis analysis,
    Result result,
    double[] whole,
    double[] ultimate,
    Map<Result.Total, Double> fitTotals,
    int cashflowPeriods) {

  static AnalysisResult failed(Analysis analysis, int origins, String problem) {
    double[] none = new double[origins];
    Arrays.fill(none, Double.NaN);
    return new AnalysisResult(analysis, Result.failed(problem), none, none, Map.of(), 0);
  }
}

package runoff.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.cell.Period;
import runoff.claims.Measure;
import runoff.claims.OriginBasis;
import runoff.claims.Portfolio;
import runoff.claims.Reconciliation;
import runoff.claims.Segment;
import runoff.function.declare.Sample;
import runoff.layout.PeriodCalendar;
import runoff.model.Notes;
import runoff.review.Assumptions;
import runoff.review.Liability;
import runoff.review.LiabilityChoices;
import runoff.review.Progress;
import runoff.review.Review;
import runoff.review.Valuation;
import runoff.testing.Calls;
import runoff.triangle.Triangle;
import runoff.workbook.create.AddInReference;

/** Small portfolios for the report's tests. */
final class Portfolios {
  static final Assumptions USUAL = new Assumptions(null, null, Assumptions.DEFAULT_LEVEL, Map.of());

  private static final LiabilityChoices NO_CHOICES =
      new LiabilityChoices(null, null, null, null, null, "", null, null);

  private Portfolios() {}

  /** Writes a first review's report, with the liability if one is usual. */
  static void writeReport(Review review, Path file, boolean values, Progress progress)
      throws IOException {
    Valuation valuation = Valuation.of(review, Progress.NONE);
    Liability liability =
        Liability.isUsual(valuation)
            ? Liability.of(valuation, NO_CHOICES, new Notes(), progress)
            : null;
    ReportWorkbook.write(valuation, liability, file, values, AddInReference.REGISTERED, progress);
  }

  static Portfolio of(Period period, Segment... segments) {
    List<String> keys = List.of("Line", "Company").subList(0, segments[0].key().size());
    Reconciliation.Line rows = new Reconciliation.Line("Rows", 10, 1000);
    int valuation = Portfolio.monthOf(LocalDate.of(2024, 12, 31));
    return new Portfolio(
        keys,
        List.of(segments),
        new PeriodCalendar(Period.YEAR, period, 12, valuation),
        valuation,
        OriginBasis.UNDERWRITING,
        false,
        List.of(new Portfolio.Fact("Amount", "=Paid, cumulative")),
        Map.of(Measure.PAID, new Reconciliation(rows, List.of(rows))));
  }

  /** The credibility paper's triangle, with its priors as the premium. */
  static Segment paper(String... key) {
    double[] amounts = Calls.numbers(Sample.PAID.grid());
    double[][] rows =
        IntStream.range(0, 10)
            .mapToObj(i -> Arrays.copyOfRange(amounts, 10 * i, 9 * i + 10))
            .toArray(double[][]::new);
    return segment(List.of(key), Calls.numbers(Sample.PRIOR.grid()), rows);
  }

  /** Factors of 2 and 1.5, so the chain ladder's reserve is 100 + 200. */
  static Segment small(String... key) {
    return segment(
        List.of(key),
        new double[] {500, 500, 500},
        new double[][] {{100, 200, 300}, {100, 200}, {100}});
  }

  static Segment segment(List<String> key, double[] premium, double[][] rows) {
    return Segment.of(
        key,
        Map.of(Measure.PAID, Triangle.ofCumulative(rows)),
        premium,
        new double[0],
        new Notes());
  }

  /** A segment with a note, and with any warnings. */
  static Segment noted(String key, Triangle paid, double[] prior, String... warnings) {
    Notes notes = new Notes();
    notes.add("A note.");
    List.of(warnings).forEach(notes::warn);
    return Segment.of(List.of(key), Map.of(Measure.PAID, paid), new double[0], prior, notes);
  }
}

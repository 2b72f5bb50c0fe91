package runoff.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.claims.Portfolio;
import runoff.claims.Segment;
import runoff.review.Analyses;
import runoff.review.Liability;
import runoff.review.PreviousReview;
import runoff.review.Progress;
import runoff.review.Review;
import runoff.review.SegmentReview;
import runoff.review.Valuation;
import runoff.triangle.Triangle;
import runoff.workbook.create.AddInReference;
import runoff.workbook.create.Chart;
import runoff.workbook.create.Formulas;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewWorkbook;

/** Writes a reserve review as a workbook: a summary, and a sheet for each segment. */
public final class ReportWorkbook {
  static final int MAX_SEGMENTS = 2_000;
  static final long MAX_TRIANGLE_CELLS = 400_000;

  /** A formula holds 8,192 characters, and the rest of a call needs some. */
  private static final int MAX_OPTION_CHARACTERS = 7_000;

  private ReportWorkbook() {}

  /** Refuses a portfolio whose workbook would be too large to work in. */
  public static void requireWithinLimits(Portfolio portfolio) {
    requireAtMost(MAX_SEGMENTS, portfolio.segments().size(), "segments");
    long cells = 0;
    for (Segment segment : portfolio.segments()) {
      Triangle triangle = segment.triangle();
      cells += triangle == null ? 0 : (long) triangle.origins() * triangle.ages();
    }
    requireAtMost(MAX_TRIANGLE_CELLS, cells, "triangle cells");
  }

  /**
   * Writes the report.
   *
   * @param liability null for none, unless the valuation has a yield curve and payments
   * @param values true for plain values in place of all formulas
   * @param addIn the add-in that the report starts in Excel, unless it holds only values
   * @return where the workbook that had this name is kept, if it may hold someone's work
   */
  public static Optional<Path> write(
      Valuation valuation,
      @Nullable Liability liability,
      Path file,
      boolean values,
      AddInReference addIn,
      Progress progress)
      throws IOException {
    requireWithinLimits(valuation.review().portfolio());
    requireShortOptions(valuation.review());
    NewWorkbook workbook = layOut(valuation, liability, values);
    Stage calculating = new Stage("Calculating", workbook.calls(), progress);
    workbook.calculate(calculating::advance);
    calculating.finish();
    if (values) {
      workbook.freeze();
    }
    return workbook.saveKeepingWork(file, addIn);
  }

  /** In the portfolio's order, with the segments that have no triangle. */
  private static List<SegmentGaps> findGaps(Valuation valuation) {
    IdentityHashMap<Segment, SegmentReview> reviews = new IdentityHashMap<>();
    valuation.segments().forEach(review -> reviews.put(review.segment(), review));
    Analyses analyses = valuation.review().analyses();
    return Progress.NONE.map(
        "Laying out",
        valuation.review().portfolio().segments(),
        segment -> {
          SegmentReview review = reviews.get(segment);
          return review == null
              ? SegmentGaps.withoutTriangle(segment, analyses)
              : SegmentGaps.of(review);
        });
  }

  private static NewWorkbook layOut(
      Valuation valuation, @Nullable Liability liability, boolean values) {
    Report report = Report.of(valuation);
    PreviousReview previous = valuation.previous();
    List<SegmentGaps> allGaps = findGaps(valuation);
    boolean hasGaps = allGaps.stream().anyMatch(gaps -> !gaps.all().isEmpty());
    NewWorkbook workbook = new NewWorkbook();
    NewSheet first = workbook.sheet("Summary");
    NewSheet segments = workbook.sheet("Segments");
    // With a few segments, these would be nearly empty sheets.
    NewSheet methods = report.hasFewSegments() ? segments : workbook.sheet("Methods");
    NewSheet warnings = report.hasFewSegments() ? segments : workbook.sheet(WarningsSheet.NAME);
    NewSheet change = previous == null ? null : workbook.sheet(ChangeSheet.NAME);
    LiabilitySheet liabilitySheet =
        liability == null ? null : new LiabilitySheet(workbook, report, liability);
    NewSheet cashFlows = report.periods() == 0 ? null : workbook.sheet("Cash flows");
    NewSheet basis = workbook.sheet("Basis");
    NewSheet gapsSheet = hasGaps ? workbook.sheet(GapsSheet.NAME) : null;
    List<ListedSegment> listed = new ArrayList<>();
    for (SegmentGaps gaps : allGaps) {
      SegmentReview review = gaps.review();
      listed.add(
          new ListedSegment(
              gaps,
              review == null
                  ? null
                  : SegmentSheet.write(
                      workbook.sheet(gaps.segment().name()),
                      report,
                      review,
                      gaps,
                      segments,
                      liabilitySheet)));
    }
    BasisSheet.write(workbook, basis, report);
    if (gapsSheet != null) {
      GapsSheet.write(gapsSheet, report, listed);
    }
    SegmentsSheet.Columns columns = SegmentsSheet.write(segments, report, listed);
    Chart byMethod = MethodTotals.write(methods, report, columns, hasGaps);
    if (cashFlows != null) {
      CashFlowSheet.write(cashFlows, report, listed);
    }
    SummarySheet summary = new SummarySheet(first, report, columns);
    Chart selected = summary.writeHeadline(listed, values);
    int chartRow = first.takeChartRows();
    if (change != null && previous != null) {
      ChangeSheet moved = ChangeSheet.write(change, report, previous, listed);
      first.place(chartRow, List.of(moved.waterfall(), moved.emergence().chart()));
      moved.emergence().writeOnSummary(first);
      if (!report.hasFewSegments()) {
        methods.place(methods.takeChartRows(), List.of(byMethod));
      }
    } else {
      first.place(chartRow, List.of(selected, byMethod));
      MethodTotals.writeOnSummary(first, report, columns, hasGaps);
    }
    if (liabilitySheet != null) {
      liabilitySheet.write(first);
    }
    first.section(WarningsSheet.NAME);
    boolean warned = summary.writeGeneralWarnings();
    WarningsSheet.write(warnings, report, listed).writeOnSummary(first, warned);
    summary.writeSignOff(workbook);
    return workbook;
  }

  /** The options are written into each formula. */
  private static void requireShortOptions(Review review) {
    int length =
        review.assumptions().options().values().stream()
            .mapToInt(value -> Formulas.constant(value).length())
            .sum();
    if (length > MAX_OPTION_CHARACTERS) {
      throw new InputException(
          "the lists of --option are too long for a formula in Excel. Shorten them, or write the"
              + " summary alone with -o summary.csv.");
    }
  }

  private static void requireAtMost(long limit, long count, String things) {
    if (count > limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the report would hold %,d %s, and a workbook's limit is %,d. Write the summary"
                  + " alone with -o summary.csv, or use fewer segments or longer periods.",
              count,
              things,
              limit));
    }
  }

  /** Counts the steps of a stage, which end on several threads. */
  private static final class Stage {
    private final String name;
    private final int total;
    private final Progress progress;
    private int done;

    Stage(String name, int total, Progress progress) {
      this.name = name;
      this.total = total;
      this.progress = progress;
    }

    synchronized void advance() {
      progress.report(name, (double) ++done / total);
    }

    /** Equal calls are made once, so there may be fewer steps than foreseen. */
    synchronized void finish() {
      if (done < total) {
        progress.report(name, 1);
      }
    }
  }
}

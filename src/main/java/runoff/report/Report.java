package runoff.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.function.catalogue.ReservingMethod;
import runoff.review.Analyses;
import runoff.review.Analysis;
import runoff.review.ChangeStep;
import runoff.review.Headline;
import runoff.review.Result.Total;
import runoff.review.Review;
import runoff.review.SegmentReview;
import runoff.review.Valuation;
import runoff.workbook.create.Style;

/**
 * What all of a report's sheets have in common.
 *
 * @param amount the style of an amount
 * @param amountWidth a column width, in characters, that the portfolio's totals fit in
 * @param periods how many future periods the cash flows show one by one; 0 if there are none
 * @param paysLater true if some cash flow runs on beyond them
 * @param discounts true if the methods on paid claims show a discounted reserve
 * @param steps those of the change that follow the inputs, or are not 0 throughout
 */
record Report(
    Valuation valuation,
    Analyses analyses,
    Style amount,
    int amountWidth,
    int periods,
    boolean paysLater,
    boolean discounts,
    List<ChangeStep> steps) {
  static final int LABEL_WIDTH = 30;

  /** Up to so many segments or groups are listed on the summary. */
  static final int FEW = 20;

  private static final int NARROWEST = 13;

  static Report of(Valuation valuation) {
    Review review = valuation.review();
    List<SegmentReview> segments = valuation.segments();
    double total = segments.stream().mapToDouble(Report::largestAmount).sum();
    Style amount = total < Headline.SMALL_TOTAL ? Style.number("#,##0.00") : Style.WHOLE;
    boolean payments = showsPayments(valuation);
    int periods = segments.stream().mapToInt(segment -> segment.ages().length).max().orElse(1);
    return new Report(
        valuation,
        review.analyses(),
        amount,
        width(total, amount, review),
        payments ? periods : 0,
        payments
            && segments.stream()
                .flatMap(segment -> segment.projections().stream())
                .anyMatch(each -> each.cashflowPeriods() > periods),
        payments || (hasMethodsPayments(valuation) && review.assumptions().discounts()),
        Stream.of(ChangeStep.values()).filter(step -> isShown(step, segments)).toList());
  }

  private static boolean isShown(ChangeStep step, List<SegmentReview> segments) {
    return ChangeExhibit.isLive(step)
        || segments.stream()
            .map(SegmentReview::change)
            .filter(Objects::nonNull)
            .flatMapToDouble(change -> Arrays.stream(change.step(step)))
            .anyMatch(amount -> amount != 0);
  }

  /** A review of named measures pays out its selected unpaid instead, in the liability. */
  private static boolean showsPayments(Valuation valuation) {
    return hasMethodsPayments(valuation) && !valuation.review().portfolio().namesMeasures();
  }

  /** A method's own cash flow is for whole origin periods, from the triangle's last diagonal. */
  private static boolean hasMethodsPayments(Valuation valuation) {
    return valuation.review().portfolio().has(Measure.PAID)
        && valuation.segments().stream().allMatch(Report::isWholeAndOnCycle);
  }

  static boolean isWholeAndOnCycle(SegmentReview review) {
    return !review.hasPartYear() && !review.segment().latest().isOffCycle();
  }

  static boolean hasErrors(Analysis analysis) {
    return analysis.method().shows("total_se");
  }

  Review review() {
    return valuation.review();
  }

  Portfolio portfolio() {
    return review().portfolio();
  }

  List<Analysis> methods() {
    return analyses.all();
  }

  List<String> methodTitles() {
    return methods().stream().map(Analysis::title).toList();
  }

  List<Analysis> methodsWithErrors() {
    return methods().stream().filter(Report::hasErrors).toList();
  }

  /** The figures that open the summary and each segment's sheet. */
  List<Headline.Column> headline() {
    return Headline.of(valuation).columns();
  }

  /** Paid claims if there are any. A reserve is the ultimate less this measure. */
  Measure firstMeasure() {
    return analyses.measures().get(0);
  }

  Headline.Column latest() {
    return firstMeasure() == Measure.PAID ? Headline.Column.PAID : Headline.Column.INCURRED;
  }

  Headline.Column reserve() {
    return firstMeasure() == Measure.PAID ? Headline.Column.UNPAID : Headline.Column.IBNR;
  }

  /** "unpaid" or "IBNR", within a sentence. */
  String reserveWord() {
    return firstMeasure() == Measure.PAID ? "unpaid" : "IBNR";
  }

  boolean hasFewSegments() {
    return portfolio().segments().size() <= FEW;
  }

  String valuedAt() {
    return portfolio().valuation().isEmpty() ? "" : "Valued at " + portfolio().valuation() + ". ";
  }

  /** "year" or "quarter". */
  String periodName() {
    return portfolio().developmentPeriod().word();
  }

  /** The headings of the cash flows. */
  List<Cell> futurePeriods() {
    List<Cell> headings = new ArrayList<>();
    IntStream.rangeClosed(1, periods).forEach(period -> headings.add(Cell.of(period)));
    if (paysLater) {
      headings.add(Cell.of("Later"));
    }
    return headings;
  }

  /** A column width, in characters, that one segment's totals fit in. */
  int amountWidth(SegmentReview segment) {
    return width(largestAmount(segment), amount, review());
  }

  /** For a bold total with a sign, which may grow tenfold as the inputs change. */
  private static int width(double total, Style amount, Review review) {
    String format = amount.equals(Style.WHOLE) ? "%,.0f" : "%,.2f";
    int digits = String.format(Locale.ROOT, format, -10 * total).length();
    return Math.max(Math.max(NARROWEST, digits), longestWord(review.methods()));
  }

  /** A heading wraps at a space or a hyphen. */
  private static int longestWord(List<ReservingMethod> methods) {
    return methods.stream()
        .flatMap(method -> Arrays.stream(method.title().split("[ -]")))
        .mapToInt(word -> word.length() + 1)
        .max()
        .orElse(0);
  }

  private static double largestAmount(SegmentReview review) {
    double given =
        Math.max(size(review.premium()), size(review.segment().requireTriangle().latest()));
    return review.projections().stream()
        .flatMap(
            each -> Stream.of(Total.ULTIMATE, Total.SE, Total.QUANTILE).map(each.result()::total))
        .mapToDouble(Math::abs)
        .filter(Double::isFinite)
        .reduce(given, Math::max);
  }

  private static double size(double[] amounts) {
    return Arrays.stream(amounts).filter(Double::isFinite).map(Math::abs).sum();
  }
}

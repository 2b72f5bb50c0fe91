package runoff.review;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.function.catalogue.ReservingMethod;
import runoff.model.FitException;
import runoff.model.Lognormal;
import runoff.model.Vectors;
import runoff.review.Result.Total;

/** The analyses that can give the range around a selected reserve its width. */
public final class RangeMethods {
  private static final String SOURCE = "The range is from ";

  private RangeMethods() {}

  /**
   * The review's own analyses that have an error, the consensus first, and then Mack and the
   * consensus on paid claims if it lacks them. The first that has a result is the starting choice.
   */
  public static List<Analysis> of(Analyses analyses) {
    List<Analysis> all = new ArrayList<>(analyses.all());
    all.removeIf(analysis -> !analysis.method().shows("total_se"));
    all.sort(Comparator.comparing(analysis -> analysis.method() != ReservingMethod.CONSENSUS));
    for (ReservingMethod method : List.of(ReservingMethod.MACK, ReservingMethod.CONSENSUS)) {
      if (find(all, Measure.PAID, method).isEmpty()) {
        all.add(analyses.of(Measure.PAID, method));
      }
    }
    return all;
  }

  /**
   * True if a method's reserve is for other claims than the unpaid: for whole origin periods, or at
   * the last diagonal on the cycle. Its error is then scaled from the one to the other.
   */
  public static boolean isScaled(SegmentReview review) {
    return review.hasPartYear() || review.segment().latest().isOffCycle();
  }

  static Optional<Analysis> find(List<Analysis> analyses, Measure measure, ReservingMethod method) {
    return analyses.stream()
        .filter(each -> each.measure() == measure && each.method() == method)
        .findFirst();
  }

  static Optional<Analysis> titled(List<Analysis> analyses, String title) {
    return analyses.stream()
        .filter(each -> Names.normalise(each.title()).equals(Names.normalise(title)))
        .findFirst();
  }

  /** An analysis's title within a sentence. The consensus is not on paid claims alone. */
  public static String inSentence(String title) {
    String word = ReservingMethod.CONSENSUS.word();
    return Names.normalise(title).endsWith(word) ? "the " + word : title;
  }

  /** A warning of the analysis with this title, as the liability passes it on. */
  public static String warning(String title, String text) {
    return SOURCE + inSentence(title) + ". " + text;
  }

  /** True if the text holds a {@link #warning}. */
  public static boolean isWarning(String text) {
    return text.contains(SOURCE);
  }

  /** True if the range takes the method's own shape too. Any other is lognormal. */
  public static boolean hasOwnShape(Analysis analysis) {
    return analysis.method().shows("samples");
  }

  /** How many standard errors a lognormal's quantile lies above its mean. */
  static double lognormal(double mean, double error, double level) {
    return error == 0 ? 0 : (new Lognormal(mean, error * error).quantile(level) - mean) / error;
  }

  /**
   * The range around a segment's unpaid claims.
   *
   * @param multiple how many errors the quantile lies above the mean
   */
  record Width(double error, double multiple, List<String> warnings) {}

  /**
   * The analysis's range, centred on unpaid claims that are above 0. The method is fitted only if
   * the review has not already fitted it at this level.
   *
   * @throws FitException if it gives none
   */
  static Width width(SegmentReview review, Analysis analysis, double level) {
    Grid atLevel = Grid.of(level);
    for (AnalysisResult own : review.projections()) {
      Map<Total, Double> totals = own.fitTotals();
      if (own.analysis().equals(analysis)
          && atLevel.equals(analysis.options().get("level"))
          && totals.keySet().containsAll(List.of(Total.ULTIMATE, Total.SE, Total.QUANTILE))) {
        return width(
            review,
            analysis,
            level,
            total -> requireNonNull(totals.get(total)),
            own.result()::warnings);
      }
    }
    return analysis
        .call(review.segment(), review.selections())
        .with("level", atLevel)
        .fit(
            fit ->
                width(
                    review,
                    analysis,
                    level,
                    total -> SelectedPattern.numbers(fit.show("total_" + total.word()))[0],
                    fit::warnings));
  }

  /**
   * @param warnings asked last, because reading a total can add to them
   */
  private static Width width(
      SegmentReview review,
      Analysis analysis,
      double level,
      ToDoubleFunction<Total> total,
      Supplier<List<String>> warnings) {
    double unpaid = Vectors.sum(review.unpaid());
    double own = total.applyAsDouble(Total.SE);
    double error = own;
    if (own > 0 && isScaled(review)) {
      double paid = Vectors.sum(review.segment().triangle(Measure.PAID).latest());
      double whole = total.applyAsDouble(Total.ULTIMATE) - paid;
      if (!(whole > 0)) {
        throw new FitException("Its own unpaid claims are 0 or less.");
      }
      error *= unpaid / whole;
    }
    double multiple =
        hasOwnShape(analysis) && own > 0
            ? (total.applyAsDouble(Total.QUANTILE) - total.applyAsDouble(Total.RESERVE)) / own
            : lognormal(unpaid, error, level);
    return new Width(error, multiple, warnings.get());
  }
}

package runoff.report;

import static runoff.report.MissingFigures.MISSING;
import static runoff.report.MissingFigures.guarded;
import static runoff.review.ReportNames.EXCLUSIONS;
import static runoff.review.ReportNames.FACTORS;
import static runoff.review.ReportNames.LOSS_RATIO;
import static runoff.review.ReportNames.PREMIUM;
import static runoff.review.ReportNames.PRIOR;
import static runoff.review.ReportNames.TAIL;
import static runoff.review.ReportNames.TRIANGLE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.model.FitException;
import runoff.review.Analysis;
import runoff.review.AnalysisResult;
import runoff.review.MethodCall;
import runoff.review.ReportNames;
import runoff.review.Result;
import runoff.review.Result.Total;
import runoff.review.SegmentReview;
import runoff.workbook.create.Formulas;

/**
 * The Runoff formulas of one segment's sheet: the review's own calls, with the sheet's named cells
 * in place of their values. A call that fails as the report is written is guarded, so that it shows
 * n/a and gives its figure once its inputs are mended. The others show Excel's error with its
 * message.
 */
final class SegmentFormulas {
  private static final String PATTERN_FUNCTION = "DEV_FACTORS";

  private final SegmentReview review;
  private final Map<String, String> discounting;
  private final Map<Analysis, MethodCall> calls = new HashMap<>();
  private final Map<Analysis, Result> results = new HashMap<>();

  SegmentFormulas(SegmentReview review, Report report) {
    this.discounting = BasisSheet.discounting(report);
    this.review = review;
    for (AnalysisResult each : review.projections()) {
      results.put(each.analysis(), each.result());
      try {
        calls.put(each.analysis(), each.analysis().call(review.segment(), review.selections()));
      } catch (FitException lacksData) {
        // The result has the reason, and no input cell can supply what is lacking.
      }
    }
  }

  /** Empty if the segment lacks what the method needs. */
  Optional<MethodCall> call(Analysis analysis) {
    return Optional.ofNullable(calls.get(analysis));
  }

  /** The chain ladder whose factors are the measure's selected pattern. */
  MethodCall pattern(Measure measure) {
    return review.analyses().pattern(measure).call(review.segment(), review.selections());
  }

  boolean usesLossRatio() {
    return calls.values().stream().anyMatch(call -> call.selected().contains("loss_ratio"));
  }

  /** One of a method's results. */
  String of(Analysis analysis, String show) {
    return of(analysis, show, ReportNames.LEVELS.get(0));
  }

  /** One of a method's results, with a quantile at the level in this named cell. */
  String of(Analysis analysis, String show, String level) {
    String column = show.replace("total_", "");
    // Without a rate the fit has no discounted total, but any reserve can be discounted.
    double tried =
        Objects.requireNonNull(results.get(analysis))
            .total(
                switch (column) {
                  case "se" -> Total.SE;
                  case "quantile" -> Total.QUANTILE;
                  default -> Total.RESERVE;
                });
    Map<String, String> more =
        switch (column) {
          case "quantile" -> Map.of("level", level);
          case "discounted" -> discounting;
          default -> Map.of();
        };
    return guardedUnless(!Double.isNaN(tried), unguarded(analysis, show, more));
  }

  /** A result of a method that need not be among the review's own. */
  String ofAny(Analysis analysis, String show, Map<String, String> more) {
    if (!results.containsKey(analysis)) {
      calls.computeIfAbsent(analysis, each -> each.call(review.segment(), review.selections()));
    }
    return unguarded(analysis, show, more);
  }

  /** A method's ultimates, with n/a on each of these rows if it fails. Its total shows why. */
  String ultimates(Analysis analysis, Area labels) {
    return "IFERROR(%s,IF(ROW(%s),%s))"
        .formatted(unguarded(analysis, "ultimate", Map.of()), labels, MISSING);
  }

  /** A method's warnings as one text. Where it fails, its figures show why. */
  String warnings(Analysis analysis) {
    Map<String, String> more = new LinkedHashMap<>();
    if (analysis.measure() == Measure.PAID && analysis.method().takes("discount")) {
      more.putAll(discounting);
    }
    if (analysis.options().containsKey("level")) {
      more.put("level", ReportNames.LEVELS.get(0));
    }
    String lines =
        review.segment().latest().isOffCycle()
            ? ofSelectedPattern(analysis.measure(), "warnings")
            : unguarded(analysis, "warnings", more);
    return guarded("_xlfn.TEXTJOIN(CHAR(10),TRUE," + lines + ")");
  }

  /** A part of the pattern that the methods use, with the selected factors and the tail. */
  String ofSelectedPattern(Measure measure, String show) {
    return guardedUnless(
        review.patterns().containsKey(measure) && review.segment().triangle(measure).hasClaims(),
        call(PATTERN_FUNCTION, measure, null, show, options(measure, pattern(measure))));
  }

  /** A part of the selected pattern, if these options took the place of its own. */
  String ofVariedPattern(Measure measure, String show, Map<String, Grid> changes) {
    Map<String, String> options = options(measure, pattern(measure));
    options.putAll(constants(changes));
    return guarded(call(PATTERN_FUNCTION, measure, null, show, options));
  }

  /** The factors that these options give of the link ratios that are not excluded. */
  String average(Measure measure, Map<String, Grid> choices) {
    Map<String, String> options = reading(measure);
    options.putAll(constants(choices));
    if (pattern(measure).selected().contains("weights")) {
      options.put("weights", cellsOf(measure, "weights"));
    }
    return guarded(call(PATTERN_FUNCTION, measure, null, "factors", options));
  }

  String ratios(Measure measure) {
    return onTriangle(PATTERN_FUNCTION, measure, "ratios");
  }

  String latest(Measure measure) {
    return onTriangle("LATEST", measure, "");
  }

  private String onTriangle(String function, Measure measure, String show) {
    return guardedUnless(
        review.patterns().containsKey(measure),
        call(function, measure, null, show, reading(measure)));
  }

  private String unguarded(Analysis analysis, String show, Map<String, String> more) {
    MethodCall call = calls.get(analysis);
    if (call == null) {
      return "NA()";
    }
    Measure measure = analysis.measure();
    Map<String, String> options = options(measure, call);
    options.putAll(more);
    String formula = call(analysis.method().functionId(), measure, volume(call), show, options);
    if (review.segment().triangle(measure).hasClaims()) {
      return formula;
    }
    // The review gives no reserve without claims or factors, even by a method that would say 0.
    return review.ages().length < 2
        ? "NA()"
        : "IF(COUNT(%s)=0,NA(),%s)".formatted(name(measure, FACTORS), formula);
  }

  private Map<String, String> options(Measure measure, MethodCall call) {
    Map<String, String> options = reading(measure);
    call.options()
        .forEach(
            (option, value) -> {
              if (!call.selected().contains(option)) {
                options.put(option, Formulas.constant(value));
              }
            });
    // Only the results that depend on a rate or a level name one.
    options.remove("discount");
    options.remove("level");
    options.remove("periods_per_year");
    call.selected().forEach(option -> options.put(option, cellsOf(measure, option)));
    return options;
  }

  private String cellsOf(Measure measure, String option) {
    return switch (option) {
      case "loss_ratio" -> forTriangle(LOSS_RATIO);
      case "premium" -> forTriangle(PREMIUM);
      case "incurred" -> name(Measure.INCURRED, TRIANGLE);
      case "factors" -> name(measure, FACTORS);
      case "tail" -> name(measure, TAIL);
      case "weights" -> "IF((%1$s=\"\")+(%1$s=0),1,0)".formatted(name(measure, EXCLUSIONS));
      default -> throw new IllegalStateException("No cells hold the option " + option);
    };
  }

  /** A column by origin, without any origin that began after the triangle's last diagonal. */
  private String forTriangle(String column) {
    int origins = review.segment().requireTriangle().origins();
    return origins == review.origins().size()
        ? column
        : "_xlfn.TAKE(%s,%s)".formatted(column, origins);
  }

  private Map<String, String> reading(Measure measure) {
    return constants(review.segment().only(measure).readingOptions());
  }

  private String name(Measure measure, String name) {
    return review.analyses().name(measure, name);
  }

  static @Nullable String volume(MethodCall call) {
    return switch (call.volume()) {
      case NONE -> null;
      case PREMIUM, PREMIUM_AS_PRIOR -> PREMIUM;
      case PRIOR -> PRIOR;
    };
  }

  private static Map<String, String> constants(Map<String, Grid> options) {
    Map<String, String> constants = new LinkedHashMap<>();
    options.forEach((name, value) -> constants.put(name, Formulas.constant(value)));
    return constants;
  }

  private String call(
      String function,
      Measure measure,
      @Nullable String volume,
      String show,
      Map<String, String> options) {
    List<String> arguments = new ArrayList<>(List.of(name(measure, TRIANGLE)));
    if (volume != null) {
      arguments.add(forTriangle(volume));
    }
    if (!show.isEmpty()) {
      arguments.add(Formulas.quoted(show));
    }
    options.forEach((name, value) -> arguments.addAll(List.of(Formulas.quoted(name), value)));
    return Formulas.call(function, arguments);
  }

  private static String guardedUnless(boolean works, String formula) {
    return works ? formula : guarded(formula);
  }
}

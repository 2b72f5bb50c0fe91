package runoff.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.function.catalogue.ReservingMethod;
import runoff.workbook.create.Formulas;

/**
 * How a review was made, as its workbook records it. Workbooks hold these subjects, so they stay.
 *
 * @param lines the text for each subject
 */
record ReviewRecord(Map<String, String> lines) {

  static final String VALUATION = "Valuation";
  static final String MEASURES = "Measures";
  static final String AMOUNT = "Amount";
  static final String METHODS = "Methods";
  static final String ORIGIN_PERIOD = "Origin period";
  static final String ORIGIN_BASIS = "Origin basis";
  static final String SEGMENTS = "Segments by";
  static final String LOSS_RATIO = "Loss ratio given";
  static final String OPTION = "Option ";

  static ReviewRecord of(Review review) {
    Portfolio portfolio = review.portfolio();
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(VALUATION, portfolio.valuation());
    lines.put(
        portfolio.namesMeasures() ? MEASURES : AMOUNT,
        review.analyses().measures().stream().map(Measure::word).collect(Collectors.joining(", ")));
    lines.put(
        METHODS,
        review.methods().stream().map(ReservingMethod::word).collect(Collectors.joining(", ")));
    lines.put(ORIGIN_PERIOD, portfolio.periods().origin().word());
    lines.put(ORIGIN_BASIS, portfolio.originBasis().name().toLowerCase(Locale.ROOT));
    if (!portfolio.keyNames().isEmpty()) {
      lines.put(SEGMENTS, String.join(", ", portfolio.keyNames()));
    }
    Double lossRatio = review.assumptions().lossRatio();
    if (lossRatio != null) {
      lines.put(LOSS_RATIO, Cell.of(lossRatio).display());
    }
    review
        .assumptions()
        .options()
        .forEach(
            (name, value) ->
                lines.put(
                    OPTION + name,
                    value.isScalar() ? value.first().display() : Formulas.constant(value)));
    return new ReviewRecord(lines);
  }

  /** The text for a subject, or "". */
  String get(String subject) {
    return lines.getOrDefault(subject, "");
  }

  /** The text of each option, by its name. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    lines.forEach(
        (subject, text) -> {
          if (subject.startsWith(OPTION)) {
            options.put(subject.substring(OPTION.length()), text);
          }
        });
    return options;
  }

  Grid cells() {
    List<List<Cell>> rows = new ArrayList<>();
    lines.forEach((subject, text) -> rows.add(Cell.texts(List.of(subject, text))));
    return Grid.ofRows(rows, Cell.undefined());
  }
}

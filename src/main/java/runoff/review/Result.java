package runoff.review;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import runoff.function.declare.FittedFunction;
import runoff.model.Notes;

/**
 * What one method gives for one segment.
 *
 * @param totals those that it has
 * @param problem why there is no reserve, or ""
 * @param notes what was assumed, and why a total is missing
 * @param warnings those of the notes that call for care with the figures
 */
public record Result(
    Map<Result.Total, Double> totals, String problem, List<String> notes, List<String> warnings) {
  /** The totals that a review gives, in the order of its summary's columns. */
  public enum Total {
    LATEST,
    ULTIMATE,
    RESERVE,
    SE,
    CV,
    QUANTILE,
    DISCOUNTED;

    private final String word = name().toLowerCase(Locale.ROOT);

    /** The name of its column, in a function's table and in the summary. */
    public String word() {
      return word;
    }
  }

  static Result failed(String problem) {
    return new Result(Map.of(), problem, List.of(), List.of());
  }

  /** The fit's totals, with these notes before its own. */
  static Result of(FittedFunction fit, Notes notes) {
    Map<Total, Double> totals = new EnumMap<>(Total.class);
    for (Total total : Total.values()) {
      double figure = fit.total(total.word()) + 0.0;
      if (Double.isFinite(figure)) {
        totals.put(total, figure);
      }
    }
    fit.notes().forEach(notes::add);
    fit.warnings().forEach(notes::warn);
    return totals.containsKey(Total.RESERVE)
        ? new Result(totals, "", notes.lines(), notes.warnings())
        : failed("The method gives no reserve. " + String.join(" ", fit.notes()));
  }

  public boolean isFitted() {
    return problem.isEmpty();
  }

  /** NaN if the method has no such total. */
  public double total(Total total) {
    return totals.getOrDefault(total, Double.NaN);
  }
}

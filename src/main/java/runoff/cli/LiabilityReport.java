package runoff.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.Vectors;
import runoff.review.Assumptions;
import runoff.review.Headline;
import runoff.review.Liability;
import runoff.review.LiabilityBalance;
import runoff.review.LiabilityBasis;
import runoff.review.LiabilityMovement;
import runoff.review.PreviousReview;
import runoff.review.SegmentLiability;

/** Prints the total liability, its movement and its warnings. */
final class LiabilityReport {
  private static final int MOST_WARNINGS = 10;

  private LiabilityReport() {}

  static void print(Liability liability, PrintWriter out) {
    LiabilityBalance closing = liability.closing();
    double[] totals = liability.totals();
    ToDoubleFunction<String> total = column -> totals[liability.columns().indexOf(column)];
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("Unpaid claims", total.applyAsDouble("unpaid"));
    figures.put("Expenses", total.applyAsDouble("expenses"));
    figures.put(
        "Discounting",
        total.applyAsDouble("discounted")
            - total.applyAsDouble("unpaid")
            - total.applyAsDouble("expenses"));
    figures.put("Risk adjustment", total.applyAsDouble("risk_adjustment"));
    figures.put("Liability", total.applyAsDouble("closing"));
    if (closing.segments().stream().anyMatch(each -> Vectors.sum(each.ceded()) != 0)) {
      figures.put(
          "Net of the ceded share",
          Headline.total(Vectors.of(closing.segments().size(), closing::net)));
    }
    boolean small = Math.abs(totals[0]) < Headline.SMALL_TOTAL;
    printBlock("Claims liability", figures, small, out);
    out.println(AlignedText.printable(basis(liability)));
    double level = closing.levelReached();
    if (!Double.isNaN(level)) {
      out.printf(
          Locale.ROOT,
          "The risk adjustment %s a confidence level of %.1f%%, on the range of %s.%n",
          closing.basis().byCostOfCapital() ? "is a cost of capital, and reaches" : "is at",
          100 * level,
          closing.segments().stream()
              .map(segment -> segment.rangeMethod().title())
              .distinct()
              .collect(Collectors.joining(" and ")));
    }
    PreviousReview previous = liability.valuation().previous();
    if (previous != null && liability.opening() != null) {
      Map<String, Double> steps = new LinkedHashMap<>();
      for (int k = 0; k < LiabilityMovement.COLUMNS.size(); k++) {
        String column = LiabilityMovement.COLUMNS.get(k);
        steps.put(
            LiabilityMovement.TITLES.get(k),
            (column.equals("paid") ? -1 : 1) * total.applyAsDouble(column));
      }
      // A segment whose movement is incomplete is in none of these totals.
      steps.put("Closing", steps.values().stream().mapToDouble(step -> step).sum());
      String since = previous.valuation().isEmpty() ? "the last review" : previous.valuation();
      printBlock("Movement since " + since, steps, small, out);
    }
    List<String> warnings = new ArrayList<>(liability.warnings());
    Assumptions assumptions = liability.valuation().review().assumptions();
    if (assumptions.discount() == null && assumptions.curve() == null) {
      warnings.add(
          0,
          "The liability is not discounted. Give --discount a rate or a curve, or 0 if you mean that.");
    }
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(line -> out.println(AlignedText.printable("Warning: " + line)));
    if (warnings.size() > MOST_WARNINGS) {
      out.println("A report lists these and " + (warnings.size() - MOST_WARNINGS) + " more.");
    }
    out.println();
  }

  private static void printBlock(
      String heading, Map<String, Double> figures, boolean small, PrintWriter out) {
    List<List<Cell>> rows = new ArrayList<>(List.of(Cell.texts(List.of(heading, "Total"))));
    figures.forEach(
        (label, figure) ->
            rows.add(List.of(Cell.of(label), Cell.of((small ? figure : Math.rint(figure)) + 0.0))));
    out.println();
    AlignedText.print(Grid.ofRows(rows, Cell.undefined()), out);
  }

  /** The rates and shares that were used, whether they were given or carried over. */
  private static String basis(Liability liability) {
    List<SegmentLiability> segments = liability.closing().segments();
    LiabilityBasis basis = liability.closing().basis();
    String curve = liability.choices().curveFile();
    String ceded =
        LiabilityBasis.percents(
            segments.stream().flatMapToDouble(each -> Arrays.stream(each.ceded())).toArray());
    return "Basis: discounted at %s a year%s, expenses of %s%s%s."
        .formatted(
            LiabilityBasis.percents(basis.curve().rates()),
            curve == null ? "" : " (" + curve + ")",
            LiabilityBasis.percents(
                segments.stream().mapToDouble(SegmentLiability::expenseRatio).toArray()),
            ceded.equals("0%") ? "" : ", " + ceded + " ceded",
            basis.byCostOfCapital()
                ? ", capital costing " + LiabilityBasis.percent(basis.costOfCapital())
                : "");
  }
}

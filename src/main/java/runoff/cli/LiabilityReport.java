package runoff.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.Vectors;
import runoff.report.RecalculatedLiability;
import runoff.report.RecalculatedReview;
import runoff.review.Assumptions;
import runoff.review.Headline;
import runoff.review.Liability;
import runoff.review.LiabilityBalance;
import runoff.review.LiabilityMovement;
import runoff.review.PreviousReview;
import runoff.review.RangeMethods;
import runoff.review.StatedBasis;
import runoff.workbook.RecalculationReport;

/** Prints the total liability, its movement and its warnings. */
final class LiabilityReport {
  private static final int MOST_WARNINGS = 10;
  private static final String UNDISCOUNTED = "The liability is not discounted.";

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
    out.println(
        AlignedText.printable(StatedBasis.of(closing).sentence(liability.choices().curveFile())));
    double level = closing.levelReached();
    if (!Double.isNaN(level)) {
      out.printf(
          Locale.ROOT,
          "The risk adjustment %s a confidence level of %.1f%%, on the range of %s.%n",
          closing.basis().byCostOfCapital() ? "is a cost of capital, and reaches" : "is at",
          100 * level,
          closing.segments().stream()
              .map(segment -> RangeMethods.inSentence(segment.rangeMethod().title()))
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
      out.println();
      printBlock("Movement since " + since, steps, small, out);
    }
    List<String> warnings = new ArrayList<>(liability.warnings());
    Assumptions assumptions = liability.valuation().review().assumptions();
    if (assumptions.discount() == null && assumptions.curve() == null) {
      warnings.add(0, UNDISCOUNTED + " Give --discount a rate or a curve, or 0 if you mean that.");
    }
    printWarnings(warnings, out);
    out.println();
  }

  /**
   * The same basis and warnings, from the inputs that a workbook now holds.
   *
   * @param booked true if the ledger's file is written
   */
  static void printBasis(
      RecalculatedReview review, RecalculationReport report, boolean booked, PrintWriter out) {
    RecalculatedLiability liability = review.liability().orElse(null);
    if (liability == null) {
      return;
    }
    List<String> warnings = new ArrayList<>();
    StatedBasis basis = liability.basis().orElse(null);
    if (basis == null) {
      warnings.add(
          "The basis cannot be stated, because an input of the liability is lost or cannot be used."
              + " Check the rates, levels, expense ratios and ceded shares.");
    } else {
      out.println(basis.sentence(null));
      if (booked && !basis.discounts()) {
        warnings.add(
            UNDISCOUNTED
                + " Unless you mean that, enter a rate in the workbook's DiscountRate, or in its"
                + " DiscountCurve if it has one.");
      }
      warnings.addAll(basis.warnings());
    }
    warnings.addAll(liability.rangeWarnings(report.runoffCells(), review.warnings()));
    liability
        .writtenWarnings()
        .forEach(text -> warnings.add("When the report was written: " + text));
    printWarnings(warnings, out);
  }

  private static void printWarnings(List<String> warnings, PrintWriter out) {
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(line -> out.println(AlignedText.printable("Warning: " + line)));
    if (warnings.size() > MOST_WARNINGS) {
      out.println("A report lists these and " + (warnings.size() - MOST_WARNINGS) + " more.");
    }
  }

  private static void printBlock(
      String heading, Map<String, Double> figures, boolean small, PrintWriter out) {
    List<List<Cell>> rows = new ArrayList<>(List.of(Cell.texts(List.of(heading, "Total"))));
    figures.forEach(
        (label, figure) ->
            rows.add(List.of(Cell.of(label), Cell.of((small ? figure : Math.rint(figure)) + 0.0))));
    AlignedText.print(Grid.ofRows(rows, Cell.undefined()), out);
  }
}

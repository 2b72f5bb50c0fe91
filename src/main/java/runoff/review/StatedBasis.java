package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.workbook.NamedCells;

/** The rates and shares behind a liability, as they are told to whoever books it. */
public final class StatedBasis {
  private static final String UNUSUAL =
      " is unusual. Check it: 0.5 means 50%, and half a per cent is written 0.5%.";

  private final LiabilityBasis basis;
  private final double[] expenseRatios;
  private final double[] ceded;

  StatedBasis(LiabilityBasis basis, double[] expenseRatios, double[] ceded) {
    this.basis = basis;
    this.expenseRatios = expenseRatios;
    this.ceded = ceded;
  }

  public static StatedBasis of(LiabilityBalance balance) {
    List<SegmentLiability> segments = balance.segments();
    return new StatedBasis(
        balance.basis(),
        segments.stream().mapToDouble(SegmentLiability::expenseRatio).toArray(),
        segments.stream().flatMapToDouble(each -> Arrays.stream(each.ceded())).toArray());
  }

  /** From the inputs of a recalculated report. Empty if one of them is lost or cannot be used. */
  public static Optional<StatedBasis> of(NamedCells recalculated) {
    try {
      return Optional.of(new StoredLiability(StoredReview.recalculated(recalculated)).stated());
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  /** True for a sentence of {@link #warnings}, whatever its figures. */
  public static boolean isWarning(String text) {
    return text.endsWith(UNUSUAL);
  }

  public boolean discounts() {
    return Arrays.stream(basis.curve().rates()).anyMatch(rate -> rate != 0);
  }

  /** "Basis: discounted at 3% a year, expenses of 4%.", with the curve's file if that is known. */
  public String sentence(@Nullable String curveFile) {
    String shares = LiabilityBasis.percents(ceded);
    return "Basis: discounted at %s a year%s, expenses of %s%s%s."
        .formatted(
            LiabilityBasis.percents(basis.curve().rates()),
            curveFile == null ? "" : " (" + curveFile + ")",
            LiabilityBasis.percents(expenseRatios),
            shares.equals("0%") ? "" : ", " + shares + " ceded",
            basis.byCostOfCapital()
                ? ", capital costing " + LiabilityBasis.percent(basis.costOfCapital())
                : "");
  }

  /** One for each unusual input. Such a value is more often per cent typed as a plain number. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warnOutside("A discount rate", basis.curve().rates(), -0.02, 0.1, warnings);
    warnOutside("An expense ratio", expenseRatios, 0, 0.2, warnings);
    if (basis.byCostOfCapital()) {
      warnOutside("A cost of capital", new double[] {basis.costOfCapital()}, 0, 0.15, warnings);
    } else {
      warnOutside("A confidence level", new double[] {basis.level()}, 0.5, 1, warnings);
    }
    return warnings;
  }

  private static void warnOutside(
      String input, double[] values, double lowest, double highest, List<String> warnings) {
    double[] unusual =
        Arrays.stream(values).filter(value -> value < lowest || value > highest).toArray();
    if (unusual.length > 0) {
      warnings.add(input + " of " + LiabilityBasis.percents(unusual) + UNUSUAL);
    }
  }
}

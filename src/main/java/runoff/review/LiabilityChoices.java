package runoff.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.catalogue.ReservingMethod;

/**
 * What the user has given for the liability in this run. Where a value is null, or is the one that
 * was given last time, the previous review's input is carried over.
 *
 * @param expenseRatio claims-handling expenses over unpaid claims, for every segment
 * @param ceded the reinsurers' share of every origin
 * @param costOfCapital a rate a year, which chooses that kind of risk adjustment; 0 chooses the
 *     confidence level
 * @param rangeMethod the method on paid claims that gives every segment's range its width
 * @param correlation one number, or a matrix
 * @param correlationSource what messages call the correlations
 * @param curveFile the name of the yield curve's file
 */
public record LiabilityChoices(
    @Nullable Double expenseRatio,
    @Nullable Double ceded,
    @Nullable Double costOfCapital,
    @Nullable ReservingMethod rangeMethod,
    @Nullable Grid correlation,
    String correlationSource,
    @Nullable Double level,
    @Nullable String curveFile) {
  static final String EXPENSE_RATIO = "--expense-ratio";
  static final String CEDED = "--ceded";
  static final String COST_OF_CAPITAL = "--cost-of-capital";
  static final String RANGE_METHOD = "--range-method";
  static final String CORRELATION = "--correlation";
  static final String LEVEL = "--level";

  /** Each flag that was given, with its value as the workbook records it. */
  public Map<String, String> flags() {
    Map<String, String> flags = new LinkedHashMap<>();
    put(flags, EXPENSE_RATIO, expenseRatio, LiabilityBasis::percent);
    put(flags, CEDED, ceded, LiabilityBasis::percent);
    put(flags, COST_OF_CAPITAL, costOfCapital, LiabilityBasis::percent);
    put(flags, RANGE_METHOD, rangeMethod, ReservingMethod::word);
    put(flags, CORRELATION, correlation, LiabilityChoices::text);
    put(flags, LEVEL, level, LiabilityBasis::percent);
    return flags;
  }

  /** True if the flag is given with the value that it had last time. */
  boolean repeats(String flag, Map<String, String> last) {
    return last.containsKey(flag) && last.get(flag).equals(flags().get(flag));
  }

  private static <T> void put(
      Map<String, String> flags, String flag, @Nullable T value, Function<T, String> text) {
    if (value != null) {
      flags.put(flag, text.apply(value));
    }
  }

  /** A matrix may be too long for a cell. */
  private static String text(Grid correlations) {
    if (correlations.isScalar()) {
      return correlations.first().display();
    }
    CRC32 sum = new CRC32();
    sum.update(
        correlations.cells().stream().map(Cell::display).toList().toString().getBytes(UTF_8));
    return "(a matrix with the checksum %08x)".formatted(sum.getValue());
  }
}

package runoff.formula.builtin;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The functions of Excel that Runoff evaluates. Each family looks its own up in a switch, so that
 * start-up links only those that a workbook uses.
 */
public final class Builtins {
  private static final Map<String, Builtin> FOUND = new ConcurrentHashMap<>();

  private Builtins() {}

  /** The function with this upper-case name, or null. */
  public static @Nullable Builtin find(String name) {
    return FOUND.computeIfAbsent(name, Builtins::search);
  }

  private static @Nullable Builtin search(String name) {
    Builtin found = Aggregates.find(name);
    found = found != null ? found : Subtotals.find(name);
    found = found != null ? found : Arithmetic.find(name);
    found = found != null ? found : LogicFunctions.find(name);
    found = found != null ? found : Lookups.find(name);
    found = found != null ? found : ReferenceFunctions.find(name);
    found = found != null ? found : ConditionalSums.find(name);
    found = found != null ? found : TextFunctions.find(name);
    found = found != null ? found : DateFunctions.find(name);
    found = found != null ? found : ReshapingFunctions.find(name);
    found = found != null ? found : SortingFunctions.find(name);
    found = found != null ? found : LambdaFunctions.find(name);
    found = found != null ? found : OrderStatistics.find(name);
    found = found != null ? found : PairedStatistics.find(name);
    found = found != null ? found : MatrixFunctions.find(name);
    found = found != null ? found : DistributionFunctions.find(name);
    found = found != null ? found : FinancialFunctions.find(name);
    found = found != null ? found : DatabaseFunctions.find(name);
    found = found != null ? found : NotationFunctions.find(name);
    return found != null ? found : RegressionFunctions.find(name);
  }
}

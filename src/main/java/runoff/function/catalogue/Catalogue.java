package runoff.function.catalogue;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import runoff.ArgumentException;
import runoff.cell.Call;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.cell.Outcome;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.SharedFits;
import runoff.model.Cancellation;

/**
 * Every worksheet function. Excel, the batch path and HTTP all evaluate through here, which is why
 * a cell has the same value in each.
 */
public final class Catalogue {
  /** How the message of a failure begins when the cause is Runoff's and not the user's. */
  public static final String INTERNAL_FAULT = "Runoff met an internal fault";

  /** Each id, and what declares the function under it. That runs at first use, to start quickly. */
  private static final Map<String, Function<String, FunctionDefinition>> DECLARATIONS =
      declarations();

  private static final Map<String, FunctionDefinition> DECLARED = new ConcurrentHashMap<>();

  private Catalogue() {}

  private static Map<String, Function<String, FunctionDefinition>> declarations() {
    Map<String, Function<String, FunctionDefinition>> all = new LinkedHashMap<>();

    // Everyday, in the order of the work
    all.put("TRIANGLE", PaymentFunctions::triangle);
    all.put("CHECK", CheckFunction::check);
    all.put("DEV_FACTORS", ChainLadderFunctions::factors);
    all.put("CL_RESERVE", ChainLadderFunctions::chainLadder);
    all.put("EXPECTED_CLAIMS", ExpectedClaimsFunction::define);
    all.put("BF_RESERVE", AllocationFunctions::bornhuetterFerguson);
    all.put("CAPECOD", AllocationFunctions::capeCod);
    all.put("COMPARE", CompareFunction::compare);
    all.put("MACK_MSEP", ChainLadderFunctions::mack);
    all.put("BOOTSTRAP", SimulationFunctions::bootstrap);
    all.put("CONSENSUS_RESERVE", ConsensusFunction::define);

    // Adjustments, counts and expenses
    all.put("TRIANGLE_RATIO", AdjustmentFunctions::ratio);
    all.put("ON_LEVEL", OnLevelFunction::define);
    all.put("FACTORS_AT", InterpolationFunction::factorsAt);
    all.put("BERQUIST_CASE", AdjustmentFunctions::berquistCase);
    all.put("BERQUIST_PAID", AdjustmentFunctions::berquistPaid);
    all.put("FREQUENCY_SEVERITY", CountFunctions::frequencySeverity);
    all.put("DISPOSAL_RESERVE", CountFunctions::disposal);
    all.put("CASE_OUTSTANDING", IncurredFunctions::caseOutstanding);
    all.put("PAID_INCURRED", IncurredFunctions::paidIncurred);
    all.put("ULAE_RESERVE", ExpenseFunction::define);
    all.put("PAYOUT", PayoutFunction::define);

    // Triangles and help
    all.put("CUMULATIVE", TriangleFunctions::cumulative);
    all.put("INCREMENTAL", TriangleFunctions::incremental);
    all.put("LATEST", TriangleFunctions::latest);
    all.put("AS_AT", TriangleFunctions::asAt);
    all.put("ACTUAL_VS_EXPECTED", ActualVersusExpected::function);
    all.put("EXPLAIN", HelpFunctions::explain);
    all.put("CELL_TYPES", HelpFunctions::cellTypes);
    all.put("ECHO", HelpFunctions::echo);

    // Prediction error and risk
    all.put("CDR_MSEP", LinkRatioFunctions::claimsDevelopmentResult);
    all.put("BF_MSEP", AllocationErrorFunctions::bornhuetterFerguson);
    all.put("CAPECOD_MSEP", AllocationErrorFunctions::capeCod);
    all.put("RISK_MARGIN", RiskMarginFunction::define);
    all.put("COMBINE_LINES", CombineLinesFunction::define);

    // Credibility and Bayesian
    all.put("BENKTANDER", AllocationFunctions::benktander);
    all.put("BSCR_RESERVE", CredibilityFunctions::buhlmannStraubReserve);
    all.put("BSCR_MSEP", CredibilityFunctions::buhlmannStraubError);
    all.put("ADR_RESERVE", CredibilityFunctions::diagonalRiskReserve);
    all.put("ADR_MSEP", CredibilityFunctions::diagonalRiskError);
    all.put("ADDITIVE_RESERVE", AllocationFunctions::additive);
    all.put("HYBRID_RESERVE", AllocationFunctions::hybrid);
    all.put("POISSON_GAMMA", BayesianFunctions::poissonGamma);
    all.put("EDF_RESERVE", BayesianFunctions::exponentialDispersion);
    all.put("CREDIBILITY_CL", BlendedChainLadderFunctions::credibility);
    all.put("HYBRID_CL", BlendedChainLadderFunctions::hybrid);

    // Link ratios
    all.put("MUNICH_CL", MunichFunction::define);
    all.put("LONDON_CHAIN", LinkRatioFunctions::londonChain);
    all.put("LONDON_PIVOT", LinkRatioFunctions::londonPivot);
    all.put("TREND_CL", LinkRatioFunctions::trend);
    all.put("SEPARATION", LinkRatioFunctions::separation);
    all.put("AUTOREGRESSIVE", LinkRatioFunctions::autoregressive);
    all.put("CALENDAR_TEST", AssumptionTestFunctions::calendar);
    all.put("CORRELATION_TEST", AssumptionTestFunctions::correlation);

    // Regression and simulation
    all.put("GLM_RESERVE", GlmFunctions::glm);
    all.put("GAM_RESERVE", GlmFunctions::gam);
    all.put("GEE_RESERVE", GlmFunctions::gee);
    all.put("LOGNORMAL_RESERVE", CurveFunctions::lognormal);
    all.put("DEVYLDER", CurveFunctions::deVylder);
    all.put("CLARK_RESERVE", CurveFunctions::clark);
    all.put("CSR_RESERVE", SimulationFunctions::changingSettlementRate);
    all.put("WRIGHT_RESERVE", TrendModelFunctions::wright);
    all.put("TREND_FAMILY", TrendModelFunctions::trendFamily);

    // Several lines of business
    all.put("MULTI_BSCR", MultivariateFunctions::buhlmannStraub);
    all.put("MULTI_CL", MultivariateFunctions::chainLadder);
    all.put("MULTI_ADDITIVE", MultivariateFunctions::additive);

    return Collections.unmodifiableMap(all);
  }

  /** Every function, family by family. */
  public static List<FunctionDefinition> functions() {
    return DECLARATIONS.keySet().stream()
        .map(Catalogue::require)
        .sorted(Comparator.comparing(FunctionDefinition::family))
        .toList();
  }

  /** The function with this id, in any case, with or without the namespace. */
  public static Optional<FunctionDefinition> find(String name) {
    String id = DECLARATIONS.containsKey(name) ? name : idOf(name);
    return Optional.ofNullable(DECLARATIONS.get(id))
        .map(declaration -> DECLARED.computeIfAbsent(id, declaration));
  }

  /** As {@link #find}, but an unknown name is refused with the nearest known one. */
  public static FunctionDefinition require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new ArgumentException(
                    "There is no function "
                        + Names.quote(name)
                        + "."
                        + Names.suggest(idOf(name), DECLARATIONS.keySet())
                        + " EXPLAIN() lists them all."));
  }

  /**
   * The call's value, or the reason why it has none.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public static Outcome evaluate(Call call) {
    return evaluate(call, FunctionDefinition::apply);
  }

  /** As {@link #evaluate(Call)}, with the same outcome, but a model among these is not refitted. */
  public static Outcome evaluate(Call call, SharedFits fits) {
    return evaluate(call, fits::apply);
  }

  private static Outcome evaluate(
      Call call, BiFunction<FunctionDefinition, List<Grid>, Outcome> apply) {
    Cancellation.check();
    try {
      return apply.apply(require(call.function()), call.arguments());
    } catch (RuntimeException failure) {
      return Refusals.of(failure);
    }
  }

  /** Evaluates the calls of one recalculation, which share their fits. */
  public static Function<Call, Outcome> sharingFits() {
    SharedFits fits = new SharedFits();
    return call -> evaluate(call, fits);
  }

  /** A value that is equal for the calls that can share a fit. */
  public static Object fitOf(Call call) {
    try {
      return require(call.function()).fitKey(call.arguments());
    } catch (RuntimeException refusedWhenEvaluated) {
      return call;
    }
  }

  private static String idOf(String name) {
    String id = Names.normalise(name).toUpperCase(Locale.ROOT);
    String prefix = FunctionDefinition.NAMESPACE + ".";
    return id.startsWith(prefix) ? id.substring(prefix.length()) : id;
  }
}

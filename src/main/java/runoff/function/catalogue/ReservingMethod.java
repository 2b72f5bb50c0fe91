package runoff.function.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;

/** The functions that give a reserve from one triangle, as they are named where one is chosen. */
public enum ReservingMethod {
  CHAIN_LADDER("Chain ladder", "CL_RESERVE", Needs.NOTHING),
  MACK("Mack", "MACK_MSEP", Needs.NOTHING),
  BF("Bornhuetter-Ferguson", "BF_RESERVE", Needs.PRIOR),
  BENKTANDER("Benktander", "BENKTANDER", Needs.PRIOR),
  CAPE_COD("Cape Cod", "CAPECOD", Needs.VOLUME),
  BSCR("Bühlmann-Straub", "BSCR_RESERVE", Needs.PRIOR),
  ADR("Additive diagonal risk", "ADR_RESERVE", Needs.PRIOR),
  ADDITIVE("Additive", "ADDITIVE_RESERVE", Needs.VOLUME),
  LONDON_CHAIN("London chain", "LONDON_CHAIN", Needs.NOTHING),
  LONDON_PIVOT("London pivot", "LONDON_PIVOT", Needs.NOTHING),
  TREND("Chain ladder with trend", "TREND_CL", Needs.NOTHING),
  SEPARATION("Separation", "SEPARATION", Needs.NOTHING),
  AUTOREGRESSIVE("Autoregressive", "AUTOREGRESSIVE", Needs.NOTHING),
  GLM("Over-dispersed Poisson GLM", "GLM_RESERVE", Needs.NOTHING),
  GAM("GAM", "GAM_RESERVE", Needs.NOTHING),
  GEE("GEE", "GEE_RESERVE", Needs.NOTHING),
  LOGNORMAL("Lognormal", "LOGNORMAL_RESERVE", Needs.NOTHING),
  DE_VYLDER("De Vylder", "DEVYLDER", Needs.NOTHING),
  CLARK("Clark", "CLARK_RESERVE", Needs.NOTHING),
  BOOTSTRAP("Bootstrap", "BOOTSTRAP", Needs.NOTHING),
  CSR("Changing settlement rate", "CSR_RESERVE", Needs.PREMIUM),
  CAPE_COD_MSEP("Cape Cod with error", "CAPECOD_MSEP", Needs.VOLUME),
  CREDIBILITY_CL("Credibility chain ladder", "CREDIBILITY_CL", Needs.NOTHING),
  HYBRID_CL("Hybrid chain ladder", "HYBRID_CL", Needs.PRIOR),
  WRIGHT("Wright", "WRIGHT_RESERVE", Needs.NOTHING),
  TREND_FAMILY("Trend family", "TREND_FAMILY", Needs.NOTHING),
  CONSENSUS("Consensus", "CONSENSUS_RESERVE", Needs.NOTHING);

  /** The volumes that a method can work from, the one that it prefers first. */
  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private enum Needs {
    NOTHING(Volume.NONE),
    PRIOR(Volume.PRIOR, Volume.PREMIUM_AS_PRIOR),
    PREMIUM(Volume.PREMIUM),
    /** Only the proportions matter, so a prior can stand in for the premium. */
    VOLUME(Volume.PREMIUM, Volume.PRIOR);

    private final List<Volume> volumes;

    Needs(Volume... volumes) {
      this.volumes = List.of(volumes);
    }
  }

  private final String title;
  private final String functionId;
  private final Needs needs;

  ReservingMethod(String title, String functionId, Needs needs) {
    this.title = title;
    this.functionId = functionId;
    this.needs = needs;
  }

  /** What users write to choose it: "cape_cod". */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }

  public String functionId() {
    return functionId;
  }

  public FunctionDefinition function() {
    return Catalogue.require(functionId);
  }

  /** What it can be given after the triangle, in the order of its preference. */
  public List<Volume> volumes() {
    return needs.volumes;
  }

  /** The first of its {@link #volumes} that these data allow, if any is. */
  public Optional<Volume> volume(boolean hasPremium, boolean hasPrior) {
    for (Volume volume : volumes()) {
      if (volume == Volume.NONE || (volume == Volume.PRIOR ? hasPrior : hasPremium)) {
        return Optional.of(volume);
      }
    }
    return Optional.empty();
  }

  /** True if it rests on a premium or a prior. */
  public boolean needsVolume() {
    return needs != Needs.NOTHING;
  }

  /** True if it rests on prior ultimates, and not only on their proportions. */
  public boolean needsPrior() {
    return needs == Needs.PRIOR;
  }

  /**
   * True if it needs nothing but paid claims, and should still be given the options premium and
   * incurred where they are known.
   */
  public boolean usesAllData() {
    return this == CONSENSUS;
  }

  /** True if COMPARE lists it unasked. Workbooks rely on those rows, so no method joins them. */
  public boolean isUsual() {
    return compareTo(CSR) <= 0;
  }

  /** True if the function has this {@code show} value, such as "total_se" or "samples". */
  public boolean shows(String output) {
    return function().shows(output);
  }

  /** True if the function takes an option of this name. */
  public boolean takes(String option) {
    for (Option<?> each : function().options()) {
      if (each.name().equals(option)) {
        return true;
      }
    }
    return false;
  }
}

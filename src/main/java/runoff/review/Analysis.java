package runoff.review;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import runoff.cell.Grid;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.catalogue.Volume;
import runoff.model.FitException;

/**
 * A method on one measure.
 *
 * @param title heads its column of the weights, and selects it: "Paid chain ladder"
 * @param options those that the user gave and the method takes, in order
 */
public record Analysis(
    Measure measure, ReservingMethod method, String title, Map<String, Grid> options) {
  /** How an ultimate follows from the latest amount and its factor to the ultimate alone. */
  public enum Form {
    CHAIN_LADDER,
    BF,
    BENKTANDER,
    CAPE_COD,
    /** The method needs the whole triangle. */
    OTHER
  }

  private static final Set<String> BEYOND_THE_PATTERN =
      Set.of("iterations", "decay", "trend", "blend", "on_level", "claims_adjustment");

  public Form form() {
    if (options.keySet().stream().anyMatch(BEYOND_THE_PATTERN::contains)
        || (options.containsKey("pattern") && options.get("pattern").isScalar())) {
      return Form.OTHER;
    }
    return switch (method) {
      case CHAIN_LADDER, MACK -> Form.CHAIN_LADDER;
      case BF -> Form.BF;
      case BENKTANDER -> Form.BENKTANDER;
      case CAPE_COD -> Form.CAPE_COD;
      default -> Form.OTHER;
    };
  }

  /**
   * The method's arguments under these selections.
   *
   * @throws FitException if the segment lacks what the method needs
   */
  public MethodCall call(Segment segment, Selections selections) {
    return call(segment, selections.pattern(measure), selections.lossRatios());
  }

  MethodCall call(Segment segment, PatternSelections pattern, double[] lossRatios) {
    Volume volume = MethodCall.volumeOf(segment, method);
    Map<String, Grid> all = new LinkedHashMap<>();
    Set<String> selected = new LinkedHashSet<>();
    if (volume == Volume.PREMIUM_AS_PRIOR) {
      selected.add("loss_ratio");
      int origins = segment.requireTriangle().origins();
      all.put("loss_ratio", PatternSelections.cells(Arrays.copyOf(lossRatios, origins), true));
    }
    Map<String, Grid> further = FurtherData.options(segment, method);
    all.putAll(further);
    for (String option : List.of("premium", "incurred")) {
      if (further.containsKey(option)) {
        selected.add(option);
      }
    }
    all.putAll(options);
    int steps = pattern.factors().length;
    boolean averages = steps > 0 && !options.containsKey("pattern");
    if (averages && method.takes("weights") && !options.containsKey("weights")) {
      selected.add("weights");
      pattern.weightsOption().ifPresent(weights -> all.put("weights", weights));
    }
    if (averages && method.takes("factors") && fitsItsCells("factors", steps)) {
      selected.add("factors");
      all.remove("factors");
      pattern.factorsOption().ifPresent(factors -> all.put("factors", factors));
    }
    if (method.takes("tail") && fitsItsCells("tail", 1)) {
      selected.add("tail");
      all.put("tail", Grid.of(pattern.tail()));
    }
    return new MethodCall(method, segment.only(measure), volume, all, selected);
  }

  /** A list of another length stays as it was given, for the method to refuse. */
  private boolean fitsItsCells(String option, int cells) {
    Grid given = options.get(option);
    return given == null || given.cells().size() == cells;
  }
}

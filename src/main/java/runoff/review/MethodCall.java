package runoff.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.claims.Segment;
import runoff.function.catalogue.Refusals;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.catalogue.Volume;
import runoff.function.declare.FittedFunction;
import runoff.layout.SelectedTriangle;
import runoff.model.FitException;

/**
 * A method's arguments for one segment. The summary and the report's formulas both come from these,
 * so they hold the same numbers.
 *
 * @param volume which of the segment's vectors follows the triangle
 * @param options by name, in order
 * @param selected the options whose values come from cells of the segment's sheet. One is missing
 *     from {@code options} while its cells select nothing.
 */
public record MethodCall(
    ReservingMethod method,
    Segment segment,
    Volume volume,
    Map<String, Grid> options,
    Set<String> selected) {
  /**
   * What the method is given of the segment.
   *
   * @throws FitException if the segment lacks it
   */
  static Volume volumeOf(Segment segment, ReservingMethod method) {
    return method
        .volume(segment.hasPremium(), segment.hasPrior())
        .orElseThrow(() -> new FitException("The segment has no premium, which the method needs."));
  }

  /** True if the method is given this of the segment. */
  static boolean isGiven(Volume volume, Segment segment, ReservingMethod method) {
    return method.volume(segment.hasPremium(), segment.hasPrior()).equals(Optional.of(volume));
  }

  /** This call with one more option, or with another value for one. */
  public MethodCall with(String option, Grid value) {
    Map<String, Grid> changed = new LinkedHashMap<>(options);
    changed.put(option, value);
    return new MethodCall(method, segment, volume, changed, selected);
  }

  /**
   * Fits the method, and reads what is wanted of it.
   *
   * @throws FitException with the reason, if that cannot be had
   */
  public <T> T fit(Function<FittedFunction, T> wanted) {
    List<double[]> vectors =
        volume == Volume.NONE
            ? List.of()
            : List.of(volume == Volume.PRIOR ? segment.prior() : segment.premium());
    return Refusals.explained(
        () ->
            wanted.apply(
                method
                    .function()
                    .fit(SelectedTriangle.of(segment.requireTriangle()), vectors, options)));
  }

  /** What a cell would show. */
  public Outcome evaluate(String show) {
    try {
      return fit(fit -> new Outcome.Success(fit.show(show), fit.notes(), fit.warnings()));
    } catch (FitException unfit) {
      return Outcome.Failure.unavailable(String.valueOf(unfit.getMessage()));
    }
  }
}

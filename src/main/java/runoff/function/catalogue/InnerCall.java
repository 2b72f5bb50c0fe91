package runoff.function.catalogue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import runoff.cell.Grid;
import runoff.function.declare.Arguments;
import runoff.function.declare.FittedFunction;
import runoff.function.declare.Option;
import runoff.layout.Range;
import runoff.layout.SelectedTriangle;
import runoff.model.Vectors;

/** One function's call of a reserving method, with volumes and options from its own arguments. */
final class InnerCall {
  private static final String PER_ORIGIN = "a number for each origin";

  static final Option<Range> PRIOR =
      Option.range("prior", "The prior ultimates, for the methods that need them.", PER_ORIGIN);

  static final Option<Range> PREMIUM =
      Option.range("premium", "The premium, for the methods that need it.", PER_ORIGIN);

  static final Option<Range> LOSS_RATIO =
      Option.range(
          "loss_ratio",
          "Turns the premium into a prior, if none is given.",
          "a number, or one for each origin");

  static final List<Option<?>> VOLUMES = List.of(PRIOR, PREMIUM, LOSS_RATIO);

  /** The development options that mean the same to every method that takes them. */
  static final List<Option<?>> PATTERN_CHOICES =
      List.of(
          DevelopmentOptions.AVERAGE,
          DevelopmentOptions.PERIODS,
          DevelopmentOptions.DROP_HIGH,
          DevelopmentOptions.DROP_LOW,
          DevelopmentOptions.DROP_ABOVE,
          DevelopmentOptions.DROP_BELOW,
          DevelopmentOptions.MIN_FACTOR);

  private InnerCall() {}

  /**
   * Fits the method to a triangle that the caller has read.
   *
   * @param options handed on, if the caller was given them
   */
  static FittedFunction fit(
      ReservingMethod method,
      SelectedTriangle triangle,
      Optional<double[]> volume,
      List<Option<?>> options,
      Arguments caller) {
    Map<String, Grid> given = new LinkedHashMap<>();
    options.forEach(
        option -> caller.cellsOf(option).ifPresent(value -> given.put(option.name(), value)));
    if (method.usesAllData() && caller.has(PREMIUM)) {
      // An earlier triangle has fewer origins than the caller's premium.
      double[] premium =
          Arrays.copyOf(caller.vector(caller.get(PREMIUM)), triangle.triangle().origins());
      given.put(PREMIUM.name(), triangle.originOrder().lineUp(Grid.column(premium)));
    }
    return method.function().fit(triangle, volume.stream().toList(), given);
  }

  /** The prior or premium that the method needs, if the caller was given it. */
  static Optional<double[]> volume(ReservingMethod method, Arguments caller) {
    return method.volumes().stream().flatMap(volume -> read(volume, caller).stream()).findFirst();
  }

  /** What to add when {@link #volume} finds nothing. */
  static String missingOption(ReservingMethod method) {
    return method.needsPrior()
        ? "the option prior, or premium with loss_ratio"
        : "the option premium";
  }

  private static Optional<double[]> read(Volume volume, Arguments caller) {
    return switch (volume) {
      case NONE -> Optional.empty();
      case PREMIUM -> caller.find(PREMIUM).map(caller::vector);
      case PRIOR -> caller.find(PRIOR).map(caller::vector);
      case PREMIUM_AS_PRIOR ->
          caller
              .find(LOSS_RATIO)
              .map(caller::vector)
              .flatMap(ratio -> read(Volume.PREMIUM, caller).map(premium -> times(premium, ratio)));
    };
  }

  private static double[] times(double[] premium, double[] ratio) {
    return Vectors.of(premium.length, origin -> premium[origin] * ratio[origin]);
  }
}

package runoff.function.catalogue;

import static runoff.function.declare.Sample.PAID;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.declare.Arguments;
import runoff.function.declare.Column;
import runoff.function.declare.Data;
import runoff.function.declare.Declaration;
import runoff.function.declare.Family;
import runoff.function.declare.FittedFunction;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.layout.SelectedTriangle;
import runoff.model.FitException;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/** What was paid on the latest diagonals, beside what a method expected. NaN for a new origin. */
record ActualVersusExpected(double[] actual, double[] expected) {
  private static final Option<ReservingMethod> METHOD =
      Option.choice("method", "The method that is put to the test.", ReservingMethod.values())
          .byDefault("chain_ladder");

  private static final Option<Integer> DIAGONALS =
      Option.wholeNumber("diagonals", "How many of the latest diagonals are held back.", 1, 9_999)
          .byDefault(1);

  static FunctionDefinition function(String id) {
    return new Declaration<>(Family.WORKFLOW, ActualVersusExpected::fit, Data.TRIANGLE)
        .options(METHOD, DIAGONALS)
        .options(InnerCall.VOLUMES)
        .options(InnerCall.PATTERN_CHOICES)
        .column(column("actual", "What was paid on those diagonals.", ActualVersusExpected::actual))
        .column(column("expected", "What the method expected.", ActualVersusExpected::expected))
        .column(column("difference", "Actual less expected.", ActualVersusExpected::difference))
        .define(
            id,
            "total_difference",
            "The latest payments, less what a method fitted before them expected.",
            PAID,
            "table",
            "diagonals",
            2);
  }

  private double[] difference() {
    return Vectors.of(actual.length, origin -> actual[origin] - expected[origin]);
  }

  private static Column<ActualVersusExpected> column(
      String name, String help, Function<ActualVersusExpected, double[]> values) {
    return Column.of(
        name, help, values, fit -> Arrays.stream(values.apply(fit)).filter(Double::isFinite).sum());
  }

  private static ActualVersusExpected fit(Arguments arguments) {
    Triangle now = arguments.triangle();
    Triangle then = now.asAt(arguments.get(DIAGONALS));
    Grid completed = complete(then, arguments);
    double[] actual = new double[now.origins()];
    double[] expected = new double[now.origins()];
    List<String> unseen = new ArrayList<>();
    for (int origin = 0; origin < now.origins(); origin++) {
      int age = Math.min(now.observed(origin), then.ages()) - 1;
      if (origin < then.origins() && completed.at(origin, age) instanceof Cell.Numeric projected) {
        actual[origin] = now.latest(origin) - then.latest(origin);
        expected[origin] = projected.value() - then.latest(origin);
      } else {
        actual[origin] = Double.NaN;
        expected[origin] = Double.NaN;
        unseen.add("origin " + now.originLabel(origin));
      }
    }
    arguments.notes().addFor(unseen, "Origins that had not begun by then are left out");
    if (then.ages() < now.ages()) {
      arguments
          .notes()
          .add(
              "Nothing was expected after age "
                  + then.ageLabel(then.ages() - 1)
                  + ", the last one seen then.");
    }
    return new ActualVersusExpected(actual, expected);
  }

  private static Grid complete(Triangle then, Arguments arguments) {
    ReservingMethod method = arguments.get(METHOD);
    Optional<double[]> volume =
        InnerCall.volume(method, arguments).map(all -> Arrays.copyOf(all, then.origins()));
    if (volume.isEmpty() && method.needsVolume()) {
      throw new ArgumentException(
          "The method " + method.word() + " needs " + InnerCall.missingOption(method) + ".");
    }
    try {
      FittedFunction fit =
          Refusals.explained(
              () ->
                  InnerCall.fit(
                      method,
                      SelectedTriangle.of(then),
                      volume,
                      InnerCall.PATTERN_CHOICES,
                      arguments));
      Grid full = fit.show("full");
      fit.warnings().forEach(arguments.notes()::warn);
      fit.notes().forEach(arguments.notes()::add);
      return full;
    } catch (FitException unfit) {
      throw new FitException(
          method.title() + " fails on the earlier triangle. " + unfit.getMessage());
    }
  }
}

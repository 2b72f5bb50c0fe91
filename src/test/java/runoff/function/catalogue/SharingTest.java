package runoff.function.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import runoff.cell.Call;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.function.declare.FitCount;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Output;
import runoff.function.declare.SharedFits;
import runoff.testing.RandomCalls;

/**
 * Every show of every function, read from one fit in a random order, has the bits, notes and
 * refusals of the same call made alone. {@code -Dfits=N} tries more.
 */
class SharingTest {
  private static final int FITS = Integer.getInteger("fits", 4);

  private static final Map<String, List<Grid>> RESULT_OPTIONS =
      Map.of(
          "level", List.of(Grid.of(0.6), Grid.of(0.995), Grid.of("")),
          "discount", List.of(Grid.of(0.03), Grid.of(0), Grid.of(2), Grid.row(0.01, 0.02)));

  @ParameterizedTest
  @MethodSource("runoff.function.catalogue.InvariantsTest#all")
  void sharingAFitChangesNoOutcome(FunctionDefinition function) {
    Random random = new Random(function.id().hashCode());
    RandomCalls calls = new RandomCalls(random);
    assertSharedLikeAlone(function, withFewRuns(function), random);
    for (int tried = 0, fitted = 0; fitted < FITS && tried < 20 * FITS; tried++) {
      Call call = calls.next(function);
      if (tried % 10 == 0 || Catalogue.evaluate(call) instanceof Outcome.Success) {
        assertSharedLikeAlone(function, call, random);
        fitted++;
      }
    }
  }

  private static void assertSharedLikeAlone(FunctionDefinition function, Call call, Random random) {
    List<Call> variants = new ArrayList<>(List.of(call, call));
    for (Output output : function.outputs()) {
      variants.add(vary(function, call, output.name(), random));
    }
    Collections.shuffle(variants, random);
    SharedFits fits = new SharedFits();
    for (Call variant : variants) {
      assertThat(Catalogue.evaluate(variant, fits))
          .as(variant::toString)
          .isEqualTo(Catalogue.evaluate(variant));
    }
    assertThat(FitCount.of(fits)).as(call::toString).isLessThanOrEqualTo(1);
  }

  private static Call vary(FunctionDefinition function, Call call, String show, Random random) {
    List<Grid> given = call.arguments();
    int data = function.data().size();
    List<Grid> varied = new ArrayList<>(given.subList(0, data));
    varied.add(Grid.of(show));
    for (int at = data + (given.size() - data) % 2; at < given.size(); at += 2) {
      if (!RESULT_OPTIONS.containsKey(given.get(at).first().display())) {
        varied.addAll(given.subList(at, at + 2));
      }
    }
    function.options().stream()
        .filter(option -> RESULT_OPTIONS.containsKey(option.name()) && random.nextInt(3) > 0)
        .forEach(
            option -> {
              List<Grid> values = RESULT_OPTIONS.get(option.name());
              varied.add(Grid.of(option.name()));
              varied.add(values.get(random.nextInt(values.size())));
            });
    return new Call(call.function(), varied);
  }

  private static Call withFewRuns(FunctionDefinition function) {
    List<Grid> arguments = new ArrayList<>(function.example().call().arguments());
    if (function.options().stream().anyMatch(option -> option.name().equals("simulations"))
        && !arguments.contains(Grid.of("simulations"))) {
      arguments.addAll(List.of(Grid.of("simulations"), Grid.of(300)));
    }
    return new Call(function.id(), arguments);
  }
}

package runoff.function.declare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.cell.Outcome;
import runoff.layout.SelectedTriangle;

/**
 * One worksheet function. Excel's metadata, the batch path, HTTP, the task pane's form, the
 * messages and the reference page all come from this.
 *
 * @param headline what it returns without {@code show}
 * @param options empty if nothing may follow the data, not even {@code show}
 * @param body computes the value that the arguments ask for
 */
public record FunctionDefinition(
    String id,
    Family family,
    String description,
    String headline,
    List<Data> data,
    List<Option<?>> options,
    List<Output> outputs,
    Example example,
    Body body) {
  /** How a function is calculated. */
  @FunctionalInterface
  public interface Body {
    /** The value that the arguments ask for. */
    Grid apply(Arguments arguments);

    /** The model behind every value. A function that is no {@link Declaration} has none. */
    default FittedFunction fit(Arguments arguments) {
      throw new UnsupportedOperationException(arguments.function().id() + " fits no model.");
    }
  }

  /** What comes before the id in a formula. */
  public static final String NAMESPACE = "RUNOFF";

  /** True if {@code show} and options may follow the data. */
  public boolean takesOptions() {
    return !options.isEmpty();
  }

  /** True if {@code show} may have this value. */
  public boolean shows(String output) {
    for (Output each : outputs) {
      if (each.name().equals(output)) {
        return true;
      }
    }
    return false;
  }

  /** True if it has an option of this name, which takes several cells. */
  public boolean takesRange(String option) {
    return options.stream()
        .anyMatch(each -> each.answersTo(Names.normalise(option)) && each.takesRange());
  }

  /** The call's form: "CAPECOD(triangle, premium, [show], [option, value], …)". */
  public String signature() {
    List<String> names =
        data.stream().map(each -> each.optional() ? "[" + each.name() + "]" : each.name()).toList();
    return id
        + "("
        + String.join(", ", names)
        + (takesOptions() ? ", [show], [option, value], …)" : ")");
  }

  /** Computes a call's value, and throws if it cannot. The catalogue turns that into an error. */
  public Outcome.Success apply(List<Grid> given) {
    return answer(new ArgumentBinder(this).bind(given));
  }

  /** What decides the fit of a call with these arguments. It throws if they cannot be read. */
  public FitKey fitKey(List<Grid> given) {
    return new ArgumentBinder(this).bind(given).fitKey();
  }

  Outcome.Success answer(Arguments arguments) {
    Grid value = body.apply(arguments);
    return new Outcome.Success(value, arguments.finalNotes(), arguments.notes().warnings());
  }

  /**
   * Fits the model to a triangle that is already known, so that no cell is read a second time.
   *
   * @param vectors the data that follow the triangle, each with a number for each origin, oldest
   *     first
   * @param options by name, as they would be written in a formula
   */
  public FittedFunction fit(
      SelectedTriangle triangle, List<double[]> vectors, Map<String, Grid> options) {
    List<Grid> given = new ArrayList<>(List.of(Grid.OMITTED));
    vectors.forEach(vector -> given.add(triangle.originOrder().lineUp(Grid.column(vector))));
    given.add(Grid.OMITTED);
    options.forEach((name, value) -> given.addAll(List.of(Grid.of(name), value)));
    return body.fit(new ArgumentBinder(this).bind(given).withTriangle(triangle));
  }
}

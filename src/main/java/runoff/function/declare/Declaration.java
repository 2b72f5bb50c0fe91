package runoff.function.declare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.declare.Output.Shape;

/**
 * Declares a function: how its model is fitted, and what can be shown of it. Only the output that a
 * call asks for is computed. {@code table}, {@code parameters}, the totals, {@code notes}, {@code
 * warnings} and the reading options are added from the rest.
 *
 * @param <R> the fitted model
 */
public final class Declaration<R> {
  private record Shown<R>(Output output, BiFunction<R, Arguments, Grid> value) {}

  private final Family family;
  private final Function<Arguments, R> fit;
  private final List<Data> data;
  private final Map<String, Option<?>> options = new LinkedHashMap<>();
  private final Map<String, Shown<R>> outputs = new LinkedHashMap<>();
  private final Map<String, Column<R>> columns = new LinkedHashMap<>();
  private final Map<String, Function<R, Cell>> parameters = new LinkedHashMap<>();

  /** Calls can share the fit as long as it does not ask for {@code level} or {@code discount}. */
  public Declaration(Family family, Function<Arguments, R> fit, Data... data) {
    this(family, fit, (model, arguments) -> model, data);
  }

  /** A fit that calls share, and a step that finishes it for each call's level and discount. */
  public <F> Declaration(
      Family family, Function<Arguments, F> fit, BiFunction<F, Arguments, R> finish, Data... data) {
    this.family = family;
    this.fit = arguments -> finish.apply(arguments.model(fit), arguments);
    this.data = List.of(data);
  }

  /** Adds options. One with the name of an earlier one replaces it, as do outputs. */
  public Declaration<R> options(Option<?>... added) {
    return options(List.of(added));
  }

  public Declaration<R> options(List<Option<?>> added) {
    added.forEach(option -> options.put(option.name(), option));
    return this;
  }

  public Declaration<R> column(Column<R> column) {
    columns.put(column.name(), column);
    add(
        column.name(),
        Shape.COLUMN,
        column.help(),
        (model, arguments) ->
            lineUp(Grid.column(column.values().apply(model, arguments)), arguments));
    ToDoubleBiFunction<R, Arguments> total = column.total();
    if (total != null) {
      add(
          "total_" + column.name(),
          Shape.TOTAL,
          "The total of " + column.name() + ".",
          (model, arguments) -> Grid.of(total.applyAsDouble(model, arguments)));
    }
    return this;
  }

  /** A number; NaN shows as empty. */
  public Declaration<R> parameter(String name, String help, ToDoubleFunction<R> value) {
    return cell(name, help, model -> Cell.of(value.applyAsDouble(model)));
  }

  /** A parameter that need not be a number. */
  public Declaration<R> cell(String name, String help, Function<R, Cell> value) {
    parameters.put(name, value);
    return add(name, Shape.PARAMETER, help, (model, arguments) -> Grid.of(value.apply(model)));
  }

  public Declaration<R> row(String name, String help, Function<R, double[]> values) {
    parameters.remove(name);
    return add(name, Shape.ROW, help, (model, arguments) -> Grid.row(values.apply(model)));
  }

  public Declaration<R> matrix(String name, String help, Function<R, double[][]> values) {
    return block(name, help, (model, arguments) -> Grid.ofNumbers(values.apply(model)));
  }

  /** A matrix with a row for each origin. It is shown in the order of the user's origins. */
  public Declaration<R> byOrigin(String name, String help, Function<R, double[][]> values) {
    return block(
        name, help, (model, arguments) -> lineUp(Grid.ofNumbers(values.apply(model)), arguments));
  }

  /** Standardised residuals in the triangle's shape, NaN where there is none. */
  public Declaration<R> residuals(Function<R, double[][]> values) {
    return byOrigin("residuals", "Standardised residuals, in the triangle's shape.", values);
  }

  public Declaration<R> block(String name, String help, BiFunction<R, Arguments, Grid> value) {
    return add(name, Shape.BLOCK, help, value);
  }

  /**
   * The finished function. One declaration can give several, with different headlines.
   *
   * @param headline the output that is returned without {@code show}
   * @param example the arguments of an {@link Example}
   */
  public FunctionDefinition define(
      String id, String headline, String description, Object... example) {
    Map<String, Shown<R>> shown = withGatheredOutputs();
    Objects.requireNonNull(shown.get(headline), headline);
    Map<String, Column<R>> table = Map.copyOf(columns);
    List<Option<?>> all = new ArrayList<>(options.values());
    if (data.get(0).kind() == Data.Kind.TRIANGLE) {
      ReadingOptions.FOR_TRIANGLES.stream()
          .filter(o -> !options.containsKey(o.name()))
          .forEach(all::add);
    }
    all.addAll(ReadingOptions.FOR_ALL);
    return new FunctionDefinition(
        id,
        family,
        description,
        headline,
        data,
        List.copyOf(all),
        shown.values().stream().map(Shown::output).toList(),
        new Example(id, List.of(example)),
        new FunctionDefinition.Body() {
          @Override
          public Grid apply(Arguments arguments) {
            return fit(arguments).show(arguments.show().isEmpty() ? headline : arguments.show());
          }

          @Override
          public FittedFunction fit(Arguments arguments) {
            return new Fitted<>(fit.apply(arguments), arguments, table, shown);
          }
        });
  }

  private record Fitted<R>(
      R model, Arguments arguments, Map<String, Column<R>> columns, Map<String, Shown<R>> shown)
      implements FittedFunction {
    @Override
    public double total(String name) {
      Column<R> column = columns.get(name);
      return column == null || !column.inTable().test(arguments)
          ? Double.NaN
          : TableOutputs.total(column, model, arguments);
    }

    @Override
    public Grid show(String output) {
      return Objects.requireNonNull(shown.get(output), output).value().apply(model, arguments);
    }

    @Override
    public List<String> notes() {
      return arguments.finalNotes();
    }

    @Override
    public List<String> warnings() {
      return arguments.notes().warnings();
    }
  }

  private static Grid lineUp(Grid byOrigin, Arguments arguments) {
    return arguments.function().data().get(0).kind() == Data.Kind.TRIANGLE
        ? arguments.selected().originOrder().lineUp(byOrigin)
        : byOrigin;
  }

  private Map<String, Shown<R>> withGatheredOutputs() {
    Map<String, Shown<R>> shown = new LinkedHashMap<>();
    List<Column<R>> table = List.copyOf(columns.values());
    Map<String, Function<R, Cell>> scalars = new LinkedHashMap<>(parameters);
    if (!table.isEmpty()) {
      put(
          shown,
          "table",
          Shape.BLOCK,
          "Every column, with a header, the origins and a total row.",
          (model, arguments) -> TableOutputs.byOrigin(table, model, arguments));
    }
    shown.putAll(outputs);
    if (!scalars.isEmpty() || !table.isEmpty()) {
      put(
          shown,
          "parameters",
          Shape.BLOCK,
          "Every parameter that is one value, by name.",
          (model, arguments) -> TableOutputs.parameters(scalars, model, arguments));
    }
    put(
        shown,
        "notes",
        Shape.BLOCK,
        "What was assumed, excluded or replaced, one line a row.",
        lines(table, Arguments::finalNotes));
    put(
        shown,
        "warnings",
        Shape.BLOCK,
        "The notes that call for care with the result, one line a row.",
        lines(table, arguments -> arguments.notes().warnings()));
    return shown;
  }

  private static <R> BiFunction<R, Arguments, Grid> lines(
      List<Column<R>> table, Function<Arguments, List<String>> source) {
    return (model, arguments) -> {
      if (!table.isEmpty()) {
        // Errors and quantiles add their notes only when they are computed.
        TableOutputs.byOrigin(table, model, arguments);
      }
      List<String> lines = source.apply(arguments);
      return lines.isEmpty() ? Grid.of("None.") : Grid.lines(lines);
    };
  }

  private Declaration<R> add(
      String name, Shape shape, String help, BiFunction<R, Arguments, Grid> value) {
    put(outputs, name, shape, help, value);
    return this;
  }

  private static <R> void put(
      Map<String, Shown<R>> into,
      String name,
      Shape shape,
      String help,
      BiFunction<R, Arguments, Grid> value) {
    into.put(name, new Shown<>(new Output(name, shape, help), value));
  }
}

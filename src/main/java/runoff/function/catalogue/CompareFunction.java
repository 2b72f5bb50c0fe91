package runoff.function.catalogue;

import static runoff.function.declare.Sample.PAID;
import static runoff.function.declare.Sample.PREMIUM;
import static runoff.function.declare.Sample.PRIOR;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.declare.Arguments;
import runoff.function.declare.Data;
import runoff.function.declare.Declaration;
import runoff.function.declare.Family;
import runoff.function.declare.FittedFunction;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.function.declare.ReadingOptions;
import runoff.layout.Range;
import runoff.model.FitException;
import runoff.model.Notes;

/** Every applicable method's totals, side by side. */
final class CompareFunction {
  private static final List<String> TOTALS = List.of("ultimate", "reserve", "se", "cv");

  private static final List<Option<?>> DEVELOPMENT =
      Stream.of(
              InnerCall.PATTERN_CHOICES,
              DevelopmentOptions.SELECTION,
              List.<Option<?>>of(DevelopmentOptions.FACTORS),
              DevelopmentOptions.TAIL_CURVE,
              DevelopmentOptions.ADJUSTMENTS)
          .flatMap(List::stream)
          .distinct()
          .toList();

  private static final Option<Boolean> METHODS =
      Option.<Boolean>named(
              "methods", "all adds the more specialised methods, below the usual ones.")
          .orWord("usual", false)
          .orWord("all", true)
          .byDefault("usual");

  private static final Option<Range> INCURRED =
      Option.range(
          "incurred",
          "Paid claims plus case reserves. It adds the consensus, which alone uses them.",
          "a triangle with the same origins and ages");

  private CompareFunction() {}

  static FunctionDefinition compare(String id) {
    return new Declaration<>(Family.CORE, CompareFunction::tabulate, Data.TRIANGLE)
        .options(InnerCall.VOLUMES)
        .options(DEVELOPMENT)
        .options(METHODS, INCURRED)
        .block(
            "table",
            "A row for each method: its ultimate, reserve, se and cv, or why it has none.",
            (table, arguments) -> table)
        .define(
            id,
            "table",
            "Every method that applies to the triangle, side by side.",
            PAID,
            "table",
            "prior",
            PRIOR,
            "premium",
            PREMIUM);
  }

  private static Grid tabulate(Arguments arguments) {
    arguments.triangle();
    List<Cell> header = new ArrayList<>(List.of(Cell.of("method")));
    TOTALS.forEach(name -> header.add(Cell.of(name)));
    header.add(Cell.of("note"));
    List<List<Cell>> rows = new ArrayList<>(List.of(header));
    List<String> lacking = new ArrayList<>();
    Map<String, List<String>> warned = new LinkedHashMap<>();
    boolean all = arguments.get(METHODS);
    for (ReservingMethod method : ReservingMethod.values()) {
      if (!(method.isUsual() || all || (method.usesAllData() && arguments.has(INCURRED)))) {
        continue;
      }
      Optional<double[]> volume = InnerCall.volume(method, arguments);
      if (volume.isEmpty() && method.needsVolume()) {
        lacking.add(method.title());
      } else {
        List<Cell> row = new ArrayList<>(List.of(Cell.of(method.title())));
        try {
          FittedFunction fit = Refusals.explained(() -> fit(method, volume, arguments));
          row.addAll(Refusals.explained(() -> totals(method, fit)));
          fit.warnings()
              .forEach(
                  warning ->
                      warned
                          .computeIfAbsent(warning, key -> new ArrayList<>())
                          .add(method.title()));
        } catch (FitException unfit) {
          TOTALS.forEach(name -> row.add(Cell.undefined()));
          row.add(Cell.of(String.valueOf(unfit.getMessage())));
        }
        rows.add(row);
      }
    }
    passOnWarnings(warned, arguments.notes());
    arguments.notes().addFor(lacking, "Methods that lack their prior or premium are left out");
    return Grid.ofRows(rows, Cell.undefined());
  }

  /** A warning that several methods give is about the data. One method's own is a note here. */
  private static void passOnWarnings(Map<String, List<String>> methodsByWarning, Notes notes) {
    notes.warnings().forEach(methodsByWarning::remove);
    methodsByWarning.forEach(
        (warning, titles) -> {
          Notes about = notes.about(Notes.abridge(titles));
          if (titles.size() > 1) {
            about.warn(warning);
          } else {
            about.add(warning);
          }
        });
  }

  private static FittedFunction fit(
      ReservingMethod method, Optional<double[]> volume, Arguments caller) {
    for (Option<?> option : DEVELOPMENT) {
      if (caller.has(option) && !method.takes(option.name())) {
        throw new FitException("This method cannot honour " + option.name() + ".");
      }
    }
    List<Option<?>> options = new ArrayList<>(DEVELOPMENT);
    options.add(ReadingOptions.DECIMAL);
    if (method.usesAllData() && caller.has(INCURRED)) {
      options.add(INCURRED);
      options.addAll(ReadingOptions.FOR_TRIANGLES);
    }
    return InnerCall.fit(method, caller.selected(), volume, options, caller);
  }

  /** The method's totals, and a note if it lacks the error that it should have. */
  private static List<Cell> totals(ReservingMethod method, FittedFunction fit) {
    List<Cell> cells =
        new ArrayList<>(TOTALS.stream().map(name -> Cell.of(fit.total(name))).toList());
    boolean lacksError = method.shows("se") && Double.isNaN(fit.total("se"));
    cells.add(
        lacksError
            ? Cell.of("No error estimate; see " + method.functionId() + ".")
            : Cell.undefined());
    return cells;
  }
}

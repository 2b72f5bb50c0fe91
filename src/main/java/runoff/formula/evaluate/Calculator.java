package runoff.formula.evaluate;

import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Call;
import runoff.cell.Cell;
import runoff.cell.Outcome;
import runoff.formula.book.Book;
import runoff.formula.book.CalculationSettings;
import runoff.formula.book.Formula;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/**
 * Recalculates every formula of a book.
 *
 * <p>A formula cannot know that an empty cell it reads is about to be spilled into. So if a spill
 * has grown, the book is calculated again, with those cells now marked as the spill's. Runoff calls
 * whose arguments are the same are not run again.
 */
public final class Calculator {
  /**
   * A pass after the second is needed only where a spill's size depends on another spill's new
   * cells.
   */
  private static final int MAX_PASSES = 100;

  private final Book book;
  private final List<Formula> formulas;
  private final Spills spills = new Spills(Book.MAX_CELLS);
  private final Set<Formula> unsettledSpills = new HashSet<>();

  /** Whether anything in the book differs from the file, as far as is known yet. */
  private boolean anyChange;

  /** Whether a formula whose precedents cannot be listed was kept because nothing had changed. */
  private boolean keptAssumingNoChange;

  private Calculator(Book book) {
    this.book = book;
    this.formulas = book.formulas();
    this.anyChange = book.hasInputs();
  }

  /**
   * Leaves every formula settled.
   *
   * @param now what NOW gives, or null to keep the saved values of formulas that read the clock
   */
  public static void recalculate(
      Book book, Function<Call, Outcome> functions, @Nullable LocalDateTime now) {
    Calculator calculator = new Calculator(book);
    RunoffNames names = new RunoffNames(book);
    names.bind(calculator.formulas);
    try (RunoffCalls calls = new RunoffCalls(functions)) {
      int passes = 0;
      boolean settled;
      do {
        settled =
            calculator.pass(
                new Environment(
                    book, names, calls, new RangeReader(), new RepeatedArguments(), now),
                ++passes);
      } while (!settled);
    }
  }

  private boolean pass(Environment environment, int number) {
    formulas.forEach(Formula::reset);
    spills.startPass();
    keptAssumingNoChange = false;
    new CalculationOrder(new Pass(environment)).run(formulas);
    anyChange |=
        formulas.stream()
            .anyMatch(formula -> formula.isChanged() || formula.state() == Formula.State.STALE);
    Formula grown = spills.grown();
    if (grown != null && number >= MAX_PASSES) {
      unsettledSpills.add(grown);
    }
    return grown == null && !(keptAssumingNoChange && anyChange);
  }

  private final class Pass implements CalculationOrder.Work {
    private final Environment environment;

    Pass(Environment environment) {
      this.environment = environment;
    }

    @Override
    public void calculate(Formula formula) {
      if (formula.kind() == Formula.Kind.DATA_TABLE) {
        throw new UnsupportedFormula("it is a what-if data table");
      }
      if (book.settings().precisionAsDisplayed()) {
        throw new UnsupportedFormula("the workbook is set to \"precision as displayed\"");
      }
      if (unsettledSpills.contains(formula)) {
        throw new UnsupportedFormula("the size of its spill does not settle");
      }
      try {
        FormulaResults.settle(formula, new Evaluation(environment, formula), spills);
      } catch (Suspension.StaleInput dependent) {
        formula.settle(Formula.State.STALE, formula.saved(), "it " + dependsOn(dependent.stale));
      }
    }

    @Override
    public List<Iterator<Object>> precedents(Formula formula) {
      return Precedents.of(book, formula).contents();
    }

    @Override
    public void keep(List<Formula> kept, String reason) {
      String why =
          kept.stream()
              .map(Calculator.this::whyStale)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      for (Formula formula : kept) {
        formula.settle(
            why == null ? Formula.State.KEPT : Formula.State.STALE,
            formula.saved(),
            why == null ? reason : reason + ", and it " + why);
      }
    }
  }

  /** Why the saved value of a formula that is not calculated cannot be trusted, or null. */
  private @Nullable String whyStale(Formula formula) {
    CalculationSettings settings = book.settings();
    // Some libraries save 0 for every formula and ask Excel to recalculate.
    boolean placeholder =
        settings.recalculateOnOpening() && formula.saved().first().equals(Cell.of(0));
    if (!formula.hasSavedValue() || placeholder) {
      return "has no saved value";
    }
    if (settings.incomplete()) {
      return "was saved before it had been recalculated";
    }
    Precedents precedents = Precedents.of(book, formula);
    if (precedents.enteredName()) {
      return "uses a name whose value has changed";
    }
    for (Value.Reference range : precedents.ranges()) {
      String why = whyStale(range);
      if (why != null) {
        return why;
      }
    }
    keptAssumingNoChange |= precedents.readsFurther() && !anyChange;
    return precedents.readsFurther() && anyChange ? "may read cells that have changed" : null;
  }

  private static @Nullable String whyStale(Value.Reference range) {
    for (Iterator<Object> contents = range.sheet().nonConstantsIn(range.area());
        contents.hasNext(); ) {
      Object content = contents.next();
      if (content instanceof Formula input && input.state() == Formula.State.STALE) {
        return dependsOn(input);
      }
      if (!(content instanceof Formula input) || input.isChanged()) {
        return "reads " + range.sheet().address(range.area()) + ", which has changed";
      }
    }
    return null;
  }

  private static String dependsOn(Formula stale) {
    return "depends on " + stale.address() + ", which is stale";
  }
}

package runoff.formula.evaluate;

import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.DateSystem;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.book.DefinedName;
import runoff.formula.book.Formula;
import runoff.formula.book.Table;
import runoff.formula.evaluate.Scope.Mode;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.Operator;
import runoff.formula.syntax.Parser;
import runoff.formula.value.CallContext;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;
import runoff.model.Cancellation;

/** One attempt to evaluate one formula. It may end in a {@link Suspension} and be made again. */
final class Evaluation implements CallContext {
  /** Nesting, counted through names and LAMBDAs too. It keeps the Java stack small. */
  private static final int MAX_DEPTH = 500;

  private static final int MAX_STEPS = 20_000_000;

  private final Environment environment;
  private final Formula formula;
  private final References references;
  private final FunctionCalls calls;
  private int depth;
  private int steps;
  private double noise;

  Evaluation(Environment environment, Formula formula) {
    this.environment = environment;
    this.formula = formula;
    this.references = new References(environment.book(), formula);
    this.calls = new FunctionCalls(this, environment);
  }

  /** The formula's values, before they are fitted to its cells. */
  Matrix result() {
    Scope scope = formula.kind() == Formula.Kind.PLAIN ? Scope.PLAIN : Scope.ARRAY;
    Value value = operand(formula.source().expression(), scope);
    noise = value.noise();
    try {
      return read(value instanceof Value.Scalar scalar ? Value.of(scalar.cell()) : value);
    } catch (FormulaError error) {
      return read(Value.of(error.value()));
    }
  }

  /** How far rounding alone may put Excel's value from this number of the result. */
  double margin(double number) {
    return noise + calls.tolerance() * Math.abs(number);
  }

  FunctionCalls calls() {
    return calls;
  }

  References references() {
    return references;
  }

  /** The expression where one value is wanted, or one for each element. */
  Value operand(Expression expression, Scope scope) {
    Value value = evaluate(expression, scope);
    return scope.mode() == Mode.PLAIN ? references.intersect(value) : value;
  }

  Value evaluate(Expression expression, Scope scope) {
    if (depth >= MAX_DEPTH || ++steps > MAX_STEPS) {
      throw new UnsupportedFormula("its names or LAMBDAs nest too deeply or run too long");
    }
    Cancellation.check();
    depth++;
    try {
      return dispatch(expression, scope);
    } catch (FormulaError error) {
      return Value.of(error.value());
    } finally {
      depth--;
    }
  }

  private Value dispatch(Expression expression, Scope scope) {
    if (expression instanceof Expression.Cells cells) {
      return references.cells(cells);
    } else if (expression instanceof Expression.Constant constant) {
      return Value.of(constant.value());
    } else if (expression instanceof Expression.FunctionCall call) {
      return calls.call(call, scope);
    } else if (expression instanceof Expression.Chain chain) {
      return chain(chain, scope);
    } else if (expression instanceof Expression.Bracketed bracketed) {
      return evaluate(bracketed.inner(), scope);
    } else if (expression instanceof Expression.Unary unary) {
      return Operators.unary(unary.operator(), operand(unary.operand(), scope), this);
    } else if (expression instanceof Expression.Name name) {
      return name(name, scope);
    } else if (expression instanceof Expression.TablePart part) {
      return references.tablePart(part);
    } else if (expression instanceof Expression.ArrayConstant array) {
      return Matrix.of(array.values());
    } else if (expression instanceof Expression.Invocation invocation) {
      return calls.invoke(evaluate(invocation.function(), scope), invocation.arguments(), scope);
    } else if (expression instanceof Expression.Missing) {
      return new Value.Omitted();
    }
    throw new UnsupportedFormula(
        expression instanceof Expression.External
            ? "it refers to another workbook"
            : "Runoff cannot read the formula");
  }

  private Value chain(Expression.Chain chain, Scope scope) {
    List<Expression> operands = chain.operands();
    boolean joinsReferences = chain.operators().get(0).joinsReferences();
    Value left =
        joinsReferences ? evaluate(operands.get(0), scope) : operand(operands.get(0), scope);
    for (int k = 1; k < operands.size(); k++) {
      Operator operator = chain.operators().get(k - 1);
      boolean last = depth == 1 && k == operands.size() - 1;
      left =
          joinsReferences
              ? Operators.combineReferences(operator, left, evaluate(operands.get(k), scope))
              : Operators.binary(operator, left, operand(operands.get(k), scope), last, this);
    }
    return left;
  }

  private Value name(Expression.Name name, Scope scope) {
    Value value = find(name, scope);
    if (value == null) {
      throw new UnsupportedFormula("the name " + name.name() + " is not defined");
    }
    return value;
  }

  /** True if the name is defined as one range, and not by a formula. */
  boolean isPlainRange(Expression.Name name) {
    DefinedName defined = environment.book().nameUsedBy(name, formula.sheet());
    return defined != null && defined.expression() instanceof Expression.Cells;
  }

  /** The value of a variable, a defined name or a table's name, or null if there is none. */
  @Nullable Value find(Expression.Name name, Scope scope) {
    Value variable = scope.variables().get(name.name());
    if (variable != null) {
      return variable;
    }
    DefinedName defined = environment.book().nameUsedBy(name, formula.sheet());
    if (defined != null) {
      return evaluate(defined.expression(), Scope.ARRAY);
    }
    Table table = environment.book().table(name.name());
    return table == null
        ? null
        : references.tablePart(new Expression.TablePart(table.name(), List.of(), List.of()));
  }

  @Override
  public Matrix read(Value value) {
    if (value instanceof Value.Reference range) {
      return environment.ranges().read(range);
    }
    return value instanceof Matrix matrix ? matrix : Matrix.of(Grid.of(first(value)));
  }

  @Override
  public Cell first(Value value) {
    if (value instanceof Value.Scalar scalar) {
      if (scalar.noise() > 0) {
        calls.loseTrackOfNoise();
      }
      return scalar.cell();
    } else if (value instanceof Value.Reference range) {
      return environment.ranges().first(range);
    } else if (value instanceof Matrix matrix) {
      return matrix.at(0, 0);
    } else if (value instanceof Value.Omitted) {
      return Cell.blank();
    } else if (value instanceof Value.Union) {
      throw new UnsupportedFormula("it gives several ranges to a function that takes one");
    }
    throw new FormulaError(Errors.CALC);
  }

  @Override
  public DateSystem dates() {
    return environment.book().settings().dates();
  }

  @Override
  public Value.Reference caller() {
    boolean fixed = formula.kind() == Formula.Kind.LEGACY_ARRAY;
    return new Value.Reference(
        formula.sheet(),
        fixed ? formula.savedExtent() : Area.cell(formula.row(), formula.column()));
  }

  @Override
  public Value resolve(String text) {
    Expression target = Parser.parseReference(text, formula.row(), formula.column());
    if (target instanceof Expression.Name name) {
      return find(name, Scope.ARRAY) instanceof Value.Reference range
          ? range
          : Value.of(Errors.REF);
    }
    boolean reference =
        target instanceof Expression.Cells
            || target instanceof Expression.TablePart
            || target instanceof Expression.External
            || (target instanceof Expression.Chain chain
                && chain.operators().contains(Operator.RANGE))
            || (target instanceof Expression.FunctionCall && text.strip().endsWith("#"));
    return reference ? evaluate(target, Scope.ARRAY) : Value.of(Errors.REF);
  }

  @Override
  public LocalDateTime now() {
    LocalDateTime now = environment.now();
    if (now == null) {
      throw new UnsupportedFormula("it reads the clock");
    }
    return now;
  }
}

package runoff.formula.evaluate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.DateSystem;
import runoff.cell.Errors;
import runoff.formula.syntax.Operator;
import runoff.formula.value.CallContext;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.Ordering;
import runoff.formula.value.Texts;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** The operators, over values and over references. */
final class Operators {
  private static final Set<Operator> CARRY_NOISE =
      EnumSet.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE);

  private Operators() {}

  static Value unary(Operator operator, Value operand, CallContext context) {
    if (operator != Operator.PERCENT && operand instanceof Value.Scalar scalar) {
      return new Value.Scalar(unary(operator, scalar.cell(), context.dates()), scalar.noise());
    }
    if (operand.isSingle()) {
      return Value.of(unary(operator, context.first(operand), context.dates()));
    }
    Matrix cells = context.read(operand);
    return Matrix.of(
        cells.rows(), cells.columns(), (r, c) -> unary(operator, cells.at(r, c), context.dates()));
  }

  private static Cell unary(Operator operator, Cell operand, DateSystem dates) {
    return switch (operator) {
      case NEGATE -> Cell.of(-Numbers.of(operand, dates));
      case PERCENT -> Numbers.cell(Numbers.of(operand, dates) / 100);
      default -> operand;
    };
  }

  /**
   * Applies an operator element by element.
   *
   * @param last it is the formula's last operation
   */
  static Value binary(
      Operator operator, Value left, Value right, boolean last, CallContext context) {
    DateSystem dates = context.dates();
    if (left.isSingle() && right.isSingle()) {
      try {
        if (left.noise() + right.noise() > 0 && CARRY_NOISE.contains(operator)) {
          return withNoise(operator, left, right, last, context);
        }
        return Value.of(binary(operator, context.first(left), context.first(right), last, dates));
      } catch (FormulaError error) {
        return Value.of(error.value());
      }
    }
    Matrix a = context.read(left);
    Matrix b = context.read(right);
    return Matrix.stretched(
        List.of(a, b),
        (r, c) -> binary(operator, a.stretchedAt(r, c), b.stretchedAt(r, c), last, dates));
  }

  /** Arithmetic on a number whose last digits may differ from Excel's, by first-order bounds. */
  private static Value withNoise(
      Operator operator, Value left, Value right, boolean last, CallContext context) {
    double a = number(left, context);
    double b = number(right, context);
    double noise =
        switch (operator) {
          case MULTIPLY -> left.noise() * Math.abs(b) + right.noise() * Math.abs(a);
          case DIVIDE -> (left.noise() + right.noise() * Math.abs(a / b)) / Math.abs(b);
          default -> left.noise() + right.noise();
        };
    return new Value.Scalar(
        Numbers.cell(arithmetic(operator, a, b, last)), Double.isFinite(noise) ? noise : 0);
  }

  private static double number(Value value, CallContext context) {
    return Numbers.of(
        value instanceof Value.Scalar scalar ? scalar.cell() : context.first(value),
        context.dates());
  }

  private static Cell binary(
      Operator operator, Cell left, Cell right, boolean last, DateSystem dates) {
    return switch (operator) {
      case JOIN -> Texts.cell(Texts.of(left) + Texts.of(right));
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER ->
          Numbers.cell(
              arithmetic(operator, Numbers.of(left, dates), Numbers.of(right, dates), last));
      default -> Cell.of(operator.holds(Ordering.compareOperands(left, right)));
    };
  }

  private static double arithmetic(Operator operator, double left, double right, boolean last) {
    return switch (operator) {
      case ADD -> last ? Numbers.finalSum(left, right) : left + right;
      case SUBTRACT -> last ? Numbers.finalSum(left, -right) : left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> Numbers.divide(left, right);
      default -> Numbers.power(left, right);
    };
  }

  static Value combineReferences(Operator operator, Value left, Value right) {
    if (operator == Operator.UNION
        && left instanceof Value.Scalar one
        && one.cell() instanceof Cell.Numeric) {
      throw new UnsupportedFormula("it has a comma between numbers, which Excel would not accept");
    }
    List<Value.Reference> parts = new ArrayList<>(references(left));
    parts.addAll(references(right));
    if (operator == Operator.UNION) {
      return new Value.Union(parts);
    }
    if (parts.size() > 2) {
      throw new UnsupportedFormula("it spans or intersects several ranges at once");
    }
    Value.Reference a = parts.get(0);
    Value.Reference b = parts.get(1);
    FormulaError.require(a.sheet().equals(b.sheet()), Errors.VALUE);
    Area area =
        operator == Operator.RANGE ? a.area().span(b.area()) : a.area().intersection(b.area());
    return area == null ? Value.of(Errors.NULL) : new Value.Reference(a.sheet(), area);
  }

  private static List<Value.Reference> references(Value value) {
    if (value instanceof Value.Reference reference) {
      return List.of(reference);
    }
    if (value instanceof Value.Union union) {
      return union.parts();
    }
    if (value instanceof Value.Scalar scalar) {
      FormulaError.raiseIfError(scalar.cell());
    }
    throw new FormulaError(Errors.VALUE);
  }
}

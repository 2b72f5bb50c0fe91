package runoff.formula.builtin;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.DateSystem;
import runoff.cell.Errors;
import runoff.formula.value.CallContext;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Numbers;
import runoff.formula.value.Texts;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** The arguments of one call, converted as Excel converts them. An error among them is raised. */
final class BuiltinArguments {
  private final Signature signature;
  private final Value[] values;
  private final CallContext context;
  private final boolean inArray;
  private @Nullable BitSet elements;
  private double noise;

  BuiltinArguments(Signature signature, Value[] values, CallContext context, boolean inArray) {
    this.signature = signature;
    this.values = values;
    this.context = context;
    this.inArray = inArray;
  }

  CallContext context() {
    return context;
  }

  DateSystem dates() {
    return context.dates();
  }

  /** True if the argument was an array, and the function is being applied to each element. */
  boolean isElement(int index) {
    return elements != null && elements.get(index);
  }

  void setElement(int index, Cell element) {
    elements = elements == null ? new BitSet() : elements;
    elements.set(index);
    values[index] = Value.of(element);
  }

  /** Gives up if the function is being applied to each element of an array. */
  void refuseElements(String reason) {
    if (elements != null) {
      throw new UnsupportedFormula(reason);
    }
  }

  /** Notes that rounding may put Excel's result this far from the one that is being computed. */
  void allowNoise(double amount) {
    noise += Double.isFinite(amount) ? Math.abs(amount) : 0;
  }

  double noise() {
    return noise;
  }

  boolean inArray() {
    return inArray;
  }

  int count() {
    return values.length;
  }

  /** False if the argument is absent, or left out between commas. */
  boolean has(int index) {
    return index < values.length && !(values[index] instanceof Value.Omitted);
  }

  Value value(int index) {
    return values[index];
  }

  /** The argument as one cell, which may be an error. */
  Cell cell(int index) {
    return index < values.length ? context.first(values[index]) : Cell.blank();
  }

  double number(int index) {
    Cell cell = cell(index);
    if (cell instanceof Cell.Logical && signature.kindAt(index) == Parameter.Kind.STRICT) {
      throw new FormulaError(Errors.VALUE);
    }
    return Numbers.of(cell, context.dates());
  }

  double number(int index, double otherwise) {
    return has(index) ? number(index) : otherwise;
  }

  /** The number without its fraction. */
  int integer(int index) {
    return (int) number(index);
  }

  int integer(int index, int otherwise) {
    return has(index) ? integer(index) : otherwise;
  }

  String text(int index) {
    return Texts.of(cell(index));
  }

  boolean truth(int index) {
    return Numbers.truth(cell(index));
  }

  boolean truth(int index, boolean otherwise) {
    return has(index) ? truth(index) : otherwise;
  }

  Matrix matrix(int index) {
    return context.read(values[index]);
  }

  /** The elements of {@link #nonError}. */
  Matrix array(int index) {
    return context.read(nonError(index));
  }

  /** The argument, unless it is a single computed error, which is raised. */
  Value nonError(int index) {
    if (values[index] instanceof Value.Scalar scalar) {
      FormulaError.raiseIfError(scalar.cell());
    }
    return values[index];
  }

  Value.Reference reference(int index) {
    if (nonError(index) instanceof Value.Reference reference) {
      return reference;
    }
    throw new UnsupportedFormula("it gives a computed value to a function that takes a range");
  }

  /** Calls the argument, which is a LAMBDA. */
  Value call(int index, Value... arguments) {
    if (nonError(index) instanceof Value.Lambda lambda) {
      return lambda.body().apply(List.of(arguments));
    }
    throw new FormulaError(Errors.VALUE);
  }

  /**
   * Visits the arguments from one index up to, but not including, another.
   *
   * @param direct takes a value that stands in the formula itself
   * @param listed takes each used element of a range or an array
   */
  void forEach(int from, int to, Consumer<Cell> direct, Consumer<Cell> listed) {
    for (int k = from; k < to; k++) {
      if (values[k] instanceof Value.Union union) {
        union.parts().forEach(part -> context.read(part).forEach(listed));
      } else if (values[k] instanceof Value.Reference || values[k] instanceof Matrix) {
        matrix(k).forEach(listed);
      } else {
        direct.accept(cell(k));
      }
    }
  }

  /** All the numbers, as SUM takes them: text and booleans count only when given directly. */
  double[] numbers() {
    return numbers(0, count());
  }

  double[] numbers(int index) {
    return numbers(index, index + 1);
  }

  double[] numbers(int from, int to) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    forEach(
        from,
        to,
        cell -> numbers.add(Numbers.of(cell, context.dates())),
        cell -> {
          if (FormulaError.raiseIfError(cell) instanceof Cell.Numeric number) {
            numbers.add(number.value());
          }
        });
    return numbers.build().toArray();
  }
}

package runoff.formula.builtin;

import java.util.Arrays;
import java.util.Objects;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.CallContext;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Value;

/** One of Excel's functions: how it takes its arguments, and what it computes. */
public final class Builtin {
  /** Fifteen digits, which is all that LibreOffice saves and Excel shows. */
  public static final double EXACT = 6e-15;

  /** Computes the result, or throws a {@link FormulaError}. */
  @FunctionalInterface
  interface Body {
    Value apply(BuiltinArguments arguments);
  }

  private final Signature signature;
  private final Body body;
  private final double tolerance;
  private final boolean probability;
  private final Cell padding;

  Builtin(Signature signature, Body body) {
    this(signature, body, EXACT, false, Errors.NA);
  }

  private Builtin(
      Signature signature, Body body, double tolerance, boolean probability, Cell padding) {
    this.signature = signature;
    this.body = body;
    this.tolerance = tolerance;
    this.probability = probability;
    this.padding = padding;
  }

  /** The same function, known to agree with Excel's algorithm only this closely. */
  Builtin within(double relative) {
    return new Builtin(signature, body, relative, false, padding);
  }

  /**
   * As {@link #within}, for a probability p. The error is a share of p or of 1 − p, whichever is
   * less.
   */
  Builtin withinOfNearerTail(double relative) {
    return new Builtin(signature, body, relative, true, padding);
  }

  /** The same function, which gives this in the surplus cells of a fixed-size array formula. */
  Builtin padding(Cell surplus) {
    return new Builtin(signature, body, tolerance, probability, surplus);
  }

  public double tolerance() {
    return tolerance;
  }

  public Signature signature() {
    return signature;
  }

  /**
   * Applies the function, element by element where it wants one value and is given several.
   *
   * @param inArray the call is part of an array formula
   */
  public Value apply(Value[] values, CallContext context, boolean inArray) {
    Matrix[] arrays = null;
    for (int k = 0; k < values.length; k++) {
      Parameter.Kind kind = signature.kindAt(k);
      if (kind == Parameter.Kind.STRICT) {
        FormulaError.require(
            k >= signature.required() || !(values[k] instanceof Value.Omitted), Errors.NA);
        FormulaError.require(values[k].isSingle() || values[k] instanceof Matrix, Errors.VALUE);
      }
      if ((kind == Parameter.Kind.SINGLE || kind == Parameter.Kind.STRICT)
          && !values[k].isSingle()) {
        arrays = arrays == null ? new Matrix[values.length] : arrays;
        arrays[k] = context.read(values[k]);
      }
    }
    BuiltinArguments arguments = new BuiltinArguments(signature, values, context, inArray);
    return arrays == null
        ? withNoise(body.apply(arguments), arguments)
        : applyToEach(arrays, arguments);
  }

  private Value withNoise(Value result, BuiltinArguments arguments) {
    if (tolerance == EXACT && arguments.noise() == 0) {
      return result;
    }
    if (result instanceof Value.Scalar scalar && scalar.cell() instanceof Cell.Numeric number) {
      double size = Math.abs(number.value());
      double exposed = probability ? Math.min(size, Math.abs(1 - size)) : size;
      return new Value.Scalar(number, tolerance * exposed + EXACT * size + arguments.noise());
    }
    return result instanceof Matrix array && arguments.noise() > 0
        ? array.withNoise(arguments.noise())
        : result;
  }

  private Value applyToEach(Matrix[] arrays, BuiltinArguments arguments) {
    return Matrix.stretched(
            Arrays.stream(arrays).filter(Objects::nonNull).toList(),
            (row, column) -> {
              for (int k = 0; k < arrays.length; k++) {
                if (arrays[k] != null) {
                  arguments.setElement(k, arrays[k].stretchedAt(row, column));
                }
              }
              return arguments.context().first(body.apply(arguments));
            })
        .withPadding(padding);
  }
}

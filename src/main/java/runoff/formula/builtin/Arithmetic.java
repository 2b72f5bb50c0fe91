package runoff.formula.builtin;

import static java.util.Objects.requireNonNull;
import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.strict;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.builtin.Signature.takesNothing;
import static runoff.formula.value.FormulaError.require;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Numbers;
import runoff.formula.value.UnsupportedFormula;

/** Rounding, powers, logarithms and trigonometry. A result that is not finite is #NUM!. */
final class Arithmetic {
  private static final int MAX_FACTORIAL = 170;
  private static final double MAX_WHOLE = 0x1p53;
  private static final double MAX_ANGLE = 1 << 27;

  private Arithmetic() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "ABS" -> unary(Math::abs);
      case "SIGN" -> unary(Math::signum);
      case "SQRT" -> unary(Math::sqrt);
      case "EXP" -> unary(Math::exp);
      case "LN" -> unary(Math::log);
      case "LOG10" -> unary(Math::log10);
      case "LOG" ->
          takes("number")
              .optional("base")
              .givesNumber(a -> logarithm(a.number(0), a.count() > 1 ? a.number(1) : 10));
      case "POWER" ->
          takes("base", "exponent").givesNumber(a -> Numbers.power(a.number(0), a.number(1)));
      case "ROUND" -> rounding(takes("number", "digits"), RoundingMode.HALF_UP);
      case "ROUNDUP" -> rounding(takes("number", "digits"), RoundingMode.UP);
      case "ROUNDDOWN" -> rounding(takes("number", "digits"), RoundingMode.DOWN);
      case "TRUNC" -> rounding(takes("number").optional("digits"), RoundingMode.DOWN);
      case "INT" -> unary(x -> whole(x, RoundingMode.FLOOR));
      case "EVEN" -> unary(x -> 2 * whole(x / 2, RoundingMode.UP));
      case "ODD" ->
          unary(x -> (x < 0 ? -1 : 1) * (2 * whole((Math.abs(x) + 1) / 2, RoundingMode.UP) - 1));
      case "MROUND" ->
          takes(strict("number"), strict("step"))
              .givesNumber(a -> nearestMultiple(a.number(0), a.number(1)));
      case "CEILING" ->
          takes("number", "step")
              .givesNumber(a -> classicMultiple(a.number(0), a.number(1), RoundingMode.CEILING));
      case "FLOOR" ->
          takes("number", "step")
              .givesNumber(a -> classicMultiple(a.number(0), a.number(1), RoundingMode.FLOOR));
      case "CEILING.MATH" ->
          multiple(takes("number").optional("step", "mode"), RoundingMode.CEILING, RoundingMode.UP);
      case "FLOOR.MATH" ->
          multiple(takes("number").optional("step", "mode"), RoundingMode.FLOOR, RoundingMode.DOWN);
      case "CEILING.PRECISE", "ISO.CEILING" ->
          multiple(takes("number").optional("step"), RoundingMode.CEILING, RoundingMode.CEILING);
      case "FLOOR.PRECISE" ->
          multiple(takes("number").optional("step"), RoundingMode.FLOOR, RoundingMode.FLOOR);
      case "MOD" -> takes("number", "divisor").givesNumber(a -> modulo(a.number(0), a.number(1)));
      case "QUOTIENT" ->
          takes(strict("number"), strict("divisor"))
              .givesNumber(a -> whole(Numbers.divide(a.number(0), a.number(1)), RoundingMode.DOWN));
      case "FACT" -> unary(Arithmetic::factorial);
      case "FACTDOUBLE" -> takes(strict("number")).givesNumber(a -> doubleFactorial(a.number(0)));
      case "GCD" -> ofWholeNumbers(BigInteger::gcd);
      case "LCM" -> ofWholeNumbers((a, b) -> a.signum() == 0 ? a : a.divide(a.gcd(b)).multiply(b));
      case "SQRTPI" -> takes(strict("number")).givesNumber(a -> Math.sqrt(a.number(0) * Math.PI));
      case "DELTA" ->
          takes(strict("number"))
              .optional(strict("other"))
              .givesNumber(a -> a.number(0) == a.number(1) ? 1 : 0);
      case "COMBIN" ->
          takes("items", "chosen")
              .givesNumber(a -> combinations(a.number(0), a.number(1)))
              .within(1e-12);
      case "PI" -> takesNothing().givesNumber(a -> Math.PI);
      case "DEGREES" -> unary(Math::toDegrees);
      case "RADIANS" -> unary(Math::toRadians);
      case "SIN" -> circular(Math::sin);
      case "COS" -> circular(Math::cos);
      case "TAN" -> circular(Math::tan);
      case "ASIN" -> unary(Math::asin);
      case "ACOS" -> unary(Math::acos);
      case "ATAN" -> unary(Math::atan);
      case "SINH" -> unary(Math::sinh);
      case "COSH" -> unary(Math::cosh);
      case "TANH" -> unary(Math::tanh);
      case "ATAN2" -> takes("x", "y").givesNumber(a -> direction(a.number(0), a.number(1)));
      case "ASINH" -> unary(x -> FastMath.asinh(x)).within(1e-13);
      case "ACOSH" -> unary(x -> FastMath.acosh(x)).within(1e-13);
      case "ATANH" -> unary(x -> FastMath.atanh(x)).within(1e-13);
      default -> null;
    };
  }

  private static Builtin unary(DoubleUnaryOperator function) {
    return takes("number").givesNumber(a -> function.applyAsDouble(a.number(0)));
  }

  private static Builtin rounding(Signature signature, RoundingMode mode) {
    return signature.givesNumber(a -> Numbers.round(a.number(0), a.integer(1), mode));
  }

  private static double whole(double x, RoundingMode mode) {
    return x == Math.rint(x) ? x : Numbers.round(x, 0, mode);
  }

  private static double logarithm(double x, double base) {
    require(x > 0 && base > 0, Errors.NUM);
    return base == 10 ? Math.log10(x) : Numbers.divide(Math.log(x), Math.log(base));
  }

  private static double nearestMultiple(double x, double step) {
    require(x * step >= 0, Errors.NUM);
    return step == 0 ? 0 : Math.floor(x / step + 0.5) * step;
  }

  private static double classicMultiple(double x, double step, RoundingMode mode) {
    require(x <= 0 || step >= 0, Errors.NUM);
    require(step != 0 || x == 0 || mode == RoundingMode.CEILING, Errors.DIV0);
    return step == 0 ? 0 : whole(x / step, mode) * step;
  }

  private static Builtin multiple(Signature signature, RoundingMode usual, RoundingMode bySize) {
    return signature.givesNumber(
        a -> {
          double x = a.number(0);
          double step = Math.abs(a.number(1, 1));
          RoundingMode mode = a.number(2) == 0 ? usual : bySize;
          return step == 0 ? 0 : whole(x / step, mode) * step;
        });
  }

  private static double modulo(double x, double divisor) {
    require(Math.abs(Numbers.divide(x, divisor)) < 1.1259e12, Errors.NUM);
    double rest = x % divisor;
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
  }

  private static double factorial(double n) {
    require(n >= 0 && n < MAX_FACTORIAL + 1, Errors.NUM);
    return IntStream.rangeClosed(1, (int) n).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static double doubleFactorial(double n) {
    require(n >= -1 && n <= 2 * MAX_FACTORIAL, Errors.NUM);
    return IntStream.iterate((int) n, k -> k > 1, k -> k - 2)
        .asDoubleStream()
        .reduce(1, (a, b) -> a * b);
  }

  private static double direction(double x, double y) {
    require(x != 0 || y != 0, Errors.DIV0);
    return Math.atan2(y, x);
  }

  private static Builtin ofWholeNumbers(BinaryOperator<BigInteger> combine) {
    return takes(array("numbers"))
        .andMore()
        .givesNumber(
            a -> {
              BigInteger result = null;
              List<Cell> cells =
                  IntStream.range(0, a.count())
                      .boxed()
                      .flatMap(k -> a.matrix(k).cells().stream())
                      .toList();
              if (!cells.stream()
                  .allMatch(cell -> FormulaError.raiseIfError(cell) instanceof Cell.Numeric)) {
                throw new UnsupportedFormula("it gives GCD or LCM a blank, text or a boolean");
              }
              for (double number : a.numbers()) {
                require(number >= 0 && number <= MAX_WHOLE, Errors.NUM);
                BigInteger next = BigInteger.valueOf((long) number);
                result = result == null ? next : combine.apply(result, next);
                require(result.doubleValue() <= MAX_WHOLE, Errors.NUM);
              }
              return requireNonNull(result).doubleValue();
            });
  }

  private static double combinations(double n, double k) {
    require(n >= 0 && k >= 0 && (int) k <= (int) n && n < Integer.MAX_VALUE, Errors.NUM);
    // Beyond this the result overflows, and counting up to it would take long.
    require(Math.min(k, n - k) < 1_000, Errors.NUM);
    return CombinatoricsUtils.binomialCoefficientDouble((int) n, (int) k);
  }

  /** Excel reduces an angle by a pi of 66 bits, which shows near the zeros and the poles. */
  private static Builtin circular(DoubleUnaryOperator function) {
    return takes("angle")
        .givesNumber(
            a -> {
              double angle = a.number(0);
              require(Math.abs(angle) < MAX_ANGLE, Errors.NUM);
              double result = function.applyAsDouble(angle);
              a.allowNoise(1e-19 * angle * (1 + result * result));
              return result;
            });
  }
}

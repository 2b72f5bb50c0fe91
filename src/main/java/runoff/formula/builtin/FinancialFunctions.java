package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.range;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Parameter.strict;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.poi.ss.formula.functions.FinanceLib;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Numbers;
import runoff.formula.value.UnsupportedFormula;

/** Discounting and annuities. */
final class FinancialFunctions {
  private static final double TOLERANCE = 1e-11;

  /** Excel stops its iterations at about seven digits. */
  private static final double ITERATION_TOLERANCE = 1e-6;

  /** The rounding noise in a sum whose terms cancel, as a share of the terms. */
  static final double CANCELLATION_NOISE = 1e-14;

  /** One of POI's annuity formulas. */
  private interface Annuity {
    double of(double rate, double second, double third, double fourth, boolean inAdvance);
  }

  private FinancialFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "NPV" ->
          takes(single("rate"), range("flows"))
              .andMore()
              .givesNumber(FinancialFunctions::netPresentValue)
              .within(TOLERANCE);
      case "XNPV" ->
          takes(strict("rate"), array("flows"), array("dates"))
              .givesNumber(FinancialFunctions::datedPresentValue)
              .within(TOLERANCE);
      case "IRR" ->
          takes(array("flows"))
              .optional("guess")
              .givesNumber(FinancialFunctions::periodicReturn)
              .within(ITERATION_TOLERANCE);
      case "XIRR" ->
          takes(array("flows"), array("dates"))
              .optional(strict("guess"))
              .givesNumber(FinancialFunctions::datedReturn)
              .within(ITERATION_TOLERANCE);
      case "RATE" ->
          takes("periods", "payment", "present")
              .optional("future", "in_advance", "guess")
              .givesNumber(FinancialFunctions::annuityRate)
              .within(ITERATION_TOLERANCE);
      case "CUMIPMT", "CUMPRINC" ->
          takes(
                  strict("rate"),
                  strict("periods"),
                  strict("loan"),
                  strict("first"),
                  strict("last"),
                  strict("in_advance"))
              .givesNumber(a -> cumulative(a, name.equals("CUMIPMT")))
              .within(TOLERANCE);
      case "MIRR" ->
          takes(array("flows"), single("finance_rate"), single("reinvestment_rate"))
              .givesNumber(FinancialFunctions::modifiedReturn)
              .within(TOLERANCE);
      case "SLN" ->
          takes("cost", "salvage", "life")
              .givesNumber(a -> Numbers.divide(a.number(0) - a.number(1), a.number(2)));
      case "PV" ->
          annuity(
              takes("rate", "periods", "payment").optional("future", "in_advance"), FinanceLib::pv);
      case "FV" ->
          annuity(
              takes("rate", "periods", "payment").optional("present", "in_advance"),
              FinanceLib::fv);
      case "PMT" ->
          annuity(
              takes("rate", "periods", "present").optional("future", "in_advance"),
              FinanceLib::pmt);
      case "NPER" ->
          annuity(
              takes("rate", "payment", "present").optional("future", "in_advance"),
              FinanceLib::nper);
      case "IPMT" ->
          takes("rate", "period", "periods", "present")
              .optional("future", "in_advance")
              .givesNumber(a -> loan(a).interest(period(a), a))
              .within(TOLERANCE);
      case "PPMT" ->
          takes("rate", "period", "periods", "present")
              .optional("future", "in_advance")
              .givesNumber(a -> loan(a).principal(period(a)))
              .within(TOLERANCE);
      case "EFFECT" ->
          takes(strict("rate"), strict("periods"))
              .givesNumber(a -> Math.pow(1 + positiveRate(a) / periods(a), periods(a)) - 1)
              .within(TOLERANCE);
      case "NOMINAL" ->
          takes(strict("rate"), strict("periods"))
              .givesNumber(a -> (Math.pow(1 + positiveRate(a), 1 / periods(a)) - 1) * periods(a))
              .within(TOLERANCE);
      default -> null;
    };
  }

  private static Builtin annuity(Signature signature, Annuity formula) {
    return signature
        .givesNumber(
            a -> {
              double rate = requireDiscountRate(a.number(0));
              double result =
                  formula.of(rate, a.number(1), a.number(2), a.number(3), a.number(4) != 0);
              // The two amounts may cancel, as in the balance of a loan that is repaid.
              a.allowNoise(
                  CANCELLATION_NOISE * formula.of(rate, a.number(1), a.number(2), 0, false));
              return result;
            })
        .within(TOLERANCE);
  }

  private static double requireDiscountRate(double rate) {
    if (rate <= -1) {
      throw new UnsupportedFormula("it discounts at a rate of -1 or less");
    }
    return rate;
  }

  private static double positiveRate(BuiltinArguments arguments) {
    require(periods(arguments) >= 1 && arguments.number(0) > 0, Errors.NUM);
    return arguments.number(0);
  }

  private static double periods(BuiltinArguments arguments) {
    return Math.floor(arguments.number(1));
  }

  private static Loan loan(BuiltinArguments arguments) {
    return new Loan(
        requireDiscountRate(arguments.number(0)),
        arguments.number(2),
        arguments.number(3),
        arguments.number(4),
        arguments.number(5) != 0);
  }

  private static double period(BuiltinArguments arguments) {
    double period = arguments.number(1);
    require(period >= 1 && period < arguments.number(2) + 1, Errors.NUM);
    return period;
  }

  private static double cumulative(BuiltinArguments arguments, boolean ofInterest) {
    double rate = arguments.number(0);
    double periods = arguments.number(1);
    double amount = arguments.number(2);
    double first = Math.ceil(arguments.number(3));
    double last = Math.floor(arguments.number(4));
    double timing = arguments.number(5);
    require(
        rate > 0
            && amount > 0
            && arguments.number(3) >= 1
            && first <= last
            && last <= Math.min(periods, Area.ROWS),
        Errors.NUM);
    require(timing == 0 || timing == 1, Errors.NUM);
    Loan loan = new Loan(rate, periods, amount, 0, timing == 1);
    return IntStream.rangeClosed((int) first, (int) last)
        .mapToDouble(k -> ofInterest ? loan.interest(k, arguments) : loan.principal(k))
        .sum();
  }

  private static double annuityRate(BuiltinArguments arguments) {
    double periods = arguments.number(0);
    double payment = arguments.number(1);
    double present = arguments.number(2);
    double future = arguments.number(3);
    boolean inAdvance = arguments.number(4) != 0;
    require(periods > 0, Errors.NUM);
    if (periods > 600) {
      throw new UnsupportedFormula("over so many periods Excel may not find the rate");
    }
    return onlyRoot(
        rate -> FinanceLib.pv(rate, periods, payment, future, inAdvance) - present,
        arguments,
        5,
        0.3);
  }

  private static double netPresentValue(BuiltinArguments arguments) {
    double rate = requireDiscountRate(arguments.number(0));
    double[] flows = arguments.numbers(1, arguments.count());
    arguments.allowNoise(CANCELLATION_NOISE * FinanceLib.npv(rate, sizes(flows)));
    return FinanceLib.npv(rate, flows);
  }

  private static double datedPresentValue(BuiltinArguments arguments) {
    require(arguments.number(0) > 0, Errors.NUM);
    double[] flows = flows(arguments, 1);
    double[] years = years(arguments, 1);
    arguments.allowNoise(
        CANCELLATION_NOISE * presentValue(arguments.number(0), sizes(flows), years));
    return presentValue(arguments.number(0), flows, years);
  }

  private static double[] sizes(double[] flows) {
    return Arrays.stream(flows).map(Math::abs).toArray();
  }

  /** Excel judges the guess first, then the dates, then the flows. */
  private static double datedReturn(BuiltinArguments arguments) {
    if (arguments.number(2) < 0) {
      throw new UnsupportedFormula("from a negative guess Excel's XIRR may find no rate");
    }
    double[] years = years(arguments, 0);
    return rateOfReturn(flows(arguments, 0), years, arguments, 2);
  }

  /**
   * POI's MIRR is not used, because it gives other rates than Excel where a flow is 0 or a later
   * one is negative.
   */
  private static double modifiedReturn(BuiltinArguments arguments) {
    double financeRate = arguments.number(1);
    double reinvestmentRate = arguments.number(2);
    requireDiscountRate(Math.min(financeRate, reinvestmentRate));
    double[] flows = arguments.numbers(0);
    double paid =
        -FinanceLib.npv(financeRate, Arrays.stream(flows).map(flow -> Math.min(flow, 0)).toArray())
            * (1 + financeRate);
    double received =
        FinanceLib.npv(
                reinvestmentRate, Arrays.stream(flows).map(flow -> Math.max(flow, 0)).toArray())
            * Math.pow(1 + reinvestmentRate, flows.length);
    arguments.allowNoise(CANCELLATION_NOISE);
    return Math.pow(Numbers.divide(received, paid), Numbers.divide(1, flows.length - 1)) - 1;
  }

  private static double periodicReturn(BuiltinArguments arguments) {
    arguments.forEach(
        0,
        1,
        FormulaError::raiseIfError,
        cell -> require(!(cell instanceof Cell.ErrorValue), Errors.VALUE));
    double[] flows = arguments.numbers(0);
    return rateOfReturn(
        flows, IntStream.range(0, flows.length).asDoubleStream().toArray(), arguments, 1);
  }

  private static double[] flows(BuiltinArguments arguments, int index) {
    List<Cell> cells = arguments.array(index).cells();
    if (!cells.stream().allMatch(cell -> FormulaError.raiseIfError(cell) instanceof Cell.Numeric)) {
      throw new UnsupportedFormula("its cash flows or their dates hold blanks or text");
    }
    return arguments.numbers(index);
  }

  /** The time of each cash flow, from the dates in the argument after them. */
  private static double[] years(BuiltinArguments arguments, int flows) {
    double[] dates =
        Arrays.stream(flows(arguments, flows + 1))
            .map(date -> (double) CalendarDay.of(date, arguments.dates()).serial())
            .toArray();
    require(
        dates.length == flows(arguments, flows).length
            && Arrays.stream(dates).allMatch(date -> date >= dates[0]),
        Errors.NUM);
    return Arrays.stream(dates).map(date -> (date - dates[0]) / 365).toArray();
  }

  private static double presentValue(double rate, double[] flows, double[] times) {
    double sum = 0;
    for (int k = 0; k < flows.length; k++) {
      sum += flows[k] / Math.pow(1 + rate, times[k]);
    }
    return sum;
  }

  private static double rateOfReturn(
      double[] flows, double[] times, BuiltinArguments arguments, int guessAt) {
    if (flows.length == 0 || flows[0] == 0) {
      throw new UnsupportedFormula("its cash flows start with nothing");
    }
    return onlyRoot(
        rate -> presentValue(rate, flows, times), arguments, guessAt, Double.POSITIVE_INFINITY);
  }

  /** With several rates, or an extreme rate or guess, what Excel finds depends on its iteration. */
  private static double onlyRoot(
      DoubleUnaryOperator value, BuiltinArguments arguments, int guessAt, double highest) {
    double guess = arguments.number(guessAt);
    // Where the rate is 0, Excel's iteration stops at up to 3e-9.
    arguments.allowNoise(5e-9);
    // The grid runs from -63% to 640% in steps of 2%, and avoids 0, where annuity formulas cancel.
    double[] rates =
        IntStream.rangeClosed(-50, 100).mapToDouble(k -> Math.expm1((k + 0.5) / 50)).toArray();
    int[] crossings =
        IntStream.range(1, rates.length)
            .filter(k -> value.applyAsDouble(rates[k - 1]) * value.applyAsDouble(rates[k]) < 0)
            .toArray();
    if (crossings.length != 1
        || rates[crossings[0]] < -0.3
        || rates[crossings[0]] > highest
        || Math.abs(guess) >= 1) {
      throw new UnsupportedFormula("its cash flows have no single, ordinary rate of return");
    }
    return new BrentSolver(1e-15, 1e-16, 0)
        .solve(1_000, value::applyAsDouble, rates[crossings[0] - 1], rates[crossings[0]]);
  }
}

package runoff.formula.builtin;

import org.apache.poi.ss.formula.functions.FinanceLib;

/** A loan that level payments bring from its present to its future amount. */
record Loan(double rate, double periods, double present, double future, boolean inAdvance) {
  double payment() {
    return FinanceLib.pmt(rate, periods, present, future, inAdvance);
  }

  /**
   * The repayment in a period, from its growth at the rate of interest. Taking the interest from
   * the payment would lose the digits of a small repayment.
   */
  double principal(double period) {
    if (rate == 0 || (inAdvance && period == 1)) {
      return payment();
    }
    double growth = Math.log1p(rate);
    return -(present + future)
        * rate
        * Math.exp((period - (inAdvance ? 2 : 1)) * growth)
        / Math.expm1(periods * growth);
  }

  double interest(double period, BuiltinArguments arguments) {
    arguments.allowNoise(FinancialFunctions.CANCELLATION_NOISE * payment());
    return payment() - principal(period);
  }
}

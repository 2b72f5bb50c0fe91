package runoff.function.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.declare.Arguments;
import runoff.function.declare.Data;
import runoff.function.declare.Declaration;
import runoff.function.declare.Family;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.function.declare.Sample;
import runoff.layout.VectorReader;
import runoff.model.Discount;
import runoff.model.Vectors;
import runoff.model.finance.Payout;

/** The cash flow and the present value of reserves that were selected, not projected. */
final class PayoutFunction {
  private static final Data RESERVES = Data.range("reserves", "Each origin's unpaid claims.");

  private static final Data ORIGIN_AGES =
      Data.range("origin_ages", "Each origin's age: the months since it began.");

  private static final Data AGES =
      Data.range("ages", "The paid pattern's ages in months, such as 12, 24 and 36.");

  private static final Data FACTORS =
      Data.range("cumulative_factors", "The factor from each of those ages to the ultimate.");

  private static final Option<double[]> TAIL_FACTORS =
      Option.<double[]>named(
              "tail_factors",
              "A factor for each period of the tail, as DEV_FACTORS shows them. Without them the"
                  + " tail is paid in one period.")
          .orRow("a row of factors", Vectors::withoutTrailingZeros);

  private static final Option<Integer> PERIODS_PER_YEAR =
      Option.wholeNumber(
              "periods_per_year",
              "The periods of cashflow in a year: 4 for quarters.",
              1,
              DiscountOptions.MOST_PERIODS_PER_YEAR)
          .byDefault(1);

  private static final Option<Integer> PERIODS =
      Option.wholeNumber(
          "periods",
          "The periods that table lists one by one. One more row holds the rest.",
          1,
          1000);

  private final Arguments arguments;
  private final double[] reserves;
  private final double[] originAges;
  private final Payout payout;

  private PayoutFunction(Arguments arguments) {
    this.arguments = arguments;
    this.reserves = numbers(RESERVES);
    this.originAges = numbers(ORIGIN_AGES);
    if (reserves.length != originAges.length) {
      throw new ArgumentException(
          "There are %s reserves and %s origin_ages. Give one age for each reserve."
              .formatted(reserves.length, originAges.length));
    }
    double[] ages = Vectors.withoutTrailingZeros(numbers(AGES));
    double months = 12.0 / arguments.get(PERIODS_PER_YEAR);
    this.payout =
        new Payout(
            ages,
            Vectors.withoutTrailingZeros(numbers(FACTORS)),
            arguments.find(TAIL_FACTORS).orElse(new double[0]),
            months);
    if (ages.length > 1 && ages[1] - ages[0] == 1 && months > 1) {
      arguments
          .notes()
          .warn("The ages rise by 1, and are read as months. If they are years, multiply by 12.");
    }
  }

  static FunctionDefinition define(String id) {
    return new Declaration<>(
            Family.PRACTICE, PayoutFunction::new, RESERVES, ORIGIN_AGES, AGES, FACTORS)
        .options(DiscountOptions.DISCOUNT, PERIODS_PER_YEAR, TAIL_FACTORS, PERIODS)
        .row("cashflow", "The payments in each future period.", PayoutFunction::cashflow)
        .block(
            "origin_factors",
            "Today's value of a reserve of 1 for each origin, as a column.",
            (m, a) -> Grid.column(m.originFactors()))
        .parameter(
            "total_discounted",
            "Today's value of all the reserves.",
            m -> Vectors.dot(m.reserves, m.originFactors()))
        .parameter(
            "capital_years",
            "The discounted years for which a capital is held, if it runs off with that value.",
            m -> Payout.capitalYears(m.cashflow(), m.discount(), m.arguments.get(PERIODS_PER_YEAR)))
        .block(
            "table",
            "A row for each period: the years to its middle, its payments, their discount factor"
                + " and their value today.",
            (m, a) -> m.table())
        .define(
            id,
            "cashflow",
            "The cash flow and present value of selected reserves, paid out on a pattern.",
            1000,
            12,
            Sample.AGES,
            Sample.TO_ULTIMATE);
  }

  private double[] numbers(Data argument) {
    return new VectorReader(arguments.range(argument)).all();
  }

  private double[] cashflow() {
    return payout.cashflow(reserves, originAges);
  }

  private double[] originFactors() {
    Discount discount = discount();
    return Vectors.of(reserves.length, i -> payout.discountFactor(originAges[i], discount));
  }

  private Discount discount() {
    return arguments.has(DiscountOptions.DISCOUNT)
        ? DiscountOptions.discount(
            arguments, cashflow().length, () -> OptionalInt.of(arguments.get(PERIODS_PER_YEAR)))
        : Discount.NONE;
  }

  private Grid table() {
    double[] cashflow = cashflow();
    int listed = arguments.find(PERIODS).orElse(cashflow.length);
    double[] payments = Arrays.copyOf(cashflow, Math.max(listed, cashflow.length));
    double[] factors = discount().factors(payments.length);
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(Cell.texts(List.of("years", "payments", "factor", "discounted")));
    for (int k = 0; k < listed; k++) {
      double years = (k + 0.5) / arguments.get(PERIODS_PER_YEAR);
      rows.add(
          Grid.row(new double[] {years, payments[k], factors[k], payments[k] * factors[k]})
              .cells());
    }
    if (arguments.has(PERIODS)) {
      double[] rest = Arrays.copyOfRange(payments, listed, payments.length);
      double value = Vectors.dot(rest, Arrays.copyOfRange(factors, listed, factors.length));
      rows.add(List.of(Cell.of("later"), Cell.of(Vectors.sum(rest)), Cell.of(""), Cell.of(value)));
    }
    return Grid.ofRows(rows, Cell.undefined());
  }
}

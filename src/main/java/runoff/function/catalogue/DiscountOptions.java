package runoff.function.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.ArgumentException;
import runoff.cell.DateOrPeriod;
import runoff.cell.DateText;
import runoff.cell.Period;
import runoff.function.declare.Arguments;
import runoff.function.declare.Bounds;
import runoff.function.declare.Option;
import runoff.layout.Range;
import runoff.layout.VectorReader;
import runoff.layout.YieldCurveReader;
import runoff.model.Discount;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.YieldCurve;
import runoff.triangle.Triangle;

/** The option {@code discount}, and the length of the periods that a yield curve is applied to. */
public final class DiscountOptions {
  /** A period of a cash flow is a day at the least. */
  public static final int MOST_PERIODS_PER_YEAR = 366;

  /** Spot rates per period, or else a curve with what was noted in reading it. */
  record Rates(List<Double> perPeriod, @Nullable YieldCurve curve, Notes notes) {
    static Rates of(double... perPeriod) {
      return new Rates(Arrays.stream(perPeriod).boxed().toList(), null, new Notes());
    }

    static Rates read(Range range) {
      if (range.rows() == 1 || range.columns() == 1) {
        return of(Vectors.withoutTrailingZeros(new VectorReader(range).all()));
      }
      Notes notes = new Notes();
      return new Rates(List.of(), YieldCurveReader.read(range, notes), notes);
    }
  }

  static final Option<Rates> DISCOUNT =
      Option.<Rates>named(
              "discount",
              "The interest rate per development period, or per origin period if the ages are"
                  + " uneven. A yield curve has terms in years and rates a year. Payments fall in"
                  + " the middle of a period.")
          .orNumber(Bounds.RATE, Rates::of)
          .orRange("a row of spot rates, or two columns of terms and spot rates", Rates::read);

  static final Option<Integer> PERIODS_PER_YEAR =
      Option.wholeNumber(
          "periods_per_year",
          "The periods of cashflow in a year: 4 for quarters. By default the triangle's labels say.",
          1,
          MOST_PERIODS_PER_YEAR);

  private DiscountOptions() {}

  /** The discount for a cash flow of so many periods. The option must have been given. */
  static Discount discount(Arguments arguments, int periods) {
    return discount(arguments, periods, () -> periodsPerYear(arguments));
  }

  /** The same, for a function that has no triangle to say how long its periods are. */
  static Discount discount(Arguments arguments, int periods, Supplier<OptionalInt> perYear) {
    Rates rates =
        arguments
            .find(DISCOUNT)
            .orElseThrow(
                () ->
                    new ArgumentException(
                        "discounted needs a rate. Add the option, such as \"discount\", 0.03."));
    Notes notes = arguments.notes();
    YieldCurve curve = rates.curve;
    if (curve == null) {
      double[] row = rates.perPeriod.stream().mapToDouble(Double::doubleValue).toArray();
      if (row.length > 1 && row.length < periods) {
        notes.add("The last of the " + row.length + " spot rates holds for longer terms.");
      }
      doubt(arguments).ifPresent(notes::warn);
      return Discount.ofSpotRates(row);
    }
    int periodsPerYear =
        perYear
            .get()
            .orElseThrow(
                () ->
                    new ArgumentException(
                        "discount is a yield curve in years, but the triangle's labels do not say"
                            + " how long its periods are. Add \"periods_per_year\", 1 for years or"
                            + " 4 for quarters."));
    rates.notes.warnings().forEach(notes::warn);
    double[] terms = curve.terms();
    if (terms[terms.length - 1] * periodsPerYear < periods - 0.5) {
      notes.add("The yield curve ends before the payments do. Its last rate holds from there on.");
    }
    notes.add(
        "The yield curve is applied with "
            + periodsPerYear
            + (periodsPerYear == 1 ? " payment period" : " payment periods")
            + " in a year.");
    return Discount.ofCurve(curve, periodsPerYear);
  }

  /** A warning if a rate seems mistyped: 100% or more, or 0 between rates that are not. */
  static Optional<String> doubt(Arguments arguments) {
    double[] row =
        arguments.find(DISCOUNT).stream()
            .flatMap(rates -> rates.perPeriod.stream())
            .mapToDouble(Double::doubleValue)
            .toArray();
    if (Arrays.stream(row).anyMatch(rate -> rate >= 1)) {
      return Optional.of("A discount rate is 100% or more. Enter 3% as 0.03.");
    }
    return IntStream.range(0, row.length)
        .filter(k -> YieldCurveReader.isSuspectZero(row, k))
        .mapToObj(
            k ->
                "Spot rate %s of discount is blank or 0, unlike those beside it. Fill it in, or select the terms with the rates."
                    .formatted(k + 1))
        .findFirst();
  }

  /** The periods of the triangle's cash flow in a year, as given or as its labels show. */
  static OptionalInt periodsPerYear(Arguments arguments) {
    Optional<Integer> given = arguments.find(PERIODS_PER_YEAR);
    if (given.isPresent()) {
      return OptionalInt.of(given.get());
    }
    Triangle triangle = arguments.triangle();
    double months = originMonths(triangle);
    if (triangle.hasEvenAges()) {
      months *= triangle.elapsed(1) - triangle.elapsed(0);
      months = months > 0 ? months : ageMonths(triangle);
    }
    double perYear = 12 / months;
    return perYear > 0.99 && Math.abs(perYear - Math.rint(perYear)) < 1e-6
        ? OptionalInt.of((int) Math.rint(perYear))
        : OptionalInt.empty();
  }

  /** The months from the last origin but one to the last, or 0 if their labels are no dates. */
  private static int originMonths(Triangle triangle) {
    DateOrPeriod last = date(triangle.originLabel(triangle.origins() - 1));
    DateOrPeriod before =
        triangle.origins() < 2 ? null : date(triangle.originLabel(triangle.origins() - 2));
    return last == null || before == null ? 0 : months(last.month() - before.month());
  }

  /** Ages that rise by 3, 6 or 12 are months. Those that rise by 1 may be anything. */
  private static int ageMonths(Triangle triangle) {
    if (triangle.ages() < 2
        || !(triangle.ageLabel(0) + " " + triangle.ageLabel(1)).matches("\\d{1,3} \\d{1,3}")) {
      return 0;
    }
    int step = Integer.parseInt(triangle.ageLabel(1)) - Integer.parseInt(triangle.ageLabel(0));
    return step == 1 ? 0 : months(step);
  }

  private static int months(int step) {
    return Period.ofMonths(step).map(Period::months).orElse(0);
  }

  private static @Nullable DateOrPeriod date(String label) {
    return label.matches("\\d{1,8}")
        ? DateOrPeriod.ofNumber(Integer.parseInt(label), 0)
        : DateText.parse(label).map(DateText::certainValue).orElse(null);
  }
}

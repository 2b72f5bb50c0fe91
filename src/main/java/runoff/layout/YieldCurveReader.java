package runoff.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.cell.NumberText;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.YieldCurve;

/** Reads terms and spot rates from two columns or two rows, with or without headings. */
public final class YieldCurveReader {
  private static final Pattern TERM =
      Pattern.compile(
          "(\\d{1,5}(?:[.,]\\d{1,9})?)[ -]?(y|yrs?|years?|m|mos?|mths?|months?|w|wks?|weeks?|d|days?)");
  private static final Pattern TERM_HEADING = Pattern.compile("term|tenor|maturity|year|month");
  private static final Pattern UNIT_HEADING = Pattern.compile("year|yrs?\\b|month|quarter|days");
  private static final Pattern RATE_HEADING = Pattern.compile("rate|spot|yield|zero|%");
  private static final Pattern OTHER_RATES = Pattern.compile("forward|factor|\\bpar\\b|continuous");
  private static final Pattern PER_CENT = Pattern.compile("%|per ?cent|pct");
  private static final Pattern BASIS_POINTS = Pattern.compile("\\bbps?\\b|basis point");

  private static final double LONGEST_TERM = 200;

  /** A bare number from here to 1 is as likely a rate in per cent, or a discount factor. */
  private static final double LARGEST_PLAIN_RATE = 0.25;

  /** A rate this many times its neighbour's is in another unit. */
  private static final double OTHER_UNIT = 25;

  /** One column of the range. A row is a column of the transposed range. */
  private record RowOrColumn(Range range, int index) {
    int length() {
      return range.rows();
    }

    Cell cell(int k) {
      return range.cell(k, index);
    }

    double number(int k) {
      return range.number(k, index);
    }

    String where(int k) {
      return range.where(k, index);
    }

    String text(int k) {
      return Names.strip(cell(k).display()).toLowerCase(Locale.ROOT);
    }

    /** True for a number other than 0, and for a term with a unit. */
    boolean hasValue(int k) {
      return !cell(k).isBlankOrZero()
          && (cell(k) instanceof Cell.Numeric
              || NumberText.parse(text(k)).isPresent()
              || TERM.matcher(text(k)).matches());
    }

    boolean isGap(int k) {
      return Range.isDash(text(k)) || Range.isMissing(text(k));
    }

    /** The position after the headings. */
    int start() {
      int start = 0;
      for (int k = 0; k < length() && !hasValue(k); k++) {
        start = cell(k) instanceof Cell.Text && !isGap(k) ? k + 1 : start;
      }
      return start;
    }

    String heading() {
      return start() == 0 ? "" : text(start() - 1).replace('_', ' ');
    }

    /** Terms have units, or are whole months. */
    boolean looksLikeTerms() {
      int[] values = IntStream.range(0, length()).filter(this::hasValue).toArray();
      return values.length > 0
          && IntStream.of(values).allMatch(k -> TERM.matcher(text(k)).matches() || isMonths(k));
    }

    private boolean isMonths(int k) {
      double months = 12 * NumberText.parse(text(k)).map(NumberText::certainValue).orElse(0.0);
      return !text(k).contains("%") && months > 0.9 && Math.abs(months - Math.rint(months)) < 0.05;
    }
  }

  /** A term in years and its rate, with the position of both. */
  private record Point(double term, double rate, int at) {}

  private final RowOrColumn terms;
  private final RowOrColumn rates;
  private final String name;
  private final Notes notes;

  private YieldCurveReader(RowOrColumn terms, RowOrColumn rates, Notes notes) {
    this.terms = terms;
    this.rates = rates;
    this.name = terms.range.name();
    this.notes = notes;
  }

  /**
   * The curve in these cells.
   *
   * @throws ArgumentException if they hold none, or could be read as more than one
   */
  public static YieldCurve read(Range range, Notes notes) {
    List<List<RowOrColumn>> layouts =
        new ArrayList<>(List.of(linesWithValues(range), linesWithValues(range.transposed())));
    layouts.removeIf(lines -> lines.size() != 2);
    if (layouts.size() == 2) {
      // Two terms fit either way round. Headings, or else the terms themselves, must decide.
      boolean headed = layouts.stream().anyMatch(YieldCurveReader::hasHeadings);
      layouts.removeIf(each -> headed ? !hasHeadings(each) : !each.get(0).looksLikeTerms());
      if (layouts.size() != 1) {
        throw new ArgumentException(
            range.name()
                + " does not show whether its terms run down or across. Add headings, or write the"
                + " terms as 1Y and 2Y.");
      }
    }
    if (layouts.isEmpty()) {
      throw new ArgumentException(
          "%s is %s × %s cells. Select a yield curve as two columns or two rows: the terms in years, and their spot rates."
              .formatted(range.name(), range.rows(), range.columns()));
    }
    RowOrColumn first = layouts.get(0).get(0);
    RowOrColumn second = layouts.get(0).get(1);
    boolean swapped =
        second.looksLikeTerms()
            && (!first.looksLikeTerms() || (isRateHeading(first) && !isRateHeading(second)))
            && !isTermHeading(first)
            && !isRateHeading(second);
    return new YieldCurveReader(swapped ? second : first, swapped ? first : second, notes).curve();
  }

  private static boolean hasHeadings(List<RowOrColumn> lines) {
    return lines.stream().allMatch(line -> line.start() > 0);
  }

  private static boolean isRateHeading(RowOrColumn line) {
    return RATE_HEADING.matcher(line.heading()).find();
  }

  private static boolean isTermHeading(RowOrColumn line) {
    return TERM_HEADING.matcher(line.heading()).find() && !isRateHeading(line);
  }

  /**
   * The columns that hold values. If there are two and only the first has any, the second counts
   * too, as rates of 0.
   */
  private static List<RowOrColumn> linesWithValues(Range range) {
    List<RowOrColumn> all =
        IntStream.range(0, range.columns())
            .mapToObj(index -> new RowOrColumn(range, index))
            .toList();
    List<RowOrColumn> filled =
        all.stream().filter(s -> IntStream.range(0, s.length()).anyMatch(s::hasValue)).toList();
    return all.size() == 2 && filled.equals(all.subList(0, 1)) ? all : filled;
  }

  private YieldCurve curve() {
    if (OTHER_RATES.matcher(rates.heading()).find()) {
      throw new ArgumentException(
          "%s is headed %s. Give spot rates, compounded once a year."
              .formatted(name, Names.quote(rates.heading())));
    }
    List<Point> points = points();
    if (points.isEmpty()) {
      throw new ArgumentException(name + " has no term with a rate. Enter the spot rates.");
    }
    checkTerms(points);
    double divisor = divisor(points);
    double[] spot =
        Vectors.of(points.size(), k -> points.get(k).rate / (isBare(points.get(k)) ? divisor : 1));
    for (int k = 0; k < spot.length; k++) {
      String where = rates.where(points.get(k).at);
      if (Math.abs(spot[k]) >= 1) {
        throw new ArgumentException(where + " is a rate of 100% or more. Enter 3% as 0.03.");
      }
      if (isBare(points.get(k)) && isSuspectZero(spot, k)) {
        throw new ArgumentException(
            where
                + " is 0, unlike the rates beside it. If the rate is missing, remove that term. If"
                + " it is 0, enter it as the text 0%.");
      }
    }
    return new YieldCurve(Vectors.of(spot.length, k -> points.get(k).term), spot);
  }

  /** True for a rate of 0 that its neighbours do not lead to, as a blank may arrive as 0. */
  public static boolean isSuspectZero(double[] rates, int at) {
    if (rates[at] != 0) {
      return false;
    }
    double before = 0;
    double after = 0;
    for (int k = 0; k < rates.length; k++) {
      before = k < at && rates[k] != 0 ? rates[k] : before;
      after = k > at && after == 0 ? rates[k] : after;
    }
    return (before == 0 || after == 0)
        ? Math.abs(before + after) > 0.01
        : before * after > 0 && Math.min(Math.abs(before), Math.abs(after)) > 0.001;
  }

  private List<Point> points() {
    List<Point> points = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    int start = Math.min(terms.start(), rates.start());
    for (int k = start; k < terms.length(); k++) {
      if (!terms.hasValue(k) && !rates.hasValue(k) && !(terms.cell(k) instanceof Cell.ErrorValue)) {
        continue;
      }
      double term = term(k);
      if (term == 0 && points.isEmpty()) {
        // A curve may begin at the term 0, whose rate discounts nothing.
        continue;
      }
      if (!(term > 0 && term <= LONGEST_TERM)) {
        throw new ArgumentException(
            terms.where(k)
                + " is no term from 0 to 200 years. Give each rate its years from the valuation"
                + " date, such as 5, 5Y or 6M.");
      }
      if (rates.isGap(k)) {
        gaps.add(terms.cell(k).display());
      } else {
        points.add(new Point(term, rates.number(k), k));
      }
    }
    notes.warnFor(gaps, name + " has terms without a rate, which take theirs from the others");
    points.sort(Comparator.comparingDouble(Point::term));
    return points;
  }

  private double term(int k) {
    Matcher withUnit = TERM.matcher(terms.text(k));
    if (!withUnit.matches()) {
      return terms.number(k) / unitsPerYear(terms.heading());
    }
    double count = Double.parseDouble(withUnit.group(1).replace(',', '.'));
    return switch (withUnit.group(2).charAt(0)) {
      case 'm' -> count / 12;
      case 'w' -> count * 7 / 365;
      case 'd' -> count / 365;
      default -> count;
    };
  }

  private static double unitsPerYear(String heading) {
    if (heading.contains("month")) {
      return 12;
    }
    if (heading.contains("quarter")) {
      return 4;
    }
    return heading.contains("days") ? 365 : 1;
  }

  private void checkTerms(List<Point> points) {
    for (int k = 1; k < points.size(); k++) {
      if (points.get(k).term == points.get(k - 1).term) {
        throw new ArgumentException(
            terms.where(points.get(k).at) + " repeats a term. Give each term one rate.");
      }
    }
    if (UNIT_HEADING.matcher(terms.heading()).find()
        || points.stream().anyMatch(point -> TERM.matcher(terms.text(point.at)).matches())) {
      return;
    }
    double longest = points.get(points.size() - 1).term;
    boolean quarters = points.stream().allMatch(point -> point.term % 3 == 0 || point.term < 3);
    if (longest >= 24 && quarters && longest % 12 == 0) {
      throw new ArgumentException(
          "The terms of "
              + name
              + " may be months. Head them Years or Months, or write them as 12M or 1Y.");
    }
    if (longest < LARGEST_PLAIN_RATE) {
      throw new ArgumentException(
          name + " has no terms. Select the terms in years beside their spot rates.");
    }
  }

  private boolean isBare(Point point) {
    return !rates.text(point.at).contains("%");
  }

  /** What the rates without a per cent sign are divided by. */
  private double divisor(List<Point> points) {
    double[] sizes =
        points.stream()
            .filter(point -> isBare(point) && point.rate != 0)
            .mapToDouble(point -> Math.abs(point.rate))
            .toArray();
    double largest = IntStream.range(0, sizes.length).mapToDouble(k -> sizes[k]).max().orElse(0);
    if (BASIS_POINTS.matcher(rates.heading()).find()) {
      return 10_000;
    }
    if (PER_CENT.matcher(rates.heading()).find()) {
      if (largest > 0 && largest < LARGEST_PLAIN_RATE) {
        throw new ArgumentException(
            name
                + " is headed as per cent, but its rates look like 0.03 for 3%. If they are so,"
                + " take the per cent out of the heading. If not, enter them as text such as"
                + " 0.03%.");
      }
      return 100;
    }
    if (largest < LARGEST_PLAIN_RATE) {
      return 1;
    }
    boolean mixed =
        IntStream.range(1, sizes.length)
            .anyMatch(k -> Math.abs(Math.log(sizes[k] / sizes[k - 1])) > Math.log(OTHER_UNIT));
    // Discount factors pass 1 a little when rates are negative.
    if (largest < 1.1 || largest > 100 * LARGEST_PLAIN_RATE || mixed) {
      throw new ArgumentException(
          name
              + (mixed
                  ? " seems to have some rates in per cent and some not."
                  : " has a rate of " + Cell.of(largest).display() + ", whose unit is not clear.")
              + " Enter 3% as 0.03 or as the text 3%, or put % in the rates' heading. Discount"
              + " factors are not read.");
    }
    notes.warn("The rates of " + name + " are read as per cent. Put % in their heading to say so.");
    return 100;
  }
}

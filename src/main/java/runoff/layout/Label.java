package runoff.layout;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.DateOrPeriod;
import runoff.cell.DateText;
import runoff.cell.MonthNames;
import runoff.cell.Names;

/**
 * A cell as the label of an origin or an age: a number or a date, with any text around it.
 *
 * @param shape what the labels of one sequence share. It is the text before the value, and for a
 *     date its kind: "AY 2019" and "AY 2020" have one shape, and "2020 Q1" has another.
 * @param suffix the text after the value, in which one label may differ, as {@code 2024*} does
 * @param number its last number
 * @param date null for a small number, such as an age
 */
record Label(int position, String shape, String suffix, double number, @Nullable DateText date) {
  private static final int LONGEST = 60;
  private static final int MOST_PARSED = 4_096;

  /** Every call on a triangle meets the same few labels, and a date is slow to read. */
  private static final Map<String, Optional<Label>> PARSED = new ConcurrentHashMap<>();

  private static final String DATED = "@";
  private static final Pattern WORD = Pattern.compile("\\p{L}+|[^\\d\\s./:-]");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern LAST_NUMBER =
      Pattern.compile("(.*?)(\\d{1,9}(?:\\.\\d{1,2})?)(\\D*)", Pattern.DOTALL);

  /** The label in a cell, or null if the cell holds neither a count nor a date. */
  static @Nullable Label of(Range range, int row, int column) {
    return switch (range.kind(row, column)) {
      case NUMBER -> ofNumber(row, "", range.peek(row, column), "");
      case TEXT ->
          range.cell(row, column) instanceof Cell.Text text ? ofText(row, text.value()) : null;
      default -> null;
    };
  }

  /** True if the cell holds text, so that it cannot be an amount. */
  boolean isText() {
    return !suffix.isEmpty() || !(shape.isEmpty() || shape.startsWith(DATED));
  }

  /** Equal for two labels that name the same origin or age. */
  Object value() {
    return date == null || (number % 1 != 0 && !isText()) ? (Object) number : date;
  }

  private static @Nullable Label ofNumber(
      int position, String prefix, double number, String suffix) {
    if (number < DateOrPeriod.FIRST_YEAR) {
      boolean count = number >= 0 && 4 * number == Math.rint(4 * number);
      return count ? new Label(position, prefix, suffix, number, null) : null;
    }
    // 2019.1 and 2019.25 are parts of a year.
    DateOrPeriod date =
        DateOrPeriod.ofNumber(number <= DateOrPeriod.LAST_YEAR ? Math.floor(number) : number, 0);
    if (date == null || (date.isDay() && number != Math.rint(number))) {
      return null;
    }
    String kind = date.isDay() ? "day" : date.period().name();
    return new Label(position, prefix + DATED + kind, suffix, number, DateText.of(date));
  }

  private static @Nullable Label ofText(int position, String typed) {
    String text = Names.strip(typed).toLowerCase(Locale.ROOT);
    if (text.length() > LONGEST) {
      return null;
    }
    if (PARSED.size() > MOST_PARSED) {
      PARSED.clear();
    }
    return PARSED
        .computeIfAbsent(text, key -> Optional.ofNullable(read(key)))
        .map(label -> new Label(position, label.shape, label.suffix, label.number, label.date))
        .orElse(null);
  }

  /** The label that the text spells, at the position 0. */
  private static @Nullable Label read(String text) {
    if (!DIGITS.matcher(text).find()) {
      return null;
    }
    Matcher parts = LAST_NUMBER.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    double last = Double.parseDouble(parts.group(2));
    String masked = replaceWords(text, word -> MonthNames.number(word) > 0 ? "0" : word);
    Optional<DateText> date =
        DIGITS.matcher(masked).results().count() < 2
            ? Optional.empty()
            : DateText.parse(replaceWords(text, word -> DateText.isPartOfDate(word) ? word : " "));
    if (date.isEmpty()) {
      return ofNumber(0, DIGITS.matcher(parts.group(1)).replaceAll("9"), last, parts.group(3));
    }
    String shape = DIGITS.matcher(masked).replaceAll("9");
    int end = shape.lastIndexOf('9') + 1;
    return new Label(0, shape.substring(0, end), shape.substring(end), last, date.get());
  }

  private static String replaceWords(String text, UnaryOperator<String> change) {
    return WORD.matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(change.apply(word.group())));
  }
}

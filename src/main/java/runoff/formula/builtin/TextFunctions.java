package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Numbers;
import runoff.formula.value.TextCoercion;
import runoff.formula.value.Texts;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** Functions of text. */
final class TextFunctions {
  private TextFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "LEN" -> takes("text").givesNumber(a -> countable(a.text(0)).length());
      case "LEFT" ->
          takes("text")
              .optional("length")
              .givesText(a -> cut(a.text(0), 0, a.count() > 1 ? size(a, 1) : 1));
      case "RIGHT" -> takes("text").optional("length").givesText(TextFunctions::right);
      case "MID" ->
          takes("text", "start", "length").givesText(a -> cut(a.text(0), start(a, 1), size(a, 2)));
      case "UPPER" -> takes("text").givesText(a -> Texts.upper(a.text(0)));
      case "LOWER" -> takes("text").givesText(a -> a.text(0).toLowerCase(Locale.ROOT));
      case "PROPER" -> takes("text").givesText(a -> proper(a.text(0)));
      case "TRIM" ->
          takes("text").givesText(a -> a.text(0).replaceAll(" +", " ").replaceAll("\\A | \\z", ""));
      case "CLEAN" -> takes("text").givesText(a -> a.text(0).replaceAll("[\\x00-\\x1F]", ""));
      case "EXACT" -> takes("text", "other").gives(a -> Value.of(a.text(0).equals(a.text(1))));
      case "FIND" -> takes("wanted", "text").optional("start").givesNumber(a -> position(a, false));
      case "SEARCH" ->
          takes("wanted", "text").optional("start").givesNumber(a -> position(a, true));
      case "SUBSTITUTE" ->
          takes("text", "old", "new").optional("instance").givesText(TextFunctions::substitute);
      case "REPLACE" -> takes("text", "start", "length", "new").givesText(TextFunctions::replace);
      case "REPT" -> takes("text", "times").givesText(TextFunctions::repeat);
      case "CONCATENATE" ->
          takes("texts")
              .andMore()
              .givesText(
                  a ->
                      IntStream.range(0, a.count())
                          .mapToObj(a::text)
                          .collect(Collectors.joining()));
      case "CONCAT" ->
          takes(array("texts")).andMore().givesText(a -> join(a, 0, List.of(""), true));
      case "TEXTJOIN" ->
          takes(array("separator"), single("skip_empty"), array("texts"))
              .andMore()
              .givesText(
                  a ->
                      join(
                          a,
                          2,
                          a.matrix(0).cells().stream().map(Texts::of).toList(),
                          a.truth(1, true)));
      case "CHAR" -> takes("code").givesText(a -> character(a.integer(0)));
      case "CODE" -> takes("text").givesNumber(a -> code(a.text(0)));
      case "UNICHAR" -> takes("code").givesText(a -> unicode(a.integer(0)));
      case "TEXTBEFORE", "TEXTAFTER" ->
          takes(single("text"), array("delimiter"))
              .optional("instance", "ignore_case", "match_end", "if_missing")
              .gives(a -> DelimitedText.side(a, name.equals("TEXTBEFORE")));
      case "TEXTSPLIT" ->
          takes(single("text"), array("column_delimiter"))
              .optional(
                  array("row_delimiter"),
                  single("skip_empty"),
                  single("ignore_case"),
                  single("padding"))
              .gives(DelimitedText::split);
      case "VALUE" -> takes("text").givesNumber(TextFunctions::value);
      case "NUMBERVALUE" ->
          takes("text")
              .optional("decimal_mark", "group_mark")
              .givesNumber(TextFunctions::numberValue);
      case "TEXT" ->
          takes("value", "format")
              .givesText(
                  a ->
                      FormatCodes.format(
                          FormulaError.raiseIfError(a.cell(0)), a.text(1), a.dates()));
      case "FIXED" ->
          takes("number").optional("decimals", "no_commas").givesText(TextFunctions::fixed);
      case "HYPERLINK" ->
          takes("address").optional("label").gives(a -> Value.of(a.cell(a.count() - 1)));
      default -> null;
    };
  }

  /**
   * Gives up on text with an emoji, since releases of Excel disagree on whether it is one character
   * or two.
   */
  private static String countable(String text) {
    if (text.codePointCount(0, text.length()) < text.length()) {
      throw new UnsupportedFormula("it counts the characters of text with emoji or rare scripts");
    }
    return text;
  }

  private static int size(BuiltinArguments arguments, int index) {
    require(arguments.number(index) >= 0, Errors.VALUE);
    return arguments.integer(index);
  }

  private static int start(BuiltinArguments arguments, int index) {
    require(arguments.number(index) >= 1, Errors.VALUE);
    return arguments.integer(index) - 1;
  }

  private static String cut(String text, int from, int length) {
    int start = Math.min(from, countable(text).length());
    return text.substring(start, start + Math.min(length, text.length() - start));
  }

  private static String right(BuiltinArguments arguments) {
    String text = arguments.text(0);
    int length = arguments.count() > 1 ? size(arguments, 1) : 1;
    return cut(text, Math.max(0, text.length() - length), length);
  }

  private static String proper(String text) {
    StringBuilder proper = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      boolean inWord = at > 0 && Character.isLetter(text.charAt(at - 1));
      proper.append(
          inWord ? Character.toLowerCase(text.charAt(at)) : Character.toUpperCase(text.charAt(at)));
    }
    return proper.toString();
  }

  private static double position(BuiltinArguments arguments, boolean withWildcards) {
    String wanted = arguments.text(0);
    String text = countable(arguments.text(1));
    int from = arguments.count() > 2 ? start(arguments, 2) : 0;
    require(from <= text.length(), Errors.VALUE);
    int index =
        withWildcards ? new Wildcard(wanted).indexIn(text, from) : text.indexOf(wanted, from);
    require(index >= 0, Errors.VALUE);
    return index + 1;
  }

  private static String substitute(BuiltinArguments arguments) {
    String text = arguments.text(0);
    String old = arguments.text(1);
    String replacement = arguments.text(2);
    require(!(arguments.cell(3) instanceof Cell.Logical), Errors.VALUE);
    int skipped = arguments.count() > 3 ? start(arguments, 3) : -1;
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (int seen = 0, at; !old.isEmpty() && (at = text.indexOf(old, from)) >= 0; seen++) {
      result.append(text, from, at).append(skipped < 0 || seen == skipped ? replacement : old);
      require(result.length() <= Texts.MAX_LENGTH, Errors.VALUE);
      from = at + old.length();
    }
    return result.append(text, from, text.length()).toString();
  }

  private static String replace(BuiltinArguments arguments) {
    String text = arguments.text(0);
    String before = cut(text, 0, start(arguments, 1));
    String replaced = cut(text, before.length(), size(arguments, 2));
    return before + arguments.text(3) + text.substring(before.length() + replaced.length());
  }

  private static String repeat(BuiltinArguments arguments) {
    String text = arguments.text(0);
    require((long) text.length() * size(arguments, 1) <= Texts.MAX_LENGTH, Errors.VALUE);
    return text.repeat(size(arguments, 1));
  }

  private static String join(
      BuiltinArguments arguments, int from, List<String> separators, boolean skipEmpty) {
    StringBuilder joined = new StringBuilder();
    int[] count = {0};
    Consumer<Cell> append =
        cell -> {
          String text = Texts.of(cell);
          if (!skipEmpty || !text.isEmpty()) {
            joined
                .append(count[0] == 0 ? "" : separators.get((count[0] - 1) % separators.size()))
                .append(text);
            count[0]++;
            require(joined.length() <= Texts.MAX_LENGTH, Errors.CALC);
          }
        };
    for (int k = from; k < arguments.count(); k++) {
      if (skipEmpty) {
        arguments.forEach(k, k + 1, append, append);
      } else {
        arguments.matrix(k).cells().forEach(append);
      }
    }
    return joined.toString();
  }

  private static String character(int code) {
    require(code >= 1 && code <= 255, Errors.VALUE);
    return String.valueOf(windowsCharacter((char) code));
  }

  private static String unicode(int code) {
    require(code >= 1 && code <= Character.MAX_CODE_POINT, Errors.VALUE);
    require(Character.getType(code) != Character.SURROGATE, Errors.NA);
    return Character.toString(code);
  }

  private static double code(String text) {
    require(!text.isEmpty(), Errors.VALUE);
    return windowsCharacter(text.charAt(0));
  }

  /** The range in which Western Windows agrees with Unicode. */
  private static char windowsCharacter(char character) {
    if ((character > 127 && character < 160) || character > 255) {
      throw new UnsupportedFormula("its character code depends on the system's code page");
    }
    return character;
  }

  private static double value(BuiltinArguments arguments) {
    require(!(arguments.cell(0) instanceof Cell.Logical), Errors.VALUE);
    return arguments.number(0);
  }

  private static double numberValue(BuiltinArguments arguments) {
    String text = arguments.text(0).replace(" ", "");
    String decimalMark = arguments.has(1) ? arguments.text(1) : ".";
    String groupMark = arguments.has(2) ? arguments.text(2) : "";
    require(!decimalMark.isEmpty() && !(arguments.has(2) && groupMark.isEmpty()), Errors.VALUE);
    decimalMark = decimalMark.substring(0, 1);
    groupMark = cut(groupMark, 0, 1);
    require(!decimalMark.equals(groupMark), Errors.VALUE);
    int point = (text + decimalMark).indexOf(decimalMark);
    String fraction = text.substring(Math.min(point + 1, text.length()));
    require(
        !fraction.contains(decimalMark) && (groupMark.isEmpty() || !fraction.contains(groupMark)),
        Errors.VALUE);
    String whole = text.substring(0, point).replace(groupMark, "");
    String amount = point < text.length() ? whole + "." + fraction : whole;
    int end = amount.length();
    while (end > 0 && amount.charAt(end - 1) == '%') {
      end--;
    }
    double number =
        text.isEmpty()
            ? 0
            : whole.contains(".") ? Double.NaN : TextCoercion.plain(amount.substring(0, end));
    if (Double.isNaN(number) && text.chars().anyMatch(Character::isDigit)) {
      throw new UnsupportedFormula(
          "reading \"" + text + "\" as a number depends on regional settings");
    }
    require(!Double.isNaN(number), Errors.VALUE);
    return number / Math.pow(100, amount.length() - end);
  }

  private static String fixed(BuiltinArguments arguments) {
    double number = arguments.number(0);
    int decimals = arguments.count() > 1 ? arguments.integer(1) : 2;
    require(decimals <= 127, Errors.VALUE);
    String format =
        (arguments.truth(2) ? "0" : "#,##0") + (decimals > 0 ? "." + "0".repeat(decimals) : "");
    return FormatCodes.format(
        Cell.of(Numbers.round(number, decimals, RoundingMode.HALF_UP)), format, arguments.dates());
  }
}

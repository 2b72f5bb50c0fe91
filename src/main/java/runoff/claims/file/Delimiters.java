package runoff.claims.file;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.DecimalMark;
import runoff.cell.NumberText;

/** Finds what separates the fields of a text file, from its first lines. */
final class Delimiters {
  /** Excel's way to name the delimiter, on the first line. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t]*");

  /** Unlike the comma, these are rare inside a field. */
  private static final List<Character> RARE = List.of('\t', ';', '|');

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Map<Character, String> NAMES =
      Map.of(',', "commas", ';', "semicolons", '\t', "tabs", '|', "bars", ' ', "spaces");

  private Delimiters() {}

  static String describe(char delimiter) {
    return NAMES.getOrDefault(delimiter, "'" + delimiter + "'");
  }

  /** The delimiter that leaves the fewest lines with another delimiter inside a field. */
  static char detect(String file, String sample, @Nullable DecimalMark mark) {
    Matcher declared = DECLARATION.matcher(sample.lines().findFirst().orElse(""));
    if (declared.matches()) {
      return declared.group(1).charAt(0);
    }
    List<String> lines =
        QUOTED.matcher(sample).replaceAll("q").lines().filter(line -> !line.isBlank()).toList();
    List<Character> candidates = new ArrayList<>();
    for (char rare : RARE) {
      long split = lines.stream().filter(line -> line.indexOf(rare) >= 0).count();
      if (split > 0 && 3 * split >= lines.size()) {
        candidates.add(rare);
      }
    }
    // The comma comes last, so that it loses a tie.
    candidates.add(',');
    char best = Collections.min(candidates, comparingLong(each -> countUntidy(lines, each)));
    return best == ',' && isOneColumn(file, lines, mark) ? ';' : best;
  }

  private static long countUntidy(List<String> lines, char delimiter) {
    Pattern between = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
    return lines.stream()
        .filter(line -> Arrays.stream(between.split(line)).anyMatch(Delimiters::isUntidy))
        .count();
  }

  private static boolean isUntidy(String field) {
    String text = field.strip();
    return RARE.stream().anyMatch(rare -> text.indexOf(rare) >= 0)
        || (text.indexOf(',') >= 0 && NumberText.parse(text).isEmpty());
  }

  /**
   * True for a single column of numbers with decimal commas, which would otherwise read as two
   * columns.
   */
  private static boolean isOneColumn(String file, List<String> lines, @Nullable DecimalMark mark) {
    List<String> body =
        lines.stream()
            .dropWhile(line -> line.indexOf(',') < 0 && NumberText.parse(line).isEmpty())
            .toList();
    if (body.stream().noneMatch(line -> line.indexOf(',') >= 0)
        || !body.stream().allMatch(Delimiters::readsWithDecimalComma)) {
      return false;
    }
    if (mark != null) {
      return mark == DecimalMark.COMMA;
    }
    // The rows of a triangle get shorter, never longer.
    if (body.stream().dropWhile(line -> line.contains(",")).anyMatch(line -> line.contains(","))) {
      return true;
    }
    if (body.size() > 2 && body.size() < lines.size()) {
      throw new InputException(
          file
              + " has one heading above lines such as \""
              + body.get(0)
              + "\". Add --decimal comma if it is one column with decimal commas, or --delimiter"
              + " comma if it is two columns.");
    }
    return false;
  }

  private static boolean readsWithDecimalComma(String line) {
    return NumberText.parse(line).filter(number -> !Double.isNaN(number.withComma())).isPresent();
  }
}

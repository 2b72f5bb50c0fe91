package runoff.claims;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import runoff.cell.Names;

/**
 * The heading of a column.
 *
 * @param words in lower case, without accents, and separated by single spaces: CumPaidLoss is "cum
 *     paid loss"
 */
record Heading(int column, String text, String words) {
  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  private static final Pattern ACCENT = Pattern.compile("\\p{M}");

  static Heading of(int column, String text) {
    return new Heading(column, text, wordsOf(text));
  }

  /** True if the user means this column, whatever the case, spaces and punctuation. */
  boolean isNamed(String name) {
    return text.equals(name)
        || (!words.isEmpty() && words.replace(" ", "").equals(wordsOf(name).replace(" ", "")));
  }

  boolean matches(String pattern) {
    return words.matches(pattern);
  }

  String quoted() {
    return Names.quote(text);
  }

  private static String wordsOf(String text) {
    String plain = ACCENT.matcher(Names.inForm(text, Normalizer.Form.NFD)).replaceAll("");
    return BREAK.matcher(plain).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}

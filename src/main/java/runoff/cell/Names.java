package runoff.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Names as people type them, and as messages quote them. */
public final class Names {
  private static final int LONGEST_QUOTE = 60;
  private static final char LAST_ASCII = 127;

  private Names() {}

  /** Ignores case and outer spaces, and takes a space or a hyphen for an underscore. */
  public static String normalise(String typed) {
    return strip(typed).toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
  }

  /** Without outer spaces, the no-break ones of pasted text included. */
  public static String strip(String typed) {
    return typed.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
  }

  /** The text in a normal form of Unicode. Plain ASCII is spared the loading of its tables. */
  public static String inForm(String text, Normalizer.Form form) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > LAST_ASCII) {
        return Normalizer.normalize(text, form);
      }
    }
    return text;
  }

  /** In quotes, and cut short if it is long. */
  public static String quote(String typed) {
    if (typed.codePointCount(0, typed.length()) <= LONGEST_QUOTE) {
      return '"' + typed + '"';
    }
    return '"' + typed.substring(0, typed.offsetByCodePoints(0, LONGEST_QUOTE)) + "…\"";
  }

  /**
   * A question that offers the nearest valid name, with a space before it, or "" if none is near.
   */
  public static String suggest(String typed, Collection<String> valid) {
    String name = normalise(typed);
    if (name.length() > LONGEST_QUOTE) {
      return "";
    }
    return valid.stream()
        .filter(candidate -> isNear(name, normalise(candidate)))
        .min(Comparator.comparingInt(candidate -> distance(name, normalise(candidate))))
        .map(nearest -> " Did you mean " + quote(nearest) + "?")
        .orElse("");
  }

  private static boolean isNear(String name, String candidate) {
    return distance(name, candidate) <= Math.max(2, name.length() / 2)
        || (name.length() > 2 && candidate.contains(name));
  }

  private static int distance(String one, String other) {
    return new DamerauLevenshteinDistance().apply(one, other);
  }
}

package runoff.claims;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import runoff.InputException;
import runoff.cell.Names;

/** Compares the keys of segments as a spreadsheet does: without case, and numbers by size. */
public final class SegmentKeys {
  static final int MAX_SEGMENTS = 20_000;

  static final Comparator<List<String>> ORDER = SegmentKeys::compare;

  private SegmentKeys() {}

  /** The form that all spellings of one key share. */
  public static List<String> folded(List<String> key) {
    List<String> folded = new ArrayList<>(key.size());
    for (String value : key) {
      folded.add(Names.inForm(value, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT));
    }
    return folded;
  }

  static void requireRoom(int segmentsSoFar) {
    if (segmentsSoFar >= MAX_SEGMENTS) {
      throw new InputException(
          "there are more than "
              + MAX_SEGMENTS
              + " segments, which is the limit. Give --by columns"
              + " with fewer values, or split the file.");
    }
  }

  private static int compare(List<String> one, List<String> other) {
    int order = 0;
    for (int k = 0; k < one.size() && order == 0; k++) {
      order = compareValues(one.get(k), other.get(k));
    }
    return order;
  }

  private static int compareValues(String one, String other) {
    boolean number = isNumber(one);
    if (number != isNumber(other)) {
      return number ? -1 : 1;
    }
    int bySize = number ? new BigInteger(one).compareTo(new BigInteger(other)) : 0;
    return bySize != 0 ? bySize : one.compareToIgnoreCase(other);
  }

  private static boolean isNumber(String value) {
    boolean digits = !value.isEmpty() && value.length() < 40;
    for (int at = 0; digits && at < value.length(); at++) {
      digits = value.charAt(at) >= '0' && value.charAt(at) <= '9';
    }
    return digits;
  }
}

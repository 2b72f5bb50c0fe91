package runoff.layout;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Names;
import runoff.model.Notes;

/**
 * Recognises a total by its label or by its sums. It is needed in lists, and where the origins or
 * the ages have no sequence of labels. With such a sequence, a total is left out because its label
 * does not fit.
 */
public final class TotalFinder {
  private static final String WORDS =
      "(?:(?:grand|sub|sous|zwischen|gesamt)_?)?(?:totals?|totale?s|totale|totaal|totaux|sum|summe|somme|suma|gesamt|insgesamt|gesamtergebnis|ergebnis|overall)";

  private static final Pattern WORD = Pattern.compile(WORDS);

  /** Excel's subtotals and pivot tables write "Motor Total". */
  private static final Pattern LABEL =
      Pattern.compile("(?:" + WORDS + "|all)(?:[_:].*)?|.*_" + WORDS);

  /** The share of a row's largest total that rounding the amounts may have moved any of them. */
  private static final double ROUNDING = 0.01;

  private TotalFinder() {}

  static boolean isLabel(Range range, int row, int column) {
    return row >= 0
        && column >= 0
        && range.hasText(row, column)
        && isLabel(range.cell(row, column).display());
  }

  /** True for "Total", "Grand total", "Gesamt" and the like. */
  public static boolean isLabel(String text) {
    return LABEL.matcher(Names.normalise(text)).matches();
  }

  /** True for such a word alone. "Total loss" and "All risks" may name a segment. */
  public static boolean isWord(String text) {
    return WORD.matcher(Names.normalise(text)).matches();
  }

  /** True if a total agrees with a sum, up to the rounding of adding. */
  public static boolean agrees(double total, double sum) {
    return Math.abs(total - sum) <= 1e-9 * Math.abs(total);
  }

  /** The row of totals below this one, or the range's height if there is none. */
  static int endOfOrigins(Range range, int first, Notes notes) {
    int last = range.rows() - 1;
    while (last > first && range.lastNumber(last) < 0) {
      last--;
    }
    double[] sums = new double[range.columns()];
    for (int row = first; row < range.rows(); row++) {
      int start = range.first(row, range::isFilled);
      boolean named = row > first && start < range.columns() && isLabel(range, row, start);
      boolean adds =
          row > first + 2
              && range.countNumbers(row) > 2
              && range.lastNumber(row) > range.lastNumber(row - 1);
      for (int column = start; column < range.columns(); column++) {
        adds &= agrees(range.peek(row, column), sums[column]);
        sums[column] += range.peek(row, column);
      }
      if ((named || adds) && row < last) {
        throw new ArgumentException(
            range.where(row, start)
                + " is a total with more numbers below it. Select one triangle, down to its last origin or its total.");
      }
      if (named) {
        notes.add("The total row is left out.");
        return row;
      }
    }
    if (last > first + 1) {
      Range rows =
          range.select(
              IntStream.rangeClosed(first, last).toArray(),
              IntStream.range(range.first(last, range::hasNumber), range.columns()).toArray());
      if (isLastATotal(rows)) {
        notes.add("The last row is the sum of those above it, and is left out as a total.");
        return last;
      }
    }
    return range.rows();
  }

  /** The ages, less a total before them, or one after them and whatever follows it. */
  static Axis withoutTotalColumn(Range range, Axis rows, Axis ages, Notes notes) {
    int[] columns = ages.positions();
    Range amounts = range.select(rows.positions(), columns);
    for (int k = columns.length - 1; k >= 0 && columns.length > 1; k--) {
      int total = columns[k];
      if (isLabel(range, ages.line(), total) || sumsColumnsBefore(amounts, k)) {
        notes.add("The total column is left out.");
        return ages.keep(column -> total == columns[0] ? column > total : column < total);
      }
    }
    return ages;
  }

  /** True if the row holds the sums of the others, as far as rounded amounts can. */
  static boolean sumsOtherRows(Range rows, int total) {
    return rows.countNumbers(total) > 0 && largestGap(rows, total) <= ROUNDING;
  }

  /**
   * Among few rows, the last may equal the sum of the others by chance. So may one that is only
   * near the sum, as the total of rounded amounts is. In both cases it counts as a total only if it
   * is also longer than the row above it.
   */
  private static boolean isLastATotal(Range rows) {
    int total = rows.rows() - 1;
    if (rows.countNumbers(total) < 2 || !sumsOtherRows(rows, total)) {
      return false;
    }
    long origins = IntStream.range(0, total).filter(row -> rows.countNumbers(row) > 1).count();
    int[] ends = rows.ends();
    return (largestGap(rows, total) < 1e-9 && origins > 1 && origins + rows.countNumbers(total) > 5)
        || (ends[total] > ends[total - 1]
            && ends[0] > ends[total - 1]
            && ends[1] < ends[0]
            && ends[1] >= 0);
  }

  /** How far the row is from the sums of the others, as a share of its largest number. */
  private static double largestGap(Range rows, int total) {
    double largest = 0;
    double gap = 0;
    for (int column = 0; column <= rows.lastNumber(total); column++) {
      double others = 0;
      for (int row = 0; row < rows.rows(); row++) {
        others += row == total ? 0 : rows.peek(row, column);
      }
      largest = Math.max(largest, Math.abs(rows.peek(total, column)));
      gap = Math.max(gap, Math.abs(rows.peek(total, column) - others));
    }
    return gap / largest;
  }

  /**
   * True if the column holds each row's sum, and follows an empty cell in two rows or more, which
   * an age would not.
   */
  private static boolean sumsColumnsBefore(Range amounts, int total) {
    int apart = 0;
    for (int row = 0; row < amounts.rows() && total > 0; row++) {
      double sum = 0;
      for (int column = 0; column < total; column++) {
        sum += amounts.peek(row, column);
      }
      if (!agrees(amounts.peek(row, total), sum)) {
        return false;
      }
      apart += amounts.hasNumber(row, total) && !amounts.hasNumber(row, total - 1) ? 1 : 0;
    }
    return apart > 1;
  }
}

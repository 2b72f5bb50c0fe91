package runoff.layout;

import java.util.regex.Pattern;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.model.Notes;

/**
 * Finds a triangle's rows or columns where no sequence of labels names them. They are taken in the
 * order in which they stand, less the text around them and their totals.
 */
final class UnlabelledAxes {
  private static final Pattern LETTERS = Pattern.compile("\\p{L}+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private UnlabelledAxes() {}

  /** The first row with numbers, passing over a title such as "As at" and a date. */
  static int firstBelowTitles(Range range) {
    int first = nextWithNumbers(range, 0);
    while (first < range.rows() && isTitle(range, first)) {
      first = nextWithNumbers(range, first + 1);
    }
    return first < range.rows()
        ? first
        : range.rows() > 1 && range.count(0, 0, range::hasText) > 1 ? 1 : 0;
  }

  /** The nearest row above this one with text over the amounts, or {@link Axis#NONE}. */
  static int textHeader(Range range, int below, int left) {
    for (int row = below - 1; row >= 0; row--) {
      if (range.count(row, left, range::hasText) >= Math.min(2, range.columns() - left)) {
        return row;
      }
    }
    return Axis.NONE;
  }

  /** The last of the columns of text that come before the amounts, or this column if none does. */
  static int lastTextColumn(Range range, Axis rows, int known) {
    int last = known;
    for (int column = known + 1; column + 1 < range.columns(); column++) {
      if (holdsText(range, rows, column)) {
        last = column;
      } else if (range.select(rows.positions(), new int[] {column}).hasNumbers()) {
        break;
      }
    }
    return last;
  }

  /**
   * True if more of these rows have text in the column than a number. A single word counts as a
   * typing error.
   */
  static boolean holdsText(Range range, Axis rows, int column) {
    int excess = 0;
    for (int row : rows.positions()) {
      excess += range.hasText(row, column) ? 1 : range.hasNumber(row, column) ? -1 : 0;
    }
    return excess > 0;
  }

  /** The rows from the first with numbers to the last, short of a total. */
  static Axis rowsWithNumbers(Range range, int from, Notes notes) {
    int first = nextWithNumbers(range, from);
    int end = TotalFinder.endOfOrigins(range, first, notes);
    while (end > first + 1 && range.countNumbers(end - 1) == 0) {
      end--;
    }
    return first < range.rows()
        ? Axis.between(Axis.NONE, first, end)
        : Axis.between(Axis.NONE, from, range.rows());
  }

  /** Those rows, and the ones around them that may be origins without claims. */
  static Axis origins(Range range, Axis filled, int header, int labelColumn) {
    int top = filled.positions()[0];
    int bottom = filled.positions()[filled.size() - 1];
    int first = top;
    int last = bottom;
    while (first > header + 1 && mayBeOrigin(range, first - 1, top, labelColumn)) {
      first--;
    }
    // An empty row under a title only sets it off.
    while (first > header + 1 && first < top && isEmpty(range, first)) {
      first++;
    }
    while (last + 1 < range.rows() && mayBeOrigin(range, last + 1, bottom, labelColumn)) {
      last++;
    }
    // So does one above a footnote.
    if (last + 1 < range.rows() && last > bottom && isEmpty(range, last)) {
      last--;
    }
    Axis all = Axis.between(labelColumn, first, last + 1);
    return labelColumn == Axis.NONE ? all : all.keep(row -> !isEmpty(range, row) || row > bottom);
  }

  /** True if the cell below this one is text of the same form, as "B" is under "A". */
  static boolean isLikeNext(Range range, int row, int column) {
    return row + 1 < range.rows() && hasFormOf(range, row, row + 1, column);
  }

  private static boolean mayBeOrigin(Range range, int row, int example, int labelColumn) {
    return isEmpty(range, row)
        || (labelColumn != Axis.NONE
            && range.count(row, labelColumn, range::isFilled) == 1
            && hasFormOf(range, row, example, labelColumn)
            && !TotalFinder.isLabel(range, row, labelColumn));
  }

  private static boolean isEmpty(Range range, int row) {
    return range.first(row, range::isFilled) == range.columns();
  }

  private static int nextWithNumbers(Range range, int from) {
    int row = from;
    while (row < range.rows() && range.lastNumber(row) < 0) {
      row++;
    }
    return row;
  }

  private static boolean isTitle(Range range, int row) {
    int next = nextWithNumbers(range, row + 1);
    int start = range.first(row, range::isFilled);
    return range.countNumbers(row) == 1
        && range.hasText(row, start)
        && next < range.rows()
        && range.countNumbers(next) > 1
        && !hasFormOf(range, row, next, start);
  }

  private static boolean hasFormOf(Range range, int row, int example, int column) {
    return range.hasText(row, column)
        && form(range.cell(row, column)).equals(form(range.cell(example, column)));
  }

  /** "AY 2019" and "Jan 2020" are both "a 9". */
  private static String form(Cell label) {
    return DIGITS
        .matcher(LETTERS.matcher(Names.strip(label.display())).replaceAll("a"))
        .replaceAll("9");
  }
}

package runoff.layout;

import java.util.Arrays;
import java.util.stream.IntStream;
import runoff.cell.Cell;
import runoff.cell.Grid;

/**
 * Where the user has put the origins. Vectors, weights and results by origin follow this order,
 * while a model always sees the oldest origin first.
 *
 * @param lines each origin's row in the range, oldest first; its column if the origins run across
 * @param extent how many such rows or columns were selected
 */
public record OriginOrder(int[] lines, int extent, boolean across) {
  /** So many origins in rows, oldest first. */
  static OriginOrder plain(int origins) {
    int[] lines = new int[origins];
    Arrays.setAll(lines, origin -> origin);
    return new OriginOrder(lines, origins, false);
  }

  /** True if the origins are in rows, oldest first. */
  public boolean isOldestFirstInRows() {
    boolean rising = !across;
    for (int origin = 1; rising && origin < lines.length; origin++) {
      rising = lines[origin] > lines[origin - 1];
    }
    return rising;
  }

  /** For each origin, oldest first, how many stand before it in the range. */
  int[] ranks() {
    int[] sorted = lines.clone();
    Arrays.sort(sorted);
    int[] ranks = new int[lines.length];
    Arrays.setAll(ranks, origin -> Arrays.binarySearch(sorted, lines[origin]));
    return ranks;
  }

  /** Lines up a result with the user's range. It has a row for each origin, oldest first. */
  public Grid lineUp(Grid byOrigin) {
    return lineUp(byOrigin, 0);
  }

  /** The same for a result that starts with so many rows of headings. */
  Grid lineUp(Grid byOrigin, int headings) {
    if (isOldestFirstInRows()) {
      return byOrigin;
    }
    // A result may lack the newest origin, which has no link ratio.
    int[] ranks = ranks();
    int[] source = IntStream.range(0, headings + ranks.length).toArray();
    for (int origin = 0; origin < ranks.length; origin++) {
      source[headings + ranks[origin]] = headings + origin;
    }
    Grid.CellSource cells =
        (row, column) ->
            source[row] < byOrigin.rows() ? byOrigin.at(source[row], column) : Cell.undefined();
    return across
        ? Grid.of(byOrigin.columns(), source.length, (down, along) -> cells.at(along, down))
        : Grid.of(source.length, byOrigin.columns(), cells);
  }
}

package runoff.layout;

import java.util.Arrays;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.model.Notes;
import runoff.model.Vectors;

/** Reads a row or a column of numbers, with or without a heading. */
public final class VectorReader {
  /** The cells as a column, whichever way they were selected. */
  private final Range range;

  private final boolean down;
  private final int length;

  /** The first cell after the heading. */
  private final int start;

  public VectorReader(Range given) {
    if (given.rows() > 1 && given.columns() > 1) {
      throw new ArgumentException(
          "%s is %s × %s cells. Select one row or one column of numbers."
              .formatted(given.name(), given.rows(), given.columns()));
    }
    this.down = given.columns() == 1;
    this.range = down ? given : given.transposed();
    this.length = range.rows();
    int heading = 0;
    for (int k = 0; k < length - 1 && !range.hasNumber(k, 0); k++) {
      boolean word = range.hasText(k, 0) && !(range.cell(k, 0) instanceof Cell.ErrorValue);
      heading = word ? k + 1 : heading;
    }
    this.start = heading;
  }

  /** The number of cells after the heading. */
  public int count() {
    return length - start;
  }

  /** Every number after the heading. */
  public double[] all() {
    return Vectors.of(count(), k -> range.number(start + k, 0));
  }

  /** One number for each origin, oldest first. A single cell stands for them all. */
  public double[] perOrigin(SelectedTriangle selected, Notes notes) {
    int[] ranks = selected.originOrder().ranks();
    double[] given = inGivenOrder(selected.originOrder(), notes);
    return Vectors.of(ranks.length, origin -> given[ranks[origin]]);
  }

  private double[] inGivenOrder(OriginOrder originOrder, Notes notes) {
    int origins = originOrder.lines().length;
    double[] values = all();
    if (length == 1) {
      return Vectors.of(origins, origin -> values[0]);
    }
    if (values.length == origins) {
      return values;
    }
    int end = endOfNumbers(values, values.length);
    if (end > origins
        && TotalFinder.agrees(values[end - 1], Vectors.sum(Arrays.copyOf(values, end - 1)))) {
      notes.add("The last cell of " + range.name() + " is the sum of the others, and is left out.");
      values[end - 1] = 0;
      end = endOfNumbers(values, end);
    }
    int[] beside = Arrays.stream(originOrder.lines()).map(line -> line - start).sorted().toArray();
    if (down != originOrder.across()
        && length == originOrder.extent()
        && holdsAllNumbers(beside, values)) {
      return Vectors.of(origins, origin -> values[beside[origin]]);
    }
    int begin = 0;
    while (begin < end && values[begin] == 0) {
      begin++;
    }
    // Blanks at an end are a margin only if there is one way to cut them.
    int earliest = Math.max(0, end - origins);
    if (earliest == Math.min(begin, values.length - origins)) {
      return Arrays.copyOfRange(values, earliest, earliest + origins);
    }
    throw new ArgumentException(
        "%s has %s values, but the triangle has %s origins. Select one value for each origin, in the triangle's order."
            .formatted(range.name(), values.length, origins));
  }

  private static boolean holdsAllNumbers(int[] positions, double[] values) {
    return positions[0] >= 0
        && IntStream.range(0, values.length)
            .allMatch(k -> values[k] == 0 || Arrays.binarySearch(positions, k) >= 0);
  }

  private static int endOfNumbers(double[] values, int from) {
    int end = from;
    while (end > 0 && values[end - 1] == 0) {
      end--;
    }
    return end;
  }
}

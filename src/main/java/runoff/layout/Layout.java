package runoff.layout;

import java.util.List;
import java.util.stream.IntStream;
import runoff.cell.Cell;

/**
 * A triangle's amounts with the oldest origin and the youngest age first. They may still have empty
 * margins.
 *
 * @param originLabels one for each row of the body, or none
 * @param ageLabels one for each column, or none
 */
record Layout(
    Range body,
    List<Cell> originLabels,
    List<Cell> ageLabels,
    OriginOrder originOrder,
    Timing timing) {
  /**
   * What the labels say about time.
   *
   * @param origins the value of each origin's label; empty if they are no sequence
   * @param originMonths the length of an origin period, or 0 if the origins are no dates
   * @param ages the value of each age's label; empty if they are no sequence
   * @param agesPerOrigin 0 if the labels do not settle it
   * @param showsDirection true if the labels tell the origins from the ages
   */
  record Timing(
      double[] origins,
      int originMonths,
      double[] ages,
      int agesPerOrigin,
      boolean showsDirection) {
    /** The origin periods from the oldest origin to each of so many. A label may be skipped. */
    int[] originOffsets(int count) {
      double step = originMonths == 0 ? 1 : originMonths;
      return IntStream.range(0, count)
          .map(i -> origins.length == 0 ? i : (int) ((origins[i] - origins[0]) / step))
          .toArray();
    }

    boolean hasUnevenAges() {
      return IntStream.range(2, ages.length)
          .anyMatch(j -> ages[j] - ages[j - 1] != ages[1] - ages[0]);
    }
  }

  int height() {
    return body.rows();
  }

  int width() {
    return body.columns();
  }

  boolean hasOriginLabel(int row) {
    return !originLabels.isEmpty() && !originLabels.get(row).isBlankOrZero();
  }

  boolean hasAgeLabel(int column) {
    return !ageLabels.isEmpty() && !ageLabels.get(column).isBlankOrZero();
  }
}

package runoff.claims;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import runoff.layout.CellSums;

/** One segment's premium or prior, from a column that repeats it on the rows of each origin. */
final class VolumeColumn {
  private final CellSums cells = new CellSums();

  /** Each origin's value if all of its rows agree, and NaN if they differ. */
  private final Map<Integer, Double> agreed = new HashMap<>();

  /** Adds a row's value. A blank or 0 says nothing, for many files give it on one row alone. */
  void add(int origin, int age, double value) {
    if (Math.abs(value) > 0) {
      cells.add(origin, age, value, 1);
      agreed.merge(origin, value, (old, added) -> old.equals(added) ? old : Double.NaN);
    }
  }

  Set<Integer> origins() {
    return cells.origins();
  }

  /** The value on a list of payments, where rows that disagree leave it unknown: NaN. */
  double ofPayments(int origin) {
    return agreed.getOrDefault(origin, 0.0);
  }

  /**
   * The value in a table, as it stood at an age. Rows that share a cell are parts of the segment,
   * so their values add up.
   */
  double ofTable(int origin, int latestAge) {
    int chosen = -1;
    for (int age = 0; age < cells.ages(origin); age++) {
      if (cells.rows(origin, age) > 0 && (age <= latestAge || chosen < 0)) {
        chosen = age;
      }
    }
    return cells.sum(origin, chosen);
  }

  /** True if the origin's cells hold different numbers of rows, as those of payments do. */
  boolean hasUnevenRows(int origin) {
    return IntStream.of(cells.rowsOfCells(origin)).distinct().count() > 1;
  }
}

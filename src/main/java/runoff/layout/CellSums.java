package runoff.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import runoff.ArgumentException;
import runoff.cell.Money;

/** Sums rows by origin and age. It grows with the cells, not with the rows. */
public final class CellSums {
  /** Receives a cell that has rows. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int origin, int age, double sum, int rows);
  }

  private static final class Line {
    double[] sums = {};
    int[] rows = {};
    int ages;
  }

  private static final Line NO_ROWS = new Line();

  private final NavigableSet<Integer> origins = new TreeSet<>();

  /** By origin, from the first on. An origin without rows has {@link #NO_ROWS}. */
  private final List<Line> lines = new ArrayList<>();

  private int first;

  /**
   * Adds so many rows to a cell.
   *
   * @throws ArgumentException if the triangle would be larger than the functions take
   */
  public void add(int origin, int age, double amount, int rows) {
    Line line = line(origin).ages == 0 ? addLine(origin) : line(origin);
    if (age >= line.sums.length) {
      requireWithinLimit(age + 1, "ages");
      int room = Math.min(TriangleReader.MAX_SIZE, age + 4 + age / 4);
      line.sums = Arrays.copyOf(line.sums, room);
      line.rows = Arrays.copyOf(line.rows, room);
    }
    line.sums[age] = Money.add(line.sums[age], amount);
    line.rows[age] += rows;
    line.ages = Math.max(line.ages, age + 1);
  }

  /** The origins that have rows. */
  public NavigableSet<Integer> origins() {
    return origins;
  }

  /** The number of ages up to the origin's last that has rows. */
  public int ages(int origin) {
    return line(origin).ages;
  }

  public double sum(int origin, int age) {
    Line line = line(origin);
    return age < line.ages ? line.sums[age] : 0;
  }

  public int rows(int origin, int age) {
    Line line = line(origin);
    return age < line.ages ? line.rows[age] : 0;
  }

  /** The number of rows in each of the origin's cells that has any, by age. */
  public int[] rowsOfCells(int origin) {
    Line line = line(origin);
    int[] counts = new int[line.ages];
    int cells = 0;
    for (int rows : line.rows) {
      if (rows > 0) {
        counts[cells++] = rows;
      }
    }
    return Arrays.copyOf(counts, cells);
  }

  /** Visits the cells that have rows, by origin and then by age. */
  public void forEach(Visitor visitor) {
    for (int place = 0; place < lines.size(); place++) {
      Line line = lines.get(place);
      for (int age = 0; age < line.ages; age++) {
        if (line.rows[age] > 0) {
          visitor.visit(first + place, age, line.sums[age], line.rows[age]);
        }
      }
    }
  }

  /** The origin's running total at each of so many ages. */
  public double[] runningTotals(int origin, int ages) {
    requireWithinLimit(ages, "ages");
    double[] totals = new double[ages];
    for (int age = 0; age < ages; age++) {
      totals[age] = Money.add(age == 0 ? 0 : totals[age - 1], sum(origin, age));
    }
    return totals;
  }

  private Line line(int origin) {
    return origin >= first && origin - first < lines.size() ? lines.get(origin - first) : NO_ROWS;
  }

  private Line addLine(int origin) {
    first = lines.isEmpty() ? origin : first;
    origins.add(origin);
    int span = origins.last() - origins.first() + 1;
    requireWithinLimit(span, "origins");
    while (lines.size() < span) {
      lines.add(origin < first ? 0 : lines.size(), NO_ROWS);
    }
    first = origins.first();
    Line line = new Line();
    lines.set(origin - first, line);
    return line;
  }

  private static void requireWithinLimit(int count, String what) {
    if (count > TriangleReader.MAX_SIZE) {
      throw new ArgumentException(
          "The dates span "
              + count
              + " "
              + what
              + ", and the limit is "
              + TriangleReader.MAX_SIZE
              + ". Look for a mistyped year, or use longer periods.");
    }
  }
}

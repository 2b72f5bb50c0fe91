package runoff.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.triangle.Triangle;

/**
 * A triangle with the labels and the order that the user gave it.
 *
 * @param originLabels oldest first; empty if there were none
 * @param ageLabels youngest first; empty if there were none
 */
public record SelectedTriangle(
    Triangle triangle, List<Cell> originLabels, List<Cell> ageLabels, OriginOrder originOrder) {
  /** A triangle that was built rather than selected. */
  public static SelectedTriangle of(Triangle triangle) {
    List<Cell> origins = labels(triangle.origins(), triangle::originLabel);
    List<Cell> ages = labels(triangle.ages(), triangle::ageLabel);
    return new SelectedTriangle(triangle, origins, ages, OriginOrder.plain(triangle.origins()));
  }

  /** The origin's label, or its number counted from 1. */
  public Cell originLabel(int origin) {
    return originLabels.isEmpty() ? Cell.of(origin + 1) : originLabels.get(origin);
  }

  /** The age's label, or its number counted from 1. */
  public Cell ageLabel(int age) {
    return ageLabels.isEmpty() ? Cell.of(age + 1) : ageLabels.get(age);
  }

  /** The triangle so many diagonals ago, under the same labels. */
  public SelectedTriangle asAt(int diagonalsBack) {
    Triangle then = triangle.asAt(diagonalsBack);
    return new SelectedTriangle(
        then,
        originLabels.stream().limit(then.origins()).toList(),
        ageLabels.stream().limit(then.ages()).toList(),
        new OriginOrder(
            Arrays.copyOf(originOrder.lines(), then.origins()),
            originOrder.extent(),
            originOrder.across()));
  }

  /**
   * A range with a value for each link ratio, as rows of origins with the oldest first. It is
   * matched by label if it has a header row and the origins' labels down its side, and otherwise by
   * position.
   */
  public Range byOriginAndStep(Range given) {
    int[] rows = rowsByLabel(given);
    if (rows.length > 0) {
      return given.view(
          rows.length, given.columns() - 1, (origin, step) -> given.index(rows[origin], step + 1));
    }
    if (originOrder.isOldestFirstInRows()) {
      return given;
    }
    Range down = originOrder.across() ? given.transposed() : given;
    int[] ranks = originOrder.ranks();
    // Without the newest origin, which has no ratio, those that stood after it move up.
    int newest = down.rows() == ranks.length - 1 ? ranks[ranks.length - 1] : ranks.length;
    if (down.rows() != ranks.length && newest == ranks.length) {
      throw new ArgumentException(
          "%s has %s %s, but the triangle has %s origins. Lay it out as the triangle's origins are."
              .formatted(
                  given.name(),
                  down.rows(),
                  originOrder.across() ? "columns" : "rows",
                  ranks.length));
    }
    return down.view(
        down.rows(),
        down.columns(),
        (origin, step) -> down.index(ranks[origin] - (ranks[origin] > newest ? 1 : 0), step));
  }

  /** Each origin's row in a range that is labelled with them, or nothing if it is not. */
  private int[] rowsByLabel(Range given) {
    if (!given.hasText(0, 0) || given.cell(0, 0) instanceof Cell.Logical || given.rows() < 2) {
      return new int[0];
    }
    List<String> labels =
        IntStream.range(1, given.rows()).mapToObj(row -> text(given.cell(row, 0))).toList();
    int[] rows =
        IntStream.range(0, Math.min(labels.size(), triangle.origins()))
            .map(origin -> 1 + labels.indexOf(text(originLabel(origin))))
            .toArray();
    if (rows.length < labels.size() || IntStream.of(rows).anyMatch(row -> row == 0)) {
      throw new ArgumentException(
          given.name()
              + " is not labelled with the triangle's origins. Give it the same labels, or select it without labels.");
    }
    return rows;
  }

  /** Refuses this triangle unless it has the other's origins, ages and valuation date. */
  public void requireMatch(String name, SelectedTriangle other, String otherName) {
    if (!triangle.hasShapeOf(other.triangle)) {
      throw new ArgumentException(
          "%s has %s, but %s has %s. Select the same origins and ages, at the same valuation date. If they are so, and one ends in zeros, set valuation_diagonal."
              .formatted(name, shape(), otherName, other.shape()));
    }
    boolean unordered =
        originLabels.isEmpty()
            ? !other.originOrder.isOldestFirstInRows()
            : other.originLabels.isEmpty() && !originOrder.isOldestFirstInRows();
    if (unordered) {
      throw new ArgumentException(
          "%s and %s cannot be lined up, because one has no labels and the other's origins are not in rows from the oldest. Select both with their labels."
              .formatted(name, otherName));
    }
    if (differ(originLabels, other.originLabels) || differ(ageLabels, other.ageLabels)) {
      throw new ArgumentException(
          "%s and %s are labelled with different origins or ages. Give both the same labels."
              .formatted(name, otherName));
    }
  }

  private String shape() {
    return "%s origins, %s ages and %s diagonals"
        .formatted(triangle.origins(), triangle.ages(), triangle.valuation() + 1);
  }

  /** "AY 2019" is the same origin as 2019. */
  private static boolean differ(List<Cell> labels, List<Cell> others) {
    return !labels.isEmpty()
        && !others.isEmpty()
        && IntStream.range(0, labels.size())
            .anyMatch(k -> !meaning(labels.get(k)).equals(meaning(others.get(k))));
  }

  private static Object meaning(Cell cell) {
    Label label = Label.of(new Range("", Grid.of(cell), null), 0, 0);
    return label == null ? text(cell) : label.value();
  }

  private static String text(Cell label) {
    return label.isBlankOrZero() ? "0" : Names.normalise(label.display());
  }

  private static List<Cell> labels(int count, IntFunction<String> label) {
    Cell[] labels = new Cell[count];
    for (int k = 0; k < count; k++) {
      labels[k] = yearOrText(label.apply(k));
    }
    return List.of(labels);
  }

  private static Cell yearOrText(String label) {
    boolean whole = !label.isEmpty() && label.length() < 10;
    for (int at = 0; whole && at < label.length(); at++) {
      whole = label.charAt(at) >= '0' && label.charAt(at) <= '9';
    }
    return whole ? Cell.of(Integer.parseInt(label)) : Cell.of(label);
  }
}

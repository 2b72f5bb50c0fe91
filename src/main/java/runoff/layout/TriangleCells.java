package runoff.layout;

import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.triangle.Triangle;

/** A triangle as cells that read back as the same triangle: the future empty, and holes as NA. */
public record TriangleCells(SelectedTriangle selected, boolean incremental) {
  /** The cumulative amounts of a triangle that was built rather than selected. */
  public static TriangleCells of(Triangle triangle) {
    return new TriangleCells(SelectedTriangle.of(triangle), false);
  }

  /**
   * Other values in a triangle's place: with the labels that it had, and its origins in their
   * order.
   */
  public static Grid asGiven(SelectedTriangle selected, Grid.CellSource values) {
    int headings = selected.ageLabels().isEmpty() ? 0 : 1;
    return selected
        .originOrder()
        .lineUp(
            frame(selected, headings, selected.originLabels().isEmpty() ? 0 : 1, values), headings);
  }

  /** The amounts alone, unless it takes labels to show the order of the origins. */
  public Grid amounts() {
    return selected.originOrder().isOldestFirstInRows()
        ? frame(selected, 0, 0, this::cell)
        : asGiven(selected, this::cell);
  }

  /** With a header row of ages and a first column of origins, oldest first. */
  public Grid labelled() {
    return frame(selected, 1, 1, this::cell);
  }

  private static Grid frame(SelectedTriangle selected, int top, int left, Grid.CellSource values) {
    return Grid.of(
        selected.triangle().origins() + top,
        selected.triangle().ages() + left,
        (row, column) -> {
          if (row < top) {
            return column < left ? Cell.of("origin") : selected.ageLabel(column - left);
          }
          return column < left
              ? selected.originLabel(row - top)
              : values.at(row - top, column - left);
        });
  }

  private Cell cell(int origin, int age) {
    Triangle triangle = selected.triangle();
    if (age >= triangle.observed(origin) + triangle.overdue(origin)) {
      return Cell.undefined();
    }
    double amount =
        incremental ? triangle.increment(origin, age) : triangle.cumulative(origin, age);
    return Double.isNaN(amount) ? Cell.of("NA") : Cell.of(amount);
  }
}

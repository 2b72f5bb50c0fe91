package runoff.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import runoff.cell.Area;
import runoff.cell.Grid;

/** Finds the labelled triangles on a sheet that holds other things too. */
public final class TriangleSearch {
  /** A table with fewer origins or ages is more often something else. */
  private static final int LEAST_SIZE = 3;

  /**
   * A triangle with its labels.
   *
   * @param title the nearest text in or above its corner, or ""
   */
  public record Found(Area area, int origins, int ages, String title) {}

  private TriangleSearch() {}

  /** From the top of the sheet down. */
  public static List<Found> in(Grid sheet) {
    Range range = new Range("", sheet, null);
    return distinct(LabelPlacementFinder.of(range, SelectedLabels.BOTH)).stream()
        .map(
            each ->
                new Found(
                    each.area(),
                    requireNonNull(each.origins()).size(),
                    requireNonNull(each.ages()).size(),
                    title(range, each.area())))
        .sorted(
            Comparator.comparingInt((Found each) -> each.area().top())
                .thenComparingInt(each -> each.area().left()))
        .toList();
  }

  /** The best placement of each triangle. */
  static List<LabelPlacement> distinct(List<LabelPlacement> placements) {
    List<LabelPlacement> triangles = new ArrayList<>();
    for (LabelPlacement placement :
        placements.stream()
            .filter(TriangleSearch::isTriangle)
            .sorted(LabelPlacement.WORST_TO_BEST.reversed())
            .toList()) {
      if (triangles.stream().noneMatch(better -> better.area().overlaps(placement.area()))) {
        triangles.add(placement);
      }
    }
    return triangles;
  }

  private static boolean isTriangle(LabelPlacement placement) {
    LabelSequence origins = placement.origins();
    LabelSequence ages = placement.ages();
    return origins != null
        && ages != null
        && Math.min(origins.size(), ages.size()) >= LEAST_SIZE
        && placement.range().select(origins.positions(), ages.positions()).hasNumbers();
  }

  private static String title(Range range, Area area) {
    for (int row = area.top() - 1; row >= Math.max(0, area.top() - 3); row--) {
      if (range.hasText(row, area.left()) && range.countNumbers(row) < 2) {
        return range.cell(row, area.left()).display();
      }
    }
    return range.hasText(area.top(), area.left())
        ? range.cell(area.top(), area.left()).display()
        : "";
  }
}

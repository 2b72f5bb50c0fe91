package runoff.review;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.model.Vectors;
import runoff.triangle.Triangle;

/**
 * What the actuary has selected of one measure's development.
 *
 * @param exclusions by origin of the triangle and starting age: true leaves the link ratio out
 * @param factors by starting age; NaN keeps the estimate
 * @param tail a factor, or the word for a curve
 */
public record PatternSelections(boolean[][] exclusions, double[] factors, Cell tail) {
  /** No exclusions, and the factors and tail of these options. */
  static PatternSelections starting(Triangle triangle, Map<String, Grid> options) {
    int steps = triangle.ages() - 1;
    List<Cell> given = options.getOrDefault("factors", Grid.OMITTED).cells();
    return new PatternSelections(
        new boolean[triangle.origins()][steps],
        Vectors.of(
            steps,
            age ->
                given.size() == steps && given.get(age) instanceof Cell.Numeric f && f.value() != 0
                    ? f.value()
                    : Double.NaN),
        options.getOrDefault("tail", Grid.of(1)).first());
  }

  /** The weight of each link ratio, unless none is excluded. */
  Optional<Grid> weightsOption() {
    boolean[] none = new boolean[factors.length];
    boolean any = false;
    for (boolean[] row : exclusions) {
      any |= !Arrays.equals(row, none);
    }
    return any
        ? Optional.of(
            Grid.of(exclusions.length, factors.length, (i, j) -> Cell.of(exclusions[i][j] ? 0 : 1)))
        : Optional.empty();
  }

  /** The row of factors, unless all are blank. */
  Optional<Grid> factorsOption() {
    return Vectors.isAllNaN(factors) ? Optional.empty() : Optional.of(cells(factors, false));
  }

  /** A row or a column of numbers, with a blank for NaN. */
  static Grid cells(double[] values, boolean down) {
    return Grid.of(
        down ? values.length : 1,
        down ? 1 : values.length,
        (i, j) -> Double.isNaN(values[i + j]) ? Cell.blank() : Cell.of(values[i + j]));
  }
}

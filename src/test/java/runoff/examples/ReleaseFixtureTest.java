package runoff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.testing.Recalculations;
import runoff.workbook.CellReport;
import runoff.workbook.Recalculation;

/** Workbooks that were saved with a release must keep their values in every later one. */
class ReleaseFixtureTest {
  /** Room for another platform's last bits, after an iterative fit has magnified them. */
  private static final double TOLERANCE = 1e-8;

  /** These return prose, which may be reworded. */
  private static final Set<String> PROSE = Set.of("EXPLAIN", "CHECK");

  private static final List<CellReport> CELLS = new ArrayList<>();

  @BeforeAll
  static void recalculate() throws IOException {
    try (Stream<Path> fixtures = Files.list(ReleaseFixture.FOLDER)) {
      for (Path fixture : fixtures.toList()) {
        CELLS.addAll(
            Recalculations.of(fixture, Recalculation.Mode.CHECK, List.of()).report().runoffCells());
      }
    }
  }

  @Test
  void theReleasesSavedAllTheirFunctions() {
    assertThat(CELLS.stream().map(ReleaseFixtureTest::function).distinct())
        .hasSizeGreaterThanOrEqualTo(66);
  }

  @Test
  void everySavedValueStillHolds() {
    assertThat(CELLS).allSatisfy(ReleaseFixtureTest::assertUnchanged);
  }

  /** A result may gain rows and columns at its end. */
  private static void assertUnchanged(CellReport cell) {
    assertThat(cell.status())
        .as(cell.formula() + ": " + cell.message())
        .isEqualTo(CellReport.Status.CALCULATED);
    if (PROSE.contains(function(cell))) {
      return;
    }
    Grid saved = cell.oldValue();
    Grid now = cell.newValue();
    assertThat(now.rows()).as(cell.formula()).isGreaterThanOrEqualTo(saved.rows());
    assertThat(now.columns()).as(cell.formula()).isGreaterThanOrEqualTo(saved.columns());
    for (int row = 0; row < saved.rows(); row++) {
      for (int column = 0; column < saved.columns(); column++) {
        String where = cell.formula() + ", row " + (row + 1) + ", column " + (column + 1);
        if (saved.at(row, column) instanceof Cell.Numeric old
            && now.at(row, column) instanceof Cell.Numeric value) {
          assertThat(value.value())
              .as(where)
              .isCloseTo(old.value(), within(TOLERANCE * Math.max(1, Math.abs(old.value()))));
        } else {
          assertThat(now.at(row, column)).as(where).isEqualTo(saved.at(row, column));
        }
      }
    }
  }

  private static String function(CellReport cell) {
    return cell.formula().substring("=RUNOFF.".length(), cell.formula().indexOf('('));
  }
}

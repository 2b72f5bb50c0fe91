package runoff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.report.RecalculatedReview;
import runoff.testing.ClaimsRun;
import runoff.testing.Recalculations;
import runoff.workbook.NamedCells;
import runoff.workbook.Recalculation;

/** A release's review must open whole in every later one. The expected values are its own. */
class ReleasedReviewTest {
  private static final List<String> SEGMENTS = List.of("Liability", "Motor", "Property");

  private static final List<String> SELECTIONS =
      List.of(
          "Exclusions",
          "SelectedFactors",
          "Tail",
          "IncurredExclusions",
          "IncurredSelectedFactors",
          "IncurredTail",
          "LossRatio",
          "Weights",
          "SelectedMethod",
          "Override",
          "Comments",
          "ExpenseRatio",
          "Ceded",
          "RangeMethod");

  private static final double PER_CENT = 1e-7;

  @TempDir private Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(ReleaseFixture.REVIEWS)) {
      return folders.toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void recalculatesToItsSavedLiability(Path release) throws IOException {
    Path stored = release.resolve("review.xlsx");
    Path again = folder.resolve("again.xlsx");
    Recalculation recalculation = Recalculations.of(stored, Recalculation.Mode.LIVE, List.of());
    recalculation.saveAs(again);

    assertThat(recalculation.report().failures()).isEmpty();
    assertThat(sum(NamedCells.open(again, null).find("NetLiability")))
        .isCloseTo(
            sum(NamedCells.open(stored, null).find("NetLiability")), withinPercentage(PER_CENT));
  }

  /** The summary's tables are found by their headings, so those must not be reworded. */
  @ParameterizedTest
  @MethodSource("releases")
  void itsSummaryCanStillBePrinted(Path release) throws IOException {
    RecalculatedReview review =
        RecalculatedReview.of(NamedCells.open(release.resolve("review.xlsx"), null)).orElseThrow();

    assertThat(review.selected())
        .map(row -> row.get(0).display())
        .containsExactly("Segment", "Liability", "Motor", "Property", "Total");
    assertThat(review.liabilityRemarks()).first().asString().contains("confidence level");
    assertThat(review.liabilityRemarks()).doesNotContain("Sign-off");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void rollsForwardWithItsFiguresAndSelections(Path release) throws IOException {
    Path origins = folder.resolve("origins.csv");
    Path ledger = folder.resolve("ledger.csv");
    Path report = folder.resolve("next.xlsx");
    ReleaseFixture.review(
        release.resolve("next-claims.csv"),
        "--previous",
        release.resolve("review.xlsx"),
        "--by-origin",
        origins,
        "--liability",
        ledger,
        "-o",
        report);
    NamedCells stored = NamedCells.open(release.resolve("review.xlsx"), null);
    NamedCells next = NamedCells.open(report, null);

    assertThat(total(origins, "previous_ultimate"))
        .isCloseTo(
            SEGMENTS.stream().mapToDouble(segment -> sum(stored.find(segment, "Ultimate"))).sum(),
            withinPercentage(PER_CENT));
    assertThat(total(ledger, "opening"))
        .isCloseTo(sum(stored.find("ClosingLiability")), withinPercentage(PER_CENT));
    for (String segment : SEGMENTS) {
      for (String name : SELECTIONS) {
        assertThat(entries(next.find(segment, name)))
            .as(segment + "!" + name)
            .isEqualTo(entries(stored.find(segment, name)));
      }
    }
  }

  private record Entry(int row, int column, Cell value) {}

  /** The cells of a name that hold something. The next quarter has the same origins. */
  private static List<Entry> entries(Optional<NamedCells.Block> name) {
    Grid cells = name.orElseThrow().values();
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < cells.rows(); row++) {
      for (int column = 0; column < cells.columns(); column++) {
        if (!(cells.at(row, column) instanceof Cell.Blank)) {
          entries.add(new Entry(row, column, cells.at(row, column)));
        }
      }
    }
    return entries;
  }

  private static double sum(Optional<NamedCells.Block> name) {
    return entries(name).stream()
        .mapToDouble(entry -> ((Cell.Numeric) entry.value()).value())
        .sum();
  }

  private static double total(Path file, String column) throws IOException {
    List<Map<String, String>> rows = ClaimsRun.read(file);
    return rows.stream().mapToDouble(row -> ClaimsRun.number(row, column)).sum();
  }
}

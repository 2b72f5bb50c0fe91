package runoff.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.testing.CommandRun;
import runoff.workbook.TestBook;

/** Where a refused long table is searched for triangles that {@code --range} could choose. */
class TriangleListTest {
  private static final String HEADER = "Line,AccidentYear,Lag,Paid\n";
  private static final String ROW = "Motor,2020,1,100\n";
  private static final String TRIANGLE =
      "\n\nYear,12,24,36\n2020,100,150,165\n2021,110,170\n2022,120\n\n\n";

  @TempDir Path folder;

  @Test
  void aShortTableIsSearched() throws IOException {
    assertThat(refusal(csv(HEADER + ROW.repeat(5) + TRIANGLE))).contains("--range \"A9:D12\"");
  }

  @Test
  void aLongTableIsSearchedOnlyIfItsFirstRowsHoldATriangle() throws IOException {
    String table = HEADER + ROW.repeat(200);
    assertThat(refusal(csv(TRIANGLE + table))).contains("--range \"A3:D6\"");
    assertThat(refusal(csv(table + TRIANGLE))).doesNotContain("--range");
  }

  @Test
  void theOtherSheetsOfItsWorkbookAreSearched() throws IOException {
    TestBook book = new TestBook().sheet("Claims").row("A1", "Line", "AccidentYear", "Lag", "Paid");
    for (int row = 2; row < 200; row++) {
      book.row("A" + row, "Motor", 2020, 1, 100);
    }
    book.sheet("Motor")
        .row("A1", "Year", 12, 24, 36)
        .row("A2", 2020, 100, 150, 165)
        .row("A3", 2021, 110, 170)
        .row("A4", 2022, 120);
    Path file = book.saveAs(folder.resolve("claims.xlsx"));

    assertThat(CommandRun.of("reserve", file, "--sheet", "Claims", "--by", "Nope").err())
        .contains("no column \"Nope\"", "--range \"Motor!A1:D4\"");
  }

  private Path csv(String text) throws IOException {
    return Files.writeString(folder.resolve("claims.csv"), text);
  }

  private static String refusal(Path file) {
    CommandRun run = CommandRun.of("reserve", file, "--by", "Nope");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no column \"Nope\"");
    return run.err();
  }
}

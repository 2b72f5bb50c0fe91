package runoff.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.testing.CommandRun;

/** The pages of the review and the liability show what their commands print. */
class WalkThroughTest {
  private static final String OWN_FILE = "[\\w-]+\\.(xlsx|csv)";
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  @Test
  void theLiabilityOverwritesNoFileOfTheReview() {
    assertThat(files("docs/liability.md"))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(files("docs/review.md"));
  }

  private static List<String> files(String page) {
    return Manual.code(Path.of(page), "sh").stream()
        .flatMap(command -> WORD.matcher(command).results())
        .map(word -> word.group())
        .filter(word -> word.matches(OWN_FILE))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/review.md", "docs/liability.md"})
  void theCommandsPrintWhatThePageShows(Path page, @TempDir Path folder) {
    StringBuilder printed = new StringBuilder();
    for (String command : Manual.code(page, "sh")) {
      CommandRun run =
          CommandRun.of(
              WORD.matcher(command)
                  .results()
                  .skip(1)
                  .map(word -> word.group().replace("\"", ""))
                  .map(word -> word.matches(OWN_FILE) ? folder.resolve(word) : word)
                  .toArray());
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out()).doesNotContain(System.lineSeparator().repeat(3));
      printed.append(run.out());
    }
    // A line of commas without spaces shows an input file.
    List<String> shown =
        Manual.code(page, "text").stream()
            .filter(line -> !line.matches("[^ ]*,[^ ]*( rate)?"))
            .toList();
    assertThat(shown).isNotEmpty();
    assertThat(printed.toString().lines().map(String::strip)).containsSubsequence(shown);
  }
}

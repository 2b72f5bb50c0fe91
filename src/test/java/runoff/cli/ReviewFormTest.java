package runoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReviewFormTest {
  /** These name files on the server. */
  private static final List<String> LEFT_OUT =
      List.of("output", "by-origin", "liability", "password-file");

  @Test
  void everyFlagOfReserveIsAFieldOrIsDeliberatelyLeftOut() {
    List<String> decided = new ArrayList<>(ReviewForm.fieldNames());
    decided.remove("file");
    decided.addAll(LEFT_OUT);

    assertThat(new CommandLine(new ReserveCommand()).getCommandSpec().options())
        .flatMap(option -> List.of(option.names()))
        .filteredOn(name -> name.startsWith("--"))
        .map(name -> name.substring(2))
        .containsExactlyInAnyOrderElementsOf(decided);
  }
}

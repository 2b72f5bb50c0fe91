package runoff.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import runoff.testing.CommandRun;
import runoff.testing.Programs;
import runoff.testing.ServerProcess;

/** Runs each page's commands in order, through the launcher, beside a copy of the examples. */
class ManualCommandsIT {
  @TempDir private Path folder;

  /** Pages that start together would each make the launcher's archive of classes. */
  @BeforeAll
  static void startOnce() throws Exception {
    Programs.require("bash");
    assertThat(CommandRun.ofProcess(new ProcessBuilder("./runoff", "--version")).status()).isZero();
  }

  static Stream<Path> pages() throws IOException {
    return Manual.pages().stream().filter(page -> !commands(page).isEmpty());
  }

  /** Maven is what runs this test, and the other scripts start it again. */
  private static List<String> commands(Path page) {
    return Manual.code(page, "sh").stream()
        .filter(line -> !line.matches("(mvn|npm|\\./benchmark|\\./fuzz|\\.ci/run)\\b.*"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Execution(ExecutionMode.CONCURRENT)
  void everyCommandSucceeds(Path page) throws Exception {
    Path bash = Programs.require("bash");
    PathUtils.copyDirectory(Path.of("examples"), folder.resolve("examples"));
    Files.createSymbolicLink(folder.resolve("runoff"), Path.of("runoff").toAbsolutePath());
    for (String command : commands(page)) {
      boolean serves = command.startsWith("./runoff serve");
      ProcessBuilder shell =
          new ProcessBuilder(bash.toString(), "-c", serves ? onAnyPort(command) : command);
      shell
          .directory(folder.toFile())
          .environment()
          .put("RUNOFF_HOME", folder.resolve("home").toString());
      shell.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
      if (serves) {
        try (ServerProcess server = new ServerProcess(shell)) {
          assertThat(server.banner()).contains("manifest.xml");
        }
      } else {
        CommandRun run = CommandRun.ofProcess(shell);
        assertThat(run.status()).as("%s%n%s%s", command, run.out(), run.err()).isZero();
      }
    }
  }

  /** JUnit warns about each link that leads out of its folder. */
  @AfterEach
  void removeTheLink() throws IOException {
    Files.deleteIfExists(folder.resolve("runoff"));
  }

  private static String onAnyPort(String command) {
    return "exec " + command.replaceAll("#.*| --port \\d+", "") + " --port 0";
  }
}

package runoff.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Other programs that tests drive. */
public final class Programs {
  private Programs() {}

  /** The first of these names on the PATH. Without one the test is skipped, or in CI fails. */
  public static Path require(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
        for (Path candidate : List.of(Path.of(folder, name), Path.of(folder, name + ".exe"))) {
          if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
            return candidate;
          }
        }
      }
    }
    throw missing("needs " + names[0] + " on the PATH");
  }

  /** Skips the test with the reason, or in CI fails it. It never returns. */
  public static RuntimeException missing(String reason) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      throw new AssertionError(reason + ", and CI may not skip it");
    }
    return abort(reason);
  }

  /** Runoff in a process of its own, on the tests' class path and with their choice of compiler. */
  public static ProcessBuilder runoff(List<String> javaOptions, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:TieredStopAtLevel"))
        .forEach(command::add);
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "runoff.cli.Main"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}

package runoff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.workbook.AtomicFile;

/**
 * Refuses, before any work, an output that would take the place of an input or of another output.
 * Two names are one file if links lead from them to the same place.
 */
final class OverwriteGuard {
  private final List<Path> inputs;

  /** The flag or the workbook that each file belongs to, by the file's real path. */
  private final Map<Path, String> owners = new HashMap<>();

  OverwriteGuard(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** Takes the output of a flag, which must be writable. Null is an output that is not wanted. */
  void writes(String flag, @Nullable Path output) throws IOException {
    if (output != null) {
      AtomicFile.requireWritable(output);
      claim(flag, output);
    }
  }

  /** As {@link #writes}, for an output whose folder need not exist yet. */
  void claim(String owner, Path output) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(output) && Files.isSameFile(input, output)) {
        throw new InputException(
            output + " is an input, and would be overwritten. Give another name.");
      }
    }
    String other = owners.put(realPath(output), owner);
    if (other != null) {
      throw new InputException(
          "%s and %s would both end up as %s. Give each a name or a folder of its own."
              .formatted(other, owner, output));
    }
  }

  /** Keeps every output off a workbook that is recalculated, whether or not it is replaced. */
  void keep(Path workbook) throws IOException {
    owners.put(realPath(workbook), workbook.toString());
  }

  /** The path with its links followed, as far as its folders exist. */
  static Path realPath(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    Path folder = absolute.getParent();
    return Files.exists(absolute)
        ? absolute.toRealPath()
        : folder == null ? absolute : realPath(folder).resolve(absolute.getFileName()).normalize();
  }

  static void requireCsv(String flag, @Nullable Path file) {
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new InputException(flag + " must end in .csv, but it is " + file + ".");
    }
  }
}

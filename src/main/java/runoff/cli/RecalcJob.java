package runoff.cli;

import static java.util.Objects.requireNonNull;
import static runoff.cli.OverwriteGuard.realPath;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.workbook.Recalculation;

/**
 * One workbook to recalculate.
 *
 * @param target where it goes, or null if it is only checked
 * @param intoFolder the target lies in an output folder, which is made if it is missing
 */
record RecalcJob(Path source, @Nullable Path target, boolean intoFolder) {
  /** The old and the binary formats are listed too, so that they are refused and not overlooked. */
  private static final Set<String> EXTENSIONS =
      Set.of("xlsx", "xlsm", "xltx", "xltm", "xls", "xlsb");

  /** Lists the workbooks, each once, with their targets. */
  static List<RecalcJob> plan(
      List<Path> sources, boolean recursive, @Nullable String output, boolean inPlace)
      throws IOException {
    Path destination = output == null ? null : Path.of(output);
    boolean intoFolder = output != null && isFolder(output, sources);
    Map<Path, RecalcJob> jobs = new LinkedHashMap<>();
    for (Path source : sources) {
      boolean folder = Files.isDirectory(source);
      for (Path file : folder ? list(source, recursive, destination) : List.of(source)) {
        Path target = inPlace ? file : destination;
        if (intoFolder) {
          target =
              requireNonNull(destination)
                  .resolve(folder ? source.relativize(file) : file.getFileName());
        }
        if (!isLeftOver(file)) {
          jobs.putIfAbsent(realPath(file), new RecalcJob(file, target, intoFolder));
        }
      }
    }
    if (jobs.isEmpty()) {
      throw new InputException(
          "there is no workbook in "
              + sources.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ". Give .xlsx or .xlsm files"
              + (recursive ? "." : ", or --recursive to look in the folders inside."));
    }
    return List.copyOf(jobs.values());
  }

  static boolean looksLikeWorkbook(Path file) {
    return EXTENSIONS.contains(extension(file));
  }

  boolean replacesSource() throws IOException {
    return target != null && realPath(target).equals(realPath(source));
  }

  boolean createsFolderOf(Path file) {
    Path folder = file.toAbsolutePath().normalize().getParent();
    return intoFolder
        && target != null
        && folder != null
        && target.toAbsolutePath().normalize().startsWith(folder);
  }

  void save(Recalculation result) throws IOException {
    if (target == null || (replacesSource() && !result.changesFile())) {
      return;
    }
    if (looksLikeWorkbook(source)
        && looksLikeWorkbook(target)
        && !extension(target).equals(extension(source))) {
      throw new InputException(
          source
              + " keeps its format, so Excel would not open it as "
              + target
              + ". Give a name that ends in ."
              + extension(source)
              + ".");
    }
    if (intoFolder) {
      Files.createDirectories(target.toAbsolutePath().getParent());
    }
    result.saveAs(target);
  }

  private static boolean isFolder(String output, List<Path> sources) {
    Path path = Path.of(output);
    if (Files.isDirectory(path)) {
      return true;
    }
    boolean several =
        sources.stream().filter(source -> !isLeftOver(source)).count() > 1
            || sources.stream().anyMatch(Files::isDirectory);
    boolean folder = several || output.endsWith("/") || output.endsWith(File.separator);
    if (folder && (looksLikeWorkbook(path) || Files.exists(path))) {
      throw new InputException(
          "-o " + output + " names one file, but the workbooks need a folder. Give a folder.");
    }
    return folder;
  }

  /** An output folder inside the input folder is left out, so that a second run finds the same. */
  private static List<Path> list(Path folder, boolean recursive, @Nullable Path output)
      throws IOException {
    Path root = folder.toRealPath();
    Path skipped = output == null || root.startsWith(realPath(output)) ? null : realPath(output);
    try (Stream<Path> files = Files.walk(root, recursive ? Integer.MAX_VALUE : 1)) {
      return files
          .filter(file -> looksLikeWorkbook(file) && Files.isRegularFile(file))
          .filter(file -> skipped == null || !file.startsWith(skipped))
          .map(file -> folder.resolve(root.relativize(file)))
          .sorted()
          .toList();
    }
  }

  /** Excel's lock file for an open workbook, or the resource fork that macOS leaves on a share. */
  private static boolean isLeftOver(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith("~$") || name.startsWith("._");
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}

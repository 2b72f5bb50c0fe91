package runoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import runoff.InputException;
import runoff.cell.Names;
import runoff.server.Reviewer.Field;

/**
 * Turns a form into the arguments of {@code runoff reserve}. A field is named as its flag is. Only
 * the flags listed here can be set, and the only paths among the arguments are those of the
 * uploads. The lists are kept by hand, so that no new flag can reach the server's files unnoticed;
 * a test fails for a flag that is neither listed nor deliberately left out.
 */
final class ReviewForm {
  private static final String CLAIMS = "file";

  private static final Set<String> SWITCHES =
      words("values cumulative incremental sum-duplicates day-first month-first");

  /** These may be uploaded. */
  private static final Set<String> FILES =
      words(
          "file previous paid incurred case reported-counts closed-counts premium prior discount"
              + " correlation");

  /** These may be typed. */
  private static final Set<String> TEXTS =
      words(
          "origin development amount paid incurred case reported-counts closed-counts premium"
              + " prior claim by valuation origin-period development-period development-unit"
              + " year-end date-order date-format form origin-basis open-premium range encoding delimiter decimal sheet method"
              + " loss-ratio option tail incurred-tail discount level expense-ratio ceded"
              + " cost-of-capital range-method correlation");

  /** The command takes any text but a number for the name of a file. */
  private static final Set<String> NUMBERS = words("discount correlation");

  /** The command reads a file for a tail or an option that starts with @. */
  private static final Pattern FILE_VALUE = Pattern.compile("(?s)(.*=)?\\W*@.*");

  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?is)(con|prn|aux|nul|com\\d|lpt\\d) *\\..*");

  private static final int LONGEST_TEXT = 2_000;
  private static final int LONGEST_NAME = 60;

  private ReviewForm() {}

  /** Saves the form's files in the folder. */
  static List<String> arguments(List<Field> form, Path folder) throws IOException {
    if (form.stream().filter(field -> field.name().equals(CLAIMS)).count() != 1) {
      throw new InputException("Send one claims file, as the field \"file\".");
    }
    List<String> arguments = new ArrayList<>();
    for (Field field : form) {
      String name = field.name();
      if (field.fileName() != null && FILES.contains(name)) {
        Path file = Files.write(freePlace(folder, field.fileName()), field.content());
        arguments.add(name.equals(CLAIMS) ? file.toString() : "--" + name + "=" + file);
      } else if (field.fileName() == null && TEXTS.contains(name)) {
        arguments.add("--" + name + "=" + text(field));
      } else if (field.fileName() == null && SWITCHES.contains(name)) {
        if (isOn(field)) {
          arguments.add("--" + name);
        }
      } else {
        throw notTaken(name);
      }
    }
    return arguments;
  }

  static List<String> fieldNames() {
    return Stream.of(FILES, TEXTS, SWITCHES).flatMap(Set::stream).distinct().sorted().toList();
  }

  private static String text(Field field) {
    String name = field.name();
    if (field.content().length > LONGEST_TEXT) {
      throw new InputException(name + " is longer than " + LONGEST_TEXT + " bytes. Shorten it.");
    }
    String text = new String(field.content(), UTF_8);
    boolean namesFile =
        switch (name) {
          case "tail", "incurred-tail", "option" -> FILE_VALUE.matcher(text).matches();
          default ->
              NUMBERS.contains(name)
                  ? Double.isNaN(TypedValue.number(text))
                  : FILES.contains(name) && SourceFlags.namesFile(text.strip());
        };
    if (namesFile) {
      throw new InputException(
          "%s is %s, but the server reads no file by its name. %s"
              .formatted(
                  name,
                  Names.quote(text),
                  FILES.contains(name)
                      ? "Upload the file, or give a "
                          + (NUMBERS.contains(name) ? "number." : "column.")
                      : "Type the value."));
    }
    return text;
  }

  private static boolean isOn(Field field) {
    return switch (text(field).toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new InputException(field.name() + " must be true or false.");
    };
  }

  private static InputException notTaken(String name) {
    List<String> known = fieldNames();
    if (known.contains(name)) {
      return new InputException(
          name
              + (FILES.contains(name)
                  ? " must be an uploaded file."
                  : " must be text, not a file."));
    }
    return new InputException(
        "The server takes no field " + Names.quote(name) + "." + Names.suggest(name, known));
  }

  /** A file keeps as much of its name as is safe on any system, since messages quote it. */
  private static Path freePlace(Path folder, String sent) {
    String name =
        sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1)
            .replaceAll("[^\\p{L}\\p{Nd} ._()&+-]", "_");
    name = name.substring(Math.max(0, name.length() - LONGEST_NAME));
    name = SourceFlags.namesFile(name) ? name : name + ".csv";
    name = WINDOWS_DEVICE.matcher(name).matches() ? "_" + name : name;
    Path file;
    try {
      file = folder.resolve(name);
    } catch (InvalidPathException outsideTheLocale) {
      file = folder.resolve(name.replaceAll("\\P{ASCII}", "_"));
    }
    while (Files.exists(file)) {
      file = folder.resolve("_" + file.getFileName());
    }
    return file;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}

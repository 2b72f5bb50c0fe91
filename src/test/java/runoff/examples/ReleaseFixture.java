package runoff.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Sample;
import runoff.testing.CommandRun;
import runoff.testing.Recalculations;
import runoff.workbook.Input;
import runoff.workbook.NamedCells;
import runoff.workbook.Recalculation;
import runoff.workbook.SheetRange;
import runoff.workbook.create.AddInReference;
import runoff.workbook.create.NewSheet;
import runoff.workbook.create.NewWorkbook;
import runoff.workbook.create.Style;

/**
 * Saves what a user of this release might have stored: a workbook with every function's example,
 * and a review with a selection of each kind. A released fixture is never made again: later
 * releases must give its values, and roll its review forward.
 */
public final class ReleaseFixture {
  static final Path FOLDER = Path.of("src/test/resources/releases");
  static final Path REVIEWS = Path.of("src/test/resources/review/releases");

  public static final Path CLAIMS = Path.of("examples/claims-2025Q3.csv");
  public static final Path NEXT_CLAIMS = Path.of("examples/claims-2025Q4.csv");
  public static final Path CURVE = Path.of("examples/curve-2025Q3.csv");

  private static final String COLUMNS =
      "--by Line --paid Paid --case Case --premium Premium"
          + " --reported-counts Reported --closed-counts Closed";

  private static final Style PLAIN = Style.number("General");

  private ReleaseFixture() {}

  /** Takes the release's version, which names the file. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1) {
      throw new IllegalArgumentException("Give the release's version, such as 1.1.0.");
    }
    Path file = Files.createDirectories(FOLDER).resolve(arguments[0] + ".xlsx");
    if (Files.exists(file)) {
      throw new IllegalArgumentException(file + " is frozen. Give a new version.");
    }
    saveFunctions(file);
    saveReview(Files.createDirectories(REVIEWS.resolve(arguments[0])));
  }

  /** Runs {@code reserve} on a file with the example's columns. */
  public static void review(Path claims, Object... flags) {
    CommandRun run =
        CommandRun.of(
            Stream.of(new Object[] {"reserve", claims}, COLUMNS.split(" ", -1), flags)
                .flatMap(Arrays::stream)
                .toArray());
    if (run.status() != 0) {
      throw new IllegalStateException(run.err());
    }
  }

  /** The next quarter's claims are kept with it, since the example may change. */
  private static void saveReview(Path folder) throws IOException {
    Path review = folder.resolve("review.xlsx");
    review(
        CLAIMS, "--discount", CURVE, "--expense-ratio", "4%", "--correlation", 0.25, "-o", review);
    NamedCells names = NamedCells.open(review, null);
    List<Input> selections =
        List.of(
            entry(names, "Motor", "Exclusions", 1, 3, Cell.of(1)),
            entry(names, "Motor", "IncurredExclusions", 2, 1, Cell.of(1)),
            entry(names, "Motor", "SelectedFactors", 0, 2, Cell.of(1.85)),
            entry(names, "Motor", "IncurredSelectedFactors", 0, 4, Cell.of(1.1)),
            entry(names, "Motor", "LossRatio", 5, 0, Cell.of(0.72)),
            entry(names, "Motor", "Weights", 4, 1, Cell.of(2)),
            entry(names, "Motor", "Ceded", 3, 0, Cell.of(0.3)),
            entry(names, "Liability", "Tail", 0, 0, Cell.of(1.03)),
            entry(names, "Liability", "IncurredTail", 0, 0, Cell.of(1.01)),
            entry(names, "Liability", "Override", 2, 0, Cell.of(3_500_000)),
            entry(names, "Liability", "Comments", 2, 0, Cell.of("A large claim is expected.")),
            entry(names, "Liability", "ExpenseRatio", 0, 0, Cell.of(0.06)),
            entry(names, "Property", "SelectedMethod", 0, 0, Cell.of("Incurred chain ladder")));
    Recalculations.of(review, Recalculation.Mode.LIVE, selections).saveAs(review);
    Files.copy(NEXT_CLAIMS, folder.resolve("next-claims.csv"));
  }

  private static Input entry(
      NamedCells names, String sheet, String name, int row, int column, Cell value) {
    Area area = names.find(sheet, name).orElseThrow().area();
    Area cell = Area.cell(area.top() + row, area.left() + column);
    return new Input(new SheetRange(sheet, cell).toString(), Grid.of(value));
  }

  private static void saveFunctions(Path file) throws IOException {
    NewWorkbook workbook = new NewWorkbook();
    for (FunctionDefinition function : Catalogue.functions()) {
      NewSheet sheet = sheet(workbook, function.id(), function.description());
      sheet.formula(sheet.take(1), 0, function.example().formula().substring(1), PLAIN);
    }
    for (Sample sample : Sample.values()) {
      NewSheet sheet = sheet(workbook, sample.rangeName() + " data", sample.description());
      workbook.define(
          sample.rangeName(),
          sheet,
          sheet.values(sheet.take(1), 0, sample.grid(), PLAIN.as(Style.Role.DATA)));
    }
    workbook.calculate(() -> {});
    workbook.save(file, AddInReference.REGISTERED);
  }

  private static NewSheet sheet(NewWorkbook workbook, String name, String description) {
    NewSheet sheet = workbook.sheet(name);
    sheet.page().columns(12, 14);
    sheet.title(name, description);
    sheet.take(1);
    return sheet;
  }
}

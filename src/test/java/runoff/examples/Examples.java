package runoff.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import runoff.cell.Grid;
import runoff.function.declare.Sample;
import runoff.workbook.AtomicFile;
import runoff.workbook.create.AddInReference;
import runoff.workbook.create.NewWorkbook;

/** Makes the workbooks in {@code examples/}, and the triangle and priors that go with them. */
public final class Examples {
  static final Path FOLDER = Path.of("examples");

  static final Map<String, Supplier<NewWorkbook>> WORKBOOKS =
      Map.of(
          "reserving.xlsx",
          ReservingExample::create,
          "credibility.xlsx",
          CredibilityExample::create,
          "samples.xlsx",
          SamplesExample::create,
          "stochastic.xlsx",
          StochasticExample::create,
          "textbook.xlsx",
          TextbookExample::create);

  static final Map<String, Sample> TABLES =
      Map.of("paid.csv", Sample.PAID, "prior.csv", Sample.PRIOR);

  private Examples() {}

  /** Writes into the folder given, or else into {@code examples}. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(arguments.length > 0 ? Path.of(arguments[0]) : FOLDER);
    for (String name : WORKBOOKS.keySet()) {
      writeWorkbook(name, folder);
    }
    for (Map.Entry<String, Sample> table : TABLES.entrySet()) {
      AtomicFile.write(folder.resolve(table.getKey()), csv(table.getValue()).getBytes(UTF_8));
    }
  }

  static Path writeWorkbook(String name, Path folder) throws IOException {
    NewWorkbook workbook = WORKBOOKS.get(name).get();
    workbook.calculate(() -> {});
    workbook.save(folder.resolve(name), AddInReference.REGISTERED);
    return folder.resolve(name);
  }

  /** Without labels, so that the file fits the defined name of the same data. */
  static String csv(Sample sample) {
    Grid grid = sample.grid();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < grid.rows(); row++) {
      int line = row;
      List<String> cells =
          IntStream.range(0, grid.columns()).mapToObj(c -> grid.at(line, c).display()).toList();
      text.append(String.join(",", cells)).append('\n');
    }
    return text.toString();
  }
}

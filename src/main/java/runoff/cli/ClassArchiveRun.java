package runoff.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs the usual commands on the examples, so that the launcher can archive the classes they load.
 */
final class ClassArchiveRun {
  /** The examples have dates, and many files have lags instead. */
  private static final String BY_LAG =
      """
      AccidentYear,Lag,CumPaid,Premium
      2021,1,100,400
      2021,2,150,400
      2021,3,160,400
      2022,1,110,420
      2022,2,170,420
      2023,1,120,440
      """;

  private ClassArchiveRun() {}

  /** Takes the folder of examples. */
  public static void main(String[] arguments) throws IOException {
    Path examples = Path.of(arguments[0]);
    Path folder = Files.createTempDirectory("runoff");
    Path workbook = folder.resolve("out.xlsx");
    Path summary = folder.resolve("out.csv");
    try {
      run("recalc", examples.resolve("reserving.xlsx").toString(), "-o", workbook.toString());
      run("eval", "MACK_MSEP", examples.resolve("paid.csv").toString(), "table");
      run("reserve", examples.resolve("payments.csv").toString(), "-o", summary.toString());
      Path byLag = Files.writeString(folder.resolve("lags.csv"), BY_LAG);
      run("reserve", byLag.toString(), "-o", summary.toString());
      String claims = examples.resolve("claims-2025Q4.csv").toString();
      run("reserve", claims, "--by", "Line", "--amount", "Paid", "-o", summary.toString());
      run(
          "reserve",
          claims,
          "--by",
          "Line",
          "--paid",
          "Paid",
          "--case",
          "Case",
          "-o",
          folder.resolve("review.xlsx").toString());
    } finally {
      PathUtils.deleteDirectory(folder);
    }
    System.exit(ExitStatus.OK);
  }

  private static void run(String... command) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, command);
  }
}

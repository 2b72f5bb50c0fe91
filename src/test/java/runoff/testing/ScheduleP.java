package runoff.testing;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * One of the 779 insurers' lines in the CAS Loss Reserve Database (Meyers and Shi), as at 1997.
 *
 * @param name the line and the group code: "comauto 353"
 * @param incurred without bulk reserves
 * @param paidOutcome each origin's paid amount at lag 10, where it is known; else 0
 */
public record ScheduleP(
    String name, double[][] paid, double[][] incurred, double[] premium, double[] paidOutcome) {
  private static final int YEARS = 10;

  private static List<CSVRecord> rows;

  /** All of them, as the caller's own copy. Without the reference material the test is skipped. */
  public static List<ScheduleP> all() {
    Map<String, ScheduleP> books = new LinkedHashMap<>();
    for (CSVRecord row : rows()) {
      books.computeIfAbsent(row.get("Line") + " " + row.get("GRCODE"), ScheduleP::empty).add(row);
    }
    return List.copyOf(books.values());
  }

  private static synchronized List<CSVRecord> rows() {
    if (rows == null) {
      try (Reader reader = Files.newBufferedReader(Shared.path("data/schedule-p/claims.csv"))) {
        rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
    return rows;
  }

  private static ScheduleP empty(String name) {
    return new ScheduleP(name, staircase(), staircase(), new double[YEARS], new double[YEARS]);
  }

  private static double[][] staircase() {
    double[][] rows = new double[YEARS][];
    for (int origin = 0; origin < YEARS; origin++) {
      rows[origin] = new double[YEARS - origin];
    }
    return rows;
  }

  private void add(CSVRecord row) {
    int origin = Integer.parseInt(row.get("AccidentYear")) - 1988;
    int age = Integer.parseInt(row.get("DevelopmentLag")) - 1;
    premium[origin] = amount(row, "EarnedPremNet");
    if (age == YEARS - 1) {
      paidOutcome[origin] = amount(row, "CumPaidLoss");
    }
    if (origin + age < YEARS) {
      paid[origin][age] = amount(row, "CumPaidLoss");
      incurred[origin][age] = amount(row, "IncurLoss") - amount(row, "BulkLoss");
    }
  }

  private static double amount(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}

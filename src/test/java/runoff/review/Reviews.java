package runoff.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.testing.ClaimsRun;
import runoff.testing.CommandRun;
import runoff.testing.Recalculations;
import runoff.workbook.Input;
import runoff.workbook.NamedCells;
import runoff.workbook.Recalculation;
import runoff.workbook.SheetRange;

/** Runs reviews in a folder as a user does, and makes selections in their workbooks. */
record Reviews(Path folder) {
  static final String BOTH = "--by Line --paid Paid --incurred Incurred --premium Premium";

  /** One run of {@code reserve}, with its report and its file of origins. */
  record Run(CommandRun command, Path report, Path origins) {
    List<Map<String, String>> rows() throws IOException {
      assertThat(origins).as(command.err()).exists();
      return ClaimsRun.read(origins);
    }

    /** NaN for an empty field. */
    double[] column(String name) throws IOException {
      return rows().stream()
          .mapToDouble(row -> row.get(name).isEmpty() ? Double.NaN : ClaimsRun.number(row, name))
          .toArray();
    }

    Grid cells(String sheet, String name) throws IOException {
      assertThat(report).as(command.err()).exists();
      return NamedCells.open(report, null).find(sheet, name).orElseThrow().values();
    }

    double[] numbers(String sheet, String name) throws IOException {
      return SelectedPattern.numbers(cells(sheet, name));
    }

    /** Enters a value in one cell of a name, as {@code recalc --set} does. */
    Input entry(String sheet, String name, int row, int column, Object value) throws IOException {
      assertThat(report).as(command.err()).exists();
      Area area = NamedCells.open(report, null).find(sheet, name).orElseThrow().area();
      Area cell = Area.cell(area.top() + row, area.left() + column);
      return new Input(
          new SheetRange(sheet, cell).toString(),
          Grid.of(value instanceof Number n ? Cell.of(n.doubleValue()) : Cell.of((String) value)));
    }

    Run with(Input... inputs) throws IOException {
      Recalculations.of(report, Recalculation.Mode.LIVE, List.of(inputs)).saveAs(report);
      return this;
    }

    String refusal() {
      assertThat(command.status()).as(command.out()).isEqualTo(2);
      assertThat(origins).doesNotExist();
      return command.err();
    }
  }

  /** Writes a report too. */
  Run report(String claims, String flags, Object... more) throws IOException {
    return run(claims, flags, true, more);
  }

  Run figures(String claims, String flags, Object... more) throws IOException {
    return run(claims, flags, false, more);
  }

  private Run run(String claims, String flags, boolean withReport, Object... more)
      throws IOException {
    Path own = Files.createTempDirectory(folder, "review");
    Path report = own.resolve("report.xlsx");
    Path origins = own.resolve("origins.csv");
    List<Object> words =
        new ArrayList<>(List.of("reserve", ClaimsRun.save(claims, own), "--by-origin", origins));
    words.addAll(List.of(flags.split(" ", -1)));
    words.addAll(withReport ? List.of("-o", report) : List.of());
    words.addAll(List.of(more));
    return new Run(CommandRun.of(words.toArray()), report, origins);
  }
}

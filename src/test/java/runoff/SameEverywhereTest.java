package runoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import runoff.cell.Call;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.FunctionDefinition;
import runoff.server.RunoffServer;
import runoff.testing.CallsAsJson;
import runoff.testing.LoopbackSettings;
import runoff.testing.RandomCalls;
import runoff.workbook.Recalculation;

/**
 * Every function's example and some random calls give the same bits over HTTP, which is Excel's
 * route, and in a workbook that plain XSSF writes and reads.
 */
class SameEverywhereTest {
  private static final List<Call> CALLS = new ArrayList<>();

  /** Results spill to the right of the arguments. */
  private static final int RESULT_COLUMN = 60;

  @BeforeAll
  static void makeCalls() {
    RandomCalls random = new RandomCalls(new Random(3));
    for (FunctionDefinition function : Catalogue.functions()) {
      CALLS.add(function.example().call());
      for (int k = 0; k < 5; k++) {
        CALLS.add(random.next(function));
      }
    }
  }

  @Test
  void overHttp() throws Exception {
    String expected = CallsAsJson.answer(CALLS, Catalogue::evaluate);
    try (RunoffServer server = RunoffServer.start(LoopbackSettings.usual())) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(server.address() + "/api/v1/evaluate"))
              .header("Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofString(CallsAsJson.request(CALLS)))
              .build();
      assertThat(
              HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body())
          .isEqualTo(expected);
    }
  }

  @Test
  void inAWorkbook() throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      CALLS.forEach(call -> write(call, book.createSheet()));
      book.write(saved);
    }
    ByteArrayOutputStream recalculated = new ByteArrayOutputStream();
    Recalculation.of("calls.xlsx", saved.toByteArray(), Recalculation.Mode.LIVE, List.of())
        .writeTo(recalculated);
    try (XSSFWorkbook book =
        new XSSFWorkbook(new ByteArrayInputStream(recalculated.toByteArray()))) {
      for (int k = 0; k < CALLS.size(); k++) {
        Outcome outcome = Catalogue.evaluate(CALLS.get(k));
        Grid expected =
            outcome instanceof Outcome.Failure failure
                ? Grid.of(new Cell.ErrorValue(failure.code()))
                : ((Outcome.Success) outcome).value();
        assertThat(readResult(book.getSheetAt(k))).as(CALLS.get(k)::toString).isEqualTo(expected);
      }
    }
  }

  private static void write(Call call, XSSFSheet sheet) {
    StringJoiner formula = new StringJoiner(",", "RUNOFF." + call.function() + "(", ")");
    int top = 0;
    for (Grid argument : call.arguments()) {
      for (int row = 0; row < argument.rows(); row++) {
        for (int column = 0; column < argument.columns(); column++) {
          put(argument.at(row, column), cell(sheet, top + row, column));
        }
      }
      formula.add(
          new CellRangeAddress(top, top + argument.rows() - 1, 0, argument.columns() - 1)
              .formatAsString());
      top += argument.rows();
    }
    cell(sheet, 0, RESULT_COLUMN).getCTCell().addNewF().setStringValue(formula.toString());
  }

  private static void put(Cell value, XSSFCell cell) {
    if (value instanceof Cell.Numeric number) {
      cell.setCellValue(number.value());
    } else if (value instanceof Cell.Text text) {
      cell.setCellValue(text.value());
    } else if (value instanceof Cell.Logical truth) {
      cell.setCellValue(truth.value());
    } else if (value instanceof Cell.ErrorValue error) {
      cell.setCellErrorValue(FormulaError.forString(error.code()));
    }
  }

  private static Grid readResult(XSSFSheet sheet) {
    CellRangeAddress spill = cell(sheet, 0, RESULT_COLUMN).getArrayFormulaRange();
    return Grid.of(
        spill.getLastRow() + 1,
        spill.getLastColumn() + 1 - RESULT_COLUMN,
        (row, column) -> {
          XSSFCell cell = cell(sheet, row, RESULT_COLUMN + column);
          return switch (cell.getCachedFormulaResultType()) {
            case NUMERIC -> Cell.of(cell.getNumericCellValue());
            case BOOLEAN -> Cell.of(cell.getBooleanCellValue());
            case ERROR -> new Cell.ErrorValue(cell.getErrorCellString());
            default -> Cell.of(cell.getStringCellValue());
          };
        });
  }

  private static XSSFCell cell(XSSFSheet sheet, int row, int column) {
    return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
  }
}

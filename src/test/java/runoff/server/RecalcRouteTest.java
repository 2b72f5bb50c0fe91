package runoff.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static runoff.server.TestServer.refusal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import runoff.testing.Eventually;
import runoff.testing.LoopbackSettings;
import runoff.testing.RawHttp;

class RecalcRouteTest {
  private static final String RECALC = "/api/v1/recalc";

  /** The factor is 150 / 100, so the reserve is 110 × 0.5. */
  private static final String RESERVE = "_xldudf_RUNOFF_CL_RESERVE({100,150;110,0})";

  private static final int WORKBOOK_BYTES = 50_000;

  private TestServer server;

  @AfterEach
  void theNextGoodCallIsAnswered() {
    try (TestServer used = server) {
      used.assertAnswers();
    }
  }

  @Test
  void returnsTheWorkbookWithLiveFormulasOrPlainValues() throws IOException {
    server = new TestServer();

    HttpResponse<byte[]> live = recalculate("", workbook(RESERVE));
    HttpResponse<byte[]> plain = recalculate("?values=true", workbook(RESERVE));

    assertThat(live.headers().firstValue("Runoff-Status")).hasValue("ok");
    assertThat(live.headers().firstValue("Runoff-Failed-Cells")).hasValue("0");
    assertThat(firstCell(live).getCellType()).isEqualTo(CellType.FORMULA);
    assertThat(firstCell(live).getNumericCellValue()).isEqualTo(55);
    assertThat(firstCell(plain).getCellType()).isEqualTo(CellType.NUMERIC);
    assertThat(firstCell(plain).getNumericCellValue()).isEqualTo(55);
  }

  @Test
  void givesTheWarningsUnasked() throws IOException {
    server = new TestServer();
    String negative =
        "_xldudf_RUNOFF_MACK_MSEP({100,150,165,170;110,160,180,0;120,190,0,0;-30,0,0,0})";

    HttpResponse<byte[]> response = recalculate("", workbook(negative, RESERVE));

    List<String> warnings = response.headers().allValues("Runoff-Warning");
    assertThat(response.headers().firstValue("Runoff-Status")).hasValue("ok");
    assertThat(response.headers().firstValueAsLong("Runoff-Warnings")).hasValue(warnings.size());
    assertThat(warnings).anyMatch(warning -> warning.matches(".*!A1: .*negative.*"));
  }

  @Test
  void saysHowManyCellsFailed() throws IOException {
    server = new TestServer();
    String wrong = "_xldudf_RUNOFF_CL_RESERVE(\"text\")";

    HttpResponse<byte[]> response = recalculate("", workbook(RESERVE, wrong, wrong));

    assertThat(response.headers().firstValue("Runoff-Status")).hasValue("failed");
    assertThat(response.headers().firstValue("Runoff-Failed-Cells")).hasValue("2");
    assertThat(firstCell(response).getNumericCellValue()).isEqualTo(55);
  }

  @Test
  void refusesWhatIsNoWorkbook() throws IOException {
    start(Duration.ofMinutes(5));
    byte[] good = workbook(RESERVE);

    for (byte[] bad : List.of(new byte[0], "a,b".getBytes(UTF_8), Arrays.copyOf(good, 900))) {
      assertThat(refusal(server.send(upload("", bad)), 400, "bad_workbook"))
          .startsWith("The workbook");
    }
    refusal(server.send(upload("", new byte[WORKBOOK_BYTES + 1])), 413, "too_large");
    refusal(server.send(upload("?value=true", good)), 400, "bad_request");
    assertThat(
            refusal(
                server.send(upload("", good).header("Content-Type", "multipart/form-data")),
                400,
                "bad_request"))
        .contains("--data-binary");
    assertThat(recalculate("", good).statusCode()).isEqualTo(200);
  }

  @Test
  void takesOnlySoManyWorkbooks() throws IOException {
    start(Duration.ofMinutes(5));

    try (RawHttp unfinished = server.connect()) {
      unfinished.send(RawHttp.head("POST " + RECALC, "localhost", "Content-Length: 9", ""));
      Eventually.holds("it has come", () -> server.metric("runoff_requests_in_progress") == 1);

      refusal(server.send(upload("", workbook(RESERVE))), 503, "busy");
    }
  }

  @Test
  void stopsAWorkbookThatTakesTooLong() throws IOException {
    String[] minutes = new String[500];
    Arrays.setAll(
        minutes,
        k ->
            "_xldudf_RUNOFF_BOOTSTRAP({100,150,170,175;110,180,195,0;90,130,0,0;120,0,0,0},"
                + ("\"total_se\",\"simulations\",1000000,\"seed\"," + k + ")"));
    byte[] file = workbook(minutes);
    start(Duration.ofSeconds(1));

    assertThat(refusal(server.send(upload("", file)), 422, "out_of_time")).contains("1 s");

    Eventually.holds("its work has stopped", () -> !isRecalculating());
  }

  private static boolean isRecalculating() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().matches("runoff\\.(workbook|model)\\..*"));
  }

  /** With room for one workbook. */
  private void start(Duration requestTime) {
    Limits usual = LoopbackSettings.USUAL_LIMITS;
    server =
        new TestServer(
            new Limits(
                usual.contents(),
                usual.bodyBytes(),
                WORKBOOK_BYTES,
                usual.callTime(),
                requestTime,
                8,
                usual.queuedBytes()));
  }

  private HttpRequest.Builder upload(String query, byte[] file) {
    return server.request(RECALC + query).POST(BodyPublishers.ofByteArray(file));
  }

  private HttpResponse<byte[]> recalculate(String query, byte[] file) {
    return TestServer.CLIENT
        .sendAsync(upload(query, file).build(), BodyHandlers.ofByteArray())
        .join();
  }

  /** The formulas in one row, written and read back by POI alone. */
  private static byte[] workbook(String... formulas) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      book.setCellFormulaValidation(false);
      Row row = book.createSheet().createRow(0);
      for (int column = 0; column < formulas.length; column++) {
        row.createCell(column).setCellFormula(formulas[column]);
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      book.write(file);
      return file.toByteArray();
    }
  }

  private static Cell firstCell(HttpResponse<byte[]> response) throws IOException {
    try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(response.body()))) {
      return book.getSheetAt(0).getRow(0).getCell(0);
    }
  }
}

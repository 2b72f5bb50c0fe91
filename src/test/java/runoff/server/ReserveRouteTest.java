package runoff.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static runoff.server.TestServer.refusal;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.testing.CommandRun;
import runoff.testing.LoopbackSettings;

class ReserveRouteTest {
  private static final String RESERVE = "/api/v1/reserve";
  private static final String FORM = "multipart/form-data; boundary=cut";

  /** The factors are 1.5 and 1.1, so the reserve is 3,000 × 0.1 + 4,000 × 0.65 = 2,900. */
  private static final String CLAIMS =
      """
      Line,Year,Lag,Paid
      =Motor,2021,1,1000
      =Motor,2021,2,1500
      =Motor,2021,3,1650
      =Motor,2022,1,2000
      =Motor,2022,2,3000
      =Motor,2023,1,4000
      """;

  private static final String PREMIUM =
      "Line,Year,Premium\n=Motor,2021,2000\n=Motor,2022,4000\n=Motor,2023,8000\n";

  private static final String CURVE = "Term,Rate\n1,0.02\n2,0.025\n3,0.03\n";

  private final List<Path> foldersBefore = workFolders();
  private final TestServer server = new TestServer();

  @AfterEach
  void nothingIsKeptAndTheNextGoodCallIsAnswered() throws InterruptedException {
    try (TestServer used = server) {
      used.assertAnswers();
    }
    for (int tries = 0; tries < 300 && !foldersBefore.containsAll(workFolders()); tries++) {
      Thread.sleep(100);
    }
    assertThat(workFolders()).isSubsetOf(foldersBefore);
  }

  @Test
  void givesWhatTheCommandWritesAndPrints(@TempDir Path folder) throws IOException {
    Path claims = Files.writeString(folder.resolve("claims.csv"), CLAIMS);
    Path premium = Files.writeString(folder.resolve("premium.csv"), PREMIUM);
    Path report = folder.resolve("review.xlsx");
    CommandRun run =
        CommandRun.of(
            "reserve",
            claims.toString(),
            "--by=Line",
            "--cumulative",
            "--method=chain_ladder,cape_cod",
            "--premium=" + premium,
            "--discount=" + Files.writeString(folder.resolve("curve.csv"), CURVE),
            "--expense-ratio=4%",
            "--ceded=10%",
            "--correlation=0.5",
            "--output=" + report);
    String[] form = {
      file("file", "../elsewhere/claims.csv", CLAIMS),
      file("premium", "premium.csv", PREMIUM),
      text("by", "Line"),
      text("cumulative", "true"),
      text("values", "false"),
      text("method", "chain_ladder,cape_cod"),
      file("discount", "curve.csv", CURVE),
      text("expense-ratio", "4%"),
      text("ceded", "10%"),
      text("correlation", "0.5")
    };

    HttpResponse<String> answer = server.send(upload(form).header("Accept", "application/json"));
    HttpResponse<byte[]> plain =
        TestServer.CLIENT.sendAsync(upload(form).build(), BodyHandlers.ofByteArray()).join();

    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    JsonObject json = JsonParser.parseString(answer.body()).getAsJsonObject();
    String prefix = folder + folder.getFileSystem().getSeparator();
    assertThat(json.get("status").getAsString()).isEqualTo("ok");
    assertThat(json.get("printed").getAsString().lines())
        .anyMatch(line -> line.contains("2,900"))
        .containsAll(
            run.out()
                .replace(prefix, "")
                .lines()
                .filter(line -> !line.startsWith("Wrote"))
                .toList());
    List<String> expected = cells(Files.readAllBytes(report));
    assertThat(cells(Base64.getDecoder().decode(json.get("workbook").getAsString())))
        .isEqualTo(expected);
    assertThat(cells(plain.body())).isEqualTo(expected);
    assertThat(plain.headers().firstValue("Runoff-Status")).hasValue("ok");
  }

  @Test
  void readsAndWritesNoFileThatARequestNames(@TempDir Path folder) throws IOException {
    String onServer = Files.writeString(folder.resolve("premium.csv"), PREMIUM).toString();
    for (String name :
        List.of("premium", "prior", "paid", "incurred", "case", "discount", "correlation")) {
      assertThat(refused(text(name, onServer))).contains("reads no file by its name");
    }
    assertThat(refused(text("tail", "@" + onServer))).contains("reads no file by its name");
    assertThat(refused(text("option", "factors=@" + onServer))).contains("reads no file");
    assertThat(refused(text("previous", onServer))).contains("must be an uploaded file");
    for (String name : List.of("output", "by-origin", "liability", "password-file")) {
      assertThat(refused(text(name, onServer))).contains("takes no field");
    }
    assertThat(refused(text("amount", "Paid --output=" + onServer))).contains("Paid --output");
    assertThat(refusal(server.send(upload(text("file", onServer))), 400, "bad_claims"))
        .contains("must be an uploaded file");
    assertThat(Path.of(onServer)).hasContent(PREMIUM);
  }

  @Test
  void saysWhatIsWrongWithoutNamingItsOwnFolders() {
    assertThat(refused(text("methods", "mack"))).contains("\"method\"");
    assertThat(refused(text("values", "yes"))).contains("true or false");
    assertThat(refused(text("amount", "Payd"))).contains("Paid");
    assertThat(refusal(server.send(upload(file("file", "Q4 <b>.csv", ""))), 400, "bad_claims"))
        .contains("Q4 _b_.csv")
        .doesNotContain("runoff-review");
    assertThat(refusal(server.send(upload(text("by", "Line"))), 400, "bad_claims"))
        .contains("one claims file");
    assertThat(refusal(server.post(RESERVE, CLAIMS), 400, "bad_request")).contains("curl -F");
    assertThat(refusal(server.post(RESERVE, CLAIMS, "Content-Type", FORM), 400, "bad_request"))
        .contains("broken");
  }

  @Test
  void hasTheGuardsOfAWorkbook() throws IOException {
    Limits usual = LoopbackSettings.USUAL_LIMITS;
    Limits tight =
        new Limits(
            usual.contents(),
            usual.bodyBytes(),
            200_000,
            usual.callTime(),
            Duration.ofSeconds(1),
            8,
            usual.queuedBytes());
    String token = "0123456789abcdef0123456789abcdef";
    String[] bearer = {"Authorization", "Bearer " + token};
    String book = Files.readString(Path.of("examples/claims-2025Q4.csv"));
    try (TestServer guarded = new TestServer(LoopbackSettings.of(tight, new AccessToken(token)))) {
      String large = body(file("file", "claims.csv", CLAIMS.repeat(2_000)));
      String slow =
          body(
              file("file", "claims.csv", book),
              text("by", "Line"),
              text("amount", "Paid"),
              text("method", "bootstrap,consensus"),
              text("option", "simulations=1000000"));
      refusal(guarded.post(RESERVE, slow, "Content-Type", FORM), 401, "unauthorized");
      String[] headers = {"Content-Type", FORM, bearer[0], bearer[1]};
      refusal(guarded.post(RESERVE, large, headers), 413, "too_large");
      assertThat(refusal(guarded.post(RESERVE, slow, headers), 422, "out_of_time"))
          .contains("runoff reserve");
    }
  }

  private String refused(String field) {
    return refusal(
        server.send(upload(file("file", "claims.csv", CLAIMS), field)), 400, "bad_claims");
  }

  private HttpRequest.Builder upload(String... fields) {
    return server
        .request(RESERVE, "Content-Type", FORM)
        .POST(BodyPublishers.ofString(body(fields), UTF_8));
  }

  private static String body(String... fields) {
    return String.join("", fields) + "--cut--\r\n";
  }

  private static String text(String name, String value) {
    return "--cut\r\nContent-Disposition: form-data; name=\""
        + name
        + "\"\r\n\r\n"
        + value
        + "\r\n";
  }

  private static String file(String name, String fileName, String content) {
    return text(name + "\"; filename=\"" + fileName, content);
  }

  /** Every cell's entry and, for a formula, its stored value. */
  private static List<String> cells(byte[] file) throws IOException {
    List<String> cells = new ArrayList<>();
    try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(file))) {
      for (Sheet sheet : workbook) {
        for (Row row : sheet) {
          for (Cell cell : row) {
            String stored =
                ((XSSFCell) cell).getCTCell().isSetF() ? ((XSSFCell) cell).getRawValue() : "";
            cells.add(sheet.getSheetName() + "!" + cell.getAddress() + " " + cell + " " + stored);
          }
        }
      }
    }
    return cells;
  }

  private static List<Path> workFolders() {
    try (Stream<Path> all = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return all.filter(path -> path.getFileName().toString().startsWith("runoff-review-"))
          .toList();
    } catch (IOException unreadable) {
      throw new AssertionError(unreadable);
    }
  }
}

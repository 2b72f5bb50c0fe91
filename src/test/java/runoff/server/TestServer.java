package runoff.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import runoff.cell.Outcome;
import runoff.function.declare.SharedFits;
import runoff.function.json.Submission;
import runoff.testing.HeldCalls;
import runoff.testing.LoopbackSettings;
import runoff.testing.RawHttp;

/** A server on loopback and a client of it. A call of the function HOLD runs until released. */
final class TestServer implements AutoCloseable {
  /** The factor is 150 / 100, so the reserve is 110 × 0.5. */
  static final String QUICK =
      "{\"function\": \"CL_RESERVE\", \"args\": [[[100, 150], [110, null]]]}";

  static final String QUICK_RESULT = "{\"value\":[[55]],\"notes\":[],\"warnings\":[]}";
  static final String HOLD = "{\"function\": \"HOLD\"}";
  static final String EVALUATE = "/api/v1/evaluate";

  static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  final HeldCalls held = new HeldCalls();
  final RunoffServer server;
  volatile Consumer<SharedFits> afterCall = fits -> {};

  TestServer() {
    this(LoopbackSettings.usual());
  }

  TestServer(Limits limits) {
    this(LoopbackSettings.of(limits, null));
  }

  TestServer(ServerSettings settings) {
    server = new RunoffServer(settings, this::evaluate);
  }

  private Outcome evaluate(Submission call, SharedFits fits) {
    Outcome outcome = isHold(call) ? held.run() : call.evaluate(fits);
    afterCall.accept(fits);
    return outcome;
  }

  static String calls(String... calls) {
    return "{\"calls\": [" + String.join(",", calls) + "]}";
  }

  static String results(String... results) {
    return "{\"results\":[" + String.join(",", results) + "]}\n";
  }

  /** Checks the status and the code of a refusal, and returns its message. */
  static String refusal(HttpResponse<String> response, int status, String code) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    JsonObject error =
        JsonParser.parseString(response.body()).getAsJsonObject().getAsJsonObject("error");
    assertThat(error.get("code").getAsString()).isEqualTo(code);
    return error.get("message").getAsString();
  }

  /** Headers are given as names and values in turn. */
  HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
            .timeout(Duration.ofSeconds(60));
    return headers.length == 0 ? request : request.headers(headers);
  }

  HttpResponse<String> send(HttpRequest.Builder request) {
    return CLIENT.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }

  HttpResponse<String> get(String path, String... headers) {
    return send(request(path, headers));
  }

  HttpResponse<String> post(String path, String body, String... headers) {
    return send(request(path, headers).POST(BodyPublishers.ofString(body)));
  }

  <T> CompletableFuture<HttpResponse<T>> begin(String body, BodyHandler<T> as, String... headers) {
    return CLIENT.sendAsync(
        request(EVALUATE, headers).POST(BodyPublishers.ofString(body)).build(), as);
  }

  CompletableFuture<HttpResponse<String>> begin(String body) {
    return begin(body, BodyHandlers.ofString());
  }

  RawHttp connect() throws IOException {
    return new RawHttp(server.port());
  }

  /** The whole response to a request without a body. */
  String raw(String methodAndPath, String host, String... headers) throws IOException {
    try (RawHttp connection = connect()) {
      connection.send(RawHttp.head(methodAndPath, host, headers) + "Connection: close\r\n\r\n");
      return connection.rest();
    }
  }

  /** The value of one series of /metrics, or 0 if it has none yet. */
  double metric(String series) {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .sum();
  }

  void assertAnswers(String... headers) {
    assertThat(post(EVALUATE, calls(QUICK), headers).body()).isEqualTo(results(QUICK_RESULT));
  }

  @Override
  public void close() {
    held.release();
    server.close();
  }

  private static boolean isHold(Submission submission) {
    return submission instanceof Submission.WellFormed given
        && given.call().function().equals("HOLD");
  }
}

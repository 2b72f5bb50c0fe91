package runoff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static runoff.server.TestServer.EVALUATE;
import static runoff.server.TestServer.HOLD;
import static runoff.server.TestServer.QUICK;
import static runoff.server.TestServer.QUICK_RESULT;
import static runoff.server.TestServer.calls;
import static runoff.server.TestServer.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import runoff.function.declare.FitCount;
import runoff.function.declare.SharedFits;
import runoff.testing.Eventually;
import runoff.testing.RawHttp;

class EvaluateTest {
  private static final String RELEASED =
      "{\"value\":[[\"released\"]],\"notes\":[],\"warnings\":[]}";

  private final TestServer server = new TestServer();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aFailingCallFailsAlone() {
    HttpResponse<String> response =
        server.post(EVALUATE, calls(QUICK, "{\"function\": \"CL_RESERV\"}", "7", QUICK));

    assertThat(response.headers().firstValue("Cache-Control")).hasValue("no-store");
    assertThat(resultsOf(response).asList())
        .map(Object::toString)
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo(QUICK_RESULT),
            unknown -> assertThat(unknown).contains("#VALUE!", "CL_RESERVE"),
            malformed -> assertThat(malformed).contains("#VALUE!", "must be an object"),
            last -> assertThat(last).isEqualTo(QUICK_RESULT));
  }

  @Test
  void aRequestSharesItsFitsAndTheServerKeepsNone() throws InterruptedException {
    String bootstrap =
        "{\"function\": \"BOOTSTRAP\", \"args\": [[[100, 150, 170, 180], [110, 170, 185],"
            + " [90, 140], [120]], \"%s\", \"level\", %s]}";
    String request =
        calls(
            bootstrap.formatted("total_se", 0.5),
            bootstrap.formatted("total_quantile", 0.75),
            bootstrap.formatted("total_quantile", 0.995));
    List<Integer> fitted = new CopyOnWriteArrayList<>();
    List<WeakReference<SharedFits>> used = new CopyOnWriteArrayList<>();
    server.afterCall =
        fits -> {
          fitted.add(FitCount.of(fits));
          used.add(new WeakReference<>(fits));
        };

    String first = server.post(EVALUATE, request).body();

    assertThat(server.post(EVALUATE, request).body()).isEqualTo(first).doesNotContain("#");
    assertThat(fitted).hasSizeGreaterThanOrEqualTo(6).containsOnly(1);
    for (int tries = 0; tries < 100 && used.stream().anyMatch(f -> f.get() != null); tries++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(used).allMatch(fits -> fits.get() == null);
  }

  @Test
  void noCallsGiveNoResults() {
    assertThat(server.post(EVALUATE, calls()).body()).isEqualTo(results());
    assertThat(server.post(EVALUATE, calls(), "Accept", ResultStream.LINES).body()).isEmpty();
  }

  @Test
  void thousandsOfResultsKeepTheirOrder() {
    // The factor is 2, so each reserve is its latest amount.
    String[] calls =
        IntStream.rangeClosed(1, 3000)
            .mapToObj(k -> QUICK.replace("150", "200").replace("110", k + ".5"))
            .toArray(String[]::new);

    JsonArray results = resultsOf(server.post(EVALUATE, calls(calls)));

    assertThat(results.asList())
        .map(result -> result.getAsJsonObject().get("value").getAsDouble())
        .isEqualTo(IntStream.rangeClosed(1, 3000).mapToObj(k -> k + 0.5).toList());
  }

  @Test
  void aQuickCallIsStreamedPastManySlowOnes() {
    String slow = String.join(",", Collections.nCopies(3 * cores(), HOLD));
    Iterator<String> lines = stream(calls(slow, QUICK));

    assertThat(lines.next())
        .isEqualTo("{\"index\":" + 3 * cores() + "," + QUICK_RESULT.substring(1));
    server.held.release();
    assertThat(lines).toIterable().hasSize(3 * cores()).allMatch(line -> line.contains("released"));
  }

  @Test
  void slowRequestsDoNotStarveQuickOnes() {
    List<CompletableFuture<HttpResponse<String>>> slow =
        Stream.generate(() -> server.begin(calls(HOLD, HOLD))).limit(8).toList();
    Eventually.holds("all have come", () -> server.metric("runoff_requests_in_progress") == 8);

    server.assertAnswers();

    server.held.release();
    assertThat(slow)
        .map(response -> response.join().body())
        .containsOnly(results(RELEASED, RELEASED));
  }

  @Test
  void hangingUpStopsTheWork() throws IOException {
    try (RawHttp connection = server.connect()) {
      connection.send(RawHttp.evaluation(calls(HOLD)));
      server.held.awaitRunning(1);
    }

    server.held.awaitRunning(0);
    Eventually.holds("its place is free", () -> server.metric("runoff_requests_in_progress") == 0);
    server.assertAnswers();
  }

  @Test
  void cancelsOneCallByItsId() {
    String named = "{\"id\": \"k7\", \"function\": \"HOLD\"}";
    CompletableFuture<HttpResponse<String>> response = server.begin(calls(HOLD, named));
    server.held.awaitRunning(2);

    assertThat(server.post("/api/v1/cancel", "{\"ids\": [\"k7\", \"\", null, \"other\"]}").body())
        .isEqualTo("{\"cancelled\":1}\n");

    server.held.awaitRunning(1);
    server.held.release();
    JsonArray results = resultsOf(response.join());
    assertThat(results.get(0).toString()).isEqualTo(RELEASED);
    assertThat(results.get(1).toString()).contains("#N/A", "cancelled");
  }

  @Test
  void aRequestPipelinedBehindASlowOneIsNeverMisread() throws Exception {
    try (RawHttp connection = server.connect()) {
      connection.send(RawHttp.evaluation(calls(HOLD)));
      server.held.awaitRunning(1);
      connection.send(RawHttp.evaluation(calls(QUICK), "Connection: close"));
      // Long enough for the server to look whether its client is still there.
      Thread.sleep(300);
      server.held.release();

      assertThat(connection.rest()).contains(RELEASED).doesNotContain("error");
    }
  }

  @Test
  void closingFinishesTheRequestsInProgress() {
    CompletableFuture<HttpResponse<String>> response = server.begin(calls(HOLD));
    server.held.awaitRunning(1);

    CompletableFuture<Void> closed = CompletableFuture.runAsync(server.server::close);
    Eventually.holds(
        "it takes no new connection", () -> !RawHttp.isListening(server.server.port()));
    assertThat(closed).isNotDone();
    server.held.release();

    assertThat(response.join().body()).isEqualTo(results(RELEASED));
    closed.join();
  }

  @Test
  void metricsCountRequestsAndCallsButHoldNoUserText() {
    server.post(EVALUATE, calls(QUICK, QUICK, "{\"function\": \"secret\"}"));
    server.get("/secret");

    String requests = "runoff_requests_total{route=\"/api/v1/evaluate\",status=\"200\"}";
    Eventually.holds("the request is counted", () -> server.metric(requests) == 1);
    assertThat(server.metric("runoff_calls_total{outcome=\"value\"}")).isEqualTo(2);
    assertThat(server.metric("runoff_calls_total{outcome=\"error\"}")).isEqualTo(1);
    HttpResponse<String> metrics = server.get("/metrics");
    assertThat(metrics.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("text/plain; version=0.0.4");
    assertThat(metrics.body())
        .contains("# TYPE runoff_request_duration_seconds histogram")
        .doesNotContain("secret");
  }

  private Iterator<String> stream(String body) {
    return server
        .begin(body, BodyHandlers.ofLines(), "Accept", ResultStream.LINES)
        .join()
        .body()
        .filter(line -> !line.isEmpty())
        .iterator();
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  private static JsonArray resultsOf(HttpResponse<String> response) {
    return JsonParser.parseString(response.body()).getAsJsonObject().getAsJsonArray("results");
  }
}

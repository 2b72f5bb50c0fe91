package runoff.addin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.declare.Sample.PAID;
import static runoff.function.declare.Sample.PREMIUM;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import runoff.function.json.CallReader;
import runoff.server.Limits;
import runoff.server.RunoffServer;
import runoff.testing.LoopbackSettings;

/** Calls travel in few requests, and each cell gets its own answer whatever the server does. */
class CallDeliveryTest {
  @RegisterExtension static final Stage STAGE = new Stage();

  /** It runs for many seconds, and no test waits for its end. */
  private static final JsonObject SLOW =
      Json.call("CSR_RESERVE", PAID, PREMIUM, null, "simulations", 1_000_000);

  @Test
  void fillingDownTwoThousandRowsMakesAFewRequests() {
    AddIn excel = STAGE.prepare().loadFunctions();
    assertReserves(excel.callAll(filledDown(2_000)));
    assertThat(excel.posted("evaluate")).hasSizeBetween(1, 3);
  }

  @Test
  void requestsKeepWithinTheServersLimitsAndACallThatCannotIsRefusedAlone() {
    try (RunoffServer small = start(30, 4_000, Duration.ofMinutes(1))) {
      AddIn excel = STAGE.prepare(small).loadFunctions();
      assertReserves(excel.callAll(filledDown(200)));
      assertThat(excel.posted("evaluate")).hasSize(7);

      List<JsonObject> calls = new ArrayList<>();
      calls.add(Json.call("CELL_TYPES", "é".repeat(2_100)));
      IntStream.range(0, 9).forEach(k -> calls.add(Json.call("CELL_TYPES", "é".repeat(600))));
      List<JsonElement> cells = excel.callAll(calls);
      assertThat(Json.error(cells.get(0))).startsWith("#VALUE!").contains("Select only the cells");
      assertThat(cells.subList(1, 10)).extracting(Json::error).containsOnly("no error");
      assertThat(excel.posted("evaluate")).hasSize(7 + 3);
    }
  }

  @Test
  void aRequestThatProvesTooLargeIsHalved() {
    try (RunoffServer small = start(30, 1_000_000, Duration.ofMinutes(1))) {
      AddIn excel = STAGE.prepare(small);
      excel.rewrite(
          "**/api/v1/catalogue",
          text -> text.replace("\"callsPerRequest\":30", "\"callsPerRequest\":1000"));
      assertReserves(excel.loadFunctions().callAll(filledDown(100)));
      assertThat(excel.posted("evaluate")).hasSize(1 + 2 + 4);
    }
  }

  @Test
  void aSlowCallHoldsUpNoOtherAndCancellingStopsItsWork() {
    AddIn excel = STAGE.prepare().loadFunctions();
    excel.standIn("begin", Map.of("first", SLOW, "second", SLOW, "quick", reserveOf(1)));
    assertThat(Json.number(excel.standIn("outcome", "quick"))).isEqualTo(0.5);
    assertThat(excel.posted("evaluate")).hasSize(1);
    awaitCallsOnServer(excel, 2);

    excel.standIn("cancel", "first");
    awaitCallsOnServer(excel, 1);
    assertThat(excel.posted("cancel")).hasSize(1);

    excel.standIn("cancel", "second");
    awaitCallsOnServer(excel, 0);
    assertThat(Json.error(excel.standIn("outcome", "second"))).contains("cancelled");
    assertThat(excel.posted("evaluate")).as("nothing is sent again").hasSize(1);
  }

  @Test
  void aCallPastTheServersTimeLimitSaysSo() {
    try (RunoffServer hasty = start(30, 1_000_000, Duration.ofSeconds(1))) {
      List<JsonElement> cells = STAGE.prepare(hasty).loadFunctions().callAll(List.of(SLOW));
      assertThat(Json.error(cells.get(0))).startsWith("#N/A").contains("1 s");
    }
  }

  @Test
  void aServerThatIsDownSaysHowToStartItEvenToAPageLoadedMeanwhile() {
    AddIn excel = STAGE.prepare().loadFunctions();
    assertReserves(excel.callAll(filledDown(1)));
    excel.page().route("**/api/v1/*", Route::abort);
    excel.page().reload();
    assertThat(Json.error(excel.callAll(filledDown(1)).get(0)))
        .startsWith("#N/A")
        .contains("cannot be reached", "runoff serve", "Ctrl+Alt+F9");
    excel.page().unroute("**/api/v1/*");
    assertReserves(excel.callAll(filledDown(1)));
  }

  @Test
  void refusalsSayWhatToDoAndPassingTroubleIsRiddenOut() {
    AddIn excel = STAGE.prepare().loadFunctions();
    Consumer<Route> busy = answer(503, "{\"error\":{\"code\":\"busy\",\"message\":\"Full.\"}}");
    Consumer<Route> cutShort = answer(200, "{\"index\":0,\"value\":[[0.5]]}\n{\"index\":1,\"val");
    for (Consumer<Route> trouble : List.of(busy, answer(502, "Bad Gateway"), cutShort)) {
      excel.page().route(AddIn.EVALUATE, trouble, new Page.RouteOptions().setTimes(1));
      assertReserves(excel.callAll(filledDown(3)));
    }
    assertThat(excel.posted("evaluate")).hasSize(6).last().asString().doesNotContain("[[2,3],[1,");

    assertThat(errorWhile(excel, busy)).startsWith("#N/A").contains("busy", "Wait a moment");
    assertThat(errorWhile(excel, answer(403, "{\"error\":{\"message\":\"Use --public-url.\"}}")))
        .isEqualTo("#N/A Use --public-url.");
    assertThat(errorWhile(excel, answer(407, "<html>Proxy</html>"))).contains("HTTP 407", "proxy");
    assertReserves(excel.callAll(filledDown(1)));
  }

  @Test
  void silenceEndsInAnErrorSoonIfTheServerIsStuckAndLateIfItIsWorking() {
    AddIn excel = STAGE.prepareApart();
    excel.page().clock().install();
    // office.js's telemetry reads timings that the false clock hides.
    excel.page().route("**/telemetry/*", Route::abort);
    excel.page().route(AddIn.EVALUATE, unanswered -> {});
    excel.loadFunctions().standIn("begin", Map.of("patient", reserveOf(1)));
    excel.page().waitForCondition(() -> excel.posted("evaluate").size() == 1);
    excel.page().waitForResponse("**/healthz", () -> excel.page().clock().fastForward("00:16"));
    assertThat(excel.standIn("isSettled", "patient").getAsBoolean()).isFalse();
    excel.page().clock().fastForward("10:00");
    assertThat(Json.error(excel.standIn("outcome", "patient"))).contains("stopped answering");

    excel.page().route("**/healthz", unanswered -> {});
    excel.standIn("begin", Map.of("stuck", reserveOf(1)));
    excel.page().waitForCondition(() -> excel.posted("evaluate").size() == 2);
    excel.page().clock().runFor("00:26");
    assertThat(Json.error(excel.standIn("outcome", "stuck"))).contains("stopped answering");
  }

  private static List<JsonObject> filledDown(int rows) {
    return IntStream.rangeClosed(1, rows).mapToObj(CallDeliveryTest::reserveOf).toList();
  }

  /** The factor is 3 / 2, so the reserve is half the latest amount. */
  private static JsonObject reserveOf(int latest) {
    return Json.call("CL_RESERVE", new double[][] {{2, 3}, {latest}}, null, "labels", "none");
  }

  private static void assertReserves(List<JsonElement> cells) {
    assertThat(cells).isNotEmpty();
    for (int row = 0; row < cells.size(); row++) {
      assertThat(Json.number(cells.get(row))).isCloseTo((row + 1) / 2.0, within(1e-9));
    }
  }

  private static Consumer<Route> answer(int status, String body) {
    Map<String, String> soon = Map.of("Retry-After", "0.01");
    return route ->
        route.fulfill(new Route.FulfillOptions().setStatus(status).setHeaders(soon).setBody(body));
  }

  private static String errorWhile(AddIn excel, Consumer<Route> trouble) {
    excel.page().route(AddIn.EVALUATE, trouble);
    String error = Json.error(excel.callAll(filledDown(1)).get(0));
    excel.page().unroute(AddIn.EVALUATE);
    return error;
  }

  /** Gives up long before a slow call would end by itself. */
  private static void awaitCallsOnServer(AddIn excel, int expected) {
    String script =
        """
        async (expected) => {
          let calls;
          for (let tries = 0; tries < 100 && calls !== expected; tries++) {
            await new Promise((resume) => setTimeout(resume, 20));
            const metrics = await (await fetch("metrics")).text();
            const gauges = metrics.matchAll(/^runoff_calls_(?:running|waiting) (.+)$/gm);
            calls = [...gauges].reduce((sum, [, count]) => sum + Number(count), 0);
          }
          return calls;
        }
        """;
    assertThat(excel.page().evaluate(script, expected)).isEqualTo(expected);
  }

  private static RunoffServer start(int calls, long bodyBytes, Duration callTime) {
    Limits usual = Limits.withCallTime(callTime);
    Limits limits =
        new Limits(
            new CallReader.Limits(calls, usual.contents().cells()),
            bodyBytes,
            usual.workbookBytes(),
            callTime,
            usual.requestTime(),
            usual.requests(),
            usual.queuedBytes());
    return RunoffServer.start(LoopbackSettings.of(limits, null));
  }
}

package runoff.addin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.declare.Sample.PAID;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Route;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import runoff.server.AccessToken;
import runoff.server.RunoffServer;
import runoff.server.ServerSettings;
import runoff.testing.LoopbackSettings;

/**
 * Excel sends a workbook's calls the moment office.js is ready, whatever has loaded by then. The
 * reserve is that of Wüthrich and Merz's example.
 */
class StartUpTest {
  @RegisterExtension static final Stage STAGE = new Stage();

  private static final JsonObject RESERVE = Json.call("CL_RESERVE", PAID);

  @Test
  void aWorkbookCalculatesAsItOpensBehindAClosedPane() {
    AddIn excel = STAGE.prepare().load(Map.of("hidden", true, "opening", RESERVE));
    assertReserve(excel.standIn("outcome", "opening"));
    assertThat(Json.error(calculate(excel, Json.call("ECHO", 1)))).startsWith("#NAME?");
  }

  @Test
  void aWorkbookWaitsForASlowServersScriptsAndCatalogue() {
    AddIn excel = STAGE.prepare();
    List<Route> held = new ArrayList<>();
    excel.page().route(Pattern.compile("/calls/cells.js|/api/v1/catalogue"), held::add);
    excel.loadFunctions(Map.of("opening", RESERVE));
    excel.standIn("ready");
    for (int request = 0; request < 2; request++) {
      excel.page().waitForCondition(() -> !held.isEmpty());
      excel.page().waitForTimeout(100);
      assertThat(excel.standIn("isSettled", "opening").getAsBoolean()).isFalse();
      held.remove(0).resume();
    }
    assertReserve(excel.standIn("outcome", "opening"));
  }

  @Test
  void cellsSayWhatToDoUntilTheServerAnswersAndThenThePaneOffersToMendThem() {
    AddIn excel = STAGE.prepare();
    excel.page().route("**/api/v1/*", Route::abort);
    PaneSheet sheet = new PaneSheet(excel.load(Map.of("opening", RESERVE)));
    sheet.put("A1", PAID);
    sheet.select("M1");
    sheet.type("M1", "=RUNOFF.CL_RESERVE(A1:J10)");
    assertThat(Json.error(excel.standIn("outcome", "opening")))
        .startsWith("#N/A")
        .contains("cannot be reached", "Start Runoff", "Ctrl+Alt+F9");
    assertThat(excel.find("[role=alert]")).containsText("keeps trying");

    excel.page().unroute("**/api/v1/*");
    assertThat(excel.card("Selected cell")).containsText("out of date");
    excel.click("Recalculate all");
    assertThat(sheet.number("M1")).isCloseTo(6_047_064, within(1.0));
    assertThat(excel.card("Selected cell")).not().containsText("out of date");
  }

  @Test
  void aScriptThatNeverArrivesGivesAnErrorWithItsCure() {
    AddIn excel = STAGE.prepare();
    excel.page().route("**/calls/batching.js", Route::abort);
    assertThat(Json.error(calculate(excel.loadFunctions(), RESERVE)))
        .startsWith("#N/A")
        .contains("open it again");
  }

  @Test
  void aServerMayStopAndComeBackWithAnotherToken() {
    ServerSettings usual = LoopbackSettings.usual();
    InetSocketAddress socket;
    AddIn excel;
    try (RunoffServer first = RunoffServer.start(usual)) {
      socket = new InetSocketAddress(usual.socket().getAddress(), first.port());
      excel = STAGE.prepare(first).load(Map.of());
      assertReserve(calculate(excel, RESERVE));
    }
    assertThat(Json.error(calculate(excel, RESERVE))).contains("cannot be reached");

    String token = "the-token-of-the-second-server";
    ServerSettings guarded =
        new ServerSettings(socket, null, null, new AccessToken(token), List.of(), usual.limits());
    try (RunoffServer second = RunoffServer.start(guarded)) {
      assertThat(second.port()).isEqualTo(socket.getPort());
      assertThat(Json.error(calculate(excel, RESERVE))).contains("token", "Runoff pane");
      excel.field("Access token").fill(token);
      excel.click("Connect");
      excel.find(".done").waitFor();
      assertReserve(calculate(excel, RESERVE));
      assertThat(excel.posted("catalogue")).as("the limits are asked again").hasSize(2);
    }
  }

  /** Such an Excel takes results in another form, and cannot say where a spill comes from. */
  @Test
  void anOlderExcelCalculatesAndHasThePane() {
    Map<String, String> sets =
        Map.of("ExcelApi", "1.10", "SharedRuntime", "1.1", "CustomFunctions", "1.4");
    AddIn excel = STAGE.prepare().load(Map.of("sets", sets, "opening", RESERVE));
    assertReserve(excel.standIn("outcome", "opening"));
    PaneSheet sheet = PaneSheet.withTriangle(excel);
    sheet.type("M1", "=RUNOFF.CL_RESERVE(A1:K11, \"resrve\")");
    sheet.select("M1");
    assertThat(excel.card("Selected cell")).containsText("shows #VALUE!");
    assertThat(excel.card("Selected cell")).containsText("resrve");
  }

  private static JsonElement calculate(AddIn excel, JsonObject call) {
    return excel.callAll(List.of(call)).get(0);
  }

  private static void assertReserve(JsonElement outcome) {
    assertThat(Json.number(outcome)).isCloseTo(6_047_064, within(1.0));
  }
}

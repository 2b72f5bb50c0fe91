package runoff.addin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.function.declare.Sample.PAID;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import runoff.server.AccessToken;
import runoff.server.RunoffServer;
import runoff.server.ServerSettings;
import runoff.testing.Calls;
import runoff.testing.Eventually;
import runoff.testing.LoopbackSettings;

/** Getting a triangle into the pane. The figures are those of Wüthrich and Merz's example. */
class TrianglePaneTest {
  @RegisterExtension static final Stage STAGE = new Stage();

  @Test
  void aSelectedTriangleIsUnderstoodAndFollowedAsItIsEdited() {
    AddIn excel = STAGE.inExcel();
    PaneSheet sheet = new PaneSheet(excel);
    assertThat(excel.button("Insert a sample")).isVisible();
    sheet.put("A1", "Motor, paid");
    sheet.put("A2", PaneSheet.labelledPaid());
    sheet.select("A:Z");

    assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");
    assertThat(excel.card("Chain-ladder reserve")).containsText("± 462,9");
    assertThat(excel.find(".address")).hasText("Sheet1!A1:K12");
    assertThat(excel.find(".shape dd"))
        .hasText(new String[] {"10 (2001 to 2010)", "10 (0 to 9)", "10 (2010 at 0)"});
    assertThat(excel.card("Read as").getByLabel("Notes")).containsText("Motor, paid");
    assertThat(excel.card("Development").locator(".origin")).hasCount(10);
    assertThat(excel.card("By origin").locator("tr").nth(10)).containsText("3,950,815");

    // The newest origin's reserve is in proportion to its one amount: 6,047,064 + 3,950,815.
    sheet.select("B12");
    sheet.put("B12", 2 * 5_675_568);
    assertThat(excel.card("Chain-ladder reserve")).containsText("9,997,879");
  }

  @Test
  void aRangeThatCannotBeReadSaysWhyAndOffersTheCure() {
    AddIn excel = STAGE.inExcel();
    PaneSheet sheet = new PaneSheet(excel);
    sheet.put("B2", Calls.published("wm-incremental.csv"));
    sheet.select("C3");
    assertThat(excel.find("[role=alert]")).containsText("incremental");
    excel.field("incremental").selectOption("TRUE");
    assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");

    sheet.put("AZ9000", 1);
    sheet.select("A:AZ");
    assertThat(excel.find("[role=alert]")).containsText("more than 100,000 cells");
    sheet.select("B2:K11");
    assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");
  }

  @Test
  void labelsStayTextInThePaneAndOnTheSheetAndDatesShowAsDates() {
    AddIn excel = STAGE.inExcel();
    PaneSheet sheet = new PaneSheet(excel);
    String markup = "<img src=x onerror=alert(1)>";
    sheet.put("A1", new Object[][] {{markup, 100, 150, 165}, {"=1+1", 110, 160}, {"c", 120}});
    sheet.select("A1:D3");
    assertThat(excel.card("Read as")).containsText(markup);
    excel.openTab("Factors");
    sheet.select("F1");
    excel.click("Insert weights");
    excel.find(".done").waitFor();
    assertThat(excel.page().locator("#views img")).hasCount(0);
    assertThat(sheet.text("F3")).isEqualTo("=1+1");
    assertThat(sheet.cell("F3").has("formula")).isFalse();

    excel.openTab("Triangle");
    sheet.putCell("A1", Map.of("value", 43_831, "text", "Jan-20"));
    sheet.putCell("A2", Map.of("value", 44_197, "text", "Jan-21"));
    sheet.putCell("A3", Map.of("value", 44_562, "text", "Jan-22"));
    assertThat(excel.card("Read as")).containsText("Jan-20 to Jan-22");
  }

  @Test
  void theSampleGoesOnASheetOfItsOwnWithLiveFormulas() {
    AddIn excel = STAGE.inExcel();
    PaneSheet sheet = new PaneSheet(excel);
    sheet.put("'Runoff sample'!A1", "mine");
    excel.click("Insert a sample");
    assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");
    assertThat(excel.find(".address")).hasText("'Runoff sample 2'!A3:K13");
    assertThat(sheet.text("'Runoff sample'!A1")).isEqualTo("mine");
    assertThat(sheet.formula("C15")).isEqualTo("=RUNOFF.CL_RESERVE($A$3:$K$13)");
    assertThat(sheet.number("C15")).isCloseTo(6_047_064, within(1.0));
    assertThat(sheet.number("C17")).as("BF").isCloseTo(7_356_584, within(1.0));
  }

  @Test
  void aClosedPaneSendsNothingToTheServer() {
    AddIn excel = STAGE.prepare().load(Map.of("hidden", true));
    PaneSheet sheet = new PaneSheet(excel);
    // waitForFunction polls with eval, which the page's Content-Security-Policy forbids.
    Eventually.holds(
        "the page watches the workbook",
        () -> (Boolean) excel.page().evaluate("standIn.isWatched()"));
    sheet.put("A1", PAID);
    sheet.select("A1:J10");
    excel.page().waitForTimeout(400);
    assertThat(excel.posted("evaluate")).isEmpty();
    excel.standIn("openPane");
    assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");
  }

  @Test
  void theTokenIsAskedForOnceAndNeverWrittenToTheWorkbook() {
    String token = "a-token-for-this-test";
    ServerSettings shared =
        LoopbackSettings.of(LoopbackSettings.USUAL_LIMITS, new AccessToken(token));
    try (RunoffServer server = RunoffServer.start(shared)) {
      AddIn excel = STAGE.prepare(server).load(Map.of());
      assertThat(Json.error(excel.callAll(List.of(Json.call("CL_RESERVE", PAID))).get(0)))
          .startsWith("#N/A")
          .contains("token", "Runoff pane");
      excel.field("Access token").fill("not-the-right-token");
      excel.click("Connect");
      assertThat(excel.find("[role=alert]")).containsText("did not accept");
      excel.field("Access token").fill(token);
      excel.field("Access token").press("Enter");
      assertThat(excel.find(".done")).containsText("Connected");

      excel.page().reload();
      excel.click("Insert a sample");
      assertThat(excel.card("Chain-ladder reserve")).containsText("6,047,064");
      assertThat(excel.field("Access token")).hasCount(0);
      assertThat(new PaneSheet(excel).number("C15")).isCloseTo(6_047_064, within(1.0));
      assertThat(new PaneSheet(excel).contents()).doesNotContain(token);
    }
  }

  /** The browser's tests open every view in the dark. */
  @Test
  void thePaneFollowsOfficesThemeAndEveryViewFits320Pixels() {
    AddIn excel = STAGE.prepare().load(Map.of("dark", true));
    assertThat(excel.find("body")).hasCSS("color", "rgb(255, 255, 255)");
    assertThat(excel.load(Map.of()).card("Welcome")).isVisible();
    assertThat(excel.find("body")).hasCSS("color", "rgb(36, 36, 36)");
    excel.assertFitsAndPhotograph("Welcome");
    excel.click("Insert a sample");
    excel.card("Read as").waitFor();
    for (String view : List.of("Triangle", "Factors", "Review", "Formula")) {
      excel.openTab(view);
      assertThat(excel.card("Welcome")).hasCount(0);
      excel.assertFitsAndPhotograph(view);
    }
  }
}

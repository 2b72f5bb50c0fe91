package runoff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static runoff.server.TestServer.EVALUATE;
import static runoff.server.TestServer.QUICK;
import static runoff.server.TestServer.calls;
import static runoff.server.TestServer.refusal;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.InputException;
import runoff.server.addin.Address;
import runoff.testing.LoopbackSettings;

/** Who is answered. The names here are only ever written in headers. */
class AccessTest {
  private static final String TOKEN = "Correct-Horse-Battery";
  private static final String[] AUTHORIZED = {"Authorization", "Bearer " + TOKEN};

  private static final TestServer TEAM =
      new TestServer(
          new ServerSettings(
              LoopbackSettings.usual().socket(),
              Address.parse("https://Runoff.example/reserving/"),
              null,
              new AccessToken(TOKEN + "\r\n"),
              List.of("https://*.portal.example"),
              LoopbackSettings.USUAL_LIMITS));

  @AfterEach
  void theNextGoodCallIsAnswered() {
    TEAM.assertAnswers(AUTHORIZED);
  }

  @AfterAll
  static void stop() {
    TEAM.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "LOCALHOST:9", "127.0.0.1", "[::1]:80", "runoff.example"})
  void answersToItsOwnNames(String host) throws IOException {
    assertThat(TEAM.raw("GET /healthz", host)).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"other.example", "localhost.other.example", "a.runoff.example:443"})
  void refusesAForeignHostOnEveryRoute(String host) throws IOException {
    for (String route :
        List.of("GET /healthz", "GET /", "GET /functions.json", "POST " + EVALUATE)) {
      assertThat(TEAM.raw(route, host, "X-Forwarded-Host: runoff.example"))
          .startsWith("HTTP/1.1 403")
          .contains("foreign_host", "--public-url")
          .doesNotContain(host);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"https://other.example", "null", "http://runoff.example", "http://127.0.0.1:1"})
  void refusesAForeignOriginOnTheApi(String origin) {
    HttpResponse<String> response =
        TEAM.post(EVALUATE, calls(QUICK), "Origin", origin, AUTHORIZED[0], AUTHORIZED[1]);

    refusal(response, 403, "foreign_origin");
    assertThat(response.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
    refusal(TEAM.get("/api/v1/catalogue", "Origin", origin), 403, "foreign_origin");
  }

  @Test
  void answersItsOwnPage() {
    for (String origin :
        List.of("https://runoff.example", "http://127.0.0.1:" + TEAM.server.port())) {
      TEAM.assertAnswers("Origin", origin, AUTHORIZED[0], AUTHORIZED[1]);
    }
  }

  @Test
  void anySiteMayReadTheFunctions() {
    String[] excel = {"Origin", "https://excel.example"};
    HttpResponse<String> preflight =
        TEAM.send(
            TEAM.request("/functions.json", excel).method("OPTIONS", BodyPublishers.noBody()));

    for (HttpResponse<String> response : List.of(preflight, TEAM.get("/functions.json", excel))) {
      assertThat(response.statusCode()).isBetween(200, 204);
      assertThat(response.headers().firstValue("Access-Control-Allow-Origin")).hasValue("*");
    }
  }

  @Test
  void workAndMetricsNeedTheToken() {
    for (String route : List.of(EVALUATE, "/api/v1/cancel", "/api/v1/recalc")) {
      HttpResponse<String> response = TEAM.post(route + "?token=" + TOKEN, "");
      assertThat(refusal(response, 401, "unauthorized")).contains("task pane");
      assertThat(response.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
    }
    refusal(TEAM.get("/metrics"), 401, "unauthorized");
    assertThat(TEAM.get("/metrics", AUTHORIZED).statusCode()).isEqualTo(200);
  }

  @Test
  void aNearTokenIsWrongEvenOnAConnectionThatHadTheRightOne() {
    for (String near : List.of(TOKEN.toLowerCase(Locale.ROOT), TOKEN + "x", TOKEN.substring(1))) {
      TEAM.assertAnswers(AUTHORIZED);
      HttpResponse<String> response = TEAM.post(EVALUATE, "", "Authorization", "Bearer " + near);
      assertThat(refusal(response, 401, "unauthorized")).contains("wrong").doesNotContain(near);
    }
  }

  @Test
  void whatExcelLoadsNeedsNoTokenAndHoldsNone() {
    for (String path : List.of("/", "/manifest.xml", "/functions.json", "/api/v1/catalogue")) {
      HttpResponse<String> response = TEAM.get(path);
      assertThat(response.statusCode()).isEqualTo(200);
      assertThat(response.body()).doesNotContain(TOKEN);
    }
    assertThat(TEAM.get("/api/v1/catalogue").body()).contains("\"tokenRequired\":true");
    assertThat(TEAM.get("/manifest.xml").body())
        .contains("\"https://runoff.example/reserving/index.html\"");
  }

  @Test
  void officeMayFrameThePageButNoInlineScriptRuns() {
    HttpResponse<String> page = TEAM.get("/");

    assertThat(page.headers().firstValue("X-Frame-Options")).isEmpty();
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .containsPattern("script-src 'self' https://appsforoffice.microsoft.com[^';]*;")
        .containsPattern("frame-ancestors .*officeapps.live.com.* https://\\*.portal.example$");
    assertThatThrownBy(() -> ContentSecurityPolicy.of(List.of("https://a.example; script-src *")))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "short", "two words of enough length", "línea-con-un-acento"})
  void refusesAWeakOrUnsendableToken(String token) {
    assertThatThrownBy(() -> new AccessToken(token)).hasMessageContaining("16 to 1024");
  }
}

package runoff.server;

import static org.assertj.core.api.Assertions.assertThat;
import static runoff.server.TestServer.CLIENT;
import static runoff.server.TestServer.calls;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.server.addin.Address;
import runoff.testing.Eventually;
import runoff.testing.LoopbackSettings;
import runoff.testing.Programs;
import runoff.testing.RawHttp;

/** Two copies behind nginx, all on loopback, with the directives that docs/server.md gives. */
class ProxyTest {
  private static final String TOKEN = "a-token-for-the-team";

  private static final String REQUEST =
      calls(
          TestServer.QUICK,
          """
          {"function": "BOOTSTRAP", "args": [
            [[100, 150, 170, 175], [110, 180, 195], [90, 130], [120]], "table", "simulations", 600]}
          """);

  @TempDir private Path folder;
  private int port;

  @Test
  void answersAreIdenticalWhileOneCopyStops() throws Exception {
    Path nginx = Programs.require("nginx");
    port = freePort();
    try (TestServer first = copy();
        TestServer second = copy()) {
      Process proxy = start(nginx, first.server.port(), second.server.port());
      try {
        Eventually.holds("nginx listens", () -> RawHttp.isListening(port));
        List<String> answers = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
          answers.add(ask());
        }
        assertThat(List.of(first, second)).allMatch(ProxyTest::hasAnsweredCalls);

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(first::close);
        for (int k = 0; k < 20 || !stopped.isDone(); k++) {
          answers.add(ask());
        }
        answers.add(ask());

        assertThat(answers.get(0)).contains(TestServer.QUICK_RESULT).doesNotContain("\"error\"");
        assertThat(answers).containsOnly(answers.get(0));
      } finally {
        proxy.destroy();
        proxy.waitFor();
      }
    }
  }

  private TestServer copy() {
    return new TestServer(
        new ServerSettings(
            LoopbackSettings.usual().socket(),
            Address.localhost(false, port),
            null,
            new AccessToken(TOKEN),
            List.of(),
            LoopbackSettings.USUAL_LIMITS));
  }

  private static boolean hasAnsweredCalls(TestServer copy) {
    String metrics = copy.get("/metrics", "Authorization", "Bearer " + TOKEN).body();
    return metrics.matches("(?s).*runoff_calls_total\\{outcome=\"value\"} [1-9].*");
  }

  private String ask() throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + TestServer.EVALUATE))
            .headers("Authorization", "Bearer " + TOKEN, "Origin", "http://localhost:" + port)
            .timeout(Duration.ofSeconds(60))
            .POST(BodyPublishers.ofString(REQUEST))
            .build();
    return CLIENT.send(request, BodyHandlers.ofString()).body();
  }

  /** The manual's configuration, with its ports replaced and without its TLS. */
  private Process start(Path nginx, int first, int second) throws IOException {
    String manual = Files.readString(Path.of("docs/server.md"));
    int from = manual.indexOf("upstream runoff");
    String site =
        manual
            .substring(from, manual.indexOf("```", from))
            .replace("127.0.0.1:8081", "127.0.0.1:" + first)
            .replace("127.0.0.1:8082", "127.0.0.1:" + second)
            .replace("listen 443 ssl", "listen 127.0.0.1:" + port)
            .replaceAll("ssl_\\w+ .*;", "");
    assertThat(site).contains(":" + first, ":" + second, "listen 127.0.0.1:");
    Path configuration = folder.resolve("nginx.conf");
    Files.writeString(
        configuration,
        """
        daemon off; master_process off; pid nginx.pid; error_log stderr crit;
        events {}
        http {
          access_log off;
          client_body_temp_path .; proxy_temp_path .;
          fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
        """
            + site
            + "}\n");
    return new ProcessBuilder(nginx.toString(), "-p", folder + "/", "-c", configuration.toString())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }
}

package runoff.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import runoff.Version;
import runoff.server.addin.Address;
import runoff.server.host.UserAccount;
import runoff.server.tls.Identity;
import runoff.server.tls.LocalCertificate;

/** Calls the server as the add-in does. Nothing that it reports quotes the token. */
final class ServerChecks {
  private static final String SERVER = "Server";
  private static final String CALL = "Call";
  private static final int CONNECT_MILLIS = 15_000;

  /** A server that has just started, on a busy computer, is slow to give its first answer. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final int LONGEST_ANSWER = 8 << 20;

  /** The factor is 150 / 100, so the second origin's reserve is 110 × 0.5. */
  private static final String TEST_CALL =
      "{\"calls\":[{\"function\":\"CL_RESERVE\",\"args\":[[[100,150],[110,null]]]}]}";

  private static final double TEST_RESERVE = 55;

  private final UserAccount account;
  private final Clock clock;
  private final Address address;
  private final Optional<Identity> own;
  private final Duration patience;

  /**
   * @param own the user's own identity; if it is given, no other certificate is accepted
   * @param patience how long to wait for an answer
   */
  ServerChecks(
      UserAccount account,
      Clock clock,
      Address address,
      Optional<Identity> own,
      Duration patience) {
    this.account = account;
    this.clock = clock;
    this.address = address;
    this.own = own;
    this.patience = patience;
  }

  List<Diagnosis> run() {
    List<Diagnosis> found = new ArrayList<>();
    try {
      HttpURLConnection connection = open("/api/v1/catalogue");
      connection.connect();
      if (!address.isLocal() && connection instanceof HttpsURLConnection secure) {
        found.add(expiry((X509Certificate) secure.getServerCertificates()[0]));
      }
      found.add(version(answer(connection).get("version").getAsString()));
      found.add(call());
    } catch (IOException | GeneralSecurityException | RuntimeException failure) {
      found.add(address.isLocal() ? localFailure(failure) : remoteFailure(failure));
      found.add(Diagnosis.note(CALL, "Not tried, since no Runoff server answers.", ""));
    }
    return found;
  }

  private Diagnosis expiry(X509Certificate certificate) {
    Instant expiry = certificate.getNotAfter().toInstant();
    String fact = "The server's is trusted, and valid until " + CertificateChecks.day(expiry) + ".";
    return expiry.isAfter(clock.instant().plus(LocalCertificate.RENEW_BEFORE))
        ? Diagnosis.ok("Certificate", fact)
        : Diagnosis.warn("Certificate", fact, "Ask whoever runs the server to renew it.");
  }

  private Diagnosis version(String served) {
    String fact = "Runoff " + served.replaceAll("[^\\w.-]", "") + " answers at " + address + ".";
    return served.equals(Version.current()) || !address.isLocal()
        ? Diagnosis.ok(SERVER, fact)
        : Diagnosis.warn(
            SERVER,
            fact + " This is Runoff " + Version.current() + ".",
            "Stop that server, and run \"runoff start\".");
  }

  private Diagnosis call() {
    Optional<String> token =
        account
            .variable("RUNOFF_TOKEN")
            .map(String::strip)
            .filter(secret -> secret.matches("[!-~]+") && (address.secure() || address.isLocal()));
    try {
      HttpURLConnection connection = open("/api/v1/evaluate");
      token.ifPresent(secret -> connection.setRequestProperty("Authorization", "Bearer " + secret));
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      try (OutputStream body = connection.getOutputStream()) {
        body.write(TEST_CALL.getBytes(UTF_8));
      }
      if (connection.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
        String cure = "Put the server's current token in RUNOFF_TOKEN.";
        return token.isPresent()
            ? Diagnosis.fail(CALL, "The server refuses the token in RUNOFF_TOKEN.", cure)
            : Diagnosis.note(CALL, "Not tried, since the server needs an access token.", cure);
      }
      JsonObject result = answer(connection).getAsJsonArray("results").get(0).getAsJsonObject();
      double reserve = result.get("value").getAsDouble();
      return reserve == TEST_RESERVE
          ? Diagnosis.ok(CALL, "CL_RESERVE of a test triangle is 55, as it should be.")
          : Diagnosis.fail(
              CALL, "CL_RESERVE of a test triangle is " + reserve + ", not 55.", "Report this.");
    } catch (IOException | GeneralSecurityException | RuntimeException failure) {
      return Diagnosis.fail(
          CALL,
          "The server gave no result (" + cause(failure) + ").",
          "Try again. If it still fails, restart the server, and read its log.");
    }
  }

  private Diagnosis localFailure(Exception failure) {
    int port = address.port();
    if (failure instanceof ConnectException) {
      return Diagnosis.fail(
          SERVER,
          "Port " + port + " is free, so the server is not running.",
          ("Run \"runoff start" + (port == Address.DEFAULT_PORT ? "" : " --port " + port))
              + ("\". If that fails, read " + BackgroundServer.log(account)));
    }
    if (failure instanceof SocketTimeoutException) {
      return Diagnosis.fail(
          SERVER,
          "The program on port " + port + " does not answer.",
          "Try again when the computer is less busy. If it still fails, run \"runoff stop\" and"
              + " \"runoff start\".");
    }
    return Diagnosis.fail(
        SERVER,
        ("Port " + port + " is held by another program, or by a Runoff with another certificate")
            + (" (" + cause(failure) + ")."),
        "Stop that program, or move Runoff with \"runoff install --port N\" and \"runoff start\".");
  }

  private Diagnosis remoteFailure(Exception failure) {
    return Diagnosis.fail(
        SERVER,
        "No Runoff server answers at " + address + " (" + cause(failure) + ").",
        failure instanceof SSLException
            ? "Open that address in a browser. If it warns, ask IT to trust or renew the server's"
                + " certificate."
            : "Check the address, your network and your VPN, or ask whoever runs the server.");
  }

  /** A parser's message could quote what the server sent. */
  private static String cause(Exception failure) {
    if (failure instanceof RuntimeException) {
      return "the answer is not Runoff's";
    }
    return failure instanceof SSLException
        ? "no trusted HTTPS connection"
        : failure.getClass().getSimpleName() + ": " + failure.getMessage();
  }

  private HttpURLConnection open(String path) throws IOException, GeneralSecurityException {
    URL url = URI.create(address + path).toURL();
    HttpURLConnection connection =
        (HttpURLConnection)
            (address.isLocal() ? url.openConnection(Proxy.NO_PROXY) : url.openConnection());
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout((int) patience.toMillis());
    connection.setInstanceFollowRedirects(false);
    if (connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(sockets());
    }
    return connection;
  }

  private SSLSocketFactory sockets() throws IOException, GeneralSecurityException {
    KeyStore trusted = null;
    if (own.isPresent()) {
      trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      trusted.setCertificateEntry("own", own.get().chain().get(0));
    } else if (account.platform() == UserAccount.Platform.WINDOWS) {
      trusted = Desktop.Windows.roots();
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context.getSocketFactory();
  }

  private static JsonObject answer(HttpURLConnection connection) throws IOException {
    if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
      throw new IOException("HTTP status " + connection.getResponseCode());
    }
    try (InputStream in = connection.getInputStream()) {
      return JsonParser.parseString(new String(in.readNBytes(LONGEST_ANSWER), UTF_8))
          .getAsJsonObject();
    }
  }
}

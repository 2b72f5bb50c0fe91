package runoff.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.install.Diagnosis.Verdict;
import runoff.server.AccessToken;
import runoff.server.RunoffServer;
import runoff.server.ServerSettings;
import runoff.server.addin.Address;
import runoff.server.host.ProgramRun;
import runoff.server.host.UserAccount;
import runoff.server.tls.Identity;
import runoff.server.tls.LocalCertificate;
import runoff.testing.LoopbackSettings;

/** A Mac's installation, with a real server and a stand-in for the system's programs. */
class DoctorTest {
  private static final String TOKEN = "a-token-that-is-secret";
  private static final ProgramRunner AGREES = command -> new ProgramRun(true, "");

  @TempDir private static Path home;

  private static Identity identity;
  private static RunoffServer server;

  private final Map<String, String> environment = new HashMap<>(Map.of("RUNOFF_TOKEN", TOKEN));
  private ProgramRunner programs = AGREES;
  private Clock clock = Clock.systemUTC();

  @BeforeAll
  static void installAndServe() throws IOException {
    UserAccount account = account(Map.of());
    identity = new LocalCertificate(account.runoffFolder(), Clock.systemUTC()).current();
    server =
        RunoffServer.start(
            new ServerSettings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                null,
                () -> identity,
                new AccessToken(TOKEN),
                List.of(),
                LoopbackSettings.USUAL_LIMITS));
    Installer installer = new Installer(account, Clock.systemUTC());
    installer.install(server.address()).forEach(task -> task.perform(AGREES));
    installer.startAtLogin(true).forEach(task -> task.perform(AGREES));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aSoundInstallationPassesEveryCheck() throws IOException {
    Map<String, Diagnosis> found = examine(server.address());

    assertThat(found)
        .containsOnlyKeys("Java", "Add-in", "Certificate", "Trust", "Login", "Server", "Call");
    assertThat(found.values()).allMatch(each -> each.verdict() == Verdict.OK);
    assertThat(found.toString()).doesNotContain(TOKEN);
  }

  @Test
  void aWrongTokenFailsAndIsNotPrinted() throws IOException {
    environment.put("RUNOFF_TOKEN", "another-token-that-is-secret");
    Map<String, Diagnosis> found = examine(server.address());
    assertThat(found.get("Call").verdict()).isEqualTo(Verdict.FAIL);
    assertThat(found.toString()).doesNotContain("secret");

    environment.remove("RUNOFF_TOKEN");
    assertThat(examine(server.address()).get("Call").verdict()).isEqualTo(Verdict.NOTE);
  }

  @Test
  void anUntrustedCertificateFails() throws IOException {
    programs = command -> new ProgramRun(false, "");

    Diagnosis trust = examine(server.address()).get("Trust");

    assertThat(trust.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(trust.cure()).contains("runoff install --upgrade");
  }

  @Test
  void warnsAMonthBeforeTheServerReplacesTheCertificateAndInstallThenRenewsIt() throws IOException {
    assertThat(certificateWithDaysLeft(61)).isEqualTo(Verdict.OK);
    assertThat(firstStepOfInstall()).startsWith("use ");
    assertThat(certificateWithDaysLeft(59)).isEqualTo(Verdict.WARN);
    assertThat(firstStepOfInstall()).startsWith("make ");
    assertThat(certificateWithDaysLeft(-1)).isEqualTo(Verdict.FAIL);
  }

  @Test
  void tellsAnotherProgramFromAFreePort() throws IOException {
    Address address;
    try (RunoffServer withoutTls = RunoffServer.start(LoopbackSettings.usual())) {
      address = Address.localhost(true, withoutTls.port());
      assertThat(examine(address).get("Server").fact()).contains("held by another program");
    }
    Map<String, Diagnosis> found = examine(address);

    assertThat(found.get("Server").cure()).contains("runoff start --port " + address.port());
    assertThat(found.get("Add-in").fact()).contains(server.address() + " instead");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProgramThatNeverAnswersIsNotTakenForAnotherProgram(boolean secure) throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Address address = Address.localhost(secure, silent.getLocalPort());

      List<Diagnosis> found =
          new ServerChecks(
                  account(environment),
                  clock,
                  address,
                  Optional.of(identity),
                  Duration.ofMillis(50))
              .run();

      assertThat(found).map(Diagnosis::verdict).containsExactly(Verdict.FAIL, Verdict.NOTE);
      assertThat(found.get(0).fact()).contains("port " + address.port() + " does not answer");
      assertThat(found.get(0).cure()).contains("less busy");
    }
  }

  @Test
  void withNothingInstalledItSaysToInstallAndWritesNothing(@TempDir Path empty) throws IOException {
    environment.put("HOME", empty.toString());

    Map<String, Diagnosis> found = examine(server.address());

    assertThat(List.of(found.get("Add-in"), found.get("Certificate")))
        .allMatch(each -> each.verdict() == Verdict.FAIL && each.cure().contains("runoff install"));
    assertThat(found.get("Server").fact()).contains("another certificate");
    assertThat(empty).isEmptyDirectory();
  }

  @Test
  void aDamagedKeyIsADiagnosisToo(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("localhost.p12"), "damaged");
    environment.put("RUNOFF_HOME", folder.toString());

    assertThat(examine(server.address()).get("Certificate").fact()).contains("Delete it");
  }

  private Verdict certificateWithDaysLeft(int days) throws IOException {
    clock = Clock.fixed(identity.expiry().minus(Duration.ofDays(days)), ZoneOffset.UTC);
    return examine(server.address()).get("Certificate").verdict();
  }

  private String firstStepOfInstall() throws IOException {
    return new Installer(account(environment), clock).trust().get(0).describeSteps().get(0);
  }

  private Map<String, Diagnosis> examine(Address address) throws IOException {
    return new Doctor(account(environment), clock, programs)
        .examine(address).stream()
            .collect(Collectors.toMap(Diagnosis::subject, Function.identity()));
  }

  private static UserAccount account(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(variables);
    all.putIfAbsent("HOME", home.toString());
    return new UserAccount(UserAccount.Platform.MACOS, all);
  }
}

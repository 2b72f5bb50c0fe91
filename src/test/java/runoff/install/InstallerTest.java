package runoff.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;
import runoff.server.addin.Address;
import runoff.server.addin.Manifest;
import runoff.server.host.ProgramRun;
import runoff.server.host.UserAccount;
import runoff.server.host.UserAccount.Platform;
import runoff.server.tls.LocalCertificate;

/** The system's programs are only recorded here, never run. */
class InstallerTest {
  private static final Address LOCAL = Address.localhost(true, Address.DEFAULT_PORT);
  private static final String CERTUTIL = "C:\\Windows\\System32\\certutil.exe -user ";
  private static final String REG = "C:\\Windows\\System32\\reg.exe ";
  private static final String ADD_IN =
      " HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer /v " + Manifest.ID;

  @TempDir private Path home;

  private final List<String> commands = new ArrayList<>();
  private Predicate<String> declined = command -> false;

  @Test
  void planningChangesNothing() throws IOException {
    for (Platform platform : Platform.values()) {
      assertThat(installer(platform).install(LOCAL)).hasSize(2);
      assertThat(installer(platform).uninstall()).isEmpty();
    }
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void onWindowsUninstallUndoesInstall() throws IOException {
    Installer installer = installer(Platform.WINDOWS);
    Path folder = home.resolve("AppData/Local/Runoff");

    assertThat(perform(installer.install(LOCAL))).isEmpty();
    assertThat(folder.resolve("manifest.xml")).hasContent(Manifest.of(LOCAL));
    assertThat(perform(installer.uninstall())).isEmpty();

    assertThat(commands)
        .containsExactly(
            CERTUTIL + "-addstore Root " + folder.resolve("localhost.crt"),
            REG + "add" + ADD_IN + " /d " + folder.resolve("manifest.xml") + " /f",
            REG + "delete" + ADD_IN + " /f",
            CERTUTIL + "-delstore Root " + thumbprint(folder));
    assertThat(installer.uninstall()).isEmpty();
  }

  @Test
  void onAMacUninstallUndoesInstallAndLeavesOtherAddIns() throws IOException {
    Installer installer = installer(Platform.MACOS);
    Path addIns = home.resolve("Library/Containers/com.microsoft.Excel/Data/Documents/wef");
    Files.writeString(Files.createDirectories(addIns).resolve("manifest.xml"), "another's");
    Path keychain = home.resolve("Library/Keychains/login.keychain-db");
    Path folder = home.resolve("Library/Application Support/Runoff");
    Path certificate = folder.resolve("localhost.crt");

    assertThat(perform(installer.install(LOCAL))).isEmpty();
    assertThat(addIns.resolve(Manifest.ID + ".manifest.xml")).hasContent(Manifest.of(LOCAL));
    assertThat(perform(installer.uninstall())).isEmpty();

    assertThat(addIns.toFile().list()).containsExactly("manifest.xml");
    assertThat(commands)
        .map(command -> command.replace("/usr/bin/security ", ""))
        .containsExactly(
            "add-trusted-cert -p basic -p ssl -k " + keychain + " " + certificate,
            "remove-trusted-cert " + folder.resolve("trusted/" + thumbprint(folder) + ".crt"),
            "delete-certificate -Z " + thumbprint(folder) + " " + keychain);
  }

  @Test
  void anEarlierCertificateStaysOnRecordUntilItIsDistrusted() throws IOException {
    Installer installer = installer(Platform.WINDOWS);
    Path trusted = home.resolve("AppData/Local/Runoff/trusted");
    String earlier = "A".repeat(40);
    Files.writeString(Files.createDirectories(trusted).resolve(earlier + ".crt"), "earlier");

    declined = command -> command.contains("certutil");
    assertThat(perform(installer.install(LOCAL))).hasSize(2).allMatch(why -> why.contains("No."));
    assertThat(trusted.toFile().list()).containsExactly(earlier + ".crt");
    assertThat(commands).last().asString().startsWith(REG + "add");

    declined = command -> false;
    assertThat(perform(installer.install(LOCAL))).isEmpty();
    assertThat(trusted.toFile().list()).containsExactly(thumbprint(trusted.getParent()) + ".crt");
  }

  @Test
  void aTeamsServerNeedsNoCertificateButNeedsHttps() throws IOException {
    Installer installer = installer(Platform.WINDOWS);

    assertThat(perform(installer.install(Address.parse("https://runoff.example")))).isEmpty();

    assertThat(commands).singleElement().asString().startsWith(REG + "add");
    assertThatThrownBy(() -> installer.install(Address.parse("http://runoff.example")))
        .hasMessageContaining("https://");
  }

  @Test
  void onWindowsTheStartAtLoginIsAValueUnderRunWhichUninstallRemoves() throws IOException {
    Installer installer = installer(Platform.WINDOWS);
    String run = " HKCU\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\Run /v Runoff";

    assertThat(perform(installer.startAtLogin(true))).isEmpty();
    assertThat(installer.installed().startsAtLogin()).isTrue();
    assertThat(perform(installer.uninstall())).isEmpty();

    assertThat(commands.get(0))
        .startsWith(REG + "add" + run + " /d \\\"")
        .contains("javaw.exe\\\" -cp \\\"")
        .endsWith("start --notify /f");
    assertThat(commands).last().isEqualTo(REG + "delete" + run + " /f");
    assertThat(installer.installed().startsAtLogin()).isFalse();
  }

  @Test
  void onAMacTheStartAtLoginIsALaunchAgent() throws Exception {
    Installer installer = installer(Platform.MACOS);
    Path agent = home.resolve("Library/LaunchAgents/runoff.start.plist");

    assertThat(perform(installer.startAtLogin(true))).isEmpty();
    assertThat(
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(
                    "/plist/dict/key[.='ProgramArguments']/following-sibling::array/string[1]",
                    new InputSource(agent.toUri().toString())))
        .isEqualTo(Path.of(System.getProperty("java.home"), "bin", "java").toString());

    assertThat(perform(installer.startAtLogin(false))).isEmpty();
    assertThat(agent).doesNotExist();
  }

  @Test
  void theInstalledAddressIsReadFromTheManifest() throws IOException {
    Installer installer = installer(Platform.OTHER);
    Address team = Address.parse("https://runoff.example:8443/reserving");
    assertThat(installer.installed().address()).isEmpty();

    perform(installer.install(team));

    assertThat(installer.installed().address()).contains(team);
  }

  /** Returns the failures. */
  private List<String> perform(List<Task> tasks) {
    ProgramRunner recorder =
        words -> {
          String command = String.join(" ", words);
          commands.add(command);
          return new ProgramRun(!declined.test(command), "The user said No.");
        };
    return tasks.stream().flatMap(task -> task.perform(recorder).stream()).toList();
  }

  private Installer installer(Platform platform) {
    Map<String, String> folders = Map.of("HOME", home.toString(), "USERPROFILE", home.toString());
    return new Installer(new UserAccount(platform, folders), Clock.systemUTC());
  }

  private static String thumbprint(Path folder) throws IOException {
    return new LocalCertificate(folder, Clock.systemUTC())
        .unlessDueForRenewal()
        .orElseThrow()
        .thumbprint();
  }
}

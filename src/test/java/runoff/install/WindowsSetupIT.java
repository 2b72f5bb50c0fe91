package runoff.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Isolated;
import runoff.addin.SimulatedExcel;
import runoff.function.declare.Sample;
import runoff.server.addin.Manifest;
import runoff.testing.CommandRun;
import runoff.testing.Eventually;
import runoff.testing.RawHttp;

/** The life of one installation under Wine. Each step builds on those before it. */
@Isolated("Wine misses its time limits on a busy machine")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WindowsSetupIT {
  private static final String WINDOWS = "HKCU\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\";
  private static final String ADD_INS = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
  private static final Path SETUP = Path.of("target/runoff-setup.exe").toAbsolutePath();
  private static final Path EXAMPLE = Path.of("examples/reserving.xlsx");

  /** The published chain-ladder reserve of Wüthrich and Merz's triangle. */
  private static final double RESERVE = 6_047_064;

  private static Wine wine;
  private static Path program;
  private static Path data;
  private static int port;
  private static String certificate;

  @BeforeEach
  void startWindows() throws Exception {
    assumeTrue(
        System.getProperty("windows.jdk") != null,
        "needs the Windows installer, which -Dwindows.jdk=DIR builds");
    if (wine == null) {
      wine = new Wine();
      program = wine.localAppData().resolve("Programs/Runoff");
      data = wine.localAppData().resolve("Runoff");
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
    }
  }

  @AfterAll
  static void removeWindows() throws Exception {
    if (wine != null) {
      wine.remove();
    }
  }

  @Test
  @Order(1)
  void withoutItsOwnJavaTheLauncherSaysWhatIsMissing() throws Exception {
    Path bare = Files.createDirectories(wine.drive().resolve("bare/bin")).getParent();
    Files.copy(Path.of("runoff.cmd"), bare.resolve("runoff.cmd"));
    CommandRun none = runoffIn(bare, "--version");
    assertThat(none.status()).isEqualTo(2);
    assertThat(none.err()).contains("Java is missing");

    Files.writeString(bare.resolve("bin/java.cmd"), "@echo openjdk 11.0.2 2019-01-15\r\n");
    CommandRun old = script("set JAVA_HOME=C:\\bare", "call C:\\bare\\runoff.cmd --version");
    assertThat(old.err()).contains("too old");
  }

  @Test
  @Order(2)
  void thePortableZipInstallsFromAFolderWhoseNameJavaCanRead() throws Exception {
    Path folder = Files.createDirectory(wine.drive().resolve("Łukasz's 年 tools"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      Path zip = built.filter(file -> file.toString().endsWith("-windows.zip")).findAny().get();
      new Expander().expand(zip, folder);
    }
    // Wine gives Java a folder's long name even if it was started by the short one.
    assertThat(runoffIn(folder.resolve("Runoff"), "--version").err()).contains("English letters");
    Path portable = Files.move(folder, folder.resolveSibling("Zoë's tools")).resolve("Runoff");

    succeeded(runoffIn(portable, "install", "--yes", "--port", Integer.toString(port)));

    certificate = Files.readString(data.resolve("localhost.crt"));
    assertThat(registry(WINDOWS + "Run")).doesNotContain("Runoff");
    assertThat(portable.resolve("NOTICES.txt"))
        .content()
        .contains("Classpath Exception", "Visual C++", "Nullsoft", "d3")
        .doesNotContain("@");
    assertThat(portable.resolve("runtime/legal/java.base/LICENSE")).isNotEmptyFile();
  }

  @Test
  @Order(3)
  void setupKeepsTheEarlierCertificateAndPort() throws Exception {
    succeeded(wine.run(SETUP.toString(), "/S"));

    assertThat(data.resolve("localhost.crt")).hasContent(certificate);
    assertThat(data.resolve("manifest.xml")).content().contains("localhost:" + port + "/");
    assertThat(registry(ADD_INS)).contains(Manifest.ID, "Runoff\\manifest.xml");
    assertThat(registry(WINDOWS + "Uninstall\\Runoff")).contains("uninstall.exe\" /S");
  }

  @Test
  @Order(4)
  void theServerThatLoginStartsGivesExcelTheReserve() throws Exception {
    String login = registry(WINDOWS + "Run").replaceFirst("(?s).*Runoff +REG_SZ +", "").strip();
    assertThat(login).contains("javaw.exe");
    script(login);
    Eventually.holds("the server listens", () -> RawHttp.isListening(port));
    awaitStarts(1);

    assertThat(succeeded(runoff("start"))).contains("already serving");
    // Wine's certutil stores nothing, so the trust is missing, and both must say so.
    assertThat(runoff("doctor").out())
        .containsPattern("FAIL +Trust")
        .containsPattern("(?s)OK +Java.*OK +Add-in.*OK +Certificate.*OK +Login.*OK +Call");
    Eventually.holds("the tray asks for trust", () -> log().contains("does not trust"));
    assertReserveInExcel();
  }

  @Test
  @Order(5)
  void recalculatesAndReportsWithNamesOutsideTheCodePage() throws Exception {
    Files.copy(EXAMPLE, wine.drive().resolve("Łódź & 年.xlsx"));
    String payments = wine.windowsName(program.resolve("examples/payments.csv"));

    assertThat(succeeded(runoff("recalc", "Łódź & 年.xlsx", "-o", "Żółć 2.xlsx")))
        .contains("6,047,06");
    succeeded(runoff("reserve", payments, "--by", "Line", "-o", "report.xlsx"));

    assertThat(CommandRun.of("recalc", wine.drive().resolve("Żółć 2.xlsx"), "--check").status())
        .isZero();
    assertThat(wine.drive().resolve("report.xlsx")).isNotEmptyFile();
  }

  @Test
  @Order(6)
  void theTrimmedJavaOpensAProtectedWorkbook() throws Exception {
    try (POIFSFileSystem container = new POIFSFileSystem();
        OutputStream file = Files.newOutputStream(wine.drive().resolve("locked.xlsx"))) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.agile).getEncryptor();
      encryptor.confirmPassword("secret");
      try (OutputStream content = encryptor.getDataStream(container)) {
        Files.copy(EXAMPLE, content);
      }
      container.writeFilesystem(file);
    }
    Files.writeString(wine.drive().resolve("password.txt"), "secret");

    assertThat(
            succeeded(
                runoff("recalc", "locked.xlsx", "--password-file", "password.txt", "--in-place")))
        .contains("6,047,06");
  }

  @Test
  @Order(7)
  void upgradesWhileTheServerRunsButNotUnderACommand() throws Exception {
    Path obsolete = Files.writeString(program.resolve("lib/obsolete.jar"), "");
    Process waiting =
        wine.command("cmd", "/c", launcher(program), "uninstall").redirectErrorStream(true).start();
    try {
      assertThat(waiting.getInputStream().read()).isPositive();
      assertThat(wine.run(SETUP.toString(), "/S").status()).isEqualTo(3);
      assertThat(obsolete).exists();
    } finally {
      waiting.getOutputStream().close();
      waiting.waitFor();
    }
    awaitStarts(2);

    succeeded(wine.run(SETUP.toString(), "/S"));

    assertThat(obsolete).doesNotExist();
    assertThat(data.resolve("localhost.crt")).hasContent(certificate);
    awaitStarts(3);
    // Under Wine a server's first call is slow, so it is not left to the browser's time limit.
    assertThat(runoff("doctor").out()).containsPattern("OK +Call");
    assertReserveInExcel();
  }

  @Test
  @Order(8)
  void uninstallingLeavesOnlyTheUsersOwnFiles() throws Exception {
    Path own = Files.writeString(program.resolve("examples/mine.xlsx"), "mine");

    uninstall();

    assertThat(RawHttp.isListening(port)).isFalse();
    assertThat(registry(ADD_INS) + registry(WINDOWS + "Run")).doesNotContain("Runoff");
    // A silent uninstall cannot answer Windows' question, so the trust stays on record.
    assertThat(leftOver())
        .hasSize(2)
        .contains(own)
        .anyMatch(file -> file.startsWith(data.resolve("trusted")));
    Files.delete(own);
  }

  @Test
  @Order(9)
  void installsForATeamsServerInAnotherFolder() throws Exception {
    String url = "https://runoff.example/a";
    assertThat(wine.run(SETUP.toString(), "/S", "/D=C:\\Łódź年").status()).isEqualTo(5);
    assertThat(wine.drive().resolve("Łódź年")).doesNotExist();
    program = wine.drive().resolve("Bühlmann/Runoff");

    succeeded(wine.run(SETUP.toString(), "/S", "/URL=" + url, "/D=" + wine.windowsName(program)));

    assertThat(data.resolve("manifest.xml")).content().contains(url + "/functions.json");
    assertThat(registry(WINDOWS + "Run")).doesNotContain("Runoff");
    uninstall();
    assertThat(program).doesNotExist();
  }

  /** The uninstaller hands over to a copy of itself, whose last step removes this key. */
  private static void uninstall() throws Exception {
    succeeded(wine.run(program.resolve("uninstall.exe").toString(), "/S"));
    Eventually.holds("the program is gone", () -> !Files.exists(program.resolve("uninstall.exe")));
    Eventually.holds("it has ended", () -> registry(WINDOWS + "Uninstall\\Runoff").isEmpty());
  }

  private static List<Path> leftOver() throws IOException {
    try (Stream<Path> files = Files.walk(wine.drive().resolve("users"))) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().contains("/Runoff/"))
          .toList();
    }
  }

  private static void assertReserveInExcel() {
    try (SimulatedExcel excel = SimulatedExcel.open("https://localhost:" + port)) {
      assertThat(excel.number("CL_RESERVE", Sample.PAID)).isCloseTo(RESERVE, within(1.0));
    }
  }

  private static void awaitStarts(int count) {
    Eventually.holds(
        "the server has started " + count + " times",
        () -> log().lines().filter(line -> line.contains("is serving at")).count() == count);
  }

  private static String log() {
    try {
      return Files.readString(data.resolve("server.log"));
    } catch (IOException unreadable) {
      throw new AssertionError(unreadable);
    }
  }

  /** The key's values, or "" if there is no such key. */
  private static String registry(String key) {
    try {
      CommandRun query = wine.run("reg", "query", key);
      return query.status() == 0 ? query.out() : "";
    } catch (IOException | InterruptedException failure) {
      throw new AssertionError(failure);
    }
  }

  private static CommandRun script(String... lines) throws Exception {
    Files.writeString(wine.drive().resolve("script.cmd"), String.join("\r\n", lines) + "\r\n");
    return wine.run("cmd", "/c", "C:\\script.cmd");
  }

  private static CommandRun runoff(String... arguments) throws Exception {
    return runoffIn(program, arguments);
  }

  private static CommandRun runoffIn(Path folder, String... arguments) throws Exception {
    return wine.run(
        Stream.concat(Stream.of("cmd", "/c", launcher(folder)), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static String launcher(Path folder) {
    return wine.windowsName(folder.resolve("runoff.cmd"));
  }

  private static String succeeded(CommandRun run) {
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return run.out();
  }
}

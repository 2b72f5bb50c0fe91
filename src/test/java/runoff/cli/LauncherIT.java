package runoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import runoff.testing.CommandRun;
import runoff.testing.Programs;
import runoff.testing.ServerProcess;

/** The launcher in the unpacked distribution, and in a checkout with a stand-in for Maven. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "tests the POSIX launcher")
class LauncherIT {
  @TempDir private static Path folder;

  private static Path unpacked;

  /** A PATH with the basic tools, and neither Java nor Maven. */
  private static Path tools;

  @BeforeAll
  static void unpack() throws Exception {
    Path into = Files.createDirectory(folder.resolve("a folder with spaces"));
    try (Stream<Path> built = Files.list(Path.of("target"))) {
      Path zip =
          built
              .filter(file -> file.toString().matches(".*(?<!-windows)\\.zip"))
              .findFirst()
              .orElseThrow();
      new Expander().expand(zip, into);
    }
    try (Stream<Path> top = Files.list(into)) {
      unpacked = top.findFirst().orElseThrow();
    }
    unpacked.resolve("runoff").toFile().setExecutable(true);
    tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool :
        "readlink dirname sed find head grep mkdir sleep cat rm mv cp ls cksum cut"
            .split(" ", -1)) {
      Files.createSymbolicLink(tools.resolve(tool), Programs.require(tool));
    }
  }

  /** JUnit warns about each link that leads out of its folder. */
  @AfterAll
  static void removeTheLinks() throws IOException {
    try (Stream<Path> links = Files.list(tools)) {
      for (Path link : links.toList()) {
        Files.delete(link);
      }
    }
  }

  @Test
  void theDistributionHoldsTheManualAndTheNotices() throws IOException {
    assertThat(List.of("runoff.cmd", "README.md", "docs/functions.md", "licences"))
        .allMatch(name -> Files.exists(unpacked.resolve(name)));
    assertThat(Files.readString(unpacked.resolve("THIRD-PARTY.txt")))
        .contains("Apache POI", "EJML");
  }

  @Test
  void recalculatesThroughASymlinkWithoutMaven() throws Exception {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(unpacked.resolve("runoff")));
    String example = unpacked.resolve("examples/reserving.xlsx").toString();
    CommandRun run = CommandRun.ofProcess(launch(link, "recalc", example, "-o", "out.xlsx"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("6,047,06");
    assertThat(folder.resolve("out.xlsx")).exists();
  }

  /** The other tests have all of POI's schemas, and the jar has only the usual ones. */
  @Test
  void writesEveryKindOfChartWithTheSchemasOfTheJar() throws Exception {
    String flags = " --by Line --paid Paid --case Case --premium Premium -o ";
    for (String run :
        List.of("Q3.csv" + flags + "Q3.xlsx", "Q4.csv" + flags + "Q4.xlsx --previous Q3.xlsx")) {
      String[] words = ("reserve " + run).split(" ", -1);
      words[1] = unpacked.resolve("examples/claims-2025" + words[1]).toString();
      CommandRun review = CommandRun.ofProcess(launch(unpacked.resolve("runoff"), words));

      assertThat(review.status()).as(review.err()).isZero();
    }
  }

  @Test
  void servesAsTheProcessThatWasStarted() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try (ServerProcess server =
        new ServerProcess(
            launch(
                unpacked.resolve("runoff"), "serve", "--http", "--port", Integer.toString(port)))) {
      assertThat(server.banner()).contains("manifest");
      assertThat(URI.create("http://127.0.0.1:" + port + "/functions.json").toURL().openStream())
          .asString(UTF_8)
          .contains("CL_RESERVE");
      assertThat(server.children()).isEmpty();
    }
  }

  /** Java starts without a faulty archive and says nothing, unless it is told to insist. */
  @Test
  void startsFromItsArchiveOfClasses() throws Exception {
    ProcessBuilder launch = launch(unpacked.resolve("runoff"), "--version");
    launch.environment().put("JAVA_OPTS", "-Xshare:on -XX:+PrintVMOptions");
    assertThat(CommandRun.ofProcess(launch).out()).contains("SharedArchiveFile=", "Runoff ");
  }

  @Test
  void leavesTheChoiceOfCollectorToTheUser() throws Exception {
    String paid = unpacked.resolve("examples/paid.csv").toString();
    ProcessBuilder launch = launch(unpacked.resolve("runoff"), "reserve", paid);
    launch.environment().put("JAVA_OPTS", "-XX:+UseParallelGC");
    assertThat(CommandRun.ofProcess(launch).out()).contains("chain_ladder");
  }

  @Test
  void honoursJavaOpts() throws Exception {
    ProcessBuilder launch = launch(unpacked.resolve("runoff"), "--version");
    launch.environment().put("JAVA_OPTS", "-Xmx99m -XshowSettings:vm");
    CommandRun run = CommandRun.ofProcess(launch);
    assertThat(run.out()).matches("Runoff \\d+\\.\\d+\\.\\d+\\R");
    assertThat(run.err()).containsPattern("Heap Size: (99|100)");
  }

  @Test
  void buildsOnlyWhenTheSourcesAreNewerAndSaysWhatIsMissing() throws Exception {
    Path checkout = folder.resolve("check out");
    for (String sources : List.of("src/main", "web", "addin-manifest")) {
      Files.createDirectories(checkout.resolve(sources));
    }
    Files.writeString(checkout.resolve("pom.xml"), "");
    Path launcher =
        Files.copy(unpacked.resolve("runoff"), checkout.resolve("runoff"), COPY_ATTRIBUTES);
    ProcessBuilder withoutJava = launch(launcher, "--version");
    withoutJava.environment().remove("JAVA_HOME");
    assertThat(CommandRun.ofProcess(withoutJava).err()).contains("Java is missing", "JDK 17");
    assertThat(CommandRun.ofProcess(launch(launcher, "--version")).err())
        .contains("Maven is missing");

    Path maven = tools.resolve("mvn");
    Files.writeString(
        maven,
        "#!/bin/sh\necho compiling\nmkdir -p target/quick\ncp '%s' target/quick/runoff.jar\n"
            .formatted(standInJar()));
    maven.toFile().setExecutable(true);
    try {
      CommandRun first = CommandRun.ofProcess(launch(launcher, "--version"));
      assertThat(first.err()).contains("compiling");
      assertThat(first.out()).isEqualTo("started with --version, sharing");
      assertThat(CommandRun.ofProcess(launch(launcher, "--version")).err()).isEmpty();
      Files.writeString(checkout.resolve("web/new.js"), "");
      assertThat(CommandRun.ofProcess(launch(launcher, "--version")).err()).contains("compiling");
    } finally {
      Files.delete(maven);
    }
  }

  /** The launcher fails to archive this jar's classes, so Java must share its own instead. */
  static final class StandIn {
    private StandIn() {}

    public static void main(String[] arguments) {
      boolean sharing = System.getProperty("java.vm.info").contains("sharing");
      System.out.print("started with " + arguments[0] + (sharing ? ", sharing" : ""));
    }
  }

  private static Path standInJar() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", StandIn.class.getName());
    String entry = StandIn.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("stand-in.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        InputStream in = StandIn.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    return jar;
  }

  private static ProcessBuilder launch(Path launcher, String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH",
                tools.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "RUNOFF_HOME",
                folder.resolve("home").toString()));
    return builder.directory(folder.toFile());
  }
}

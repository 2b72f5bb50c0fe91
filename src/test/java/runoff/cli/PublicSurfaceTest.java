package runoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import runoff.Internal;
import runoff.examples.ReleaseFixture;
import runoff.function.catalogue.Catalogue;
import runoff.function.catalogue.ReservingMethod;
import runoff.function.declare.FunctionDefinition;
import runoff.function.declare.Option;
import runoff.server.RunoffServer;
import runoff.testing.ClaimsRun;
import runoff.testing.Generated;
import runoff.testing.LoopbackSettings;
import runoff.testing.Product;

/** What workbooks and programs depend on may grow, but nothing may leave it. */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("src/test/resources/public-surface.txt");

  private static final List<String> ROUTES =
      List.of(
          "/",
          "/index.html",
          "/functions.js",
          "/functions.json",
          "/manifest.xml",
          "/healthz",
          "/metrics",
          "/api/v1/catalogue",
          "/api/v1/evaluate",
          "/api/v1/cancel",
          "/api/v1/recalc",
          "/api/v1/reserve");

  private final SortedSet<String> surface = new TreeSet<>();

  @Test
  void nothingLeavesAndAllThatIsNewIsRecorded(@TempDir Path folder) throws IOException {
    Catalogue.functions().forEach(this::addFunction);
    Arrays.stream(ReservingMethod.values())
        .forEach(method -> surface.add("method " + method.word()));
    Main.commandLine().getSubcommands().forEach(this::addCommand);
    surface.add("exit " + ExitStatus.OK + " " + ExitStatus.SOME_FAILED + " " + ExitStatus.REFUSED);
    addRoutes();
    addReview(folder);
    Product.classes().stream()
        .map(JavaClass::reflect)
        .filter(PublicSurfaceTest::isForUsers)
        .forEach(this::addClass);

    assertThat(Files.readAllLines(RECORD).stream().filter(line -> !surface.contains(line)))
        .as("promised to users, but gone")
        .isEmpty();
    Generated.assertCurrent(RECORD, String.join("\n", surface) + "\n");
  }

  private void addFunction(FunctionDefinition function) {
    String name = "function " + function.id();
    surface.add(
        name
            + function.data().stream().map(data -> " " + data.name()).reduce("", String::concat)
            + " -> "
            + function.headline());
    function.outputs().forEach(output -> surface.add(name + " show " + output.name()));
    for (Option<?> option : function.options()) {
      String prefix = name + " option " + option.name();
      surface.add(
          prefix + (option.defaultText().isEmpty() ? "" : " default " + option.defaultText()));
      option.words().forEach(word -> surface.add(prefix + " = " + word));
    }
  }

  /** A route is there if it answers, or asks for another method. */
  private void addRoutes() throws IOException {
    try (RunoffServer server = RunoffServer.start(LoopbackSettings.usual())) {
      for (String path : ROUTES) {
        HttpURLConnection connection =
            (HttpURLConnection) URI.create(server.address() + path).toURL().openConnection();
        if (connection.getResponseCode() != HttpURLConnection.HTTP_NOT_FOUND) {
          surface.add(
              "route "
                  + path
                  + " "
                  + Objects.requireNonNullElse(connection.getHeaderField("Allow"), "GET"));
        }
        connection.disconnect();
      }
    }
  }

  /** The names of a review's cells, and the columns of the files that go with it. */
  private void addReview(Path folder) throws IOException {
    Path first = folder.resolve("first.xlsx");
    Path next = folder.resolve("next.xlsx");
    ReleaseFixture.review(ReleaseFixture.CLAIMS, "-o", first);
    ReleaseFixture.review(
        ReleaseFixture.NEXT_CLAIMS,
        "--previous",
        first,
        "--discount",
        ReleaseFixture.CURVE,
        "--by-origin",
        folder.resolve("by-origin.csv"),
        "--liability",
        folder.resolve("liability.csv"),
        "-o",
        next);
    try (XSSFWorkbook report = new XSSFWorkbook(Files.newInputStream(next))) {
      report.getAllNames().stream()
          .map(XSSFName::getNameName)
          .filter(name -> !name.startsWith("_xlnm"))
          .forEach(name -> surface.add("review name " + name));
    }
    for (String file : List.of("by-origin", "liability")) {
      for (String column : ClaimsRun.read(folder.resolve(file + ".csv")).get(0).keySet()) {
        surface.add("review " + file + " column " + column);
      }
    }
  }

  private void addCommand(String name, CommandLine command) {
    command
        .getCommandSpec()
        .optionsMap()
        .keySet()
        .forEach(flag -> surface.add("command " + name + " " + flag));
  }

  private void addClass(Class<?> type) {
    surface.add("class " + type.getName());
    Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !member.isAnnotationPresent(Internal.class))
        .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
        .forEach(member -> surface.add("class " + type.getName() + " " + signature(member)));
  }

  private static String signature(Member member) {
    return member.toString().replaceAll("public |final |abstract |default |\\b([a-z0-9]+\\.)+", "");
  }

  private static boolean isForUsers(Class<?> type) {
    return type.getPackageName().matches("runoff(\\.(model|triangle).*)?")
        && Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isForUsers(type.getEnclosingClass()));
  }
}

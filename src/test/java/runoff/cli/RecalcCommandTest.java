package runoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import runoff.Version;
import runoff.testing.CommandRun;
import runoff.testing.Programs;
import runoff.workbook.SavedCells;
import runoff.workbook.TestBook;
import runoff.workbook.Zips;

class RecalcCommandTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  private static TestBook reserving() {
    return TestBook.withTriangle().row("D5", "Reserve").spill("E5", TestBook.RESERVE, 90);
  }

  private static SavedCells cells(Path file) throws IOException {
    return new SavedCells(Files.readAllBytes(file));
  }

  @BeforeEach
  void save() throws IOException {
    in = reserving().saveAs(folder.resolve("in.xlsx"));
    out = folder.resolve("out.xlsx");
  }

  @Test
  void printsTheHeadlinesAndLeavesTheInputAlone() throws IOException {
    byte[] before = Files.readAllBytes(in);

    CommandRun run = CommandRun.of("recalc", in, "-o", out);

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("Data!E5 +94.50* +Reserve +=RUNOFF.CL_RESERVE\\(A1:C3\\)");
    assertThat(cells(out).value("E5")).isEqualTo(94.5);
    assertThat(in).hasBinaryContent(before);
  }

  @Test
  void resultsAreNarrowAndSpeltAsExcelShowsThemWithTextsLast() throws IOException {
    String joined =
        "_xlfn.TEXTJOIN(\" \",TRUE,\"_xlfn.%s\",%s)".formatted("x".repeat(200), TestBook.RESERVE);
    reserving()
        .row("E1", "Above")
        .spill("E2", joined)
        .row("D7", "Label ".repeat(30))
        .spill("E7", "SUM(_xlfn.ANCHORARRAY(E5))+" + TestBook.RESERVE)
        .saveAs(in);

    List<String> rows =
        CommandRun.of("recalc", in, "-o", out)
            .out()
            .lines()
            .filter(line -> line.startsWith("    Data!E"))
            .toList();

    assertThat(rows).hasSize(3).allMatch(row -> row.length() <= 120);
    assertThat(rows.get(1)).contains("Label", "=SUM(E5#)+RUNOFF.CL_RESERVE(A1:C3)");
    assertThat(rows.get(2)).contains("=TEXTJOIN(\" \",TRUE,\"_xlfn.x").doesNotContain("Above");
  }

  @Test
  void anErrorIsPrintedWithItsAddressAndTheFileIsStillWritten() throws IOException {
    reserving().row("B2", "lots").saveAs(in);

    CommandRun run = CommandRun.of("recalc", in, "-o", out);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).containsPattern("Data!E5 +#VALUE! .*lots");
    assertThat(cells(out).value("E5")).isEqualTo("#VALUE!");
  }

  @Test
  void checkWritesNothingAndPassesOnceTheFileIsCurrent() {
    CommandRun before = CommandRun.of("recalc", in, "--check");
    assertThat(folder.toFile().list()).containsExactly("in.xlsx");
    CommandRun.of("recalc", in, "--in-place");

    assertThat(before.status()).isEqualTo(1);
    assertThat(before.out()).contains("Data!E5  saved 90, should be 94.5");
    assertThat(CommandRun.of("recalc", in, "--check").status()).isZero();
  }

  @Test
  void aBadFileInAFolderStopsNoOther() throws IOException {
    Files.writeString(folder.resolve("bad.xlsx"), "PK");
    Files.writeString(folder.resolve("~$in.xlsx"), "lock");
    Files.writeString(folder.resolve("notes.txt"), "notes");
    reserving().saveAs(Files.createDirectory(folder.resolve("motor")).resolve("in.xlsx"));
    Path target = folder.resolve("q4");

    CommandRun flat =
        CommandRun.of("recalc", folder, "-o", target, "--report", target.resolve("audit.json"));
    assertThat(target.toFile().list()).containsExactlyInAnyOrder("in.xlsx", "audit.json");
    CommandRun deep = CommandRun.of("recalc", folder, "-r", "-o", target);

    assertThat(flat.status()).isEqualTo(2);
    assertThat(flat.err()).contains("bad.xlsx is truncated").doesNotContain("~$");
    assertThat(deep.out()).contains("3 workbooks: 2 in order, 0 with cells to look at, 1 refused.");
    assertThat(cells(target.resolve("motor/in.xlsx")).value("E5")).isEqualTo(94.5);
  }

  @Test
  void newInputsGoInFirst() throws IOException {
    reserving().name("Code", "Data!$G$1").saveAs(in);
    Path paid = Files.writeString(folder.resolve("paid.csv"), "200;300;330\n220;330;\n240;;\n");

    CommandRun run =
        CommandRun.of(
            "recalc",
            in,
            "-o",
            out,
            "--set",
            "Data!A1=@" + paid,
            "--set",
            "Code=007",
            "--set",
            "G2==1+1",
            "--set",
            "G3=1.050",
            "--set",
            "G4=true",
            "--set",
            "G5='12",
            "--set",
            "G6=7.5%");

    assertThat(run.err()).isEmpty();
    assertThat(cells(out).value("E5")).isEqualTo(189.0);
    assertThat(cells(out).values("G1:G6")).containsExactly("007", "=1+1", 1.05, true, "12", 0.075);
  }

  @Test
  void anApostropheKeepsADateAsText() throws IOException {
    CommandRun.of("recalc", in, "--set", "A1='2024-12-31", "-o", out);

    assertThat(cells(out).value("A1")).isEqualTo("2024-12-31");
  }

  @Test
  void theFileOfNewInputsIsNeverOverwritten() throws IOException {
    Path data = Files.writeString(folder.resolve("paid.csv"), "1,2");

    CommandRun asOutput = CommandRun.of("recalc", in, "--set", "A1=@" + data, "-o", data);
    CommandRun asReport =
        CommandRun.of("recalc", in, "--set", "A1=@" + data, "-o", out, "--report", data);

    assertThat(asOutput.err()).contains("would be overwritten");
    assertThat(asReport.err()).contains("would be overwritten");
    assertThat(data).hasContent("1,2");
  }

  @Test
  void theReportIsAnAuditTrail() throws IOException {
    reserving()
        .formula("F1", "MyMacro(1)", 2)
        .formula("F2", "MyMacro(E5)", 2)
        .spill("A5", "{1,2,3,4}")
        .saveAs(in);
    Path file = folder.resolve("audit.json");

    CommandRun run = CommandRun.of("recalc", in, "-o", out, "--report", file);

    JsonObject audit = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    JsonObject workbook = audit.getAsJsonArray("workbooks").get(0).getAsJsonObject();
    assertThat(run.status()).isEqualTo(1);
    assertThat(audit.get("version").getAsString()).isEqualTo(Version.current());
    assertThat(workbook.get("input").toString())
        .contains(DigestUtils.sha256Hex(Files.readAllBytes(in)));
    assertThat(workbook.get("output").toString())
        .contains(DigestUtils.sha256Hex(Files.readAllBytes(out)));
    assertThat(workbook.get("runoff_cells").toString())
        .contains("=RUNOFF.CL_RESERVE(A1:C3)", "\"old\":[[90]]", "\"new\":[[94.5", "\"notes\"");
    assertThat(workbook.get("kept").toString()).contains("Data!F1");
    assertThat(workbook.get("stale").toString()).contains("Data!F2");
    assertThat(workbook.get("blocked").toString()).contains("Data!A5", "D5 is not empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          in.xlsx                                | exactly one of
          in.xlsx --check --in-place             | exactly one of
          in.xlsx --values                       | Give -o PATH.
          in.xlsx --values --check               | Give -o PATH, not --check.
          in.xlsx --set A1=1 --liability a.csv   | with -o PATH or --in-place, so that
          in.xlsx --values --in-place            | for good
          in.xlsx --values -o in.xlsx            | for good
          in.xlsx -o out.xlsm                    | ends in .xlsx
          in.xlsx -o no/out.xlsx                 | does not exist
          in.xlsx -o out.xlsx --report in.xlsx   | a workbook's name
          in.xlsx -o out.xlsx --report no/a.json | does not exist
          in.xlsx -o out.xlsx --set A1           | Name=value
          in.xlsx -o out.xlsx --set A1=1,234     | two different numbers
          in.xlsx other.xlsx -o out.xlsx         | Give a folder
          in.xlsx old/in.xlsx -o new/            | would both end up
          in.xlsx -o a.json --report a.json      | would both end up
          in.xlsx -o a.csv --liability a.csv     | would both end up
          other.xlsx -o out.xlsx                 | other.xlsx does not exist
          """)
  void wrongUsageWritesNothing(String words, String message) throws IOException {
    byte[] before = Files.readAllBytes(in);
    Stream<Object> arguments =
        Stream.of(words.split(" "))
            .map(word -> word.matches(".*[./].*") ? folder.resolve(word) : word);

    CommandRun run = CommandRun.of(Stream.concat(Stream.of("recalc"), arguments).toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.toFile().list()).containsExactly("in.xlsx");
    assertThat(in).hasBinaryContent(before);
  }

  @Test
  void aKillDuringTheWriteLeavesTheOldFileWhole() throws IOException, InterruptedException {
    // A large picture keeps the process writing for long enough to be caught.
    byte[] picture = new byte[24 << 20];
    new SplittableRandom(1).nextBytes(picture);
    Map<String, byte[]> parts = Zips.unpack(reserving().bytes());
    parts.put("xl/media/image1.png", picture);
    byte[] before = Zips.pack(parts);

    boolean caught = false;
    for (int attempt = 0; attempt < 10 && !caught; attempt++) {
      Files.write(in, before);
      Process process =
          Programs.runoff(List.of("-XX:TieredStopAtLevel=1"), "recalc", in.toString(), "--in-place")
              .start();
      while (process.isAlive() && !isWriting()) {
        Thread.sleep(1);
      }
      process.destroyForcibly().waitFor();
      caught = isWriting();
    }

    assertThat(caught).as("killed before the rename").isTrue();
    assertThat(Arrays.mismatch(Files.readAllBytes(in), before)).isEqualTo(-1);
  }

  private boolean isWriting() {
    return Stream.of(folder.toFile().listFiles())
        .anyMatch(file -> file.getName().endsWith(".tmp") && file.length() > 0);
  }
}

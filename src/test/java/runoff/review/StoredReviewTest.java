package runoff.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static runoff.review.Reviews.BOTH;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.cell.Grid;
import runoff.review.Reviews.Run;
import runoff.testing.ClaimsRun;
import runoff.testing.CommandRun;
import runoff.testing.Programs;
import runoff.testing.Recalculations;
import runoff.workbook.Input;
import runoff.workbook.OtherFormats;
import runoff.workbook.Recalculation;

/** An earlier review's workbook, in the states that users leave it in. */
class StoredReviewTest {
  /**
   * Release 1.0.0 wrote it from the first three diagonals below, with a loss ratio of 70% and
   * simple averages. Its recalc then gave Motor a first factor of 1.8 and a tail of 1.05, and
   * Marine cargo Bornhuetter-Ferguson with 60%, 62% and 65%.
   */
  private static final Path RELEASED = Path.of("src/test/resources/review/report-1.0.0.xlsx");

  private static final double[][] PAID = {{400, 700, 900}, {440, 800}, {500}};
  private static final double[][] INCURRED = {{700, 900, 950}, {820, 1010}, {880}};

  private static final String FIRST =
      ReviewFiguresTest.csv(PAID, INCURRED, new double[] {1500, 1500, 1500});

  private static final String NEXT =
      FIRST
          + """
          Motor,2021,2024-12-31,930,940,1500
          Motor,2022,2024-12-31,1100,1150,1500
          Motor,2023,2024-12-31,860,1180,1500
          Motor,2024,2024-12-31,520,905,1500
          """;

  private static final String MARINE =
      ReviewFiguresTest.csv(
              new double[][] {{100, 150, 180, 185}, {120, 174, 200}, {90, 140}, {95}},
              new double[][] {{160, 180, 190, 190}, {170, 200, 210}, {150, 175}, {155}},
              new double[] {300, 300, 300, 300})
          .replace("Motor", "Marine cargo")
          .replaceFirst(".*\n", "");

  private static Reviews reviews;
  private static Path selected;
  private static String untouched;

  @BeforeAll
  static void select(@TempDir Path folder) throws IOException {
    reviews = new Reviews(folder);
    Run first = reviews.report(FIRST, BOTH + " --option average=simple");
    selected =
        first
            .with(
                first.entry("Motor", "Exclusions", 1, 0, 1),
                first.entry("Motor", "IncurredSelectedFactors", 0, 1, 1.08),
                new Input("Motor!Tail", Grid.of("exponential")),
                first.entry("Motor", "LossRatio", 2, 0, 0.9),
                first.entry("Motor", "Weights", 2, 3, 2),
                first.entry("Motor", "Override", 1, 0, 1200))
            .report();
    Run next = next(selected);
    assertThat(next.column("previous_ultimate")[2])
        .isCloseTo(first.numbers("Motor", "Ultimate")[2], within(1e-9));
    untouched = Files.readString(next.origins());
  }

  @Test
  void rowsAreInsertedAndSheetsRenamedAndAdded() throws IOException {
    assertSameAsUntouched(next(rearranged()));
  }

  /** LibreOffice has no add-in, so it may save errors in place of Runoff's results. */
  @Test
  void libreOfficeHasSavedIt() throws IOException, InterruptedException {
    Path file = rearranged();
    Path saved = reviews.folder().resolve("office");
    Process office =
        new ProcessBuilder(
                Programs.require("soffice", "libreoffice").toString(),
                "-env:UserInstallation=" + saved.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                saved.toString(),
                file.toString())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
    try {
      assertThat(office.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      office.descendants().forEach(ProcessHandle::destroyForcibly);
      office.destroyForcibly();
    }
    assertSameAsUntouched(next(saved.resolve(file.getFileName())));
  }

  @Test
  void aCopyWithValuesAndAProtectedCopyAreRead() throws IOException, GeneralSecurityException {
    Path values = reviews.folder().resolve("values.xlsx");
    Recalculations.of(selected, Recalculation.Mode.VALUES, List.of()).saveAs(values);
    assertSameAsUntouched(next(values));

    Run frozen = reviews.report(FIRST, BOTH + " --values");
    assertThat(next(frozen.report()).column("previous_ultimate"))
        .startsWith(frozen.column("ultimate"));

    Path locked = reviews.folder().resolve("locked.xlsx");
    Files.write(
        locked,
        OtherFormats.protect(Files.readAllBytes(selected), "sesame", EncryptionMode.standard));
    assertThat(next(locked).refusal()).contains("password");
    Path password = Files.writeString(reviews.folder().resolve("password.txt"), "sesame");
    assertSameAsUntouched(
        reviews.figures(
            NEXT,
            BOTH + " --option average=simple",
            "--previous",
            locked,
            "--password-file",
            password));
  }

  @Test
  void aSheetIsRenamedButNotItsRanges() throws IOException {
    assertSameAsUntouched(
        next(
            edited(
                book ->
                    book.getCTWorkbook()
                        .getSheets()
                        .getSheetArray()[book.getSheetIndex("Motor")]
                        .setName("Cars"))));
  }

  @Test
  void selectionsFromFilesKeepTheirPlaces() throws IOException {
    Path overrides = Files.writeString(reviews.folder().resolve("overrides.csv"), "\n1300\n\n");
    Path exclusions = Files.writeString(reviews.folder().resolve("exclusions.csv"), ",\n1,\n,\n");
    Path factors = Files.writeString(reviews.folder().resolve("factors.csv"), ",1.2\n");
    Path set = reviews.folder().resolve("set.xlsx");
    CommandRun.of(
        "recalc",
        selected,
        "-o",
        set,
        "--set",
        "Motor!Override=@" + overrides,
        "--set",
        "Motor!IncurredExclusions=@" + exclusions,
        "--set",
        "Motor!SelectedFactors=@" + factors);
    Run run = reviews.report(NEXT, BOTH, "--previous", set);
    double blank = Double.NaN;
    assertThat(run.numbers("Motor", "Override")).containsExactly(blank, 1300, blank, blank);
    assertThat(run.numbers("Motor", "SelectedFactors")).containsExactly(blank, 1.2, blank);
    assertThat(run.numbers("Motor", "IncurredExclusions")).startsWith(blank, blank, blank, 1);
  }

  @Test
  void anInputThatIsAFormulaIsCalculatedAndStaleResultsAreNotTrusted() throws IOException {
    Run run =
        next(
            edited(
                book -> {
                  book.createSheet("Large claims").createRow(0).createCell(0).setCellValue(500);
                  cell(book, "Override", 0).setCellFormula("2*'Large claims'!A1");
                  cell(book, "Override", 2).setCellValue("see note");
                }));
    assertThat(run.column("previous_ultimate")[0]).isEqualTo(1000);
    assertThat(run.command().out())
        .contains("The formulas in Override are carried over as their values.")
        .contains("Override holds what is no number, which is not carried over: \"see note\".")
        .contains("saved without being recalculated");
  }

  @Test
  void aReportOfTheFirstReleaseIsRead() throws IOException {
    double last = 900 / 700.0;
    double marine = 1.2 * (1.5 + 1.45) / 2;
    double[] previous = {
      180,
      174 + 186 * (1 - 1 / 1.2),
      90 + 195 * (1 - 1 / marine),
      0,
      900 * 1.05,
      800 * last * 1.05,
      500 * 1.8 * last * 1.05,
      0
    };
    for (String flags : new String[] {"--by Line --amount Paid --premium Premium", BOTH}) {
      Run run = reviews.report(NEXT + MARINE, flags, "--previous", RELEASED);
      assertThat(run.column("previous_ultimate")).containsExactly(previous, within(1e-9));
      assertThat(run.column("change_selection")).containsOnly(0);
      assertThat(run.numbers("Motor", "SelectedFactors"))
          .containsExactly(1.8, Double.NaN, Double.NaN);
      assertThat(run.numbers("Motor", "Tail")).containsExactly(1.05);
      assertThat(run.numbers("Marine cargo", "LossRatio")).containsExactly(0.6, 0.62, 0.65, 0.65);
      assertThat(run.cells("Marine cargo", "SelectedMethod").first().display())
          .endsWith("Bornhuetter-Ferguson");
      assertThat(run.command().out())
          .contains("had the option average as \"simple\"")
          .doesNotContain("recalculated");
    }
  }

  @Test
  void anAmountThatWasIncurredIsCarriedToIncurred() throws IOException {
    Run first = reviews.report(FIRST.replace("Incurred", "Claims"), "--by Line --amount Claims");
    Run next = next(first.with(new Input("Motor!Tail", Grid.of(1.02))).report());
    assertThat(next.column("ultimate")[0]).isCloseTo(940 * 1.02, within(1e-9));
    assertThat(next.command().out()).contains("which is taken for incurred claims");
  }

  @Test
  void newAndVanishedSegmentsAreNamed() throws IOException {
    Run run =
        reviews.figures(
            NEXT + MARINE.replace("Marine cargo", "Hull"), BOTH, "--previous", RELEASED);
    assertThat(run.command().out())
        .contains("Hull: The segment is new")
        .contains(
            "Marine cargo: The segment has vanished from the data. The previous ultimate of 560");
    assertThat(run.column("change_exposure")[1]).isEqualTo(run.column("ultimate")[1]);
  }

  @Test
  void whatIsNoEarlierReviewIsRefusedAndLeftAsItIs() throws IOException {
    Path other =
        Files.copy(Path.of("examples/reserving.xlsx"), reviews.folder().resolve("other.xlsx"));
    assertThat(next(other).refusal()).contains("other.xlsx is not a review");
    assertThat(other).hasSameBinaryContentAs(Path.of("examples/reserving.xlsx"));
    assertThat(next(Path.of("examples/paid.csv")).refusal()).contains("paid.csv");
    assertThat(next(Path.of("missing.xlsx")).refusal()).contains("missing.xlsx");
    assertThat(reviews.figures(NEXT, BOTH + " --valuation 2022", "--previous", selected).refusal())
        .contains("is valued at 2023-12-31, which is after");
    assertThat(
            reviews.figures(NEXT.replace("Motor", "Fire"), BOTH, "--previous", selected).refusal())
        .contains("none of this review's segments");

    byte[] before = Files.readAllBytes(selected);
    CommandRun over =
        CommandRun.of(
            "reserve",
            ClaimsRun.save(NEXT, reviews.folder()),
            "--previous",
            selected,
            "-o",
            selected);
    assertThat(over.err()).contains("would be overwritten");
    assertThat(selected).hasBinaryContent(before);
  }

  private static Run next(Path previous) throws IOException {
    return reviews.figures(NEXT, BOTH + " --option average=simple", "--previous", previous);
  }

  private static void assertSameAsUntouched(Run run) throws IOException {
    assertThat(run.origins()).as(run.command().err()).exists();
    for (String column : new String[] {"ultimate", "previous_ultimate", "change_experience"}) {
      double[] expected =
          ClaimsRun.read(ClaimsRun.save(untouched, reviews.folder())).stream()
              .mapToDouble(row -> ClaimsRun.number(row, column))
              .toArray();
      assertThat(run.column(column)).containsExactly(expected, within(1e-8));
    }
    assertThat(run.command().out()).doesNotContain("recalculated");
  }

  /** With a note inside the weights and the triangle, a row above all, and other sheet names. */
  private static Path rearranged() throws IOException {
    return edited(
        book -> {
          Sheet sheet = book.getSheet("Motor");
          // POI cannot move a spill, and the inputs are all that is read.
          sheet.forEach(
              row ->
                  row.forEach(
                      cell -> {
                        if (cell.isPartOfArrayFormulaGroup()) {
                          sheet.removeArrayFormula(cell);
                        }
                      }));
          for (String name : new String[] {"Weights", "Triangle", "Exclusions", "LossRatio"}) {
            int row = cell(book, name, 2).getRowIndex();
            sheet.shiftRows(row, sheet.getLastRowNum(), 1);
            sheet.createRow(row).createCell(0).setCellValue("Checked by the auditor");
          }
          sheet.shiftRows(0, sheet.getLastRowNum(), 2);
          book.setSheetName(book.getSheetIndex(sheet), "Car's book");
          book.setSheetName(book.getSheetIndex("Basis"), "Grundlagen");
          book.createSheet("Motor").createRow(0).createCell(0).setCellValue("My notes");
        });
  }

  private static Cell cell(XSSFWorkbook book, String name, int row) {
    Name found = book.getNames(name).get(0);
    CellReference corner = new CellReference(found.getRefersToFormula().split(":", -1)[0]);
    Sheet sheet = book.getSheetAt(found.getSheetIndex());
    return CellUtil.getCell(CellUtil.getRow(corner.getRow() + row, sheet), corner.getCol());
  }

  private static Path edited(Consumer<XSSFWorkbook> edit) throws IOException {
    Path file = Files.createTempFile(reviews.folder(), "edited", ".xlsx");
    try (InputStream in = Files.newInputStream(selected);
        XSSFWorkbook book = new XSSFWorkbook(in);
        OutputStream out = Files.newOutputStream(file)) {
      edit.accept(book);
      book.write(out);
    }
    return file;
  }
}

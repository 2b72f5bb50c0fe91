package runoff.workbook.create;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.RelationshipSource;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.testing.Calls;
import runoff.testing.Ooxml;
import runoff.testing.Programs;
import runoff.testing.Recalculations;
import runoff.testing.SavedSheet;
import runoff.testing.Shared;
import runoff.workbook.Recalculation;
import runoff.workbook.Zips;

class NewWorkbookTest {
  private static final String EXTENSION = "xl/webextensions/webextension1.xml";

  @TempDir Path folder;

  /** The factor is 150 / 100, so the reserves are 0 and 110 × 0.5. */
  private static NewWorkbook example() {
    NewWorkbook workbook = new NewWorkbook();
    NewSheet sheet = workbook.sheet("It's");
    sheet.page().columns(4, 12).freeze(1, 1);
    sheet.define(
        "Paid",
        sheet.values(
            sheet.take(2), 0, Calls.grid(new double[][] {{100, 150}, {110}}), Style.WHOLE));
    NewTable table = sheet.tableWithTotals(2);
    NewTable.Column origins = table.column("Origin", Style.TEXT).texts(List.of("old", "new"));
    NewTable.Column reserves =
        table.column("Reserve", Style.WHOLE).spill("RUNOFF.CL_RESERVE(Paid,\"reserve\")").summed();
    sheet.place(
        sheet.takeChartRows(),
        List.of(
            new Chart(
                Chart.Kind.COLUMNS,
                "A & B",
                "0",
                sheet,
                origins.body(),
                List.of(reserves.series()))));
    return workbook;
  }

  @Test
  void storesACallAsExcelDoesWithItsSpillAndValues() throws IOException {
    Path file = save(example());
    assertThat(part(file, "xl/worksheets/sheet1.xml"))
        .containsPattern(
            "<c r=\"B4\" s=\"\\d+\" t=\"n\" cm=\"1\"><f t=\"array\" ref=\"B4:B5\">"
                + "_xldudf_RUNOFF_CL_RESERVE\\(Paid,&quot;reserve&quot;\\)</f><v>0</v></c>")
        .containsPattern("<c r=\"B5\" s=\"\\d+\" t=\"n\"><v>55.0</v></c>")
        .containsPattern("<c r=\"B6\" s=\"\\d+\" t=\"n\"><f>SUM\\(B4:B5\\)</f><v>55.0</v></c>");
    assertThat(part(file, "xl/charts/chart1.xml"))
        .contains(
            "<c:f>'It''s'!$B$3</c:f>",
            "<c:f>'It''s'!$B$4:$B$5</c:f>",
            "<c:pt idx=\"1\"><c:v>55.0</c:v>");
    Ooxml.assertValid(SavedSheet.open(file));
  }

  @Test
  void aCallThatReadsASpilledCellIsMadeOnce() {
    NewWorkbook workbook = example();
    NewSheet sheet = workbook.sheet("Other");
    sheet.formula(sheet.take(1), 0, "RUNOFF.ECHO('It''s'!B5)", Style.WHOLE);
    AtomicInteger calls = new AtomicInteger();

    workbook.calculate(calls::incrementAndGet);

    assertThat(calls).hasValue(2);
  }

  @Test
  void describesDynamicArraysInExcelsOwnWords() throws IOException {
    Path excel = Shared.path("data/workbooks/xldudf-mac-2024.xlsx");
    Path file = save(example());
    String ours = part(file, "xl/metadata.xml");
    for (String element : List.of("metadataType ", "futureMetadata ", "cellMetadata ")) {
      int start = ours.indexOf('<' + element);
      assertThat(part(excel, "xl/metadata.xml"))
          .contains(ours.substring(start, ours.indexOf("/>", start)));
    }
    assertThat(chain(file, "xl/workbook.xml", "sheetMetadata"))
        .isEqualTo(chain(excel, "xl/workbook.xml", "sheetMetadata"));
  }

  @Test
  void startsTheAddInByThePartsThatExcelSaves() throws IOException {
    Path excel = Shared.path("data/workbooks/xldudf-external-prefix.xlsx");
    Path file = save(example());
    String panes = "xl/webextensions/taskpanes.xml";
    assertThat(chain(file, "", "webextensiontaskpanes"))
        .isEqualTo(chain(excel, "", "webextensiontaskpanes"));
    assertThat(chain(file, panes, "webextension")).isEqualTo(chain(excel, panes, "webextension"));
    for (String name : List.of(panes, EXTENSION)) {
      assertThat(skeleton(part(file, name))).isEqualTo(skeleton(part(excel, name)));
    }
  }

  @Test
  void namesTheAddInItsStoreAndEachFunctionThatIsCalled() throws IOException {
    NewWorkbook workbook = example();
    NewSheet sheet = workbook.sheet("_xldudf_RUNOFF_NO");
    sheet.formula(0, 0, "SUM(RUNOFF.LATEST('It''s'!A1:B2))&\"_xldudf_RUNOFF_NOR\"", Style.TEXT);
    workbook.calculate(() -> {});
    Path file = folder.resolve("shared.xlsx");
    workbook.save(file, AddInReference.REGISTERED.in("\\\\host\\R&D \"$1\"", "FileSystem"));
    assertThat(part(file, EXTENSION))
        .contains(
            "store=\"\\\\host\\R&amp;D &quot;$1&quot;\" storeType=\"FileSystem\"",
            "<we:customFunctionIdList>"
                + "<we:customFunctionIds>_xldudf_RUNOFF_CL_RESERVE</we:customFunctionIds>"
                + "<we:customFunctionIds>_xldudf_RUNOFF_LATEST</we:customFunctionIds>"
                + "</we:customFunctionIdList>");
    assertThat(Path.of("addin-manifest/manifest.xml"))
        .content(UTF_8)
        .contains(
            "<Id>" + AddInReference.REGISTERED.id() + "</Id>",
            "<Version>" + AddInReference.REGISTERED.version() + "</Version>");
  }

  @Test
  void aWorkbookOfValuesNeedsNoAddIn() throws IOException {
    NewWorkbook workbook = example();
    workbook.calculate(() -> {});
    workbook.freeze();
    assertThat(Zips.texts(save(workbook)).keySet())
        .contains("xl/charts/chart1.xml")
        .noneMatch(name -> name.contains("webextension") || name.contains("metadata"));
  }

  @Test
  void savesEveryKindOfResult() throws IOException {
    NewWorkbook workbook = new NewWorkbook();
    List<String> formulas = List.of("1<2", "1/0", "\"\"", "\" <é😀>\"&CHAR(7)", "0.1+0.2");
    NewSheet sheet = workbook.sheet("Kinds");
    sheet.page().columns(1, 20);
    sheet.table(5).column("Result", Style.TEXT).formulas(formulas::get);
    Path file = save(workbook);
    XSSFWorkbook saved = SavedSheet.open(file);
    Ooxml.assertValid(saved);
    IntFunction<XSSFCell> cell = k -> saved.getSheetAt(0).getRow(k + 1).getCell(0);
    assertThat(cell.apply(0).getBooleanCellValue()).isTrue();
    assertThat(cell.apply(1).getErrorCellString()).isEqualTo("#DIV/0!");
    assertThat(cell.apply(2).getRawValue()).isEmpty();
    assertThat(cell.apply(3).getStringCellValue()).isEqualTo(" <é😀>\u0007");
    assertThat(cell.apply(4).getNumericCellValue()).isEqualTo(0.1 + 0.2);
    assertThat(Recalculations.of(file, Recalculation.Mode.CHECK, List.of()).report().changedCells())
        .isEmpty();
  }

  /**
   * The jar holds fewer of POI's schemas than the tests do. POI would make the folder for temporary
   * files if it wanted one.
   */
  @Test
  void needsOnlyTheJarsSchemasAndNoFontOrTemporaryFile() throws Exception {
    Path report = folder.resolve("report.xlsx");
    Path classes = folder.resolve("classes.log");
    ProcessBuilder run =
        Programs.runoff(
            List.of(
                "-Djava.io.tmpdir=" + folder.resolve("none"),
                "-Xlog:class+load:file=\"" + classes + '"'),
            "reserve",
            "examples/payments.csv",
            "--by=Line",
            "--output=" + report);
    run.command().replaceAll(word -> word.replace("poi-ooxml-full", "left-out"));
    Process process = run.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(folder.resolve("none")).doesNotExist();
    assertThat(Files.readString(classes))
        .contains("poi-ooxml-lite")
        .doesNotContain("poi-ooxml-full", "sun.font.");
  }

  @Test
  void textStaysText() throws IOException {
    List<String> texts =
        List.of(
            "=1+1",
            "@SUM(A1)",
            "007",
            " a <b> & \"c\" ",
            "_x0041_",
            "bell\u0007",
            "RUNOFF.ECHO(1)",
            "%s",
            "two\r\nlines\t😀\u00a0",
            "<sheetData/>]]>");
    NewWorkbook workbook = new NewWorkbook();
    workbook.sheet("Text").table(texts.size()).column("Text", Style.TEXT).texts(texts);
    XSSFWorkbook saved = SavedSheet.open(save(workbook));
    for (int k = 0; k < texts.size(); k++) {
      XSSFCell cell = saved.getSheetAt(0).getRow(k + 1).getCell(0);
      assertThat(cell.getCellType()).isEqualTo(CellType.STRING);
      assertThat(cell.getStringCellValue()).isEqualTo(texts.get(k));
      assertThat(cell.getCellStyle().getQuotePrefixed()).as(texts.get(k)).isEqualTo(k < 3);
    }
  }

  @Test
  void eachSheetHasItsOwnChartsWithItsOwnText() throws IOException {
    NewWorkbook workbook = new NewWorkbook();
    List<String> names = List.of("R1C1", "<😀> & 'é", "]]>");
    for (String name : names) {
      NewSheet sheet = workbook.sheet(name);
      sheet.page().columns(4, 12);
      NewTable table = sheet.table(1);
      Area labels = table.column("Label", Style.TEXT).texts(List.of(name)).body();
      Chart.Series series = table.column(name, Style.WHOLE).values(List.of(Cell.of(1))).series();
      sheet.place(
          sheet.takeChartRows(),
          Stream.of(Chart.Kind.values())
              .map(kind -> new Chart(kind, kind.name(), "0", sheet, labels, List.of(series)))
              .toList());
    }
    XSSFWorkbook saved = SavedSheet.open(save(workbook));
    Ooxml.assertValid(saved);
    for (int k = 0; k < names.size(); k++) {
      List<XSSFChart> charts = saved.getSheetAt(k).getDrawingPatriarch().getCharts();
      assertThat(charts)
          .extracting(chart -> chart.getTitleText().getString())
          .containsExactly("COLUMNS", "STACKED", "WATERFALL", "LINES");
      for (XSSFChart chart : charts) {
        XDDFDataSource<?> labels = chart.getChartSeries().get(0).getSeries(0).getCategoryData();
        assertThat(labels.getPointAt(0)).isEqualTo(names.get(k));
        assertThat(new CellReference(labels.getFormula()).getSheetName())
            .isEqualTo(saved.getSheetName(k));
      }
    }
  }

  @Test
  void findsNoCallInsideQuotes() {
    assertThat(Formulas.stored("'RUNOFF.A $1'!A1&\"RUNOFF.B\"&RUNOFF.ECHO(1)"))
        .isEqualTo("'RUNOFF.A $1'!A1&\"RUNOFF.B\"&_xldudf_RUNOFF_ECHO(1)");
  }

  @Test
  void refusesALayoutThatBlocksASpill() {
    NewWorkbook workbook = new NewWorkbook();
    NewSheet sheet = workbook.sheet("Blocked");
    sheet.spill(Area.cell(0, 0), "RUNOFF.EXPLAIN()", Style.TEXT);
    sheet.value(1, 0, Cell.of(1), Style.WHOLE);
    assertThatIllegalStateException()
        .isThrownBy(() -> save(workbook))
        .withMessageContaining("Blocked!A1");
  }

  @Test
  void breaksPagesBetweenSections() throws IOException {
    NewWorkbook workbook = new NewWorkbook();
    NewSheet sheet = workbook.sheet("Long");
    sheet.page().columns(5, 12);
    for (int k = 0; k < 3; k++) {
      sheet.section("Fifteen rows");
      sheet.take(13);
    }
    // POI names the last row of a page, and the third section starts in row 30 from 0.
    assertThat(SavedSheet.open(save(workbook)).getSheetAt(0).getRowBreaks()).containsExactly(29);
  }

  @Test
  void mendsSheetNames() {
    SheetNames names = new SheetNames();
    String longName = "x".repeat(30) + "😀";
    assertThat(
            List.of("a/b", "A:B", "'q'", "history", "", longName, longName, "_x0041_").stream()
                .map(names::claim))
        .containsExactly(
            "a b",
            "A B (2)",
            "q",
            "history (2)",
            "Sheet",
            "x".repeat(30),
            "x".repeat(27) + " (2)",
            "x0041_");
  }

  @Property(tries = 200, seed = "7")
  void anyTextsGiveValidDistinctSheetNames(@ForAll @Size(max = 5) List<String> texts) {
    SheetNames names = new SheetNames();
    List<String> claimed = Stream.concat(texts.stream(), texts.stream()).map(names::claim).toList();
    claimed.forEach(WorkbookUtil::validateSheetName);
    assertThat(claimed).allSatisfy(name -> assertThat(name.length()).isBetween(1, 31));
    assertThat(claimed.stream().map(name -> name.toLowerCase(Locale.ROOT))).doesNotHaveDuplicates();
  }

  private Path save(NewWorkbook workbook) throws IOException {
    Path file = folder.resolve("new.xlsx");
    workbook.calculate(() -> {});
    workbook.save(file, AddInReference.REGISTERED);
    return file;
  }

  /** The relationship of this kind from a part, or from the package, and what it leads to. */
  private static List<String> chain(Path file, String from, String kind) throws IOException {
    try (OPCPackage opened = OPCPackage.open(file.toFile(), PackageAccess.READ)) {
      RelationshipSource source =
          from.isEmpty() ? opened : opened.getPart(PackagingURIHelper.createPartName("/" + from));
      for (PackageRelationship link : source.getRelationships()) {
        if (link.getRelationshipType().endsWith("/" + kind)) {
          PackagePart target =
              opened.getPart(PackagingURIHelper.createPartName(link.getTargetURI()));
          return List.of(
              link.getRelationshipType(), target.getPartName().getName(), target.getContentType());
        }
      }
      throw new AssertionError(file + " has no " + kind);
    } catch (OpenXML4JException damaged) {
      throw new AssertionError(damaged);
    }
  }

  /** A part without what differs from one add-in to another. */
  private static String skeleton(String xml) {
    return xml.replaceAll(
        "\\r| (id|width)=\"[^\"]*\"|<we:customFunctionIds>[^<]*</we:customFunctionIds>", "");
  }

  private static String part(Path file, String name) throws IOException {
    return requireNonNull(Zips.texts(file).get(name), name);
  }
}

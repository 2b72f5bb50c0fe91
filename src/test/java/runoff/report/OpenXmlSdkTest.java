package runoff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static runoff.function.catalogue.ReservingMethod.BF;
import static runoff.report.Portfolios.paper;
import static runoff.report.Portfolios.small;
import static runoff.testing.Ooxml.assertSdkFindsNoError;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import runoff.cell.Grid;
import runoff.cell.Period;
import runoff.claims.Segment;
import runoff.review.Progress;
import runoff.review.Review;
import runoff.testing.Ooxml;
import runoff.testing.Recalculations;
import runoff.workbook.Input;
import runoff.workbook.Recalculation;
import runoff.workbook.Zips;

/** Microsoft's validator on each kind of workbook that Runoff writes. */
class OpenXmlSdkTest {
  @TempDir Path folder;

  @BeforeEach
  void requireTheValidator() {
    Ooxml.requireSdk();
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples"))) {
      return files.filter(file -> file.toString().endsWith(".xlsx")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExample(Path file) throws Exception {
    assertSdkFindsNoError(file);
  }

  @Test
  void aReportAndItsRecalculations() throws Exception {
    Path report =
        report(
            false, paper("O'Neil & <Co> 😀"), small("A"), Segment.without(List.of("B"), "None."));
    assertSdkFindsNoError(report);
    // The notes grow, and the factor below 0 turns spills into errors.
    List<Input> inputs =
        List.of(
            new Input("A!SelectedFactors", Grid.row(-1, 2)),
            new Input("DiscountRate", Grid.of(0.02)));
    assertSdkFindsNoError(recalculated(report, Recalculation.Mode.LIVE, inputs));
    assertSdkFindsNoError(recalculated(report, Recalculation.Mode.VALUES, List.of()));
  }

  @Test
  void aReportOfValues() throws Exception {
    assertSdkFindsNoError(report(true, paper("A"), small("B")));
  }

  /** Here Runoff adds the metadata, and makes a typed call a dynamic array. */
  @Test
  void anotherProgramsWorkbookThatGainsSpills() throws Exception {
    Path file = folder.resolve("typed.xlsx");
    try (XSSFWorkbook workbook = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      workbook.setCellFormulaValidation(false);
      workbook
          .createSheet()
          .createRow(0)
          .createCell(0)
          .setCellFormula("RUNOFF.CL_RESERVE({100,150;110,\"\"},\"table\")");
      workbook.write(out);
    }
    Path spilled = recalculated(file, Recalculation.Mode.LIVE, List.of());
    assertThat(Zips.texts(spilled)).containsKey("xl/metadata.xml");
    assertSdkFindsNoError(spilled);
  }

  @Test
  void aTableThatHasGrown() throws Exception {
    Path file = folder.resolve("table.xlsx");
    try (XSSFWorkbook workbook = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      workbook.setCellFormulaValidation(false);
      XSSFSheet sheet = workbook.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("Paid");
      sheet.getRow(0).createCell(1).setCellValue("Net");
      sheet.createRow(1).createCell(0).setCellValue(10);
      String net = "Claims[[#This Row],[Paid]]/2";
      sheet.getRow(1).createCell(1).setCellFormula(net);
      XSSFTable table = sheet.createTable(new AreaReference("A1:B2", SpreadsheetVersion.EXCEL2007));
      table.setName("Claims");
      table.setDisplayName("Claims");
      table.getCTTable().addNewAutoFilter().setRef("A1:B2");
      table
          .getCTTable()
          .getTableColumns()
          .getTableColumnArray(1)
          .addNewCalculatedColumnFormula()
          .setStringValue(net);
      workbook.write(out);
    }
    Path grown =
        recalculated(
            file, Recalculation.Mode.LIVE, List.of(new Input("Claims", Grid.column(1, 2, 3))));
    assertThat(Zips.texts(grown).get("xl/tables/table1.xml")).contains("A1:B4");
    assertSdkFindsNoError(grown);
  }

  /** POI's own streaming save stops at 1,000 parts. */
  @Test
  void aLargeReport() throws Exception {
    Path report =
        report(
            false, IntStream.range(0, 170).mapToObj(k -> small("S" + k)).toArray(Segment[]::new));
    assertThat(Zips.texts(report)).hasSizeGreaterThan(1_000);
    assertSdkFindsNoError(report);
  }

  @Test
  void theValidatorFindsFaultsInASheetAChartAndTheAddInsPart() throws IOException {
    byte[] file = Files.readAllBytes(Path.of("examples/reserving.xlsx"));
    file = Zips.edit(file, ".*sheet1.xml", xml -> xml.replaceFirst(" s=\"\\d+\"", " s=\"999\""));
    file = Zips.edit(file, ".*chart1.xml", xml -> xml.replace("c:gapWidth", "c:gap"));
    file = Zips.edit(file, ".*webextension1.xml", xml -> xml.replace("we:bindings", "we:bound"));
    Path spoilt = Files.write(folder.resolve("spoilt.xlsx"), file);
    assertThatExceptionOfType(AssertionError.class)
        .isThrownBy(() -> assertSdkFindsNoError(spoilt))
        .withMessageContainingAll("sheet1.xml", "chart1.xml", "webextension1.xml");
  }

  private Path report(boolean values, Segment... segments) throws IOException {
    Path file = folder.resolve("report.xlsx");
    Review review = new Review(Portfolios.of(Period.YEAR, segments), List.of(BF), Portfolios.USUAL);
    Portfolios.writeReport(review, file, values, Progress.NONE);
    return file;
  }

  private Path recalculated(Path file, Recalculation.Mode mode, List<Input> inputs)
      throws IOException {
    Path changed = folder.resolve(mode + ".xlsx");
    Recalculation recalculation = Recalculations.of(file, mode, inputs);
    assertThat(recalculation.changesFile()).isTrue();
    recalculation.saveAs(changed);
    return changed;
  }
}

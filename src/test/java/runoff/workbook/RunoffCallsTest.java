package runoff.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static runoff.workbook.TestBook.RESERVE;
import static runoff.workbook.TestBook.RESERVES;
import static runoff.workbook.TestBook.SHEET_PART;

import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import runoff.cell.Call;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.FitCount;
import runoff.function.declare.SharedFits;

/** How Runoff's own formulas are recognised, run and saved. */
class RunoffCallsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "_xldudf_RUNOFF_CL_RESERVE",
        "[1]!_xldudf_RUNOFF_CL_RESERVE",
        "RUNOFF.CL_RESERVE",
        "runoff.cl_reserve",
        "CL_RESERVE"
      })
  void everySpellingIsSavedAsExcelBindsIt(String name) {
    Recalculated result =
        TestBook.withTriangle()
            .formula("E1", name + "(A1:C3,\"reserve\")")
            .formula("F1", "\"CL_RESERVE(\"&" + name + "( A1:C3 )*0")
            .recalculate();

    assertThat(result.cells().values("E1:E3")).containsExactly(0.0, 16.5, 78.0);
    assertThat(result.cells().formula("F1"))
        .isEqualTo("\"CL_RESERVE(\"&_xldudf_RUNOFF_CL_RESERVE( A1:C3 )*0");
    assertThat(result.xml(SHEET_PART))
        .contains("<c r=\"E1\" cm=\"1\"><f t=\"array\" ref=\"E1:E3\">" + RESERVES);
    assertThat(result.xml("xl/metadata.xml")).contains("fDynamic=\"1\"");
    assertThat(result.xml("[Content_Types].xml")).contains("/xl/metadata.xml");
    assertThat(result.again().file()).isEqualTo(result.file());
  }

  /** The chain ladder's reserve is in proportion to the triangle, whose own is 94.5. */
  @Test
  void callsShareAnArgumentOnlyIfItIsTheSame() {
    Recalculated result =
        TestBook.withTriangle()
            .name("Paid", "Data!$A$1:$C$3")
            .name("Scale", "Data!$G$1")
            .name("Own", "ROW()")
            .formula("E1", "RUNOFF.CL_RESERVE(IF(Paid>0,Paid*Scale,0))")
            .formula("E2", "RUNOFF.CL_RESERVE(IF(Paid>0,Paid*Scale,0))+1")
            .formula("E3", "RUNOFF.CL_RESERVE(IF(Paid>0,Paid*Own,0))")
            .formula("E4", "RUNOFF.CL_RESERVE(IF(Paid>0,Paid*Own,0))")
            .formula("G1", "1+1")
            .recalculate();

    assertThat(result.cells().values("E1:E4")).containsExactly(189.0, 190.0, 283.5, 378.0);
  }

  @Test
  void aBareNameBelongsToTheWorkbookIfItCouldBeItsOwn() {
    TestBook named =
        TestBook.withTriangle()
            .name("cl_reserve", "_xlfn.LAMBDA(_xlpm.t,SUM(_xlpm.t))")
            .formula("E1", "CL_RESERVE(A1:A3)");
    TestBook withMacros =
        TestBook.withTriangle()
            .part("macros", "vbaProject", "")
            .formula("E1", "CL_RESERVE(A1:C3)", 5)
            .formula("E2", "RUNOFF.CL_RESERVE(A1:C3)");

    assertThat(named.recalculate().cells().value("E1")).isEqualTo(330.0);
    assertThat(withMacros.recalculate().with(CellReport.Status.KEPT)).containsExactly("E1");
    assertThat(withMacros.recalculate().cells().values("E1:E2")).containsExactly(5.0, 94.5);
  }

  @Test
  void aPlainFormulaThatExcelSavedStaysPlain() {
    Recalculated result = TestBook.withTriangle().formula("E1", RESERVE, 90).recalculate();

    assertThat(result.xml(SHEET_PART)).contains("<c r=\"E1\"><f>" + RESERVE + "</f><v>94.5");
  }

  @Test
  void sharedFormulasAndNamesAreBoundToo() {
    Recalculated result =
        TestBook.withTriangle()
            .cell(
                "E1",
                "",
                "<f t=\"shared\" ref=\"E1:E2\" si=\"0\">RUNOFF.CL_RESERVE($A$1:$C$3)+A1</f>",
                null)
            .cell("E2", "", "<f t=\"shared\" si=\"0\"/>", null)
            .name("Total", "RUNOFF.CL_RESERVE(Data!$A$1:$C$3)")
            .formula("E3", "Total")
            .recalculate();

    assertThat(result.cells().values("E1:E3")).containsExactly(194.5, 204.5, 94.5);
    assertThat(result.cells().formula("E2")).isEqualTo("_xldudf_RUNOFF_CL_RESERVE($A$1:$C$3)+A2");
    assertThat(result.xml("xl/workbook.xml")).contains(">_xldudf_RUNOFF_CL_RESERVE(Data!");
  }

  @Test
  void dynamicArrayMetadataIsMergedWithOtherKinds() {
    String rich =
        "<metadataTypes count=\"1\"><metadataType name=\"XLRICHVALUE\"/></metadataTypes>"
            + "<futureMetadata name=\"XLRICHVALUE\" count=\"1\"><bk/></futureMetadata>"
            + "<valueMetadata count=\"1\"><bk><rc t=\"1\" v=\"0\"/></bk></valueMetadata>";

    Recalculated result =
        TestBook.withTriangle()
            .part("metadata", "sheetMetadata", rich)
            .formula("E1", RESERVES)
            .recalculate();

    assertThat(result.xml("xl/metadata.xml"))
        .containsSubsequence(
            "<metadataTypes count=\"2\">",
            "XLRICHVALUE",
            "XLDAPR",
            "</metadataTypes>",
            "XLRICHVALUE",
            "XLDAPR",
            "<cellMetadata count=\"1\"><bk><rc t=\"2\" v=\"0\"/>",
            "<valueMetadata");
    assertThat(result.again(new Input("E2", Grid.of(1))).with(CellReport.Status.BLOCKED))
        .containsExactly("E1");
  }

  @Test
  void aRefusalIsAnErrorWithItsMessageUnlessTheFormulaCatchesIt() {
    String wrong = "_xldudf_RUNOFF_CL_RESERVE(A1:C3,\"reserve\",\"tial\",1.05)";

    Recalculated result =
        TestBook.withTriangle()
            .spill("E1", wrong, "#VALUE!")
            .spill("F1", "IFERROR(" + wrong + ",0)")
            .recalculate();

    assertThat(result.report().failures())
        .singleElement()
        .satisfies(
            cell -> {
              assertThat(cell.address()).isEqualTo("Data!E1");
              assertThat(cell.message()).contains("tial", "tail");
            });
  }

  @Test
  void eachCallRunsOnceAndDifferentFitsTogether() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs two cores");
    byte[] book =
        TestBook.withTriangle()
            .spill("E1", RESERVE.replace("CL_RESERVE", "MACK_MSEP"))
            .spill("F1", RESERVE + "+G9")
            .spill("G9", RESERVE)
            .bytes();
    AtomicInteger calls = new AtomicInteger();
    CyclicBarrier both = new CyclicBarrier(2);
    Function<Call, Outcome> counted =
        call -> {
          calls.incrementAndGet();
          try {
            both.await(20, TimeUnit.SECONDS);
          } catch (InterruptedException | BrokenBarrierException | TimeoutException alone) {
            throw new AssertionError("the call ran alone", alone);
          }
          return Catalogue.evaluate(call);
        };

    Recalculated result =
        Recalculated.of(
            Recalculation.of("book.xlsx", book, Recalculation.Mode.LIVE, List.of(), counted));

    assertThat(calls).hasValue(2);
    assertThat(result.cells().value("F1")).isEqualTo(189.0);
  }

  /** Were it left to the end, the fit that it shares with E1 might have been dropped by then. */
  @Test
  void aCallThatNeedsAnEarlyResultDoesNotWaitForAllTheOthers() {
    TestBook book = TestBook.withTriangle().formula("F1", "RUNOFF.ECHO(IF(ISTEXT(E1),-1,0))");
    for (int row = 1; row <= 1_000; row++) {
      book.formula("E" + row, "RUNOFF.ECHO(" + row + ")");
    }
    List<Grid> echoed = new CopyOnWriteArrayList<>();

    Recalculation.of(
        "book.xlsx",
        book.bytes(),
        Recalculation.Mode.LIVE,
        List.of(),
        call -> {
          echoed.add(call.arguments().get(0));
          return Catalogue.evaluate(call);
        });

    assertThat(echoed).hasSize(1_001).containsSubsequence(Grid.of(1), Grid.of(-1), Grid.of(1_000));
  }

  @Test
  void resultsOfOneModelShareItsFit() {
    byte[] book =
        TestBook.withTriangle()
            .spill("E1", RESERVES)
            .spill("F1", RESERVE + "+0*SUM(E1:E3)")
            .bytes();
    SharedFits fits = new SharedFits();

    Recalculation result =
        Recalculation.of(
            "book.xlsx",
            book,
            Recalculation.Mode.LIVE,
            List.of(),
            call -> Catalogue.evaluate(call, fits));

    assertThat(Recalculated.of(result).cells().value("F1")).isEqualTo(189.0 / 2);
    assertThat(FitCount.of(fits)).isOne();
  }

  @Test
  void anInterruptCancels() {
    byte[] book = TestBook.withTriangle().spill("E1", RESERVE).bytes();
    Thread caller = Thread.currentThread();
    Function<Call, Outcome> interrupting =
        call -> {
          caller.interrupt();
          return Catalogue.evaluate(call);
        };

    assertThatThrownBy(
            () ->
                Recalculation.of(
                    "book.xlsx", book, Recalculation.Mode.LIVE, List.of(), interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theValuesCopyHasNoRunoffFormulaAndKeepsTheOthersAlive() {
    Recalculated copy =
        TestBook.withTriangle()
            .spill("E1", RESERVES)
            .formula("F1", "SUM(_xlfn.ANCHORARRAY(E1))")
            .formula("F2", "SUM(Reserves)")
            .name("Reserves", "_xlfn.ANCHORARRAY(Data!$E$1)")
            .formula("F3", "2*" + RESERVE, 1)
            .part("calcChain", "calcChain", "<c r=\"E1\" i=\"1\"/>")
            .valuesCopy();

    assertThat(copy.xml(SHEET_PART)).doesNotContain("RUNOFF", "cm=");
    assertThat(copy.cells().values("E1:F3")).containsExactly(0.0, 94.5, 16.5, 94.5, 78.0, 189.0);
    assertThat(copy.cells().formula("F1")).isEqualTo("SUM($E$1:$E$3)");
    assertThat(copy.again().report().changedCells()).isEmpty();
    assertThat(Zips.unpack(copy.file())).doesNotContainKey("xl/calcChain.xml");
    assertThat(copy.xml("[Content_Types].xml") + copy.xml("xl/_rels/workbook.xml.rels"))
        .doesNotContain("calcChain");
  }

  @Test
  void aStaleRunoffFormulaIsNotPassedOffAsAValue() {
    Recalculated copy =
        TestBook.withTriangle().formula("A3", "MyMacro()").spill("E1", RESERVE, 90).valuesCopy();

    assertThat(copy.cells().formula("E1")).isEqualTo(RESERVE);
    assertThat(copy.with(CellReport.Status.STALE)).contains("E1");
  }
}

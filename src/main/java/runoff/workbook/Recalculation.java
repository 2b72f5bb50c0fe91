package runoff.workbook;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Call;
import runoff.cell.Outcome;
import runoff.formula.book.Book;
import runoff.formula.evaluate.Calculator;
import runoff.function.catalogue.Catalogue;
import runoff.workbook.archive.Archive;
import runoff.workbook.patch.Patch;
import runoff.workbook.read.BookReader;
import runoff.workbook.read.SavedValues;
import runoff.workbook.read.WorkbookPart;

/**
 * A workbook that has been recalculated in memory, ready to be written.
 *
 * <p>A file that cannot be used gives an {@link InputException}. Interrupting the thread gives a
 * {@link CancellationException}. Nothing touches the disk but {@link #saveAs}, and the writing of a
 * protected workbook.
 */
public final class Recalculation {
  /** What the recalculation is for. */
  public enum Mode {
    /** The formulas stay, beside their new values. */
    LIVE,
    /** Runoff's formulas become plain values, for a reader without the add-in. */
    VALUES,
    /** Only the report is wanted. Formulas that read the clock keep their saved values. */
    CHECK
  }

  private final WorkbookFile file;
  private final @Nullable Patch patch;
  private final RecalculationReport report;
  private final NamedCells cells;

  private Recalculation(
      WorkbookFile file,
      Mode mode,
      List<Input> inputs,
      Consumer<EnteredInputs> check,
      Function<Call, Outcome> functions) {
    this.file = file;
    Archive archive = file.openArchive();
    WorkbookPart workbook = WorkbookPart.read(archive);
    SavedValues values = SavedValues.read(archive, workbook);
    Book book = BookReader.read(archive, workbook, values, true);
    InputWriter.Effects effects = InputWriter.enter(archive, book, inputs);
    check.accept(new EnteredInputs(archive, book, effects.notices()));
    this.cells = NamedCells.of(book);
    Calculator.recalculate(
        book, functions, mode == Mode.CHECK ? null : LocalDateTime.now(ZoneId.systemDefault()));
    Patch changes =
        mode == Mode.CHECK
            ? null
            : Patch.of(archive, workbook, values, book, effects.tables(), mode == Mode.VALUES);
    this.patch = changes == null || changes.isEmpty() ? null : changes;
    this.report =
        new RecalculationReport(
            book, patch == null ? List.of() : notices(archive, workbook, effects));
  }

  /**
   * Recalculates a file. A protected one is opened with the password, and is written under it
   * again.
   *
   * @param check may refuse or respell the inputs once they are in their cells
   */
  public static Recalculation of(
      Path file,
      Mode mode,
      List<Input> inputs,
      @Nullable Password password,
      Consumer<EnteredInputs> check)
      throws IOException {
    return new Recalculation(
        WorkbookFile.read(file, password), mode, inputs, check, Catalogue.sharingFits());
  }

  /**
   * Recalculates the bytes of a workbook that is not protected.
   *
   * @param name how messages name the file
   */
  public static Recalculation of(String name, byte[] file, Mode mode, List<Input> inputs) {
    return of(name, file, mode, inputs, Catalogue.sharingFits());
  }

  /** As above, with the functions evaluated by a caller who watches or replaces them. */
  public static Recalculation of(
      String name, byte[] file, Mode mode, List<Input> inputs, Function<Call, Outcome> functions) {
    return new Recalculation(
        new WorkbookFile(name, file, null), mode, inputs, entered -> {}, functions);
  }

  public RecalculationReport report() {
    return report;
  }

  /** The workbook's named cells, with their new values. */
  public NamedCells cells() {
    return cells;
  }

  /** The file as it was read. */
  public byte[] original() {
    return file.bytes();
  }

  /** False if the output is the very file that was read. */
  public boolean changesFile() {
    return patch != null;
  }

  /** Writes the recalculated workbook, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    Protection protection = file.protection();
    if (patch == null) {
      out.write(file.bytes());
    } else if (protection == null) {
      patch.writeTo(out);
    } else {
      protection.write(out, patch::writeTo);
    }
  }

  /** Writes the recalculated workbook as an {@link AtomicFile}. */
  public void saveAs(Path target) throws IOException {
    AtomicFile.write(target, this::writeTo);
  }

  private static List<String> notices(
      Archive archive, WorkbookPart workbook, InputWriter.Effects effects) {
    List<String> notices = new ArrayList<>(effects.notices());
    if (workbook.relationships().target("pivotCacheDefinition") != null) {
      notices.add("Pivot tables are not refreshed. Refresh them in Excel.");
    }
    if (archive.has("_xmlsignatures/origin.sigs")) {
      notices.add("The workbook's digital signature no longer matches. Sign it again in Excel.");
    }
    return notices;
  }
}

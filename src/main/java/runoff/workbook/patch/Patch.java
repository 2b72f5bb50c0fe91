package runoff.workbook.patch;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import runoff.cell.StoredText;
import runoff.formula.book.Book;
import runoff.formula.book.CalculationSettings;
import runoff.formula.book.DefinedName;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.workbook.archive.Archive;
import runoff.workbook.archive.PackedPart;
import runoff.workbook.archive.Relationships;
import runoff.workbook.read.Metadata;
import runoff.workbook.read.SavedValues;
import runoff.workbook.read.SheetCursor;
import runoff.workbook.read.WorkbookPart;
import runoff.workbook.xml.XmlEditor;

/** The parts of a package that a recalculation changes. All others are copied as they are. */
public final class Patch {
  /** What may follow {@code calcPr} in the workbook part. */
  private static final List<String> AFTER_CALCULATION =
      List.of(
          "oleSize",
          "customWorkbookViews",
          "pivotCaches",
          "smartTagPr",
          "smartTagTypes",
          "webPublishing",
          "fileRecoveryPr",
          "webPublishObjects",
          "extLst");

  private final Archive archive;
  private final WorkbookPart workbook;
  private final List<PackedPart> changed = new ArrayList<>();
  private boolean removesFormulas;
  private @Nullable String removedChain;
  private @Nullable String addedMetadata;

  private Patch(Archive archive, WorkbookPart workbook) {
    this.archive = archive;
    this.workbook = workbook;
  }

  /**
   * Makes the changed parts.
   *
   * @param valuesOnly Runoff's formulas become plain values
   */
  public static Patch of(
      Archive archive,
      WorkbookPart workbook,
      SavedValues values,
      Book book,
      List<ResizedTable> tables,
      boolean valuesOnly) {
    Metadata metadata = values.metadata();
    int dynamicIndex = metadata.dynamicIndex();
    EditPlanner edits =
        new EditPlanner(
            book, valuesOnly, dynamicIndex > 0 ? dynamicIndex : metadata.cellBlockCount() + 1);
    Patch patch = new Patch(archive, workbook);
    for (Sheet sheet : book.sheets()) {
      if (edits.touches(sheet)) {
        patch.editSheet(sheet, edits, values, tables);
      }
    }
    patch.editTablesAndCharts(tables);
    patch.editWorkbook(book, edits);
    if (dynamicIndex == 0 && edits.addsDynamicArrays()) {
      patch.addDynamicArrayMetadata(new MetadataPatcher(metadata));
    }
    // Excel asks to repair a file whose calculation chain lists a cell without a formula. Without
    // the chain, it builds a new one.
    patch.removedChain =
        patch.removesFormulas ? workbook.relationships().target("calcChain") : null;
    if (patch.removedChain != null || patch.addedMetadata != null) {
      patch.edit(Archive.CONTENT_TYPES, patch::editContentTypes);
      patch.edit(Relationships.partOf(workbook.part()), patch::editRelationships);
    }
    return patch;
  }

  public boolean isEmpty() {
    return changed.isEmpty();
  }

  public void writeTo(OutputStream out) throws IOException {
    archive.write(out, changed, removedChain == null ? Set.of() : Set.of(removedChain));
  }

  private void edit(String part, Consumer<XmlEditor> edits) {
    changed.add(archive.edit(part, edits));
  }

  private void editSheet(
      Sheet sheet, EditPlanner edits, SavedValues values, List<ResizedTable> all) {
    List<ResizedTable> own = all.stream().filter(table -> table.sheet().equals(sheet)).toList();
    NewCellStyles styles =
        new NewCellStyles(own, () -> new SheetCursor(archive.scan(sheet.part()), values));
    edit(
        sheet.part(), xml -> removesFormulas |= SheetPatcher.patch(sheet, edits, own, styles, xml));
  }

  private void editTablesAndCharts(List<ResizedTable> tables) {
    tables.forEach(table -> edit(table.part(), xml -> TablePatcher.patchTable(xml, table, tables)));
    for (String part : tables.isEmpty() ? List.<String>of() : archive.partNames()) {
      if (part.matches(".*/charts/chart[^/]*\\.xml")) {
        AtomicBoolean moved = new AtomicBoolean();
        PackedPart chart =
            archive.edit(part, xml -> moved.set(TablePatcher.patchChart(xml, tables)));
        if (moved.get()) {
          changed.add(chart);
        }
      }
    }
  }

  private void editWorkbook(Book book, EditPlanner edits) {
    boolean stale =
        book.formulas().stream().anyMatch(formula -> formula.state() == Formula.State.STALE);
    CalculationSettings settings = book.settings();
    boolean markStale = stale && !(settings.recalculateOnOpening() && settings.incomplete());
    if (markStale || book.names().stream().anyMatch(name -> edits.text(name) != null)) {
      edit(workbook.part(), xml -> editWorkbook(xml, book, edits, markStale));
    }
  }

  /**
   * Edits the names, and may mark the workbook as stale. {@code fullCalcOnLoad} has Excel
   * recalculate it, and {@code calcCompleted} tells Runoff's next run that the kept values are out
   * of date.
   */
  private static void editWorkbook(XmlEditor xml, Book book, EditPlanner edits, boolean markStale) {
    xml.nextChild(0);
    String marked = "<" + xml.prefix() + "calcPr fullCalcOnLoad=\"1\" calcCompleted=\"0\"/>";
    boolean toMark = markStale;
    while (xml.nextChild(1)) {
      if (xml.is("definedNames")) {
        editNames(xml, book, edits);
      } else if (toMark && xml.is("calcPr")) {
        xml.setAttribute("fullCalcOnLoad", "1");
        xml.setAttribute("calcCompleted", "0");
        toMark = false;
      } else if (toMark && AFTER_CALCULATION.stream().anyMatch(xml::is)) {
        xml.insert(marked);
        toMark = false;
      }
    }
    if (toMark) {
      xml.insert(marked);
    }
  }

  private static void editNames(XmlEditor xml, Book book, EditPlanner edits) {
    while (xml.nextChild(2)) {
      DefinedName name =
          book.name(
              StoredText.decode(xml.attribute("name", "")),
              xml.integer("localSheetId", DefinedName.WORKBOOK));
      String text = name == null ? null : edits.text(name);
      if (text != null) {
        xml.editText(old -> text);
      }
    }
  }

  private void addDynamicArrayMetadata(MetadataPatcher metadata) {
    String part = workbook.relationships().target("sheetMetadata");
    if (part != null) {
      edit(part, metadata::merge);
      return;
    }
    part = Relationships.folderOf(workbook.part()) + "metadata.xml";
    for (int number = 1; archive.has(part); number++) {
      part = Relationships.folderOf(workbook.part()) + "metadata" + number + ".xml";
    }
    addedMetadata = part;
    changed.add(
        PackedPart.of(part, metadata.newPart(relationshipNamespace().contains("purl.oclc.org"))));
  }

  private void editContentTypes(XmlEditor xml) {
    xml.nextChild(0);
    String prefix = xml.prefix();
    while (xml.nextChild(1)) {
      if (removedChain != null
          && xml.attribute("PartName", "").equalsIgnoreCase("/" + removedChain)) {
        xml.remove();
      }
    }
    if (addedMetadata != null) {
      xml.insert(
          "<%sOverride PartName=\"/%s\" ContentType=\"%s\"/>"
              .formatted(prefix, addedMetadata, MetadataPatcher.CONTENT_TYPE));
    }
  }

  private void editRelationships(XmlEditor xml) {
    xml.nextChild(0);
    String prefix = xml.prefix();
    Set<String> ids = new HashSet<>();
    while (xml.nextChild(1)) {
      ids.add(xml.attribute("Id", ""));
      if (removedChain != null && xml.attribute("Type", "").endsWith("/calcChain")) {
        xml.remove();
      }
    }
    if (addedMetadata != null) {
      int number = ids.size() + 1;
      while (ids.contains("rId" + number)) {
        number++;
      }
      String target = addedMetadata.substring(Relationships.folderOf(addedMetadata).length());
      xml.insert(
          "<%sRelationship Id=\"rId%s\" Type=\"%ssheetMetadata\" Target=\"%s\"/>"
              .formatted(prefix, number, relationshipNamespace(), target));
    }
  }

  /** Strict OOXML has its own, which the link to a worksheet shows. */
  private String relationshipNamespace() {
    return workbook.relationships().all().stream()
        .filter(link -> link.is("worksheet"))
        .map(link -> Relationships.folderOf(link.type()))
        .findFirst()
        .orElseThrow();
  }
}

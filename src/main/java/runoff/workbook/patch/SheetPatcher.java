package runoff.workbook.patch;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.formula.book.CellRow;
import runoff.formula.book.Sheet;
import runoff.workbook.read.CellPosition;
import runoff.workbook.xml.StoredType;
import runoff.workbook.xml.XmlEditor;

/** Applies the edits to one sheet's XML as it streams by. */
final class SheetPatcher {
  private static final int ROOT = 1;
  private static final int SHEET_DATA = 2;
  private static final int ROW = 3;
  private static final int CELL = 4;
  private static final Pattern SPANS = Pattern.compile("(\\d{1,5}):(\\d{1,5})");

  private final Sheet sheet;
  private final EditPlanner edits;
  private final XmlEditor xml;
  private final CellPosition position = new CellPosition();
  private final NewCellStyles styles;
  private int nextRow;
  private boolean removedFormula;

  private SheetPatcher(Sheet sheet, EditPlanner edits, NewCellStyles styles, XmlEditor xml) {
    this.styles = styles;
    this.sheet = sheet;
    this.edits = edits;
    this.xml = xml;
  }

  /** Patches the sheet, and says whether a cell has lost its formula. */
  static boolean patch(
      Sheet sheet,
      EditPlanner edits,
      List<ResizedTable> tables,
      NewCellStyles styles,
      XmlEditor xml) {
    SheetPatcher patcher = new SheetPatcher(sheet, edits, styles, xml);
    boolean hasData = false;
    while (xml.nextChild(ROOT)) {
      if (xml.is("dimension")) {
        patcher.widenDimension();
      } else if (xml.is("cols")) {
        patcher.styles.readColumns(xml);
      } else if (xml.is("sheetData")) {
        patcher.patchRows();
        hasData = true;
      } else if (xml.is("conditionalFormatting")) {
        TablePatcher.patchRanges(xml, "sqref", tables);
      } else if (xml.is("dataValidations")) {
        while (xml.nextChild(ROOT + 1)) {
          TablePatcher.patchRanges(xml, "sqref", tables);
        }
      }
    }
    if (!hasData) {
      throw xml.damaged("it has no sheetData element");
    }
    return patcher.removedFormula;
  }

  private void widenDimension() {
    Area stated = Area.parse(xml.attribute("ref", ""));
    if (stated == null) {
      return;
    }
    Area used = stated;
    for (int row = 0; row < sheet.rowCount(); row++) {
      CellRow held = sheet.row(row);
      if (held.hasNonConstants()) {
        used = used.span(new Area(row, held.column(0), row, held.column(held.size() - 1)));
      }
    }
    if (!used.equals(stated)) {
      xml.setAttribute("ref", used.toString());
    }
  }

  private void patchRows() {
    CellXml rows = new CellXml(xml.prefix());
    xml.open();
    while (xml.nextChild(SHEET_DATA)) {
      if (xml.is("row")) {
        position.enterRow(xml);
        insertRowsBefore(position.row(), rows);
        if (xml.flag("hidden", false) && !sheet.hiddenRows().get(position.row())) {
          xml.setAttribute("hidden", null);
        }
        patchRow(position.row());
        nextRow = position.row() + 1;
      }
    }
    insertRowsBefore(sheet.rowCount(), rows);
  }

  private void insertRowsBefore(int end, CellXml cells) {
    styles.leaveRow();
    for (; nextRow < Math.min(end, sheet.rowCount()); nextRow++) {
      StringBuilder added = new StringBuilder();
      for (CellEdit edit : edits.of(sheet, nextRow)) {
        added.append(newCell(nextRow, edit, cells));
      }
      if (!added.isEmpty()) {
        xml.insert(cells.row(nextRow, added));
      }
    }
  }

  private void patchRow(int row) {
    Queue<CellEdit> pending = new ArrayDeque<>(edits.of(sheet, row));
    if (pending.isEmpty()) {
      return;
    }
    CellXml cells = new CellXml(xml.prefix());
    styles.enterRow(xml);
    dropSpansIfWrong(sheet.row(row));
    xml.open();
    while (!pending.isEmpty() && xml.nextChild(ROW) && xml.is("c")) {
      position.enterCell(xml);
      insertCellsBefore(row, position.column(), pending, cells);
      if (!pending.isEmpty() && pending.element().column() == position.column()) {
        patchCell(row, pending.remove());
      }
    }
    insertCellsBefore(row, Area.COLUMNS, pending, cells);
  }

  /** The attribute is an optional hint of which columns the row uses. */
  private void dropSpansIfWrong(CellRow held) {
    Matcher spans = SPANS.matcher(xml.attribute("spans", ""));
    if (!spans.matches()
        || held.column(0) + 1 < Integer.parseInt(spans.group(1))
        || held.column(held.size() - 1) + 1 > Integer.parseInt(spans.group(2))) {
      xml.setAttribute("spans", null);
    }
  }

  private void insertCellsBefore(int row, int column, Queue<CellEdit> pending, CellXml cells) {
    while (!pending.isEmpty() && pending.element().column() < column) {
      xml.insert(newCell(row, pending.remove(), cells));
    }
  }

  private String newCell(int row, CellEdit edit, CellXml cells) {
    Cell value = edit.value();
    int style = styles.of(row, edit.column());
    boolean needed =
        !(value instanceof Cell.Blank)
            || edit.formula() instanceof CellEdit.Rewrite
            || (style != 0 && styles.isRestyled(row, edit.column()));
    return value != null && needed
        ? cells.cell(row, edit.column(), style, value, edit.formula())
        : "";
  }

  private void patchCell(int row, CellEdit edit) {
    CellXml cells = new CellXml(xml.prefix());
    if (styles.isRestyled(row, edit.column())) {
      int style = styles.of(row, edit.column());
      xml.setAttribute("s", style == 0 ? null : Integer.toString(style));
    }
    Cell value = edit.value();
    if (value != null) {
      xml.setAttribute("t", StoredType.of(value));
      // It points at details of the old value, such as which error it was.
      xml.setAttribute("vm", null);
      xml.open();
    }
    if (edit.formula() instanceof CellEdit.Remove
        || (edit.formula() instanceof CellEdit.Rewrite plain && plain.extent() == null)) {
      xml.setAttribute("cm", null);
    } else if (edit.formula() instanceof CellEdit.Rewrite rewrite && rewrite.cellMetadata() > 0) {
      xml.setAttribute("cm", Integer.toString(rewrite.cellMetadata()));
    }
    boolean hasFormula = false;
    while (xml.nextChild(CELL) && !xml.is("extLst")) {
      if (xml.is("f")) {
        hasFormula = true;
        patchFormula(edit.formula());
      } else if (value != null && (xml.is("v") || xml.is("is"))) {
        xml.remove();
      }
    }
    if (!hasFormula && edit.formula() instanceof CellEdit.Rewrite added) {
      xml.insert(cells.formula(added));
    }
    if (value != null) {
      xml.insert(cells.value(value));
    }
  }

  private void patchFormula(CellEdit.FormulaEdit edit) {
    if (edit instanceof CellEdit.Remove) {
      xml.remove();
      removedFormula = true;
    } else if (edit instanceof CellEdit.Rewrite rewrite) {
      Area extent = rewrite.extent();
      xml.setAttribute("t", extent == null ? null : "array");
      xml.setAttribute("ref", extent == null ? null : extent.toString());
      xml.setAttribute("si", null);
      xml.editText(old -> rewrite.text());
    }
  }
}

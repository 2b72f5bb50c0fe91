package runoff.workbook;

import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.FormulaText;
import runoff.formula.syntax.Parser;

/**
 * Cells of a sheet.
 *
 * @param sheet its name, or "" if the user named none
 */
public record SheetRange(String sheet, Area area) {
  /**
   * Parses a name or cells as a user types them on a command line. A sheet's name needs no quotes
   * there, since the shell makes them awkward.
   */
  public static Expression parse(String typed) {
    String text = typed.strip().replaceFirst("^=", "");
    int bang = text.lastIndexOf('!');
    if (bang > 0 && !text.startsWith("'")) {
      text = FormulaText.quoteSheet(text.substring(0, bang)) + text.substring(bang);
    }
    return Parser.parseReference(text, 0, 0);
  }

  /** The cells that the text gives by their address alone, without a sheet, or else null. */
  public static @Nullable Area parseCells(String typed) {
    return parse(typed) instanceof Expression.Cells cells && cells.sheet().isEmpty()
        ? cells.area(0, 0)
        : null;
  }

  /** As a defined name holds it, with every row and column fixed. */
  public String formula() {
    return FormulaText.fixedReference(sheet, area);
  }

  @Override
  public String toString() {
    return sheet.isEmpty() ? area.toString() : FormulaText.quoteSheet(sheet) + "!" + area;
  }
}

package runoff.workbook.create;

import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.Texts;

/**
 * One cell of a new sheet.
 *
 * @param value blank in a formula's cells until the workbook is calculated
 * @param formula as it is stored
 * @param spill the cells that a dynamic-array formula fills, or until it is calculated those that
 *     were set aside for it; null for any other cell
 * @param calculated true if the value is a formula's result, its own or a spilled one
 */
record NewCell(
    Style style, Cell value, @Nullable String formula, @Nullable Area spill, boolean calculated) {
  /** Text is cut to what a cell can hold. */
  static NewCell of(Cell value, Style style) {
    return value instanceof Cell.Text text && text.value().length() > Texts.MAX_LENGTH
        ? of(Cell.of(text.value().substring(0, Texts.MAX_LENGTH)), style)
        : new NewCell(style, value, null, null, false);
  }

  /** Excel saves every call of an add-in as a dynamic array, even if it fills one cell. */
  static NewCell ofFormula(String typed, Style style, Area spill) {
    String stored = Formulas.stored(typed);
    return new NewCell(style, Cell.blank(), stored, stored.equals(typed) ? null : spill, true);
  }

  NewCell withStyle(Style other) {
    return new NewCell(other, value, formula, spill, calculated);
  }

  NewCell withResult(Cell result, @Nullable Area filled) {
    return new NewCell(style, Errors.stored(result), formula, spill == null ? null : filled, true);
  }

  /** The value alone. */
  NewCell frozen() {
    return of(value.equals(Cell.undefined()) ? Cell.blank() : value, style);
  }
}

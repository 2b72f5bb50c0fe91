package runoff.formula.book;

import java.util.List;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.FormulaText;

/** A formula cell: what was saved, and what the recalculation has made of it. */
public final class Formula {
  /** How the formula fills cells. */
  public enum Kind {
    /** One cell. A range where one value is wanted gives the cell in the same row or column. */
    PLAIN,
    /** Entered with Ctrl+Shift+Enter: its size is fixed. */
    LEGACY_ARRAY,
    DYNAMIC_ARRAY,
    DATA_TABLE
  }

  /** Where the recalculation stands with the formula. */
  public enum State {
    PENDING,
    CALCULATED,
    /** Calculated, but something lies in the way of its spill. */
    BLOCKED,
    /** Not calculated. Its saved value stands, since its inputs are as they were. */
    KEPT,
    /** Not calculated, and its saved value cannot be trusted. */
    STALE
  }

  /** A formula's text and the cell it was written for. The cells of a shared formula have one. */
  public record Source(String text, int row, int column, Expression expression, boolean shared) {}

  private final Sheet sheet;
  private final int row;
  private final int column;
  private final Source source;
  private final Kind savedKind;
  private final Grid saved;
  private boolean callsRunoff;
  private boolean promoted;
  private boolean entered;
  private State state = State.PENDING;
  private Grid value;
  private boolean changed;
  private String message = "";
  private List<String> notes = List.of();
  private List<String> warnings = List.of();

  /**
   * Makes a formula as it was saved.
   *
   * @param saved the values of all the cells it filled; blank where none was saved
   */
  public Formula(Sheet sheet, int row, int column, Source source, Kind kind, Grid saved) {
    this.sheet = sheet;
    this.row = row;
    this.column = column;
    this.source = source;
    this.savedKind = kind;
    this.saved = saved;
    this.value = saved;
  }

  public Sheet sheet() {
    return sheet;
  }

  public int row() {
    return row;
  }

  public int column() {
    return column;
  }

  public String address() {
    return sheet.address(Area.cell(row, column));
  }

  public Source source() {
    return source;
  }

  /** The formula as it reads in this cell, without the {@code =}. */
  public String text() {
    return source.shared()
        ? FormulaText.shift(source.text(), row - source.row(), column - source.column())
        : source.text();
  }

  public Kind kind() {
    return promoted ? Kind.DYNAMIC_ARRAY : savedKind;
  }

  public boolean callsRunoff() {
    return callsRunoff;
  }

  /** True for a plain formula that is to be saved as a dynamic array. */
  public boolean isPromoted() {
    return promoted;
  }

  /**
   * Marks the formula as one of Runoff's.
   *
   * @param asTyped it has never been in Excel, so it spills as it would if it were typed in there
   */
  public void bindToRunoff(boolean asTyped) {
    callsRunoff = true;
    promoted = asTyped && savedKind == Kind.PLAIN;
  }

  /** True if the file does not hold this formula in this cell yet. */
  public boolean isEntered() {
    return entered;
  }

  void markEntered() {
    entered = true;
  }

  public Grid saved() {
    return saved;
  }

  public boolean hasSavedValue() {
    return !(saved.first() instanceof Cell.Blank);
  }

  public Area savedExtent() {
    return Area.sized(row, column, saved.rows(), saved.columns());
  }

  public Grid value() {
    return value;
  }

  public Area extent() {
    return Area.sized(row, column, value.rows(), value.columns());
  }

  /** The value in a cell of the sheet: blank outside the extent. */
  public Cell valueAt(int sheetRow, int sheetColumn) {
    return pick(value, sheetRow - row, sheetColumn - column);
  }

  public Cell savedAt(int sheetRow, int sheetColumn) {
    return pick(saved, sheetRow - row, sheetColumn - column);
  }

  private static Cell pick(Grid grid, int down, int across) {
    return down < grid.rows() && across < grid.columns() ? grid.at(down, across) : Cell.blank();
  }

  public State state() {
    return state;
  }

  public boolean isCalculated() {
    return state == State.CALCULATED || state == State.BLOCKED;
  }

  /** True if the file's values for this formula are out of date. */
  public boolean isChanged() {
    return changed;
  }

  /** Why the formula is in its state or shows an error, or "". */
  public String message() {
    return message;
  }

  /** What its Runoff calls assumed. */
  public List<String> notes() {
    return notes;
  }

  /** Those of the notes that call for care with the value. */
  public List<String> warnings() {
    return warnings;
  }

  public void reset() {
    settle(State.PENDING, saved, "");
    setNotes(List.of(), List.of());
  }

  public void settle(State newState, Grid newValue, String why) {
    state = newState;
    value = newValue;
    message = why;
    changed = value.rows() != saved.rows() || value.columns() != saved.columns();
    for (int down = 0; down < value.rows() && !changed; down++) {
      for (int across = 0; across < value.columns() && !changed; across++) {
        changed = !Errors.isSavedAs(value.at(down, across), saved.at(down, across));
      }
    }
  }

  public void setNotes(List<String> notes, List<String> warnings) {
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }
}

package runoff.workbook.patch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.book.Book;
import runoff.formula.book.CellRow;
import runoff.formula.book.DefinedName;
import runoff.formula.book.EnteredValue;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.evaluate.RunoffNames;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.FormulaText;
import runoff.formula.syntax.Parser;

/** Works out how the file must change to hold the recalculated book. */
final class EditPlanner {
  private static final CellEdit.FormulaEdit KEEP = new CellEdit.Keep();
  private static final CellEdit.FormulaEdit REMOVE = new CellEdit.Remove();

  private final Book book;
  private final RunoffNames names;
  private final boolean valuesOnly;
  private final Map<Formula, CellEdit.FormulaEdit> formulaEdits = new HashMap<>();

  /**
   * Plans the edits.
   *
   * @param dynamicIndex the {@code cm} attribute of a dynamic array
   */
  EditPlanner(Book book, boolean valuesOnly, int dynamicIndex) {
    this.book = book;
    this.names = new RunoffNames(book);
    this.valuesOnly = valuesOnly;
    List<Formula> formulas = book.formulas();
    Set<Formula.Source> unshared = Collections.newSetFromMap(new IdentityHashMap<>());
    book.sheets().forEach(sheet -> sheet.dropped().forEach(old -> unshared.add(old.source())));
    for (Formula formula : formulas) {
      CellEdit.FormulaEdit edit = plan(formula, dynamicIndex);
      if (edit != null) {
        formulaEdits.put(formula, edit);
        unshared.add(formula.source());
      }
    }
    // The cells of a shared formula use one text, so once any changes, each needs its own.
    for (Formula formula : formulas) {
      if (unshared.contains(formula.source()) && !formulaEdits.containsKey(formula)) {
        formulaEdits.put(formula, new CellEdit.Rewrite(formula.text(), null, 0));
      }
    }
  }

  boolean addsDynamicArrays() {
    return formulaEdits.values().stream()
        .anyMatch(edit -> edit instanceof CellEdit.Rewrite rewrite && rewrite.cellMetadata() > 0);
  }

  boolean touches(Sheet sheet) {
    return sheet.hasInputs()
        || sheet.formulas().stream()
            .anyMatch(formula -> formula.isChanged() || formulaEdits.containsKey(formula));
  }

  /** The edits of a row, from left to right. */
  List<CellEdit> of(Sheet sheet, int row) {
    CellRow cells = sheet.row(row);
    List<CellEdit> edits = new ArrayList<>();
    for (int k = 0; cells.hasNonConstants() && k < cells.size(); k++) {
      int column = cells.column(k);
      if (cells.content(k) instanceof EnteredValue input) {
        edits.add(new CellEdit(column, input.value(), REMOVE));
      } else if (cells.content(k) instanceof Formula formula) {
        CellEdit edit = edit(formula, row, column);
        if (edit.value() != null || !(edit.formula() instanceof CellEdit.Keep)) {
          edits.add(edit);
        }
      }
    }
    return edits;
  }

  private CellEdit edit(Formula formula, int row, int column) {
    Cell value = formula.valueAt(row, column);
    boolean same =
        formula.savedExtent().contains(row, column)
            && (formula.hasSavedValue() || !formula.isEntered())
            && Errors.isSavedAs(value, formula.savedAt(row, column));
    if (formula.row() == row && formula.column() == column) {
      return new CellEdit(column, same ? null : value, formulaEdits.getOrDefault(formula, KEEP));
    }
    // A cell that leaves an array also loses the empty formula element that Excel may have put
    // there.
    boolean leaves = becomesValues(formula) || (value instanceof Cell.Blank && !same);
    return new CellEdit(column, same ? null : value, leaves ? REMOVE : KEEP);
  }

  /** The new text of a defined name, or null if it stays. */
  @Nullable String text(DefinedName name) {
    String text = name.formula();
    String edited = withoutLostSpills(names.bound(text), book.sheets().get(0), 0, 0);
    return name.entered() || !edited.equals(text) ? edited : null;
  }

  private CellEdit.@Nullable FormulaEdit plan(Formula formula, int dynamicIndex) {
    if (becomesValues(formula)) {
      return REMOVE;
    }
    boolean altered = formula.isEntered() || !formula.extent().equals(formula.savedExtent());
    if (!altered
        && !formula.callsRunoff()
        && !(valuesOnly && mentionsSpill(formula.source().text()))) {
      return null;
    }
    String text = formula.text();
    String edited =
        formula.callsRunoff() ? FormulaText.storeSpillReferences(names.bound(text)) : text;
    edited = withoutLostSpills(edited, formula.sheet(), formula.row(), formula.column());
    if (!altered && !formula.isPromoted() && edited.equals(text)) {
      return null;
    }
    Area extent = formula.kind() == Formula.Kind.PLAIN ? null : formula.extent();
    boolean newlyDynamic =
        formula.isPromoted()
            || (formula.isEntered() && formula.kind() == Formula.Kind.DYNAMIC_ARRAY);
    return new CellEdit.Rewrite(edited, extent, newlyDynamic ? dynamicIndex : 0);
  }

  /** One that was not calculated stays a formula: as a plain value it would look up to date. */
  private boolean becomesValues(Formula formula) {
    return valuesOnly && formula.callsRunoff() && formula.isCalculated();
  }

  private static boolean mentionsSpill(String text) {
    return text.contains("#") || text.toUpperCase(Locale.ROOT).contains("ANCHORARRAY");
  }

  /** Plain values do not spill, so {@code A1#} becomes the range that the values fill. */
  private String withoutLostSpills(String text, Sheet from, int row, int column) {
    return valuesOnly && mentionsSpill(text)
        ? FormulaText.replaceSpillReferences(text, anchor -> filledRange(anchor, from, row, column))
        : text;
  }

  private @Nullable String filledRange(String anchor, Sheet from, int row, int column) {
    Expression target = Parser.parse(anchor, row, column);
    DefinedName name = book.nameUsedBy(target, from);
    if (!((name == null ? target : name.expression()) instanceof Expression.Cells cells)) {
      return null;
    }
    Sheet sheet = cells.sheet().isEmpty() ? from : book.sheet(cells.sheet());
    Area cell = cells.area(row, column);
    Formula formula = sheet == null ? null : sheet.formulaAt(cell.top(), cell.left());
    if (formula == null || !becomesValues(formula)) {
      return null;
    }
    if (formula.state() == Formula.State.BLOCKED) {
      return Errors.REF.code();
    }
    return FormulaText.fixedReference(cells.sheet(), formula.extent());
  }
}

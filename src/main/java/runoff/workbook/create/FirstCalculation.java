package runoff.workbook.create;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.DateSystem;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.formula.book.Book;
import runoff.formula.book.CalculationSettings;
import runoff.formula.book.DefinedName;
import runoff.formula.book.Formula;
import runoff.formula.book.Sheet;
import runoff.formula.evaluate.Calculator;
import runoff.formula.syntax.Parser;
import runoff.function.catalogue.Catalogue;
import runoff.function.declare.SharedFits;

/** Hands a new workbook to the formula engine, and enters the results. */
final class FirstCalculation {
  private static final CalculationSettings SETTINGS =
      new CalculationSettings(DateSystem.FROM_1900, false, false, false);
  private static final Grid NOT_SAVED = Grid.of(1, 1, (row, column) -> Cell.blank());

  private record Written(String formula, int row, int column) {}

  /** Sheets that are laid out alike have the same formulas, which are parsed once. */
  private final Map<Written, Formula.Source> sources = new HashMap<>();

  private FirstCalculation() {}

  static void run(NewWorkbook workbook, Runnable afterCall) {
    Book book = new FirstCalculation().book(workbook);
    SharedFits fits = new SharedFits();
    Calculator.recalculate(
        book,
        call -> {
          Outcome outcome = Catalogue.evaluate(call, fits);
          afterCall.run();
          return outcome;
        },
        null);
    for (Formula formula : book.formulas()) {
      if (formula.state() != Formula.State.CALCULATED) {
        throw new IllegalStateException(formula.address() + ": " + formula.message());
      }
      workbook.sheets.get(formula.sheet().index()).fill(formula.extent(), formula.value());
    }
  }

  private Book book(NewWorkbook workbook) {
    List<Sheet> sheets = new ArrayList<>();
    List<DefinedName> names = new ArrayList<>();
    workbook.names.forEach(
        (name, cells) -> names.add(DefinedName.of(name, DefinedName.WORKBOOK, cells, false)));
    for (NewSheet layout : workbook.sheets) {
      int index = sheets.size();
      sheets.add(sheet(layout, index));
      layout.names.forEach(
          (name, area) -> names.add(DefinedName.of(name, index, layout.reference(area), false)));
    }
    return new Book(sheets, names, SETTINGS, false);
  }

  private Sheet sheet(NewSheet layout, int index) {
    Sheet sheet = new Sheet(layout.name(), index, layout.name());
    sheet.merged().addAll(layout.merged);
    for (int row = 0; row < layout.rows.size(); row++) {
      for (int column = 0; column < layout.rows.get(row).size(); column++) {
        NewCell entry = layout.entryAt(row, column);
        if (entry != null && entry.formula() != null) {
          Formula.Source source =
              sources.computeIfAbsent(
                  new Written(entry.formula(), row, column), FirstCalculation::parse);
          Formula.Kind kind =
              entry.spill() == null ? Formula.Kind.PLAIN : Formula.Kind.DYNAMIC_ARRAY;
          Formula formula = new Formula(sheet, row, column, source, kind, NOT_SAVED);
          sheet.add(formula);
          if (entry.spill() != null) {
            claim(entry.spill(), formula);
          }
        } else if (entry != null && !(entry.value() instanceof Cell.Blank)) {
          sheet.putConstant(row, column, entry.value());
        }
      }
    }
    return sheet;
  }

  /**
   * Tells the engine where a formula is expected to spill. Otherwise it would first read those
   * cells as empty, and then have to calculate the whole workbook again. Anything else that is
   * entered in them comes later, and so takes its cell back.
   */
  private static void claim(Area spill, Formula formula) {
    for (int row = spill.top(); row <= spill.bottom(); row++) {
      for (int column = spill.left(); column <= spill.right(); column++) {
        formula.sheet().claim(row, column, formula);
      }
    }
  }

  private static Formula.Source parse(Written at) {
    return new Formula.Source(
        at.formula(),
        at.row(),
        at.column(),
        Parser.parse(at.formula(), at.row(), at.column()),
        false);
  }
}

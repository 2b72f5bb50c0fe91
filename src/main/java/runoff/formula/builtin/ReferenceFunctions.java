package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.range;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.builtin.Signature.takesOptional;
import static runoff.formula.value.FormulaError.require;

import java.util.List;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.syntax.FormulaText;
import runoff.formula.value.CallContext;
import runoff.formula.value.Matrix;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** Functions that make or measure references, without reading their cells. */
final class ReferenceFunctions {
  private ReferenceFunctions() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "INDEX" ->
          takes(array("table"), single("row"))
              .optional("column", "area")
              .gives(ReferenceFunctions::index);
      case "OFFSET" ->
          takes(range("start"), single("rows"), single("columns"))
              .optional("height", "width")
              .gives(ReferenceFunctions::offset);
      case "INDIRECT" -> takes("address").optional("a1_style").gives(ReferenceFunctions::indirect);
      case "ROWS" -> takes(array("table")).givesNumber(a -> oneArea(a.nonError(0)).rows());
      case "COLUMNS" -> takes(array("table")).givesNumber(a -> oneArea(a.nonError(0)).columns());
      case "ROW" -> takesOptional(range("cells")).gives(a -> numbers(a, true));
      case "COLUMN" -> takesOptional(range("cells")).gives(a -> numbers(a, false));
      case "AREAS" -> takes(range("cells")).givesNumber(ReferenceFunctions::areas);
      case "SHEET" ->
          takesOptional(range("cells"))
              .givesNumber(
                  a -> (a.has(0) ? a.reference(0) : a.context().caller()).sheet().index() + 1);
      case "ADDRESS" ->
          takes("row", "column")
              .optional("anchoring", "a1_style", "sheet")
              .gives(ReferenceFunctions::address);
      default -> null;
    };
  }

  /** Part of a range, still unread, or of an array. The area counts from their top left. */
  static Value part(Value table, Area part, CallContext context) {
    if (table instanceof Value.Reference range) {
      Area area =
          Area.sized(
              range.area().top() + part.top(),
              range.area().left() + part.left(),
              part.rows(),
              part.columns());
      require(area.isOnSheet(), Errors.REF);
      return new Value.Reference(range.sheet(), area);
    }
    Matrix cells = context.read(table);
    return part.rows() == cells.rows() && part.columns() == cells.columns()
        ? cells
        : Matrix.of(
            part.rows(), part.columns(), (r, c) -> cells.at(part.top() + r, part.left() + c));
  }

  static Value row(Value table, int row, CallContext context) {
    return part(table, Area.sized(row, 0, 1, table.columns()), context);
  }

  static Value column(Value table, int column, CallContext context) {
    return part(table, Area.sized(0, column, table.rows(), 1), context);
  }

  private static double areas(BuiltinArguments arguments) {
    if (arguments.value(0) instanceof Value.Union union) {
      return union.parts().size();
    }
    require(arguments.nonError(0) instanceof Value.Reference, Errors.VALUE);
    return 1;
  }

  private static Value oneArea(Value value) {
    require(!(value instanceof Value.Union), Errors.REF);
    return value;
  }

  private static Value index(BuiltinArguments arguments) {
    Value table = arguments.nonError(0);
    int row = arguments.integer(1);
    int column = arguments.integer(2);
    int area = arguments.integer(3, 1);
    require(row >= 0 && column >= 0 && area >= 1, Errors.VALUE);
    List<? extends Value> areas =
        table instanceof Value.Union union ? union.parts() : List.of(table);
    require(area <= areas.size(), Errors.REF);
    table = areas.get(area - 1);
    if (arguments.count() == 2 && table.rows() == 1) {
      column = row;
      row = 0;
    } else if (arguments.count() == 2 && table.columns() > 1) {
      require(!(table instanceof Value.Reference), Errors.REF);
    }
    require(row <= table.rows() && column <= table.columns(), Errors.REF);
    Area part =
        Area.sized(
            Math.max(0, row - 1),
            Math.max(0, column - 1),
            row == 0 ? table.rows() : 1,
            column == 0 ? table.columns() : 1);
    if (!part.isCell() && arguments.value(1) instanceof Matrix && !arguments.isElement(1)) {
      throw new UnsupportedFormula(
          "it asks INDEX for a whole row by an array, of which Excel gives only a part");
    }
    return part(table, part, arguments.context());
  }

  private static Value offset(BuiltinArguments arguments) {
    requireOneRange(arguments);
    Value.Reference from = arguments.reference(0);
    int top = from.area().top() + steps(arguments, 1, 0);
    int left = from.area().left() + steps(arguments, 2, 0);
    int height = size(arguments, 3, from.rows());
    int width = size(arguments, 4, from.columns());
    Area area =
        Area.spanning(
            top, left, top + height - Integer.signum(height), left + width - Integer.signum(width));
    require(height != 0 && width != 0 && area.isOnSheet(), Errors.REF);
    return new Value.Reference(from.sheet(), area);
  }

  /** Given arrays, Excel makes an array of ranges, which only a few of its functions can take. */
  private static void requireOneRange(BuiltinArguments arguments) {
    arguments.refuseElements("it gives an array to OFFSET or INDIRECT");
  }

  /** A size between 0 and 1 counts as 1. */
  private static int size(BuiltinArguments arguments, int index, int otherwise) {
    int size = steps(arguments, index, otherwise);
    return size == 0 ? (int) Math.signum(arguments.number(index)) : size;
  }

  private static int steps(BuiltinArguments arguments, int index, int otherwise) {
    require(Math.abs(arguments.number(index)) <= Area.ROWS, Errors.REF);
    return arguments.integer(index, otherwise);
  }

  private static Value indirect(BuiltinArguments arguments) {
    requireOneRange(arguments);
    String text = arguments.text(0);
    if (arguments.count() > 1 && !arguments.truth(1)) {
      throw new UnsupportedFormula("it gives INDIRECT an R1C1 reference");
    }
    return arguments.context().resolve(text);
  }

  private static Value numbers(BuiltinArguments arguments, boolean ofRows) {
    Area area = (arguments.has(0) ? arguments.reference(0) : arguments.context().caller()).area();
    int first = (ofRows ? area.top() : area.left()) + 1;
    return arguments.inArray()
        ? Matrix.of(
            ofRows ? area.rows() : 1, ofRows ? 1 : area.columns(), (r, c) -> Cell.of(first + r + c))
        : Value.of(first);
  }

  private static Value address(BuiltinArguments arguments) {
    int row = arguments.integer(0);
    int column = arguments.integer(1);
    int style = arguments.integer(2, 1);
    if (!arguments.truth(3, true)) {
      throw new UnsupportedFormula("it asks ADDRESS for an R1C1 reference");
    }
    require(
        row >= 1
            && row <= Area.ROWS
            && column >= 1
            && column <= Area.COLUMNS
            && style >= 1
            && style <= 4,
        Errors.VALUE);
    String name = arguments.text(4);
    if (name.contains("[")) {
      throw new UnsupportedFormula("it asks ADDRESS for a cell of another workbook");
    }
    String sheet =
        arguments.has(4) ? (name.isEmpty() ? "" : FormulaText.quoteSheet(name)) + "!" : "";
    return Value.of(
        sheet
            + (style % 2 == 1 ? "$" : "")
            + Area.columnName(column - 1)
            + (style <= 2 ? "$" : "")
            + row);
  }
}

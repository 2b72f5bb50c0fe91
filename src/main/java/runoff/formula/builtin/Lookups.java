package runoff.formula.builtin;

import static runoff.formula.builtin.Parameter.array;
import static runoff.formula.builtin.Parameter.single;
import static runoff.formula.builtin.Signature.takes;
import static runoff.formula.value.FormulaError.require;

import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.formula.value.CallContext;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Matrix;
import runoff.formula.value.Ordering;
import runoff.formula.value.UnsupportedFormula;
import runoff.formula.value.Value;

/** VLOOKUP and its kin. They read only the column they search and the cell they find. */
final class Lookups {
  private Lookups() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "VLOOKUP" ->
          takes(single("wanted"), array("table"), single("column"))
              .optional("sorted")
              .gives(a -> inTable(a, true));
      case "HLOOKUP" ->
          takes(single("wanted"), array("table"), single("row"))
              .optional("sorted")
              .gives(a -> inTable(a, false));
      case "LOOKUP" ->
          takes(single("wanted"), array("keys")).optional(array("results")).gives(Lookups::lookup);
      case "MATCH" ->
          takes(single("wanted"), array("keys")).optional("direction").givesNumber(Lookups::match);
      case "XMATCH" ->
          takes(single("wanted"), array("keys"))
              .optional("match_mode", "search_mode")
              .givesNumber(a -> found(modernSearch(a, 2)) + 1);
      case "XLOOKUP" ->
          takes(single("wanted"), array("keys"), array("results"))
              .optional(array("if_missing"), single("match_mode"), single("search_mode"))
              .gives(Lookups::modernLookup);
      default -> null;
    };
  }

  private static Value inTable(BuiltinArguments arguments, boolean vertical) {
    Cell wanted = FormulaError.raiseIfError(arguments.cell(0));
    if (arguments.isElement(0) && arguments.isElement(2)) {
      throw new UnsupportedFormula("it looks up an array of values in an array of columns or rows");
    }
    Value table = arguments.nonError(1);
    require(!(table instanceof Value.Scalar one && one.cell() instanceof Cell.Text), Errors.VALUE);
    int line = arguments.integer(2) - 1;
    boolean sorted = arguments.count() < 4 || arguments.truth(3);
    CallContext context = arguments.context();
    Value keys =
        vertical
            ? ReferenceFunctions.column(table, 0, context)
            : ReferenceFunctions.row(table, 0, context);
    int position = found(classicSearch(context.read(keys), wanted, sorted ? 1 : 0));
    require(line >= 0, Errors.VALUE);
    require(line < (vertical ? table.columns() : table.rows()), Errors.REF);
    Area cell = vertical ? Area.cell(position, line) : Area.cell(line, position);
    return Value.of(context.first(ReferenceFunctions.part(table, cell, context)));
  }

  private static Value lookup(BuiltinArguments arguments) {
    Cell wanted = FormulaError.raiseIfError(arguments.cell(0));
    Value table = arguments.nonError(1);
    CallContext context = arguments.context();
    boolean vertical = table.rows() >= table.columns();
    Value keys =
        vertical
            ? ReferenceFunctions.column(table, 0, context)
            : ReferenceFunctions.row(table, 0, context);
    int position = found(classicSearch(context.read(keys), wanted, 1));
    if (!arguments.has(2)) {
      Area cell =
          vertical
              ? Area.cell(position, table.columns() - 1)
              : Area.cell(table.rows() - 1, position);
      return Value.of(context.first(ReferenceFunctions.part(table, cell, context)));
    }
    Value results = arguments.nonError(2);
    require(isVector(results), Errors.NA);
    // A range that is too short is read on past its end.
    require(
        results instanceof Value.Reference || position < results.rows() * results.columns(),
        Errors.NA);
    Area cell = results.rows() == 1 ? Area.cell(0, position) : Area.cell(position, 0);
    return Value.of(context.first(ReferenceFunctions.part(results, cell, context)));
  }

  private static double match(BuiltinArguments arguments) {
    Cell wanted = FormulaError.raiseIfError(arguments.cell(0));
    require(isVector(arguments.nonError(1)), Errors.NA);
    int direction = arguments.count() < 3 ? 1 : (int) Math.signum(arguments.number(2));
    return found(classicSearch(arguments.matrix(1), wanted, direction)) + 1;
  }

  private static int classicSearch(Matrix vector, Cell wanted, int direction) {
    if (wanted instanceof Cell.Blank) {
      return classicSearch(vector, Cell.of(0), direction);
    }
    VectorSearch search = new VectorSearch(vector, wanted);
    return direction == 0
        ? search.exact(true, false)
        : direction > 0 ? search.inRising() : search.inFalling();
  }

  private static Value modernLookup(BuiltinArguments arguments) {
    Value keys = arguments.nonError(1);
    Value results = arguments.nonError(2);
    boolean vertical = keys.columns() == 1 && keys.rows() == results.rows();
    require(vertical || (keys.rows() == 1 && keys.columns() == results.columns()), Errors.VALUE);
    int position = modernSearch(arguments, 4);
    if (position < 0) {
      return arguments.has(3) ? arguments.value(3) : Value.of(Errors.NA);
    }
    return vertical
        ? ReferenceFunctions.row(results, position, arguments.context())
        : ReferenceFunctions.column(results, position, arguments.context());
  }

  /** The search of XLOOKUP and XMATCH, whose match mode and search mode start at this argument. */
  private static int modernSearch(BuiltinArguments arguments, int modes) {
    Cell wanted = FormulaError.raiseIfError(arguments.cell(0));
    int matching = arguments.integer(modes, 0);
    int order = arguments.integer(modes + 1, 1);
    if (matching == 3) {
      throw new UnsupportedFormula("it looks up a regular expression");
    }
    require(isVector(arguments.nonError(1)) && matching >= -1 && matching <= 2, Errors.VALUE);
    require(
        order != 0 && Math.abs(order) <= 2 && (matching != 2 || Math.abs(order) == 1),
        Errors.VALUE);
    Matrix vector = arguments.matrix(1);
    if (Math.abs(order) == 2) {
      requireSorted(vector, order / 2);
    }
    VectorSearch search = new VectorSearch(vector, wanted);
    int position =
        Math.abs(matching) == 1
            ? search.nearest(matching, order < 0)
            : search.exact(matching == 2, order < 0);
    if (position < 0
        && matching != 2
        && wanted instanceof Cell.Text text
        && text.value().contains("ß")) {
      throw new UnsupportedFormula("Excel's XLOOKUP and XMATCH may take ß for ss");
    }
    boolean blankBeyond =
        wanted instanceof Cell.Blank && vector.usedSize() < (long) vector.rows() * vector.columns();
    if (blankBeyond && (position < 0 || order < 0)) {
      return order < 0 ? vector.rows() * vector.columns() - 1 : (int) vector.usedSize();
    }
    return position;
  }

  /** On sorted values a plain search finds what Excel's binary one does. On others it may not. */
  private static void requireSorted(Matrix vector, int direction) {
    for (int k = 1; k < vector.usedSize(); k++) {
      if (direction * Ordering.compare(vector.at(k - 1), vector.at(k)) >= 0) {
        throw new UnsupportedFormula(
            "it makes a binary search of values that repeat or are not sorted");
      }
    }
  }

  private static boolean isVector(Value value) {
    return value.rows() == 1 || value.columns() == 1;
  }

  private static int found(int position) {
    require(position >= 0, Errors.NA);
    return position;
  }
}

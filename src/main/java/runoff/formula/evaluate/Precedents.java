package runoff.formula.evaluate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import runoff.formula.book.Book;
import runoff.formula.book.DefinedName;
import runoff.formula.book.Formula;
import runoff.formula.book.Table;
import runoff.formula.syntax.Expression;
import runoff.formula.syntax.Operator;
import runoff.formula.value.FormulaError;
import runoff.formula.value.Value;

/**
 * The cells that a formula names, found without evaluating it.
 *
 * @param readsFurther it may read other cells too, through OFFSET, INDIRECT or the like
 * @param enteredName it uses a defined name that was given a new value
 */
record Precedents(List<Value.Reference> ranges, boolean readsFurther, boolean enteredName) {
  static Precedents of(Book book, Formula formula) {
    References references = new References(book, formula);
    List<Expression> parts = new ArrayList<>();
    book.walk(formula.source().expression(), formula.sheet(), parts::add);
    List<Value.Reference> ranges = new ArrayList<>();
    boolean readsFurther = false;
    boolean enteredName = false;
    for (Expression part : parts) {
      ranges.addAll(rangesOf(part, references));
      readsFurther |= reachesFurther(part) || stretchesItsSum(part, references);
      DefinedName name = book.nameUsedBy(part, formula.sheet());
      enteredName |= name != null && name.entered();
    }
    return new Precedents(ranges, readsFurther, enteredName);
  }

  /** The formulas and new inputs among the cells. */
  List<Iterator<Object>> contents() {
    return ranges.stream().map(range -> range.sheet().nonConstantsIn(range.area())).toList();
  }

  private static List<Value.Reference> rangesOf(Expression part, References references) {
    try {
      if (part instanceof Expression.Cells cells) {
        Value value = references.cells(cells);
        return value instanceof Value.Union union
            ? union.parts()
            : List.of((Value.Reference) value);
      }
      if (part instanceof Expression.TablePart table) {
        return List.of(references.tablePart(table));
      }
      Table table =
          part instanceof Expression.Name name ? references.book().table(name.name()) : null;
      return table == null ? List.of() : List.of(new Value.Reference(table.sheet(), table.area()));
    } catch (FormulaError nowhere) {
      return List.of();
    }
  }

  /** SUMIF and AVERAGEIF give the range that they add the size of the one that they test. */
  private static boolean stretchesItsSum(Expression part, References references) {
    if (part instanceof Expression.FunctionCall call
        && (call.name().equals("SUMIF") || call.name().equals("AVERAGEIF"))
        && call.arguments().size() == 3) {
      List<Value.Reference> tested = rangesOf(call.arguments().get(0), references);
      List<Value.Reference> added = rangesOf(call.arguments().get(2), references);
      return !tested.isEmpty()
          && !added.isEmpty()
          && (tested.get(0).area().rows() > added.get(0).area().rows()
              || tested.get(0).area().columns() > added.get(0).area().columns());
    }
    return false;
  }

  private static boolean reachesFurther(Expression part) {
    if (part instanceof Expression.FunctionCall call) {
      return call.name().equals("OFFSET")
          || call.name().equals("INDIRECT")
          || call.name().equals("GETPIVOTDATA");
    }
    return part instanceof Expression.Unreadable
        || (part instanceof Expression.Chain chain && chain.operators().contains(Operator.RANGE));
  }
}

package runoff.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.cell.NumberText;
import runoff.model.Vectors;

/** A row or a column of amounts, with or without a heading, and with or without names before it. */
public final class NamedAmounts {
  private final String argument;
  private final List<String> names;
  private final double[] amounts;

  private NamedAmounts(String argument, List<String> names, double[] amounts) {
    this.argument = argument;
    this.names = names;
    this.amounts = amounts;
  }

  public static NamedAmounts read(Range range) {
    int lastRow = range.rows() - 1;
    int lastColumn = range.columns() - 1;
    boolean down = lastColumn == 1 && lastRow > 0 && isWord(range.cell(lastRow, 0));
    boolean across = lastRow == 1 && lastColumn > 0 && isWord(range.cell(0, lastColumn));
    if (!down && !across) {
      return new NamedAmounts(range.name(), List.of(), new VectorReader(range).all());
    }
    List<String> names = new ArrayList<>();
    List<Double> amounts = new ArrayList<>();
    Range rows = down ? range : range.transposed();
    for (int row = isWord(rows.cell(0, 1)) ? 1 : 0; row < rows.rows(); row++) {
      String name = Names.strip(rows.cell(row, 0).display());
      if (TotalFinder.isLabel(name)) {
        throw new ArgumentException(rows.where(row, 1) + " is a total. Leave it out.");
      }
      names.add(name);
      amounts.add(rows.number(row, 1));
    }
    return new NamedAmounts(
        range.name(), List.copyOf(names), Vectors.of(amounts.size(), amounts::get));
  }

  /** The names, or nothing if there are none. */
  public List<String> names() {
    return names;
  }

  public double[] amounts() {
    return amounts.clone();
  }

  /** The amounts, matched to the others by name if both have names. */
  public double[] inOrderOf(NamedAmounts others) {
    if (names.isEmpty() || others.names.isEmpty()) {
      return amounts();
    }
    int[] order = CorrelationReader.positions(others.names, names);
    if (order.length == 0) {
      throw new ArgumentException(
          "%s and %s have different names. Give both the same, each once."
              .formatted(others.argument, argument));
    }
    return IntStream.of(order).mapToDouble(k -> amounts[k]).toArray();
  }

  private static boolean isWord(Cell cell) {
    return cell instanceof Cell.Text text
        && NumberText.parse(text.value()).isEmpty()
        && !Range.isDash(text.value())
        && !Range.isMissing(text.value());
  }
}

package runoff.cell;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The value of one worksheet cell. */
public sealed interface Cell {
  static Cell blank() {
    return Blank.INSTANCE;
  }

  /** What a result holds where it has no value: Excel would show a returned blank as 0. */
  static Cell undefined() {
    return Text.EMPTY;
  }

  /** The number, or {@link #undefined} for NaN and infinity. */
  static Cell of(double number) {
    // Adding 0.0 turns -0.0, which a worksheet cannot hold, into 0.0.
    return Double.isFinite(number) ? new Numeric(number + 0.0) : undefined();
  }

  static Cell of(String text) {
    return new Text(text);
  }

  static Cell of(boolean truth) {
    return new Logical(truth);
  }

  /** A cell for each text, in a list that may be added to. */
  static List<Cell> texts(List<String> texts) {
    List<Cell> cells = new ArrayList<>();
    for (String text : texts) {
      cells.add(of(text));
    }
    return cells;
  }

  /** The value as a person would type it. */
  String display();

  /** True for a blank, for empty text and for 0, which is how some Excel builds send a blank. */
  default boolean isBlankOrZero() {
    return this instanceof Blank
        || (this instanceof Numeric number && number.value() == 0)
        || (this instanceof Text text && text.value().isBlank());
  }

  /** An empty cell or an omitted argument. */
  record Blank() implements Cell {
    private static final Cell INSTANCE = new Blank();

    @Override
    public String display() {
      return "";
    }
  }

  /** A number. Dates are numbers too. */
  record Numeric(double value) implements Cell {
    @Override
    public String display() {
      double size = Math.abs(value);
      if (size < 1e15 && value == Math.rint(value)) {
        return Long.toString((long) value);
      }
      String digits = Double.toString(value);
      return size >= 1e-9 && size < 1e21 && digits.indexOf('E') >= 0
          ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
          : digits;
    }
  }

  /** Text. */
  record Text(String value) implements Cell {
    private static final Cell EMPTY = new Text("");

    @Override
    public String display() {
      return value;
    }
  }

  /** TRUE or FALSE. */
  record Logical(boolean value) implements Cell {
    @Override
    public String display() {
      return value ? "TRUE" : "FALSE";
    }
  }

  /** An error value, with its code as Excel shows it, such as {@code #N/A}. */
  record ErrorValue(String code) implements Cell {
    @Override
    public String display() {
      return code;
    }
  }
}

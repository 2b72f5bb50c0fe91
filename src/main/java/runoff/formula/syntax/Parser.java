package runoff.formula.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import runoff.cell.Cell;
import runoff.cell.Errors;
import runoff.cell.Grid;
import runoff.cell.StoredText;
import runoff.formula.syntax.Token.Kind;

/**
 * Parses a formula as files store it. POI's parser is not used because it cannot read LET, LAMBDA,
 * a bare table name or a call with a {@code [1]!} prefix.
 */
public final class Parser {
  /** Excel allows 8,192 characters, and the stored form adds prefixes. */
  public static final int MAX_LENGTH = 32_768;

  /** Excel allows 64 levels of functions. */
  private static final int MAX_DEPTH = 128;

  /** A formula is past one of the limits. The message completes "the formula …". */
  public static final class LimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LimitException(String message) {
      super(message);
    }
  }

  private final List<Token> tokens;
  private final int row;
  private final int column;
  private int next;
  private int depth;

  private Parser(List<Token> tokens, int row, int column) {
    this.tokens = tokens;
    this.row = row;
    this.column = column;
  }

  /** The formula of this cell, or {@link Expression.Unreadable}. */
  public static Expression parse(String formula, int row, int column) {
    if (formula.length() > MAX_LENGTH) {
      throw new LimitException("is longer than " + MAX_LENGTH + " characters");
    }
    try {
      Parser parser = new Parser(Lexer.split(formula), row, column);
      parser.accept("=");
      Expression whole = parser.union();
      return parser.peek().kind() == Kind.END ? whole : new Expression.Unreadable();
    } catch (SyntaxException wrong) {
      return new Expression.Unreadable();
    }
  }

  /** As {@link #parse}, for text that should be a reference: past a limit, it is unreadable. */
  public static Expression parseReference(String text, int row, int column) {
    try {
      return parse(text, row, column);
    } catch (LimitException noReference) {
      return new Expression.Unreadable();
    }
  }

  /** A function's or a variable's name without the prefixes that only files show. */
  static String plainName(String stored) {
    String name = stored.toUpperCase(Locale.ROOT);
    return name.startsWith("_XL") ? name.replace("_XLFN.", "").replace("_XLWS.", "") : name;
  }

  private Expression union() {
    List<Expression> operands = new ArrayList<>();
    do {
      operands.add(binary(0));
    } while (accept(","));
    return joined(operands, Operator.UNION);
  }

  /** Operands joined by operators of this rank or higher. */
  private Expression binary(int lowestRank) {
    Expression left = unary();
    for (Operator first; (first = binaryOperator()) != null && first.rank() >= lowestRank; ) {
      List<Expression> operands = new ArrayList<>(List.of(left));
      List<Operator> operators = new ArrayList<>();
      for (Operator same; (same = binaryOperator()) != null && same.rank() == first.rank(); ) {
        next++;
        operators.add(same);
        operands.add(binary(first.rank() + 1));
      }
      left = new Expression.Chain(List.copyOf(operands), List.copyOf(operators));
    }
    return left;
  }

  private @Nullable Operator binaryOperator() {
    Operator operator = peek().kind() == Kind.SYMBOL ? Operator.of(peek().text()) : null;
    return operator != null && operator.rank() <= Operator.POWER.rank() ? operator : null;
  }

  private Expression unary() {
    int outer = depth;
    descend();
    Expression operand;
    if (accept("-")) {
      operand = new Expression.Unary(Operator.NEGATE, unary());
    } else if (accept("+")) {
      operand = new Expression.Unary(Operator.PLUS, unary());
    } else if (accept("@")) {
      operand = new Expression.FunctionCall("SINGLE", "", List.of(unary()));
    } else {
      operand = intersection();
    }
    for (; accept("%"); descend()) {
      operand = new Expression.Unary(Operator.PERCENT, operand);
    }
    depth = outer;
    return operand;
  }

  private void descend() {
    if (depth++ > MAX_DEPTH) {
      throw new LimitException("is nested more than " + MAX_DEPTH + " levels deep");
    }
  }

  private Expression intersection() {
    List<Expression> operands = new ArrayList<>();
    do {
      operands.add(range());
    } while (peek().start() > tokens.get(next - 1).end() && startsReference(peek()));
    return joined(operands, Operator.INTERSECTION);
  }

  private static boolean startsReference(Token token) {
    return switch (token.kind()) {
      case QUALIFIER, CELLS, NAME, FUNCTION, TABLE -> true;
      default -> token.is("(");
    };
  }

  private Expression range() {
    List<Expression> operands = new ArrayList<>();
    do {
      Expression operand = primary();
      for (; peek().is("(") && peek().start() == tokens.get(next - 1).end(); descend()) {
        operand = new Expression.Invocation(operand, arguments());
      }
      operands.add(
          accept("#") ? new Expression.FunctionCall("ANCHORARRAY", "", List.of(operand)) : operand);
    } while (accept(":"));
    return joined(operands, Operator.RANGE);
  }

  private static Expression joined(List<Expression> operands, Operator operator) {
    return operands.size() == 1
        ? operands.get(0)
        : new Expression.Chain(
            List.copyOf(operands), Collections.nCopies(operands.size() - 1, operator));
  }

  private Expression primary() {
    if (accept("(")) {
      Expression inner = union();
      expect(")");
      return new Expression.Bracketed(inner);
    }
    if (accept("{")) {
      return arrayConstant();
    }
    if (peek().kind() == Kind.QUALIFIER) {
      String qualifier = take().text();
      return qualified(qualifier.equals("[0]") ? "" : qualifier);
    }
    Cell constant = constant();
    return constant == null ? qualified("") : new Expression.Constant(constant);
  }

  private Expression qualified(String qualifier) {
    Token token = take();
    if (token.kind() == Kind.FUNCTION) {
      return new Expression.FunctionCall(plainName(token.text()), qualifier, arguments());
    }
    Expression target =
        switch (token.kind()) {
          case CELLS -> cells(qualifier, token.text());
          case NAME -> new Expression.Name(qualifier, plainName(token.text()));
          case TABLE -> TableSyntax.parse(token.text());
          case ERROR -> new Expression.Constant(Errors.REF);
          default -> throw new SyntaxException();
        };
    return qualifier.contains("[") ? new Expression.External() : target;
  }

  private Expression cells(String qualifier, String text) {
    int colon = text.indexOf(':');
    ReferenceCorner first =
        ReferenceCorner.parse(colon < 0 ? text : text.substring(0, colon), row, column, false);
    ReferenceCorner last =
        colon < 0 ? first : ReferenceCorner.parse(text.substring(colon + 1), row, column, true);
    int across = qualifier.indexOf(':');
    return across < 0
        ? new Expression.Cells(qualifier, "", first, last)
        : new Expression.Cells(
            qualifier.substring(0, across), qualifier.substring(across + 1), first, last);
  }

  private @Nullable Cell constant() {
    String text = peek().text();
    Cell constant =
        switch (peek().kind()) {
          case NUMBER -> number(text);
          case TEXT -> Cell.of(StoredText.decode(text));
          case ERROR -> new Cell.ErrorValue(text);
          case NAME ->
              text.equalsIgnoreCase("TRUE") || text.equalsIgnoreCase("FALSE")
                  ? Cell.of(text.equalsIgnoreCase("TRUE"))
                  : null;
          default -> null;
        };
    if (constant != null) {
      next++;
    }
    // A reference to a deleted sheet is saved as #REF!A1 or #REF!#REF!.
    if (constant instanceof Cell.ErrorValue
        && (peek().kind() == Kind.CELLS || peek().kind() == Kind.ERROR)) {
      next++;
    }
    return constant;
  }

  private static Cell number(String text) {
    double number = Double.parseDouble(text);
    if (Double.isInfinite(number)) {
      throw new SyntaxException();
    }
    return Cell.of(number);
  }

  private List<Expression> arguments() {
    expect("(");
    if (accept(")")) {
      return List.of();
    }
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(peek().is(",") || peek().is(")") ? new Expression.Missing() : binary(0));
    } while (accept(","));
    expect(")");
    return List.copyOf(arguments);
  }

  private Expression arrayConstant() {
    List<List<Cell>> rows = new ArrayList<>();
    do {
      List<Cell> cells = new ArrayList<>();
      do {
        boolean negative = accept("-");
        Cell cell = constant();
        if (cell == null) {
          throw new SyntaxException();
        }
        cells.add(negative && cell instanceof Cell.Numeric size ? Cell.of(-size.value()) : cell);
      } while (accept(","));
      rows.add(cells);
    } while (accept(";"));
    expect("}");
    return new Expression.ArrayConstant(Grid.ofRows(rows, Errors.NA));
  }

  private Token peek() {
    return tokens.get(next);
  }

  private Token take() {
    if (peek().kind() == Kind.END) {
      throw new SyntaxException();
    }
    return tokens.get(next++);
  }

  private boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw new SyntaxException();
    }
  }
}

package runoff.formula.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.formula.syntax.Token.Kind;

/** Edits to a formula's text that leave every other character as it was. */
public final class FormulaText {
  /** Gives a called function's new name, or null to leave the call alone. */
  @FunctionalInterface
  public interface Renaming {
    @Nullable String of(String qualifier, String name);
  }

  private final String formula;
  private final List<Token> tokens;
  private final StringBuilder edited = new StringBuilder();
  private int copied;

  private FormulaText(String formula) {
    this.formula = formula;
    this.tokens = split(formula);
  }

  /** The formula as it reads when copied this far down and to the right. */
  public static String shift(String formula, int rows, int columns) {
    return replaceCells(
        formula,
        (sheet, cells) ->
            Arrays.stream(cells.split(":", -1))
                .map(corner -> shiftCorner(corner, rows, columns))
                .collect(Collectors.joining(":")));
  }

  /**
   * The formula with references replaced.
   *
   * @param replacement from the sheet before the {@code !}, or "", and the text of the cells, to
   *     new text for the cells, or to null to leave them
   */
  public static String replaceCells(
      String formula, BiFunction<String, String, @Nullable String> replacement) {
    FormulaText text = new FormulaText(formula);
    for (int k = 0; k < text.tokens.size(); k++) {
      Token cells = text.tokens.get(k);
      if (cells.kind() == Kind.CELLS) {
        Token first = text.withQualifier(k);
        String replaced =
            replacement.apply(first.kind() == Kind.QUALIFIER ? first.text() : "", cells.text());
        if (replaced != null) {
          text.replace(cells, cells, replaced);
        }
      }
    }
    return text.result();
  }

  /** The formula with calls renamed. A renamed call loses its qualifier. */
  public static String renameCalls(String formula, Renaming renaming) {
    FormulaText text = new FormulaText(formula);
    for (int k = 0; k < text.tokens.size(); k++) {
      Token call = text.tokens.get(k);
      if (call.kind() == Kind.FUNCTION) {
        Token first = text.withQualifier(k);
        String qualifier = first.kind() == Kind.QUALIFIER ? first.text() : "";
        String name = renaming.of(qualifier, Parser.plainName(call.text()));
        if (name != null) {
          text.replace(first, call, name);
        }
      }
    }
    return text.result();
  }

  /** The formula with {@code A1#}, as a person types it, in the form that files store. */
  public static String storeSpillReferences(String formula) {
    FormulaText text = new FormulaText(formula);
    for (int k = 1; k < text.tokens.size(); k++) {
      Token anchor = text.tokens.get(k - 1);
      if (text.tokens.get(k).is("#")
          && (anchor.kind() == Kind.CELLS || anchor.kind() == Kind.NAME)) {
        Token first = text.withQualifier(k - 1);
        String cell = formula.substring(first.start(), anchor.end());
        text.replace(first, text.tokens.get(k), "_xlfn.ANCHORARRAY(" + cell + ")");
      }
    }
    return text.result();
  }

  /**
   * The formula with references to spills replaced.
   *
   * @param replacement from the text of an anchor to that of a range, or to null to leave it
   */
  public static String replaceSpillReferences(
      String formula, Function<String, @Nullable String> replacement) {
    FormulaText text = new FormulaText(storeSpillReferences(formula));
    List<Token> tokens = text.tokens;
    for (int k = 0; k + 4 < tokens.size(); k++) {
      Token call = tokens.get(k);
      int close = tokens.get(k + 2).kind() == Kind.QUALIFIER ? k + 4 : k + 3;
      if (call.kind() == Kind.FUNCTION
          && Parser.plainName(call.text()).equals("ANCHORARRAY")
          && tokens.get(close).is(")")) {
        String range =
            replacement.apply(
                text.formula.substring(tokens.get(k + 2).start(), tokens.get(close).start()));
        if (range != null) {
          text.replace(call, tokens.get(close), range);
        }
      }
    }
    return text.result();
  }

  /** Such as {@code Data!$B$2:$C$5}, or without a sheet if that is "". */
  public static String fixedReference(String sheet, Area area) {
    String cells = area.toString().replaceAll("([A-Z]+)(\\d+)", "\\$$1\\$$2");
    return sheet.isEmpty() ? cells : quoteSheet(sheet) + "!" + cells;
  }

  /** The sheet's name as it stands before a {@code !}. */
  public static String quoteSheet(String name) {
    boolean plain =
        name.matches("[\\p{L}_][\\p{L}\\d_.]*")
            && Area.parse(name) == null
            && !name.matches("(?i)(R\\d*)?(C\\d*)?");
    return plain ? name : "'" + name.replace("'", "''") + "'";
  }

  private static String shiftCorner(String text, int rows, int columns) {
    ReferenceCorner corner = ReferenceCorner.parse(text, 0, 0, false);
    boolean hasColumn = text.chars().anyMatch(Character::isLetter);
    boolean hasRow = Character.isDigit(text.charAt(text.length() - 1));
    String column = (corner.columnFixed() ? "$" : "") + Area.columnName(corner.columnFrom(columns));
    String row = (corner.rowFixed() ? "$" : "") + (corner.rowFrom(rows) + 1);
    return (hasColumn ? column : "") + (hasRow ? row : "");
  }

  private static List<Token> split(String formula) {
    try {
      return Lexer.split(formula);
    } catch (SyntaxException unreadable) {
      return List.of();
    }
  }

  private Token withQualifier(int index) {
    boolean qualified = index > 0 && tokens.get(index - 1).kind() == Kind.QUALIFIER;
    return tokens.get(qualified ? index - 1 : index);
  }

  private void replace(Token first, Token last, String text) {
    edited.append(formula, copied, first.start()).append(text);
    copied = last.end();
  }

  private String result() {
    return edited.append(formula, copied, formula.length()).toString();
  }
}

package runoff.workbook;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.JaroWinklerSimilarity;
import runoff.InputException;
import runoff.cell.Names;
import runoff.formula.book.Book;
import runoff.formula.book.DefinedName;
import runoff.formula.book.Sheet;
import runoff.formula.syntax.Expression;

/** Finds the name or the sheet that an input is for. A refusal lists those that there are. */
record InputTargets(Book book, Function<String, InputException> refusal) {
  private static final int MAX_LISTED = 20;

  DefinedName definedName(Expression.Name named) {
    int scope = named.sheet().isEmpty() ? DefinedName.WORKBOOK : sheet(named.sheet()).index();
    DefinedName name = book.name(named.name(), scope);
    if (name != null) {
      return name;
    }
    List<DefinedName> local =
        book.names().stream().filter(other -> other.name().equalsIgnoreCase(named.name())).toList();
    if (local.size() == 1 && named.sheet().isEmpty()) {
      return local.get(0);
    }
    if (!local.isEmpty()) {
      List<String> sheets =
          book.sheets().stream()
              .filter(sheet -> local.stream().anyMatch(other -> other.scope() == sheet.index()))
              .map(Sheet::name)
              .limit(MAX_LISTED)
              .toList();
      throw refusal.apply(
          "that name belongs to particular sheets. Write it as Sheet!%s, with one of these: %s."
              .formatted(local.get(0).name(), String.join(", ", sheets)));
    }
    List<String> known =
        book.names().stream()
            .map(DefinedName::name)
            .filter(other -> !other.startsWith("_xl"))
            .distinct()
            .sorted(Comparator.comparingDouble(other -> -likeness(named.name(), other)))
            .limit(MAX_LISTED)
            .toList();
    throw refusal.apply(
        "the workbook has no such name. "
            + (known.isEmpty()
                ? "Give a cell, such as Data!B2."
                : "Its names include " + String.join(", ", known) + ", the nearest first."));
  }

  /** A shared beginning counts most, so DiscountCurve is near to DiscountRate. */
  private static double likeness(String typed, String name) {
    return new JaroWinklerSimilarity().apply(Names.normalise(typed), Names.normalise(name));
  }

  Sheet sheet(String name) {
    Sheet sheet =
        name.isEmpty() && book.sheets().size() == 1 ? book.sheets().get(0) : book.sheet(name);
    if (sheet == null || !sheet.isWorksheet()) {
      String sheets =
          book.sheets().stream()
              .filter(Sheet::isWorksheet)
              .map(Sheet::name)
              .limit(MAX_LISTED)
              .collect(Collectors.joining(", "));
      throw refusal.apply(
          (name.isEmpty() ? "it names no sheet" : "the workbook has no sheet '" + name + "'")
              + ". Write Sheet!Cell with one of these: "
              + sheets
              + ".");
    }
    return sheet;
  }
}

package runoff.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.formula.book.Book;
import runoff.formula.book.DefinedName;
import runoff.formula.book.EnteredValue;
import runoff.formula.book.Sheet;
import runoff.formula.syntax.Expression;
import runoff.workbook.archive.Archive;
import runoff.workbook.xml.XmlCursor;

/** The new inputs in their cells, so that they can be checked before the recalculation. */
public final class EnteredInputs {
  /** What a cell's data validation lets a user type. */
  public sealed interface Rule {}

  /** The texts of a list's cells. */
  public record OneOf(List<String> choices) implements Rule {}

  /** A number, and what Excel says to any other value. */
  public record Between(double lowest, double highest, String message) implements Rule {}

  /** A cell that has a new value and a rule. */
  public record Entry(String sheet, Area cell, Cell value, Rule rule) {}

  private static final String FIXED_RANGE = "\\$[A-Z]+\\$\\d+(:\\$[A-Z]+\\$\\d+)?";

  private final Archive archive;
  private final Book book;
  private final List<String> notices;

  EnteredInputs(Archive archive, Book book, List<String> notices) {
    this.archive = archive;
    this.book = book;
    this.notices = notices;
  }

  public NamedCells cells() {
    return NamedCells.of(book);
  }

  /**
   * The new values in cells with a data validation. Rules of other kinds, and those that only warn,
   * are passed over.
   */
  public List<Entry> validated() {
    List<Entry> entries = new ArrayList<>();
    for (Sheet sheet : book.sheets()) {
      if (sheet.hasInputs()) {
        XmlCursor xml = archive.scan(sheet.part());
        while (xml.nextElement()) {
          if (xml.is("dataValidation") && xml.attribute("errorStyle", "stop").equals("stop")) {
            String[] ranges = xml.attribute("sqref", "").split(" ", -1);
            rule(xml, sheet).ifPresent(rule -> collect(sheet, ranges, rule, entries));
          }
        }
      }
    }
    return entries;
  }

  /** The name of the smallest range that holds the cell, or else its address. */
  public String name(Entry entry) {
    return book.names().stream()
        .filter(name -> !name.name().startsWith("_xl") && size(name, entry) > 0)
        .min(Comparator.comparingLong(name -> size(name, entry)))
        .map(DefinedName::name)
        .orElse(entry.cell().toString());
  }

  /** Puts in the choice that the value stands for, and tells the user. */
  public void replace(Entry entry, String choice) {
    sheet(entry).enter(entry.cell().top(), entry.cell().left(), Cell.of(choice));
    notices.add("%s is set to %s.".formatted(place(entry), Names.quote(choice)));
  }

  public InputException refusal(Entry entry, String cure) {
    return refusal(place(entry) + " to " + Names.quote(entry.value().display()), cure);
  }

  public InputException refusal(String what, String why) {
    return new InputException("cannot set " + what + " in " + archive.name() + ": " + why);
  }

  private String place(Entry entry) {
    return name(entry) + " (" + sheet(entry).address(entry.cell()) + ")";
  }

  private Sheet sheet(Entry entry) {
    return Objects.requireNonNull(book.sheet(entry.sheet()));
  }

  /** 0 unless the name holds the entry's cell. */
  private static long size(DefinedName name, Entry entry) {
    return name.expression() instanceof Expression.Cells cells
            && cells.sheet().equalsIgnoreCase(entry.sheet())
            && cells.area(0, 0).overlaps(entry.cell())
        ? cells.area(0, 0).size()
        : 0;
  }

  private static void collect(Sheet sheet, String[] ranges, Rule rule, List<Entry> entries) {
    for (Area area : Arrays.stream(ranges).map(Area::parse).filter(Objects::nonNull).toList()) {
      for (int row = area.top(); row <= Math.min(area.bottom(), sheet.rowCount()); row++) {
        for (int at = area.left(); at <= Math.min(area.right(), sheet.columnCount()); at++) {
          if (sheet.content(row, at) instanceof EnteredValue given) {
            entries.add(new Entry(sheet.name(), Area.cell(row, at), given.value(), rule));
          }
        }
      }
    }
  }

  private static Optional<Rule> rule(XmlCursor xml, Sheet sheet) {
    String type = xml.attribute("type", "");
    boolean between = xml.attribute("operator", "between").equals("between");
    String message = xml.attribute("error", "");
    List<String> formulas = new ArrayList<>();
    for (int depth = xml.depth(); xml.nextChild(depth); ) {
      formulas.add(xml.text());
    }
    if (type.equals("list") && !formulas.isEmpty() && formulas.get(0).matches(FIXED_RANGE)) {
      return Optional.ofNullable(Area.parse(formulas.get(0).replace("$", "")))
          .map(area -> new NamedCells.Block(sheet, area).values().cells().stream())
          .map(cells -> cells.map(Cell::display).filter(text -> !text.isBlank()).toList())
          .map(OneOf::new);
    }
    if (type.equals("decimal")
        && between
        && formulas.size() == 2
        && NamedCells.constant(formulas.get(0)).first() instanceof Cell.Numeric lowest
        && NamedCells.constant(formulas.get(1)).first() instanceof Cell.Numeric highest) {
      return Optional.of(new Between(lowest.value(), highest.value(), message));
    }
    return Optional.empty();
  }
}

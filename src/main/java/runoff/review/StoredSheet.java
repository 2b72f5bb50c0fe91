package runoff.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.workbook.NamedCells;
import runoff.workbook.NamedCells.Block;

/**
 * Finds the cells of one segment in an earlier review's workbook. An origin's label is in the
 * column of the triangle's labels, and an age's is in the triangle's header row, so a row or column
 * that the user inserted has none and is passed over.
 */
record StoredSheet(Path file, NamedCells cells, String name) {
  /** The cells that the actuary fills in. */
  static final List<String> SELECTIONS =
      List.of(
          ReportNames.EXCLUSIONS,
          ReportNames.FACTORS,
          ReportNames.TAIL,
          incurred(ReportNames.EXCLUSIONS),
          incurred(ReportNames.FACTORS),
          incurred(ReportNames.TAIL),
          ReportNames.LOSS_RATIO,
          ReportNames.WEIGHTS,
          ReportNames.OVERRIDE,
          ReportNames.COMMENTS,
          ReportNames.SELECTED_METHOD);

  private static final List<String> DATA =
      List.of(
          ReportNames.TRIANGLE,
          incurred(ReportNames.TRIANGLE),
          ReportNames.PREMIUM,
          ReportNames.PRIOR);

  private static final Pattern VALUED_AT = Pattern.compile("Valued at (.+?)\\.(\\s|$)");

  /** The form that all spellings of an origin's label share: 2020Q1, 2020 Q1 and 2020-q1. */
  static String folded(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[\\s/-]", "").replaceFirst("^0+(?=\\d)", "");
  }

  Optional<Block> find(String definedName) {
    return cells.find(name, definedName);
  }

  Block require(String definedName) {
    return find(definedName).orElseThrow(() -> damaged("has lost the cells named " + definedName));
  }

  InputException damaged(String fault) {
    return new InputException(
        "the sheet %s of %s %s. Mend it, or give --previous a copy that is whole."
            .formatted(Names.quote(name), file, fault));
  }

  /** True if the name is there, but its cells were deleted. */
  boolean hasLost(String definedName) {
    return cells.defines(name, definedName) && find(definedName).isEmpty();
  }

  boolean hasFormulas(String definedName) {
    return find(definedName).filter(Block::hasFormulas).isPresent();
  }

  boolean hasFormulaInputs() {
    return Stream.concat(SELECTIONS.stream(), DATA.stream()).anyMatch(this::hasFormulas);
  }

  /** The segment's value in each column that splits the file. The first release joins them. */
  List<String> key() {
    if (cells.defines(name, ReportNames.KEY)) {
      require(ReportNames.KEY);
      return texts(ReportNames.KEY);
    }
    return cells.defines(name, ReportNames.WEIGHTS) ? List.of() : List.of(title());
  }

  String selectedMethod() {
    return Names.strip(first(ReportNames.SELECTED_METHOD).display());
  }

  Cell first(String definedName) {
    return find(definedName).map(block -> block.values().first()).orElse(Cell.blank());
  }

  /** The name's cells that are not empty. */
  List<String> texts(String definedName) {
    return find(definedName).map(StoredSheet::texts).orElse(List.of());
  }

  /** The date in the line under the title, or "". */
  String valuationInTitle() {
    return heading().stream()
        .map(VALUED_AT::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }

  /** The rows of a range that have a label, by its folded form. */
  Map<String, Integer> rows(Block block) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    for (int row = block.area().top(); row <= block.area().bottom(); row++) {
      String label = label(block, row);
      if (!label.isEmpty()) {
        rows.putIfAbsent(folded(label), row);
      }
    }
    return rows;
  }

  String label(Block block, int row) {
    return Names.strip(block.at(row, require(ReportNames.TRIANGLE).area().left()).display());
  }

  /** The labels of a column's rows. */
  List<String> origins(String definedName) {
    return find(definedName).map(block -> List.copyOf(rows(block).keySet())).orElse(List.of());
  }

  /** A column's cell for each of these origins; a blank where it has none. */
  List<Cell> byOrigin(String definedName, List<String> origins) {
    Optional<Block> block = find(definedName);
    Map<String, Integer> rows = block.map(this::rows).orElse(Map.of());
    List<Cell> found = new ArrayList<>();
    for (String origin : origins) {
      Integer row = rows.get(folded(origin));
      found.add(row == null ? Cell.blank() : block.get().at(row, block.get().area().left()));
    }
    return found;
  }

  /** The sheet's columns that hold the triangle's ages. */
  int[] ageColumns() {
    Block triangle = require(ReportNames.TRIANGLE);
    Area area = triangle.area();
    Optional<Block> ages = find(ReportNames.AGES);
    return IntStream.rangeClosed(area.left() + 1, area.right())
        .filter(column -> !triangle.at(area.top(), column).display().isBlank())
        .filter(
            column ->
                ages.isEmpty()
                    || ages.get().at(ages.get().area().top(), column) instanceof Cell.Numeric)
        .toArray();
  }

  private static String incurred(String name) {
    return Measure.INCURRED.title() + name;
  }

  /** The first release has the segment's name above the line that gives the valuation. */
  private String title() {
    List<String> heading = heading();
    return IntStream.range(1, heading.size())
        .filter(k -> VALUED_AT.matcher(heading.get(k)).find())
        .mapToObj(k -> heading.get(k - 1))
        .findFirst()
        .orElse(heading.isEmpty() ? name : heading.get(0));
  }

  /** The texts in the labels' column, above the triangle. */
  private List<String> heading() {
    Block triangle = require(ReportNames.TRIANGLE);
    return IntStream.range(0, triangle.area().top())
        .mapToObj(row -> label(triangle, row))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  static List<String> texts(Block block) {
    return block.values().cells().stream()
        .map(cell -> Names.strip(cell.display()))
        .filter(text -> !text.isEmpty())
        .toList();
  }
}

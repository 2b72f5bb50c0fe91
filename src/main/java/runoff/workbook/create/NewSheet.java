package runoff.workbook.create;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;

/** A worksheet that is laid out from top to bottom. Rows and columns count from 0. */
public final class NewSheet {
  private static final int CHART_ROWS = 16;

  /** A chart and the cells that it covers. */
  record PlacedChart(Chart chart, Area place) {}

  /** A cell that jumps to the top of another sheet. */
  record Link(Area cell, NewSheet target) {}

  /** Cells that stand out while a condition holds. */
  record Highlight(Area cells, ConditionalStyle shade, String condition) {}

  private final String name;
  private final PageSetup page = new PageSetup();
  final List<List<@Nullable NewCell>> rows = new ArrayList<>();
  final List<Area> merged = new ArrayList<>();
  final List<PlacedChart> charts = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<Highlight> highlights = new ArrayList<>();
  final List<Validation> validations = new ArrayList<>();

  /** Excel keeps names in alphabetical order. */
  final Map<String, Area> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private int nextRow;

  NewSheet(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  public PageSetup page() {
    return page;
  }

  /** These cells as another sheet refers to them. */
  public String reference(Area area) {
    return prefix() + Formulas.fixed(area);
  }

  /** The cells that have this name. */
  public Area named(String definedName) {
    return Objects.requireNonNull(names.get(definedName), definedName);
  }

  String prefix() {
    return "'" + name.replace("'", "''") + "'!";
  }

  /** Sets aside so many rows below all others, and gives the first. */
  public int take(int count) {
    nextRow += count;
    return nextRow - count;
  }

  public void title(String title, String subtitle) {
    text(take(1), 0, title, Style.TITLE);
    text(take(1), 0, subtitle.strip(), Style.REMARK);
  }

  /** A heading after an empty row. What follows it is printed on one page, if it fits on one. */
  public void section(String heading) {
    text(takeAfterGap(1), 0, heading, Style.SECTION);
  }

  /** A short heading, which each page of a wide table repeats, and a line of help beside it. */
  public void section(String heading, String help) {
    section(heading);
    text(nextRow - 1, 1, help, Style.REMARK);
  }

  /**
   * Prints the last section or band of charts on the page of the one before, if they fit on one.
   */
  public void keepWithPrevious() {
    page.keepLastSection();
  }

  /** Leaves all further rows out of the print. */
  public void endPrint() {
    page.printRows(nextRow);
  }

  /** Text that wraps across the page. */
  public void paragraph(String text, Style style) {
    paragraph(take(1), 0, text, style);
  }

  /** Text that wraps between this column and the edge of the page. */
  public void paragraph(int row, int column, String text, Style style) {
    text(row, column, text, style.wrapped());
    mergeToEdge(row, column);
  }

  /** A formula whose text wraps between this column and the edge of the page. */
  public Area liveParagraph(int row, int column, String formula, Style style) {
    mergeToEdge(row, column);
    return formula(row, column, formula, style.wrapped());
  }

  /** Joins the cells between this one and the edge of the page. */
  public void mergeToEdge(int row, int column) {
    if (column < page.columns() - 1) {
      merged.add(new Area(row, column, row, page.columns() - 1));
    }
  }

  /** A table below all other rows, with a header and so many rows. */
  public NewTable table(int height) {
    return new NewTable(this, take(height + 1), height, false);
  }

  public NewTable tableWithTotals(int height) {
    return new NewTable(this, take(height + 2), height, true);
  }

  public Area text(int row, int column, String text, Style style) {
    return value(row, column, Cell.of(text), style);
  }

  public Area value(int row, int column, Cell value, Style style) {
    set(row, column, NewCell.of(value, style));
    return Area.cell(row, column);
  }

  public Area values(int top, int left, Grid values, Style style) {
    for (int row = 0; row < values.rows(); row++) {
      for (int column = 0; column < values.columns(); column++) {
        value(top + row, left + column, values.at(row, column), style);
      }
    }
    return Area.sized(top, left, values.rows(), values.columns());
  }

  public Area formula(int row, int column, String formula, Style style) {
    return spill(Area.cell(row, column), formula, style);
  }

  /** A formula in the area's first cell. The others stay free, formatted for its result. */
  public Area spill(Area area, String formula, Style style) {
    format(area, style);
    set(area.top(), area.left(), NewCell.ofFormula(formula, style, area));
    return area;
  }

  /** Like {@link #spill}, for a formula that works on arrays and calls no Runoff function. */
  public Area array(Area area, String formula, Style style) {
    format(area, style);
    set(
        area.top(),
        area.left(),
        new NewCell(style, Cell.blank(), Formulas.stored(formula), area, true));
    return area;
  }

  /** Joins cells of one row in one style, and gives the first. */
  public Area merge(Area cells, Style style) {
    if (!cells.isCell()) {
      merged.add(cells);
    }
    return format(cells, style).column(0);
  }

  /** Gives the cells a style, and keeps what they hold. */
  public Area format(Area area, Style style) {
    NewCell empty = NewCell.of(Cell.blank(), style);
    for (int row = area.top(); row <= area.bottom(); row++) {
      for (int column = area.left(); column <= area.right(); column++) {
        NewCell old = entryAt(row, column);
        set(row, column, old == null ? empty : old.withStyle(style));
      }
    }
    return area;
  }

  public void link(int row, int column, String text, NewSheet target) {
    links.add(new Link(text(row, column, text, Style.LINK), target));
  }

  /** Gives the cells a name that holds on this sheet. */
  public void define(String definedName, Area area) {
    names.put(definedName, area);
  }

  public void validate(Validation validation) {
    validations.add(validation);
  }

  /**
   * Shades cells while a condition holds. Of two shades, the earlier prevails.
   *
   * @param condition a formula for the first cell, which moves to the others as if it were copied
   */
  public void highlight(Area cells, ConditionalStyle shade, String condition) {
    highlights.add(new Highlight(cells, shade, condition));
  }

  /** Sets aside the rows of one band of charts, and gives the first. */
  public int takeChartRows() {
    return takeAfterGap(CHART_ROWS);
  }

  private int takeAfterGap(int count) {
    page.mayBreakBefore(take(1));
    return take(count);
  }

  /** Places charts side by side across the page, on rows from {@link #takeChartRows}. */
  public void place(int top, List<Chart> band) {
    // One chart alone would be stretched.
    double all = Math.max(1.5, band.stream().mapToDouble(Chart::width).sum());
    double taken = 0;
    for (Chart chart : band) {
      int left = page.columnAt(taken / all);
      taken += chart.width();
      int right = Math.max(left, page.columnAt(taken / all) - 1);
      charts.add(new PlacedChart(chart, new Area(top, left, top + CHART_ROWS - 1, right)));
    }
  }

  /** The last column that is in use from one row to before another. */
  int lastColumn(int from, int to) {
    return rows.stream().limit(to).skip(from).mapToInt(List::size).max().orElse(0) - 1;
  }

  /** The rows in use, with those that only charts cover. */
  int height() {
    return Math.max(nextRow, rows.size());
  }

  /** From the first cell to the last that holds something. */
  Area used() {
    int columns = rows.stream().mapToInt(List::size).max().orElse(1);
    return Area.sized(0, 0, Math.max(1, rows.size()), columns);
  }

  Grid valuesOf(Area area) {
    return Grid.of(
        area.rows(),
        area.columns(),
        (row, column) -> {
          NewCell entry = entryAt(area.top() + row, area.left() + column);
          return entry == null ? Cell.blank() : entry.value();
        });
  }

  @Nullable NewCell entryAt(int row, int column) {
    return row < rows.size() && column < rows.get(row).size() ? rows.get(row).get(column) : null;
  }

  private void set(int row, int column, NewCell entry) {
    while (rows.size() <= row) {
      rows.add(new ArrayList<>());
    }
    List<@Nullable NewCell> cells = rows.get(row);
    if (column >= cells.size()) {
      cells.addAll(Collections.nCopies(column + 1 - cells.size(), null));
    }
    cells.set(column, entry);
  }

  Stream<NewCell> entries() {
    return rows.stream().flatMap(List::stream).filter(Objects::nonNull);
  }

  /** Enters a formula's result. Cells beyond those formatted for it look like its first. */
  void fill(Area area, Grid result) {
    NewCell spare =
        NewCell.of(Cell.blank(), Objects.requireNonNull(entryAt(area.top(), area.left())).style());
    for (int row = 0; row < area.rows(); row++) {
      for (int column = 0; column < area.columns(); column++) {
        NewCell old =
            Objects.requireNonNullElse(entryAt(area.top() + row, area.left() + column), spare);
        set(area.top() + row, area.left() + column, old.withResult(result.at(row, column), area));
      }
    }
  }

  /** Leaves only values. */
  void freeze() {
    rows.forEach(cells -> cells.replaceAll(entry -> entry == null ? null : entry.frozen()));
    validations.clear();
  }
}

package runoff.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.formula.book.Table;
import runoff.layout.TotalFinder;

/** Picks the rows of data out of a file that is meant for a table, and lays them in its columns. */
record TableRows(
    Table table, Grid file, Consumer<String> notices, Function<String, InputException> refusal) {
  /** How far down the headings may stand, below a title and notes. */
  private static final int HEADINGS_WITHIN = 20;

  /** The share by which a total of rounded amounts may differ from their sum. */
  private static final double ROUNDING = 0.001;

  /** The input as wide as the table, with at least one row, and without headings or a total. */
  Input select(Input input) {
    int headings =
        IntStream.range(0, Math.min(file.rows(), HEADINGS_WITHIN))
            .filter(this::holdsHeadings)
            .findFirst()
            .orElse(-1);
    if (headings > 0) {
      notices.accept("What stands above the headings is left out of " + table.name() + ".");
    }
    int first = headings + 1;
    int end = endsWithTotal(first) ? file.rows() - 1 : file.rows();
    List<Integer> places = headings < 0 ? placesInOrder() : placesByHeading(headings);
    return input.rearranged(first, end, places, table.area().columns());
  }

  private boolean holdsHeadings(int row) {
    long known = columns().filter(column -> placeOf(file.at(row, column)) >= 0).count();
    return 2 * known > file.columns();
  }

  /** Where a heading stands in the table, or -1. A file's text has lost the spaces at its ends. */
  private int placeOf(Cell heading) {
    String wanted = Names.strip(heading.display());
    return IntStream.range(0, table.columns().size())
        .filter(place -> Names.strip(table.columns().get(place)).equalsIgnoreCase(wanted))
        .findFirst()
        .orElse(-1);
  }

  /** The headings must be the table's own, in order. Those of calculated columns may be missing. */
  private List<Integer> placesByHeading(int row) {
    List<Integer> places = new ArrayList<>();
    for (int place = 0; place < table.area().columns(); place++) {
      Cell given = places.size() < file.columns() ? file.at(row, places.size()) : Cell.blank();
      if (placeOf(given) == place || (given instanceof Cell.Blank && isCalculated(place))) {
        places.add(place);
      } else if (!isCalculated(place)) {
        throw refusal.apply(
            "%s is a heading of the table %s, but the values have %s there. Give them the table's columns: %s."
                .formatted(
                    table
                        .sheet()
                        .address(Area.cell(table.area().top(), table.area().left() + place)),
                    table.name(),
                    given instanceof Cell.Blank ? "none" : Names.quote(given.display()),
                    String.join(", ", table.columns())));
      }
    }
    return requireAll(places);
  }

  /** Without headings, columns go from left to right, around formulas that they would replace. */
  private List<Integer> placesInOrder() {
    List<Integer> all = IntStream.range(0, table.area().columns()).boxed().toList();
    List<Integer> plain = all.stream().filter(place -> !isCalculated(place)).toList();
    boolean collides =
        columns()
            .filter(column -> !plain.contains(column))
            .anyMatch(
                column ->
                    IntStream.range(0, file.rows())
                        .anyMatch(row -> !file.at(row, column).display().isEmpty()));
    return requireAll(collides && file.columns() == plain.size() ? plain : all);
  }

  private List<Integer> requireAll(List<Integer> places) {
    if (places.size() < file.columns()) {
      throw refusal.apply(
          "the values have %s columns, which is more than the table takes. Give them its columns: %s."
              .formatted(file.columns(), String.join(", ", table.columns())));
    }
    return places.subList(0, file.columns());
  }

  /** As a row of data, the file's own total would be counted twice. */
  private boolean endsWithTotal(int first) {
    int last = file.rows() - 1;
    List<String> labels =
        columns()
            .mapToObj(k -> file.at(last, k))
            .filter(Cell.Text.class::isInstance)
            .map(Cell::display)
            .toList();
    int bottom = table.area().bottom();
    boolean labelledLikeLastRow =
        IntStream.rangeClosed(table.area().left(), table.area().right())
            .mapToObj(column -> table.sheet().value(bottom, column).display())
            .anyMatch(own -> labels.stream().anyMatch(own::equalsIgnoreCase));
    boolean named = labels.stream().anyMatch(TotalFinder::isLabel);
    // A table without a totals row may keep its total as its last row of data.
    boolean labelled =
        table.totalRows() > 0 ? named || labelledLikeLastRow : named && !labelledLikeLastRow;
    if (last > first && labelled && columns().anyMatch(column -> sumsAbove(first, column))) {
      notices.accept("The row of totals is left out of " + table.name() + ".");
      return true;
    }
    if (last >= first && table.totalRows() > 0 && labelledLikeLastRow) {
      throw refusal.apply(
          "the last row of the values is labelled as the table's totals are, but is not the sum of the rows above it. Leave it out.");
    }
    return false;
  }

  private boolean sumsAbove(int first, int column) {
    double sum = 0;
    for (int row = first; row < file.rows() - 1; row++) {
      sum += file.at(row, column) instanceof Cell.Numeric amount ? amount.value() : 0;
    }
    return file.at(file.rows() - 1, column) instanceof Cell.Numeric total
        && Math.abs(total.value() - sum) < ROUNDING * Math.abs(sum);
  }

  private boolean isCalculated(int place) {
    return table.hasFormulas(table.area().left() + place);
  }

  private IntStream columns() {
    return IntStream.range(0, file.columns());
  }
}

package runoff.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.cell.NumberText;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.model.finance.Correlations;

/**
 * Reads correlations between lines of business: one number, or a matrix with or without labels. One
 * side of the diagonal may be blank, and so may the diagonal. A diagonal of 100 means per cent.
 */
public final class CorrelationReader {
  private final Range range;
  private final int lines;

  // The range's rows and columns that belong to the matrix and its labels.
  private final int[] rows;
  private final int[] columns;

  /** The rows of labels above the numbers, and the columns of labels before them. */
  private final int top;

  private final int left;

  private CorrelationReader(Range range, int lines, IntStream rows, IntStream columns) {
    this.range = range;
    this.lines = lines;
    this.rows = rows.toArray();
    this.columns = columns.toArray();
    this.top = this.rows.length - lines;
    this.left = this.columns.length - lines;
  }

  /** The whole range, or else what is left without its blank lines and titles. */
  private static CorrelationReader find(Range range, int lines) {
    CorrelationReader whole =
        new CorrelationReader(
            range, lines, IntStream.range(0, range.rows()), IntStream.range(0, range.columns()));
    if (whole.fits()) {
      return whole;
    }
    int[] filled =
        IntStream.of(whole.rows).filter(r -> whole.holds(r, c -> !c.isBlankOrZero())).toArray();
    long titles =
        IntStream.of(filled)
            .limit(Math.max(0, filled.length - lines - 1))
            .takeWhile(r -> !whole.holds(r, c -> !c.isBlankOrZero() && !isWord(c)))
            .count();
    CorrelationReader trimmed =
        new CorrelationReader(
            range,
            lines,
            IntStream.of(filled).skip(titles),
            IntStream.of(whole.columns)
                .filter(
                    c ->
                        IntStream.of(filled)
                            .skip(titles)
                            .anyMatch(r -> !range.cell(r, c).isBlankOrZero())));
    if (!trimmed.fits()) {
      throw new ArgumentException(
          ("%s is %s × %s cells, which are not a matrix for %s reserves. Select a row and a column"
                  + " for each, with any labels above and before them, or give one number.")
              .formatted(range.name(), range.rows(), range.columns(), lines));
    }
    return trimmed;
  }

  private boolean holds(int row, Predicate<Cell> wanted) {
    return IntStream.of(columns).anyMatch(column -> wanted.test(range.cell(row, column)));
  }

  private boolean fits() {
    if (top < 0 || top > 1 || left < 0 || left > 1) {
      return false;
    }
    // A 1 in the corner shows a matrix without labels that has one line too many.
    Cell corner = range.cell(rows[0], columns[0]);
    return (top + left < 2 || isWord(corner) || corner.isBlankOrZero())
        && areLabels(columnLabels())
        && areLabels(rowLabels());
  }

  /**
   * The correlations in these cells.
   *
   * @param names the lines' names, by which a labelled matrix is matched; empty if they have none
   * @throws ArgumentException if the cells do not fit the lines, or if no lines can have these
   *     correlations
   */
  public static Correlations read(Range range, int lines, List<String> names, Notes notes) {
    List<String> numbered = IntStream.rangeClosed(1, lines).mapToObj(k -> "line " + k).toList();
    if ((range.rows() == 1 && range.columns() == 1) || lines > Correlations.MAX_LINES) {
      return Correlations.uniform(
          names.isEmpty() ? numbered : names,
          lines > Correlations.MAX_LINES ? 0 : range.number(0, 0));
    }
    CorrelationReader reader = find(range, lines);
    List<String> labels = reader.left == 1 ? reader.rowLabels() : reader.columnLabels();
    double[][] matrix = reader.matrix(notes);
    if (labels.stream().allMatch(label -> NumberText.parse(label).isPresent())
        && positions(names, labels).length == 0) {
      return new Correlations(names.isEmpty() ? numbered : names, matrix);
    }
    if (names.isEmpty()) {
      notes.add("The reserves have no names, and are taken in the order of " + range.name() + ".");
      return new Correlations(labels, matrix);
    }
    int[] order = positions(names, labels);
    if (order.length == 0) {
      throw new ArgumentException(
          "%s is labelled %s, but the reserves are named %s. Give both the same names."
              .formatted(range.name(), Notes.abridge(labels), Notes.abridge(names)));
    }
    return new Correlations(
        names,
        IntStream.of(order)
            .mapToObj(i -> Vectors.of(lines, l -> matrix[i][order[l]]))
            .toArray(double[][]::new));
  }

  /** Where each name stands among the labels, or nothing unless they match one to one. */
  public static int[] positions(List<String> names, List<String> labels) {
    List<String> known = labels.stream().map(Names::normalise).toList();
    int[] found = names.stream().mapToInt(name -> known.indexOf(Names.normalise(name))).toArray();
    return IntStream.of(found).filter(k -> k >= 0).distinct().count() == labels.size()
            && found.length == labels.size()
        ? found
        : new int[0];
  }

  /** The whole matrix, in the order of the rows. */
  private double[][] matrix(Notes notes) {
    int[] matched = positions(rowLabels(), columnLabels());
    int[] order = matched.length > 0 ? matched : IntStream.range(0, lines).toArray();
    double[][] given = new double[lines][];
    boolean above = false;
    boolean below = false;
    for (int i = 0; i < lines; i++) {
      int row = rows[top + i];
      given[i] = Vectors.of(lines, l -> range.number(row, columns[left + order[l]]));
      for (int l = 0; l < lines; l++) {
        above |= l > i && given[i][l] != 0;
        below |= l < i && given[i][l] != 0;
      }
    }
    boolean perCent = IntStream.range(0, lines).allMatch(i -> given[i][i] == 100);
    boolean noDiagonal = IntStream.range(0, lines).allMatch(i -> given[i][i] == 0);
    if (perCent) {
      notes.add(range.name() + " has 100 on its diagonal, and is read as per cent.");
    }
    if (above != below) {
      notes.add(range.name() + " is given on one side of its diagonal, and is mirrored.");
    }
    double[][] matrix = new double[lines][lines];
    for (int i = 0; i < lines; i++) {
      for (int l = 0; l < lines; l++) {
        double value = above != below && (l > i) != above ? given[l][i] : given[i][l];
        matrix[i][l] = i == l && noDiagonal ? 1 : value / (perCent ? 100 : 1);
      }
    }
    return matrix;
  }

  private List<String> rowLabels() {
    return IntStream.range(0, left * lines).mapToObj(i -> text(top + i, 0)).toList();
  }

  private List<String> columnLabels() {
    return IntStream.range(0, top * lines).mapToObj(l -> text(0, left + l)).toList();
  }

  /** Labels are words, or codes that are whole numbers. */
  private static boolean areLabels(List<String> texts) {
    return texts.stream()
        .allMatch(
            text ->
                !text.isEmpty()
                    && (NumberText.parse(text).isEmpty() || text.matches("0*[1-9]\\d*")));
  }

  private static boolean isWord(Cell cell) {
    return cell instanceof Cell.Text text && NumberText.parse(text.value()).isEmpty();
  }

  private String text(int row, int column) {
    return Names.strip(range.cell(rows[row], columns[column]).display());
  }
}

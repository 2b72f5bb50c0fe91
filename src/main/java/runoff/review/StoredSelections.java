package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;
import runoff.workbook.NamedCells.Block;

/**
 * Reads a segment's selections back from its sheet, and works out its ultimates from them. The
 * results that the workbook has saved may be stale or errors, so they are only compared.
 *
 * @param remarks is told what could not be read
 */
record StoredSelections(
    StoredSheet sheet, Analyses analyses, Segment segment, Consumer<String> remarks) {
  /** Saved ultimates that are this close, as a share, agree with the inputs. */
  private static final double AGREEMENT = 1e-6;

  SegmentReview review() {
    noteCells();
    Selections selections = selections();
    SegmentProjector projector = new SegmentProjector(segment, analyses, selections);
    SegmentReview review = projector.review(selections, analysis -> new Notes());
    compareWithSaved(Vectors.sum(review.ultimate()));
    return review;
  }

  private void noteCells() {
    for (String name : StoredSheet.SELECTIONS) {
      if (sheet.hasLost(name)) {
        remarks.accept("The cells named " + name + " were deleted, so nothing of them is carried.");
      } else if (sheet.hasFormulas(name)) {
        remarks.accept("The formulas in " + name + " are carried over as their values.");
      }
    }
  }

  private Selections selections() {
    List<String> origins = segment.latest().origins();
    Map<Measure, PatternSelections> patterns = new EnumMap<>(Measure.class);
    analyses.measures().forEach(measure -> patterns.put(measure, pattern(measure)));
    return new Selections(
        patterns,
        numbers(ReportNames.LOSS_RATIO, sheet.byOrigin(ReportNames.LOSS_RATIO, origins)),
        "",
        weights(origins),
        numbers(ReportNames.OVERRIDE, sheet.byOrigin(ReportNames.OVERRIDE, origins)),
        sheet.byOrigin(ReportNames.COMMENTS, origins).stream().map(Cell::display).toList(),
        sheet.selectedMethod());
  }

  private PatternSelections pattern(Measure measure) {
    Triangle triangle = segment.triangle(measure);
    int[] columns = Arrays.copyOf(sheet.ageColumns(), triangle.ages() - 1);
    boolean[][] exclusions = new boolean[triangle.origins()][columns.length];
    Optional<Block> marks = sheet.find(analyses.name(measure, ReportNames.EXCLUSIONS));
    Map<String, Integer> rows = marks.map(sheet::rows).orElse(Map.of());
    for (int origin = 0; origin < exclusions.length; origin++) {
      Integer row = rows.get(StoredSheet.folded(triangle.originLabel(origin)));
      for (int age = 0; row != null && age < columns.length; age++) {
        Cell mark = marks.orElseThrow().at(row, columns[age]);
        exclusions[origin][age] = !(mark.display().isEmpty() || StoredData.number(mark) == 0);
      }
    }
    String name = analyses.name(measure, ReportNames.FACTORS);
    Optional<Block> factors = sheet.find(name);
    List<Cell> typed =
        Arrays.stream(columns)
            .mapToObj(at -> factors.map(row -> row.at(row.area().top(), at)).orElse(Cell.blank()))
            .map(cell -> cell.isBlankOrZero() ? Cell.blank() : cell)
            .toList();
    return new PatternSelections(
        exclusions, numbers(name, typed), tail(analyses.name(measure, ReportNames.TAIL)));
  }

  private Cell tail(String name) {
    Cell tail = sheet.first(name);
    if (tail instanceof Cell.ErrorValue) {
      remarks.accept("%s holds %s, so it starts again at 1.".formatted(name, tail.display()));
    }
    return tail.isBlankOrZero() || tail instanceof Cell.ErrorValue ? Cell.of(1) : tail;
  }

  private double[][] weights(List<String> origins) {
    double[][] weights = new double[origins.size()][analyses.all().size()];
    Optional<Block> body = sheet.find(ReportNames.WEIGHTS);
    if (body.isEmpty()) {
      return weights;
    }
    Block titles = sheet.require(ReportNames.WEIGHT_METHODS);
    Map<String, Integer> rows = sheet.rows(body.get());
    List<Integer> columns =
        IntStream.rangeClosed(titles.area().left(), titles.area().right()).boxed().toList();
    for (int k = 0; k < analyses.all().size(); k++) {
      int index = k;
      // A heading that was reworded is known by its place, as long as no column was inserted.
      int column =
          columns.stream()
              .filter(at -> analyses.indexOf(titles.at(titles.area().top(), at).display()) == index)
              .findFirst()
              .orElse(columns.size() == analyses.all().size() ? columns.get(k) : -1);
      if (column < 0) {
        throw sheet.damaged("has no weights headed " + Names.quote(analyses.all().get(k).title()));
      }
      List<Cell> cells = new ArrayList<>();
      for (String origin : origins) {
        Integer row = rows.get(StoredSheet.folded(origin));
        cells.add(row == null ? Cell.blank() : body.get().at(row, column));
      }
      double[] numbers = numbers(ReportNames.WEIGHTS, cells);
      for (int origin = 0; origin < numbers.length; origin++) {
        weights[origin][k] = Double.isNaN(numbers[origin]) ? 0 : numbers[origin];
      }
    }
    return weights;
  }

  /** NaN for a blank, and with a remark for all else that is no number. */
  private double[] numbers(String name, List<Cell> cells) {
    List<String> unread =
        cells.stream()
            .filter(cell -> !(cell instanceof Cell.Numeric) && !cell.display().isBlank())
            .map(cell -> Names.quote(cell.display()))
            .distinct()
            .toList();
    if (!unread.isEmpty()) {
      remarks.accept(
          "%s holds what is no number, which is not carried over: %s."
              .formatted(name, Notes.abridge(unread)));
    }
    return cells.stream().mapToDouble(StoredData::number).toArray();
  }

  private void compareWithSaved(double ultimate) {
    double saved = savedUltimate();
    if (Math.abs(saved - ultimate) > AGREEMENT * Math.abs(ultimate)) {
      remarks.accept(
          String.format(
              Locale.ROOT,
              "The previous workbook shows an ultimate of %,.2f, but its inputs give %,.2f, from"
                  + " which the change is measured. It was saved without being recalculated, or a"
                  + " formula was overwritten.",
              saved,
              ultimate));
    }
  }

  /** The first release has no name for the ultimates, but they are in the rows of Latest. */
  private double savedUltimate() {
    Optional<Block> named = sheet.find(ReportNames.ULTIMATE);
    Optional<Block> rows = named.or(() -> sheet.find(ReportNames.LATEST));
    if (rows.isEmpty()) {
      return Double.NaN;
    }
    Block block = rows.get();
    Area area = block.area();
    int column =
        IntStream.rangeClosed(area.left(), block.wholeSheet().area().right())
            .filter(
                at ->
                    named.isPresent()
                        || block.at(area.top() - 1, at).display().equals("Selected ultimate"))
            .findFirst()
            .orElse(-1);
    Map<String, Integer> byLabel = sheet.rows(block);
    return segment.latest().origins().stream()
        .map(origin -> byLabel.get(StoredSheet.folded(origin)))
        .mapToDouble(
            row ->
                row == null || column < 0
                    ? Double.NaN
                    : StoredData.number(block.saved(row, column)))
        .sum();
  }
}

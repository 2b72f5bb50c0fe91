package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import runoff.ArgumentException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.NumberText;
import runoff.cell.Period;
import runoff.claims.LatestDiagonal;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Notes;
import runoff.model.Vectors;
import runoff.triangle.Triangle;
import runoff.workbook.NamedCells.Block;

/**
 * Reads a segment's triangles and premiums back from its sheet.
 *
 * @param usualAges today's first two ages in months, for a sheet whose ages are only numbered
 */
record StoredData(StoredSheet sheet, Analyses analyses, double[] usualAges) {
  Segment segment() {
    double[] ages = ages();
    Map<Measure, Triangle> triangles = new EnumMap<>(Measure.class);
    for (Measure measure : analyses.measures()) {
      triangles.put(measure, triangle(analyses.name(measure, ReportNames.TRIANGLE), ages));
    }
    Triangle first = triangles.values().iterator().next();
    if (!triangles.values().stream().allMatch(first::hasShapeOf)) {
      throw sheet.damaged("has paid and incurred triangles of different shapes");
    }
    Segment onCycle = Segment.of(sheet.key(), triangles, new double[0], new double[0], new Notes());
    return new Segment(sheet.key(), onCycle.triangles(), latest(onCycle), "", List.of(), List.of());
  }

  static double number(Cell cell) {
    return cell instanceof Cell.Numeric number ? number.value() : Double.NaN;
  }

  /** On the cycle the latest amounts are the triangles' own, whatever the sheet has saved. */
  private LatestDiagonal latest(Segment onCycle) {
    LatestDiagonal last = onCycle.latest();
    List<String> origins = last.origins();
    double[] elapsed = last.elapsed();
    Map<Measure, double[]> amounts = last.amounts();
    int monthsOff = monthsOffCycle(last);
    if (monthsOff > 0) {
      Block age = sheet.require(ReportNames.AGE);
      origins =
          sheet.rows(age).values().stream()
              .filter(row -> age.at(row, age.area().left()) instanceof Cell.Numeric)
              .map(row -> sheet.label(age, row))
              .toList();
      if (origins.size() < last.origins().size()) {
        throw sheet.damaged("has fewer latest amounts than origins");
      }
      double[] months = required(ReportNames.AGE, origins);
      elapsed = Vectors.of(months.length, i -> months[i] / analyses.originMonths());
      amounts = new EnumMap<>(Measure.class);
      for (Measure measure : analyses.measures()) {
        amounts.put(measure, required(analyses.name(measure, ReportNames.LATEST), origins));
      }
      double[] paid = amounts.get(Measure.PAID);
      double[] incurred = amounts.get(Measure.INCURRED);
      if (paid != null && incurred != null) {
        amounts.put(Measure.CASE, Vectors.of(paid.length, i -> incurred[i] - paid[i]));
      }
    }
    double[] premium = volume(ReportNames.PREMIUM, origins);
    return new LatestDiagonal(
        origins,
        elapsed,
        filled(ReportNames.OCCURRED, origins, 1),
        amounts,
        premium,
        premium,
        volume(ReportNames.PRIOR, origins),
        monthsOff);
  }

  /** Off the cycle, the latest amounts are typed in, at ages that the triangle has not reached. */
  private int monthsOffCycle(LatestDiagonal last) {
    if (sheet.hasFormulas(ReportNames.LATEST)) {
      return 0;
    }
    double[] months = filled(ReportNames.AGE, last.origins(), 0);
    return IntStream.range(0, months.length)
        .map(i -> (int) Math.round(months[i] - last.elapsed()[i] * analyses.originMonths()))
        .filter(later -> later > 0)
        .min()
        .orElse(0);
  }

  private double[] volume(String name, List<String> origins) {
    return sheet.find(name).isEmpty() ? new double[0] : filled(name, origins, 0);
  }

  private double[] filled(String name, List<String> origins, double forBlank) {
    return sheet.byOrigin(name, origins).stream()
        .mapToDouble(cell -> cell instanceof Cell.Numeric number ? number.value() : forBlank)
        .toArray();
  }

  private double[] required(String name, List<String> origins) {
    double[] numbers = filled(name, origins, Double.NaN);
    if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      throw sheet.damaged("lacks a number in the cells named " + name);
    }
    return numbers;
  }

  /** In months. The first release has only labels, which are months if they step by a period. */
  private double[] ages() {
    Block row = sheet.find(ReportNames.AGES).orElseGet(() -> sheet.require(ReportNames.TRIANGLE));
    double[] numbers =
        Arrays.stream(sheet.ageColumns())
            .mapToDouble(column -> number(row.at(row.area().top(), column)))
            .toArray();
    boolean months =
        sheet.find(ReportNames.AGES).isPresent()
            || (numbers.length > 1
                && numbers[0] > 0
                && numbers[1] - numbers[0] > 1
                && Period.ofMonths((int) (numbers[1] - numbers[0])).isPresent());
    return months
        ? numbers
        : Vectors.of(numbers.length, k -> usualAges[0] + k * (usualAges[1] - usualAges[0]));
  }

  private Triangle triangle(String name, double[] ages) {
    Block block = sheet.require(name);
    Area area = block.area();
    int[] columns = sheet.ageColumns();
    List<String> origins = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (int row = area.top() + 1; row <= area.bottom(); row++) {
      double[] amounts = amounts(block, row, columns);
      // A row without an amount is the user's own, such as a note.
      if (!sheet.label(block, row).isEmpty() && !Vectors.isAllNaN(amounts)) {
        origins.add(sheet.label(block, row));
        rows.add(amounts);
      }
    }
    try {
      int width = rows.isEmpty() ? 0 : rows.get(0).length;
      double step = width > 1 ? ages[1] - ages[0] : analyses.originMonths();
      return Triangle.ofCumulative(
              (int) Math.max(1, Math.round(analyses.originMonths() / step)),
              rows.toArray(double[][]::new))
          .withLabels(
              origins,
              IntStream.range(0, width)
                  .mapToObj(age -> block.at(area.top(), columns[age]).display())
                  .toList())
          .withElapsed(Vectors.of(width, age -> ages[age] / analyses.originMonths()));
    } catch (ArgumentException noTriangle) {
      throw sheet.damaged("has no triangle of amounts in the cells named " + name);
    }
  }

  /** Up to the last cell that is not empty, with NaN for a hole. */
  private double[] amounts(Block block, int row, int[] columns) {
    int length = columns.length;
    while (length > 0 && block.at(row, columns[length - 1]).display().isBlank()) {
      length--;
    }
    return Vectors.of(
        length,
        age -> {
          Cell cell = block.at(row, columns[age]);
          if (cell instanceof Cell.ErrorValue) {
            throw sheet.damaged(
                "has the error %s in the triangle's cell %s"
                    .formatted(cell.display(), Area.cellName(row, columns[age])));
          }
          return cell instanceof Cell.Text text
              ? NumberText.parse(text.value()).map(NumberText::certainValue).orElse(Double.NaN)
              : number(cell);
        });
  }
}

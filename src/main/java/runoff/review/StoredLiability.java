package runoff.review;

import static runoff.function.catalogue.DiscountOptions.MOST_PERIODS_PER_YEAR;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import runoff.InputException;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.cell.NumberText;
import runoff.function.catalogue.Refusals;
import runoff.layout.CorrelationReader;
import runoff.layout.Range;
import runoff.layout.YieldCurveReader;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.model.YieldCurve;
import runoff.model.finance.Correlations;

/**
 * The liability's inputs in an earlier review's workbook. One that has no liability gives its
 * discount rate and its level, and the starting values for the rest.
 */
final class StoredLiability {
  private final StoredReview workbook;
  private final Map<List<String>, StoredSheet> sheets = new HashMap<>();

  StoredLiability(StoredReview workbook) {
    this.workbook = workbook;
    workbook.sheets().forEach(sheet -> sheets.put(sheet.key(), sheet));
  }

  boolean hasLiability() {
    return workbook.find(LiabilityNames.RISK_METHOD).isPresent();
  }

  /** The flags that the review was given, as {@link LiabilityChoices#flags} has them. */
  Map<String, String> flags() {
    return workbook.list(LiabilityNames.FLAGS);
  }

  LiabilityBasis basis(int usualPeriodsPerYear) {
    String method = Names.strip(cell(LiabilityNames.RISK_METHOD).display());
    boolean byCost = method.equalsIgnoreCase(LiabilityBasis.BY_COST_OF_CAPITAL);
    if (hasLiability() && !byCost && !method.equalsIgnoreCase(LiabilityBasis.BY_LEVEL)) {
      throw unreadable(
          "%s is %s. Choose %s or %s."
              .formatted(
                  LiabilityNames.RISK_METHOD,
                  Names.quote(method),
                  LiabilityBasis.BY_LEVEL,
                  LiabilityBasis.BY_COST_OF_CAPITAL));
    }
    return new LiabilityBasis(
        curve(),
        (int) input(LiabilityNames.PERIODS_PER_YEAR, usualPeriodsPerYear, 1, MOST_PERIODS_PER_YEAR),
        byCost,
        input(ReportNames.LEVELS.get(0), Assumptions.DEFAULT_LEVEL, 1e-9, 1 - 1e-9),
        input(LiabilityNames.COST_OF_CAPITAL, LiabilityBasis.STARTING_COST, 0, 1 - 1e-9),
        input(LiabilityNames.CAPITAL_LEVEL, LiabilityBasis.STARTING_CAPITAL_LEVEL, 0.5, 1 - 1e-9));
  }

  /** The segment's liability on its own inputs. */
  SegmentLiability segment(SegmentReview before, LiabilityBasis basis) {
    StoredSheet sheet = Objects.requireNonNull(sheets.get(before.segment().key()));
    return new SegmentLiability(
        before,
        basis,
        expenseRatio(sheet),
        ceded(sheet, before.origins()),
        rangeMethods(
            RangeMethods.of(before.analyses()),
            sheet.first(LiabilityNames.RANGE_METHOD).display(),
            on(sheet)));
  }

  /** The inputs alone, for which no method is fitted. */
  StatedBasis stated() {
    List<StoredSheet> all = workbook.sheets();
    return new StatedBasis(
        basis(1),
        all.stream().mapToDouble(this::expenseRatio).toArray(),
        all.stream()
            .map(sheet -> ceded(sheet, sheet.origins(LiabilityNames.CEDED)))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  private double expenseRatio(StoredSheet sheet) {
    requireCells(sheet, LiabilityNames.EXPENSE_RATIO);
    Cell ratio = sheet.first(LiabilityNames.EXPENSE_RATIO);
    return number(ratio, LiabilityNames.EXPENSE_RATIO + on(sheet), 0, 1);
  }

  private double[] ceded(StoredSheet sheet, List<String> origins) {
    requireCells(sheet, LiabilityNames.CEDED);
    return sheet.byOrigin(LiabilityNames.CEDED, origins).stream()
        .mapToDouble(cell -> number(cell, LiabilityNames.CEDED + on(sheet), 0, 1))
        .toArray();
  }

  private static void requireCells(StoredSheet sheet, String name) {
    if (sheet.hasLost(name)) {
      throw sheet.damaged("has lost the cells named " + name);
    }
  }

  private static String on(StoredSheet sheet) {
    return " on the sheet " + Names.quote(sheet.name());
  }

  private List<Analysis> rangeMethods(List<Analysis> all, String title, String on) {
    if (title.isBlank()) {
      return all;
    }
    return List.of(
        RangeMethods.titled(all, title)
            .orElseThrow(
                () ->
                    unreadable(
                        "%s%s is %s. Choose one of the methods that are listed below it."
                            .formatted(LiabilityNames.RANGE_METHOD, on, Names.quote(title)))));
  }

  /** Under the names of the matrix's own rows; empty if the workbook has no matrix. */
  Optional<Correlations> correlations() {
    return workbook.find(LiabilityNames.CORRELATIONS).map(this::correlations);
  }

  /** The total that the workbook shows, or NaN. */
  double closing() {
    return StoredData.number(cell(LiabilityNames.CLOSING));
  }

  private Correlations correlations(Grid matrix) {
    List<String> labels =
        workbook
            .find(LiabilityNames.CORRELATION_LINES)
            .orElseThrow(() -> unreadable("It has lost the names of the correlations' lines."))
            .cells()
            .stream()
            .map(Cell::display)
            .filter(label -> !label.isBlank())
            .toList();
    Range range = new Range(LiabilityNames.CORRELATIONS, matrix, null);
    return read(() -> CorrelationReader.read(range, labels.size(), labels, new Notes()));
  }

  private YieldCurve curve() {
    return workbook
        .find(LiabilityNames.CURVE)
        .map(cells -> new Range(LiabilityNames.CURVE, cells, null))
        .map(range -> read(() -> YieldCurveReader.read(range, new Notes())))
        .orElseGet(() -> LiabilityBasis.flat(input(ReportNames.DISCOUNT_RATE, 0, -0.99, 1)));
  }

  private Cell cell(String name) {
    return workbook.find(name).map(Grid::first).orElse(Cell.blank());
  }

  private double input(String name, double usual, double lowest, double highest) {
    return workbook.find(name).isEmpty() ? usual : number(cell(name), name, lowest, highest);
  }

  /** A blank is 0, as it is in the workbook's formulas. */
  private double number(Cell cell, String name, double lowest, double highest) {
    double number =
        cell instanceof Cell.Text text
            ? NumberText.parse(text.value()).map(NumberText::certainValue).orElse(Double.NaN)
            : StoredData.number(cell);
    number = cell.isBlankOrZero() ? 0 : number;
    if (!(number >= lowest && number <= highest)) {
      throw unreadable(
          "%s holds %s. Enter a number from %s to %s."
              .formatted(name, Names.quote(cell.display()), rounded(lowest), rounded(highest)));
    }
    return number;
  }

  private static String rounded(double bound) {
    return Cell.of(Math.rint(bound * 100) / 100).display();
  }

  private <T> T read(Supplier<T> reader) {
    try {
      return Refusals.explained(reader);
    } catch (FitException refused) {
      throw unreadable(String.valueOf(refused.getMessage()));
    }
  }

  private InputException unreadable(String cause) {
    return new InputException(
        "the opening liability cannot be worked out from " + workbook.file() + ". " + cause);
  }
}

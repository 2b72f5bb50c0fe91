package runoff.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Area;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.claims.SegmentKeys;
import runoff.function.catalogue.ReservingMethod;
import runoff.workbook.NamedCells;
import runoff.workbook.NamedCells.Block;
import runoff.workbook.Password;
import runoff.workbook.archive.FileKind;

/**
 * The workbook of an earlier review, as its user left it. Sheets may have been renamed or added,
 * and rows or columns inserted, so everything is found through the defined names.
 *
 * <p>A report of the first release has no {@link ReviewRecord}. Its options are read from the sheet
 * of its discount rate, and the rest from the titles of its segments.
 */
public final class StoredReview {
  private final Path file;
  private final NamedCells cells;
  private final List<StoredSheet> sheets;
  private final boolean recorded;
  private final ReviewRecord record;

  private StoredReview(Path file, NamedCells cells) {
    this.file = file;
    this.cells = cells;
    List<StoredSheet> all =
        cells.sheetsDefining(ReportNames.TRIANGLE).stream()
            .filter(sheet -> cells.defines(sheet, ReportNames.SELECTED_METHOD))
            .map(sheet -> new StoredSheet(file, cells, sheet))
            .toList();
    if (all.isEmpty()) {
      throw new InputException(
          file
              + " is not a review: none of its sheets has the names Triangle and SelectedMethod."
              + " Give --previous a report that runoff reserve wrote with -o.");
    }
    this.sheets = withoutCopies(all);
    Optional<Block> lines = cells.find(ReportNames.RECORD);
    this.recorded = lines.isPresent();
    if (!recorded && cells.defines(all.get(0).name(), ReportNames.WEIGHTS)) {
      throw new InputException(
          "%s has lost the cells named %s, which say how the review was made. Use a copy that still has its Basis sheet."
              .formatted(file, ReportNames.RECORD));
    }
    this.record = new ReviewRecord(lines.map(StoredReview::lines).orElseGet(this::firstRelease));
  }

  /**
   * Reads the workbook.
   *
   * @throws InputException if it cannot be opened, or is no review
   */
  public static StoredReview open(Path file, @Nullable Password password) throws IOException {
    if (Files.isRegularFile(file) && Files.size(file) > 0 && !FileKind.mayBeWorkbook(file)) {
      throw new InputException(
          file
              + " is not a workbook. Give --previous the last review's .xlsx report, which runoff"
              + " reserve wrote with -o.");
    }
    StoredReview review = new StoredReview(file, NamedCells.open(file, password));
    // Runoff's own results are worked out again from the inputs. Only these need the formulas.
    if (review.sheets.stream().anyMatch(StoredSheet::hasFormulaInputs)) {
      review.cells.recalculate();
    }
    return review;
  }

  /** A workbook whose formulas have just been calculated. Its refusals name no file. */
  static StoredReview recalculated(NamedCells cells) {
    return new StoredReview(Path.of(""), cells);
  }

  public Path file() {
    return file;
  }

  /** The values of a name of the whole workbook, such as DiscountRate. */
  public Optional<Grid> find(String name) {
    return cells.find(name).map(Block::values);
  }

  /** As text: "2025-09-30", or "" if the workbook does not say. */
  public String valuation() {
    return record.get(ReviewRecord.VALUATION);
  }

  /** Empty if the origins have numbers in place of dates. */
  public Optional<LocalDate> valuationDate() {
    try {
      return Optional.of(LocalDate.parse(valuation()));
    } catch (DateTimeParseException noDate) {
      return Optional.empty();
    }
  }

  public boolean namesMeasures() {
    return !record.get(ReviewRecord.MEASURES).isEmpty();
  }

  public List<ReservingMethod> methods() {
    return listed(
        record.get(ReviewRecord.METHODS), ReservingMethod.values(), ReservingMethod::word);
  }

  /** The methods that some segment selects by name. */
  public List<ReservingMethod> selectedMethods() {
    Analyses analyses = analyses(measures(), 1);
    return sheets.stream()
        .map(sheet -> analyses.indexOf(sheet.selectedMethod()))
        .filter(index -> index >= 0)
        .map(index -> analyses.all().get(index).method())
        .distinct()
        .toList();
  }

  /** The subjects and texts of a named list; empty if the workbook lacks it. */
  Map<String, String> list(String name) {
    return cells.find(name).map(StoredReview::lines).orElse(Map.of());
  }

  /** True unless the first release wrote it. */
  boolean isRecorded() {
    return recorded;
  }

  ReviewRecord record() {
    return record;
  }

  /** One for each segment. */
  List<StoredSheet> sheets() {
    return sheets;
  }

  List<Measure> measures() {
    String words = record.get(namesMeasures() ? ReviewRecord.MEASURES : ReviewRecord.AMOUNT);
    return words.isEmpty() ? List.of(Measure.PAID) : listed(words, Measure.values(), Measure::word);
  }

  /** Its analyses, if its triangles are taken for these measures. */
  Analyses analyses(List<Measure> measures, int originMonths) {
    Map<String, Grid> options = new LinkedHashMap<>();
    record.options().forEach((name, text) -> options.put(name, NamedCells.constant(text)));
    return new Analyses(measures, namesMeasures(), methods(), options, originMonths);
  }

  /** A copy of a segment's sheet has its names too, but the other sheets use only the original. */
  private List<StoredSheet> withoutCopies(List<StoredSheet> all) {
    Map<List<String>, List<StoredSheet>> byKey =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    sheet -> SegmentKeys.folded(sheet.key()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<StoredSheet> originals = new ArrayList<>();
    for (List<StoredSheet> twins : byKey.values()) {
      List<StoredSheet> used =
          twins.stream().filter(s -> twins.size() == 1 || cells.isUsedElsewhere(s.name())).toList();
      if (used.size() != 1) {
        throw new InputException(
            "the sheets %s and %s of %s are for the same segment. Delete the copy, so that it is clear which holds the selections."
                .formatted(
                    Names.quote(twins.get(0).name()), Names.quote(twins.get(1).name()), file));
      }
      originals.add(used.get(0));
    }
    return originals;
  }

  private Map<String, String> firstRelease() {
    Map<String, String> lines = new LinkedHashMap<>();
    cells.find(ReportNames.DISCOUNT_RATE).ifPresent(rate -> lines.putAll(lines(rate.wholeSheet())));
    lines.keySet().removeIf(subject -> !subject.startsWith(ReviewRecord.OPTION));
    StoredSheet first = sheets.get(0);
    lines.put(ReviewRecord.VALUATION, first.valuationInTitle());
    lines.put(ReviewRecord.ORIGIN_BASIS, "underwriting");
    List<String> titles = first.texts(ReportNames.METHODS);
    lines.put(
        ReviewRecord.METHODS,
        titles.stream()
            .flatMap(
                title -> Stream.of(ReservingMethod.values()).filter(m -> m.title().equals(title)))
            .map(ReservingMethod::word)
            .collect(Collectors.joining(", ")));
    return lines;
  }

  /** The first two cells of each row that are not empty. */
  static Map<String, String> lines(Block block) {
    Map<String, String> lines = new LinkedHashMap<>();
    Area area = block.area();
    for (int row = area.top(); row <= area.bottom(); row++) {
      List<String> texts = new ArrayList<>();
      for (int column = area.left(); column <= area.right(); column++) {
        Cell cell = block.at(row, column);
        if (!cell.display().isBlank()) {
          texts.add(cell.display().strip());
        }
      }
      if (texts.size() > 1) {
        lines.putIfAbsent(texts.get(0), texts.get(1));
      }
    }
    return lines;
  }

  private <T> List<T> listed(String words, T[] known, Function<T, String> word) {
    return Arrays.stream(words.split(",", -1))
        .map(
            typed ->
                Stream.of(known)
                    .filter(each -> word.apply(each).equals(typed.strip()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "%s names a method or measure that this release does not know: %s. Use the release that wrote it, or a copy whose record is unchanged."
                                    .formatted(file, Names.quote(typed.strip())))))
        .toList();
  }
}

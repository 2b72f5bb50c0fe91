package runoff.review;

import static runoff.function.catalogue.DiscountOptions.MOST_PERIODS_PER_YEAR;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import runoff.cell.Cell;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.function.catalogue.Refusals;
import runoff.function.catalogue.ReservingMethod;
import runoff.layout.CorrelationReader;
import runoff.layout.Range;
import runoff.layout.YieldCurveReader;
import runoff.model.FitException;
import runoff.model.Notes;
import runoff.workbook.EnteredInputs;
import runoff.workbook.EnteredInputs.Entry;
import runoff.workbook.NamedCells.Block;

/**
 * Refuses a new input of a review that Excel would not let a user type. The formulas would make n/a
 * of it, and the totals would leave the segment out.
 */
public final class ReviewInputs {

  /** In a review of one amount, scripts for the first release may set these to any number. */
  private static final Set<String> RELEASED =
      Stream.concat(
              ReportNames.LEVELS.stream(),
              Stream.of(ReportNames.DISCOUNT_RATE, ReportNames.LOSS_RATIO, ReportNames.FACTORS))
          .collect(Collectors.toUnmodifiableSet());

  /** A limit from here on only stands for "any number". */
  private static final double NO_LIMIT = 1e6;

  private final EnteredInputs entries;
  private final boolean ofOneAmount;

  private ReviewInputs(EnteredInputs entries, Block record) {
    this.entries = entries;
    this.ofOneAmount = !StoredReview.lines(record).containsKey(ReviewRecord.MEASURES);
  }

  /** Leaves any other workbook alone, and a report of the first release too. */
  public static void check(EnteredInputs entries) {
    entries
        .cells()
        .find(ReportNames.RECORD)
        .ifPresent(record -> new ReviewInputs(entries, record).check());
  }

  private void check() {
    for (Entry entry : entries.validated()) {
      if (entry.rule() instanceof EnteredInputs.OneOf list) {
        choose(entry, list.choices());
      } else if (entry.rule() instanceof EnteredInputs.Between limits
          && !isAllowed(entry, limits)) {
        throw entries.refusal(entry, (takes(limits) + " " + limits.message()).strip());
      }
    }
    requirePeriods();
    read(LiabilityNames.CURVE, range -> YieldCurveReader.read(range, new Notes()));
    entries
        .cells()
        .find(LiabilityNames.CORRELATION_LINES)
        .map(StoredSheet::texts)
        .ifPresent(
            lines ->
                read(
                    LiabilityNames.CORRELATIONS,
                    range -> CorrelationReader.read(range, lines.size(), lines, new Notes())));
  }

  /** The cell is data, so it has no validation. */
  private void requirePeriods() {
    Block cell = entries.cells().find(LiabilityNames.PERIODS_PER_YEAR).orElse(null);
    if (cell != null && cell.hasInputs()) {
      double periods = StoredData.number(cell.values().first());
      if (!(periods >= 1 && periods <= MOST_PERIODS_PER_YEAR && periods == Math.rint(periods))) {
        throw entries.refusal(
            LiabilityNames.PERIODS_PER_YEAR,
            "it takes a whole number from 1 to " + MOST_PERIODS_PER_YEAR + ".");
      }
    }
  }

  private boolean isAllowed(Entry entry, EnteredInputs.Between limits) {
    if (!(entry.value() instanceof Cell.Numeric number)) {
      return entry.value().display().isBlank();
    }
    if (number.value() >= limits.lowest() && number.value() <= limits.highest()) {
      return true;
    }
    String name = entries.name(entry);
    // A factor of 0 keeps the estimate, as a blank does.
    return (ofOneAmount && RELEASED.contains(name))
        || (number.value() == 0 && name.endsWith(ReportNames.FACTORS));
  }

  private static String takes(EnteredInputs.Between limits) {
    return limits.highest() >= NO_LIMIT
        ? "the cell does not take that."
        : "it takes a number from %s to %s."
            .formatted(Cell.of(limits.lowest()).display(), Cell.of(limits.highest()).display());
  }

  private void choose(Entry entry, List<String> choices) {
    String typed = entry.value().display();
    if (choices.stream().anyMatch(typed::equalsIgnoreCase)) {
      return;
    }
    List<String> meant = choices.stream().filter(choice -> standsFor(typed, choice)).toList();
    // As on the command line, a range's method is the one on paid claims.
    if (meant.size() > 1 && entries.name(entry).equals(LiabilityNames.RANGE_METHOD)) {
      meant = meant.stream().filter(choice -> choice.startsWith(Measure.PAID.title())).toList();
    }
    if (meant.size() != 1) {
      throw entries.refusal(
          entry,
          choices.stream()
              .map(Names::quote)
              .collect(Collectors.joining(", ", "give one of ", ".")));
    }
    entries.replace(entry, meant.get(0));
  }

  /** True for the choice in any spelling, with or without its measure, or by its method's word. */
  private static boolean standsFor(String typed, String choice) {
    String word = Names.normalise(typed);
    String title = Names.normalise(choice);
    String measure =
        Stream.of(Measure.values())
            .map(each -> each.word() + "_")
            .filter(title::startsWith)
            .findFirst()
            .orElse("");
    String method = title.substring(measure.length());
    Stream<String> words =
        Stream.of(ReservingMethod.values())
            .filter(each -> Names.normalise(each.title()).equals(method))
            .map(ReservingMethod::word);
    return Stream.concat(Stream.of(method), words)
        .anyMatch(each -> word.equals(each) || word.equals(measure + each));
  }

  /** Cells that must make sense together. */
  private void read(String name, Function<Range, Object> reader) {
    Block cells = entries.cells().find(name).orElse(null);
    if (cells == null || !cells.hasInputs() || cells.hasFormulas()) {
      return;
    }
    try {
      Refusals.explained(() -> reader.apply(new Range(name, cells.values(), null)));
    } catch (FitException refused) {
      throw entries.refusal(name, String.valueOf(refused.getMessage()));
    }
  }
}

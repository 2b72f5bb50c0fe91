package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import runoff.cell.Names;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Notes;
import runoff.model.Vectors;

/** Carries one segment's selections over from the previous review, by label. */
final class SelectionsCarry {
  private final Review review;
  private final Analyses analyses;
  private final Segment segment;
  private final SegmentReview before;
  private final OriginMatch origins;
  private final Predicate<String> isNewFlag;
  private final Consumer<String> remarks;

  /**
   * @param isNewFlag true for a subject of the {@link ReviewRecord} that the user has given another
   *     value than last time. It then replaces what would be carried.
   */
  SelectionsCarry(
      Review review,
      Segment segment,
      SegmentReview before,
      Predicate<String> isNewFlag,
      Consumer<String> remarks) {
    this.review = review;
    this.analyses = review.analyses();
    this.segment = segment;
    this.before = before;
    this.origins = new OriginMatch(before.origins(), segment.latest().origins());
    this.isNewFlag = isNewFlag;
    this.remarks = remarks;
  }

  /** Today's segment under the previous selections. */
  SegmentReview review() {
    Selections blank = StartingSelections.blank(segment, analyses);
    double[] overrides = before.selections().overrides();
    List<String> comments = before.selections().comments();
    Selections carried =
        new Selections(
            patterns(blank),
            blank.lossRatios(),
            "",
            blank.weights(),
            Vectors.of(count(), i -> origins.same(i) < 0 ? Double.NaN : overrides[origins.same(i)]),
            IntStream.range(0, count())
                .mapToObj(i -> origins.same(i) < 0 ? "" : comments.get(origins.same(i)))
                .toList(),
            blank.selectedMethod());
    SegmentProjector projector = new SegmentProjector(segment, analyses, carried);
    carried =
        withLossRatios(
            StartingSelections.withLossRatio(carried, review, segment, projector.patterns()));
    SegmentReview today =
        withWeights(StartingSelections.withWeights(review.project(segment, projector, carried)));
    remarkOnOverrides(today);
    remarkOnPriors();
    return today;
  }

  private Map<Measure, PatternSelections> patterns(Selections blank) {
    Map<Measure, PatternSelections> patterns = new EnumMap<>(blank.patterns());
    for (Measure measure : analyses.measures()) {
      if (before.analyses().measures().contains(measure)) {
        PatternCarry carry = new PatternCarry(before, segment, analyses, measure, remarks);
        PatternSelections given = blank.pattern(measure);
        boolean first = measure == analyses.measures().get(0);
        String tail = ReviewRecord.OPTION + (first ? "tail" : Assumptions.INCURRED_TAIL);
        patterns.put(
            measure,
            new PatternSelections(
                carry.exclusions(origins),
                first && isNewFlag.test(ReviewRecord.OPTION + "factors")
                    ? given.factors()
                    : carry.factors(),
                isNewFlag.test(tail) ? given.tail() : carry.tail()));
      }
    }
    return patterns;
  }

  private Selections withLossRatios(Selections starting) {
    double[] previous = before.selections().lossRatios();
    if (isNewFlag.test(ReviewRecord.LOSS_RATIO) || Vectors.isAllNaN(previous)) {
      return starting;
    }
    double[] carried =
        Vectors.of(
            count(),
            i ->
                origins.sameOrOlder(i) < 0
                    ? starting.lossRatios()[i]
                    : previous[origins.sameOrOlder(i)]);
    if (review.assumptions().lossRatio() != null
        && !Arrays.equals(carried, starting.lossRatios())) {
      remarks.accept("LossRatio: The selected ratios are carried over, in place of --loss-ratio.");
    }
    return starting.withLossRatios(carried, "");
  }

  private SegmentReview withWeights(SegmentReview starting) {
    List<Analysis> previous = before.analyses().all();
    double[][] weights = new double[count()][analyses.all().size()];
    List<String> dropped = new ArrayList<>();
    for (int origin = 0; origin < count(); origin++) {
      int previousOrigin = origins.sameOrOlder(origin);
      for (int k = 0; previousOrigin >= 0 && k < previous.size(); k++) {
        int column = analyses.indexOf(previous.get(k));
        double weight = before.selections().weights()[previousOrigin][k];
        if (column >= 0) {
          weights[origin][column] = weight;
        } else if (weight != 0 && !dropped.contains(previous.get(k).title())) {
          dropped.add(previous.get(k).title());
        }
      }
      if (Vectors.sum(weights[origin]) == 0) {
        weights[origin] = starting.selections().weights()[origin];
      }
    }
    if (!dropped.isEmpty()) {
      remarks.accept(
          "Weights: This review does not run these, so their weights are dropped: %s."
              .formatted(Notes.abridge(dropped)));
    }
    return starting.withWeights(weights, selectedMethod(starting.selections().selectedMethod()));
  }

  private String selectedMethod(String starting) {
    String typed = before.selections().selectedMethod();
    if (typed.equalsIgnoreCase(Selections.BY_WEIGHTS)) {
      return Selections.BY_WEIGHTS;
    }
    int was = before.analyses().indexOf(typed);
    int column = was < 0 ? -1 : analyses.indexOf(before.analyses().all().get(was));
    if (column >= 0) {
      return analyses.all().get(column).title();
    }
    remarks.accept(
        "SelectedMethod: This review does not run %s, so it starts again as %s."
            .formatted(Names.quote(typed), Names.quote(starting)));
    return starting;
  }

  private void remarkOnOverrides(SegmentReview today) {
    double[] overrides = today.selections().overrides();
    List<Measure> measures = analyses.measures();
    Measure last = measures.get(measures.size() - 1);
    remarkOn(
        "Override: These are carried over as typed, and do not follow the new data",
        i -> !Double.isNaN(overrides[i]));
    remarkOn(
        "Override: These are below the claims " + last.word() + " to date",
        i -> overrides[i] < today.latest(last)[i]);
    remarkOn(
        "Override: These were typed when less of the origin's claims had occurred",
        i ->
            !Double.isNaN(overrides[i])
                && segment.latest().occurred()[i]
                    > before.segment().latest().occurred()[origins.same(i)]);
  }

  /** A prior can be typed over in the workbook, but the file's is the one that counts. */
  private void remarkOnPriors() {
    double[] previous = before.segment().latest().prior();
    double[] prior = segment.latest().prior();
    if (previous.length > 0 && prior.length > 0) {
      remarkOn(
          "Prior: These come from the file, and are not as in the previous workbook",
          i -> origins.same(i) >= 0 && prior[i] != previous[origins.same(i)]);
    }
  }

  private void remarkOn(String statement, IntPredicate test) {
    List<String> labels =
        IntStream.range(0, count()).filter(test).mapToObj(segment.latest().origins()::get).toList();
    if (!labels.isEmpty()) {
      remarks.accept(statement + ": " + Notes.abridge(labels) + ".");
    }
  }

  private int count() {
    return segment.latest().origins().size();
  }
}

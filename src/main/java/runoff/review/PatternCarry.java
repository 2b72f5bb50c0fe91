package runoff.review;

import static runoff.review.SelectedPattern.SAME_AGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import runoff.cell.Cell;
import runoff.claims.Measure;
import runoff.claims.Segment;
import runoff.model.Notes;
import runoff.triangle.Triangle;

/** Carries one measure's exclusions, selected factors and tail over to today's triangle. */
final class PatternCarry {
  private final SegmentReview before;
  private final Measure measure;
  private final PatternSelections selected;
  private final Triangle then;
  private final Triangle now;
  private final double[] previousAges;
  private final double[] ages;
  private final Analyses analyses;
  private final Consumer<String> remarks;

  PatternCarry(
      SegmentReview before,
      Segment today,
      Analyses analyses,
      Measure measure,
      Consumer<String> remarks) {
    this.before = before;
    this.measure = measure;
    this.selected = before.selections().pattern(measure);
    this.then = before.segment().triangle(measure);
    this.now = today.triangle(measure);
    this.previousAges = before.ages();
    this.ages = SegmentProjector.ages(today, analyses);
    this.analyses = analyses;
    this.remarks = remarks;
  }

  boolean[][] exclusions(OriginMatch origins) {
    boolean[][] carried = new boolean[now.origins()][ages.length - 1];
    List<String> moved = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    for (int origin = 0; origin < now.origins(); origin++) {
      int was = origins.same(origin);
      for (int age = 0; was >= 0 && was < then.origins() && age < then.ages() - 1; age++) {
        if (selected.exclusions()[was][age]) {
          int[] steps = successors(age);
          for (int step : steps) {
            carried[origin][step] = true;
            if (!isSame(age, step)) {
              moved.add(now.describe(origin, step));
            }
          }
          if (steps.length == 0) {
            lost.add(then.describe(was, age));
          }
        }
      }
    }
    remark(
        ReportNames.EXCLUSIONS,
        "The ages have moved, so check that these are the ratios meant",
        moved);
    remark(
        ReportNames.EXCLUSIONS,
        "Today's triangle has no such link ratio, so these are dropped",
        lost);
    return carried;
  }

  double[] factors() {
    double[] carried = SegmentReview.blanks(ages.length - 1);
    SelectedPattern pattern = before.patterns().get(measure);
    double[] between = pattern == null ? carried : pattern.factorsBetween(ages);
    List<String> interpolated = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    for (int age = 0; age < then.ages() - 1; age++) {
      if (Double.isNaN(selected.factors()[age])) {
        continue;
      }
      boolean placed = false;
      for (int step : successors(age)) {
        carried[step] = isSame(age, step) ? selected.factors()[age] : between[step];
        placed |= !Double.isNaN(carried[step]);
        if (!isSame(age, step) && !Double.isNaN(carried[step])) {
          interpolated.add(span(now, step));
        }
      }
      if (!placed) {
        lost.add(span(then, age));
      }
    }
    remark(
        ReportNames.FACTORS,
        "The ages have moved, so these are interpolated from the previous pattern",
        interpolated.stream().distinct().toList());
    remark(ReportNames.FACTORS, "Today's ages have no place for these, so they are dropped", lost);
    return carried;
  }

  Cell tail() {
    double later = ages[ages.length - 1] - previousAges[previousAges.length - 1];
    if (Math.abs(later) > SAME_AGE
        && selected.tail() instanceof Cell.Numeric factor
        && factor.value() != 1) {
      String start = now.ageLabel(ages.length - 1);
      String before = then.ageLabel(previousAges.length - 1);
      String advice =
          later > 0
              ? "Development from %s to %s is now in the factors too, so %s the tail if it was meant to cover that."
                  .formatted(before, start, factor.value() > 1 ? "lower" : "raise")
              : "Development from %s to %s is no longer in the factors, so the tail must now cover that too."
                  .formatted(start, before);
      remarks.accept(
          "%s: %s is carried over as typed, but it now starts at age %s in place of %s. %s"
              .formatted(
                  analyses.name(measure, ReportNames.TAIL),
                  factor.display(),
                  start,
                  before,
                  advice));
    }
    return selected.tail();
  }

  /**
   * Today's steps that take the place of a previous one. If they are as long, that is the one which
   * holds the same mid-period age: 12–24 becomes 15–27, 18–30 and 9–21, all of which hold month 18,
   * and so after four quarters is 12–24 again. Otherwise it is each one that overlaps it.
   */
  private int[] successors(int previousStep) {
    double from = previousAges[previousStep];
    double to = previousAges[previousStep + 1];
    double length = to - from;
    double middle = length * (Math.ceil(from / length - 0.5 - SAME_AGE) + 0.5);
    int[] overlapping =
        IntStream.range(0, ages.length - 1)
            .filter(step -> ages[step] < to - SAME_AGE && ages[step + 1] > from + SAME_AGE)
            .toArray();
    return Arrays.stream(overlapping)
        .filter(
            step ->
                Math.abs(ages[step + 1] - ages[step] - length) > SAME_AGE
                    || (ages[step] < middle + SAME_AGE && ages[step + 1] > middle + SAME_AGE))
        .toArray();
  }

  private boolean isSame(int previousStep, int step) {
    return Math.abs(previousAges[previousStep] - ages[step]) < SAME_AGE
        && Math.abs(previousAges[previousStep + 1] - ages[step + 1]) < SAME_AGE;
  }

  private void remark(String name, String statement, List<String> places) {
    if (!places.isEmpty()) {
      remarks.accept(
          "%s: %s: %s.".formatted(analyses.name(measure, name), statement, Notes.abridge(places)));
    }
  }

  private static String span(Triangle triangle, int step) {
    return triangle.ageLabel(step) + "–" + triangle.ageLabel(step + 1);
  }
}

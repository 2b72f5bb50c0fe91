package runoff.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import runoff.claims.Measure;
import runoff.claims.Portfolio;
import runoff.model.Vectors;

/** The columns of the table that opens a review, which has each segment's selected figures. */
public record Headline(List<Column> columns) {
  /** Below this total the amounts are in thousands or millions, so their decimals are shown. */
  public static final double SMALL_TOTAL = 10_000;

  /** A figure of the table. */
  public enum Column {
    PAID("Paid", segment -> segment.latest(Measure.PAID)),
    INCURRED("Incurred", segment -> segment.latest(Measure.INCURRED)),
    CASE("Case", SegmentReview::caseReserves),
    IBNR("IBNR", SegmentReview::ibnr),
    UNPAID("Unpaid", SegmentReview::unpaid),
    ULTIMATE("Ultimate", SegmentReview::ultimate),
    PREVIOUS("Previous ultimate", segment -> Objects.requireNonNull(segment.change()).previous()),
    CHANGE(
        "Change in ultimate",
        segment -> {
          double[] ultimate = segment.ultimate();
          double[] previous = Objects.requireNonNull(segment.change()).previous();
          return Vectors.of(ultimate.length, i -> ultimate[i] - previous[i]);
        });

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<SegmentReview, double[]> byOrigin;

    Column(String title, Function<SegmentReview, double[]> byOrigin) {
      this.title = title;
      this.byOrigin = byOrigin;
    }

    public String title() {
      return title;
    }

    /** NaN if an origin has no figure. */
    public double of(SegmentReview segment) {
      return Vectors.sum(byOrigin.apply(segment));
    }
  }

  /** With the columns that the measures allow. */
  public static Headline of(Valuation valuation) {
    Portfolio portfolio = valuation.review().portfolio();
    List<Column> columns = new ArrayList<>();
    if (!portfolio.has(Measure.PAID)) {
      columns.addAll(List.of(Column.INCURRED, Column.IBNR));
    } else if (portfolio.has(Measure.INCURRED)) {
      columns.addAll(List.of(Column.PAID, Column.CASE, Column.IBNR, Column.UNPAID));
    } else {
      columns.addAll(List.of(Column.PAID, Column.UNPAID));
    }
    columns.add(Column.ULTIMATE);
    if (valuation.previous() != null) {
      columns.addAll(List.of(Column.PREVIOUS, Column.CHANGE));
    }
    return new Headline(columns);
  }

  /** The sum of the segments' figures that there are; NaN if there is none. */
  public static double total(double[] figures) {
    return Arrays.stream(figures).filter(Double::isFinite).reduce(Double::sum).orElse(Double.NaN);
  }
}

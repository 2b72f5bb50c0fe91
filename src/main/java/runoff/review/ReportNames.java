package runoff.review;

import java.util.List;

/**
 * The defined names of a report, apart from the {@link LiabilityNames}. Users set them and a later
 * review reads them, so they stay.
 */
public final class ReportNames {
  // These hold for the whole workbook.
  public static final String DISCOUNT_RATE = "DiscountRate";
  public static final String DISCOUNT_PER_PERIOD = "DiscountPerPeriod";
  public static final String RECORD = "ReviewRecord";
  public static final String PREPARED_BY = "PreparedBy";
  public static final String PREPARED_ON = "PreparedOn";
  public static final String REVIEWED_BY = "ReviewedBy";
  public static final String REVIEWED_ON = "ReviewedOn";

  /** The levels of the quantiles. The first is the liability's confidence level too. */
  public static final List<String> LEVELS = List.of("FirstLevel", "SecondLevel", "ThirdLevel");

  // The rest are on each segment's sheet.
  public static final String KEY = "SegmentKey";

  // For each measure, under the name that Analyses.name gives.
  public static final String TRIANGLE = "Triangle";
  public static final String RATIOS = "LinkRatios";
  public static final String EXCLUSIONS = "Exclusions";
  public static final String FACTORS = "SelectedFactors";
  public static final String TAIL = "Tail";
  public static final String TO_ULTIMATE = "ToUltimate";
  public static final String LATEST = "Latest";
  public static final String DEVELOPED = "Developed";

  /** The triangles' ages in months. */
  public static final String AGES = "Ages";

  // By origin.
  public static final String AGE = "Age";
  public static final String OCCURRED = "Occurred";
  public static final String PREMIUM = "Premium";
  public static final String PRIOR = "Prior";
  public static final String LOSS_RATIO = "LossRatio";
  public static final String WEIGHTS = "Weights";
  public static final String OVERRIDE = "Override";
  public static final String COMMENTS = "Comments";
  public static final String ULTIMATE = "Ultimate";
  public static final String UNPAID = "Unpaid";
  public static final String IBNR = "IBNR";

  public static final String WEIGHT_METHODS = "WeightMethods";
  public static final String METHODS = "Methods";
  public static final String SELECTED_METHOD = "SelectedMethod";

  private ReportNames() {}
}

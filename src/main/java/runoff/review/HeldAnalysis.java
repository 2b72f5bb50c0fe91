package runoff.review;

import runoff.claims.LatestDiagonal;
import runoff.claims.Segment;
import runoff.function.catalogue.Volume;

/**
 * One origin's projection by an analysis of the previous review, with its factors and loss ratio
 * held as numbers, so that other data can be put through it.
 *
 * <p>Every method's ultimate is written L + (e − s)·B, for the latest amount L, the share s that is
 * developed, the share e that has occurred, and the ultimate B that the method expects of the whole
 * period. B is L/s for the chain ladder, and the prior for Bornhuetter-Ferguson.
 */
final class HeldAnalysis {
  /**
   * Where an origin stands.
   *
   * @param developed on the previous selected pattern
   * @param volume its premium, or its prior if the analysis rests on that
   */
  record Position(double amount, double developed, double occurred, double volume) {}

  /** With less than this share to come, a reserve says nothing about the expected ultimate. */
  static final double NOTHING_TO_COME = 1e-9;

  private final Analysis analysis;
  private final Position then;
  private final double ultimate;
  private final double lossRatio;
  private final double expected;

  HeldAnalysis(SegmentReview before, AnalysisResult result, int origin, double developed) {
    Segment segment = before.segment();
    this.analysis = result.analysis();
    this.then =
        new Position(
            before.latest(analysis.measure())[origin],
            developed,
            segment.latest().occurred()[origin],
            volume(segment, segment, origin));
    this.ultimate = result.ultimate()[origin];
    double typed = before.selections().lossRatios()[origin];
    this.lossRatio =
        MethodCall.isGiven(Volume.PREMIUM_AS_PRIOR, segment, analysis.method())
            ? (Double.isNaN(typed) ? 0 : typed)
            : 1;
    this.expected =
        Math.abs(1 - developed) < NOTHING_TO_COME
            ? then.amount()
            : (result.whole()[origin] - then.amount()) / (1 - developed);
  }

  Position then() {
    return then;
  }

  /** An origin's volume in a segment, of the kind that the analysis had before; NaN if none. */
  double volume(Segment before, Segment segment, int origin) {
    LatestDiagonal latest = segment.latest();
    double[] volumes = usesPrior(before) ? latest.prior() : latest.premium();
    return volumes.length == 0 ? Double.NaN : volumes[origin];
  }

  boolean usesPrior(Segment before) {
    return MethodCall.isGiven(Volume.PRIOR, before, analysis.method());
  }

  /** The same origin's ultimate in another position. In the previous one it is as it was. */
  double ultimateAt(Position now) {
    double unexpected =
        now.amount() - then.amount() - (now.developed() - then.developed()) * expected;
    double own = expected + unexpected / now.developed();
    return ultimate + (project(now, own) - project(then, expected));
  }

  /** The ultimate of a new origin that is given this one's factors and loss ratio. */
  double ultimateOfNew(Position now) {
    return project(now, now.amount() / now.developed());
  }

  /**
   * @param own what a method of no known form expects, if it rests on the claims alone
   */
  private double project(Position at, double own) {
    double prior = lossRatio * at.volume();
    double whole =
        switch (analysis.form()) {
          case CHAIN_LADDER -> at.amount() / at.developed();
          case BF -> prior;
          case BENKTANDER -> at.amount() + (1 - at.developed()) * prior;
          case CAPE_COD, OTHER -> analysis.method().needsVolume() ? expected * growth(at) : own;
        };
    return at.amount() + (at.occurred() - at.developed()) * whole;
  }

  private double growth(Position at) {
    return then.volume() > 0 ? at.volume() / then.volume() : 1;
  }
}

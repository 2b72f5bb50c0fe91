package runoff.model.simulation;

import java.util.Optional;

/** A fitted model that a bootstrap can draw from. */
interface Resampling {
  ChainLadderSteps steps();

  /** Standardised residuals in the triangle's shape, NaN where there is none. */
  double[][] residuals();

  /** Why the runs' mean and error will change with the seed, judged from the fit alone. */
  Optional<String> unsteadiness();

  /** The work space for one block of runs. */
  Run start(Draws draws);

  /** One run after another. */
  interface Run {
    /** Draws a pseudo-triangle and its factors. False if a volume or factor has changed sign. */
    boolean refit();

    /**
     * Draws the future payments.
     *
     * @param yearEnds an origin's payments before this period must each be a draw; of the later
     *     ones only the sum and the means matter
     * @param into takes them, with each origin's sums
     */
    void develop(int[] yearEnds, RunPayments into);
  }
}

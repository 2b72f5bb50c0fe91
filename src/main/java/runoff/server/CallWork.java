package runoff.server;

import java.util.List;
import java.util.function.BiFunction;
import runoff.cell.Cell;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.function.declare.SharedFits;
import runoff.function.json.Submission;
import runoff.server.work.Work;

/** A submitted call, as the scheduler sees it. */
record CallWork(
    Submission submission, SharedFits fits, BiFunction<Submission, SharedFits, Outcome> evaluator)
    implements Work {
  @Override
  public Outcome run() {
    return evaluator.apply(submission, fits);
  }

  /**
   * Calls are of one kind if they have the same function, the same words, ranges of the same shape
   * and numbers of about the same size. The copies of a formula that is filled down are.
   */
  @Override
  public Object kind() {
    return submission instanceof Submission.WellFormed given
        ? List.of(
            given.call().function(),
            given.call().arguments().stream().map(CallWork::outline).toList())
        : submission;
  }

  private static Object outline(Grid argument) {
    if (!argument.isScalar()) {
      return List.of(argument.rows(), argument.columns());
    }
    return argument.first() instanceof Cell.Numeric number
        ? Math.getExponent(number.value())
        : argument.first();
  }
}

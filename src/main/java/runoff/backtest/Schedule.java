package runoff.backtest;

import java.util.List;
import runoff.InputException;
import runoff.claims.ClaimsFile;
import runoff.claims.DiagonalMonths;

/**
 * The months at which a back-test fits the methods, and the month at which it looks back.
 *
 * @param outcome the end of the last whole development period that the file covers
 */
public record Schedule(List<Integer> valuations, int outcome) {
  /**
   * The methods are fitted at the user's valuation, or so many diagonals back. If neither is given,
   * they are fitted at the diagonal of the youngest origin, provided the file goes on after it, and
   * otherwise a third of the way back.
   */
  public static Schedule of(ClaimsFile claims, List<Integer> diagonalsBack) {
    DiagonalMonths diagonals = claims.diagonals();
    int step = diagonals.step();
    if (claims.hasValuation() && !diagonalsBack.isEmpty()) {
      throw new InputException("give --valuation or --diagonals, not both.");
    }
    int valuation = claims.valuationMonth();
    int outcome = valuation + Math.floorDiv(diagonals.lastAmount() - valuation, step) * step;
    int count = (outcome - diagonals.earliest()) / step + 1;
    if (diagonalsBack.stream().anyMatch(back -> back < 1 || back >= count)) {
      throw new InputException(
          "the file has "
              + count
              + " whole diagonals, so --diagonals must be above 0 and below that.");
    }
    List<Integer> valuations =
        diagonalsBack.isEmpty()
            ? List.of(claims.hasValuation() ? valuation : usual(diagonals, outcome, count))
            : diagonalsBack.stream().distinct().map(back -> outcome - back * step).toList();
    if (valuations.get(0) >= outcome || count < 2) {
      throw new InputException(
          "the file has no whole development period after the valuation, so there is nothing to"
              + " score. Give an earlier --valuation, or a longer history.");
    }
    return new Schedule(valuations, outcome);
  }

  private static int usual(DiagonalMonths diagonals, int outcome, int count) {
    int origin = diagonals.periods().origin().months();
    return diagonals.youngestOrigin() + origin < outcome
        ? diagonals.youngestOrigin()
        : outcome - Math.max(1, count / 3) * diagonals.step();
  }
}

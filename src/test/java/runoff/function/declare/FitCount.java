package runoff.function.declare;

/** Lets the tests of other packages count fits. */
public final class FitCount {
  private FitCount() {}

  public static int of(SharedFits fits) {
    return fits.fitted();
  }
}

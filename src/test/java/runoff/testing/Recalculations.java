package runoff.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import runoff.workbook.Input;
import runoff.workbook.Recalculation;

/** Recalculates a file that has no password, with no check of its inputs. */
public final class Recalculations {
  private Recalculations() {}

  public static Recalculation of(Path file, Recalculation.Mode mode, List<Input> inputs)
      throws IOException {
    return Recalculation.of(file, mode, inputs, null, entered -> {});
  }
}

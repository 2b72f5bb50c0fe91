package runoff.cli;

import java.io.PrintWriter;
import java.io.Writer;

/** Leaves out a blank line that follows another, so that a part need not know what came before. */
final class SingleSpaced extends Writer {
  private final PrintWriter out;

  /** The line ends in a row so far. Two make a blank line. */
  private int lineEnds;

  private SingleSpaced(PrintWriter out) {
    this.out = out;
  }

  static PrintWriter of(PrintWriter out) {
    return new PrintWriter(new SingleSpaced(out), true);
  }

  @Override
  public void write(char[] text, int offset, int length) {
    int from = offset;
    for (int k = offset; k < offset + length; k++) {
      if (text[k] != '\r' && text[k] != '\n') {
        lineEnds = 0;
      } else if (lineEnds == 2) {
        out.write(text, from, k - from);
        from = k + 1;
      } else if (text[k] == '\n') {
        lineEnds++;
      }
    }
    out.write(text, from, offset + length - from);
  }

  @Override
  public void flush() {
    out.flush();
  }

  @Override
  public void close() {
    out.close();
  }
}

package runoff.claims.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the rows of a small file from its first whole pass, so that it is parsed only once. */
final class KeptRows {
  /** A cell takes about 80 bytes, so they fill at most an eighth of the memory. */
  private static final long MOST_CELLS =
      Math.min(1_000_000, Runtime.getRuntime().maxMemory() / 8 / 80);

  private static final int USUAL_BYTES_PER_CELL = 10;

  private final long mostCells;
  private volatile @Nullable List<Row> kept;

  KeptRows(long fileBytes) {
    this.mostCells = fileBytes > USUAL_BYTES_PER_CELL * MOST_CELLS ? 0 : MOST_CELLS;
  }

  /** A pass over the kept rows, or else over the file. */
  RowReader rows(Supplier<RowReader> file) {
    List<Row> rows = kept;
    if (rows != null) {
      return new Repeat(rows);
    }
    return mostCells == 0 ? file.get() : new FirstPass(file.get());
  }

  void forget() {
    kept = null;
  }

  private final class FirstPass implements RowReader {
    private final RowReader file;
    private @Nullable List<Row> rows = new ArrayList<>();
    private long cells;

    FirstPass(RowReader file) {
      this.file = file;
    }

    @Override
    public @Nullable Row next() {
      Row row = file.next();
      if (rows != null && row == null) {
        kept = rows;
      } else if (rows != null && row != null) {
        rows.add(row);
        cells += row.fields() + 1;
        rows = cells > mostCells ? null : rows;
      }
      return row;
    }

    @Override
    public double progress() {
      return file.progress();
    }

    @Override
    public void close() {
      file.close();
    }
  }

  private static final class Repeat implements RowReader {
    private final List<Row> rows;
    private int next;

    Repeat(List<Row> rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable Row next() {
      return next < rows.size() ? rows.get(next++) : null;
    }

    @Override
    public double progress() {
      return (double) next / Math.max(1, rows.size());
    }
  }
}

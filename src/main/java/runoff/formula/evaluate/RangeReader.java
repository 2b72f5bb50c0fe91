package runoff.formula.evaluate;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import runoff.cell.Cell;
import runoff.formula.book.Formula;
import runoff.formula.value.Matrix;
import runoff.formula.value.Value;

/** Reads cells once every formula among them is settled, and remembers the large ranges. */
final class RangeReader {
  private static final int REMEMBER_FROM = 256;
  private static final int MAX_REMEMBERED = 256;
  private static final long MAX_COMPACTED_CELLS = 4_000_000;

  private static final class CachedRange {
    final Matrix cells;
    int reads;
    long compacted;

    CachedRange(Matrix cells) {
      this.cells = cells;
    }
  }

  private final Map<Value.Reference, CachedRange> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long compacted;

  Cell first(Value.Reference range) {
    int row = range.area().top();
    int column = range.area().left();
    if (range.sheet().content(row, column) instanceof Formula formula) {
      requireSettled(formula);
    }
    return Matrix.known(range.sheet().value(row, column));
  }

  static void requireSettled(Formula formula) {
    if (formula.state() == Formula.State.PENDING) {
      throw new Suspension.ForFormulas(List.of(formula).iterator());
    }
    if (formula.state() == Formula.State.STALE) {
      throw new Suspension.StaleInput(formula);
    }
  }

  Matrix read(Value.Reference range) {
    if (range.area().size() < REMEMBER_FROM) {
      return settled(range);
    }
    CachedRange known = recent.get(range);
    if (known == null) {
      known = new CachedRange(settled(range));
      recent.put(range, known);
    } else if (++known.reads == 2 && known.cells.usedSize() <= MAX_COMPACTED_CELLS / 2) {
      known.cells.compact();
      known.compacted = known.cells.usedSize();
      compacted += known.compacted;
    }
    for (Iterator<CachedRange> oldest = recent.values().iterator();
        recent.size() > MAX_REMEMBERED || compacted > MAX_COMPACTED_CELLS;
        oldest.remove()) {
      compacted -= oldest.next().compacted;
    }
    return known.cells;
  }

  private static Matrix settled(Value.Reference range) {
    for (Iterator<Object> contents = range.sheet().nonConstantsIn(range.area());
        contents.hasNext(); ) {
      if (contents.next() instanceof Formula formula) {
        if (formula.state() == Formula.State.PENDING) {
          throw new Suspension.ForFormulas(range.sheet().nonConstantsIn(range.area()));
        }
        requireSettled(formula);
      }
    }
    return Matrix.of(range);
  }
}

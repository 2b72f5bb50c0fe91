package runoff.function.declare;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import runoff.cell.Grid;
import runoff.cell.Outcome;
import runoff.model.NoteJournal;

/**
 * The fits of one recalculation or request. Calls with the same {@link FitKey} take turns to read
 * one model, and each gets exactly the value, notes and refusal that it would have had alone.
 *
 * <p>The fits that were read longest ago are dropped once the others, beside the largest, fill a
 * budget. Sizes are estimates, so Java may also drop any idle fit rather than run out of memory.
 */
public final class SharedFits {
  private static final long BUDGET_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);
  private static final long BYTES_PER_FIT = 4_096;
  private static final long BYTES_PER_CELL = 128;

  private final long budget;
  private final AtomicInteger fitted = new AtomicInteger();

  // The monitor of this object guards these three, and each fit's callers and bytes.
  private final Map<FitKey, SharedFit> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;
  private long largest;

  public SharedFits() {
    this(BUDGET_BYTES);
  }

  SharedFits(long budget) {
    this.budget = budget;
  }

  /** As {@link FunctionDefinition#apply}. Any number of threads may call this at once. */
  public Outcome.Success apply(FunctionDefinition function, List<Grid> given) {
    Arguments call = new ArgumentBinder(function).bind(given);
    FitKey key = call.fitKey();
    SharedFit fit = join(key);
    try {
      return fit.answer(call);
    } finally {
      leave(fit, BYTES_PER_FIT + BYTES_PER_CELL * key.cells() + fit.simulatedBytes);
    }
  }

  /** How many fits have been started, by which the tests see that they are shared. */
  int fitted() {
    return fitted.get();
  }

  private synchronized SharedFit join(FitKey key) {
    SharedFit fit = byLastUse.computeIfAbsent(key, absent -> new SharedFit());
    fit.callers++;
    return fit;
  }

  private synchronized void leave(SharedFit fit, long size) {
    fit.callers--;
    bytes += size - fit.bytes;
    fit.bytes = size;
    largest = Math.max(largest, size);
    Iterator<SharedFit> oldestFirst = byLastUse.values().iterator();
    while (bytes - largest > budget && oldestFirst.hasNext()) {
      SharedFit old = oldestFirst.next();
      if (old.callers == 0) {
        oldestFirst.remove();
        bytes -= old.bytes;
      }
    }
  }

  private final class SharedFit {
    private final Lock turn = new ReentrantLock();

    /** The arguments that the model was fitted with, in which the model itself is kept. */
    private SoftReference<@Nullable Arguments> kept = new SoftReference<>(null);

    private volatile long simulatedBytes;
    private int callers;
    private long bytes;

    Outcome.Success answer(Arguments call) {
      awaitTurn();
      try {
        Arguments shared = kept.get();
        Outcome.Success outcome = shared == null ? null : reuse(shared, call);
        return outcome == null ? fit(call) : outcome;
      } finally {
        turn.unlock();
      }
    }

    /** Null if the model turns out to rest on another call's level or discount. */
    private Outcome.@Nullable Success reuse(Arguments shared, Arguments call) {
      shared.become(call);
      try {
        Outcome.Success outcome = read(shared);
        return shared.isFitOutdated() ? null : outcome;
      } catch (RuntimeException refusal) {
        if (shared.isFitOutdated()) {
          return null;
        }
        throw refusal;
      }
    }

    private Outcome.Success fit(Arguments call) {
      fitted.incrementAndGet();
      kept = new SoftReference<>(call);
      return read(call);
    }

    private Outcome.Success read(Arguments shared) {
      try {
        return NoteJournal.keep(shared.notes(), () -> shared.function().answer(shared));
      } finally {
        simulatedBytes = shared.simulatedBytes();
      }
    }

    private void awaitTurn() {
      try {
        turn.lockInterruptibly();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The calculation was cancelled.");
      }
    }
  }
}

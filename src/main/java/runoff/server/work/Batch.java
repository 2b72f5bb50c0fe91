package runoff.server.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import runoff.cell.Outcome;

/** The calls of one request, and their outcomes until they are sent. Closing it stops them. */
public final class Batch implements AutoCloseable {
  /** The order in which outcomes are handed over. */
  public enum Order {
    AS_CALLED,
    AS_FINISHED
  }

  /** The outcome of the call at this position. */
  public record Result(int index, Outcome outcome) {}

  /** With this many result cells unsent, the batch pauses until its client has read some. */
  static final long MAX_UNSENT_CELLS = 250_000;

  private static final Duration TICK = Duration.ofMillis(10);

  /** Its monitor guards every mutable field. */
  private final Scheduler scheduler;

  private final int size;
  private final Order order;
  private final BitSet settled = new BitSet();
  private final Map<Integer, Outcome> unsent = new LinkedHashMap<>();
  private final CountDownLatch unsettled;
  private long unsentCells;
  private int sent;
  private int turnedAway;
  private long servedNanos;

  Batch(Scheduler scheduler, int size, Order order) {
    this.scheduler = scheduler;
    this.size = size;
    this.order = order;
    this.unsettled = new CountDownLatch(size);
  }

  /**
   * Waits a moment, or until all calls have finished, and hands over the outcomes that are ready.
   * That costs far less than waking up and writing for each outcome.
   */
  public List<Result> take() throws InterruptedException {
    boolean finished = unsettled.await(TICK.toNanos(), TimeUnit.NANOSECONDS);
    synchronized (scheduler) {
      List<Result> ready = removeReady();
      if (!finished) {
        scheduler.checkTimes();
      }
      return ready;
    }
  }

  /** True once every outcome has been taken. */
  public boolean isDrained() {
    synchronized (scheduler) {
      return sent == size;
    }
  }

  /** True if there was no room for any of the calls. */
  public boolean wasTurnedAway() {
    synchronized (scheduler) {
      return turnedAway > 0 && turnedAway == size;
    }
  }

  /** Gives a call this outcome and stops its work. False if it had finished already. */
  public boolean stop(int index, Outcome outcome) {
    synchronized (scheduler) {
      boolean stopped = !isSettled(index);
      settle(index, outcome);
      scheduler.interruptSettled();
      return stopped;
    }
  }

  /** Gives every unfinished call this outcome, and stops its work. */
  public void stopAll(Outcome outcome) {
    synchronized (scheduler) {
      for (int next = settled.nextClearBit(0); next < size; next = settled.nextClearBit(next)) {
        settle(next, outcome);
      }
      scheduler.withdraw(this);
    }
  }

  @Override
  public void close() {
    stopAll(Scheduler.CANCELLED);
  }

  boolean isSettled(int index) {
    return settled.get(index);
  }

  /** The first outcome of a call stands. */
  void settle(int index, Outcome outcome) {
    if (!settled.get(index)) {
      settled.set(index);
      unsent.put(index, outcome);
      unsentCells += cells(outcome);
      unsettled.countDown();
    }
  }

  void turnAway(int index) {
    if (!isSettled(index)) {
      turnedAway++;
      settle(index, Scheduler.BUSY);
    }
  }

  /**
   * False while too many result cells are unsent. The call whose outcome is to be sent next may
   * always start, or the others would never go.
   */
  boolean mayStart(int index) {
    return unsentCells < MAX_UNSENT_CELLS || (order == Order.AS_CALLED && index == sent);
  }

  /** How long this batch's calls have run so far. */
  long servedNanos() {
    return servedNanos;
  }

  void charge(long nanos) {
    servedNanos += nanos;
  }

  private List<Result> removeReady() {
    List<Result> ready = new ArrayList<>();
    if (order == Order.AS_FINISHED) {
      unsent.forEach((index, outcome) -> ready.add(new Result(index, outcome)));
      unsent.clear();
    } else {
      Outcome next;
      while ((next = unsent.remove(sent + ready.size())) != null) {
        ready.add(new Result(sent + ready.size(), next));
      }
    }
    sent += ready.size();
    ready.forEach(result -> unsentCells -= cells(result.outcome()));
    return ready;
  }

  private static long cells(Outcome outcome) {
    return outcome instanceof Outcome.Success success
        ? (long) success.value().rows() * success.value().columns()
        : 0;
  }
}

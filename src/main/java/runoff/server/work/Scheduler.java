package runoff.server.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import runoff.cell.Outcome;
import runoff.function.catalogue.Catalogue;

/**
 * Shares the cores among the calls of all requests, so that slow calls never hold up quick ones.
 *
 * <p>A call's cost is not known beforehand, so this is a feedback queue. Every call starts in the
 * quick queue. One that runs for longer than its queue allows moves to the next: it continues if a
 * slot is free there, and otherwise is interrupted and starts again when one is. The threads that
 * wait for outcomes check the running times, through {@link #checkTimes}.
 *
 * <p>A call may run out of memory only because other calls were using it. So it is run once more in
 * a queue with a single slot, while no call of the two slower queues runs.
 */
public final class Scheduler implements AutoCloseable {
  public static final Outcome.Failure CANCELLED =
      Outcome.Failure.unavailable("The call was cancelled. Recalculate to get its value.");

  static final Outcome.Failure BUSY =
      Outcome.Failure.unavailable(
          "The Runoff server is busy with other long calculations. Recalculate in a minute.");

  private static final Outcome.Failure OUT_OF_MEMORY =
      Outcome.Failure.unavailable(
          "The Runoff server ran out of memory. Use fewer simulations or a smaller range, or start"
              + " it with more, such as JAVA_OPTS=-Xmx4g.");

  private static final Duration QUICK_LIMIT = Duration.ofMillis(30);
  private static final Duration MEDIUM_LIMIT = Duration.ofSeconds(1);

  private final CallQueue quick;
  private final CallQueue alone = new CallQueue(1, null);
  private final List<CallQueue> queues;
  private final Duration callTime;
  private final int maxSlowBatches;
  private final int maxWorkers;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new DaemonThreads("runoff-call"));
  private final List<Attempt> running = new ArrayList<>();
  private int workers;

  /**
   * A scheduler with no calls yet.
   *
   * @param slots how many calls run at once in each queue
   * @param callTime how long a call may run
   * @param maxSlowBatches how many batches may wait for each of the slower queues
   */
  public Scheduler(int slots, Duration callTime, int maxSlowBatches) {
    CallQueue slow = new CallQueue(slots, null);
    CallQueue medium = new CallQueue(slots, new CallQueue.TimeLimit(MEDIUM_LIMIT, slow));
    this.quick = new CallQueue(slots, new CallQueue.TimeLimit(QUICK_LIMIT, medium));
    this.queues = List.of(alone, slow, medium, quick);
    this.callTime = callTime;
    this.maxSlowBatches = maxSlowBatches;
    // An interrupted call gives up its slot at once, but its thread only when it notices.
    this.maxWorkers = 2 * slots * queues.size();
  }

  /** Starts on the calls. */
  public synchronized Batch submit(List<? extends Work> calls, Batch.Order order) {
    Batch batch = new Batch(this, calls.size(), order);
    for (int index = 0; index < calls.size(); index++) {
      quick.add(new Job(batch, index, calls.get(index)));
    }
    addWorkerIfNeeded();
    return batch;
  }

  public synchronized int runningCalls() {
    return running.size();
  }

  public synchronized int waitingCalls() {
    return queues.stream().mapToInt(CallQueue::waitingCalls).sum();
  }

  @Override
  public synchronized void close() {
    threads.shutdownNow();
  }

  /**
   * Ends the calls that are past the time limit, and moves those that have run too long for their
   * queue.
   */
  synchronized void checkTimes() {
    for (Attempt attempt : running) {
      CallQueue due = attempt.dueQueue();
      if (attempt.elapsedNanos() > callTime.toNanos()) {
        attempt.job().settle(outOfTime());
        attempt.interrupt();
      } else if (!due.equals(attempt.queue())) {
        move(attempt, due);
      }
    }
    addWorkerIfNeeded();
  }

  /**
   * If the call has to be interrupted, waiting calls of the same kind move to the slower queue with
   * it. Starting each only to interrupt it could allocate much memory.
   */
  private void move(Attempt attempt, CallQueue due) {
    boolean hasSlot = mayRun(due) && due.admit();
    if (!hasSlot) {
      attempt.queue().removeLike(attempt.job()).forEach(like -> requeue(like, due));
    }
    attempt.moveTo(due, hasSlot);
  }

  synchronized void withdraw(Batch batch) {
    queues.forEach(queue -> queue.withdraw(batch));
    interruptSettled();
  }

  synchronized void interruptSettled() {
    for (Attempt attempt : running) {
      if (attempt.job().isSettled()) {
        attempt.interrupt();
      }
    }
  }

  /** Adds one worker, which adds the next if there is work for two. */
  private void addWorkerIfNeeded() {
    boolean noneStarting = workers == running.size();
    if (noneStarting
        && workers < maxWorkers
        && !threads.isShutdown()
        && queues.stream().anyMatch(queue -> queue.canStart() && mayRun(queue))) {
      threads.execute(this::work);
      workers++;
    }
  }

  /** While a call runs or waits alone, only the quick queue may run beside it. */
  private boolean mayRun(CallQueue queue) {
    if (alone.isIdle() || queue.equals(quick)) {
      return true;
    }
    return queue.equals(alone) && running.stream().allMatch(other -> other.queue().equals(quick));
  }

  private void work() {
    Attempt attempt = startNext();
    while (attempt != null) {
      Outcome outcome = run(attempt.job());
      synchronized (this) {
        finish(attempt, outcome);
        attempt = startNext();
      }
    }
  }

  private synchronized @Nullable Attempt startNext() {
    for (CallQueue queue : queues) {
      Job job = mayRun(queue) ? queue.start() : null;
      if (job != null) {
        Attempt attempt = new Attempt(job, queue);
        running.add(attempt);
        addWorkerIfNeeded();
        return attempt;
      }
    }
    workers--;
    return null;
  }

  private static Outcome run(Job job) {
    try {
      return job.work().run();
    } catch (OutOfMemoryError exhausted) {
      return OUT_OF_MEMORY;
    } catch (RuntimeException | Error fault) {
      return Outcome.Failure.unavailable(
          Catalogue.INTERNAL_FAULT + " (" + fault + "). Please report it, with the formula.");
    }
  }

  /**
   * Whatever an interrupted attempt returned is dropped, since it may come from an unfinished fit.
   */
  private void finish(Attempt attempt, Outcome outcome) {
    Job job = attempt.job();
    running.remove(attempt);
    job.batch().charge(attempt.elapsedNanos());
    if (!attempt.isInterrupted()) {
      attempt.queue().release();
      if (outcome.equals(OUT_OF_MEMORY) && !attempt.queue().equals(alone)) {
        requeue(job, alone);
      } else {
        job.settle(outcome);
      }
    } else if (!job.isSettled()) {
      requeue(job, attempt.queue());
    }
    // The interrupt was meant for this attempt, not for the thread's next.
    Thread.interrupted();
  }

  private void requeue(Job job, CallQueue queue) {
    if (queue.hasRoomFor(job.batch(), maxSlowBatches)) {
      queue.add(job);
    } else {
      job.batch().turnAway(job.index());
    }
  }

  private Outcome outOfTime() {
    return Outcome.Failure.unavailable(
        "The call ran for longer than the server's limit of "
            + callTime.toSeconds()
            + " s. Use fewer simulations, or start the server with a larger --call-seconds.");
  }
}

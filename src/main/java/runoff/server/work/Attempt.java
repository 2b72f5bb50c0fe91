package runoff.server.work;

import java.time.Duration;

/**
 * One run of a job, on the thread that created the attempt. It holds a slot of its queue until it
 * ends or is interrupted.
 */
final class Attempt {
  /**
   * A longer gap between checks means that the whole process was paused, and is not counted as
   * running time.
   */
  private static final long LONGEST_GAP_NANOS = Duration.ofMillis(15).toNanos();

  private final Job job;
  private final Thread thread = Thread.currentThread();
  private final long started = System.nanoTime();
  private long lastChecked = started;
  private long runningNanos;
  private CallQueue queue;
  private boolean interrupted;

  Attempt(Job job, CallQueue queue) {
    this.job = job;
    this.queue = queue;
  }

  Job job() {
    return job;
  }

  /** Where it runs or, once interrupted, where it is to start again. */
  CallQueue queue() {
    return queue;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  long elapsedNanos() {
    return System.nanoTime() - started;
  }

  /** Counts the time since the last check, and gives the queue in which it now belongs. */
  CallQueue dueQueue() {
    long now = System.nanoTime();
    runningNanos += Math.min(now - lastChecked, LONGEST_GAP_NANOS);
    lastChecked = now;
    return interrupted ? queue : queue.after(runningNanos);
  }

  void moveTo(CallQueue due, boolean hasSlot) {
    if (hasSlot) {
      queue.release();
    } else {
      interrupt();
    }
    queue = due;
  }

  void interrupt() {
    if (!interrupted) {
      interrupted = true;
      queue.release();
      thread.interrupt();
    }
  }
}

package runoff.server.work;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The calls of about one duration that are waiting, and the number of them that may run at once.
 */
final class CallQueue {
  /** A call that has run for longer than {@code time} moves to the queue {@code next}. */
  record TimeLimit(Duration time, CallQueue next) {}

  private final @Nullable TimeLimit limit;
  private final Map<Batch, Queue<Job>> waiting = new LinkedHashMap<>();
  private final int slots;
  private int freeSlots;

  CallQueue(int slots, @Nullable TimeLimit limit) {
    this.slots = slots;
    this.freeSlots = slots;
    this.limit = limit;
  }

  /** The queue in which a call belongs after it has run so long in this one. */
  CallQueue after(long nanos) {
    return limit != null && nanos > limit.time().toNanos() ? limit.next() : this;
  }

  void add(Job job) {
    waiting
        .computeIfAbsent(
            job.batch(), batch -> new PriorityQueue<>(Comparator.comparingInt(Job::index)))
        .add(job);
  }

  /** True if the batch waits here already, or fewer than so many do. */
  boolean hasRoomFor(Batch batch, int maxBatches) {
    return waiting.containsKey(batch) || waiting.size() < maxBatches;
  }

  /**
   * Removes the waiting calls of the same {@link Work#kind} as this one: from its own batch, and
   * from each batch whose next call is of that kind.
   */
  List<Job> removeLike(Job model) {
    Object kind = model.work().kind();
    Predicate<Job> isLike = job -> job.work().kind().equals(kind);
    List<Job> like = new ArrayList<>();
    waiting.forEach(
        (batch, jobs) -> {
          if (batch.equals(model.batch()) || (!jobs.isEmpty() && isLike.test(jobs.element()))) {
            jobs.stream().filter(isLike).forEach(like::add);
            jobs.removeIf(isLike);
          }
        });
    return like;
  }

  void withdraw(Batch batch) {
    waiting.remove(batch);
  }

  int waitingCalls() {
    return waiting.values().stream().mapToInt(Queue::size).sum();
  }

  boolean isIdle() {
    return freeSlots == slots && !canStart();
  }

  boolean canStart() {
    return nextJobs() != null;
  }

  /** The next call, which now has a slot; or null if none can start. */
  @Nullable Job start() {
    Queue<Job> jobs = nextJobs();
    if (jobs == null) {
      return null;
    }
    freeSlots--;
    return jobs.remove();
  }

  /** Takes a slot for a call that is running already, unless another waits for it. */
  boolean admit() {
    if (freeSlots == 0 || canStart()) {
      return false;
    }
    freeSlots--;
    return true;
  }

  void release() {
    freeSlots++;
  }

  /** The batch that has had the least time goes first, so a small one overtakes a large one. */
  private @Nullable Queue<Job> nextJobs() {
    if (freeSlots == 0 || waiting.isEmpty()) {
      return null;
    }
    Queue<Job> best = null;
    long leastServed = Long.MAX_VALUE;
    for (Iterator<Queue<Job>> batches = waiting.values().iterator(); batches.hasNext(); ) {
      Queue<Job> jobs = batches.next();
      Job first = firstUnsettled(jobs);
      if (first == null) {
        batches.remove();
      } else if (first.batch().servedNanos() < leastServed
          && first.batch().mayStart(first.index())) {
        best = jobs;
        leastServed = first.batch().servedNanos();
      }
    }
    return best;
  }

  private static @Nullable Job firstUnsettled(Queue<Job> jobs) {
    while (!jobs.isEmpty() && jobs.element().isSettled()) {
      jobs.remove();
    }
    return jobs.peek();
  }
}

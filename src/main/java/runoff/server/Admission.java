package runoff.server;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds the requests in progress, and the memory that their bodies take. */
final class Admission {
  /** The start of each body is not counted, so that large requests cannot shut out small ones. */
  private static final long FREE_BYTES = 64 << 10;

  private final Limits limits;
  private final Semaphore places;
  private final AtomicLong queuedBytes = new AtomicLong();

  Admission(Limits limits) {
    this.limits = limits;
    this.places = new Semaphore(limits.requests());
  }

  Ticket admit() {
    if (!places.tryAcquire()) {
      throw Refusal.busy(limits.requests() + " requests are in progress");
    }
    return new Ticket();
  }

  int requestsInProgress() {
    return limits.requests() - places.availablePermits();
  }

  /** One request's place. */
  final class Ticket implements AutoCloseable {
    private long counted;

    /** Reserves room for a body of which so many bytes have been read. */
    void hold(long bodyBytes) {
      long more = bodyBytes - FREE_BYTES - counted;
      if (more > 0) {
        counted += more;
        if (queuedBytes.addAndGet(more) > limits.queuedBytes()) {
          throw Refusal.busy("its queue is full");
        }
      }
    }

    @Override
    public void close() {
      queuedBytes.addAndGet(-counted);
      places.release();
    }
  }
}

package runoff.model.simulation;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import runoff.model.Cancellation;

/**
 * Numbered pieces of work that the calling thread and any idle helpers take in turn. The caller
 * never waits for a helper to start, so a short job is not held up behind a long one.
 */
final class ParallelTasks<T> {
  /** Asking costs a read of the system's files each time. */
  static final int CORES = Runtime.getRuntime().availableProcessors();

  private static final ExecutorService HELPERS =
      Executors.newFixedThreadPool(
          Math.max(1, CORES - 1),
          task -> {
            Thread thread = new Thread(task, "runoff-simulation");
            thread.setDaemon(true);
            return thread;
          });

  private final IntFunction<T> piece;
  private final AtomicReferenceArray<T> results;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private ParallelTasks(int count, IntFunction<T> piece) {
    this.piece = piece;
    this.results = new AtomicReferenceArray<>(count);
  }

  static <T> List<T> map(int count, int threads, IntFunction<T> piece) {
    ParallelTasks<T> work = new ParallelTasks<>(count, piece);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      HELPERS.execute(work::takePieces);
    }
    work.takePieces();
    return work.await();
  }

  private void takePieces() {
    try {
      int index;
      while (!ended.isDone() && (index = next.getAndIncrement()) < results.length()) {
        Cancellation.check();
        results.set(index, piece.apply(index));
        if (finished.incrementAndGet() == results.length()) {
          ended.complete(true);
        }
      }
    } catch (RuntimeException | Error failure) {
      ended.completeExceptionally(failure);
    }
  }

  private List<T> await() {
    try {
      ended.get();
      return IntStream.range(0, results.length()).mapToObj(results::get).toList();
    } catch (InterruptedException interrupted) {
      ended.cancel(false);
      Thread.currentThread().interrupt();
      throw new CancellationException("The calculation was cancelled.");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    }
  }
}

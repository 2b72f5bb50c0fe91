package runoff.formula.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import runoff.cell.Call;
import runoff.cell.Outcome;
import runoff.function.catalogue.Catalogue;

/**
 * Runs each distinct Runoff call once, on as many threads as there are cores. Calls that share a
 * fit run one after another on one thread. So no thread waits for another's fit, and the fit is
 * still kept when the later calls need it.
 */
final class RunoffCalls implements AutoCloseable {
  /** A call that has been started. */
  static final class Running {
    private final Future<Outcome> future;
    private @Nullable Outcome outcome;

    private Running(Future<Outcome> future) {
      this.future = future;
    }

    void await() {
      try {
        outcome = future.get();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
          throw error;
        }
        throw new IllegalStateException(failed.getCause());
      }
    }
  }

  private final Function<Call, Outcome> functions;
  private final Map<Call, Running> started = new HashMap<>();

  /** The calls still to run, for each fit that a thread is working on. Its monitor guards it. */
  private final Map<Object, Queue<Runnable>> waiting = new HashMap<>();

  private final ExecutorService threads =
      Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

  RunoffCalls(Function<Call, Outcome> functions) {
    this.functions = functions;
  }

  /**
   * The call's outcome, or a suspension until it has been awaited. A call that has ended but was
   * not awaited suspends too, so that the order of evaluation never depends on timing.
   */
  Outcome outcome(Call call) {
    Running running = started.computeIfAbsent(call, this::start);
    if (running.outcome == null) {
      throw new Suspension.ForCall(running);
    }
    return running.outcome;
  }

  private Running start(Call call) {
    FutureTask<Outcome> task = new FutureTask<>(() -> functions.apply(call));
    Object fit = Catalogue.fitOf(call);
    synchronized (waiting) {
      Queue<Runnable> queue = waiting.get(fit);
      if (queue == null) {
        waiting.put(fit, new ArrayDeque<>(List.of(task)));
        threads.execute(() -> runAll(fit));
      } else {
        queue.add(task);
      }
    }
    return new Running(task);
  }

  private void runAll(Object fit) {
    for (Runnable task = next(fit); task != null && !threads.isShutdown(); task = next(fit)) {
      task.run();
    }
  }

  private @Nullable Runnable next(Object fit) {
    synchronized (waiting) {
      Runnable task = requireNonNull(waiting.get(fit)).poll();
      if (task == null) {
        waiting.remove(fit);
      }
      return task;
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}

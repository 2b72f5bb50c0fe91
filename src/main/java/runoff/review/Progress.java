package runoff.review;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Is told how far a stage of long work has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, share) -> {};

  /** The share runs from 0 to 1. */
  void report(String stage, double share);

  /** Maps the items on all cores, keeps their order, and reports as they are done. */
  default <T, R> List<R> map(String stage, List<T> items, Function<T, R> work) {
    AtomicInteger done = new AtomicInteger();
    return items.parallelStream()
        .map(
            item -> {
              R result = work.apply(item);
              report(stage, (double) done.incrementAndGet() / items.size());
              return result;
            })
        .toList();
  }
}

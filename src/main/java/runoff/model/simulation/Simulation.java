package runoff.model.simulation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import runoff.ArgumentException;
import runoff.Internal;
import runoff.triangle.Triangle;

/**
 * A number of seeded runs. They are cut into blocks of a fixed size, each with a generator of its
 * own, so the result has the same bits on any number of threads.
 *
 * @param runs how many, from 2 to 1,000,000
 * @param seed the same seed gives the same draws
 * @param threads how many threads may share the work, the caller's included
 */
public record Simulation(int runs, long seed, int threads) {
  @Internal public static final int MAX_RUNS = 1_000_000;

  /** The most origins × ages × runs, which bounds the time. */
  private static final long MAX_CELL_RUNS = 1_000_000_000;

  /** The most origins × runs, which bounds the memory for samples. */
  private static final long MAX_ORIGIN_RUNS = 20_000_000;

  private static final int BLOCK_SIZE = 250;

  /**
   * Checks the size.
   *
   * @throws ArgumentException if the runs are out of range, or there is no thread
   */
  public Simulation {
    if (runs < 2 || runs > MAX_RUNS || threads < 1) {
      throw new ArgumentException(
          "A simulation needs 2 to " + MAX_RUNS + " runs and at least one thread.");
    }
  }

  /**
   * A simulation on all cores.
   *
   * @param runs how many, from 2 to 1,000,000
   * @param seed the same seed gives the same draws
   * @throws ArgumentException if the runs are out of range
   */
  public Simulation(int runs, long seed) {
    this(runs, seed, ParallelTasks.CORES);
  }

  /** The runs from one index up to another. It allocates its work space once, before its loop. */
  @FunctionalInterface
  @Internal
  public interface Block<T> {
    T run(int from, int to, UniformRandomProvider random);
  }

  /** Refuses, before any work is done, a simulation that is too large for this triangle. */
  void checkSize(Triangle triangle) {
    checkSize(triangle, MAX_RUNS);
  }

  /** As {@link #checkSize(Triangle)}, for a model that can afford only so many runs. */
  @Internal
  public void checkSize(Triangle triangle, long affordable) {
    long cells = (long) triangle.origins() * triangle.ages();
    long most =
        Math.min(affordable, Math.min(MAX_CELL_RUNS / cells, MAX_ORIGIN_RUNS / triangle.origins()));
    if (runs > most) {
      throw new ArgumentException(
          runs
              + " simulations of a "
              + triangle.origins()
              + " × "
              + triangle.ages()
              + " triangle are past the limit. Set simulations to at most "
              + most
              + ".");
    }
  }

  /** Runs every block, and returns their results in order. Interrupting the caller stops it. */
  @Internal
  public <T> List<T> run(Block<T> block) {
    return run(BLOCK_SIZE, block);
  }

  /** As {@link #run(Block)} with another block size, such as the length of a Markov chain. */
  @Internal
  public <T> List<T> run(int blockSize, Block<T> block) {
    int blocks = (runs + blockSize - 1) / blockSize;
    return ParallelTasks.map(
        blocks,
        threads,
        k -> block.run(k * blockSize, Math.min(runs, (k + 1) * blockSize), generator(k)));
  }

  private UniformRandomProvider generator(int block) {
    SplitMix64 seeds = new SplitMix64(new SplitMix64(seed).nextLong() + block);
    return new Generator(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
  }
}

package runoff.server;

import java.time.Duration;
import runoff.function.json.CallReader;

/**
 * The server's limits on size, time and the number of requests.
 *
 * @param contents the calls and cells of one request
 * @param callTime how long one call may run
 * @param requestTime how long a request may take, from its first byte to its last outcome
 * @param requests how many may be in progress
 * @param queuedBytes the size of their JSON bodies together
 */
public record Limits(
    CallReader.Limits contents,
    long bodyBytes,
    long workbookBytes,
    Duration callTime,
    Duration requestTime,
    int requests,
    long queuedBytes) {
  public static final int DEFAULT_CALL_SECONDS = 60;

  private static final long MIB = 1 << 20;
  private static final long BODY_BYTES = 16 * MIB;

  /** Cells in memory take up to 14 times the room of their JSON, and the models need room too. */
  private static final int HEAP_PER_QUEUED_BYTE = 32;

  public static Limits withCallTime(Duration callTime) {
    return new Limits(
        new CallReader.Limits(10_000, 4_000_000),
        BODY_BYTES,
        100 * MIB,
        callTime,
        callTime.multipliedBy(10),
        256,
        Math.max(BODY_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_QUEUED_BYTE));
  }

  /** How many requests may wait for each of the two slower queues. */
  int slowRequests() {
    return requests / 4;
  }

  /** How many of the requests in progress may be workbooks. */
  int workbooks() {
    return requests / 8;
  }
}

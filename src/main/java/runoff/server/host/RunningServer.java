package runoff.server.host;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import runoff.InputException;

/**
 * A server of the user's own, as other processes find it. It holds a lock on running/PORT-PID.lock
 * in Runoff's folder, which the system frees however the process ends. Requests to it are files
 * beside that one, so no other user and no web page can make them.
 */
public record RunningServer(Path runoffFolder, int port, long pid) {
  /** How often a server looks for requests. */
  public static final Duration POLL = Duration.ofMillis(250);

  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration STALE_AFTER = Duration.ofMinutes(1);
  private static final Pattern LOCK_NAME = Pattern.compile("(\\d{1,5})-(\\d{1,18})\\.lock");

  /** What another process may ask of a server. */
  public enum Signal {
    STOP,
    SHOW
  }

  /** The servers that run. A server must not call this: closing a file frees its POSIX locks. */
  public static List<RunningServer> all(Path runoffFolder) throws IOException {
    List<RunningServer> running = new ArrayList<>();
    for (RunningServer server : recorded(runoffFolder)) {
      if (server.isAlive()) {
        running.add(server);
      }
    }
    return running;
  }

  public static Optional<RunningServer> on(Path runoffFolder, int port) throws IOException {
    return all(runoffFolder).stream().filter(server -> server.port == port).findFirst();
  }

  /** Makes this process known as the server, for as long as the result is open. */
  public Closeable claim() throws IOException {
    Instant stale = Instant.now().minus(STALE_AFTER);
    for (RunningServer earlier : recorded(runoffFolder)) {
      long modified = earlier.file("lock").toFile().lastModified();
      if (modified < stale.toEpochMilli() && !earlier.isAlive()) {
        earlier.forget();
      }
    }
    forget();
    Files.createDirectories(records(runoffFolder));
    FileChannel channel = FileChannel.open(file("lock"), CREATE, WRITE);
    channel.lock();
    return channel;
  }

  public void send(Signal signal) throws IOException {
    Files.write(file(signal.name()), new byte[0]);
  }

  /** True once for each time that the signal was sent. */
  public boolean receive(Signal signal) {
    return file(signal.name()).toFile().delete();
  }

  /** Asks the server to stop, and waits until it has. */
  public void stop() throws IOException, InterruptedException {
    send(Signal.STOP);
    long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
    while (isAlive()) {
      if (System.nanoTime() - deadline > 0) {
        throw new InputException(
            "the server on port " + port + " does not stop. End the Java process " + pid + ".");
      }
      Thread.sleep(POLL.toMillis());
    }
    forget();
  }

  private boolean isAlive() throws IOException {
    try (FileChannel channel = FileChannel.open(file("lock"), READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (NoSuchFileException gone) {
      return false;
    }
  }

  private void forget() throws IOException {
    for (Signal signal : Signal.values()) {
      Files.deleteIfExists(file(signal.name()));
    }
    Files.deleteIfExists(file("lock"));
  }

  private Path file(String kind) {
    return records(runoffFolder).resolve(port + "-" + pid + "." + kind);
  }

  private static Path records(Path runoffFolder) {
    return runoffFolder.resolve("running");
  }

  private static List<RunningServer> recorded(Path runoffFolder) throws IOException {
    if (!Files.isDirectory(records(runoffFolder))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(records(runoffFolder))) {
      return files
          .sorted()
          .map(file -> LOCK_NAME.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .map(
              name ->
                  new RunningServer(
                      runoffFolder, Integer.parseInt(name.group(1)), Long.parseLong(name.group(2))))
          .toList();
    }
  }
}

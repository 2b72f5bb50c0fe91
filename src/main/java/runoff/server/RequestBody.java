package runoff.server;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import runoff.server.Refusal.Reason;

/** A request's body, refused as soon as it proves too large or too slow. */
final class RequestBody extends InputStream {
  private final Exchange exchange;
  private final InputStream content;
  private final long maxBytes;
  private final Duration maxTime;
  private final LongConsumer onBytesRead;
  private long bytes;

  /** {@code onBytesRead} is given the count so far, and may throw a {@link Refusal}. */
  RequestBody(Exchange exchange, long maxBytes, Duration maxTime, LongConsumer onBytesRead) {
    this.exchange = exchange;
    this.content = Content.Source.asInputStream(exchange.request());
    this.maxBytes = maxBytes;
    this.maxTime = maxTime;
    this.onBytesRead = onBytesRead;
    requireAtMost(exchange.request().getLength());
    String encoding = exchange.header(HttpHeader.CONTENT_ENCODING);
    if (!encoding.isEmpty() && !encoding.equalsIgnoreCase("identity")) {
      throw new Refusal(Reason.BAD_REQUEST, "Send the body as it is, with no Content-Encoding.");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = readContent(buffer, offset, length);
    if (count > 0) {
      bytes += count;
      requireAtMost(bytes);
      onBytesRead.accept(bytes);
      if (exchange.isOlderThan(maxTime)) {
        throw tooSlow();
      }
    }
    return count;
  }

  /** Gives back the buffer in hand, and leaves the rest of a refused body to be discarded. */
  @Override
  public void close() throws IOException {
    content.skipNBytes(content.available());
  }

  private int readContent(byte[] buffer, int offset, int length) {
    try {
      return content.read(buffer, offset, length);
    } catch (IOException | RuntimeException broken) {
      throw broken.getCause() instanceof TimeoutException
          ? tooSlow()
          : new Refusal(Reason.BAD_REQUEST, "The request's body broke off. Send it again.");
    }
  }

  private void requireAtMost(long size) {
    if (size > maxBytes) {
      throw new Refusal(
          Reason.TOO_LARGE,
          "The request is larger than the limit of "
              + maxBytes
              + " bytes. Send less at a time, or use the runoff command on the file.");
    }
  }

  private static Refusal tooSlow() {
    return new Refusal(
        Reason.TOO_SLOW, "The request arrived too slowly. Check the network, and send it again.");
  }
}

package runoff.testing;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import runoff.server.AccessToken;
import runoff.server.Limits;
import runoff.server.ServerSettings;

/** Settings for plain HTTP on a free port of the loopback interface. */
public final class LoopbackSettings {
  public static final Limits USUAL_LIMITS =
      Limits.withCallTime(Duration.ofSeconds(Limits.DEFAULT_CALL_SECONDS));

  private LoopbackSettings() {}

  public static ServerSettings usual() {
    return of(USUAL_LIMITS, null);
  }

  /** Without a token if it is null. */
  public static ServerSettings of(Limits limits, AccessToken token) {
    InetSocketAddress socket = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    return new ServerSettings(socket, null, null, token, List.of(), limits);
  }
}

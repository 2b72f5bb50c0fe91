package runoff.server;

import java.util.Locale;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.HostPort;
import org.jspecify.annotations.Nullable;
import runoff.server.Refusal.Reason;
import runoff.server.addin.Address;

/** Checks a request's host, origin and token. */
record AccessCheck(Address address, @Nullable AccessToken token) {
  private static final String BEARER = "Bearer ";

  /**
   * Refuses an unknown host name. A site that points its own name at this computer passes for the
   * same origin in a browser, but still sends that name. The server's IP address is allowed,
   * because a load balancer's probe uses it.
   */
  void checkHost(Exchange exchange) {
    String host = host(exchange);
    if (!host.equals(address.host())
        && !Address.isLocal(host)
        && !host.equals(localAddress(exchange))) {
      throw new Refusal(
          Reason.FOREIGN_HOST,
          "This server does not answer to that host name. Use the address in its manifest, or"
              + " start it with that name in --public-url.");
    }
  }

  /** Browsers say which site's script is calling. Other clients send no Origin. */
  void checkOrigin(Exchange exchange) {
    String origin = exchange.header(HttpHeader.ORIGIN);
    if (!origin.isEmpty()
        && !origin.equalsIgnoreCase(address.origin())
        && !isOwn(origin, exchange)) {
      throw new Refusal(
          Reason.FOREIGN_ORIGIN,
          "Pages of other sites may not call this server. Open its own page, or start it with the"
              + " address that users see in --public-url.");
    }
  }

  void checkToken(Exchange exchange) {
    if (token == null) {
      return;
    }
    String offered = exchange.header(HttpHeader.AUTHORIZATION);
    if (!offered.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new Refusal(
          Reason.UNAUTHORIZED,
          "This server needs an access token. Enter it in the Runoff task pane, or send the header"
              + " Authorization: Bearer TOKEN.");
    }
    if (!token.matches(offered.substring(BEARER.length()).strip())) {
      throw new Refusal(
          Reason.UNAUTHORIZED,
          "The access token is wrong. Ask whoever runs the server for the current one, and enter it"
              + " in the Runoff task pane.");
    }
  }

  private static boolean isOwn(String origin, Exchange exchange) {
    Request request = exchange.request();
    Address asked =
        new Address(request.isSecure(), host(exchange), Request.getServerPort(request), "");
    return origin.equalsIgnoreCase(asked.origin());
  }

  private static String host(Exchange exchange) {
    return Request.getServerName(exchange.request()).toLowerCase(Locale.ROOT);
  }

  private static String localAddress(Exchange exchange) {
    return HostPort.normalizeHost(Request.getLocalAddr(exchange.request()));
  }
}

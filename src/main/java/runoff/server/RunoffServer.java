package runoff.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.BiFunction;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import runoff.InputException;
import runoff.cell.Outcome;
import runoff.function.declare.SharedFits;
import runoff.function.json.Submission;
import runoff.server.addin.Address;
import runoff.server.tls.RenewingTls;

/** A running server. */
public final class RunoffServer implements AutoCloseable {
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(30);

  /** Threads for health checks, files and refusals when every admitted request holds one. */
  private static final int SPARE_THREADS = 64;

  private static final int ACCEPT_QUEUE = 1024;

  private final Server jetty;
  private final ServerConnector connector;
  private final GracefulHandler requests = new GracefulHandler();
  private final Duration shutdownTimeout;
  private final Routes routes;
  private final @Nullable RenewingTls tls;
  private final int port;
  private final Address address;

  /** The evaluator is a parameter so that tests can make a call take as long as they like. */
  RunoffServer(ServerSettings settings, BiFunction<Submission, SharedFits, Outcome> evaluator) {
    this.jetty = new Server(new QueuedThreadPool(settings.limits().requests() + SPARE_THREADS, 4));
    this.routes = new Routes(settings, evaluator);
    this.tls = settings.tls() == null ? null : new RenewingTls(settings.tls());
    this.connector = connector(jetty, tls);
    this.shutdownTimeout = settings.limits().requestTime().plus(IDLE_TIMEOUT);
    this.port = listen(connector, settings.socket());
    this.address = address(settings, port);
    try {
      jetty.addConnector(connector);
      requests.setHandler(routes.handler(address));
      jetty.setHandler(requests);
      jetty.setErrorHandler(RefusalWriter::writeForJetty);
      LifeCycle.start(jetty);
      if (tls != null) {
        tls.keepFresh(jetty.getScheduler());
      }
    } catch (RuntimeException failure) {
      connector.close();
      throw failure;
    }
  }

  public static RunoffServer start(ServerSettings settings) {
    return new RunoffServer(settings, Submission::evaluate);
  }

  /** The port that it listens on. */
  public int port() {
    return port;
  }

  /** Where users reach it. */
  public Address address() {
    return address;
  }

  /** Serves the certificate that is on file now, without waiting for the hourly check. */
  public void refreshCertificate() {
    if (tls != null) {
      tls.refresh();
    }
  }

  /** Waits until it has been closed. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Takes no new request, finishes those in progress, and stops. */
  @Override
  public void close() {
    // Jetty's own graceful stop would also wait for idle connections to time out.
    try (routes) {
      connector.close();
      requests.shutdown().completeOnTimeout(null, shutdownTimeout.toMillis(), MILLISECONDS).join();
      LifeCycle.stop(jetty);
    }
  }

  private static ServerConnector connector(Server jetty, @Nullable RenewingTls tls) {
    HttpConfiguration configuration = new HttpConfiguration();
    configuration.setSendServerVersion(false);
    // Otherwise a token that differs only in case from the connection's last would pass as it.
    configuration.setHeaderCacheCaseSensitive(true);
    HttpConnectionFactory http = new HttpConnectionFactory(configuration);
    ServerConnector connector;
    if (tls == null) {
      connector = new ServerConnector(jetty, http);
    } else {
      // AccessCheck checks the host, and allows a probe by IP address.
      configuration.addCustomizer(new SecureRequestCustomizer(false));
      connector = new ServerConnector(jetty, tls, http);
    }
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    connector.setAcceptQueueSize(ACCEPT_QUEUE);
    return connector;
  }

  private static int listen(ServerConnector connector, InetSocketAddress socket) {
    connector.setHost(socket.getAddress().getHostAddress());
    connector.setPort(socket.getPort());
    try {
      connector.open();
      return connector.getLocalPort();
    } catch (IOException taken) {
      Throwable cause = taken.getCause() == null ? taken : taken.getCause();
      throw new InputException(
          ("cannot listen on port " + socket.getPort() + " of " + connector.getHost())
              + (" (" + cause.getMessage() + ").")
              + " Stop the program that uses it, or choose another --port or --bind.",
          taken);
    }
  }

  private static Address address(ServerSettings settings, int port) {
    if (settings.publicAddress() != null) {
      return settings.publicAddress();
    }
    InetAddress bound = settings.socket().getAddress();
    boolean secure = settings.tls() != null;
    return bound.equals(InetAddress.getLoopbackAddress())
        ? Address.localhost(secure, port)
        : new Address(secure, HostPort.normalizeHost(bound.getHostAddress()), port, "");
  }
}

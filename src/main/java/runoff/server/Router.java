package runoff.server;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.LoggerFactory;
import runoff.server.Refusal.Reason;
import runoff.server.Route.Audience;

/**
 * Checks each request's access, hands it to its route, and turns what goes wrong into an answer.
 */
final class Router extends Handler.Abstract {
  private static final Route FILES = Route.get(Audience.ANYONE, StaticFiles::serve);

  /** The status that nginx, too, records when a client leaves before its answer. */
  private static final int CLIENT_GONE = 499;

  private final Map<String, Route> routes;
  private final AccessCheck access;
  private final HttpFields headers;
  private final Metrics metrics;

  Router(
      Map<String, Route> routes,
      AccessCheck access,
      String contentSecurityPolicy,
      Metrics metrics) {
    this.routes = routes;
    this.access = access;
    this.metrics = metrics;
    // Excel on the web frames the task pane, so there is no X-Frame-Options.
    this.headers =
        HttpFields.build()
            .put("Content-Security-Policy", contentSecurityPolicy)
            .put("X-Content-Type-Options", "nosniff")
            .put("Referrer-Policy", "no-referrer")
            .put(HttpHeader.CACHE_CONTROL, "no-store")
            .asImmutable();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A long calculation is not an idle connection. Stalled reads and writes still time out.
    request.addIdleTimeoutListener(timeout -> false);
    Exchange exchange = new Exchange(request, response);
    String label = routes.containsKey(exchange.path()) ? exchange.path() : "other";
    try {
      response.getHeaders().add(headers);
      serve(exchange);
      metrics.countRequest(label, response.getStatus(), exchange.age());
      exchange.finish();
      callback.succeeded();
    } catch (IOException | InterruptedException cutOff) {
      metrics.countRequest(label, CLIENT_GONE, exchange.age());
      abort(cutOff, callback);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      Refusal refusal = refusalFor(failure, label);
      metrics.countRequest(label, refusal.reason().status(), exchange.age());
      if (response.isCommitted()) {
        abort(refusal, callback);
      } else {
        RefusalWriter.write(
            refusal,
            response,
            Callback.from(() -> exchange.discardBody(callback), callback::failed));
      }
    }
    return true;
  }

  private void serve(Exchange exchange) throws IOException, InterruptedException {
    access.checkHost(exchange);
    Route route = routes.getOrDefault(exchange.path(), FILES);
    String method = exchange.request().getMethod();
    switch (route.audience()) {
      case ANY_SITE -> exchange.responseHeaders().put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*");
      case ANYONE -> {}
      case OWN_SITE -> access.checkOrigin(exchange);
      case TOKEN_HOLDERS -> {
        access.checkOrigin(exchange);
        access.checkToken(exchange);
      }
    }
    if (route.accepts(method)) {
      exchange.response().setStatus(HttpStatus.OK_200);
      route.action().serve(exchange);
    } else if (route.audience() == Audience.ANY_SITE && HttpMethod.OPTIONS.is(method)) {
      allowPreflight(exchange);
    } else if (routes.containsKey(exchange.path())) {
      exchange.responseHeaders().put(HttpHeader.ALLOW, route.method().asString());
      throw new Refusal(Reason.WRONG_METHOD, "Use " + route.method() + " at this address.");
    } else {
      throw StaticFiles.notFound();
    }
  }

  /** Some browsers ask first before a public site, such as Excel's, reads from localhost. */
  private static void allowPreflight(Exchange exchange) {
    exchange.response().setStatus(HttpStatus.NO_CONTENT_204);
    exchange
        .responseHeaders()
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, "*")
        .put("Access-Control-Allow-Private-Network", "true");
  }

  /** Jetty ends the connection for this exception, and logs nothing. */
  private static void abort(Exception cause, Callback callback) {
    callback.failed(new Request.Handler.AbortException(new EofException(cause)));
  }

  private static Refusal refusalFor(Throwable failure, String route) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (failure instanceof OutOfMemoryError) {
      return Refusal.busy("it is short of memory");
    }
    // An exception's message may quote a cell, so only its class and its place are logged.
    LoggerFactory.getLogger(Router.class)
        .error(
            "Internal fault in {}: {} at {}",
            route,
            failure.getClass().getName(),
            Arrays.stream(failure.getStackTrace()).limit(5).toList());
    return Refusal.internalFault();
  }
}

package runoff.server;

import com.google.gson.JsonObject;
import java.util.Locale;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import runoff.server.Refusal.Reason;

/** Writes {@code {"error": {"code": …, "message": …}}}, for Runoff's refusals and Jetty's own. */
final class RefusalWriter {
  private static final int RETRY_SECONDS = 2;

  private RefusalWriter() {}

  static void write(Refusal refusal, Response response, Callback callback) {
    response.setStatus(refusal.reason().status());
    writeBody(refusal, response, callback);
  }

  /** Jetty's error handler: for malformed HTTP, and for requests that come during a shutdown. */
  static boolean writeForJetty(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    Refusal refusal =
        switch (status) {
          case HttpStatus.SERVICE_UNAVAILABLE_503 -> Refusal.busy("it is stopping");
          case HttpStatus.INTERNAL_SERVER_ERROR_500 -> Refusal.internalFault();
          default ->
              new Refusal(
                  Reason.BAD_REQUEST,
                  "The request is not valid HTTP ("
                      + HttpStatus.getMessage(status)
                      + "). Check its address and headers.");
        };
    writeBody(refusal, response, callback);
    return true;
  }

  private static void writeBody(Refusal refusal, Response response, Callback callback) {
    JsonObject error = new JsonObject();
    error.addProperty("code", refusal.reason().name().toLowerCase(Locale.ROOT));
    error.addProperty("message", refusal.getMessage());
    JsonObject body = new JsonObject();
    body.add("error", error);

    if (refusal.reason() == Reason.BUSY) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, RETRY_SECONDS);
    } else if (refusal.reason() == Reason.UNAUTHORIZED) {
      response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    }
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Exchange.JSON);
    Content.Sink.write(response, true, body + "\n", callback);
  }
}

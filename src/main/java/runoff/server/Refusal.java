package runoff.server;

import org.eclipse.jetty.http.HttpStatus;

/** A request is not served. The message says what to do. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Its name in lower case is the code that clients see. */
  enum Reason {
    BAD_REQUEST(HttpStatus.BAD_REQUEST_400),
    BAD_WORKBOOK(HttpStatus.BAD_REQUEST_400),
    BAD_CLAIMS(HttpStatus.BAD_REQUEST_400),
    UNAUTHORIZED(HttpStatus.UNAUTHORIZED_401),
    FOREIGN_HOST(HttpStatus.FORBIDDEN_403),
    FOREIGN_ORIGIN(HttpStatus.FORBIDDEN_403),
    NOT_FOUND(HttpStatus.NOT_FOUND_404),
    WRONG_METHOD(HttpStatus.METHOD_NOT_ALLOWED_405),
    TOO_SLOW(HttpStatus.REQUEST_TIMEOUT_408),
    TOO_LARGE(HttpStatus.PAYLOAD_TOO_LARGE_413),
    OUT_OF_TIME(HttpStatus.UNPROCESSABLE_ENTITY_422),
    INTERNAL_FAULT(HttpStatus.INTERNAL_SERVER_ERROR_500),
    BUSY(HttpStatus.SERVICE_UNAVAILABLE_503);

    private final int status;

    Reason(int status) {
      this.status = status;
    }

    int status() {
      return status;
    }
  }

  private final Reason reason;

  Refusal(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static Refusal busy(String cause) {
    return new Refusal(
        Reason.BUSY, "The Runoff server is busy: " + cause + ". Try again in a few seconds.");
  }

  static Refusal internalFault() {
    return new Refusal(
        Reason.INTERNAL_FAULT,
        "Runoff met an internal fault. Please report it, with the server's log.");
  }

  Reason reason() {
    return reason;
  }
}

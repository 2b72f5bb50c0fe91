package runoff.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import runoff.function.declare.FunctionDefinition;
import runoff.server.Refusal.Reason;
import runoff.server.addin.FunctionMetadata;

/** The add-in's files and its libraries' WebJars, from the class path. */
final class StaticFiles {
  /** No part of a path begins with a dot, so none leads out of its folder. */
  private static final Pattern FILE = Pattern.compile("(?:/\\w[\\w.-]*+){1,12}");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html;charset=utf-8",
          "js", "text/javascript;charset=utf-8",
          "mjs", "text/javascript;charset=utf-8",
          "css", "text/css;charset=utf-8",
          "map", Exchange.JSON,
          "png", "image/png",
          "svg", "image/svg+xml");

  private StaticFiles() {}

  static void serve(Exchange exchange) throws IOException {
    String path = exchange.path().equals("/") ? "/index.html" : exchange.path();
    String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
    if (type == null || !FILE.matcher(path).matches()) {
      throw notFound();
    }
    String folder = path.startsWith("/webjars/") ? "/META-INF/resources" : "/runoff/web";
    try (InputStream in = StaticFiles.class.getResourceAsStream(folder + path)) {
      if (in == null) {
        throw notFound();
      }
      byte[] content = in.readAllBytes();
      send(exchange, type, path.equals("/functions.js") ? withFunctionIds(content) : content);
    }
  }

  /** That script must give Excel the functions at once, with no time to ask for their ids. */
  private static byte[] withFunctionIds(byte[] script) {
    String ids =
        FunctionMetadata.offered().stream().map(FunctionDefinition::id).collect(joining(" "));
    return new String(script, UTF_8).replace("%FUNCTION_IDS%", ids).getBytes(UTF_8);
  }

  /**
   * Office must be able to cache images. Every other file is checked with the server on each use,
   * so that an upgrade shows at once.
   */
  static void send(Exchange exchange, String type, byte[] content) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    String tag = "\"" + Long.toHexString(checksum.getValue()) + "-" + content.length + "\"";
    exchange
        .responseHeaders()
        .put(HttpHeader.ETAG, tag)
        .put(HttpHeader.CACHE_CONTROL, type.startsWith("image/") ? "max-age=86400" : "no-cache");
    if (exchange.header(HttpHeader.IF_NONE_MATCH).contains(tag)) {
      exchange.response().setStatus(HttpStatus.NOT_MODIFIED_304);
    }
    exchange.send(type, content);
  }

  static Refusal notFound() {
    return new Refusal(
        Reason.NOT_FOUND,
        "There is nothing at this address. The page is at /, and calls go to /api/v1/evaluate.");
  }
}

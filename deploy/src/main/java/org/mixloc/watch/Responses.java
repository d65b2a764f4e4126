package org.mixloc.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Set;

/** The HTTP responses that both servers give. */
final class Responses {
  static final String PLAIN = "text/plain; charset=utf-8";

  private Responses() {}

  /** Whether the request only reads. Any other has been answered when this returns. */
  static boolean admitsMethod(HttpExchange exchange) throws IOException {
    if (Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return true;
    }
    exchange.getResponseHeaders().set("Allow", "GET, HEAD");
    send(exchange, 405, PLAIN, "Use GET.\n");
    return false;
  }

  static void metrics(HttpExchange exchange, Watched run, boolean finished) throws IOException {
    send(exchange, 200, Metrics.CONTENT_TYPE, run.metrics(finished));
  }

  static void send(HttpExchange exchange, int status, String type, String body) throws IOException {
    try (exchange) {
      boolean headOnly = exchange.getRequestMethod().equals("HEAD");
      byte[] bytes = body.getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", type);
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.sendResponseHeaders(status, headOnly ? -1 : bytes.length);
      if (!headOnly) {
        exchange.getResponseBody().write(bytes);
      }
    }
  }
}

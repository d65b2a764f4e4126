package org.mixloc.watch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import org.mixloc.network.InputException;

/** A running HTTP server, and the responses that both of ours give. */
final class Http implements AutoCloseable {
  static final String PLAIN = "text/plain; charset=utf-8";

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(4);

  /** If it cannot listen there, {@code refusal} words the cause for the user. */
  Http(String host, int port, UnaryOperator<String> refusal, HttpHandler handler) {
    try {
      server = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException | IllegalArgumentException failure) {
      throw new InputException(refusal.apply(String.valueOf(failure.getMessage())));
    }
    server.createContext("/", handler);
    server.setExecutor(threads);
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  /** Whether the request only reads. Any other has been answered when this returns. */
  static boolean admitsMethod(HttpExchange exchange) throws IOException {
    if (Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return true;
    }
    exchange.getResponseHeaders().set("Allow", "GET, HEAD");
    send(exchange, 405, PLAIN, "Use GET.\n");
    return false;
  }

  static void send(HttpExchange exchange, int status, String type, String body) throws IOException {
    try (exchange) {
      boolean headOnly = exchange.getRequestMethod().equals("HEAD");
      byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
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

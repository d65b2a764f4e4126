package org.mixloc.watch;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the live page at {@code /} and the metrics at {@code /metrics}, on loopback only. */
public final class WatchServer implements AutoCloseable {
  /** A page elsewhere can point its own host name at loopback; it cannot send one of these. */
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  private static final Pattern FROM = Pattern.compile("from=(\\d{1,18})(?:&tab=(\\d{1,18}))?");

  /** How long the end of a run waits for an open page to fetch the result. */
  private static final Duration LAST_CALL = Duration.ofSeconds(4);

  private final Watched run;
  private final Http server;

  private final Semaphore resultsFetched = new Semaphore(0);

  /** When each open page last asked for news, by its own number. */
  private final Map<String, Long> tabs = new ConcurrentHashMap<>();

  private volatile @Nullable String finishedPage;

  /** Starts to serve on this port, or on a free one if it is 0. */
  public WatchServer(int port, Watched run) {
    this.run = run;
    server =
        new Http(
            "127.0.0.1",
            port,
            why -> "cannot watch on port " + port + ": " + why + "; choose another --watch-port",
            this::answer);
  }

  public String address() {
    return "http://127.0.0.1:" + server.port() + "/";
  }

  /** Serves the finished run's page from now on. */
  public void finish(String page) {
    finishedPage = page;
  }

  /** Gives every open page a moment to fetch the result, then stops. */
  @Override
  public void close() {
    try {
      forgetClosedTabs();
      if (finishedPage != null) {
        resultsFetched.tryAcquire(tabs.size(), LAST_CALL.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      server.close();
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    String host = String.valueOf(exchange.getRequestHeaders().getFirst("Host"));
    if (!LOOPBACK_HOST.matcher(host).matches()) {
      Http.send(exchange, 403, Http.PLAIN, "Use " + address() + "\n");
    } else if (Http.admitsMethod(exchange)) {
      switch (exchange.getRequestURI().getPath()) {
        case "/" -> sendPage(exchange);
        case "/progress" -> sendNews(exchange);
        case "/metrics" ->
            Http.send(
                exchange, 200, Metrics.CONTENT_TYPE, run.metrics().apply(finishedPage != null));
        default -> Http.send(exchange, 404, Http.PLAIN, "There is / and there is /metrics.\n");
      }
    }
  }

  private void sendPage(HttpExchange exchange) throws IOException {
    String finished = finishedPage;
    String page = finished != null ? finished : run.page().get();
    Http.send(exchange, 200, "text/html; charset=utf-8", page);
    if (finished != null) {
      resultsFetched.release();
    }
  }

  private void sendNews(HttpExchange exchange) throws IOException {
    Matcher from = FROM.matcher(String.valueOf(exchange.getRequestURI().getQuery()));
    forgetClosedTabs();
    tabs.put(from.matches() ? String.valueOf(from.group(2)) : "", System.nanoTime());
    String json =
        run.news().apply(from.matches() ? Long.parseLong(from.group(1)) : 0, finishedPage != null);
    Http.send(exchange, 200, "application/json", json);
  }

  private void forgetClosedTabs() {
    tabs.values().removeIf(asked -> System.nanoTime() - asked > LAST_CALL.toNanos());
  }
}
